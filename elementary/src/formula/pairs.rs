//! The first rung: a pair of doubles, and a bound on its distance from the exact value.
//!
//! It takes only the easy cases, and reports any other as undecided. After every step, `PairBall::new` checks that
//!
//! - the value is exactly zero, or between `2^-450` and `2^450` in magnitude, so that no product leaves the range;
//! - the radius is at most `2^-20` of the value, so that the sign is certain. A product of two radii is then under
//!   `2^-19` of the terms that a bound does count, and `INFLATION` covers it.
//!
//! A radius that is not zero is above `2^-600`, so `INFLATION` also covers any term of a bound that underflows.

#![allow(missing_docs)]

use super::attempt::StepValue;
use super::error::{FormulaError::Undecided, Step};
use super::literal::{Literal, Range};
use super::number::{Integer, Operand};
use super::rung::{Rung, remainder};
use super::slopes::{REACH_USED, Slope, Smooth, estimate};
use crate::fast::approximation::Approximation;
use crate::fast::double_double::PAIR_ERROR;
use crate::fast::estimate::Estimate;
use crate::fast::kernels::budget::{SPARE, U};
use crate::fast::pair::Pair;
use crate::fast::scalar::{Dekker, Scalar};
use crate::fast::{self, pow2};
use crate::{Interval, Round};
use scs::__private::ROUNDS_ONCE;

/// Covers a bound's own roundings, and its terms of second order.
const INFLATION: f64 = 1.0 + pow2(-16);

/// The numbers within `radius` of `hi + lo`.
#[derive(Clone, Copy, Debug, Default)]
pub struct PairBall {
    pub hi: f64,
    pub lo: f64,
    pub radius: f64,
}

impl PairBall {
    /// Every step's result passes through here, for the checks that the module lists.
    #[inline(always)]
    fn new(value: Pair<Dekker>, radius: f64) -> Step<Self> {
        let Pair { hi, lo } = Pair::sum(value.hi, value.lo);
        let (hi, lo, size) = (hi.get(), lo.get(), hi.get().abs());
        let is_moderate = (pow2(-450)..pow2(450)).contains(&size) || size == 0.0;
        if ROUNDS_ONCE && is_moderate && radius <= size * pow2(-20) {
            Ok(Self { hi, lo, radius: radius * INFLATION })
        } else {
            Err(Undecided)
        }
    }

    /// The result of one operation on pairs, whose operands' radii may move it by `spread`.
    #[inline(always)]
    fn computed(value: Pair<Dekker>, spread: f64) -> Step<Self> {
        Self::new(value, spread + value.hi.get().abs() * PAIR_ERROR)
    }

    /// Dekker's products can be inlined, which is quicker than a call to a function that is compiled with FMA.
    #[inline(always)]
    fn pair(self) -> Pair<Dekker> {
        Pair { hi: self.hi.into(), lo: self.lo.into() }
    }

    /// How far the exact value may be from `hi`.
    fn spread(self) -> f64 {
        self.lo.abs() + self.radius
    }

    /// The fast phase's value at `hi`, moved along the tangent by `lo`.
    fn apply<F: Smooth>(self) -> Step<Self> {
        let Approximation { value, error } = estimate::<F>(self.hi).unscaled().ok_or(Undecided)?;
        let spread = self.spread();
        if spread == 0.0 {
            return Self::new(value.into(), error);
        }
        let slope = F::slope(self.hi);
        let fraction_of_reach = spread / slope.reach;
        if !(0.0..=REACH_USED).contains(&fraction_of_reach) {
            return Err(Undecided);
        }
        let lo = value.lo + slope.value * self.lo;
        let drift = self.radius + spread * Slope::relative_change(fraction_of_reach);
        Self::new(
            Pair { hi: value.hi, lo }.into(),
            error + U * lo.abs() + slope.value.abs() * drift,
        )
    }

    /// A step function, if all the ball lies on one step.
    fn on_one_step(self, function: fn(Interval<f64>) -> Interval<f64>) -> Step<Self> {
        let margin = Interval::new(-2.0 * self.spread(), 2.0 * self.spread());
        let members = Interval::point(self.hi).and_then(|middle| Ok(middle + margin?));
        let steps = function(members.map_err(|_| Undecided)?);
        if steps.is_singleton() { Self::argument(steps.lower()) } else { Err(Undecided) }
    }

    fn pi() -> Step<Self> {
        Self::literal(&const { Literal::new(Range::PI, None) })
    }
}

macro_rules! from_the_fast_phase {
    ($($shape:ident $V:ident $family:ident $name:ident;)*) => {$(
        #[inline]
        fn $name(self) -> Step<Self> {
            self.apply::<fast::$family::$V>()
        }
    )*};
}

macro_rules! step_functions {
    ($($name:ident)*) => {$(
        fn $name(self) -> Step<Self> {
            self.on_one_step(Interval::$name)
        }
    )*};
}

