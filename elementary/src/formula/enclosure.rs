//! The later rungs: intervals with ends of `N` digits.
//!
//! Nothing here is inlined, so a program can share the steps that this crate has compiled.

#![allow(missing_docs)]

use super::FormulaError::{Undecided, Undefined};
use super::Step;
use super::number::{Integer, Operand};
use super::pairs::PairBall;
use super::rung::{Literal, Rung, WIDEST, monotonic, remainder};
use crate::interval::{ConstInterval, Domain};
use crate::{Interval, Round};
use Round::Down;
use core::cmp::Ordering;
use scs::__private::with_names;
use scs::Scs;

/// The interval under an enclosure.
pub type Range<const N: usize> = Interval<Scs<N, 52>>;
/// What makes one from a literal.
pub type Literals = ConstInterval<Scs<WIDEST, 52>>;

#[derive(Clone, Copy, Default)]
pub struct Enclosure<const N: usize>(pub Range<N>);

/// Judges a step whose interval has left out any operands that were outside its domain.
fn judged<const N: usize>(result: Range<N>, is_inside_domain: bool) -> Step<Enclosure<N>> {
    if result.is_empty() {
        Err(Undefined)
    } else if is_inside_domain {
        Ok(Enclosure(result))
    } else {
        Err(Undecided)
    }
}

/// A question with proofs for either answer, of which neither may hold.
fn verdict(is_true: bool, is_false: bool) -> Step<bool> {
    if is_true || is_false { Ok(is_true) } else { Err(Undecided) }
}

/// Functions that are defined everywhere.
macro_rules! total {
    ($($name:ident($($other:ident),*))*) => {$(
        #[inline(never)]
        fn $name(self $(, $other: Self)*) -> Step<Self> {
            Ok(Self(self.0.$name($($other.0),*)))
        }
    )*};
}

macro_rules! declare {
    ($name:ident $Domain:ident) => { with_names! {
        #[inline(never)]
        fn $name(self) -> Step<Self> {
            if let Some(result) = self.at_a_point(|x| x.[<$name _round>](Down)) {
                return Ok(result);
            }
            let result = self.0.$name();
            // A pole at the domain's end leaves the result unbounded.
            let has_no_pole = matches!(Domain::$Domain, Domain::Reals) || result.is_bounded();
            judged(result, self.0.within(Domain::$Domain) == self.0 && has_no_pole)
        }
    }};
    ($($entry:tt)*) => {
        monotonic!(declare $($entry)*);
    };
}

impl<const N: usize> Enclosure<N> {
    /// Arguments are exact, and so are many first steps. One evaluation, rounded down, then gives both ends.
    /// `None` if this is no point, or the result is not finite.
    #[inline(always)]
    fn at_a_point(
        self,
        function: impl FnOnce(Scs<N, 52>) -> (Scs<N, 52>, Ordering),
    ) -> Option<Self> {
        let (lower, side) = self.0.is_singleton().then(|| function(self.0.ends()[0]))?;
        let upper = if side.is_eq() { lower } else { lower.next_up() };
        lower.is_finite().then_some(Self(Interval::from_ends([lower, upper])))
    }

    /// Likewise, for two operands.
    #[inline(always)]
    fn at_points(
        self,
        other: Self,
        function: impl FnOnce(Scs<N, 52>, Scs<N, 52>, Round) -> (Scs<N, 52>, Ordering),
    ) -> Option<Self> {
        other.0.is_singleton().then(|| self.at_a_point(|x| function(x, other.0.ends()[0], Down)))?
    }

    fn may_be_zero(self) -> bool {
        let [lower, upper] = self.0.ends();
        (lower.is_sign_negative() || lower.is_zero())
            && (upper.is_sign_positive() || upper.is_zero())
    }
}

impl<const N: usize> Rung for Enclosure<N> {
    #[inline(never)]
    fn argument(x: f64) -> Step<Self> {
        if x.is_finite() {
            Ok(Self(Interval::from_ends([Scs::from_f64(x); 2])))
        } else {
            Err(Undefined)
        }
    }

    #[inline(never)]
    fn integer(n: Integer) -> Step<Self> {
        Ok(Self(n.into()))
    }

    #[inline(never)]
    fn literal(literal: &Literal) -> Step<Self> {
        let [lower, upper] = literal.widest.ends();
        let PairBall { hi, radius, .. } = literal.in_pairs;
        if radius == 0.0 {
            return Self::argument(hi);
        }
        Ok(Self(Interval::from_ends([lower.cast_round(Down).0, upper.cast_round(Round::Up).0])))
    }

