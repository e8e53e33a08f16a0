//! Functions on the later rungs.
//!
//! A function that is strictly monotonic on an open interval gives an open one. No step is inlined, so a program
//! can share those that this crate has compiled.

use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
use super::literal::{Literal, Range, WIDEST};
use super::number::{Integer, Operand};
use super::rung::Rung;
use super::rung_interval::RungInterval;
use super::separation::Separation;
use crate::Round::{self, Down, Up};
use crate::interval::{Decoration, Interval};
use core::cmp::Ordering;
use scs::__private::catalogue::{self, Domain, Function};
use scs::__private::{called, with_names};
use scs::Scs;

/// The largest denominator of an exponent that `powf` knows for a root.
const MOST_ROOT_DEGREE: u32 = 16;
/// An exponent whose denominator may have more bits than this is not tried for one.
const MOST_DENOMINATOR_BITS: i64 = 24;

impl<const N: usize> RungInterval<N> {
    /// Judges a step from its interval, which has left out any operands that were outside its domain.
    fn judged(result: Range<N>, is_open: bool) -> Step<Self> {
        match result.decoration() {
            _ if result.is_empty() => Err(Undefined),
            Decoration::Trv => Err(Undecided),
            _ => Ok(Self::new(result, is_open)),
        }
    }

    /// A function that is strictly monotonic on each side of zero, from its forms for a point and for an interval.
    #[inline(always)]
    fn monotonic(
        self,
        domain: Domain,
        of_point: impl FnOnce(Scs<N, 52>, Round) -> (Scs<N, 52>, Ordering),
        of_range: impl FnOnce(Range<N>) -> Range<N>,
    ) -> Step<Self> {
        self.at_a_point(|x| of_point(x, Down))
            .map_or_else(|| self.mapped_to(of_range(self.range), domain), Ok)
    }

    #[inline(never)]
    fn mapped_to(&self, values: Range<N>, domain: Domain) -> Step<Self> {
        let members = self.range.within(domain);
        match self.is_open {
            // Touching the domain's end is not reaching it.
            true if members == self.range => Ok(Self::new(values, !self.may_be_zero())),
            true if members.is_singleton() => Err(Undefined),
            _ => Self::judged(values, false),
        }
    }

    /// From the values of a sine or a cosine. Its slopes are needed only beside a crest or a trough.
    #[inline(always)]
    fn wave(&self, values: Range<N>, slopes: impl FnOnce() -> Range<N>) -> Self {
        let is_monotonic = || values.magnitude() < 1.0 || !Self::new(slopes(), true).may_be_zero();
        Self::new(values, self.is_open && is_monotonic())
    }

    /// The one operand that is the lesser or the greater, or else the interval that holds it.
    fn chosen(
        self,
        other: Self,
        is_first: Step<bool>,
        choose: fn(Range<N>, Range<N>) -> Range<N>,
    ) -> Self {
        match is_first {
            Ok(true) => self,
            Ok(false) => other,
            Err(_) => Self::new(choose(self.range, other.range), self.is_open && other.is_open)
                .bounded_by(|| self.separation_with(&other, Separation::either)),
        }
    }

    /// The numerator and the denominator of a simple fraction.
    fn as_fraction(&self) -> Option<(i32, u32)> {
        self.separation().filter(|own| own.denominator_bits() <= MOST_DENOMINATOR_BITS)?;
        (2..=MOST_ROOT_DEGREE).find_map(|degree| {
            let multiple = Self::mul(*self, Self::point(degree.into())).ok()?.as_point()?;
            Some((multiple.try_into().ok()?, degree))
        })
    }

    /// `self^exponent`, for a base that is certainly positive.
    fn positive_power(self, exponent: Self) -> Self {
        let power = self.at_points(&exponent, Scs::powf_round).unwrap_or_else(|| {
            let is_not_one = || Self::is_equal(self, Self::point(Scs::ONE)) == Ok(false);
            let is_open =
                self.is_open && !exponent.may_be_zero() || exponent.is_open && is_not_one();
            Self::new(self.range.powr(exponent.range), is_open)
        });
        power.bounded_by(|| {
            let (base, (count, degree)) = (self.separation()?, exponent.as_fraction()?);
            Some(base.root(degree).to_the(count))
        })
    }
}

