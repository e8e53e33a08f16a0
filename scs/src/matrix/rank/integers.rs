//! The powers of two that turn a matrix into integers, and how large their minors can be.

use super::primes::{Drawn, Prime};
use crate::Scs;
use crate::digits::bit_length;
use crate::digits::bits::field;
use crate::matrix::sizes::{hull, set_bits};
use alloc::vec::Vec;
use core::ops::Range;

/// The integers' digits have this many bits, whatever the format's have.
pub(super) const DIGIT_BITS: u32 = 52;

/// Entry `(i, j)` is a whole multiple of two to the power `rows[i].start + columns[j]`.
pub(super) struct Scaling {
    /// The bits that each row spans, once the columns are scaled.
    rows: Vec<Range<i64>>,
    /// How many entries of each row are not zero.
    counts: Vec<u64>,
    columns: Vec<i64>,
}

/// One signed digit of an entry.
pub(super) struct EntryDigit {
    pub(super) column: u32,
    /// Counted from the least significant.
    pub(super) place: u32,
    pub(super) digit: i64,
}

impl Scaling {
    pub(super) fn new<const N: usize, const M: u32>(
        row_count: usize,
        column_count: usize,
        entry: &impl Fn(usize, usize) -> Scs<N, M>,
    ) -> Self {
        let lowest = |j| (0..row_count).filter_map(|i| Some(set_bits(&entry(i, j))?.start)).min();
        let columns: Vec<_> = (0..column_count).map(|j| lowest(j).unwrap_or(0)).collect();
        let row = |i| {
            let spans = columns.iter().enumerate().filter_map(|(j, unit)| {
                set_bits(&entry(i, j)).map(|bits| bits.start - unit..bits.end - unit)
            });
            (spans.clone().reduce(hull).unwrap_or(0..0), spans.count() as u64)
        };
        let (rows, counts) = (0..row_count).map(row).unzip();
        Self { rows, counts, columns }
    }

    /// The power of two by which a row was divided.
    pub(super) fn unit(&self, row: usize) -> i64 {
        self.rows[row].start
    }

    fn row_bits(&self, row: usize) -> u64 {
        self.rows[row].end.abs_diff(self.rows[row].start)
    }

    /// The bits of the longest integer.
    pub(super) fn widest_row(&self) -> u64 {
        (0..self.rows.len()).map(|i| self.row_bits(i)).max().unwrap_or(0)
    }

    /// A minor on the first `rank` of these rows and any one other is below two to this power. By
    /// Hadamard's inequality it is at most the product of the rows' norms.
    pub(super) fn minor_bits(&self, rows: &[usize], rank: usize) -> u64 {
        let norm_bits =
            |&i: &usize| self.row_bits(i) + u64::from(bit_length(self.counts[i]).div_ceil(2));
        let (pivots, others) = rows.split_at(rank);
        pivots.iter().map(norm_bits).chain(others.iter().map(norm_bits).max()).sum()
    }

    /// The function from an entry's row, column and residue to the residue of its integer.
    pub(super) fn modulo(&self, prime: Drawn) -> impl Fn(usize, usize, u64) -> u64 {
        let rows = Vec::from_iter(self.rows.iter().map(|bits| prime.power_of_two(-bits.start)));
        let columns = Vec::from_iter(self.columns.iter().map(|unit| prime.power_of_two(-unit)));
        move |i, j, residue| prime.times(prime.times(residue, rows[i]), columns[j])
    }

    /// The digits of a row's first integers, from its first entries.
    pub(super) fn row<const N: usize, const M: u32>(
        &self,
        row: usize,
        entries: impl Iterator<Item = Scs<N, M>>,
    ) -> Vec<EntryDigit> {
        let (mut terms, width) = (Vec::new(), i64::from(DIGIT_BITS));
        for (column, value) in entries.enumerate() {
            let Some(bits) = set_bits(&value) else { continue };
            let unit = self.rows[row].start + self.columns[column];
            let top = (i64::from(value.index()) + 1) * i64::from(M) - unit;
            let sign = if value.is_sign_negative() { -1 } else { 1 };
            for place in (bits.start - unit) / width..=(bits.end - 1 - unit) / width {
                let magnitude = field::<M>(&value.digits, top - (place + 1) * width, DIGIT_BITS);
                let digit = sign * magnitude as i64;
                terms.push(EntryDigit { column: column as u32, place: place as u32, digit });
            }
        }
        terms
    }
}
