//! Hyperbolic functions.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::double_double::STEP_ERROR;
use super::estimate::Estimate;
use super::exponential::saturated;
use super::formula::formulas;
use super::kernels::exp::{REACH, exp, unscaled};
use super::margins::ONE_SIDED;
use super::pair::Pair;
use super::scalar::Scalar;
use super::shortcuts::{NEGLIGIBLE_SQUARE, TINY, near_zero, reciprocal, special};
use scs::__private::Side;

/// From here on, `2e^-2x` is under a quarter of the spacing below 1.
const FLAT: f64 = 20.0;

/// `(e^|x| + sign·e^-|x|)/2`. The reciprocal's error is no more than the exponential's, and each is
/// halved. The one step on pairs is relative to the half.
#[inline(always)]
fn mean<T: Real>(x: T, sign: f64) -> Approximation<T> {
    let Approximation { value, error } = unscaled(Pair::<T>::of(x.abs())).normalised();
    Approximation {
        value: value.scaled(0.5).plus_smaller(Pair::of(0.5 * sign).div(value)),
        error: value.hi.mul_add(STEP_ERROR / 2.0, error),
    }
}

/// `sign·e^x·2^twos`, for `|x| ≥ ONE_SIDED`.
#[inline(always)]
fn one_sided<T: Scalar>(x: f64, sign: f64, twos: i32) -> Estimate {
    if x.abs() < REACH { exp(Pair::<T>::of(x)).estimate(sign, twos) } else { saturated(x, sign) }
}

/// `1 − 2/(e^2|x| + 1)`, with the sign of `x`. The slope is `2/(e^2|x| + 1)²`.
#[inline(always)]
fn tangent<T: Real>(x: T) -> Approximation<T> {
    let Approximation { value, error } = unscaled(Pair::<T>::of(x.abs() * 2.0)).normalised();
    let lack = Pair::of(-2.0).div(value.plus_smaller(Pair::of(1.0)));
    // The slope is half of lack², with 2% for the second order. The pairs are normalised to half an
    // ulp, a quarter of what a step allows, so these three steps cost under half of one.
    let error = (error * 0.51).mul_add(lack.hi * lack.hi, STEP_ERROR / 2.0);
    Approximation { value: Pair::of(1.0).plus_smaller(lack), error }.with_sign_of(x)
}

#[inline(always)]
fn near_one(x: f64, side: Side) -> Estimate {
    if x.is_finite() { Estimate::beside(1f64.copysign(x), side) } else { special(x) }
}

formulas! { <T>
    Sinh(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, ONE_SIDED) => mean(x, -1.0).with_sign_of(x),
        else if x.abs() >= ONE_SIDED { one_sided::<T>(x.abs(), x, -1) } else { near_zero(x, x, Side::Above) }
    }
    Cosh(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, ONE_SIDED) => mean(x, 1.0),
        else if x.abs() >= ONE_SIDED { one_sided::<T>(x.abs(), 1.0, -1) } else { near_zero(x, 1.0, Side::Above) }
    }
    Csch(x) {
        where x.is_within(TINY, ONE_SIDED) => mean(x, -1.0).inv().with_sign_of(x),
        else if x.abs() >= ONE_SIDED { one_sided::<T>(-x.abs(), x, 1) } else { reciprocal::<T>(x) }
    }
    Sech(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, ONE_SIDED) => mean(x, 1.0).inv(),
        else if x.abs() >= ONE_SIDED { one_sided::<T>(-x.abs(), 1.0, 1) } else { near_zero(x, 1.0, Side::Below) }
    }
    Tanh(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, FLAT) => tangent(x),
        else if x.abs() >= FLAT { near_one(x, Side::Below) } else { near_zero(x, x, Side::Below) }
    }
    Coth(x) {
        where x.is_within(TINY, FLAT) => tangent(x).inv(),
        else if x.abs() >= FLAT { near_one(x, Side::Above) } else { reciprocal::<T>(x) }
    }
}
