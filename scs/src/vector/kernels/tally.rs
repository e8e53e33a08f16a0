//! Exact sums in lanes: uncarried signed columns for a few neighbouring indices.

use super::Pack;
use super::product::{column, factors, product_head};
use crate::digits::mask;
use crate::number::Head;
use crate::simd::{LaneMask, Lanes};
use scs_macros::unroll;

/// How far below the top index a term may lie.
pub(in crate::vector) const DEPTH: usize = 3;

/// A term a lane, in `2N` uncarried columns from `β^(index + 1)` down, each below `2N·β` in magnitude.
pub(in crate::vector) struct Terms<L, const N: usize> {
    head: L,
    /// `DEPTH` zeros follow the columns.
    columns: [[L; N]; 3],
}

impl<L: Lanes, const N: usize, const M: u32> Pack<L, N, M> {
    #[unroll(N)]
    pub(in crate::vector) fn terms(&self) -> Terms<L, N> {
        let mut terms = Terms { head: self.head, columns: [[L::splat(0); N]; 3] };
        for j in 0..N {
            terms.columns.as_flattened_mut()[j + 1] = self.digits[j];
        }
        terms
    }

    #[unroll(2 * N)]
    pub(in crate::vector) fn products(&self, other: &Self) -> Terms<L, N> {
        let (left, right) = factors(self, other);
        let mut terms =
            Terms { head: product_head(self.head, other.head), columns: [[L::splat(0); N]; 3] };
        let columns = terms.columns.as_flattened_mut();
        for half in 0..2 {
            for j in 0..N - half {
                let k = half * N + j;
                let halves = column::<L, N, M>(&left, &right, k);
                (columns[k], columns[k + 1]) = (columns[k] + halves.high, halves.low);
            }
        }
        terms
    }
}

/// The running sums.
pub(in crate::vector) struct Tally<L, const N: usize> {
    top: L,
    columns: [[L; N]; 3],
}

impl<L: Lanes, const N: usize> Tally<L, N> {
    #[inline(always)]
    pub(in crate::vector) fn new(top: i32) -> Self {
        Self { top: L::splat(Head::new(false, top).0), columns: [[L::splat(0); N]; 3] }
    }

    /// Adds the first `length` columns of terms that are at most at the top index. Returns the lanes
    /// that were left out, because they lie too deep and are not zero.
    #[unroll(2 * N + DEPTH)]
    pub(in crate::vector) fn add(
        &mut self,
        mut terms: Terms<L, N>,
        length: usize,
        zero_limit: L,
    ) -> u8 {
        let (zero, low_word) = (L::splat(0), L::splat(mask(32)));
        let depth = (self.top - terms.head) & low_word;
        let fits = L::splat(DEPTH as u64 + 1).exceeds(depth);
        let flip = L::splat(u64::MAX).keep(zero.exceeds(terms.head));
        let columns = terms.columns.as_flattened_mut();
        for j in 0..length {
            columns[j] = ((columns[j] ^ flip) - flip).keep(fits);
        }
        for places in 1..3 {
            let moves = (depth & L::splat(places as u64)).exceeds(zero);
            for j in (0..length + 2 * places - 1).rev() {
                columns[j] = L::select(
                    moves,
                    if j >= places { columns[j - places] } else { zero },
                    columns[j],
                );
            }
        }
        let sums = self.columns.as_flattened_mut();
        for j in 0..length + DEPTH {
            sums[j] = sums[j] + columns[j];
        }
        (terms.head & low_word).exceeds(zero_limit).bits() & !fits.bits()
    }

    /// The first `length` columns, summed over the lanes.
    #[inline(always)]
    pub(in crate::vector) fn totals(&self, length: usize) -> [[i128; N]; 3] {
        let mut totals = [[0; N]; 3];
        for (total, column) in
            totals.as_flattened_mut().iter_mut().zip(self.columns.as_flattened()).take(length)
        {
            *total = column.to_array().iter().map(|&word| word as i64 as i128).sum();
        }
        totals
    }
}
