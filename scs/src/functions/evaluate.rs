//! The one loop that all functions share: approximate, test the rounding, and on doubt climb a ladder
//! of precisions.

use super::methods::{Cos, Sin};
use crate::arith::reread_rounded;
use crate::ball::Ball;
use crate::ball::kernels::precision::{
    DOUBLED, MEDIUM_CAPACITY, MOST_WORKING_DIGITS, Precision, ROOMY, SMALL_CAPACITY, Shared,
    TABLE_DIGITS, TIGHT, WIDEST, Working, digits_for,
};
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

pub(super) type Rounded<const N: usize, const M: u32> = (Scs<N, M>, Ordering);

/// A function of `K` normal values, at any precision.
pub(super) trait BallFormula<const K: usize>: Copy {
    fn approximate<P: Precision, const N: usize, const M: u32>(
        self,
        arguments: &[Scs<N, M>; K],
    ) -> Ball<P>;

    #[inline(always)]
    fn at<const N: usize, const M: u32>(
        self,
        arguments: [Scs<N, M>; K],
    ) -> Evaluation<Self, N, M, K> {
        Evaluation { formula: self, arguments }
    }
}

/// A formula, with its arguments.
pub(super) struct Evaluation<F, const N: usize, const M: u32, const K: usize> {
    formula: F,
    arguments: [Scs<N, M>; K],
}

/// Given the nearest value, the rounded result if it has few enough bits to be a boundary.
type ExactResult<'a, const N: usize, const M: u32> =
    &'a dyn Fn(Scs<N, M>, Round) -> Option<Rounded<N, M>>;

/// What decides a result that lies on a rounding boundary, or too near one for any precision.
pub(super) struct Doubt<'a, const N: usize, const M: u32> {
    pub(super) exact: ExactResult<'a, N, M>,
    /// Where the result's magnitude lies, against a boundary that the widest ball still holds.
    pub(super) side: Side,
}

impl<'a, const N: usize, const M: u32> Doubt<'a, N, M> {
    /// For a function that is irrational at all these arguments. If even the widest ball held a boundary, which no known
    /// argument brings about, the result would be taken to lie above it.
    pub(super) const ASSUME_ABOVE: Self = Self::beside(Side::Above);

    pub(super) const fn beside(side: Side) -> Self {
        Self { exact: &|_, _| None, side }
    }

    pub(super) const fn exact(exact: ExactResult<'a, N, M>) -> Self {
        Self { exact, ..Self::ASSUME_ABOVE }
    }
}

/// Calls a method that is generic over the precision, with the least array that holds the level's digits.
/// A closure cannot be generic.
macro_rules! at_level {
    ($LEVEL:ident, $receiver:ident.$method:ident $arguments:tt) => {
        if const { $LEVEL >= DOUBLED && digits_for(N, M, $LEVEL) <= TABLE_DIGITS } {
            $receiver.$method::<Shared<TABLE_DIGITS>> $arguments
        } else if const { $LEVEL >= DOUBLED && digits_for(N, M, $LEVEL) <= SMALL_CAPACITY } {
            $receiver.$method::<Shared<SMALL_CAPACITY>> $arguments
        } else {
            at_level!($LEVEL in N, 8, SMALL_CAPACITY, MEDIUM_CAPACITY; $receiver.$method $arguments)
        }
    };
    ($LEVEL:ident in $($capacity:tt),*; $receiver:ident.$method:ident $arguments:tt) => {
        $(if const { digits_for(N, M, $LEVEL) <= $capacity } {
            $receiver.$method::<Working<N, M, $LEVEL, $capacity>> $arguments
        } else)* {
            $receiver.$method::<Working<N, M, $LEVEL, MOST_WORKING_DIGITS>> $arguments
        }
    };
}

