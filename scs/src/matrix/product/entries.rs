//! Rounds rebuilt sums into the product's entries: 16 at a time from a guard digit, and in doubt one by one.

use super::group::Group;
use super::lines::{Content, Line, Scales};
use super::panels::Square;
use super::problem::Problem;
use super::rebuilding::Rebuilder;
use super::tiles::Worker;
use crate::digits::natural::accumulate;
use crate::digits::{all_zero, mask};
use crate::lanes::block::BLOCK;
use crate::number::Head;
use crate::round::Direction;
use crate::round::exact::{Beyond, Exact};
use crate::simd::Backend;
use crate::simd::pairs::{STRIP, Strip};
use crate::{Scs, ScsVec};
use alloc::boxed::Box;
use alloc::vec::Vec;
use scs_macros::inline_closures;

/// The first try keeps this many bits beyond the format's, below the largest that an entry could be.
const FIRST_SPARE_BITS: u32 = 48;
/// Exponents of an error bound that stand for no error, and for an unbounded one.
const EXACT: i64 = -(1 << 40);
const UNKNOWN: i64 = 1 << 40;

/// One thread's state.
pub(super) struct Rounder<'a, const N: usize, const M: u32> {
    problem: &'a Problem<'a, N, M>,
    scales: &'a Scales,
    backend: Backend,
    rebuilder: Rebuilder<'a>,
    /// The addend's entries in the current square, a group for each row.
    addends: Vec<Group<N>>,
    rounded: Box<Group<N>>,
    /// One entry's digits, most significant first, and room for their sum with an addend.
    magnitude: Vec<u64>,
    window: Vec<u64>,
}

/// The scales and the errors of 16 entries, which follow from their lines alone.
struct Frame {
    /// A sum's last digit is worth `β` to this power.
    units: Strip<i64>,
    /// What was cut from the factors is under two to this power.
    error_bits: Strip<i64>,
}

#[derive(Clone, Copy)]
struct EntryPlace {
    row: usize,
    column: usize,
}

#[inline_closures]
impl<'a, const N: usize, const M: u32> Rounder<'a, N, M> {
    pub(super) fn new(
        problem: &'a Problem<'a, N, M>,
        scales: &'a Scales,
        worker: Worker<'a>,
    ) -> Self {
        // Below the sums there is room for an addend, or for the zeros of a short result.
        let (rebuilder, rounded) = (Rebuilder::new(worker, N), Box::new(Group::ZEROS));
        let addends = Group::several(if problem.addend.is_some() { STRIP } else { 0 });
        Self {
            problem,
            scales,
            backend: worker.backend,
            rebuilder,
            addends,
            rounded,
            magnitude: Vec::new(),
            window: Vec::new(),
        }
    }

    /// Writes a square's entries to its rows. Returns how many it left as NaN.
    pub(super) fn fill(&mut self, square: &Square<'_>, rows: &mut [ScsVec<N, M>]) -> usize {
        let (first, lines) = (square.first_column, &self.scales.right.lines);
        let columns = &lines[first..lines.len().min(first + STRIP)];
        let units: [_; STRIP] =
            core::array::from_fn(|lane| columns.get(lane).map_or(0, |line| line.unit));
        let is_whole = |line: &Line| line.content == Content::Whole;
        let are_whole = columns.iter().all(is_whole);
        let fewest_bits = columns.iter().map(|line| line.bits).min();
        if let Some(addend) = self.problem.addend {
            let rows = square.first_row..square.first_row + square.height;
            addend.transposed().gather(
                self.backend,
                first,
                rows,
                &mut self.addends[..square.height],
            );
        }
        let mut undecided = 0;
        for ((row, out), residues) in
            (square.first_row..).zip(rows).zip(square.sums.chunks(square.sums.len() / STRIP))
        {
            let line = self.scales.left.lines[row];
            let mut frame = Frame {
                units: Strip(units.map(|unit| (line.unit + unit).into())),
                error_bits: Strip([EXACT; STRIP]),
            };
            if !are_whole || !is_whole(&line) {
                for (bits, &column) in frame.error_bits.0.iter_mut().zip(columns) {
                    *bits = match self.scales.error_bits(line, column) {
                        _ if is_unbounded(line, column) => UNKNOWN,
                        bits => bits.map_or(EXACT, i64::from),
                    };
                }
            }
            let skipped = self.problem.first_wanted(row).saturating_sub(first);
            let wanted = (mask(columns.len() as u32) >> skipped << skipped) as u16;
            let error_bits = (line.bits + fewest_bits.unwrap_or(0))
                .saturating_sub(N as u32 * M + FIRST_SPARE_BITS);
            let doubt = self.round_strip(
                EntryPlace { row, column: first },
                residues,
                &frame,
                error_bits,
                wanted,
                out,
            );
            if doubt != 0 {
                self.backend.vectorise(|| {
                    self.rebuilder.join_limbs::<M>(self.scales.flip());
                    self.rebuilder.carry::<M>();
                });
            }
            for lane in (0..columns.len()).filter(|lane| (doubt | !wanted) >> lane & 1 == 1) {
                let entry = EntryPlace { row, column: first + lane };
                let value =
                    if lane < skipped { Some(Scs::NAN) } else { self.round_exactly(entry, lane) };
                undecided += usize::from(value.is_none());
                out.set(entry.column, value.unwrap_or(Scs::NAN));
            }
        }
        undecided
    }

