//! The special and exact cases of powers and roots.

use crate::Round;
use crate::ball::ScalarBall;
use crate::ball::kernels::precision::{ROOMY, TIGHT};
use crate::digits::bit_length;
use crate::functions::evaluate::{Asymptote, BallFormula, Doubt, Rounded};
use crate::functions::methods::{Compound, Hypot, Powf, Powi, Rootn};
use crate::functions::value::{FloatValue, exact, negated_if};
use crate::round::Side;
use crate::round::guard::Goal;

/// Up to here, a power's error seldom reaches the end of the tight precision's guard bits.
const MOST_TIGHT_POWER: u32 = 1024;

impl BallFormula for Powi {
    #[inline(always)]
    fn approximate<B: ScalarBall>(self, argument: impl Fn(usize) -> B) -> B {
        argument(0).powi(self.0)
    }
}

#[inline(always)]
pub(crate) fn whole_power<T: FloatValue>(x: &T, exponent: i32, goal: Goal) -> Rounded<T> {
    if x.is_normal()
        && (1..=MOST_TIGHT_POWER).contains(&exponent.unsigned_abs())
        && let Some(power) = T::attempt::<_, 1, TIGHT>(&Powi(exponent).at([x]), goal)
    {
        return power;
    }
    roomy_power(x, exponent, goal)
}

