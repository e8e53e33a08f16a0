//! Inverse hyperbolic functions, as logarithms of sums that do not cancel.

use super::arithmetic::Hardware;
use super::double_double::{Leg, PAIR_ERROR, STEP_ERROR};
use super::estimate::{Approximation, Estimate};
use super::kernels::log::{log, log_of_pair};
use super::pair::Pair;
use super::shortcuts::{HUGE, NEGLIGIBLE_SQUARE, TINY, near_zero, outside_domain, reciprocal};
use super::{decompose, is_within, pow2};
use scs::__private::Side;

/// `ln(2|x|)` for a huge `x`, and `ln(2/|x|)` for a tiny one. What that leaves out is under `2^-70`.
#[inline(always)]
fn asymptote<A: Hardware>(x: f64) -> Approximation {
    let (significand, exponent) = decompose(x);
    let sign = exponent.signum();
    let Approximation { value, error } = log::<A>(significand, exponent + sign);
    Approximation { value: value.scaled(sign.into()), error: error + pow2(-69) }
}

/// `√(1 + x²)`.
#[inline(always)]
fn hypotenuse<A: Hardware>(x: f64) -> Pair {
    A::product(x, x).plus(1.0).sqrt::<A>()
}

/// `ln((large + small)/(large − small))/2`.
#[inline(always)]
fn half_log_ratio<A: Hardware>(large: f64, small: f64) -> Approximation {
    log_of_pair::<A>(A::quick_sum(large, small).div::<A>(A::quick_sum(large, -small)), STEP_ERROR)
        .scaled(0.5)
}

#[inline(always)]
pub(crate) fn asinh<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, HUGE) {
        Estimate::Near(
            log_of_pair::<A>(hypotenuse::<A>(x).plus_smaller::<A>(x.abs().into()), PAIR_ERROR)
                .with_sign_of(x),
        )
    } else if is_within(x, HUGE, f64::INFINITY) {
        Estimate::Near(asymptote::<A>(x).with_sign_of(x))
    } else {
        near_zero(x, x, Side::Below)
    }
}

#[inline(always)]
pub(crate) fn acsch<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, TINY, HUGE) {
        let argument = hypotenuse::<A>(x).plus_smaller::<A>(1.0.into()).div::<A>(x.abs().into());
        Estimate::Near(log_of_pair::<A>(argument, PAIR_ERROR).with_sign_of(x))
    } else if x.abs() < TINY && x != 0.0 {
        Estimate::Near(asymptote::<A>(x).with_sign_of(x))
    } else {
        reciprocal::<A>(x)
    }
}

#[inline(always)]
pub(crate) fn acosh<A: Hardware>(x: f64) -> Estimate {
    if x > 1.0 && x < HUGE {
        Estimate::Near(log_of_pair::<A>(
            Pair::from(x).plus_smaller::<A>(Pair::leg::<A>(x, Leg::AboveOne)),
            PAIR_ERROR,
        ))
    } else if x >= HUGE && x.is_finite() {
        Estimate::Near(asymptote::<A>(x))
    } else {
        outside_domain(x, x < 1.0)
    }
}

#[inline(always)]
pub(crate) fn asech<A: Hardware>(x: f64) -> Estimate {
    if (TINY..1.0).contains(&x) {
        let argument =
            Pair::from(1.0).plus_smaller::<A>(Pair::leg::<A>(x, Leg::BelowOne)).div::<A>(x.into());
        Estimate::Near(log_of_pair::<A>(argument, PAIR_ERROR))
    } else if x > 0.0 && x < TINY {
        Estimate::Near(asymptote::<A>(x))
    } else {
        outside_domain(x, !(0.0..=1.0).contains(&x))
    }
}

#[inline(always)]
pub(crate) fn atanh<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, 1.0) {
        Estimate::Near(half_log_ratio::<A>(1.0, x))
    } else if x.abs() > 1.0 {
        Estimate::NAN
    } else {
        near_zero(x, x, Side::Above)
    }
}

#[inline(always)]
pub(crate) fn acoth<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, 1f64.next_up(), HUGE) {
        Estimate::Near(half_log_ratio::<A>(x, 1.0))
    } else if x.abs() >= HUGE {
        reciprocal::<A>(x)
    } else {
        outside_domain(x, x.abs() < 1.0)
    }
}