impl Rung for PairBall {
    #[inline]
    fn argument(x: f64) -> Step<Self> {
        Self::new(Pair::of(x), 0.0)
    }

    fn integer(n: Integer) -> Step<Self> {
        if n.unsigned_abs() < 1 << 53 { Self::argument(n as i64 as f64) } else { Err(Undecided) }
    }

    #[inline]
    fn literal(literal: &Literal) -> Step<Self> {
        Self::new(literal.pair.into(), literal.radius)
    }

    fn to_f64(self, mode: Round) -> Step<f64> {
        if self.spread() == 0.0 {
            // Mathematics has one zero.
            return Ok(self.hi + 0.0);
        }
        let value = Pair { hi: self.hi, lo: self.lo };
        let error = self.radius + SPARE * self.lo.abs();
        Estimate::Near(Approximation { value, error }).round(mode).ok_or(Undecided)
    }

    with_shapes!(from_the_fast_phase);
    step_functions!(signum floor ceil trunc round round_ties_even);

    fn to_degrees(self) -> Step<Self> {
        Self::div(Self::mul(self, Self::integer(180)?)?, Self::pi()?)
    }

    fn to_radians(self) -> Step<Self> {
        Self::div(Self::mul(self, Self::pi()?)?, Self::integer(180)?)
    }

    #[inline]
    fn atan2(self, other: Self) -> Step<Self> {
        let angle = Self::div(self, other)?.atan()?;
        match (other.hi > 0.0, self.hi < 0.0) {
            (true, _) => Ok(angle),
            (false, true) => Self::sub(angle, Self::pi()?),
            (false, false) => Self::add(angle, Self::pi()?),
        }
    }

    fn sqrt(self) -> Step<Self> {
        if self.hi <= 0.0 {
            return if self.hi == 0.0 { Ok(self) } else { Err(Undecided) };
        }
        let root = self.pair().sqrt();
        Self::computed(root, self.radius / (2.0 * root.hi.get()))
    }

    fn square(self) -> Step<Self> {
        Self::mul(self, self)
    }

    fn hypot(self, other: Self) -> Step<Self> {
        self.mul_add(self, other.square()?)?.sqrt()
    }

    fn powi(self, exponent: Integer) -> Step<Self> {
        let magnitude = exponent.unsigned_abs();
        let Some(top_bit) = magnitude.checked_ilog2() else { return Self::integer(1) };
        let power = (0..top_bit).rev().try_fold(self, |power, bit| {
            if magnitude >> bit & 1 == 1 {
                Self::mul(power.square()?, self)
            } else {
                power.square()
            }
        })?;
        if exponent < 0 { power.recip() } else { Ok(power) }
    }

    #[inline]
    fn powf(self, exponent: Self) -> Step<Self> {
        Self::mul(self.ln()?, exponent)?.exp()
    }

    fn abs(self) -> Step<Self> {
        if self.hi < 0.0 { Self::neg(self) } else { Ok(self) }
    }

    fn min(self, other: Self) -> Step<Self> {
        Ok(if Self::is_below(self, other)? { self } else { other })
    }

    fn max(self, other: Self) -> Step<Self> {
        Ok(if Self::is_below(self, other)? { other } else { self })
    }
}

impl StepValue for PairBall {}

impl Operand for PairBall {
    #[inline]
    fn neg(a: Self) -> Step<Self> {
        Ok(Self { hi: -a.hi, lo: -a.lo, ..a })
    }

    /// Only the two sums of low parts round.
    #[inline]
    fn add(a: Self, b: Self) -> Step<Self> {
        let Pair { hi, lo: lost } = Pair::sum(Dekker::from(a.hi), b.hi);
        let (lows, lost) = (a.lo + b.lo, lost.get());
        let lo = lost + lows;
        let roundings = U * (lows.abs() + lo.abs());
        Self::new(Pair { hi, lo: lo.into() }, a.radius + b.radius + roundings)
    }

    #[inline]
    fn mul(a: Self, b: Self) -> Step<Self> {
        Self::computed(a.pair().mul(b.pair()), a.hi.abs() * b.radius + b.hi.abs() * a.radius)
    }

    #[inline]
    fn div(a: Self, b: Self) -> Step<Self> {
        let quotient = a.pair().div(b.pair());
        Self::computed(quotient, (a.radius + quotient.hi.get().abs() * b.radius) / b.hi.abs())
    }

    fn rem(a: Self, b: Self) -> Step<Self> {
        remainder(a, b)
    }

    fn is_below(a: Self, b: Self) -> Step<bool> {
        Ok(Self::sub(a, b)?.hi < 0.0)
    }

    fn is_equal(a: Self, b: Self) -> Step<bool> {
        Ok(Self::sub(a, b)?.hi == 0.0)
    }
}
