//! Hyperbolic functions.

use super::arithmetic::Hardware;
use super::double_double::STEP_ERROR;
use super::estimate::{Approximation, Estimate};
use super::exponential::{SATURATING, saturated};
use super::is_within;
use super::kernels::exp::{ERROR, exp, unscaled};
use super::margins::ONE_SIDED;
use super::pair::Pair;
use super::shortcuts::{NEGLIGIBLE_SQUARE, TINY, near_zero, reciprocal, special};
use scs::__private::Side;

/// `(e^|x| + sign·e^-|x|)/2`. The reciprocal's error is no more than the exponential's, and each is
/// halved. The one step on pairs is relative to the half.
#[inline(always)]
fn mean<A: Hardware>(x: f64, sign: f64) -> Approximation {
    let Approximation { value, error } = unscaled::<A>(x.abs()).normalised::<A>();
    let half = value.scaled(0.5);
    Approximation {
        value: half.plus_smaller::<A>(Pair::from(0.5 * sign).div::<A>(value)),
        error: A::mul_add(value.hi, STEP_ERROR / 2.0, error),
    }
}

/// `sign·e^x·2^twos`, for `|x| ≥ ONE_SIDED`.
#[inline(always)]
fn one_sided<A: Hardware>(x: f64, sign: f64, twos: i32) -> Estimate {
    if x.abs() < SATURATING {
        let result = exp::<A>(x.into());
        return Estimate::Scaled(
            Approximation { value: result.value, error: ERROR }.with_sign_of(sign),
            result.scale + twos,
        );
    }
    saturated(x, sign)
}

/// `1 − 2/(e^2|x| + 1)`, with the sign of `x`. The slope is `2/(e^2|x| + 1)²`.
#[inline(always)]
fn tangent<A: Hardware>(x: f64) -> Approximation {
    let Approximation { value, error } = unscaled::<A>(2.0 * x.abs()).normalised::<A>();
    let lack = Pair::from(-2.0).div::<A>(value.plus_smaller::<A>(1.0.into()));
    // The slope is half of lack², with 2% for the second order. The pairs are normalised to half an
    // ulp, a quarter of what a step allows, so these three steps cost under half of one.
    let error = A::mul_add(0.51 * error, lack.hi * lack.hi, STEP_ERROR / 2.0);
    Approximation { value: Pair::from(1.0).plus_smaller::<A>(lack), error }.with_sign_of(x)
}

#[inline(always)]
pub(crate) fn sinh<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, ONE_SIDED) {
        Estimate::Near(mean::<A>(x, -1.0).with_sign_of(x))
    } else if x.abs() >= ONE_SIDED {
        one_sided::<A>(x.abs(), x, -1)
    } else {
        near_zero(x, x, Side::Above)
    }
}

#[inline(always)]
pub(crate) fn cosh<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, ONE_SIDED) {
        Estimate::Near(mean::<A>(x, 1.0))
    } else if x.abs() >= ONE_SIDED {
        one_sided::<A>(x.abs(), 1.0, -1)
    } else {
        near_zero(x, 1.0, Side::Above)
    }
}

#[inline(always)]
pub(crate) fn csch<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, TINY, ONE_SIDED) {
        Estimate::Near(mean::<A>(x, -1.0).inv::<A>().with_sign_of(x))
    } else if x.abs() >= ONE_SIDED {
        one_sided::<A>(-x.abs(), x, 1)
    } else {
        reciprocal::<A>(x)
    }
}

#[inline(always)]
pub(crate) fn sech<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, ONE_SIDED) {
        Estimate::Near(mean::<A>(x, 1.0).inv::<A>())
    } else if x.abs() >= ONE_SIDED {
        one_sided::<A>(-x.abs(), 1.0, 1)
    } else {
        near_zero(x, 1.0, Side::Below)
    }
}

/// From here on, `2e^-2x` is under a quarter of the spacing below 1.
const FLAT: f64 = 20.0;

#[inline(always)]
fn near_one(x: f64, side: Side) -> Estimate {
    if x.is_finite() { Estimate::beside(1f64.copysign(x), side) } else { special(x) }
}

#[inline(always)]
pub(crate) fn tanh<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, FLAT) {
        Estimate::Near(tangent::<A>(x))
    } else if x.abs() >= FLAT {
        near_one(x, Side::Below)
    } else {
        near_zero(x, x, Side::Below)
    }
}

#[inline(always)]
pub(crate) fn coth<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, TINY, FLAT) {
        Estimate::Near(tangent::<A>(x).inv::<A>())
    } else if x.abs() >= FLAT {
        near_one(x, Side::Above)
    } else {
        reciprocal::<A>(x)
    }
}
