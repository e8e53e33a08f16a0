//! Quotients and roots: a one-digit seed that is too small, and a series for what it lacks.

use super::fixed::{Fixed, UNIT};
use super::precision::Precision;
use super::series::{self, INVERSE, INVERSE_CUBE_ROOT, INVERSE_ROOT, PLUS};
use crate::digits::seed;

/// The error of a [`quotient`] below 2.
pub(crate) const fn quotient_error<P: Precision>() -> f64 {
    // The series, which is near 1, multiplies the seeded dividend, which is below 2.
    let (seeded_divisor, seeded_dividend, largest_quotient) = (1.0, 1.0, 2.0);
    let second_order = 1.0;
    largest_quotient * (series::error::<P>() + seeded_divisor)
        + seeded_dividend
        + Fixed::<P>::MUL_ERROR
        + second_order
}

/// The error of [`inverse_root`] and of [`inverse_cube_root`].
pub(crate) const fn inverse_root_error<P: Precision>() -> f64 {
    // Up to three products by a seed of at most 2 err by 4 + 2 + 1.
    let (seeded_argument, slope, largest_seed, last_product) = (7.0, 0.5, 2.0, 1.0);
    largest_seed * (series::error::<P>() + slope * seeded_argument) + last_product
}

/// For a divisor in `[1/2, 4)`. The seed is then at least `2^58`, and short by under 3.
#[inline(always)]
pub(crate) fn quotient<P: Precision>(dividend: &Fixed<P>, divisor: &Fixed<P>) -> Fixed<P> {
    let zeros = divisor[0].leading_zeros();
    let seed = (seed::reciprocal(!(!divisor[0] << zeros)) as u64 >> (6 - zeros)) - 1;
    dividend.mul_short(seed).mul(&INVERSE.sum::<P, PLUS>(&divisor.mul_short(seed).complement()))
}

/// `x^(−1/2)`, for `x` in `[1/4, 1)`. The seed is at least `2^60`, and short by under 4.
#[inline(always)]
pub(crate) fn inverse_root<P: Precision>(x: &Fixed<P>) -> Fixed<P> {
    let seed = (seed::root(x[0] << 4 | x[1] >> 56).reciprocal as u64 >> 2) - 1;
    INVERSE_ROOT.sum::<P, PLUS>(&x.mul_short(seed).mul_short(seed).complement()).mul_short(seed)
}

/// `x^(−1/3)`, for `x` in `[1/8, 1)`.
pub(crate) fn inverse_cube_root<P: Precision>(x: &Fixed<P>) -> Fixed<P> {
    // The parabola is within 10%. Newton's step takes an error e to 2e², so five leave only the
    // last one's rounding, under 2^-51, and 2^-49 is then taken off.
    let near = x[0] as f64 / UNIT as f64;
    let mut y = 2.15 + near * (1.4 * near - 2.5);
    for _ in 0..5 {
        y += y * (1.0 / 3.0) * (1.0 - near * y * (y * y));
    }
    let seed = (y * (UNIT - (UNIT >> 49)) as f64) as u64;
    let cubed = x.mul_short(seed).mul_short(seed).mul_short(seed);
    INVERSE_CUBE_ROOT.sum::<P, PLUS>(&cubed.complement()).mul_short(seed)
}
