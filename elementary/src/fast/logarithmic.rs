//! Logarithms.

use super::arithmetic::Hardware;
use super::decompose;
use super::estimate::{Approximation, Estimate};
use super::kernels::log::{log as kernel, log_of_pair};
use super::kernels::tables::{LOG2_E, LOG10_E};
use super::margins::LOG_ONE_IS_LOST;
use super::pair::Pair;
use super::shortcuts::{TINY, outside_domain, two_terms};

/// The logarithm of a positive finite value.
#[inline(always)]
pub(super) fn natural<A: Hardware>(x: f64) -> Option<Approximation> {
    let least = f64::MIN_POSITIVE.to_bits();
    if x.to_bits().wrapping_sub(least) < f64::INFINITY.to_bits() - least {
        return Some(kernel::<A>(x, 0));
    }
    if x > 0.0 && x.is_finite() {
        let (significand, exponent) = decompose(x);
        return Some(kernel::<A>(significand, exponent));
    }
    None
}

#[inline(always)]
pub(crate) fn log<A: Hardware>(x: f64) -> Estimate {
    match natural::<A>(x) {
        Some(logarithm) => Estimate::Near(logarithm),
        None => outside_domain(x, x < 0.0),
    }
}

/// `margins` counts the product's own error.
#[inline(always)]
fn log_times<A: Hardware>(x: f64, factor: Pair) -> Estimate {
    let Some(Approximation { value, error }) = natural::<A>(x) else {
        return outside_domain(x, x < 0.0);
    };
    Estimate::Near(Approximation {
        value: value.normalised::<A>().mul::<A>(factor),
        error: error * factor.hi,
    })
}

#[inline(always)]
pub(crate) fn log2<A: Hardware>(x: f64) -> Estimate {
    log_times::<A>(x, LOG2_E)
}

#[inline(always)]
pub(crate) fn log10<A: Hardware>(x: f64) -> Estimate {
    log_times::<A>(x, LOG10_E)
}

#[inline(always)]
pub(crate) fn log_base<A: Hardware>(x: f64, base: f64) -> Estimate {
    match (natural::<A>(x), natural::<A>(base)) {
        (Some(dividend), Some(divisor)) if x != 1.0 && base != 1.0 => {
            Estimate::Near(dividend.div::<A>(divisor))
        }
        _ => outside_domain(x + base, x < 0.0 || base < 0.0),
    }
}

#[inline(always)]
pub(crate) fn log1p<A: Hardware>(x: f64) -> Estimate {
    if x.abs() < TINY {
        two_terms(x, -0.5)
    } else if x > -1.0 && x < LOG_ONE_IS_LOST {
        Estimate::Near(log_of_pair::<A>(Pair::sum(1.0, x), 0.0))
    } else if x > 0.0 {
        // `margins` counts the 1.
        log::<A>(x)
    } else {
        outside_domain(x, x < -1.0)
    }
}
