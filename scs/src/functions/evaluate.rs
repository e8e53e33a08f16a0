//! The one loop that all functions share: approximate, test the rounding, and on doubt climb a ladder
//! of precisions.

use crate::ball::Ball;
use crate::ball::kernels::precision::{
    DOUBLED, MEDIUM_CAPACITY, MOST_WORKING_DIGITS, Precision, SMALL_CAPACITY, WIDEST, Working,
    digits_for,
};
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

pub(super) type Rounded<const N: usize, const M: u32> = (Scs<N, M>, Ordering);

/// A function at normal arguments, at any precision.
pub(super) trait Formula {
    fn approximate<P: Precision>(&self) -> Ball<P>;
}

/// What decides a result that lies on a rounding boundary, or too near one for any precision.
pub(super) struct Doubt<'a, const N: usize, const M: u32> {
    /// Given the nearest value, the rounded result if it has few enough bits to be a boundary.
    pub(super) exact: &'a dyn Fn(Scs<N, M>, Round) -> Option<Rounded<N, M>>,
    pub(super) side: Side,
}

impl<const N: usize, const M: u32> Doubt<'_, N, M> {
    /// For a function that is irrational at all these arguments, and not known to come very near a boundary.
    pub(super) const UNKNOWN: Self = Self::beside(Side::Above);

    pub(super) const fn beside(side: Side) -> Self {
        Self { exact: &|_, _| None, side }
    }
}

/// Calls a function of a precision, with the least of the given capacities that holds the level.
macro_rules! at_level {
    ($LEVEL:ident in [$($capacity:tt),*] or $most:ident: $call:ident $generics:tt $arguments:tt) => {
        $(if const { digits_for(N, M, $LEVEL) <= $capacity } {
            at_level!(@call $LEVEL, $capacity, $call $generics $arguments)
        } else)* {
            at_level!(@call $LEVEL, $most, $call $generics $arguments)
        }
    };
    (@call $LEVEL:ident, $capacity:tt, $call:ident [$($generic:tt),*] $arguments:tt) => {
        $call::<N, M, Working<N, M, $LEVEL, $capacity>, $($generic),*> $arguments
    };
}

/// Starts at the precision `LEVEL`.
#[inline(always)]
pub(super) fn evaluate<const N: usize, const M: u32, const LEVEL: u8>(
    formula: &impl Formula,
    doubt: &Doubt<'_, N, M>,
    goal: Goal,
) -> Rounded<N, M> {
    at_level!(LEVEL in [N, 8] or MEDIUM_CAPACITY: first_attempt[_](formula, doubt, goal))
}

#[inline(always)]
fn first_attempt<const N: usize, const M: u32, P: Precision, F: Formula>(
    formula: &F,
    doubt: &Doubt<'_, N, M>,
    goal: Goal,
) -> Rounded<N, M> {
    conclude(&formula.approximate::<P>(), formula, doubt, goal)
}

/// The ladder's middle rung, for a function whose first attempt may have cancelled.
#[cold]
#[inline(never)]
pub(super) fn evaluate_doubled<const N: usize, const M: u32>(
    formula: &impl Formula,
    doubt: &Doubt<'_, N, M>,
    goal: Goal,
) -> Rounded<N, M> {
    at_level!(DOUBLED in [SMALL_CAPACITY, MEDIUM_CAPACITY] or MOST_WORKING_DIGITS: first_attempt[_](formula, doubt, goal))
}

/// One attempt at the precision `LEVEL`, which declines in any doubt.
#[inline(always)]
pub(super) fn attempt<const N: usize, const M: u32, const LEVEL: u8>(
    formula: &impl Formula,
    goal: Goal,
) -> Option<Rounded<N, M>> {
    #[inline(always)]
    fn once<const N: usize, const M: u32, P: Precision, F: Formula>(
        formula: &F,
        goal: Goal,
    ) -> Option<Rounded<N, M>> {
        formula.approximate::<P>().round_quickly(goal)
    }
    at_level!(LEVEL in [N, 8] or MEDIUM_CAPACITY: once[_](formula, goal))
}

/// Rounds `ball`, which `formula` gave, or goes on from it.
#[inline(always)]
pub(super) fn conclude<const N: usize, const M: u32, P: Precision>(
    ball: &Ball<P>,
    formula: &impl Formula,
    doubt: &Doubt<'_, N, M>,
    goal: Goal,
) -> Rounded<N, M> {
    ball.round_quickly(goal)
        .unwrap_or_else(|| crate::arith::returned(&resolve(ball, formula, doubt, goal)))
}

#[cold]
#[inline(never)]
fn resolve<const N: usize, const M: u32, P: Precision>(
    ball: &Ball<P>,
    formula: &impl Formula,
    doubt: &Doubt<'_, N, M>,
    goal: Goal,
) -> Rounded<N, M> {
    let decided = ball.round_ends(goal).or_else(|| (doubt.exact)(ball.nearest(), goal.mode()));
    decided.unwrap_or_else(
        || at_level!(WIDEST in [SMALL_CAPACITY, MEDIUM_CAPACITY] or MOST_WORKING_DIGITS: last_attempt[_](formula, doubt.side, goal)),
    )
}

fn last_attempt<const N: usize, const M: u32, P: Precision, F: Formula>(
    formula: &F,
    side: Side,
    goal: Goal,
) -> Rounded<N, M> {
    let ball = formula.approximate::<P>();
    ball.round_ends(goal).unwrap_or_else(|| ball.round_anyway(side, goal.mode()))
}

/// Rounds the sine and the cosine from one evaluation.
#[inline(always)]
pub(super) fn evaluate_sin_cos<const N: usize, const M: u32, const LEVEL: u8>(
    x: &Scs<N, M>,
    sin: &impl Formula,
    cos: &impl Formula,
    goal: Goal,
) -> [Rounded<N, M>; 2] {
    fn both<const N: usize, const M: u32, P: Precision, S: Formula, C: Formula>(
        x: &Scs<N, M>,
        sin: &S,
        cos: &C,
        goal: Goal,
    ) -> [Rounded<N, M>; 2] {
        let [first, second] = Ball::<P>::from_scs(x).sin_cos();
        [
            conclude(&first, sin, &Doubt::UNKNOWN, goal),
            conclude(&second, cos, &Doubt::UNKNOWN, goal),
        ]
    }
    at_level!(LEVEL in [N, 8] or MEDIUM_CAPACITY: both[_, _](x, sin, cos, goal))
}
