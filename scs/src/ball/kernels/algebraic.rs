//! Quotients and roots: a one-digit seed that errs low, and then a correction to full precision.

use super::fixed::{Fixed, MASK, UNIT, wide_column};
use super::precision::{BITS, Precision};
use super::series::{self, INVERSE_CUBE_ROOT, INVERSE_ROOT, PLUS};
use crate::digits::{digit_or_zero, seed, wide_product};
use scs_macros::unroll;

/// The error of a [`quotient`] below 2.
pub(crate) const fn quotient_error<P: Precision>() -> f64 {
    // Each seeded operand is truncated twice. The first column left out has under `L` products of up to 4.1.
    let (seeded_divisor, seeded_dividend, largest_quotient) = (2.0, 2.0, 2.0);
    let (dropped, floor) = (4.1 * P::L, 1.0);
    largest_quotient * seeded_divisor + seeded_dividend + dropped + floor
}

/// The error of [`inverse_root`] and of [`inverse_cube_root`].
pub(crate) const fn inverse_root_error<P: Precision>() -> f64 {
    // Up to three products by a seed of at most 2 err by 4 + 2 + 1.
    let (seeded_argument, slope, largest_seed, last_product) = (7.0, 0.5, 2.0, 1.0);
    largest_seed * (series::error::<P>() + slope * seeded_argument) + last_product
}

/// For a divisor in `[1/2, 4)`, and a dividend and a quotient below 2.
#[inline(always)]
pub(crate) fn quotient<P: Precision>(dividend: &Fixed<P>, divisor: &Fixed<P>) -> Fixed<P> {
    if const { P::INLINES } {
        by_digits(dividend, divisor)
    } else {
        by_digits_called(dividend, divisor)
    }
}

#[inline(never)]
fn by_digits_called<P: Precision>(dividend: &Fixed<P>, divisor: &Fixed<P>) -> Fixed<P> {
    by_digits(dividend, divisor)
}

/// The seed is at least `2^62`, and short by under 3. So it turns the divisor into `1 − e`, with `e` below
/// `0.75·2^-60`. Then `q = a + q·e` gives each digit of `q` from those before it.
///
/// A digit is not carried, but stays just above `2^62` at most: it is a remainder below `2^60`, three quarters
/// of the digit before, and a few units from the next column, which is summed one step early for that reason.
#[unroll(P::TRIPS)]
#[allow(unused_assignments, reason = "the last unrolled step hands nothing on")]
fn by_digits<P: Precision>(dividend: &Fixed<P>, divisor: &Fixed<P>) -> Fixed<P> {
    const SAFE_DIGITS: usize = 60;
    let zeros = divisor[0].leading_zeros();
    let seed = seed::reciprocal(divisor[0] << zeros | divisor[1] >> (BITS - zeros)) as u64 - 1;
    let a = dividend.mul_short(seed).shr_within_digit(6 - zeros);
    // Complementing each digit negates the value, but for one ulp, which a truncation has room for.
    let near_one = divisor.mul_short(seed).shr_within_digit(6 - zeros);
    let e = Fixed::<P>::from_fn(|j| near_one[j] ^ MASK);

    let mut q = Fixed::<P>::ZERO;
    let (mut remainder, mut pending) = (a[0], 0);
    for k in 0..P::LEN {
        // In units of the next digit.
        let mut sum = (pending + digit_or_zero(&a, k + 1)) as u128;
        if k > 0 && k + 1 < P::LEN {
            let early = wide_column::<P, SAFE_DIGITS>(&q, &e[2..], k - 1);
            (sum, pending) = (sum + early.carry(), early.digit());
        }
        if k > 0 {
            sum += wide_product(q[k - 1], e[1]);
        }
        (q[k], remainder) = (remainder + (sum >> BITS) as u64, sum as u64 & MASK);
    }
    Fixed::from_sums(|j| q[j] as i64)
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
