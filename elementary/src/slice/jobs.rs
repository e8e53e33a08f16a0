//! What is done to each register of arguments.

use crate::Round;
use crate::fast::approximation::{Rounded, Rounding};
use crate::fast::arithmetic::Real;
use crate::fast::circular::usual_sincos;
use crate::fast::formula::FastPhase;
use crate::fast::native::Native;

/// Gives `R` results from `K` arguments.
pub(super) trait Job<const K: usize, const R: usize> {
    /// `None` if no lane is usual.
    fn apply<T: Real, F: Native>(&self, arguments: [T; K]) -> Option<[Rounded<T>; R]>;
}

/// A formula, and how to round it.
pub(super) struct One<P, M>(pub(super) P, pub(super) M);

impl<const K: usize, P: FastPhase<K>, M: Rounding> Job<K, 1> for One<P, M> {
    #[inline(always)]
    fn apply<T: Real, F: Native>(&self, arguments: [T; K]) -> Option<[Rounded<T>; 1]> {
        Some([F::round_guess(P::usual(arguments)?, self.1)])
    }
}

pub(super) struct SineAndCosine<M>(pub(super) M);

impl<M: Rounding> Job<1, 2> for SineAndCosine<M> {
    #[inline(always)]
    fn apply<T: Real, F: Native>(&self, [x]: [T; 1]) -> Option<[Rounded<T>; 2]> {
        let [sin, cos] = usual_sincos(x)?;
        Some([F::round_guess(sin, self.0), F::round_guess(cos, self.0)])
    }
}

/// A formula, rounded down and up.
pub(super) struct DownAndUp<P>(pub(super) P);

impl<const K: usize, P: FastPhase<K>> Job<K, 2> for DownAndUp<P> {
    #[inline(always)]
    fn apply<T: Real, F: Native>(&self, arguments: [T; K]) -> Option<[Rounded<T>; 2]> {
        let guess = P::usual(arguments)?;
        Some([F::round_guess(guess, Round::Down), F::round_guess(guess, Round::Up)])
    }
}

/// For a basic operation, which has no fast phase.
pub(super) struct Declined;

impl<const K: usize, const R: usize> Job<K, R> for Declined {
    #[inline(always)]
    fn apply<T: Real, F: Native>(&self, _: [T; K]) -> Option<[Rounded<T>; R]> {
        None
    }
}
