//! A number as the sum of two `f64`s.

use super::arithmetic::Number;

/// `hi + lo`. It is normalised if `|lo| ≤ 2^-51·|hi|`.
#[derive(Clone, Copy, Debug)]
pub struct Pair<T = f64> {
    /// The leading part.
    pub hi: T,
    /// The rest.
    pub lo: T,
}

impl<T: Number> Pair<T> {
    /// One number.
    #[inline(always)]
    pub fn of(hi: impl Into<T>) -> Self {
        // Adding −0 changes nothing, so it compiles to nothing.
        Self { hi: hi.into(), lo: T::from(-0.0) }
    }
}

impl<T: Number> From<Pair> for Pair<T> {
    #[inline(always)]
    fn from(Pair { hi, lo }: Pair) -> Self {
        Self { hi: hi.into(), lo: lo.into() }
    }
}
