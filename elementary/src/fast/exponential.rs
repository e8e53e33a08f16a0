//! Exponentials.

use super::arithmetic::Hardware;
use super::estimate::{Approximation, Estimate};
use super::kernels::budget::{SPARE, U};
use super::kernels::exp::{self, ERROR};
use super::kernels::tables::{LN_2, LN_10};
use super::margins::ONE_IS_LOST;
use super::pair::Pair;
use super::shortcuts::{TINY, near_zero, special, two_terms};
use super::{is_within, pow2};
use scs::__private::Side;

/// Below this in magnitude, the result is nearest to 1 in any base up to 10.
pub(super) const NEGLIGIBLE: f64 = pow2(-56);
/// From here on, `e^x` overflows and `e^-x` rounds to zero, even if doubled or halved.
pub(super) const SATURATING: f64 = exp::REACH;

/// `e^x` outside the kernel's range, with the sign of `sign`.
#[inline(always)]
pub(super) fn saturated(x: f64, sign: f64) -> Estimate {
    if x.abs() < 1.0 {
        near_zero(x, sign, if x < 0.0 { Side::Below } else { Side::Above })
    } else if !x.is_finite() {
        special(x)
    } else if x > 0.0 {
        Estimate::overflow(sign)
    } else {
        Estimate::underflow(sign)
    }
}

#[inline(always)]
fn power<A: Hardware>(argument: Pair) -> Estimate {
    let result = exp::exp::<A>(argument);
    // `margins` counts the argument's own error.
    Estimate::Scaled(Approximation { value: result.value, error: ERROR }, result.scale)
}

#[inline(always)]
pub(crate) fn exp<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE, SATURATING) { power::<A>(x.into()) } else { saturated(x, 1.0) }
}

#[inline(always)]
pub(crate) fn exp2<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE, 1077.0) {
        power::<A>(LN_2.times::<A>(x))
    } else {
        saturated(x, 1.0)
    }
}

#[inline(always)]
pub(crate) fn exp10<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE, 324.5) {
        power::<A>(LN_10.times::<A>(x))
    } else {
        saturated(x, 1.0)
    }
}

#[inline(always)]
pub(crate) fn expm1<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, TINY, ONE_IS_LOST) {
        // Below 1/2, taking 1 off adds up to U to the low part, which then needs its own spare twice.
        const DIFFERENCE_ERROR: f64 = 2.0 * U * SPARE;
        let Approximation { value, error } = exp::unscaled::<A>(x);
        Estimate::Near(Approximation { value: value.plus(-1.0), error: error + DIFFERENCE_ERROR })
    } else if x.abs() < TINY {
        two_terms(x, 0.5)
    } else if x < 0.0 && x.is_finite() {
        Estimate::beside(-1.0, Side::Below)
    } else {
        // `margins` counts the 1.
        exp::<A>(x)
    }
}