macro_rules! methods {
    ($($shape:ident $V:ident $family:ident $name:ident;)*) => { $(methods!($shape $name);)* };
    (periodic $name:ident) => {};
    (monotonic cbrt) => {};
    (monotonic $name:ident) => { with_names! {
        #[called]
        fn $name(self) -> Step<Self> {
            self.monotonic(catalogue::[<type $name>]::FACTS.domain, Scs::[<$name _round>], Range::$name)
        }
    }};
}

/// A step function jumps at halves, so it has a clear last bit there only if some digit is a fraction's.
macro_rules! step_functions {
    ($($name:ident)*) => {$(
        #[called]
        fn $name(self) -> Step<Self> {
            Ok(Self::new(self.for_rounding(|end| end.index() < N as i32 - 1).$name(), false))
        }
    )*};
}

impl<const N: usize> Rung for RungInterval<N> {
    #[inline(never)]
    fn argument(x: f64) -> Step<Self> {
        if x.is_finite() { Ok(Self::point(Scs::from_f64(x))) } else { Err(Undefined) }
    }

    #[inline(never)]
    fn integer(n: Integer) -> Step<Self> {
        Ok(Self::new(n.into(), false))
    }

    /// An end that was rounded is not the literal.
    #[inline(never)]
    fn literal(literal: &Literal) -> Step<Self> {
        let [lower, upper] = literal.widest.ends();
        if literal.radius == 0.0 {
            return Self::argument(literal.pair.hi);
        }
        let range = Interval::known_to_hold([lower.cast_round(Down).0, upper.cast_round(Up).0]);
        Ok(Self::new(range, true).bounded_by(|| literal.separation))
    }

    #[called]
    fn to_f64(self, mode: Round) -> Step<f64> {
        if N < WIDEST && self.range.lower() < 0.0 && self.may_be_zero() {
            return Err(Undecided);
        }
        self.for_rounding(|_| true).to_f64_round(mode).ok_or(Undecided)
    }

    with_shapes!(methods);
    methods!(monotonic to_degrees);
    methods!(monotonic to_radians);
    step_functions!(signum floor ceil trunc round round_ties_even);

    #[called]
    fn sqrt(self) -> Step<Self> {
        let root = self.monotonic(Domain::FromZero, Scs::sqrt_round, Range::sqrt)?;
        Ok(root.bounded_by(|| Some(self.separation()?.root(2))))
    }

    #[called]
    fn cbrt(self) -> Step<Self> {
        let root = self.monotonic(Domain::Reals, Scs::cbrt_round, Range::cbrt)?;
        Ok(root.bounded_by(|| Some(self.separation()?.root(3))))
    }

    #[called]
    fn sin(self) -> Step<Self> {
        let at_a_point = self.at_a_point(|x| x.sin_round(Down));
        Ok(at_a_point.unwrap_or_else(|| self.wave(self.range.sin(), || self.range.cos())))
    }

    #[called]
    fn cos(self) -> Step<Self> {
        let at_a_point = self.at_a_point(|x| x.cos_round(Down));
        Ok(at_a_point.unwrap_or_else(|| self.wave(self.range.cos(), || self.range.sin())))
    }

    #[called]
    fn tan(self) -> Step<Self> {
        let at_a_point = self.at_a_point(|x| x.tan_round(Down));
        at_a_point.map_or_else(|| Self::judged(self.range.tan(), self.is_open), Ok)
    }

    /// The angle of a corner is zero or irrational, so no other end is attained.
    #[called]
    fn atan2(self, other: Self) -> Step<Self> {
        if self.sign() == Some(Ordering::Less) {
            return Self::neg(Self::neg(self)?.atan2(other)?);
        }
        let angles = self.range.atan2(other.range);
        if self.may_be_zero() && other.may_be_zero() {
            return Self::judged(angles, false);
        }
        let has_zero_end = angles.ends().iter().any(|end| end.is_zero());
        Ok(Self::new(angles, !self.may_be_zero() || !has_zero_end))
    }

