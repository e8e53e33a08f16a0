//! How an `Scs` rounds a formula: approximate, test the rounding, and on doubt climb a ladder of precisions.

use super::evaluate::{BallFormula, Doubt, Evaluation, Rounded};
use super::methods::{Cos, Sin};
use crate::Scs;
use crate::arith::reread_rounded;
use crate::ball::kernels::precision::{
    DOUBLED, MEDIUM_CAPACITY, MOST_WORKING_DIGITS, Precision, SMALL_CAPACITY, Shared, TABLE_DIGITS,
    TIGHT, WIDEST, Working, digits_for,
};
use crate::ball::{Ball, ScalarBall};
use crate::round::Side;
use crate::round::guard::Goal;
use scs_macros::inline_closures;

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

#[inline_closures]
impl<F: BallFormula, const N: usize, const M: u32, const K: usize> Evaluation<'_, F, Scs<N, M>, K> {
    #[inline(always)]
    pub(super) fn climb_from<const LEVEL: u8>(
        &self,
        doubt: &Doubt<'_, Scs<N, M>>,
        goal: Goal,
    ) -> Rounded<Scs<N, M>> {
        at_level!(LEVEL, self.start(doubt, goal))
    }

    #[inline(always)]
    pub(super) fn try_at<const LEVEL: u8>(&self, goal: Goal) -> Option<Rounded<Scs<N, M>>> {
        at_level!(LEVEL, self.once(goal))
    }

    #[inline(always)]
    fn ball<P: Precision>(&self) -> Ball<P> {
        self.formula.approximate(|position| Ball::from_scs(self.arguments[position]))
    }

    #[inline(always)]
    fn once<P: Precision>(&self, goal: Goal) -> Option<Rounded<Scs<N, M>>> {
        self.ball::<P>().round_quickly(goal)
    }

    #[inline(always)]
    fn start<P: Precision>(&self, doubt: &Doubt<'_, Scs<N, M>>, goal: Goal) -> Rounded<Scs<N, M>> {
        self.conclude(&self.ball::<P>(), doubt, goal)
    }

    /// Rounds `ball`, which the formula gave, or goes on from it.
    #[inline(always)]
    fn conclude<P: Precision>(
        &self,
        ball: &Ball<P>,
        doubt: &Doubt<'_, Scs<N, M>>,
        goal: Goal,
    ) -> Rounded<Scs<N, M>> {
        ball.round_quickly(goal).unwrap_or_else(|| reread_rounded(&self.resolve(ball, doubt, goal)))
    }

    #[cold]
    #[inline(never)]
    fn resolve<P: Precision>(
        &self,
        ball: &Ball<P>,
        doubt: &Doubt<'_, Scs<N, M>>,
        goal: Goal,
    ) -> Rounded<Scs<N, M>> {
        let decided = ball.round_ends(goal).or_else(|| (doubt.exact)(&ball.nearest(), goal.mode()));
        decided.unwrap_or_else(|| at_level!(WIDEST, self.finish(doubt.side, goal)))
    }

    fn finish<P: Precision>(&self, side: Side, goal: Goal) -> Rounded<Scs<N, M>> {
        let ball = self.ball::<P>();
        ball.round_ends(goal).unwrap_or_else(|| ball.round_anyway(side, goal.mode()))
    }
}

impl<const N: usize, const M: u32> Evaluation<'_, Sin, Scs<N, M>, 1> {
    /// Rounds the sine and the cosine from one evaluation.
    #[inline(always)]
    pub(super) fn evaluate_with_cosine(&self, goal: Goal) -> [Rounded<Scs<N, M>>; 2] {
        at_level!(TIGHT, self.both(goal))
    }

    fn both<P: Precision>(&self, goal: Goal) -> [Rounded<Scs<N, M>>; 2] {
        let [sin, cos] = Ball::<P>::from_scs(self.arguments[0]).sin_cos();
        let doubt = &Doubt::IRRATIONAL;
        [self.conclude(&sin, doubt, goal), Cos.at(self.arguments).conclude(&cos, doubt, goal)]
    }
}