impl<F: BallFormula<K>, const N: usize, const M: u32, const K: usize> Evaluation<F, N, M, K> {
    /// Starts at the precision `LEVEL`.
    #[inline(always)]
    pub(super) fn evaluate<const LEVEL: u8>(
        &self,
        doubt: &Doubt<'_, N, M>,
        goal: Goal,
    ) -> Rounded<N, M> {
        at_level!(LEVEL, self.start(doubt, goal))
    }

    /// For a function that loses few bits, and is irrational at these arguments.
    #[inline(always)]
    pub(super) fn evaluate_irrational(&self, goal: Goal) -> Rounded<N, M> {
        self.evaluate::<TIGHT>(&Doubt::ASSUME_ABOVE, goal)
    }

    /// One attempt at the precision `LEVEL`, which declines in any doubt.
    #[inline(always)]
    pub(super) fn attempt<const LEVEL: u8>(&self, goal: Goal) -> Option<Rounded<N, M>> {
        at_level!(LEVEL, self.once(goal))
    }

    /// For a function whose first attempt may cancel all its bits.
    #[inline(always)]
    pub(super) fn evaluate_cancelling(&self, goal: Goal) -> Rounded<N, M> {
        self.attempt::<ROOMY>(goal).unwrap_or_else(|| self.evaluate_doubled(goal))
    }

    /// From the ladder's middle rung.
    #[cold]
    #[inline(never)]
    pub(super) fn evaluate_doubled(&self, goal: Goal) -> Rounded<N, M> {
        self.evaluate::<DOUBLED>(&Doubt::ASSUME_ABOVE, goal)
    }

    #[inline(always)]
    fn once<P: Precision>(&self, goal: Goal) -> Option<Rounded<N, M>> {
        self.formula.approximate::<P, N, M>(&self.arguments).round_quickly(goal)
    }

    #[inline(always)]
    fn start<P: Precision>(&self, doubt: &Doubt<'_, N, M>, goal: Goal) -> Rounded<N, M> {
        self.conclude(&self.formula.approximate::<P, N, M>(&self.arguments), doubt, goal)
    }

    /// Rounds `ball`, which the formula gave, or goes on from it.
    #[inline(always)]
    fn conclude<P: Precision>(
        &self,
        ball: &Ball<P>,
        doubt: &Doubt<'_, N, M>,
        goal: Goal,
    ) -> Rounded<N, M> {
        ball.round_quickly(goal).unwrap_or_else(|| reread_rounded(&self.resolve(ball, doubt, goal)))
    }

    #[cold]
    #[inline(never)]
    fn resolve<P: Precision>(
        &self,
        ball: &Ball<P>,
        doubt: &Doubt<'_, N, M>,
        goal: Goal,
    ) -> Rounded<N, M> {
        let decided = ball.round_ends(goal).or_else(|| (doubt.exact)(ball.nearest(), goal.mode()));
        decided.unwrap_or_else(|| at_level!(WIDEST, self.finish(doubt.side, goal)))
    }

    fn finish<P: Precision>(&self, side: Side, goal: Goal) -> Rounded<N, M> {
        let ball = self.formula.approximate::<P, N, M>(&self.arguments);
        ball.round_ends(goal).unwrap_or_else(|| ball.round_anyway(side, goal.mode()))
    }
}

impl<const N: usize, const M: u32> Evaluation<Sin, N, M, 1> {
    /// Rounds the sine and the cosine from one evaluation.
    #[inline(always)]
    pub(super) fn evaluate_with_cosine(&self, goal: Goal) -> [Rounded<N, M>; 2] {
        at_level!(TIGHT, self.both(goal))
    }

    fn both<P: Precision>(&self, goal: Goal) -> [Rounded<N, M>; 2] {
        let [sin, cos] = Ball::<P>::from_scs(&self.arguments[0]).sin_cos();
        let doubt = &Doubt::ASSUME_ABOVE;
        [self.conclude(&sin, doubt, goal), Cos.at(self.arguments).conclude(&cos, doubt, goal)]
    }
}
