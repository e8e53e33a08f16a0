//! Inverse circular functions. `margins` counts the errors of the steps before the kernel.

use super::arithmetic::Hardware;
use super::double_double::Leg;
use super::estimate::{Approximation, Estimate};
use super::kernels::atan::{angle, atan as kernel};
use super::pair::Pair;
use super::shortcuts::{HUGE, NEGLIGIBLE_SQUARE, near_zero, outside_domain, reciprocal, special};
use super::{decompose, is_within, pow2};
use core::f64::consts::FRAC_PI_2;
use scs::__private::Side;

/// Beyond this, a tangent's angle is nearest to π/2, and on the same side of it.
const STEEP: f64 = pow2(60);

#[inline(always)]
fn right_angle(sign: f64) -> Estimate {
    Estimate::beside(FRAC_PI_2.copysign(sign), Side::Above)
}

#[inline(always)]
pub(crate) fn atan<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, STEEP) {
        Estimate::Near(kernel::<A>(x.abs().into()).with_sign_of(x))
    } else if x.abs() >= STEEP {
        right_angle(x)
    } else {
        near_zero(x, x, Side::Below)
    }
}

#[inline(always)]
pub(crate) fn acot<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, 1.0 / STEEP, HUGE) {
        Estimate::Near(kernel::<A>(Pair::from(x.abs()).inv::<A>()).with_sign_of(x))
    } else if x.abs() < 1.0 {
        right_angle(x)
    } else {
        reciprocal::<A>(x)
    }
}

#[inline(always)]
pub(crate) fn asin<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, NEGLIGIBLE_SQUARE, 1.0) {
        Estimate::Near(
            kernel::<A>(
                Pair::from(x.abs()).over_root::<A>(Pair::leg_squared::<A>(x, Leg::BelowOne)),
            )
            .with_sign_of(x),
        )
    } else if x.abs() > 1.0 {
        Estimate::NAN
    } else {
        near_zero(x, x, Side::Above)
    }
}

#[inline(always)]
pub(crate) fn acos<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, 1.0 / STEEP, 1.0) {
        Estimate::Near(angle::<A>(Pair::leg::<A>(x, Leg::BelowOne).div::<A>(x.abs().into()), x))
    } else if x.abs() < 1.0 {
        right_angle(1.0)
    } else {
        outside_domain(x, x.abs() > 1.0)
    }
}

#[inline(always)]
pub(crate) fn asec<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, 1f64.next_up(), STEEP) {
        Estimate::Near(angle::<A>(Pair::leg::<A>(x, Leg::AboveOne), x))
    } else if x.abs() >= STEEP {
        right_angle(1.0)
    } else {
        outside_domain(x, x.abs() < 1.0)
    }
}

#[inline(always)]
pub(crate) fn acsc<A: Hardware>(x: f64) -> Estimate {
    if is_within(x, 1f64.next_up(), HUGE) {
        Estimate::Near(
            kernel::<A>(Pair::from(1.0).over_root::<A>(Pair::leg_squared::<A>(x, Leg::AboveOne)))
                .with_sign_of(x),
        )
    } else if x.abs() >= HUGE {
        reciprocal::<A>(x)
    } else {
        outside_domain(x, x.abs() < 1.0)
    }
}

#[inline(always)]
pub(crate) fn atan2<A: Hardware>(y: f64, x: f64) -> Estimate {
    let (mut rise, mut run) = (y.abs(), x.abs());
    if !is_within(x, pow2(-200), pow2(200)) || !is_within(y, pow2(-200), pow2(200)) {
        if x == 0.0 || y == 0.0 || !x.is_finite() || !y.is_finite() {
            return special(rise + run);
        }
        let (exponent, lower);
        ((rise, exponent), (run, lower)) = (decompose(y), decompose(x));
        let gap = exponent - lower;
        if gap < -40 && x > 0.0 {
            // The next term is under 2^-78 of the quotient.
            let quotient = Pair::from(rise.copysign(y)).div::<A>(run.into());
            return Estimate::Scaled(Approximation::relative(quotient, pow2(-78)), gap);
        }
        // This moves an angle near π/2 or π by under 2^-199.
        rise *= pow2(gap.clamp(-200, 200));
    }
    Estimate::Near(angle::<A>(Pair::from(rise).div::<A>(run.into()), x).with_sign_of(y))
}
