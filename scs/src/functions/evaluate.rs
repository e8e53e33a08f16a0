//! A formula with its arguments, and what decides its result where no precision can.

use super::facts::Function;
use super::value::FloatValue;
use crate::Round;
use crate::ball::ScalarBall;
use crate::ball::kernels::precision::{DOUBLED, ROOMY, TIGHT};
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;

pub(crate) type Rounded<T> = (T, Ordering);

/// A function of normal values, on any kind of scalar ball.
pub(crate) trait BallFormula: Function {
    /// It asks for each argument by its position.
    fn approximate<B: ScalarBall>(self, argument: impl Fn(usize) -> B) -> B;

    #[inline(always)]
    fn at<T, const K: usize>(self, arguments: [&T; K]) -> Evaluation<'_, Self, T, K> {
        Evaluation { formula: self, arguments }
    }
}

/// A formula, with its arguments.
pub(crate) struct Evaluation<'a, F, T, const K: usize> {
    pub(crate) formula: F,
    pub(crate) arguments: [&'a T; K],
}

/// Given the nearest value, the rounded result if it has few enough bits to be a boundary.
type ExactResult<'a, T> = &'a dyn Fn(&T, Round) -> Option<Rounded<T>>;

/// An expression that may be a rounding boundary, and that a result nears without limit. The arguments are `x` and `y`.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "dynamic"), allow(dead_code, reason = "an `Scs` needs only the side"))]
pub(crate) enum Asymptote {
    None,
    One,
    /// `1/x`.
    Reciprocal,
    /// `1/x`, for an `x` below 1.
    Pole,
    /// `x/y`.
    Quotient,
    /// `x·y`.
    #[cfg(feature = "complex")]
    Product,
    /// `x` to this power.
    Power(i32),
    /// The logarithm of `x` to this base.
    Logarithm(u8),
}

/// What decides a result that lies on a rounding boundary, or too near one for any precision.
pub(crate) struct Doubt<'a, T> {
    pub(crate) exact: ExactResult<'a, T>,
    /// Where the result's magnitude lies against the asymptote's.
    ///
    /// An `ScsDyn` checks that a boundary is the asymptote. An `Scs` takes this side of any boundary that its widest ball
    /// still holds, which no other known argument brings about.
    pub(crate) side: Side,
    #[cfg_attr(not(feature = "dynamic"), allow(dead_code, reason = "as for the type"))]
    pub(crate) asymptote: Asymptote,
}

impl<'a, T: 'a> Doubt<'a, T> {
    /// For a function that is irrational at all these arguments, and has no asymptote.
    pub(super) const IRRATIONAL: Self = Self::beside(Side::Above, Asymptote::None);

    pub(super) const fn beside(side: Side, asymptote: Asymptote) -> Self {
        Self { exact: &|_, _| None, side, asymptote }
    }

    pub(super) const fn exact(exact: ExactResult<'a, T>) -> Self {
        Self { exact, ..Self::IRRATIONAL }
    }
}

impl<F: BallFormula, T: FloatValue, const K: usize> Evaluation<'_, F, T, K> {
    /// Starts at the precision `LEVEL`.
    #[inline(always)]
    pub(super) fn evaluate<const LEVEL: u8>(&self, doubt: &Doubt<'_, T>, goal: Goal) -> Rounded<T> {
        T::evaluate::<F, K, LEVEL>(self, doubt, goal)
    }

    /// For a function that loses few bits, and is irrational at these arguments.
    #[inline(always)]
    pub(super) fn evaluate_irrational(&self, goal: Goal) -> Rounded<T> {
        self.evaluate::<TIGHT>(&Doubt::IRRATIONAL, goal)
    }

    /// For a function whose first attempt may cancel all its bits.
    #[inline(always)]
    pub(super) fn evaluate_cancelling(&self, goal: Goal) -> Rounded<T> {
        T::attempt::<F, K, ROOMY>(self, goal).unwrap_or_else(|| self.evaluate_doubled(goal))
    }

    /// From the ladder's middle rung.
    #[cold]
    #[inline(never)]
    pub(super) fn evaluate_doubled(&self, goal: Goal) -> Rounded<T> {
        self.evaluate::<DOUBLED>(&Doubt::IRRATIONAL, goal)
    }
}