    /// Rounds 16 entries from enough limbs for an error under `2^error_bits`, and if that fails from all the limbs.
    /// Returns a bit for each wanted lane that is still in doubt.
    fn round_strip(
        &mut self,
        first: EntryPlace,
        residues: &[Strip],
        frame: &Frame,
        mut error_bits: u32,
        wanted: u16,
        out: &mut ScsVec<N, M>,
    ) -> u16 {
        self.rebuilder.start_anew();
        loop {
            self.rebuilder.deepen(residues, error_bits);
            let doubt = self.backend.vectorise(|| {
                self.rebuilder.join_limbs::<M>(self.scales.flip());
                let left_out = self.add_addends(first, frame);
                self.rebuilder.carry::<M>();
                let doubt = self.round_by_guards(frame);
                for (half, block) in
                    out.blocks[first.column / BLOCK..].iter_mut().take(STRIP / BLOCK).enumerate()
                {
                    for position in 0..=N {
                        *block.words_mut(position) =
                            self.rounded.words(position).as_chunks().0[half];
                    }
                }
                let doubt = Strip::from_fn(|e| doubt[e] | left_out[e]);
                if doubt.any() {
                    (0..STRIP).map(|e| doubt[e] as u16 & 1 << e).sum::<u16>() & wanted
                } else {
                    0
                }
            });
            if doubt == 0 || self.rebuilder.error_bits().is_none() {
                return doubt;
            }
            error_bits = 0;
        }
    }

    /// Puts the addends' signed digits among the sums'. Returns the lanes where they do not fit.
    #[inline(always)]
    fn add_addends(&mut self, first: EntryPlace, frame: &Frame) -> Strip<i64> {
        let Some(addend) = self.problem.addend else { return Strip::splat(0) };
        let group = &self.addends[first.row % STRIP];
        let Rebuilder { digits, lowest, .. } = &mut self.rebuilder;
        let places = Strip::from_fn(|e| group.index(e) - frame.units[e] + N as i64);
        let flips = Strip::from_fn(|e| group.sign(e) ^ -i64::from(addend.is_negated()));
        let mut waiting = Strip::mask(|e| group.index(e) != i64::from(Head::ZERO_INDEX));
        // The last digit is kept for a carry.
        for place in (N - 1..digits.len() - 1).rev() {
            let here = Strip::mask(|e| places[e] == place as i64);
            if here.any() {
                for (digit, source) in digits[..=place].iter_mut().rev().zip(&group.digits) {
                    *digit = Strip::from_fn(|e| {
                        digit[e] + (((source[e] as i64 ^ flips[e]) - flips[e]) & here[e])
                    });
                }
                (*lowest, waiting) =
                    ((*lowest).min(place + 1 - N), Strip::from_fn(|e| waiting[e] & !here[e]));
                if !waiting.any() {
                    break;
                }
            }
        }
        waiting
    }

