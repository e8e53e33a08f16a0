//! `Default`, `Sum` and `Product`.

use crate::Scs;
use core::iter::{Product, Sum};

impl<const N: usize, const M: u32> Default for Scs<N, M> {
    fn default() -> Self {
        Self::ZERO
    }
}

/// Rounds after each term, and starts from −0, as `f64` does.
impl<const N: usize, const M: u32> Sum for Scs<N, M> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::NEG_ZERO, Self::quick_add)
    }
}

impl<'a, const N: usize, const M: u32> Sum<&'a Self> for Scs<N, M> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.copied().sum()
    }
}

/// Rounds after each factor.
impl<const N: usize, const M: u32> Product for Scs<N, M> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor)
    }
}

impl<'a, const N: usize, const M: u32> Product<&'a Self> for Scs<N, M> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.copied().product()
    }
}
