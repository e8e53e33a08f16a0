//! `e^x = 2^scale · 2^(j/256) · e^r`, with `|r| ≤ ln 2/512`.

use super::SHIFTER;
use super::budget::{ROUGHNESS, SPARE, U, with_margin};
use super::polynomials::{COARSE_EXP, EXP};
use super::shapes::Polynomial;
use super::tables::{EXP_STEP, LN_2, POWERS_OF_TWO};
use crate::fast::approximation::Approximation;
use crate::fast::arithmetic::{Number, Real};
use crate::fast::double_double::STEP_ERROR;
use crate::fast::finding::Finding;
use crate::fast::formula::Guess;
use crate::fast::pair::Pair;
use crate::fast::scalar::Scalar;
use core::f64::consts::LOG2_E;

/// A reduced argument's low part, over its high one: a rounding, and in base 2 the low part of ln 2.
pub const LOW_PART: f64 = 1.32 * U;

/// The core's error, over `r²`. The power is below 2, so the low part is about `r²`.
const fn quadratic_error<const TERMS: usize>(series: &Polynomial<TERMS>) -> f64 {
    // The square, two sums in the polynomial, and a product and a sum for `rest` and for the low part.
    let roundings = 7.0 * U;
    // `power.lo·r²/2`, and `power·r.hi·r.lo`.
    let left_out = 0.5 * U + 2.0 * LOW_PART;
    // Gappa judges a whole slice of arguments by its largest.
    let slicing = 1.625 * U;
    with_margin(roundings + left_out + 2.0 * series.error + SPARE + slicing)
}

/// The core's error at `r = 0`, where the low part is below `3U`.
const CONSTANT_ERROR: f64 = {
    let (table, roundings, slicing) = (U * U, 5.0 * U * (3.0 * U), 8.0 * U * U);
    with_margin(table + roundings + SPARE * (3.0 * U) + slicing)
};

/// The core's error, for a reduced argument whose square is given.
#[inline(always)]
pub const fn core_error<const TERMS: usize>(series: &Polynomial<TERMS>, square: f64) -> f64 {
    square * quadratic_error(series) + CONSTANT_ERROR
}

/// The reduction's error, over `|x|`.
const REDUCTION_ERROR: f64 = {
    // `k` is the nearest integer to `369.4·x`, so at most twice that.
    let low_product = 739.0 * EXP_STEP.lo;
    // The step's low part, its product and the sum with `x.lo` are rounded. `quick_sum` may lose an ulp.
    let roundings = 3.0 * U + 2.0 * U;
    let largest_power = 2.0;
    // The argument may be a product with a logarithm.
    largest_power * (roundings * low_product + STEP_ERROR)
};

/// The kernel takes arguments below this in magnitude.
pub const REACH: f64 = 748.0;

/// Below this, the result is far enough from the ends of the range to be scaled after rounding.
pub(crate) const NORMAL_REACH: f64 = 700.0;

/// The error in the value before it is scaled, for any argument.
pub const fn error<const TERMS: usize>(series: &Polynomial<TERMS>) -> f64 {
    core_error(series, series.radius * series.radius) + REACH * REDUCTION_ERROR
}

/// Rough arithmetic takes this many terms. What that leaves out, over `r²`, is doubled by the power, with some to spare.
const ROUGH_TERMS: usize = 2;
const ROUGH_TAIL: f64 = 2.2 * (COARSE_EXP.tail(ROUGH_TERMS, 1) + COARSE_EXP.error);

/// The reduction's error in the given arithmetic. A rough argument may itself be off by 3U, which the power doubles.
#[inline(always)]
fn reduction_error<T: Number>() -> f64 {
    REDUCTION_ERROR + T::roughness(0.0) / 16.0
}

/// An approximation times a power of two. The kernel's is between 0.99 and 2.
#[derive(Clone, Copy)]
pub(crate) struct ScaledEstimate<T: Real> {
    pub(crate) significand: Approximation<T>,
    /// The exponent, in the low 32 bits.
    twos: T::Bits,
    reduced: T,
}

/// For a normalised `|x| < REACH`.
#[inline(always)]
pub(crate) fn exp<T: Real>(x: Pair<T>) -> ScaledEstimate<T> {
    exp_by(&EXP, x)
}

/// The same, with either polynomial. The coarse one nearly doubles the bound, so it suits only a last step.
#[inline(always)]
pub(crate) fn exp_by<T: Real, const TERMS: usize>(
    series: &Polynomial<TERMS>,
    x: Pair<T>,
) -> ScaledEstimate<T> {
    let shifted = x.hi.mul_add(256.0 * LOG2_E, SHIFTER);
    let k = shifted - SHIFTER;
    // The step's high part has 34 bits, so the first difference is exact.
    let r = k.mul_add(-EXP_STEP.hi, x.hi).quick_sum(k.mul_add(-EXP_STEP.lo, x.kept().lo));
    from_steps(series, shifted, r)
}

