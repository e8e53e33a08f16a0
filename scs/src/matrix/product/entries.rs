//! Rounds rebuilt sums into the product's entries.

use super::conversions::{CHUNK, Rebuilder};
use super::lines::{Content, Scales};
use super::moduli::Moduli;
use super::problem::Problem;
use crate::digits::all_zero;
use crate::digits::natural::accumulate;
use crate::number::Head;
use crate::round::exact::{Beyond, Exact};
use crate::round::guard::Guarded;
use crate::simd::Backend;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;
use core::ops::Range;

/// An addend may be a digit longer than the sums, and may carry into one more.
const SPARE_DIGITS: usize = 2;

/// Rows of the result, and where their residues lie.
pub(super) struct Band<'a, const N: usize, const M: u32> {
    pub(super) rows: &'a mut [ScsVec<N, M>],
    pub(super) first_row: usize,
    pub(super) columns: Range<usize>,
    /// For each modulus, `stride` after the last, the entries row after row and then a chunk more.
    pub(super) planes: &'a [f32],
    pub(super) stride: usize,
}

/// One thread's state.
pub(super) struct Rounder<'a, const N: usize, const M: u32> {
    problem: &'a Problem<'a, N, M>,
    scales: &'a Scales,
    backend: Backend,
    rebuilder: Rebuilder<'a>,
    /// One entry's digits, most significant first, and room for their sum with an addend.
    magnitude: Vec<u64>,
    window: Vec<u64>,
}

#[derive(Clone, Copy, Default)]
struct PendingEntry {
    row: usize,
    column: usize,
    /// Whether the addend is still to be added, as it did not fit among the sum's digits.
    lacks_addend: bool,
}

impl<'a, const N: usize, const M: u32> Rounder<'a, N, M> {
    pub(super) fn new(
        problem: &'a Problem<'a, N, M>,
        scales: &'a Scales,
        moduli: &'a Moduli,
        backend: Backend,
    ) -> Self {
        let rebuilder =
            Rebuilder::new(moduli, if problem.addend.is_some() { SPARE_DIGITS } else { 0 });
        Self { problem, scales, backend, rebuilder, magnitude: Vec::new(), window: Vec::new() }
    }

    /// Returns how many entries it left as they were.
    pub(super) fn fill(&mut self, band: Band<'_, N, M>) -> usize {
        let Band { rows, first_row, columns, planes, stride } = band;
        let (count, mut undecided) = (rows.len() * columns.len(), 0);
        let (mut entries, mut next) =
            ([PendingEntry::default(); CHUNK], (first_row, columns.start));
        for first in (0..count).step_by(CHUNK) {
            let entries = &mut entries[..CHUNK.min(count - first)];
            self.rebuilder.digits.iter_mut().for_each(|digit| digit.0 = [0; CHUNK]);
            for (lane, entry) in entries.iter_mut().enumerate() {
                let (row, column) = next;
                next = if column + 1 < columns.end {
                    (row, column + 1)
                } else {
                    (row + 1, columns.start)
                };
                *entry = PendingEntry {
                    row,
                    column,
                    lacks_addend: !self.place_addend(row, column, lane),
                };
            }
            self.rebuilder.rebuild(self.backend, &planes[first..], stride);
            for (lane, &entry) in entries.iter().enumerate() {
                match self.round(entry, lane) {
                    Some(value) => rows[entry.row - first_row].set(entry.column, value),
                    None => undecided += 1,
                }
            }
        }
        undecided
    }

    /// An entry's last digit is worth `β` to this power.
    #[inline(always)]
    fn unit(&self, row: usize, column: usize) -> i32 {
        self.scales.left.lines[row].unit + self.scales.right.lines[column].unit
    }

    /// Puts the addend's signed digits among the sum's, if they fit.
    #[inline(always)]
    fn place_addend(&mut self, row: usize, column: usize, lane: usize) -> bool {
        let Some(addend) = self.problem.addend.map(|addend| addend.get(row, column)) else {
            return true;
        };
        let first = addend.head.index().wrapping_sub(self.unit(row, column)) as u32 as usize;
        if first >= self.rebuilder.digits.len() - 1
            || first + 1 < N && !all_zero(&addend.digits, first + 1)
        {
            return addend.is_zero();
        }
        let flip = -i64::from(addend.is_sign_negative());
        for (strip, digit) in self.rebuilder.digits[..=first].iter_mut().rev().zip(addend.digits) {
            strip.0[lane] = (digit as i64 ^ flip) - flip;
        }
        true
    }

