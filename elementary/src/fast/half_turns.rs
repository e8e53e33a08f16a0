//! Circular functions and their inverses, with angles in half turns.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::finding::Finding;
use super::formula::formulas;
use super::inverse_circular::{FAR, direction, far_direction};
use super::kernels::SHIFTER;
use super::kernels::angle::{Angle, HALF_TURNS_LIMIT, ReducedAngle};
use super::kernels::asin::{acos, asin};
use super::kernels::atan::atan;
use super::kernels::tables::{FRAC_1_PI, PI};
use super::pair::Pair;
use super::pow2;
use super::scalar::Scalar;
use super::shortcuts::{TINY, near_origin, near_zero, outside_domain, special};
use scs::__private::Side;

/// Beyond this tangent, the angle is nearest to a quarter turn.
const STEEP: f64 = pow2(55);

/// Where `x` is not a multiple of `unit`, a power of two. `|x|` is below `2^51` units.
#[inline(always)]
pub(super) fn is_off_grid<T: Real>(x: T, unit: f64) -> T::Mask {
    T::from(0.0).is_below((x - (x + SHIFTER * unit - SHIFTER * unit)).abs())
}

/// The remainder by 2, exactly, between −2 and 2 and with the sign of `x`, which is finite.
#[inline(always)]
pub(super) fn within_a_turn(x: f64) -> f64 {
    let whole = if x.abs() < pow2(54) { (x as i64 / 2 * 2) as f64 } else { x };
    (x - whole).copysign(x)
}

#[inline(always)]
fn is_usual_angle<T: Real>(x: T) -> T::Mask {
    x.is_within(TINY, HALF_TURNS_LIMIT) & is_off_grid(x, 0.5)
}

/// Declares a function from its formula on an angle, its value at a tiny argument, and its values at 0
/// to 3 quarter turns, given the sign of `x` as ±1.
macro_rules! circular {
    ($($Name:ident($x:ident, $sign:pat) = $method:ident, $tiny:expr, $quarters:expr;)*) => {
        formulas! { <T> $($Name($x) {
            where is_usual_angle($x) => Angle::of_half_turns($x).point().$method(),
            else if $x.abs() < TINY {
                $tiny
            } else if !$x.is_finite() {
                special($x)
            } else {
                let (rest, $sign) = (within_a_turn($x), 1f64.copysign($x));
                if is_off_grid(T::from(rest), 0.5) {
                    Approximation::near(ReducedAngle::$method(Angle::of_half_turns(T::from(rest)).point()))
                } else {
                    Finding::exact($quarters[(2.0 * rest.abs()) as usize & 3])
                }
            }
        })* }
    };
}

circular! {
    Sinpi(x, sign) = sin, near_origin::<T>(x, PI, 0.0), [0.0, 1.0, 0.0, -1.0].map(|value| value * sign);
    Cospi(x, _) = cos, near_zero(x, 1.0, Side::Below), [1.0, 0.0, -1.0, 0.0];
    Tanpi(x, sign) = exact_tan, near_origin::<T>(x, PI, 0.0), [0.0, f64::INFINITY, -0.0, f64::NEG_INFINITY].map(|value| value * sign);
}

/// An angle that is nearest to a quarter turn, with the sign of `y`.
#[inline(always)]
fn upright(y: f64, x: f64) -> Finding {
    Finding::beside(
        0.5f64.copysign(y),
        if x == 0.0 {
            Side::On
        } else if x > 0.0 {
            Side::Below
        } else {
            Side::Above
        },
    )
}

/// `|y/x|` within 13%, from the difference of their bits. If that is out of range, so is this, or it is negative.
#[inline(always)]
fn rough_ratio<T: Real>(y: T, x: T) -> T {
    T::from_bits(y.abs().bits() - x.abs().bits() + T::word(1f64.to_bits()))
}

#[inline(always)]
fn rare_direction<T: Scalar>(y: f64, x: f64) -> Finding {
    let is_ordinary = x.is_finite() && y.is_finite() && y != 0.0;
    if is_ordinary && x.abs() * STEEP <= y.abs() {
        upright(y, x)
    } else if is_ordinary && y.abs() * STEEP <= -x {
        Finding::beside(1f64.copysign(y), Side::Below)
    } else {
        far_direction::<T>(y, x).times(FRAC_1_PI)
    }
}

formulas! { <T>
    Asinpi(x) {
        where x.is_within(TINY, 1.0) => asin(x).rebased(FRAC_1_PI),
        else if x.abs() < TINY { near_origin::<T>(x, FRAC_1_PI, 0.0) } else { outside_domain(x, x.abs() > 1.0) }
    }
    Acospi(x) {
        where x.is_within(1.0 / STEEP, 1.0) => acos(x).rebased(FRAC_1_PI),
        else if x.abs() < 1.0 { upright(1.0, x) } else { outside_domain(x, x.abs() > 1.0) }
    }
    Atanpi(x) {
        where x.is_within(TINY, STEEP) => atan(Pair::<T>::of(x.abs())).rebased(FRAC_1_PI).with_sign_of(x),
        else if x.abs() < TINY { near_origin::<T>(x, FRAC_1_PI, 0.0) } else if x.is_finite() { upright(x, 1.0) } else { special(x) }
    }
    Atan2pi(y, x) {
        where x.is_within(1.0 / FAR, FAR) & rough_ratio(y, x).is_between(2.0 / STEEP, STEEP / 2.0) => direction(y, x).rebased(FRAC_1_PI),
        else rare_direction::<T>(y, x)
    }
}
