//! Hyperbolic functions.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::double_double::STEP_ERROR;
use super::exponential::saturated;
use super::finding::Finding;
use super::formula::formulas;
use super::kernels::exp::{REACH, ScaledEstimate, exp, sharp_exp};
use super::margins::ONE_SIDED;
use super::pair::Pair;
use super::scalar::Scalar;
use super::shortcuts::{NEGLIGIBLE_SQUARE, TINY, near_zero, reciprocal, special};
use scs::__private::Side;

/// From here on, `2e^-2x` is under a quarter of the spacing below 1.
const FLAT: f64 = 20.0;

/// `(±e^a ± e^-a)/2`, from `e^a ≥ 1` with [`STEP_ERROR`] to spare. Each term is negated by its parity.
///
/// The reciprocal's error is no more than the exponential's, and each is halved. The one step on pairs is
/// relative to the half, which is below the factor.
#[inline(always)]
fn mean<T: Real>(exponential: ScaledEstimate<T>, parities: [T::Bits; 2]) -> Approximation<T> {
    let Approximation { value, error } = exponential.significand.normalised();
    let greater = value.scaled(exponential.shifted_factor(-1).negated_by(parities[0]));
    let lesser = Pair::of(exponential.inverse_factor(-1).negated_by(parities[1])).div(value);
    Approximation { value: greater.plus_smaller(lesser), error: error * exponential.factor() }
}

#[inline(always)]
fn sinh<T: Real>(x: T) -> Approximation<T> {
    let parity = x.bits() >> 63;
    mean(sharp_exp(Pair::of(x.abs()), STEP_ERROR), [parity, parity ^ T::word(1)])
}

/// `margins` counts the step on pairs.
#[inline(always)]
fn cosh<T: Real>(x: T) -> Approximation<T> {
    mean(exp(Pair::of(x.abs())), [T::word(0); 2])
}

/// `sign·e^x·2^twos`, for `|x| ≥ ONE_SIDED`.
#[inline(always)]
fn one_sided<T: Scalar>(x: f64, sign: f64, twos: i32) -> Finding {
    if x.abs() < REACH { exp(Pair::<T>::of(x)).finding(sign, twos) } else { saturated(x, sign) }
}

/// `1 − 2/(e^2|x| + 1)`, with the sign of `x`. Both terms of the fraction are over the exponential's power of two.
#[inline(always)]
fn tangent<T: Real>(x: T) -> Approximation<T> {
    let exponential = sharp_exp(Pair::<T>::of(x.abs() * 2.0), 0.0);
    let Approximation { value, error } = exponential.significand.normalised();
    let divisor = value.plus_smaller(Pair::of(exponential.inverse_factor(0)));
    let lack = Pair::of(exponential.inverse_factor(1).negated_by(x.bits() >> 63 ^ T::word(1)))
        .div(divisor);
    // The slope is the lack over the divisor, and `margins` counts how far that may be below 1. The pairs are
    // normalised to half an ulp, a quarter of what a step allows, so these three steps cost under half of one.
    let error = error.mul_add(lack.hi.abs(), STEP_ERROR / 2.0 + T::roughness(0.0));
    Approximation { value: Pair::of(x.sign()).plus_smaller(lack), error }
}

#[inline(always)]
fn near_one(x: f64, side: Side) -> Finding {
    if x.is_finite() { Finding::beside(1f64.copysign(x), side) } else { special(x) }
}

formulas! { <T>
    Sinh(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, ONE_SIDED) => sinh(x),
        else if x.abs() >= ONE_SIDED { one_sided::<T>(x.abs(), x, -1) } else { near_zero(x, x, Side::Above) }
    }
    Cosh(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, ONE_SIDED) => cosh(x),
        else if x.abs() >= ONE_SIDED { one_sided::<T>(x.abs(), 1.0, -1) } else { near_zero(x, 1.0, Side::Above) }
    }
    Csch(x) {
        where x.is_within(TINY, ONE_SIDED) => sinh(x).inv(),
        else if x.abs() >= ONE_SIDED { one_sided::<T>(-x.abs(), x, 1) } else { reciprocal::<T>(x) }
    }
    Sech(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, ONE_SIDED) => cosh(x).inv(),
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
