//! The series of the error function and of its complement.

use super::kernels::constants::FRAC_1_SQRT_PI;
use super::kernels::precision::Precision;
use super::series::TermRatio;
use super::{Algebraic, Ball, Exponential};
use core::f64::consts::LOG2_E;

/// A magnitude's `erf` or `erfc`, whichever a series gives.
pub(super) enum DirectSeries<P: Precision> {
    Erf(Ball<P>),
    Erfc(Ball<P>),
}

impl<P: Precision> Ball<P> {
    /// `erfc x` is about `2^-b`, for `b = x²·log2 e`. The asymptotic series is good to `b` bits, and `1 − erf x`
    /// loses as many, so the two cross at half the precision.
    pub(super) fn direct(&self) -> DirectSeries<P> {
        assert!(self.is_exact());
        let square = self.square();
        let factor = square.with_sign(true).exp().times(&FRAC_1_SQRT_PI);
        if square.near() * LOG2_E < Self::PRECISION as f64 / 2.0 {
            // The terms are negligible only beyond `k = 2x²`, where each is under half the last.
            let sum =
                square.mul_pow2(1).series(|k| TermRatio { numerator: 1, denominator: 2 * k + 3 });
            return DirectSeries::Erf(sum.mul(&factor).mul(&self.abs()).mul_pow2(1));
        }
        // The remainder is less than the first term left out (DLMF 7.12.1).
        let inverse = self.abs().inv();
        let argument = inverse.square().mul_pow2(-1).with_sign(true);
        let sum = argument.series(|k| TermRatio { numerator: 2 * k + 1, denominator: 1 });
        DirectSeries::Erfc(sum.mul(&factor).mul(&inverse))
    }
}
