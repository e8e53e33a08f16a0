//! Powers.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::exponential::{NEGLIGIBLE, saturated};
use super::finding::Finding;
use super::formula::{Guess, formulas, some_lanes};
use super::kernels::SHIFTER;
use super::kernels::exp::{NORMAL_REACH, REACH, ScaledEstimate, exp};
use super::kernels::log::log;
use super::logarithmic::{fine_log_plus_one, has_logarithm_plus_one, is_positive_normal, natural};
use super::margins::LOG_ONE_IS_LOST;
use super::pair::Pair;
use super::pow2;
use super::scalar::Scalar;
use super::shortcuts::{TINY, outside_domain, special};
use crate::accurate::MaySignal;

/// `y·logarithm`, whose exponential is a power. `margins` counts the product's own error.
#[inline(always)]
fn exponent<T: Real>(logarithm: Approximation<T>, y: T) -> Approximation<T> {
    Approximation { value: logarithm.value.normalised().times(y), error: y.abs() * logarithm.error }
}

/// `logarithm/n`, whose exponential is a root. `margins` counts the quotient's own error too.
#[inline(always)]
fn root_exponent<T: Real>(logarithm: Approximation<T>, n: T) -> Approximation<T> {
    Approximation {
        value: logarithm.value.normalised().div(Pair::of(n)),
        error: n.recip().abs() * logarithm.error,
    }
}

/// For a normalised exponent within the kernel's reach.
#[inline(always)]
pub(super) fn exp_of<T: Real>(exponent: Approximation<T>) -> ScaledEstimate<T> {
    let mut power = exp(exponent.value);
    // The result is below 2.01, which is its slope in the argument.
    power.significand.error = exponent.error.mul_add(2.02, power.significand.error);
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
pub(super) fn any_exp_of<T: Scalar>(exponent: Approximation<T>, sign: f64) -> Finding {
    if exponent.value.hi.is_within(NEGLIGIBLE, REACH) {
        return exp_of(exponent).finding(sign, 0);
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
fn ignoring(argument: f64, result: f64) -> Finding {
    if argument.signals() { Finding::NAN } else { Finding::exact(result) }
}

#[inline(always)]
fn any_power<T: Scalar>(x: f64, y: f64) -> Finding {
    if !(x > 0.0 || x < 0.0 && x.is_finite() && y.is_finite()) {
        return if y == 0.0 { ignoring(x, 1.0) } else { special(x + y.abs().min(1.0)) };
    }
    let Some(sign) = (if x > 0.0 { Some(1.0) } else { sign_of_power(y) }) else {
        return Finding::NAN;
    };
    match natural::<T>(x.abs()) {
        None => Finding::Unknown,
        Some(_) if x.abs() == 1.0 || y == 0.0 => ignoring(y, sign),
        Some(_) if !y.is_finite() => special(y),
        Some(logarithm) => any_exp_of(exponent(logarithm, T::from(y)), sign),
    }
}

#[inline(always)]
fn is_normal<T: Real>(x: T) -> T::Mask {
    x.is_within(f64::MIN_POSITIVE, f64::INFINITY)
}

/// −1 where `x` is negative and the integer `n` is odd, and otherwise 1.
#[inline(always)]
fn sign_if_odd<T: Real>(x: T, n: T) -> T {
    T::from(1.0).negated_by((n + SHIFTER).bits() & x.bits() >> 63)
}

/// Where a root of this degree is real.
#[inline(always)]
fn has_root<T: Real>(x: T, n: T) -> T::Mask {
    T::from(0.0).is_below(x * sign_if_odd(x, n))
}

#[inline(always)]
fn any_root<T: Scalar>(x: f64, n: f64) -> Finding {
    match natural::<T>(x.abs()) {
        None => special(x),
        Some(_) if n == 0.0 || !has_root(T::from(x), T::from(n)) => Finding::NAN,
        Some(_) if x.abs() == 1.0 => Finding::exact(x),
        Some(logarithm) => any_exp_of(root_exponent(logarithm, T::from(n)), x.signum()),
    }
}

#[inline(always)]
fn any_compound<T: Scalar>(x: f64, n: f64) -> Finding {
    if x <= -1.0 || !x.is_finite() {
        return if x.is_nan() && n == 0.0 { ignoring(x, 1.0) } else { outside_domain(x, x < -1.0) };
    }
    if x == 0.0 || n == 0.0 {
        return Finding::exact(1.0);
    }
    let logarithm = if x.abs() < TINY {
        let x = T::from(x);
        Approximation::relative(Pair { hi: x, lo: x * x * -0.5 }, TINY * TINY)
    } else if x < LOG_ONE_IS_LOST {
        fine_log_plus_one(T::from(x))
    } else {
        log(T::from(x))
    };
    any_exp_of(exponent(logarithm, T::from(n)), 1.0)
}

formulas! { <T>
    Pow(x, y) {
        where is_positive_normal(x) => usual_exp_of(exponent(log(x), y))?,
        else any_power::<T>(x, y)
    }
    Powr(x, y) {
        where is_positive_normal(x) => usual_exp_of(exponent(log(x), y))?,
        else if x > 0.0 && x.is_finite() && y.is_finite() { any_power::<T>(x, y) } else { outside_domain(x, x < 0.0 || y.is_nan()) }
    }
    Pown(x, n) {
        where is_normal(x) => usual_exp_of(exponent(log(x.abs()), n))?.with_sign_of(sign_if_odd(x, n)),
        else any_power::<T>(x, n)
    }
    Rootn(x, n) {
        where is_normal(x) & has_root(x, n) => usual_exp_of(root_exponent(log(x.abs()), n))?.with_sign_of(x),
        else any_root::<T>(x, n)
    }
    Compound(x, n) {
        where has_logarithm_plus_one(x) => usual_exp_of(exponent(fine_log_plus_one(x), n))?,
        else any_compound::<T>(x, n)
    }
}
