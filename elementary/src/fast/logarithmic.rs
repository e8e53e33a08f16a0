//! Logarithms.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::decompose;
use super::finding::Finding;
use super::formula::formulas;
use super::kernels::log::{final_log, log, log_of_pair, nudged, scaled_log};
use super::kernels::tables::{LOG2_E, LOG10_E};
use super::margins::LOG_ONE_IS_LOST;
use super::pair::Pair;
use super::scalar::Scalar;
use super::shortcuts::{TINY, near_origin, outside_domain, two_terms};

#[inline(always)]
pub(super) fn is_positive_normal<T: Real>(x: T) -> T::Mask {
    x.is_between(f64::MIN_POSITIVE, f64::INFINITY)
}

/// The logarithm of any positive finite value.
#[inline(always)]
pub(super) fn natural<T: Scalar>(x: f64) -> Option<Approximation<T>> {
    if !(x > 0.0 && x.is_finite()) {
        return None;
    }
    let (significand, exponent) = decompose(x);
    Some(scaled_log(T::from(significand), exponent.into()))
}

/// `factor·ln x`, for any `x`.
#[inline(always)]
fn any_log<T: Scalar>(x: f64, factor: Option<Pair>) -> Finding {
    match (natural::<T>(x), factor) {
        (Some(logarithm), Some(factor)) => logarithm.rebased(factor).near(),
        (Some(logarithm), None) => logarithm.near(),
        (None, _) => outside_domain(x, x < 0.0),
    }
}

#[inline(always)]
pub(super) fn has_logarithm_plus_one<T: Real>(x: T) -> T::Mask {
    x.is_within(TINY, LOG_ONE_IS_LOST) & T::from(-1.0).is_below(x)
}

#[inline(always)]
fn log_plus_one<T: Real>(x: T) -> Approximation<T> {
    log_of_pair(Pair::sum(x, 1.0), 0.0)
}

/// The same, with the bits that a power's exponent will magnify.
#[inline(always)]
pub(super) fn fine_log_plus_one<T: Real>(x: T) -> Approximation<T> {
    let sum = Pair::sum(x, 1.0);
    nudged(log(sum.hi), sum.lo / sum.hi, 0.0)
}

/// `factor·ln(1 + x)`, for a huge `x` or one that has none. `margins` counts the 1.
#[inline(always)]
fn far_log_plus_one<T: Scalar>(x: f64, factor: Option<Pair>) -> Finding {
    if x > 0.0 { any_log::<T>(x, factor) } else { outside_domain(x, x < -1.0) }
}

#[inline(always)]
fn has_nonzero_logarithm<T: Real>(x: T) -> T::Mask {
    x.is_between(f64::MIN_POSITIVE, 1.0) | x.is_between(1f64.next_up(), f64::INFINITY)
}

formulas! { <T>
    Log(x) {
        where is_positive_normal(x) => final_log(x),
        else any_log::<T>(x, None)
    }
    Log2(x) {
        where is_positive_normal(x) => final_log(x).rebased(LOG2_E),
        else any_log::<T>(x, Some(LOG2_E))
    }
    Log10(x) {
        where is_positive_normal(x) => final_log(x).rebased(LOG10_E),
        else any_log::<T>(x, Some(LOG10_E))
    }
    Log1p(x) {
        where has_logarithm_plus_one(x) => log_plus_one(x),
        else if x.abs() < TINY { two_terms(x, -0.5) } else { far_log_plus_one::<T>(x, None) }
    }
    Log2p1(x) {
        where has_logarithm_plus_one(x) => log_plus_one(x).rebased(LOG2_E),
        else if x.abs() < TINY { near_origin::<T>(x, LOG2_E, -0.5) } else { far_log_plus_one::<T>(x, Some(LOG2_E)) }
    }
    Log10p1(x) {
        where has_logarithm_plus_one(x) => log_plus_one(x).rebased(LOG10_E),
        else if x.abs() < TINY { near_origin::<T>(x, LOG10_E, -0.5) } else { far_log_plus_one::<T>(x, Some(LOG10_E)) }
    }
    LogBase(x, base) {
        where has_nonzero_logarithm(x) & has_nonzero_logarithm(base) => log(x).div(log(base)),
        else match (natural::<T>(x), natural::<T>(base)) {
            (Some(dividend), Some(divisor)) if x != 1.0 && base != 1.0 => dividend.div(divisor).near(),
            _ => outside_domain(x + base, x < 0.0 || base < 0.0),
        }
    }
}
