//! A borrowed block of a matrix, perhaps transposed or negated.

use super::ScsMatrix;
use crate::lanes::block::{BLOCK, Block};
use crate::number::Head;
use crate::{Scs, ScsVec};
use alloc::borrow::Cow;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// The view's rows are stored rows.
    Rows,
    /// Its columns are.
    Columns,
}

#[derive(Clone, Copy)]
pub(super) struct View<'a, const N: usize, const M: u32> {
    stored: &'a [ScsVec<N, M>],
    /// The part of each stored row that is in view.
    start: usize,
    length: usize,
    pub(super) layout: Layout,
    /// Flips each head's sign bit, or is zero.
    sign: u64,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    pub(super) fn view(&self) -> View<'_, N, M> {
        View::new(&self.rows, self.column_count)
    }
}

impl<'a, const N: usize, const M: u32> View<'a, N, M> {
    pub(super) fn new(rows: &'a [ScsVec<N, M>], column_count: usize) -> Self {
        Self { stored: rows, start: 0, length: column_count, layout: Layout::Rows, sign: 0 }
    }

    /// Turns a row and a column into a stored row and a place in it, or back.
    #[inline(always)]
    fn oriented<T>(&self, first: T, second: T) -> (T, T) {
        if self.layout == Layout::Rows { (first, second) } else { (second, first) }
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        self.oriented(self.stored.len(), self.length)
    }

    pub(super) fn transposed(self) -> Self {
        let layout = if self.layout == Layout::Rows { Layout::Columns } else { Layout::Rows };
        Self { layout, ..self }
    }

    pub(super) fn negated(self) -> Self {
        Self { sign: self.sign ^ Head::SIGN, ..self }
    }

    pub(super) fn block(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let (stored, places) = self.oriented(rows, columns);
        debug_assert!(places.end <= self.length);
        Self {
            stored: &self.stored[stored],
            start: self.start + places.start,
            length: places.len(),
            ..self
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, row: usize, column: usize) -> Scs<N, M> {
        let (stored, place) = self.oriented(row, column);
        self.signed(self.stored[stored].at(self.start + place))
    }

    #[inline(always)]
    fn signed(&self, value: Scs<N, M>) -> Scs<N, M> {
        Scs { head: Head(value.head.0 ^ self.sign), ..value }
    }

    /// Hands over the entries at these positions in the order of storage, with their rows and columns.
    #[inline(always)]
    pub(super) fn visit(
        &self,
        mut positions: Range<usize>,
        mut take: impl FnMut(usize, usize, &Scs<N, M>),
    ) {
        while !positions.is_empty() {
            let (stored, first) = (positions.start / self.length, positions.start % self.length);
            let (vector, count) = (&self.stored[stored], positions.len().min(self.length - first));
            for place in first..first + count {
                let (row, column) = self.oriented(stored, place);
                take(row, column, &self.signed(vector.at(self.start + place)));
            }
            positions.start += count;
        }
    }

    pub(super) fn row(&self, row: usize) -> Cow<'a, ScsVec<N, M>> {
        if self.layout == Layout::Columns || self.sign != 0 {
            return Cow::Owned(ScsVec::from_fn(self.shape().1, |column| self.get(row, column)));
        }
        let stored = &self.stored[row];
        if self.length == stored.len() {
            Cow::Borrowed(stored)
        } else {
            Cow::Owned(stored.part(self.start..self.start + self.length))
        }
    }

    /// A row's blocks, borrowed where they can be.
    pub(super) fn blocks(&self, row: usize) -> Cow<'a, [Block<N, M>]> {
        if self.layout == Layout::Rows && self.sign == 0 && self.start.is_multiple_of(BLOCK) {
            return Cow::Borrowed(&self.stored[row].blocks[self.start / BLOCK..]);
        }
        Cow::Owned(self.row(row).into_owned().blocks)
    }

    pub(super) fn to_matrix(self) -> ScsMatrix<N, M> {
        let (row_count, column_count) = self.shape();
        ScsMatrix::<N, M>::assert_can_hold(row_count, column_count);
        ScsMatrix { rows: (0..row_count).map(|i| self.row(i).into_owned()).collect(), column_count }
    }
}
