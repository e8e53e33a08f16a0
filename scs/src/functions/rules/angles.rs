//! The angle of a point, and the exact and saturating cases of angles in half turns. Reducing those is exact.

use crate::Round;
use crate::ball::kernels::precision::TIGHT;
use crate::functions::evaluate::{Asymptote, BallFormula, Doubt, Rounded};
use crate::functions::facts::from_listed;
use crate::functions::methods::{AcosPi, Atan2, Atan2Pi, AtanPi, CosPi, SinPi, TanPi};
use crate::functions::value::{FloatValue, exact, negated_if};
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;
use core::f64::consts::PI;

/// The angle of the point `(x, y)` in half turns, to the nearest axis, or the diagonal if it lies on one.
fn rough_half_turns<T: FloatValue>(y: &T, x: &T) -> f64 {
    let from_axis: f64 = match y.cmp_abs(x) {
        _ if y.is_nan() || x.is_nan() => return f64::NAN,
        Ordering::Equal if !y.is_zero() => 0.25,
        Ordering::Less | Ordering::Equal => 0.0,
        Ordering::Greater => 0.5,
    };
    let magnitude = if x.is_sign_negative() { 1.0 - from_axis } else { from_axis };
    if y.is_sign_negative() { -magnitude } else { magnitude }
}

pub(crate) fn angle<T: FloatValue>(y: &T, x: &T, goal: Goal) -> Rounded<T> {
    if y.is_infinite() && x.is_infinite() {
        return angle(&y.signed_like(1.0), &x.signed_like(1.0), goal);
    }
    if !y.is_normal() || !x.is_normal() {
        return from_listed(y, rough_half_turns(y, x) * PI, goal);
    }
    // A tiny angle is below its tangent z by under z³/3, and z may be a boundary.
    Atan2.at([y, x]).evaluate::<TIGHT>(&Doubt::beside(Side::Below, Asymptote::Quotient), goal)
}

/// A normal value, as an integer and the rest.
struct HalfTurns<T> {
    /// What the nearest integer leaves, exactly. Ties go to zero.
    rest: T,
    /// Whether that integer is odd.
    is_odd: bool,
}

impl<T: FloatValue> HalfTurns<T> {
    #[inline]
    fn of(x: &T) -> Self {
        let (rest, is_odd) = if x.binary_exponent() <= 0 {
            (x.clone(), false)
        } else {
            let [whole, rest] = x.split_at_point();
            (rest, whole.is_odd())
        };
        if rest.is_normal() && rest.binary_exponent() == 0 && !rest.is_power_of_two() {
            Self { rest: rest.plus(&rest.signed_like(-1.0), Round::Zero).0, is_odd: !is_odd }
        } else {
            Self { rest, is_odd }
        }
    }

    /// The sine and the cosine of `x`, if they are ±0 or ±1.
    fn on_an_axis(&self, x: &T) -> Option<[T; 2]> {
        let unit = if self.is_odd { -1.0 } else { 1.0 };
        if self.rest.is_zero() {
            Some([x.signed_like(0.0), x.like(unit)])
        } else {
            (self.rest.binary_exponent() == 0).then(|| [self.rest.signed_like(unit), x.like(0.0)])
        }
    }
}

pub(crate) fn sine_of_half_turns<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    let turns = HalfTurns::of(x);
    if let Some([sin, _]) = turns.on_an_axis(x) {
        return exact(sin);
    }
    let rest = turns.rest.signed(turns.rest.is_sign_negative() != turns.is_odd);
    SinPi.at([&rest]).evaluate_irrational(goal)
}

pub(crate) fn cosine_of_half_turns<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    let turns = HalfTurns::of(x);
    if let Some([_, cos]) = turns.on_an_axis(x) {
        return exact(cos);
    }
    negated_if(turns.is_odd, goal, |goal| {
        if turns.rest.has_negligible_square(2) {
            return x.like(1.0).beside(Side::Below, goal);
        }
        CosPi.at([&turns.rest]).evaluate_irrational(goal)
    })
}

pub(crate) fn tangent_of_half_turns<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    let turns = HalfTurns::of(x);
    if let Some([sin, cos]) = turns.on_an_axis(x) {
        return sin.over(&cos, goal.mode());
    }
    if turns.rest.binary_exponent() == -1 && turns.rest.is_power_of_two() {
        return exact(turns.rest.signed_like(1.0));
    }
    TanPi.at([&turns.rest]).evaluate_irrational(goal)
}

/// For the arccosine.
pub(crate) fn half_near_zero<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    if x.is_negligible(0) {
        let side = if x.is_sign_negative() { Side::Above } else { Side::Below };
        return x.like(0.5).beside(side, goal);
    }
    AcosPi.at([x]).evaluate_irrational(goal)
}

/// For the arctangent.
pub(crate) fn half_when_huge<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    if x.binary_exponent() > x.most_bits() + 5 {
        return x.signed_like(0.5).beside(Side::Below, goal);
    }
    AtanPi.at([x]).evaluate_irrational(goal)
}

pub(crate) fn angle_in_half_turns<T: FloatValue>(y: &T, x: &T, goal: Goal) -> Rounded<T> {
    let (order, rough) = (y.cmp_abs(x), y.like(rough_half_turns(y, x)));
    if !y.is_normal() || !x.is_normal() || order.is_eq() {
        return exact(rough);
    }
    let gap = (y.binary_exponent() - x.binary_exponent()).abs();
    if gap > y.most_bits() + 4 && !rough.is_zero() {
        let is_beyond = order.is_gt() && x.is_sign_negative();
        return rough.beside(if is_beyond { Side::Above } else { Side::Below }, goal);
    }
    Atan2Pi.at([y, x]).evaluate_irrational(goal)
}
