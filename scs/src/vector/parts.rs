//! Access to a vector's values and ranges, as matrices need for their rows.

use super::ScsVec;
use crate::Scs;
use crate::lanes::block::{BLOCK, Block};
use core::ops::Range;

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// The vector of `value(position)` for each position below `len`.
    #[inline]
    pub fn from_fn(len: usize, mut value: impl FnMut(usize) -> Scs<N, M>) -> Self {
        let mut blocks = alloc::vec![Block::splat(Scs::ONE); len.div_ceil(BLOCK)];
        (0..len)
            .for_each(|position| blocks[position / BLOCK].set(position % BLOCK, value(position)));
        Self { blocks, len, ..Self::new() }
    }

    pub(crate) fn swap(&mut self, first: usize, second: usize) {
        let (a, b) = (self.at(first), self.at(second));
        self.set(first, b);
        self.set(second, a);
    }

    /// A copy of some values.
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        if !range.start.is_multiple_of(BLOCK) {
            return Self::from_fn(range.len(), |k| self.at(range.start + k));
        }
        let blocks = self.blocks[range.start / BLOCK..range.end.div_ceil(BLOCK)].to_vec();
        Self { blocks, len: range.len(), ..Self::new() }
    }

    /// Replaces the values from `start` on by all of `values`.
    pub(crate) fn overwrite(&mut self, start: usize, values: &Self) {
        let whole = if start.is_multiple_of(BLOCK) { values.len / BLOCK } else { 0 };
        self.blocks[start / BLOCK..][..whole].copy_from_slice(&values.blocks[..whole]);
        (whole * BLOCK..values.len).for_each(|k| self.set(start + k, values.at(k)));
    }
}
