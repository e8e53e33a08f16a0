//! Inverse circular functions. `margins` counts the errors of the steps before the arctangent's kernel.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::double_double::Leg;
use super::finding::Finding;
use super::formula::formulas;
use super::kernels::asin::{acos, asin};
use super::kernels::atan::{angle, atan};
use super::pair::Pair;
use super::scalar::Scalar;
use super::shortcuts::{HUGE, NEGLIGIBLE_SQUARE, near_zero, outside_domain, reciprocal, special};
use super::{decompose, pow2};
use core::f64::consts::FRAC_PI_2;
use scs::__private::Side;

/// Beyond this, a tangent's angle is nearest to π/2, and on the same side of it.
const STEEP: f64 = pow2(60);
/// Coordinates between this and its reciprocal need no scaling.
pub(super) const FAR: f64 = pow2(200);

#[inline(always)]
fn right_angle(sign: f64) -> Finding {
    Finding::beside(FRAC_PI_2.copysign(sign), Side::Above)
}

#[inline(always)]
pub(super) fn direction<T: Real>(y: T, x: T) -> Approximation<T> {
    angle(Pair::of(y.abs()).div(Pair::of(x.abs())), x).with_sign_of(y)
}

#[inline(always)]
pub(super) fn far_direction<T: Scalar>(y: f64, x: f64) -> Finding {
    if x == 0.0 || y == 0.0 || !x.is_finite() || !y.is_finite() {
        return special(y.abs() + x.abs());
    }
    let ((rise, exponent), (run, lower)) = (decompose(y), decompose(x));
    let (rise, gap) = (rise.copysign(y), exponent - lower);
    if gap < -40 && x > 0.0 {
        // The next term is under 2^-78 of the quotient.
        return Approximation::<T>::relative(Pair::of(rise).div(Pair::of(run)), pow2(-78))
            .times_pow2(gap);
    }
    // This moves an angle near π/2 or π by under 2^-199.
    direction(T::from(rise * pow2(gap.clamp(-200, 200))), T::from(run.copysign(x))).near()
}

formulas! { <T>
    Atan(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, STEEP) => atan(Pair::<T>::of(x.abs())).with_sign_of(x),
        else if x.abs() >= STEEP { right_angle(x) } else { near_zero(x, x, Side::Below) }
    }
    Acot(x) {
        where x.is_within(1.0 / STEEP, HUGE) => atan(Pair::<T>::of(x.abs()).inv()).with_sign_of(x),
        else if x.abs() < 1.0 { right_angle(x) } else { reciprocal::<T>(x) }
    }
    Asin(x) {
        where x.is_within(NEGLIGIBLE_SQUARE, 1.0) => asin(x),
        else if x.abs() > 1.0 { Finding::NAN } else { near_zero(x, x, Side::Above) }
    }
    Acos(x) {
        where x.is_within(1.0 / STEEP, 1.0) => acos(x),
        else if x.abs() < 1.0 { right_angle(1.0) } else { outside_domain(x, x.abs() > 1.0) }
    }
    Asec(x) {
        where x.is_within(1f64.next_up(), STEEP) => angle(Pair::leg(x, Leg::AboveOne), x),
        else if x.abs() >= STEEP { right_angle(1.0) } else { outside_domain(x, x.abs() < 1.0) }
    }
    Acsc(x) {
        where x.is_within(1f64.next_up(), HUGE)
            => atan(Pair::of(1.0).over_root(Pair::leg_squared(x, Leg::AboveOne))).with_sign_of(x),
        else if x.abs() >= HUGE { reciprocal::<T>(x) } else { outside_domain(x, x.abs() < 1.0) }
    }
    Atan2(y, x) {
        where x.is_within(1.0 / FAR, FAR) & y.is_within(1.0 / FAR, FAR) => direction(y, x),
        else far_direction::<T>(y, x)
    }
}
