//! A fixed run of uncarried columns.

use super::term::{Entry, Term};
use crate::digits::{column_bits, mask};

/// The columns, in multiples of `N`.
const SIZE: usize = 6;
/// Columns above the highest term, which take carries. The top one is never carried out of.
const SPARE: usize = 2;

#[derive(Clone)]
pub(crate) struct Window<const N: usize, const M: u32> {
    /// Positive terms, then negative ones, so that no product is negated. Most significant first.
    sides: [[[u128; N]; SIZE]; 2],
    /// The highest index that fits.
    top: i32,
    highest_skipped: i32,
    uncarried: u32,
}

impl<const N: usize, const M: u32> Window<N, M> {
    /// How many indices fit.
    const SPAN: usize = SIZE * N - SPARE - (2 * N - 2);
    /// How many terms may be added between carries, before a 128-bit column could overflow.
    const CAPACITY: u32 = match 128 - column_bits(N, M) {
        0 | 1 => 1,
        bits @ ..20 => (1 << bits) - 1,
        _ => 1 << 20,
    };

    pub(crate) fn up_to(top: i32) -> Self {
        Self { sides: [[[0; N]; SIZE]; 2], top, highest_skipped: i32::MIN, uncarried: 0 }
    }

    /// Puts `index` a third of the way down. More room lies below, since a skipped term must be far down not to matter.
    pub(crate) fn around(index: i32) -> Self {
        Self::up_to(index + Self::SPAN as i32 / 3)
    }

    pub(crate) fn highest_skipped(&self) -> i32 {
        self.highest_skipped
    }

    /// The columns from that of `index` on, if a term there fits.
    #[inline(always)]
    fn columns_at(&mut self, index: i32, negative: bool) -> Option<&mut [u128]> {
        let depth = self.top.wrapping_sub(index) as u32 as usize;
        (depth < Self::SPAN).then(|| {
            &mut self.sides[negative as usize].as_flattened_mut()[SPARE + depth..][..2 * N - 1]
        })
    }

    /// Whether the term fitted.
    #[inline(always)]
    pub(crate) fn try_add(&mut self, term: &impl Term<N, M>) -> bool {
        let head = term.head();
        let Some(columns) = self.columns_at(head.index(), head.is_negative()) else { return false };
        term.add_to(columns);
        self.count_term();
        true
    }

    #[inline(always)]
    pub(crate) fn add_or_skip(&mut self, term: &impl Term<N, M>) {
        if !self.try_add(term) {
            self.highest_skipped = self.highest_skipped.max(term.head().index());
        }
    }

    /// Whether all of `lowest..=highest` fits.
    #[cfg(feature = "alloc")]
    pub(crate) fn holds(&self, lowest: i32, highest: i32) -> bool {
        highest <= self.top && lowest > self.top - Self::SPAN as i32
    }

    /// Adds to the columns from that of `index` down, which terms that fit have filled. Each value
    /// is below `2^67`.
    #[cfg(feature = "alloc")]
    pub(crate) fn add_columns(&mut self, index: i32, values: impl Iterator<Item = i128>) {
        for (place, value) in ((self.top + SPARE as i32 - index) as usize..).zip(values) {
            self.sides[(value < 0) as usize].as_flattened_mut()[place] += value.unsigned_abs();
        }
        self.count_term();
    }

    #[inline(always)]
    fn count_term(&mut self) {
        self.uncarried += 1;
        if self.uncarried == Self::CAPACITY {
            self.carry();
        }
    }

    #[cold]
    fn carry(&mut self) {
        for columns in self.sides.iter_mut().map(|side| side.as_flattened_mut()) {
            for j in (1..columns.len()).rev() {
                columns[j - 1] += columns[j] >> M;
                columns[j] &= mask(M) as u128;
            }
        }
        self.uncarried = 0;
    }

    /// [`columns`](Self::columns), with all but the top one below `β`.
    #[cfg(feature = "alloc")]
    pub(crate) fn carried_columns(&mut self) -> impl Iterator<Item = Entry> {
        self.carry();
        self.columns()
    }

    /// The columns that are not zero, from the least significant up. Each is below `2^126`.
    pub(crate) fn columns(&mut self) -> impl Iterator<Item = Entry> {
        if self.uncarried > Self::CAPACITY / 8 {
            self.carry();
        }
        let [positive, negative] = self.sides.each_ref().map(|side| side.as_flattened());
        let lowest = self.top + (SPARE + 1) as i32 - (SIZE * N) as i32;
        let values =
            positive.iter().zip(negative).rev().map(|(&plus, &minus)| plus as i128 - minus as i128);
        (lowest..)
            .zip(values)
            .filter(|&(_, value)| value != 0)
            .map(|(column, value)| Entry { column, value })
    }
}