    /// From one guard digit if that decides, and else from all.
    #[inline(always)]
    fn round(&mut self, entry: PendingEntry, lane: usize) -> Option<Scs<N, M>> {
        let (row, column) =
            (self.scales.left.lines[entry.row], self.scales.right.lines[entry.column]);
        if row.content == Content::Unbounded || column.content == Content::Unbounded {
            return None;
        }
        let (strips, error_bits) = (&self.rebuilder.digits, self.scales.error_bits(row, column));
        let first = strips.iter().rposition(|strip| strip.0[lane] != 0);
        if let Some(first) = first.filter(|&first| first >= N && !entry.lacks_addend) {
            let (kept, mut digits) = (&strips[first - N..=first], [0; N]);
            for j in 0..N {
                digits[j] = kept[N - j].0[lane] as u64;
            }
            // In units of the guard digit. One more covers the digits below it.
            let cut_bits = error_bits.map(|bits| bits.saturating_sub((first - N) as u32 * M));
            // Just above a power of β, an inexact sum may stand for one on the finer grid below.
            if cut_bits.is_none_or(|bits| bits < M - 3 && (digits[0] > 1 || digits[1] > 0)) {
                let head = Head::new(
                    self.rebuilder.signs.0[lane] != 0,
                    row.unit + column.unit + first as i32,
                );
                let guarded = Guarded::<N, M> { head, digits, guard: kept[0].0[lane] as u64 };
                if let Some((value, _)) =
                    guarded.round(1 + cut_bits.map_or(0, |bits| 1 << bits), self.problem.goal)
                {
                    return Some(value);
                }
            }
        }
        self.round_exactly(entry, lane, error_bits)
    }

    #[inline(never)]
    fn round_exactly(
        &mut self,
        entry: PendingEntry,
        lane: usize,
        error_bits: Option<u32>,
    ) -> Option<Scs<N, M>> {
        // A leading zero takes the carry of adding the error.
        self.magnitude.clear();
        self.magnitude.push(0);
        self.magnitude.extend(self.rebuilder.digits.iter().rev().map(|strip| strip.0[lane] as u64));
        let is_negative = self.rebuilder.signs.0[lane] != 0;
        let Some(bits) = error_bits else { return self.round_magnitude(entry, is_negative) };

        // Both ends of the interval must round alike, and it must not hold zero.
        let end = self.magnitude.len().checked_sub((bits / M) as usize)?;
        let (radius, [.., last]) = (1 << (bits % M), &self.magnitude[..end]) else { return None };
        if *last <= radius && all_zero(&self.magnitude[..end - 1], 0) {
            return None;
        }
        accumulate::<M>(&mut self.magnitude[..end], &[radius], -1);
        let lower = self.round_magnitude(entry, is_negative)?;
        accumulate::<M>(&mut self.magnitude[..end], &[radius], 2);
        let upper = self.round_magnitude(entry, is_negative)?;
        // A zero's sign would depend on whether the sum is exactly zero.
        (lower == upper && !lower.is_zero()).then_some(lower)
    }

    fn round_magnitude(&mut self, entry: PendingEntry, is_negative: bool) -> Option<Scs<N, M>> {
        let PendingEntry { row, column, lacks_addend } = entry;
        let index = i64::from(self.unit(row, column)) + self.magnitude.len() as i64 - 1;
        let (sum, mode) =
            (Exact::<M>::new(is_negative, index, &self.magnitude), self.problem.goal.mode());
        let addend = self.problem.addend.map(|addend| addend.get(row, column));
        Some(match addend.filter(|_| lacks_addend) {
            Some(addend) if !addend.is_finite() => return None,
            Some(addend) if sum.digits.is_empty() => addend,
            Some(addend) => {
                self.window.resize(sum.digits.len().max(N) + 3, 0);
                Scs::sum_in_window(sum, addend.as_exact(), &mut self.window, mode).0
            }
            None if sum.digits.is_empty() => {
                let sign = addend.map(Scs::is_sign_negative);
                Scs::zero(self.scales.zero_is_negative(row, column, sign, mode))
            }
            None => Scs::round_digits(sum, Beyond::Nothing, mode).0,
        })
    }
}
