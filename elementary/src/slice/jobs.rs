//! What is done to each register of arguments.

use crate::Round;
use crate::fast::approximation::{Rounded, Rounding};
use crate::fast::arithmetic::Real;
use crate::fast::circular::usual_sincos;
use crate::fast::formula::FastPhase;

/// Gives `R` results from `K` arguments.
pub(super) trait Job<const K: usize, const R: usize> {
    /// `None` if no lane is usual.
    fn apply<T: Real>(&self, arguments: [T; K]) -> Option<[Rounded<T>; R]>;
}

/// A formula, and how to round it.
pub(super) struct One<F, M>(pub(super) F, pub(super) M);

impl<const K: usize, F: FastPhase<K>, M: Rounding> Job<K, 1> for One<F, M> {
    #[inline(always)]
    fn apply<T: Real>(&self, arguments: [T; K]) -> Option<[Rounded<T>; 1]> {
        Some([F::usual(arguments)?.round(self.1)])
    }
}

pub(super) struct SineAndCosine<M>(pub(super) M);

impl<M: Rounding> Job<1, 2> for SineAndCosine<M> {
    #[inline(always)]
    fn apply<T: Real>(&self, [x]: [T; 1]) -> Option<[Rounded<T>; 2]> {
        let [sin, cos] = usual_sincos(x)?;
        Some([sin.round(self.0), cos.round(self.0)])
    }
}

/// A formula, rounded down and up.
pub(super) struct DownAndUp<F>(pub(super) F);

impl<const K: usize, F: FastPhase<K>> Job<K, 2> for DownAndUp<F> {
    #[inline(always)]
    fn apply<T: Real>(&self, arguments: [T; K]) -> Option<[Rounded<T>; 2]> {
        let guess = F::usual(arguments)?;
        Some([guess.round(Round::Down), guess.round(Round::Up)])
    }
}