    #[inline(never)]
    fn to_f64(self, mode: Round) -> Step<f64> {
        if N < WIDEST && self.0.lower() < Scs::<N, 52>::ZERO && self.may_be_zero() {
            return Err(Undecided);
        }
        self.0.to_f64_round(mode).ok_or(Undecided)
    }

    scs::__catalogue!(declare);

    total! {
        abs() square() signum() floor() ceil() trunc() round() round_ties_even()
        min(other) max(other) hypot(other) mul_add(factor, addend)
    }

    declare!(sin Reals);
    declare!(cos Reals);
    declare!(sqrt FromZero);

    #[inline(never)]
    fn tan(self) -> Step<Self> {
        let result =
            self.at_a_point(|x| x.tan_round(Down)).map_or_else(|| self.0.tan(), |point| point.0);
        judged(result, result.is_bounded())
    }

    #[inline(never)]
    fn atan2(self, other: Self) -> Step<Self> {
        judged(self.0.atan2(other.0), !(self.may_be_zero() && other.may_be_zero()))
    }

    #[inline(never)]
    fn powi(self, exponent: Integer) -> Step<Self> {
        let exponent = i32::try_from(exponent).map_err(|_| Undecided)?;
        judged(self.0.powi(exponent), exponent >= 0 || !self.may_be_zero())
    }

    #[inline(never)]
    fn powf(self, exponent: Self) -> Step<Self> {
        let (bases, least, most) = (self.0, exponent.0.lower(), exponent.0.upper());
        let zero = Scs::<N, 52>::ZERO;
        if exponent.0 == Interval::ZERO {
            return Ok(Self(Interval::ONE));
        }
        let of_positive = bases.powf(exponent.0);
        let is_zero_allowed = least > zero || !self.may_be_zero();
        if least == most && least.fract() == zero {
            let mirrored = (-bases).powf(exponent.0);
            let of_negative = if least % 2.0 == zero { mirrored } else { -mirrored };
            return judged(of_positive.hull(of_negative), is_zero_allowed);
        }
        // The interval leaves out `0^0` and whole powers of negative bases, so being empty proves nothing there.
        let may_be_left_out = bases.lower() < zero && least <= most.floor()
            || self.may_be_zero() && exponent.may_be_zero();
        if may_be_left_out {
            Err(Undecided)
        } else {
            judged(of_positive, bases.lower() >= zero && is_zero_allowed)
        }
    }
}

impl<const N: usize> Operand for Enclosure<N> {
    #[inline(never)]
    fn neg(a: Self) -> Step<Self> {
        Ok(Self(-a.0))
    }

    #[inline(never)]
    fn add(a: Self, b: Self) -> Step<Self> {
        Ok(a.at_points(b, Scs::add_round).unwrap_or_else(|| Self(a.0 + b.0)))
    }

    #[inline(never)]
    fn sub(a: Self, b: Self) -> Step<Self> {
        Self::add(a, Self(-b.0))
    }

    #[inline(never)]
    fn mul(a: Self, b: Self) -> Step<Self> {
        Ok(a.at_points(b, Scs::mul_round).unwrap_or_else(|| Self(a.0 * b.0)))
    }

    #[inline(never)]
    fn div(a: Self, b: Self) -> Step<Self> {
        a.at_points(b, Scs::div_round).map_or_else(|| judged(a.0 / b.0, !b.may_be_zero()), Ok)
    }

    #[inline(never)]
    fn rem(a: Self, b: Self) -> Step<Self> {
        remainder(a, b)
    }

    #[inline(never)]
    fn is_below(a: Self, b: Self) -> Step<bool> {
        verdict(a.0.strictly_precedes(b.0), b.0.precedes(a.0))
    }

    #[inline(never)]
    fn is_equal(a: Self, b: Self) -> Step<bool> {
        verdict(a.0.is_singleton() && a.0 == b.0, a.0.is_disjoint(b.0))
    }
}

/// Naming the commonest steps here compiles them once, with this crate. A user's crate then shares them, as it does
/// any generic function that is never inlined, and rebuilds in half the time.
pub static COMPILED_STEPS: (Steps<5>, Steps<10>, Steps<22>, Steps<WIDEST>) =
    (steps(), steps(), steps(), steps());

type Steps<const N: usize> = [fn(Enclosure<N>) -> Step<Enclosure<N>>; 8];

const fn steps<const N: usize>() -> Steps<N> {
    let [add, mul, div]: [fn(_) -> _; 3] =
        [|x| Operand::add(x, x), |x| Operand::mul(x, x), |x| Operand::div(x, x)];
    [add, mul, div, Rung::sqrt, Rung::exp, Rung::ln, Rung::sin, Rung::cos]
}
