//! From a string of whole words to a ball, and back. A run-time ball reaches the tabled kernels this way.

use super::Ball;
use super::kernels::fixed::Fixed;
use super::kernels::precision::{BITS, Precision};
use super::size::Size;
use crate::digits::bits::field;
use scs_macros::inline_closures;

/// `±0.words · 2^exponent`, within the radius. The words may start with zeros.
pub(crate) struct BallWords<P: Precision> {
    pub(crate) negative: bool,
    pub(crate) exponent: i64,
    pub(crate) words: Fixed<P>,
    pub(crate) radius: Size,
}

#[inline_closures]
impl<P: Precision> Ball<P> {
    /// `±0.words · 2^exponent`, exactly. The top bit is set, and the precision holds all the bits.
    #[inline(always)]
    pub(crate) fn from_words(negative: bool, exponent: i64, words: &[u64]) -> Self {
        let fraction = Fixed::from_fn(|j| field::<64>(words, j as i64 * i64::from(BITS), BITS));
        Self { negative, exponent, fraction, error: 0.0 }
    }

    /// No member's magnitude is above two to this power.
    #[inline(always)]
    pub(crate) fn ceiling_exponent(&self) -> i64 {
        if self.error.is_finite() { self.exponent + 1 } else { i64::from(i32::MAX) << 8 }
    }

    /// The same point, with this radius. It is unbounded unless that is small.
    #[inline(always)]
    pub(crate) fn within(self, radius: Size) -> Self {
        let ulps = radius.scaled(1.0, Self::PRECISION - self.exponent);
        let is_narrow = ulps.exponent < Self::ERROR_BITS && self.is_sharp();
        let error = if radius.is_zero() { 0.0 } else { ulps.to_f64() };
        Self { error: if is_narrow { error } else { f64::INFINITY }, ..self }
    }

    #[inline(always)]
    pub(crate) fn to_words(self) -> BallWords<P> {
        BallWords {
            negative: self.negative,
            exponent: self.exponent,
            words: Fixed::from_fn(|j| field::<BITS>(&self.fraction, 64 * j as i64, 64)),
            // The added ulp keeps the error a normal `f64`.
            radius: Size::new(self.error + 1.0, self.exponent - Self::PRECISION),
        }
    }
}