#[inline(never)]
fn roomy_power<T: FloatValue>(x: &T, exponent: i32, goal: Goal) -> Rounded<T> {
    let count = x.like(exponent.into());
    if let Some(power) = settled_power(x, &count, goal) {
        return power;
    }
    let exact = |_: &T, mode| exact_power(x, &count, mode);
    Powi(exponent).at([x]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
}

pub(crate) fn compounded<T: FloatValue>(x: &T, periods: i32, goal: Goal) -> Rounded<T> {
    if *x < -1.0 {
        return exact(x.like(f64::NAN));
    }
    let (base, side) = x.plus(&x.like(1.0), goal.mode());
    if side.is_eq() || periods == 0 {
        return whole_power(&base.magnitude(), periods, goal);
    }
    if periods == 1 {
        return (base, side);
    }
    let grows = if x.is_sign_negative() == (periods < 0) { Side::Above } else { Side::Below };
    if x.is_negligible(32) {
        return x.like(1.0).beside(grows, goal);
    }
    if *x > 1.0 && is_far_out(x, &x.like(periods.into())) {
        return x.out_of_range(grows, goal);
    }
    // The base has more bits than the format, so no power of it is a boundary. That of a huge
    // one lies very near a power of `x`, which may be.
    Compound(periods)
        .at([x])
        .evaluate::<ROOMY>(&Doubt::beside(grows, Asymptote::Power(periods)), goal)
}

pub(crate) fn real_power<T: FloatValue>(x: &T, exponent: &T, goal: Goal) -> Rounded<T> {
    let is_indeterminate =
        exponent.is_zero() && !x.is_normal() || *x == 1.0 && exponent.is_infinite();
    if x.is_nan() || exponent.is_nan() || x.is_below_zero() || is_indeterminate {
        return exact(x.like(f64::NAN));
    }
    any_power(&x.magnitude(), exponent, goal)
}

pub(crate) fn any_power<T: FloatValue>(x: &T, exponent: &T, goal: Goal) -> Rounded<T> {
    if let Some(whole) = exponent.whole_i32() {
        return roomy_power(x, whole, goal);
    }
    if let Some(power) = settled_power(x, exponent, goal) {
        return power;
    }
    // A tiny exponent·ln(x) leaves the result too near 1 for any precision.
    let (base, side) = (x.magnitude(), side_of_one(x, exponent));
    let exact = |_: &T, mode| exact_power(&base, exponent, mode);
    let doubt = Doubt { exact: &exact, side, asymptote: Asymptote::One };
    negated_if(x.is_sign_negative() && exponent.is_odd(), goal, |goal| {
        Powf.at([&base, exponent]).evaluate::<ROOMY>(&doubt, goal)
    })
}

/// Where a power's magnitude lies against 1, for a base that is not ±1 and an exponent that is not zero.
fn side_of_one<T: FloatValue>(x: &T, exponent: &T) -> Side {
    if x.cmp_one().is_lt() == exponent.is_sign_negative() { Side::Above } else { Side::Below }
}

/// The power, if an operand is not normal, or the base is ±1, or there is none, or it is far out of range.
fn settled_power<T: FloatValue>(x: &T, exponent: &T, goal: Goal) -> Option<Rounded<T>> {
    let is_complex =
        x.is_normal() && x.is_sign_negative() && exponent.is_finite() && !exponent.is_integer();
    let sign = || if x.is_sign_negative() && exponent.is_odd() { -1.0 } else { 1.0 };
    let magnitude = if exponent.is_zero() || !x.is_sign_negative() && x.cmp_one().is_eq() {
        1.0
    } else if x.is_nan() || exponent.is_nan() || is_complex {
        return Some(exact(x.like(f64::NAN)));
    } else if x.cmp_one().is_eq() {
        1.0
    } else if x.is_normal() && exponent.is_normal() {
        return is_far_out(x, exponent)
            .then(|| x.like(sign()).out_of_range(side_of_one(x, exponent), goal));
    } else if side_of_one(x, exponent) == Side::Above {
        f64::INFINITY
    } else {
        0.0
    };
    Some(exact(x.like(sign() * magnitude)))
}

/// Whether `|exponent·log2 |x||` is above `2^32`. If not, it is below `2^42`. Both are normal, and `x` is not ±1.
fn is_far_out<T: FloatValue>(x: &T, exponent: &T) -> bool {
    if exponent.binary_exponent() <= 10 {
        return false;
    }
    // The logarithm is within a factor of 8 of two to this power.
    let size = match x.binary_exponent() {
        -1..=2 => x.magnitude().plus(&x.like(-1.0), Round::Zero).0.binary_exponent(),
        bits => bit_length(bits.unsigned_abs()).into(),
    };
    exponent.binary_exponent() + size > 36
}

/// The rounded power of two normal values, if it is short enough to be a rounding boundary.
pub(crate) fn exact_power<T: FloatValue>(x: &T, exponent: &T, mode: Round) -> Option<Rounded<T>> {
    let negative = x.is_sign_negative() && exponent.is_odd();
    let (mut base, mut exponent) = (x.magnitude(), exponent.clone());
    // Each halving in the exponent's denominator must be an exact root. Only 1 has more than 30.
    while !exponent.is_integer() && base.cmp_one().is_ne() {
        let (root, doubled) = (base.root(mode), exponent.times_pow2(1, mode));
        if root.1.is_ne() || doubled.1.is_ne() {
            return None;
        }
        (base, exponent) = (root.0, doubled.0);
    }
    let count = if base.cmp_one().is_eq() { 0 } else { i64::from(exponent.whole_i32()?) };
    if base.is_power_of_two() {
        let unit = x.like(1.0).signed(negative);
        return Some(unit.times_pow2((base.binary_exponent() - 1) * count, mode));
    }
    // The base's odd part is at least 3.
    (1..=x.most_bits()).contains(&count).then(|| base.short_power(negative, count, mode))?
}

/// Whether `x = base^exponent` exactly.
pub(crate) fn is_power<T: FloatValue>(x: &T, base: &T, exponent: &T) -> bool {
    exact_power(base, exponent, Round::Zero)
        .is_some_and(|(power, side)| side.is_eq() && power == *x)
}

/// The nearest value, if it is the exact root. A root has fewer bits than its power, so it is never a tie.
fn exact_root<T: FloatValue>(x: &T, degree: i32, nearest: &T) -> Option<Rounded<T>> {
    is_power(x, nearest, &x.like(degree.into())).then(|| exact(nearest.clone()))
}

pub(crate) fn root<T: FloatValue>(
    x: &T,
    formula: impl BallFormula,
    degree: i32,
    goal: Goal,
) -> Rounded<T> {
    let exact = |nearest: &T, _| exact_root(x, degree, nearest);
    formula.at([x]).evaluate::<TIGHT>(&Doubt::exact(&exact), goal)
}

pub(crate) fn any_root<T: FloatValue>(x: &T, degree: i32, goal: Goal) -> Rounded<T> {
    if degree == 0 || x.is_nan() || degree % 2 == 0 && x.is_below_zero() {
        return exact(x.like(f64::NAN));
    }
    let base = x.signed(x.is_sign_negative() && degree % 2 != 0);
    if !base.is_normal() || base.cmp_one().is_eq() || degree.unsigned_abs() == 1 {
        return if degree > 0 { exact(base) } else { x.like(1.0).over(&base, goal.mode()) };
    }
    let exact = |nearest: &T, _| exact_root(&base, degree, nearest);
    Rootn(degree).at([&base]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
}

pub(crate) fn hypotenuse<T: FloatValue>(x: &T, y: &T, goal: Goal) -> Rounded<T> {
    if x.is_infinite() || y.is_infinite() {
        return exact(x.like(f64::INFINITY));
    }
    // NaN counts as the largest magnitude.
    let (large, small) = if x.cmp_abs(y).is_ge() { (x, y) } else { (y, x) };
    if !large.is_normal() || small.is_zero() {
        return exact(large.magnitude());
    }
    if 2 * (large.binary_exponent() - small.binary_exponent()) > x.most_bits() + 4 {
        return large.magnitude().beside(Side::Above, goal);
    }
    // The sum of squares now spans at most 6 bits over three times the format's. So a root that the widest
    // precision cannot tell from a boundary is on it, and a run-time ball comes to hold it exactly.
    Hypot.at([large, small]).evaluate::<TIGHT>(&Doubt::beside(Side::On, Asymptote::None), goal)
}
