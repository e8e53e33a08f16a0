//! One value from each of 16 neighbouring lines, stored as a strip of heads and a strip for each digit.

use crate::Scs;
use crate::lanes::block::BLOCK;
use crate::matrix::view::{Layout, View};
use crate::number::Head;
use crate::simd::pairs::{STRIP, Strip};
use crate::simd::{Backend, Lanes, Task};
use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;
use scs_macros::inline_closures;

#[derive(Clone, Copy)]
pub(super) struct Group<const N: usize> {
    pub(super) heads: Strip<u64>,
    pub(super) digits: [Strip<u64>; N],
}

impl<const N: usize> Group<N> {
    pub(super) const ZEROS: Self = Self {
        heads: Strip([Head::new(false, Head::ZERO_INDEX).0; STRIP]),
        digits: [Strip([0; STRIP]); N],
    };

    /// On the heap, since a long format's would fill a stack.
    pub(super) fn several(count: usize) -> Vec<Self> {
        alloc::vec![Self::ZEROS; count]
    }

    #[inline(always)]
    pub(super) fn index(&self, lane: usize) -> i64 {
        i64::from(self.heads.0[lane] as u32) - i64::from(Head::BIAS)
    }

    /// All ones if the value is negative.
    #[inline(always)]
    pub(super) fn sign(&self, lane: usize) -> i64 {
        self.heads.0[lane] as i64 >> 63
    }

    /// As [`Block::words`](crate::lanes::block::Block::words).
    #[inline(always)]
    pub(super) fn words(&mut self, position: usize) -> &mut [u64; STRIP] {
        if position == 0 { &mut self.heads.0 } else { &mut self.digits[position - 1].0 }
    }

    #[inline(always)]
    fn set<const M: u32>(&mut self, lane: usize, value: Scs<N, M>) {
        self.heads.0[lane] = value.head.0;
        for j in 0..N {
            self.digits[j].0[lane] = value.digits[j];
        }
    }
}

impl<const N: usize, const M: u32> View<'_, N, M> {
    /// Fills a group for each of these columns, from the rows that start at `first_row`. What lies outside the view is
    /// zero. Values have their stored signs, even if the view is negated.
    pub(super) fn gather(
        &self,
        backend: Backend,
        first_row: usize,
        columns: Range<usize>,
        groups: &mut [Group<N>],
    ) {
        let view = self.block(first_row..self.shape().0.min(first_row + STRIP), columns);
        let (groups, beyond) = groups.split_at_mut(view.shape().1);
        beyond.fill(Group::ZEROS);
        backend.run::<52, _>(Gathering { view: &view, groups });
        for lane in view.shape().0..STRIP {
            groups.iter_mut().for_each(|group| group.set(lane, Scs::<N, M>::ZERO));
        }
    }
}

struct Gathering<'a, const N: usize, const M: u32> {
    view: &'a View<'a, N, M>,
    groups: &'a mut [Group<N>],
}

impl<const N: usize, const M: u32> Task for Gathering<'_, N, M> {
    type Output = ();

    #[inline(never)]
    fn run_portable(self) {
        let view = self.view.unsigned();
        for lane in 0..view.shape().0 {
            self.groups
                .iter_mut()
                .enumerate()
                .for_each(|(j, group)| group.set(lane, view.get(lane, j)));
        }
    }

    /// Copies whole blocks, so lanes past the view's rows mean nothing.
    #[inline(always)]
    #[inline_closures]
    fn run_lanes<L: Lanes>(self) {
        let (view, height) = (self.view, self.view.shape().0);
        if !view.is_aligned() {
            return self.run_portable();
        }
        if view.layout == Layout::Columns {
            for (j, group) in self.groups.iter_mut().enumerate() {
                for first in (0..height).step_by(L::WIDTH) {
                    let block = &view.stored_blocks(j)[first / BLOCK];
                    for position in 0..N + 1 {
                        L::load(&block.words(position)[first % BLOCK..])
                            .store(&mut group.words(position)[first..]);
                    }
                }
            }
            return;
        }
        for first in (0..height).step_by(L::WIDTH) {
            let rows: [_; BLOCK] =
                from_fn(|lane| view.stored_blocks((first + lane).min(height - 1)));
            for (number, groups) in self.groups.chunks_mut(BLOCK).enumerate() {
                let blocks: [_; BLOCK] = from_fn(|lane| &rows[lane % L::WIDTH][number]);
                for (k, two) in (0..BLOCK / 2).zip(groups.chunks_mut(2)) {
                    for position in 0..N + 1 {
                        let [a, b] =
                            L::from_pairs(|lane| blocks[lane].words(position).as_chunks().0[k]);
                        b.store(&mut two[two.len() - 1].words(position)[first..]);
                        a.store(&mut two[0].words(position)[first..]);
                    }
                }
            }
        }
    }
}
