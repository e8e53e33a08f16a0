//! Functions of the intervals with open ends.
//!
//! A function that is strictly monotonic on an open interval gives an open one. No step is inlined, so a program
//! can share those that this crate has compiled.

use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
use super::literal::{Literal, Range, WIDEST};
use super::rung_interval::{RungInterval, StepFunction, Width};
use super::separation::Separation;
use crate::Round::{self, Down, Up};
use crate::interval::{Decoration, Interval, Whole};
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

    fn has_no_integer(&self) -> bool {
        let steps = |rounding| self.stepped(StepFunction::Whole(rounding)).range;
        steps(Whole::Ceil).lower() > steps(Whole::Floor).upper()
    }

    /// Gamma or its logarithm, which are convex or concave from one pole to the next.
    ///
    /// So on `[l, u]`, such a function lies between its chord and the line through its values at `u` and at a point that
    /// is further from `u` than `l` is. At `l`, that line has changed by no more than at that point.
    fn between_poles(
        &self,
        function: fn(Scs<N, 52>, Round) -> (Scs<N, 52>, Ordering),
    ) -> Step<Self> {
        let at = |x| Self::point(x).at_a_point(|x| function(x, Down));
        if let Some(x) = self.as_point() {
            return at(x).ok_or(Undefined);
        }
        let [lower, upper] = self.range.ends();
        let beyond = upper.add_round(self.range.width(), Up).0;
        let reach = Self::new(Interval::known_to_hold([lower, beyond]), false);
        if !reach.range.is_bounded() || lower <= 0.0 && !reach.has_no_integer() {
            return Err(Undecided);
        }
        let [first, last, next] = [lower, upper, beyond].map(|x| at(x).ok_or(Undecided));
        let (first, last, next) = (first?.range, last?.range, next?.range);
        Ok(Self::new(first.hull(last).hull(last + (last - next)), false))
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
            let is_not_one =
                || Self::compare(self, Self::point(Scs::ONE)).is_ok_and(Ordering::is_ne);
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
        pub(super) fn $name(self) -> Step<Self> {
            self.monotonic(catalogue::[<type $name>]::FACTS.domain, Scs::[<$name _round>], Range::$name)
        }
    }};
}

impl<const N: usize> RungInterval<N> {
    /// An end that was rounded is not the literal.
    #[inline(never)]
    pub(super) fn literal(literal: &Literal) -> Step<Self> {
        let [lower, upper] = literal.widest.ends();
        let range = Interval::known_to_hold([lower.cast_round(Down).0, upper.cast_round(Up).0]);
        Ok(Self::new(range, true).bounded_by(|| literal.separation))
    }

    /// A zero is −0 only if every member is negative.
    #[called]
    pub(super) fn rounded(self, width: Width, mode: Round) -> Step<f64> {
        if N < WIDEST && self.range.lower() < 0.0 && self.may_be_zero() {
            return Err(Undecided);
        }
        let members = self.for_rounding(|_| true);
        // An infinite end stands for the huge members beside it.
        let [lower, upper] = [members.lower(), members.upper()].map(|end| match width {
            Width::F32 => end.clamp(Scs::MIN, Scs::MAX).to_f32_round(mode).into(),
            Width::F64 => end.clamp(Scs::MIN, Scs::MAX).to_f64_round(mode),
        });
        if lower == upper { Ok(upper) } else { Err(Undecided) }
    }

    with_shapes!(methods);

    /// A step function jumps at halves, so it has a clear last bit there only if some digit is a fraction's.
    #[called]
    pub(super) fn stepped(self, function: StepFunction) -> Self {
        let members = self.for_rounding(|end| end.index() < N as i32 - 1);
        match function {
            StepFunction::Signum => Self::new(members.signum(), false),
            StepFunction::Whole(rounding) => Self::new(members.whole(rounding), false),
        }
    }

    #[called]
    pub(super) fn gamma(self) -> Step<Self> {
        self.between_poles(Scs::gamma_round)
    }

    #[called]
    pub(super) fn ln_abs_gamma(self) -> Step<Self> {
        self.between_poles(Scs::ln_abs_gamma_round)
    }

    #[called]
    pub(super) fn sqrt(self) -> Step<Self> {
        let root = self.monotonic(Domain::FromZero, Scs::sqrt_round, Range::sqrt)?;
        Ok(root.bounded_by(|| Some(self.separation()?.root(2))))
    }

