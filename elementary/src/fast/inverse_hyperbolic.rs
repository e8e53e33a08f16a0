//! Inverse hyperbolic functions, as logarithms of sums that do not cancel.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::double_double::{Leg, MODERATE, PAIR_ERROR, STEP_ERROR};
use super::finding::Finding;
use super::formula::formulas;
use super::kernels::log::{final_log, log_of_pair, nudged, scaled_log};
use super::pair::Pair;
use super::scalar::Scalar;
use super::shortcuts::{HUGE, NEGLIGIBLE_SQUARE, TINY, near_zero, outside_domain, reciprocal};
use super::{decompose, pow2};
use scs::__private::Side;

/// `ln(2|x|)` for a huge `x`, and `ln(2/|x|)` for a tiny one, with the sign of `x`. What that leaves
/// out is under `2^-70`.
#[inline(always)]
fn asymptote<T: Scalar>(x: f64) -> Finding {
    let (significand, exponent) = decompose(x);
    let sign = exponent.signum();
    let Approximation { value, error } = scaled_log(T::from(significand), (exponent + sign).into());
    Approximation { value, error: error + pow2(-69) }.with_sign_of(x * f64::from(sign)).near()
}

/// `√(1 + x²)`.
#[inline(always)]
fn hypotenuse<T: Real>(x: T) -> Pair<T> {
    x.product(x).plus(1.0).sqrt()
}

/// `ln(x + √(x² − 1))`.
#[inline(always)]
fn log_with_leg<T: Real>(x: T, side: Leg) -> Approximation<T> {
    log_of_pair(Pair::of(x).plus_smaller(Pair::leg(x, side)), PAIR_ERROR)
}

/// `ln((large + small)/(large − small))/2`.
#[inline(always)]
fn half_log_ratio<T: Real>(large: T, small: T) -> Approximation<T> {
    let (sum, difference) = (large.quick_sum(small), large.quick_sum(-small));
    let ratio = sum.hi / difference.hi;
    // What the ratio lacks, over the ratio. It is under 3U, and errs as one step on pairs does.
    let nudge = (-ratio).mul_add(difference.lo, ratio.residual(difference.hi, sum.hi) + sum.lo)
        * sum.hi.recip();
    nudged(final_log(ratio), nudge, STEP_ERROR).scaled(0.5)
}

formulas! { <T>
    Asinh(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, HUGE)
            => log_of_pair(hypotenuse(x).plus_smaller(Pair::of(x.abs())), PAIR_ERROR).with_sign_of(x),
        else if x.abs() >= HUGE && x.is_finite() { asymptote::<T>(x) } else { near_zero(x, x, Side::Below) }
    }
    Acsch(x) {
        where x.is_within(TINY, HUGE)
            => log_of_pair(hypotenuse(x).plus_smaller(Pair::of(1.0)).div(Pair::of(x.abs())), PAIR_ERROR).with_sign_of(x),
        else if x.abs() < TINY && x != 0.0 { asymptote::<T>(x) } else { reciprocal::<T>(x) }
    }
    Acosh(x) {
        where x.is_between(1f64.next_up(), MODERATE) => log_with_leg(x, Leg::Moderate),
        else if (MODERATE..HUGE).contains(&x) {
            log_with_leg(T::from(x), Leg::AboveOne).near()
        } else if x >= HUGE && x.is_finite() {
            asymptote::<T>(x)
        } else {
            outside_domain(x, x < 1.0)
        }
    }
    Asech(x) {
        where x.is_between(TINY, 1.0)
            => log_of_pair(Pair::of(1.0).plus_smaller(Pair::leg(x, Leg::BelowOne)).div(Pair::of(x)), PAIR_ERROR),
        else if x > 0.0 && x < TINY { asymptote::<T>(x) } else { outside_domain(x, !(0.0..=1.0).contains(&x)) }
    }
    Atanh(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, 1.0) => half_log_ratio(T::from(1.0), x),
        else if x.abs() > 1.0 { Finding::NAN } else { near_zero(x, x, Side::Above) }
    }
    Acoth(x) {
        where x.is_within(1f64.next_up(), HUGE) => half_log_ratio(x, T::from(1.0)),
        else if x.abs() >= HUGE { reciprocal::<T>(x) } else { outside_domain(x, x.abs() < 1.0) }
    }
}
