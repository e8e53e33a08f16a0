//! Powers.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::estimate::Estimate;
use super::exponential::{NEGLIGIBLE, saturated};
use super::formula::{Guess, formulas, some_lanes};
use super::kernels::exp::{ERROR, Exponential, NORMAL_REACH, REACH, exp};
use super::kernels::log::log;
use super::logarithmic::{is_positive_normal, natural};
use super::pow2;
use super::scalar::Scalar;
use super::shortcuts::special;
use crate::accurate::is_signalling;

/// `y·logarithm`, whose exponential is a power. `margins` counts the product's own error.
#[inline(always)]
fn exponent<T: Real>(logarithm: Approximation<T>, y: T) -> Approximation<T> {
    Approximation { value: logarithm.value.normalised().times(y), error: y.abs() * logarithm.error }
}

/// For a normalised exponent within the kernel's reach.
#[inline(always)]
pub(super) fn exp_of<T: Real>(exponent: Approximation<T>) -> Exponential<T> {
    let mut power = exp(exponent.value);
    // The result is below 2.01, which is its slope in the argument.
    power.significand.error = exponent.error.mul_add(2.02, ERROR);
    power
}

/// The exponential, in the lanes where it is neither nearly 1 nor near an end of the range.
#[inline(always)]
pub(super) fn usual_exp_of<T: Real>(exponent: Approximation<T>) -> Option<Guess<T>> {
    let holds = some_lanes::<T>(exponent.value.hi.is_within(NEGLIGIBLE, NORMAL_REACH))?;
    Some(Guess::from(exp_of(exponent)).only(holds))
}

/// The exponential with the sign of `sign`, for an exponent that is finite and not zero, but whose
/// computed value may have overflowed or underflowed.
#[inline(always)]
pub(super) fn any_exp_of<T: Scalar>(exponent: Approximation<T>, sign: f64) -> Estimate {
    if exponent.value.hi.is_within(NEGLIGIBLE, REACH) {
        return exp_of(exponent).estimate(sign, 0);
    }
    let near = exponent.value.hi.get();
    saturated(near.abs().clamp(f64::MIN_POSITIVE, f64::MAX).copysign(near), sign)
}

/// `(−1)^y`, if that is real. `y` is finite.
#[inline(always)]
fn sign_of_power(y: f64) -> Option<f64> {
    let whole = if y.abs() < pow2(54) { y as i64 } else { return Some(1.0) };
    (whole as f64 == y).then_some(if whole & 1 == 0 { 1.0 } else { -1.0 })
}

/// A result that does not depend on `argument`, unless that is a signalling NaN.
#[inline(always)]
fn ignoring(argument: f64, result: f64) -> Estimate {
    if is_signalling(argument) { Estimate::NAN } else { Estimate::exact(result) }
}

#[inline(always)]
fn any_power<T: Scalar>(x: f64, y: f64) -> Estimate {
    if !(x > 0.0 || x < 0.0 && x.is_finite() && y.is_finite()) {
        return if y == 0.0 { ignoring(x, 1.0) } else { special(x + y.abs().min(1.0)) };
    }
    let Some(sign) = (if x > 0.0 { Some(1.0) } else { sign_of_power(y) }) else {
        return Estimate::NAN;
    };
    match natural::<T>(x.abs()) {
        None => Estimate::Unknown,
        Some(_) if x.abs() == 1.0 || y == 0.0 => ignoring(y, sign),
        Some(_) if !y.is_finite() => special(y),
        Some(logarithm) => any_exp_of(exponent(logarithm, T::from(y)), sign),
    }
}

formulas! { <T>
    Pow(x, y) {
        where is_positive_normal(x) => usual_exp_of(exponent(log(x), y))?,
        else any_power::<T>(x, y)
    }
}
