//! The scale of each row of the left factor, and of each column of the right.

use super::group::Group;
use super::problem::{Form, Problem, Shape};
use crate::Round;
use crate::digits::bit_length;
use crate::lanes::block::BLOCK;
use crate::matrix::engine::Engine;
use crate::matrix::view::View;
use crate::number::Head;
use crate::simd::Backend;
use crate::simd::pairs::{STRIP, Strip};
use alloc::vec::Vec;
use core::ops::Range;
use scs_macros::inline_closures;

/// How many bits beyond the format's a line keeps, if it spans more. An entry is then in doubt only if it is about
/// that much smaller than its row's and column's largest values suggest.
#[derive(Clone, Copy)]
pub(super) enum Spare {
    Usual,
    /// Twice the usual total, as far as the supply of primes allows. It is for products whose sums cancel.
    Doubled,
}

impl Spare {
    pub(super) fn line_bits(self, format_bits: u32) -> u32 {
        match self {
            Self::Usual => format_bits + 80,
            Self::Doubled => (2 * format_bits + 160).min(8192 + 80),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// Its values are whole multiples of its unit.
    Whole,
    /// Digits below its unit are dropped.
    Cut,
    /// It has an infinity or NaN, so its residues mean nothing.
    Unbounded,
}

#[derive(Clone, Copy)]
pub(super) struct Line {
    /// The unit is `β` to this power.
    pub(super) unit: i32,
    /// Its values are below two to this power, in units.
    pub(super) bits: u32,
    pub(super) content: Content,
}

/// The rows of a view.
#[derive(Clone)]
pub(super) struct Lines {
    pub(super) lines: Vec<Line>,
    /// The largest `bits` of any line.
    pub(super) bits: u32,
    /// For each 16 lines, the places outside which they are all zeros.
    pub(super) spans: Vec<Range<usize>>,
    /// A bit a value, set if it is stored as negative. Each line starts a word.
    signs: Vec<u64>,
    length: usize,
}

/// Both factors' lines.
pub(super) struct Scales {
    pub(super) left: Lines,
    pub(super) right: Lines,
    /// Whether the views negate the product of the stored values.
    is_negated: bool,
}

/// What one pass over 16 lines finds.
struct Survey {
    top_indices: Strip<i64>,
    /// The bitwise or of the first digits of the values that have the top index.
    top_digits: Strip<u64>,
    last_indices: Strip<i64>,
    span: Range<usize>,
}

#[inline_closures]
impl Survey {
    #[inline(always)]
    fn new<const N: usize, const M: u32>(
        view: View<'_, N, M>,
        backend: Backend,
        first: usize,
        groups: &mut [Group<N>],
        signs: &mut [u64],
    ) -> Self {
        let mut top_indices = Strip::splat(i64::MIN);
        let mut top_digits = Strip::splat(0);
        let mut last_indices = Strip::splat(i64::MAX);
        let length = view.shape().1;
        let mut negatives = Strip::splat(0);
        let mut span = None::<Range<usize>>;
        for start in (0..length).step_by(BLOCK) {
            let (places, mut any_bits) = (start..length.min(start + BLOCK), Strip::splat(0));
            view.gather(backend, first, places.clone(), &mut groups[..places.len()]);
            for (place, group) in places.clone().zip(&*groups) {
                let (indices, firsts) = (Strip::from_fn(|e| group.index(e)), &group.digits[0]);
                // Find the lowest digit that is not zero. Nearly always it is the last one, in every lane.
                for (j, digits) in group.digits.iter().enumerate().rev() {
                    let is_zero = Strip::mask(|e| digits[e] == 0);
                    last_indices = Strip::from_fn(|e| {
                        last_indices[e]
                            .min((indices[e] - j as i64) & !is_zero[e] | i64::MAX & is_zero[e])
                    });
                    if !is_zero.any() {
                        break;
                    }
                }
                top_digits = Strip::from_fn(|e| {
                    let kept = |holds: bool, digit: u64| digit & u64::from(holds).wrapping_neg();
                    kept(indices[e] <= top_indices[e], top_digits[e])
                        | kept(indices[e] >= top_indices[e], firsts[e])
                });
                top_indices = Strip::from_fn(|e| top_indices[e].max(indices[e]));
                negatives = Strip::from_fn(|e| negatives[e] | group.heads[e] >> 63 << (place % 64));
                any_bits = Strip::from_fn(|e| any_bits[e] | firsts[e] as i64);
            }
            if any_bits.any() {
                span = Some(span.map_or(start, |span| span.start)..places.end);
            }
            if places.end % 64 == 0 || places.end == length {
                (0..STRIP).for_each(|e| signs[e * length.div_ceil(64) + start / 64] = negatives[e]);
                negatives = Strip::splat(0);
            }
        }
        Self { top_indices, top_digits, last_indices, span: span.unwrap_or(0..0) }
    }

    fn line<const N: usize, const M: u32>(&self, lane: usize, spare: Spare) -> Line {
        let (index, digit) = (self.top_indices[lane] as i32, self.top_digits[lane]);
        let is_finite = index < Head::INFINITE_INDEX;
        if !is_finite || digit == 0 {
            let content = if is_finite { Content::Whole } else { Content::Unbounded };
            // No value has a digit this high.
            return Line { unit: crate::Scs::<N, M>::MAX_INDEX + 1, bits: 0, content };
        }
        let exponent = index * M as i32 + bit_length(digit) as i32;
        let last_index = self.last_indices[lane] as i32;
        let lowest = (exponent - spare.line_bits(N as u32 * M) as i32).div_euclid(M as i32);
        let unit = last_index.max(lowest);
        let content = if last_index < unit { Content::Cut } else { Content::Whole };
        Line { unit, bits: (exponent - unit * M as i32) as u32, content }
    }
}

#[inline_closures]
impl Lines {
    fn new<const N: usize, const M: u32>(
        view: View<'_, N, M>,
        spare: Spare,
        backend: Backend,
    ) -> Self {
        let (count, length) = view.shape();
        let words = length.div_ceil(64);
        let mut signs = alloc::vec![0; count.next_multiple_of(STRIP) * words];
        let mut lines = Vec::with_capacity(count);
        let (mut groups, mut spans) = (Group::several(BLOCK), Vec::new());
        for (first, signs) in (0..count).step_by(STRIP).zip(signs.chunks_mut(STRIP * words)) {
            let survey =
                backend.vectorise(|| Survey::new(view, backend, first, &mut groups, signs));
            lines
                .extend((0..STRIP.min(count - first)).map(|lane| survey.line::<N, M>(lane, spare)));
            spans.push(survey.span);
        }
        let bits = lines.iter().map(|line| line.bits).max().unwrap_or(0);
        Self { lines, bits, spans, signs, length }
    }

    /// The fraction of the lines that have this content.
    pub(super) fn share_of(&self, content: Content) -> f64 {
        self.lines.iter().filter(|line| line.content == content).count() as f64
            / self.lines.len() as f64
    }

    fn signs(&self, line: usize) -> &[u64] {
        let words = self.length.div_ceil(64);
        &self.signs[line * words..][..words]
    }
}

impl Scales {
    pub(super) fn new<const N: usize, const M: u32>(
        problem: &Problem<'_, N, M>,
        spare: Spare,
        engine: Engine,
    ) -> Self {
        let lines = |view| Lines::new(view, spare, engine.choice.widest::<52>());
        let (left, right) = if problem.form == Form::Symmetric {
            let both = lines(problem.right);
            (both.clone(), both)
        } else {
            let Shape { rows, inner, columns } = problem.shape();
            let engine = engine.for_work((rows.min(columns) * inner * N) as f64 * 2.0);
            engine.join(|| lines(problem.left), || lines(problem.right))
        };
        Self { left, right, is_negated: problem.left.is_negated() != problem.right.is_negated() }
    }

    /// All ones if the sums are to be negated.
    pub(super) fn flip(&self) -> i64 {
        -i64::from(self.is_negated)
    }

    /// `⌈log₂ n⌉` for the inner dimension `n`: the bits by which a sum can exceed its largest term.
    fn growth(&self) -> u32 {
        self.left.length.next_power_of_two().ilog2()
    }

    /// Every sum of products is below two to this power, in units.
    pub(super) fn sum_bits(&self) -> u32 {
        self.left.bits + self.right.bits + self.growth()
    }

    /// What was cut from an entry is below two to this power, in its units.
    ///
    /// Each term loses under one unit of a line that is cut, times a value of the other line.
    #[inline(always)]
    pub(super) fn error_bits(&self, row: Line, column: Line) -> Option<u32> {
        let loss = |cut: Line, other: Line| {
            (cut.content == Content::Cut && other.bits > 0).then_some(other.bits)
        };
        loss(row, column).max(loss(column, row)).map(|bits| bits + 1 + self.growth())
    }

    /// Whether an entry that is exactly zero is −0, as IEEE 754 has it for a sum.
    pub(super) fn zero_is_negative(
        &self,
        row: usize,
        column: usize,
        addend_is_negative: Option<bool>,
        mode: Round,
    ) -> bool {
        let pairs = self.left.signs(row).iter().zip(self.right.signs(column));
        let opposite: usize = pairs.map(|(a, b)| (a ^ b).count_ones() as usize).sum();
        let negative_products =
            if self.is_negated { self.left.length - opposite } else { opposite };
        let negative_terms = negative_products + usize::from(addend_is_negative == Some(true));
        let terms = self.left.length + usize::from(addend_is_negative.is_some());
        negative_terms > 0 && (negative_terms == terms || mode == Round::Down)
    }
}