    /// Rounds each sum from its first `N` digits and a guard digit. Returns the lanes that are in doubt or sum to zero.
    #[inline(always)]
    fn round_by_guards(&mut self, frame: &Frame) -> Strip<i64> {
        let (Rebuilder { digits, signs, .. }, out) = (&self.rebuilder, &mut self.rounded);
        // Each lane's first digit is found from the top. A sum that is too short to have a guard digit is left waiting.
        let mut waiting = Strip::splat(-1);
        let mut places = Strip::splat(0);
        let mut guards = Strip::splat(0);
        for place in (N..digits.len()).rev() {
            let digits = &digits[place - N..=place];
            let here = Strip::from_fn(|e| waiting[e] & -i64::from(digits[N][e] != 0));
            if here.any() {
                for (digit, source) in out.digits.iter_mut().zip(digits.iter().rev()) {
                    *digit = Strip::from_fn(|e| {
                        digit[e] & !here[e] as u64 | (source[e] & here[e]) as u64
                    });
                }
                places = Strip::from_fn(|e| places[e] | (place - N) as i64 & here[e]);
                guards = Strip::from_fn(|e| guards[e] | digits[0][e] & here[e]);
                waiting = Strip::from_fn(|e| waiting[e] & !here[e]);
                if !waiting.any() {
                    break;
                }
            }
        }
        let [positive_bias, negative_bias] =
            [false, true].map(|negative| match self.problem.goal.mode().direction(negative) {
                Direction::Shrink => 0,
                Direction::Nearest => 1 << (M - 1),
                Direction::Grow => 1 << M,
            });
        let truncation_bits = self.rebuilder.error_bits().map_or(EXACT, i64::from);
        let error_bits = Strip::from_fn(|e| frame.error_bits[e].max(truncation_bits));
        // In units of the guard digit. The two errors sum to at most twice the larger, and the lower digits add under
        // 1.
        let errors = Strip::from_fn(|e| {
            let guard_bit = i64::from((places[e] as i32 - N as i32) * M as i32);
            1 + (1 << (error_bits[e] + 1 - guard_bit).clamp(0, M.into()))
        });
        let raised = Strip::from_fn(|e| {
            guards[e] + errors[e] + (positive_bias & !signs[e] | negative_bias & signs[e])
        });
        let indices = Strip::from_fn(|e| frame.units[e] + places[e]);
        out.digits[N - 1] = Strip::from_fn(|e| out.digits[N - 1][e] + (raised[e] as u64 >> M));
        out.heads = Strip::from_fn(|e| {
            signs[e] as u64 & Head::SIGN | (indices[e] + i64::from(Head::BIAS)) as u64
        });
        Strip::mask(|e| {
            // If an inexact sum is just above a power of β, the true one may be below it, where the spacing is finer.
            let is_near_power =
                (error_bits[e] != EXACT) & (out.digits[0][e] == 1) & (out.digits[1][e] == 0);
            (waiting[e] != 0)
                | (raised[e] & mask(M) as i64 <= 2 * errors[e])
                | (out.digits[N - 1][e] >> M != 0)
                | (indices[e] < i64::from(Scs::<N, M>::MIN_INDEX))
                | (indices[e] > i64::from(Scs::<N, M>::MAX_INDEX))
                | is_near_power
        })
    }

    /// Rounds one entry from all the digits of its sum of products, and its addend. `None` if it is still in doubt.
    #[inline(never)]
    fn round_exactly(&mut self, entry: EntryPlace, lane: usize) -> Option<Scs<N, M>> {
        let row = self.scales.left.lines[entry.row];
        let column = self.scales.right.lines[entry.column];
        if is_unbounded(row, column) {
            return None;
        }
        // A leading zero takes the carry of adding the error.
        self.magnitude.clear();
        self.magnitude.push(0);
        self.magnitude
            .extend(self.rebuilder.digits[N..].iter().rev().map(|strip| strip.0[lane] as u64));
        let is_negative = self.rebuilder.signs.0[lane] != 0;
        let Some(bits) = self.scales.error_bits(row, column) else {
            return self.round_magnitude(entry, is_negative);
        };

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

    fn round_magnitude(
        &mut self,
        EntryPlace { row, column }: EntryPlace,
        is_negative: bool,
    ) -> Option<Scs<N, M>> {
        let unit = self.scales.left.lines[row].unit + self.scales.right.lines[column].unit;
        let index = i64::from(unit) + self.magnitude.len() as i64 - 1;
        let sum = Exact::<M>::new(is_negative, index, &self.magnitude);
        let mode = self.problem.goal.mode();
        let addend = self.problem.addend.map(|addend| addend.get(row, column));
        Some(match addend.filter(|addend| !addend.is_zero()) {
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

fn is_unbounded(row: Line, column: Line) -> bool {
    row.content == Content::Unbounded || column.content == Content::Unbounded
}
