//! What the catalogue says of a function of one argument, and the cases that this settles.

#![allow(missing_docs)]

use super::evaluate::{Asymptote, Doubt, Rounded};
use super::value::{FloatValue, exact};
use crate::round::Side;
use crate::round::guard::Goal;
use core::f64::consts::{FRAC_PI_2, PI};

/// An entry of the catalogue, as a type.
pub trait Function: Copy {
    const FACTS: Facts = Facts {
        domain: Domain::Reals,
        trend: Trend::Irregular,
        is_odd: false,
        points: &[],
        tiny: Tiny::Plain,
    };
}

#[derive(Debug)]
pub struct Facts {
    pub domain: Domain,
    pub trend: Trend,
    /// Whether `f(−x) = −f(x)`. The points then list no negative argument.
    pub(super) is_odd: bool,
    /// The results at zero, at the infinities, and at ±1 if the formula fails there. A zero or an
    /// infinity that is not listed gives NaN. `PI` and `FRAC_PI_2` stand for the true values.
    pub(super) points: &'static [[f64; 2]],
    pub(super) tiny: Tiny,
}

/// Where a function is not NaN, ends included.
#[derive(Clone, Copy, Debug)]
pub enum Domain {
    Reals,
    /// Magnitudes below `2^MAX_ANGLE_EXP`.
    Angles,
    FromMinusOne,
    FromZero,
    FromOne,
    ZeroToOne,
    WithinOne,
    BeyondOne,
}

/// Where a function is monotonic, within its domain.
#[derive(Clone, Copy, Debug)]
pub enum Trend {
    Rising,
    Falling,
    /// On each side of zero, but not across it.
    RisingApart,
    FallingApart,
    /// It falls up to zero, and rises from there.
    Valley,
    /// The reverse.
    Peak,
    /// Between turning points and poles that repeat.
    Periodic,
    Irregular,
}

/// The first two terms of a function's series. At `x = 2^-1000`, `sin x` is within `2^-3000` of `x`, so no ball can tell
/// which way it rounds, but the second term's sign can. `Above` means that for a positive `x` the result's magnitude is
/// above the first term's.
#[derive(Clone, Copy, Debug)]
pub(super) enum Tiny {
    /// No shortcut is needed: the first term is no rounding boundary, or there is no series.
    Plain,
    /// `1 ± c·x`, with `c` up to ln 10.
    OnePlus(Side),
    /// `1 ± x²/2`.
    Even(Side),
    /// `x ± x²/2`.
    Quadratic(Side),
    /// `x ± c·x³`, with `c` up to 1/3.
    Cubic(Side),
    /// `1/x` and a far smaller term, for a tiny `x` or a huge one.
    Reciprocal(Side),
}

impl Domain {
    #[inline(always)]
    fn contains<T: FloatValue>(self, x: &T) -> bool {
        match self {
            Self::Reals => true,
            Self::Angles => !x.is_normal() || x.binary_exponent() <= T::MOST_ANGLE_EXP,
            Self::FromMinusOne => !x.is_sign_negative() || x.cmp_one().is_le(),
            Self::FromZero => !x.is_below_zero(),
            Self::FromOne => !x.is_sign_negative() && x.cmp_one().is_ge(),
            Self::ZeroToOne => !x.is_below_zero() && x.cmp_one().is_le(),
            Self::WithinOne => x.cmp_one().is_le(),
            Self::BeyondOne => x.cmp_one().is_ge(),
        }
    }
}

impl Facts {
    /// The listed result, or NaN. Unless −0 is listed, it gives what +0 does, and keeps its sign in a zero.
    pub const fn at(&self, x: f64) -> f64 {
        let mut points = self.points;
        while let [[argument, result], rest @ ..] = points {
            if argument.to_bits() == x.to_bits() {
                return *result;
            }
            points = rest;
        }
        if x.is_sign_positive() || !self.is_odd && x != 0.0 {
            return f64::NAN;
        }
        let mirrored = self.at(-x);
        if self.is_odd || mirrored == 0.0 { -mirrored } else { mirrored }
    }

    /// What the series says of a result that no precision can tell from a rounding boundary.
    pub(super) const fn doubt<'a, T>(&self) -> Doubt<'a, T> {
        match (self.tiny, self.trend) {
            (Tiny::Reciprocal(side), Trend::Periodic) => Doubt::beside(side, Asymptote::Pole),
            (Tiny::Reciprocal(side), _) => Doubt::beside(side, Asymptote::Reciprocal),
            (Tiny::Even(side) | Tiny::Cubic(side), _) => Doubt::beside(side, Asymptote::None),
            _ => Doubt::IRRATIONAL,
        }
    }
}

/// The function's result, if the argument is special, listed, or outside the domain.
#[inline(always)]
pub(super) fn listed<F: Function>(x: &impl FloatValue) -> Option<f64> {
    let is_unit = match x.is_sign_negative() {
        true => const { !F::FACTS.at(-1.0).is_nan() },
        false => const { !F::FACTS.at(1.0).is_nan() },
    } && x.cmp_one().is_eq();
    if x.is_nan() || !const { F::FACTS.domain }.contains(x) {
        return Some(f64::NAN);
    }
    (!x.is_normal() || is_unit).then(|| F::FACTS.at(x.nearest_f64()))
}

/// The function's result, if its facts decide it.
#[inline(always)]
pub(crate) fn decided<F: Function, T: FloatValue>(x: &T, goal: Goal) -> Option<Rounded<T>> {
    if let Some(result) = listed::<F>(x) {
        return Some(from_listed(x, result, goal));
    }
    let by_sign = |side| {
        if (side == Side::Above) != x.is_sign_negative() { Side::Above } else { Side::Below }
    };
    Some(match const { F::FACTS.tiny } {
        Tiny::OnePlus(side) if x.is_negligible(2) => x.like(1.0).beside(by_sign(side), goal),
        Tiny::Even(side) if x.has_negligible_square(0) => x.like(1.0).beside(side, goal),
        Tiny::Quadratic(side) if x.is_negligible(0) => x.beside(by_sign(side), goal),
        Tiny::Cubic(side) if x.has_negligible_square(0) => x.beside(side, goal),
        _ => return None,
    })
}

/// A listed result in the format of `x`, rounded if it stands for π or π/2.
#[inline(never)]
pub(super) fn from_listed<T: FloatValue>(x: &T, result: f64, goal: Goal) -> Rounded<T> {
    match result.abs() {
        PI => x.signed_pi(result < 0.0, 0, goal.mode()),
        FRAC_PI_2 => x.signed_pi(result < 0.0, -1, goal.mode()),
        _ => exact(x.like(result)),
    }
}
