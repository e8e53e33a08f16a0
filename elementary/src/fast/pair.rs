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

    /// Without its low part, if the arithmetic is rough.
    #[inline(always)]
    pub(super) fn kept(self) -> Self {
        if T::IS_ROUGH { Self::of(self.hi) } else { self }
    }

    /// Adds `a·b`, which is small beside the high part, to the last part that counts.
    #[inline(always)]
    pub(super) fn plus_product(self, a: T, b: T) -> Self {
        if T::IS_ROUGH {
            Self::of(a.mul_add(b, self.hi))
        } else {
            Self { lo: a.mul_add(b, self.lo), ..self }
        }
    }
}

impl<T: Number> From<Pair> for Pair<T> {
    #[inline(always)]
    fn from(Pair { hi, lo }: Pair) -> Self {
        Self { hi: hi.into(), lo: lo.into() }
    }
}
