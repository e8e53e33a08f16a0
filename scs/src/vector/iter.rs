//! Iterating over a vector, and collecting one.

use super::ScsVec;
use super::block::BLOCK;
use crate::Scs;
use core::iter::FusedIterator;
use core::ops::Range;

/// The values of a [`ScsVec`], by value.
#[derive(Clone, Debug)]
pub struct Iter<'a, const N: usize, const M: u32> {
    vector: &'a ScsVec<N, M>,
    positions: Range<usize>,
}

impl<'a, const N: usize, const M: u32> Iter<'a, N, M> {
    pub(super) fn new(vector: &'a ScsVec<N, M>) -> Self {
        Self { vector, positions: 0..vector.len }
    }
}

impl<const N: usize, const M: u32> Iterator for Iter<'_, N, M> {
    type Item = Scs<N, M>;

    #[inline]
    fn next(&mut self) -> Option<Scs<N, M>> {
        self.vector.get(self.positions.next()?)
    }

    fn nth(&mut self, skipped: usize) -> Option<Scs<N, M>> {
        self.vector.get(self.positions.nth(skipped)?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<const N: usize, const M: u32> DoubleEndedIterator for Iter<'_, N, M> {
    #[inline]
    fn next_back(&mut self) -> Option<Scs<N, M>> {
        self.vector.get(self.positions.next_back()?)
    }
}

impl<const N: usize, const M: u32> ExactSizeIterator for Iter<'_, N, M> {}
impl<const N: usize, const M: u32> FusedIterator for Iter<'_, N, M> {}

impl<'a, const N: usize, const M: u32> IntoIterator for &'a ScsVec<N, M> {
    type Item = Scs<N, M>;
    type IntoIter = Iter<'a, N, M>;

    fn into_iter(self) -> Iter<'a, N, M> {
        self.iter()
    }
}

impl<const N: usize, const M: u32> Extend<Scs<N, M>> for ScsVec<N, M> {
    fn extend<I: IntoIterator<Item = Scs<N, M>>>(&mut self, values: I) {
        let values = values.into_iter();
        self.blocks.reserve(values.size_hint().0.div_ceil(BLOCK));
        values.for_each(|value| self.push(value));
    }
}

impl<const N: usize, const M: u32> FromIterator<Scs<N, M>> for ScsVec<N, M> {
    fn from_iter<I: IntoIterator<Item = Scs<N, M>>>(values: I) -> Self {
        let mut vector = Self::new();
        vector.extend(values);
        vector
    }
}
