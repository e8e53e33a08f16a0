//! A borrowed block of a matrix, perhaps transposed or negated.

use super::ScsMatrix;
use crate::lanes::block::{BLOCK, Block};
use crate::number::Head;
use crate::{Scs, ScsVec};
use alloc::borrow::Cow;
use alloc::vec::Vec;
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

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// As a matrix of one column.
    pub(super) fn view(&self) -> View<'_, N, M> {
        View::new(core::slice::from_ref(self), self.len()).transposed()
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

    /// Whether each stored row's part starts at a block.
    #[inline(always)]
    pub(super) fn is_aligned(&self) -> bool {
        self.start.is_multiple_of(BLOCK)
    }

    /// A stored row's blocks, from the one in which the view starts.
    #[inline(always)]
    pub(super) fn stored_blocks(&self, number: usize) -> &'a [Block<N, M>] {
        &self.stored[number].blocks[self.start / BLOCK..]
    }

    /// Without any negation.
    pub(super) fn unsigned(self) -> Self {
        Self { sign: 0, ..self }
    }

    /// Whether the entries are the same, down to the signs of zeros.
    pub(super) fn has_the_bits_of(&self, other: Self) -> bool {
        let (rows, columns) = self.shape();
        // In bands, since one view may run across the stored rows.
        let is_same_band = |first: usize| {
            let difference = |i, j| {
                let (a, b) = (self.get(i, j), other.get(i, j));
                (0..N).fold(a.head.0 ^ b.head.0, |bits, k| bits | a.digits[k] ^ b.digits[k])
            };
            (0..columns).all(|j| {
                (first..rows.min(first + BLOCK)).fold(0, |bits, i| bits | difference(i, j)) == 0
            })
        };
        self.shape() == other.shape() && (0..rows).step_by(BLOCK).all(is_same_band)
    }

    pub(super) fn is_negated(&self) -> bool {
        self.sign != 0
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
        if self.layout == Layout::Rows && self.sign == 0 && self.is_aligned() {
            return Cow::Borrowed(self.stored_blocks(row));
        }
        Cow::Owned(self.row(row).into_owned().blocks)
    }

    /// Copies of up to eight rows. In a transposed view, copying them together reads each cache line only once.
    pub(super) fn band(&self, first: usize) -> Vec<ScsVec<N, M>> {
        let (height, width) = self.shape();
        let rows = first..height.min(first + BLOCK);
        if self.layout == Layout::Rows {
            return rows.map(|i| self.row(i).into_owned()).collect();
        }
        let mut band = Vec::from_iter(rows.map(|_| ScsVec::zeros(width)));
        for (j, stored) in self.stored.iter().enumerate() {
            for (place, row) in (self.start + first..).zip(&mut band) {
                row.set(j, self.signed(stored.at(place)));
            }
        }
        band
    }
}

/// Two different rows.
pub(super) fn pair<const N: usize, const M: u32>(
    rows: &mut [ScsVec<N, M>],
    i: usize,
    j: usize,
) -> [&mut ScsVec<N, M>; 2] {
    rows.get_disjoint_mut([i, j]).expect("the rows differ")
}