    #[called]
    pub(super) fn cbrt(self) -> Step<Self> {
        let root = self.monotonic(Domain::Reals, Scs::cbrt_round, Range::cbrt)?;
        Ok(root.bounded_by(|| Some(self.separation()?.root(3))))
    }

    #[called]
    pub(super) fn sin(self) -> Step<Self> {
        let at_a_point = self.at_a_point(|x| x.sin_round(Down));
        Ok(at_a_point.unwrap_or_else(|| self.wave(self.range.sin(), || self.range.cos())))
    }

    #[called]
    pub(super) fn cos(self) -> Step<Self> {
        let at_a_point = self.at_a_point(|x| x.cos_round(Down));
        Ok(at_a_point.unwrap_or_else(|| self.wave(self.range.cos(), || self.range.sin())))
    }

    #[called]
    pub(super) fn tan(self) -> Step<Self> {
        let at_a_point = self.at_a_point(|x| x.tan_round(Down));
        at_a_point.map_or_else(|| Self::judged(self.range.tan(), self.is_open), Ok)
    }

    /// The angle of a corner is zero or irrational, so no other end is attained.
    #[called]
    pub(super) fn atan2(self, other: Self) -> Step<Self> {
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
    pub(super) fn square(self) -> Step<Self> {
        let magnitude = self.abs()?;
        Self::mul(magnitude, magnitude)
    }

    #[called]
    pub(super) fn hypot(self, other: Self) -> Step<Self> {
        let (a, b) = (self.abs()?, other.abs()?);
        let length = a
            .at_points(&b, Scs::hypot_round)
            .unwrap_or_else(|| Self::new(a.range.hypot(b.range), a.is_open || b.is_open));
        Ok(length
            .bounded_by(|| a.separation_with(&b, |a, b| a.to_the(2).plus(b.to_the(2)).root(2))))
    }

    #[called]
    pub(super) fn powi(self, exponent: i32) -> Step<Self> {
        if exponent < 0 {
            self.check_not_zero()?;
        }
        let power = self.at_a_point(|x| x.powi_round(exponent, Down)).unwrap_or_else(|| {
            Self::new(self.range.powi(exponent), self.is_open && !self.may_be_zero())
        });
        Ok(power.bounded_by(|| Some(self.separation()?.to_the(exponent))))
    }

    #[called]
    pub(super) fn powf(self, exponent: Self) -> Step<Self> {
        let whole = exponent.as_point().filter(|exponent| exponent.is_integer());
        if let Some(count) = whole.and_then(Scs::to_i32) {
            return self.powi(count);
        }
        match (self.sign(), whole) {
            (Some(Ordering::Greater), _) => Ok(self.positive_power(exponent)),
            (Some(Ordering::Less), Some(count)) => {
                let magnitude = Self::neg(self)?.positive_power(exponent);
                if count % 2.0 == 0.0 { Ok(magnitude) } else { Self::neg(magnitude) }
            }
            (Some(Ordering::Less), None) if exponent.has_no_integer() => Err(Undefined),
            (Some(Ordering::Equal), _) => match exponent.sign().ok_or(Undecided)? {
                Ordering::Greater => Ok(self),
                _ => Err(Undefined),
            },
            _ => Self::judged(self.range.powf(exponent.range), false),
        }
    }

    #[called]
    pub(super) fn log(self, base: Self) -> Step<Self> {
        let at_points = self.at_points(&base, Scs::log_round).filter(|_| !base.may_be_zero());
        at_points.map_or_else(|| Self::div(self.ln()?, base.ln()?), Ok)
    }

    #[called]
    pub(super) fn abs(self) -> Step<Self> {
        match self.sign() {
            Some(Ordering::Less) => Self::neg(self),
            Some(_) => Ok(self),
            None => Ok(Self::new(self.range.abs(), false).bounded_by(|| self.separation())),
        }
    }

    /// The lesser or the greater, where it is not known which that is.
    #[called]
    pub(super) fn either(self, other: Self, wanted: Ordering) -> Step<Self> {
        let choose = if wanted.is_lt() { Interval::min } else { Interval::max };
        Ok(Self::new(choose(self.range, other.range), self.is_open && other.is_open)
            .bounded_by(|| self.separation_with(&other, Separation::either)))
    }
}
