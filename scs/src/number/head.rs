//! The word that holds a value's sign and index.

/// The sign in the top bit, and a biased index in the low 32 bits.
///
/// One word moves with one store, and adding two heads both adds the indices and multiplies the
/// signs. Zero, infinity and NaN have indices so far out that a sum with any other index is out of
/// range too, so one range check finds special values, overflow and underflow alike.
#[derive(Clone, Copy)]
pub(crate) struct Head(pub(crate) u64);

impl Head {
    pub(crate) const SIGN: u64 = 1 << 63;
    pub(crate) const BIAS: i32 = 1 << 30;
    pub(crate) const ZERO_INDEX: i32 = -(1 << 28);
    pub(crate) const INFINITE_INDEX: i32 = 1 << 29;
    pub(crate) const NAN_INDEX: i32 = (1 << 29) + (1 << 27);

    #[inline(always)]
    pub(crate) const fn new(negative: bool, index: i32) -> Self {
        Self((negative as u64) << 63 | (index + Self::BIAS) as u32 as u64)
    }

    #[inline(always)]
    pub(crate) const fn is_negative(self) -> bool {
        self.0 & Self::SIGN != 0
    }

    /// Ordered as the indices are.
    #[inline(always)]
    pub(crate) const fn biased_index(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> i32 {
        (self.0 as i32).wrapping_sub(Self::BIAS)
    }

    #[inline(always)]
    pub(crate) const fn negated(self) -> Self {
        Self(self.0 ^ Self::SIGN)
    }

    /// All ones if the signs differ, else zero.
    #[inline(always)]
    pub(crate) const fn opposite_mask(self, other: Self) -> u64 {
        ((self.0 ^ other.0) as i64 >> 63) as u64
    }

    #[inline(always)]
    pub(crate) const fn moved(self, places: i64) -> Self {
        Self(self.0.wrapping_add_signed(places))
    }

    #[inline(always)]
    pub(crate) const fn times(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0)).moved(-Self::BIAS as i64)
    }

    #[inline(always)]
    pub(crate) const fn over(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0)).moved(Self::BIAS as i64)
    }
}
