//! The scale of each row of the left factor, and of each column of the right.

use crate::Round;
use crate::matrix::view::View;
use alloc::vec::Vec;

/// A line that spans more keeps at least this many bits beyond the format's. An entry is then in
/// doubt only if it is about this much smaller than its row's and column's largest values suggest.
const SPARE_BITS: u32 = 80;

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
pub(super) struct Lines {
    pub(super) lines: Vec<Line>,
    /// The most that any has.
    pub(super) bits: u32,
    /// A bit a value, set if it is negative. Each line starts a word.
    signs: Vec<u64>,
    length: usize,
}

/// Both factors' lines.
pub(super) struct Scales {
    pub(super) left: Lines,
    pub(super) right: Lines,
}

impl Lines {
    pub(super) fn new<const N: usize, const M: u32>(view: View<'_, N, M>) -> Self {
        struct Extent {
            exponent: i32,
            last_index: i32,
            is_finite: bool,
        }
        let (count, length) = view.shape();
        let words = length.div_ceil(64);
        let mut signs = alloc::vec![0; count * words];
        let empty = |_| Extent { exponent: i32::MIN, last_index: i32::MAX, is_finite: true };
        let mut extents: Vec<_> = (0..count).map(empty).collect();
        view.visit(0..count * length, |line, place, value| {
            signs[line * words + place / 64] |= u64::from(value.is_sign_negative()) << (place % 64);
            let extent = &mut extents[line];
            match value.digits.iter().rposition(|&digit| digit != 0) {
                Some(last) => {
                    extent.exponent = extent.exponent.max(value.normal_exponent());
                    extent.last_index = extent.last_index.min(value.head.index() - last as i32);
                }
                None => extent.is_finite &= value.is_zero(),
            }
        });
        let line = |Extent { exponent, last_index, is_finite }| {
            if !is_finite || exponent == i32::MIN {
                let content = if is_finite { Content::Whole } else { Content::Unbounded };
                // No value has a digit this high.
                return Line { unit: crate::Scs::<N, M>::MAX_INDEX + 1, bits: 0, content };
            }
            let lowest = (exponent - (N as u32 * M + SPARE_BITS) as i32).div_euclid(M as i32);
            let unit = last_index.max(lowest);
            let content = if last_index < unit { Content::Cut } else { Content::Whole };
            Line { unit, bits: (exponent - unit * M as i32) as u32, content }
        };
        let lines: Vec<_> = extents.into_iter().map(line).collect();
        Self { bits: lines.iter().map(|line| line.bits).max().unwrap_or(0), lines, signs, length }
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
    /// The bits of the inner dimension, rounded up.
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
        let negative_products: usize = pairs.map(|(a, b)| (a ^ b).count_ones() as usize).sum();
        let negative_terms = negative_products + usize::from(addend_is_negative == Some(true));
        let terms = self.left.length + usize::from(addend_is_negative.is_some());
        negative_terms > 0 && (negative_terms == terms || mode == Round::Down)
    }
}
