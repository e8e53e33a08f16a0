//! `e^x = 2^scale · 2^(j/256) · e^r`, with `|r| ≤ ln 2/512`.

use super::SHIFTER;
use super::budget::{SPARE, U, with_margin};
use super::polynomials::EXP;
use super::tables::{EXP_STEP, POWERS_OF_TWO};
use crate::fast::arithmetic::{Arithmetic, Hardware};
use crate::fast::estimate::Approximation;
use crate::fast::pair::Pair;
use crate::fast::pow2;

/// The core's error, over `r²`. The power is below 2, so the low part is about `r²`.
const QUADRATIC_ERROR: f64 = {
    // The square, two sums in the polynomial, and a product and a sum for `rest` and for the low part.
    let roundings = 7.0 * U;
    // `power.lo·r²/2`, and `power·r.hi·r.lo`.
    let left_out = 0.5 * U + 2.0 * U;
    // Gappa judges a whole slice of arguments by its largest.
    let slicing = 1.625 * U;
    with_margin(roundings + left_out + 2.0 * EXP.error + SPARE + slicing)
};

/// The core's error at `r = 0`, where the low part is below `3U`.
const CONSTANT_ERROR: f64 = {
    let (table, roundings, slicing) = (U * U, 5.0 * U * (3.0 * U), 8.0 * U * U);
    with_margin(table + roundings + SPARE * (3.0 * U) + slicing)
};

/// The core's error, for a reduced argument whose square is given.
#[inline(always)]
pub const fn core_error(square: f64) -> f64 {
    square * QUADRATIC_ERROR + CONSTANT_ERROR
}

/// The reduction's error, over `|x|`.
const REDUCTION_ERROR: f64 = {
    // `k` is the nearest integer to `369.4·x`, so at most twice that.
    let low_product = 739.0 * EXP_STEP.lo;
    // The step's low part, its product and the sum with `x.lo` are rounded. `quick_sum` may lose an ulp.
    let roundings = 3.0 * U + 2.0 * U;
    let largest_power = 2.0;
    largest_power * roundings * low_product
};

/// The kernel takes arguments below this in magnitude.
pub const REACH: f64 = 748.0;

/// The error in the value before it is scaled, for any argument.
pub const ERROR: f64 = core_error(EXP.radius * EXP.radius) + REACH * REDUCTION_ERROR;

/// `value·2^scale`, with the value between 0.99 and 2.
pub(crate) struct Exponential {
    pub(crate) value: Pair,
    pub(crate) scale: i32,
    reduced: f64,
}

/// For a normalised `|x| < REACH`.
#[inline(always)]
pub(crate) fn exp<A: Hardware>(x: Pair) -> Exponential {
    let shifted = A::mul_add(x.hi, 256.0 * core::f64::consts::LOG2_E, SHIFTER);
    let (steps, k) = (shifted.to_bits() as i32, shifted - SHIFTER);
    // The step's high part has 34 bits, so the first difference is exact.
    let r = A::quick_sum(A::mul_add(k, -EXP_STEP.hi, x.hi), A::mul_add(k, -EXP_STEP.lo, x.lo));
    Exponential {
        value: core::<A>(POWERS_OF_TWO[steps as usize & 255], r),
        scale: steps >> 8,
        reduced: r.hi,
    }
}

/// `e^x` for `|x| < 700`, with a bound that is small enough near zero for 1 to be taken off.
#[inline(always)]
pub(crate) fn unscaled<A: Hardware>(x: f64) -> Approximation {
    let Exponential { value, scale, reduced } = exp::<A>(x.into());
    let error = A::mul_add(x.abs(), REDUCTION_ERROR, core_error(reduced * reduced));
    Approximation { value, error }.scaled(pow2(scale))
}

/// `power·e^r`, leaving out `power.lo·r²/2` and `power·r.hi·r.lo`.
#[inline(always)]
pub fn core<A: Arithmetic>(power: Pair<A::Number>, r: Pair<A::Number>) -> Pair<A::Number> {
    let square = r.hi * r.hi;
    let rest = A::mul_add(square, EXP.at::<A>(r.hi, square), r.lo);
    let linear = A::product_sum(power.hi, r.hi, power.hi);
    Pair {
        hi: linear.hi,
        lo: A::mul_add(power.hi, rest, linear.lo + A::mul_add(power.lo, r.hi, power.lo)),
    }
}
