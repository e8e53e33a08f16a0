//! A step's value on one rung: an interval that holds it, where every step so far is certainly defined.
//!
//! Nothing here is inlined, so a formula compiles to a short list of calls on each rung.

#![allow(missing_docs)]

use super::FormulaError::{Undecided, Undefined};
use super::Step;
use super::number::{Integer, Operand};
use crate::interval::{ConstInterval, Domain};
use crate::{Interval, Round};
use scs::Scs;

/// The interval under an enclosure.
pub type Range<const N: usize> = Interval<Scs<N, 52>>;
/// What makes one from a literal.
pub type Literals<const N: usize> = ConstInterval<Scs<N, 52>>;

#[derive(Clone, Copy)]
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
        pub fn $name(self $(, $other: Self)*) -> Step<Self> {
            Ok(Self(self.0.$name($($other.0),*)))
        }
    )*};
}

/// The catalogue's functions that an interval has for being monotonic, or so on each side of zero.
macro_rules! declare {
    ($name:ident () $lanes:ident { $Domain:ident, $Trend:ident, $($facts:tt)* } $($doc:tt)*) => {
        declare!(@ $Trend $Domain $name);
    };
    (@ $(Rising)? $(Falling)? $(Valley)? $(Peak)? Reals $name:ident) => {
        total!($name());
    };
    (@ Rising $Domain:ident $name:ident) => {
        declare!(@partial $Domain $name);
    };
    (@ Falling $Domain:ident $name:ident) => {
        declare!(@partial $Domain $name);
    };
    (@partial $Domain:ident $name:ident) => {
        #[inline(never)]
        pub fn $name(self) -> Step<Self> {
            let result = self.0.$name();
            // A pole at the domain's end leaves the result unbounded.
            judged(result, self.0.within(Domain::$Domain) == self.0 && result.is_bounded())
        }
    };
    ($($other:tt)*) => {};
}

impl<const N: usize> Enclosure<N> {
    #[inline(never)]
    pub fn argument(x: f64) -> Step<Self> {
        Interval::point(Scs::from_f64(x)).map(Self).map_err(|_| Undefined)
    }

    #[inline(never)]
    pub(super) fn to_f64(self, mode: Round) -> Step<f64> {
        self.0.to_f64_round(mode).ok_or(Undecided)
    }

    /// The same, unless a longer rung may yet find the sign of a zero.
    #[inline(never)]
    pub(super) fn round_if_signed(self, mode: Round) -> Step<f64> {
        if self.0.lower() < Scs::<N, 52>::ZERO && self.may_be_zero() {
            Err(Undecided)
        } else {
            self.to_f64(mode)
        }
    }

    fn may_be_zero(self) -> bool {
        self.0.contains(Scs::ZERO)
    }

    scs::__catalogue!(declare);

    total! {
        sin() cos() abs() square() signum() floor() ceil() trunc() round() round_ties_even()
        min(other) max(other) hypot(other) mul_add(factor, addend)
    }

    #[inline(never)]
    pub fn sqrt(self) -> Step<Self> {
        judged(self.0.sqrt(), self.0.within(Domain::FromZero) == self.0)
    }

    pub fn recip(self) -> Step<Self> {
        Operand::div(Self(Interval::ONE), self)
    }

    #[inline(never)]
    pub fn tan(self) -> Step<Self> {
        let result = self.0.tan();
        judged(result, result.is_bounded())
    }

    #[inline(never)]
    pub fn atan2(self, other: Self) -> Step<Self> {
        judged(self.0.atan2(other.0), !(self.may_be_zero() && other.may_be_zero()))
    }

    pub fn log(self, base: Self) -> Step<Self> {
        Operand::div(self.ln()?, base.ln()?)
    }

    #[inline(never)]
    pub fn powi(self, exponent: Integer) -> Step<Self> {
        let exponent = i32::try_from(exponent).map_err(|_| Undecided)?;
        judged(self.0.powi(exponent), exponent >= 0 || !self.may_be_zero())
    }

    /// As for `f64`, a negative base takes a whole exponent, and `0^0` is 1.
    #[inline(never)]
    pub fn powf(self, exponent: Self) -> Step<Self> {
        let (bases, least, most) = (self.0, exponent.0.lower(), exponent.0.upper());
        let zero = Scs::<N, 52>::ZERO;
        if exponent.0 == Interval::ZERO {
            return Ok(Self(Interval::ONE));
        }
        let (of_positive, is_zero_allowed) =
            (bases.powf(exponent.0), least > zero || !self.may_be_zero());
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
        Ok(Self(a.0 + b.0))
    }

    #[inline(never)]
    fn sub(a: Self, b: Self) -> Step<Self> {
        Ok(Self(a.0 - b.0))
    }

    #[inline(never)]
    fn mul(a: Self, b: Self) -> Step<Self> {
        Ok(Self(a.0 * b.0))
    }

    #[inline(never)]
    fn div(a: Self, b: Self) -> Step<Self> {
        judged(a.0 / b.0, !b.may_be_zero())
    }

    #[inline(never)]
    fn rem(a: Self, b: Self) -> Step<Self> {
        Self::sub(a, Self::mul(Self::div(a, b)?.trunc()?, b)?)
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
