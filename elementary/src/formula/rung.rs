//! What a formula can ask of the numbers on one rung of the ladder.

#![allow(missing_docs)]

use super::Step;
use super::attempt::Outcome;
use super::enclosure::Range;
use super::number::{Integer, Operand};
use super::pairs::PairBall;
use super::separation::Separation;
use crate::Round;

/// The digits of the last rung. A true zero among terms as large as `f64::MAX` underflows at 2,100 bits.
pub const WIDEST: usize = 44;

/// A literal or a constant, enclosed at compile time.
pub struct Literal {
    pub(super) in_pairs: PairBall,
    /// Shorter rungs round this outward.
    pub(super) widest: Range<WIDEST>,
    /// If it is algebraic.
    pub(super) separation: Option<Separation>,
}

impl Literal {
    pub const fn new(widest: Range<WIDEST>, separation: Option<Separation>) -> Self {
        Self { in_pairs: PairBall::around(widest), widest, separation }
    }
}

/// Hands a macro the name and the domain of each function of the catalogue that an interval has for being
/// monotonic, or so on each side of zero.
macro_rules! monotonic {
    ($declare:ident $name:ident () $lanes:ident { $Domain:ident, $Trend:ident, $($facts:tt)* } $($doc:tt)*) => {
        $crate::formula::rung::monotonic!(@ $Trend: $declare $name $Domain);
    };
    (@ $(Rising)? $(Falling)? $(Valley)? $(Peak)?: $declare:ident $name:ident $Domain:ident) => {
        $declare!($name $Domain);
    };
    ($($other:tt)*) => {};
}
pub(super) use monotonic;

macro_rules! signature {
    ($name:ident $Domain:ident) => {
        fn $name(self) -> Step<Self>;
    };
    ($($entry:tt)*) => {
        monotonic!(signature $($entry)*);
    };
}

/// A set that holds a step's exact value, where every step so far is certainly defined.
pub trait Rung: Operand + Outcome {
    fn argument(x: f64) -> Step<Self>;
    fn integer(n: Integer) -> Step<Self>;
    fn literal(literal: &Literal) -> Step<Self>;
    /// The rounding test. It also fails while a later rung may yet find the sign of a zero.
    fn to_f64(self, mode: Round) -> Step<f64>;

    scs::__catalogue!(signature);

    fn sin(self) -> Step<Self>;
    fn cos(self) -> Step<Self>;
    fn tan(self) -> Step<Self>;
    fn atan2(self, other: Self) -> Step<Self>;
    fn sqrt(self) -> Step<Self>;
    fn square(self) -> Step<Self>;
    fn hypot(self, other: Self) -> Step<Self>;
    fn powi(self, exponent: Integer) -> Step<Self>;
    /// As for `f64`, a negative base takes a whole exponent, and `0^0` is 1.
    fn powf(self, exponent: Self) -> Step<Self>;

    fn abs(self) -> Step<Self>;
    fn signum(self) -> Step<Self>;
    fn min(self, other: Self) -> Step<Self>;
    fn max(self, other: Self) -> Step<Self>;
    fn floor(self) -> Step<Self>;
    fn ceil(self) -> Step<Self>;
    fn trunc(self) -> Step<Self>;
    fn round(self) -> Step<Self>;
    fn round_ties_even(self) -> Step<Self>;

    fn recip(self) -> Step<Self> {
        Self::div(Self::integer(1)?, self)
    }

    fn mul_add(self, factor: Self, addend: Self) -> Step<Self> {
        Self::add(Self::mul(self, factor)?, addend)
    }

    fn log(self, base: Self) -> Step<Self> {
        Self::div(self.ln()?, base.ln()?)
    }
}

/// `a % b`, on any rung.
pub(super) fn remainder<R: Rung>(a: R, b: R) -> Step<R> {
    R::sub(a, R::mul(R::div(a, b)?.trunc()?, b)?)
}