/// A coarse [`exp`] of one double. The low step's product is rounded only in its sums.
#[inline(always)]
pub(crate) fn final_exp<T: Real>(x: T) -> ScaledEstimate<T> {
    let shifted = x.mul_add(256.0 * LOG2_E, SHIFTER);
    let k = shifted - SHIFTER;
    let exact = k.mul_add(-EXP_STEP.hi, x);
    let hi = k.mul_add(-EXP_STEP.lo, exact);
    from_steps(&COARSE_EXP, shifted, Pair { hi, lo: k.mul_add(-EXP_STEP.lo, exact - hi) })
}

/// A coarse `2^x`, for `|x| < REACH/ln 2`. Its steps leave an exact rest.
#[inline(always)]
pub(crate) fn final_exp2<T: Real>(x: T) -> ScaledEstimate<T> {
    const IN_STEPS: f64 = SHIFTER / 256.0;
    let shifted = x + IN_STEPS;
    from_steps(&COARSE_EXP, shifted, Pair::from(LN_2).times(x - (shifted - IN_STEPS)))
}

/// `shifted` has the count of steps in its low bits. The low part of `r` is at most `LOW_PART` of the high one.
#[inline(always)]
fn from_steps<T: Real, const TERMS: usize>(
    series: &Polynomial<TERMS>,
    shifted: T,
    r: Pair<T>,
) -> ScaledEstimate<T> {
    let [power] = T::look_up(shifted.bits(), |j| [POWERS_OF_TWO[j]]);
    let roughness =
        T::roughness(ROUGH_TAIL * series.radius * series.radius + REACH * ROUGHNESS / 16.0);
    ScaledEstimate {
        significand: Approximation {
            value: core(series, power, r.kept()),
            error: (error(series) + roughness).into(),
        },
        twos: shifted.bits() >> 8,
        reduced: r.hi,
    }
}

/// `e^x` for `|x| < NORMAL_REACH`, with a bound that is small enough near zero for 1 to be taken off.
#[inline(always)]
pub(crate) fn unscaled<T: Real>(x: Pair<T>) -> Approximation<T> {
    let exponential = sharp_exp(x, 0.0);
    exponential.significand.scaled(exponential.factor())
}

/// [`exp`], with the bound of [`unscaled`], and a `spare` error more.
#[inline(always)]
pub(crate) fn sharp_exp<T: Real>(x: Pair<T>, spare: f64) -> ScaledEstimate<T> {
    let exponential @ ScaledEstimate { significand, reduced, .. } = exp(x);
    let error = x.hi.abs().mul_add(
        reduction_error::<T>(),
        (reduced * reduced).mul_add(
            quadratic_error(&EXP) + T::roughness(ROUGH_TAIL),
            CONSTANT_ERROR + spare + T::roughness(0.0),
        ),
    );
    exponential.with(Approximation { error, ..significand })
}

impl<T: Real> ScaledEstimate<T> {
    /// The power of two, for an argument below [`NORMAL_REACH`].
    #[inline(always)]
    pub(crate) fn factor(self) -> T {
        T::pow2(self.twos)
    }

    /// That times `2^twos`.
    #[inline(always)]
    pub(crate) fn shifted_factor(self, twos: i64) -> T {
        T::pow2(self.twos + T::word(twos as u64))
    }

    /// `2^twos` over it.
    #[inline(always)]
    pub(crate) fn inverse_factor(self, twos: i64) -> T {
        T::pow2(T::word(twos as u64) - self.twos)
    }

    /// The same power of two, times another significand.
    #[inline(always)]
    pub(crate) fn with(self, significand: Approximation<T>) -> Self {
        Self { significand, ..self }
    }
}

impl<T: Real> From<ScaledEstimate<T>> for Guess<T> {
    /// For an argument below [`NORMAL_REACH`].
    #[inline(always)]
    fn from(exponential: ScaledEstimate<T>) -> Self {
        Self::scaled(exponential.significand, exponential.factor())
    }
}

impl<T: Scalar> ScaledEstimate<T> {
    /// Times `2^twos`, with the sign of `sign`, anywhere in the range or beyond it.
    #[inline(always)]
    pub(crate) fn finding(self, sign: f64, twos: i32) -> Finding {
        self.significand.with_sign_of(sign).times_pow2(self.twos.0 as i32 + twos)
    }
}

/// `power·e^r`, leaving out `power.lo·r²/2` and `power·r.hi·r.lo`.
#[inline(always)]
pub fn core<T: Number, const TERMS: usize>(
    series: &Polynomial<TERMS>,
    power: Pair<T>,
    r: Pair<T>,
) -> Pair<T> {
    let square = r.hi * r.hi;
    let rest = square.mul_add(series.at(r.hi, square, ROUGH_TERMS), r.lo);
    let linear = power.hi.product_sum(r.hi, power.hi);
    Pair { hi: linear.hi, lo: linear.lo + power.lo.mul_add(r.hi, power.lo) }
        .plus_product(power.hi, rest)
}