    #[called]
    fn square(self) -> Step<Self> {
        let magnitude = self.abs()?;
        Self::mul(magnitude, magnitude)
    }

    #[called]
    fn hypot(self, other: Self) -> Step<Self> {
        let (a, b) = (self.abs()?, other.abs()?);
        let length = a
            .at_points(&b, Scs::hypot_round)
            .unwrap_or_else(|| Self::new(a.range.hypot(b.range), a.is_open || b.is_open));
        Ok(length
            .bounded_by(|| a.separation_with(&b, |a, b| a.to_the(2).plus(b.to_the(2)).root(2))))
    }

    #[called]
    fn powi(self, exponent: Integer) -> Step<Self> {
        let exponent = i32::try_from(exponent).map_err(|_| Undecided)?;
        if exponent < 0 {
            self.check_not_zero()?;
        }
        let power = self.at_a_point(|x| x.powi_round(exponent, Down)).unwrap_or_else(|| {
            Self::new(self.range.powi(exponent), self.is_open && !self.may_be_zero())
        });
        Ok(power.bounded_by(|| Some(self.separation()?.to_the(exponent))))
    }

    #[called]
    fn powf(self, exponent: Self) -> Step<Self> {
        let whole = exponent.as_point().filter(|exponent| exponent.is_integer());
        if let Some(count) = whole.and_then(Scs::to_i32) {
            return self.powi(count.into());
        }
        match (self.sign(), whole) {
            (Some(Ordering::Greater), _) => Ok(self.positive_power(exponent)),
            (Some(Ordering::Less), Some(count)) => {
                let magnitude = Self::neg(self)?.positive_power(exponent);
                if count % 2.0 == 0.0 { Ok(magnitude) } else { Self::neg(magnitude) }
            }
            (Some(Ordering::Less), None)
                if exponent.ceil()?.range.lower() > exponent.floor()?.range.upper() =>
            {
                Err(Undefined)
            }
            (Some(Ordering::Equal), _) => match exponent.sign().ok_or(Undecided)? {
                Ordering::Greater => Ok(self),
                _ => Err(Undefined),
            },
            _ => Self::judged(self.range.powf(exponent.range), false),
        }
    }

    #[called]
    fn log(self, base: Self) -> Step<Self> {
        let at_points = self.at_points(&base, Scs::log_round).filter(|_| !base.may_be_zero());
        at_points.map_or_else(|| Self::div(self.ln()?, base.ln()?), Ok)
    }

    #[called]
    fn abs(self) -> Step<Self> {
        match self.sign() {
            Some(Ordering::Less) => Self::neg(self),
            Some(_) => Ok(self),
            None => Ok(Self::new(self.range.abs(), false).bounded_by(|| self.separation())),
        }
    }

    #[called]
    fn min(self, other: Self) -> Step<Self> {
        Ok(self.chosen(other, Self::is_below(self, other), Interval::min))
    }

    #[called]
    fn max(self, other: Self) -> Step<Self> {
        Ok(self.chosen(other, Self::is_below(other, self), Interval::max))
    }
}

/// Naming the commonest steps here compiles them once, with this crate. A user's crate then shares them, as it does
/// any generic function that is never inlined, and rebuilds in half the time.
pub static COMPILED_STEPS: (Steps<5>, Steps<10>, Steps<22>, Steps<WIDEST>) =
    (steps(), steps(), steps(), steps());

type Steps<const N: usize> = [fn(RungInterval<N>) -> Step<RungInterval<N>>; 8];

const fn steps<const N: usize>() -> Steps<N> {
    let [add, mul, div]: [fn(_) -> _; 3] =
        [|x| Operand::add(x, x), |x| Operand::mul(x, x), |x| Operand::div(x, x)];
    [add, mul, div, Rung::sqrt, Rung::exp, Rung::ln, Rung::sin, Rung::cos]
}
