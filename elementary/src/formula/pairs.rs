//! The first rung, which computes on an [`Estimate`].
//!
//! It takes only the easy cases, and reports any other as undecided. After every step, `checked` sees that
//!
//! - the value is exactly zero, or between `2^-450` and `2^450` in magnitude, so that no slope leaves the range;
//! - the error is at most `2^-20` of the value, so that the sign is certain.

use super::attempt::StepValue;
use super::error::{FormulaError::Undecided, Step};
use super::literal::{Literal, Range};
use super::number::{Integer, Operand};
use super::rung::{Rung, remainder};
use super::slopes::{REACH_USED, Slope, Smooth, finding};
use crate::fast::kernels::budget::U;
use crate::fast::{self, pow2};
use crate::{Estimate, Interval, Round};

impl Estimate {
    #[inline(always)]
    fn checked(self) -> Step<Self> {
        let size = self.hi().abs();
        let is_moderate = (pow2(-450)..pow2(450)).contains(&size) || size == 0.0;
        if is_moderate && self.error() <= size * pow2(-20) { Ok(self) } else { Err(Undecided) }
    }

    /// How far the exact value may be from `hi`.
    fn spread(self) -> f64 {
        self.lo().abs() + self.error()
    }

    /// The fast phase's value at `hi`, moved along the tangent by `lo`.
    fn apply<F: Smooth>(self) -> Step<Self> {
        let (value, spread) = (finding::<F>(self.hi()).estimate(), self.spread());
        if spread == 0.0 {
            return value.checked();
        }
        let slope = F::slope(self.hi());
        let fraction_of_reach = spread / slope.reach;
        if !(0.0..=REACH_USED).contains(&fraction_of_reach) {
            return Err(Undecided);
        }
        let lo = value.lo() + slope.value * self.lo();
        let drift = self.error() + spread * Slope::relative_change(fraction_of_reach);
        Self::inexact(value.hi(), lo, value.error() + U * lo.abs() + slope.value.abs() * drift)
            .checked()
    }

    /// A step function, if all the estimate lies on one step.
    fn on_one_step(self, function: fn(Interval<f64>) -> Interval<f64>) -> Step<Self> {
        let margin = Interval::new(-2.0 * self.spread(), 2.0 * self.spread());
        let members = Interval::point(self.hi()).and_then(|middle| Ok(middle + margin?));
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

impl Rung for Estimate {
    #[inline]
    fn argument(x: f64) -> Step<Self> {
        Self::from(x).checked()
    }

    fn integer(n: Integer) -> Step<Self> {
        if n.unsigned_abs() < 1 << 53 { Self::argument(n as i64 as f64) } else { Err(Undecided) }
    }

    #[inline]
    fn literal(literal: &Literal) -> Step<Self> {
        Self::new(literal.pair.hi, literal.pair.lo, literal.radius).checked()
    }

    fn to_f64(self, mode: Round) -> Step<f64> {
        // Mathematics has one zero.
        Ok(self.round_quickly(mode).ok_or(Undecided)? + 0.0)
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
        match (other.hi() > 0.0, self.hi() < 0.0) {
            (true, _) => Ok(angle),
            (false, true) => Self::sub(angle, Self::pi()?),
            (false, false) => Self::add(angle, Self::pi()?),
        }
    }

    fn sqrt(self) -> Step<Self> {
        self.sqrt().checked()
    }

    fn square(self) -> Step<Self> {
        Self::mul(self, self)
    }

    fn hypot(self, other: Self) -> Step<Self> {
        self.mul_add(self, other.square()?)?.sqrt().checked()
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
        if self.hi() < 0.0 { Self::neg(self) } else { Ok(self) }
    }

    fn min(self, other: Self) -> Step<Self> {
        Ok(if Self::is_below(self, other)? { self } else { other })
    }

    fn max(self, other: Self) -> Step<Self> {
        Ok(if Self::is_below(self, other)? { other } else { self })
    }
}

impl StepValue for Estimate {}

impl Operand for Estimate {
    #[inline]
    fn neg(a: Self) -> Step<Self> {
        Ok(-a)
    }

    #[inline]
    fn add(a: Self, b: Self) -> Step<Self> {
        (a + b).checked()
    }

    #[inline]
    fn mul(a: Self, b: Self) -> Step<Self> {
        (a * b).checked()
    }

    #[inline]
    fn div(a: Self, b: Self) -> Step<Self> {
        (a / b).checked()
    }

    fn rem(a: Self, b: Self) -> Step<Self> {
        remainder(a, b)
    }

    fn is_below(a: Self, b: Self) -> Step<bool> {
        Ok(Self::sub(a, b)?.hi() < 0.0)
    }

    fn is_equal(a: Self, b: Self) -> Step<bool> {
        Ok(Self::sub(a, b)?.hi() == 0.0)
    }
}
