//! Exact sums in lanes: uncarried signed columns for a few neighbouring indices.

use super::columns::{EqualLengths, Factor, columns};
use super::heads::{biased, biased_index, is_negative, is_zero, product_head};
use crate::lanes::block::LaneOperand;
use crate::simd::{LaneMask, Lanes};
use scs_macros::{inline_closures, unroll};

/// How far below the top index a term may lie.
pub(crate) const DEPTH: usize = 3;

/// Gives a term's columns its sign, and moves them right by up to [`DEPTH`] places as they pass.
pub(super) struct Aligner<L: Lanes> {
    flip: L,
    by_one: L::Mask,
    by_two: L::Mask,
    previous: L,
    moved: [L; 2],
}

impl<L: Lanes> Aligner<L> {
    /// Only the depth's last two bits count.
    #[inline(always)]
    pub(super) fn new(head: L, depth: L) -> Self {
        let zero = L::splat(0);
        Self {
            flip: L::splat(u64::MAX).keep(is_negative(head)),
            by_one: (depth & L::splat(1)).exceeds(zero),
            by_two: (depth & L::splat(2)).exceeds(zero),
            previous: zero,
            moved: [zero; 2],
        }
    }

    #[inline(always)]
    pub(super) fn next(&mut self, column: L) -> L {
        let signed = (column ^ self.flip) - self.flip;
        let once = L::select(self.by_one, self.previous, signed);
        let twice = L::select(self.by_two, self.moved[0], once);
        (self.previous, self.moved) = (signed, [self.moved[1], once]);
        twice
    }
}

/// The running sums, in columns from `β^(top + 1)` down. A term adds under `2N·β` to each.
pub(crate) struct Tally<L, const N: usize> {
    top: L,
    columns: [[L; N]; 3],
    /// Room for one term's columns. It is kept, since clearing it would take as long as a sum.
    term: [[L; N]; 3],
}

impl<L: Lanes, const N: usize> Tally<L, N> {
    #[inline(always)]
    pub(crate) fn new(top: i32) -> Self {
        Self { top: biased(top), columns: [[L::splat(0); N]; 3], term: [[L::splat(0); N]; 3] }
    }

    /// Adds values that are at most at the top index. Returns the lanes that were left out, because
    /// they lie too deep and are not zero.
    #[unroll(N)]
    pub(crate) fn add_value(&mut self, value: &impl LaneOperand<L>) -> u8 {
        let term = self.term.as_flattened_mut();
        term[0] = L::splat(0);
        for j in 0..N {
            term[j + 1] = value.digit(j);
        }
        self.add_term(value.head(), N + 1)
    }

    /// Likewise, for products. `b`'s digits from `length` on are zeros.
    #[inline(always)]
    #[inline_closures]
    pub(crate) fn add_product<const M: u32>(
        &mut self,
        a: &impl LaneOperand<L>,
        b: &impl LaneOperand<L>,
        length: usize,
    ) -> u8 {
        let (term, mut high) = (self.term.as_flattened_mut(), L::splat(0));
        let (short, long) = (Factor::new(length, |j| b.digit(j)), Factor::new(N, |j| a.digit(j)));
        columns::<L, EqualLengths<N>, N, M>(short, long, 0..N + length - 1, |k, column| {
            (term[k + 1], high) = (column.low + high, column.high);
        });
        term[0] = high;
        self.add_term(product_head(a.head(), b.head()), N + length)
    }

    #[unroll(2 * N + DEPTH)]
    fn add_term(&mut self, head: L, length: usize) -> u8 {
        let depth = biased_index(self.top - head);
        let fits = L::splat(DEPTH as u64 + 1).exceeds(depth);
        let (term, sums) = (self.term.as_flattened(), self.columns.as_flattened_mut());
        let mut aligner = Aligner::new(head, depth);
        for j in 0..length + DEPTH {
            sums[j] =
                sums[j] + aligner.next(if j < length { term[j].keep(fits) } else { L::splat(0) });
        }
        (!is_zero(head) & !fits).bits()
    }

    /// The first `length` columns, summed over the lanes.
    #[inline(always)]
    pub(crate) fn totals(&self, length: usize) -> [[i128; N]; 3] {
        let mut totals = [[0; N]; 3];
        for j in 0..length {
            let words = self.columns.as_flattened()[j].to_array();
            totals.as_flattened_mut()[j] = words.iter().map(|&word| word as i64 as i128).sum();
        }
        totals
    }
}
