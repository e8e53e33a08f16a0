//! Gaussian elimination modulo a prime, a column at a time.

use super::Pivots;
use super::primes::Prime;
use crate::simd::Backend;
use alloc::vec::Vec;
use scs_macros::inline_closures;

/// Columns whose multiples are added in one pass over the sums.
const GROUP: usize = 4;

/// `P·A = L·U`, for the columns so far. Pivots are swapped to the diagonal.
pub(in crate::matrix) struct Elimination<P: Prime> {
    pub(super) prime: P,
    backend: Backend,
    /// The matrix's row numbers: those of the pivots in order, and then the others that still take part.
    pub(in crate::matrix) rows: Vec<usize>,
    /// `U` above the diagonal, `−1/pivot` on it, and `−L` below.
    columns: Vec<Vec<P::Residue>>,
    /// The product of the pivots, negated for each swap. It is the determinant once all the pivots are in.
    pub(in crate::matrix) determinant: P::Residue,
}

impl<P: Prime> Elimination<P> {
    pub(in crate::matrix) fn new(prime: P, row_count: usize, backend: Backend) -> Self {
        Self {
            prime,
            backend,
            rows: (0..row_count).collect(),
            columns: Vec::new(),
            determinant: 1.into(),
        }
    }

    /// How many columns have their pivots.
    pub(in crate::matrix) fn rank(&self) -> usize {
        self.columns.len()
    }

    /// Adds the column whose entry in each row this gives. Returns whether it had a pivot.
    pub(in crate::matrix) fn push(
        &mut self,
        mut entry: impl FnMut(usize) -> P::Residue,
        pivots: Pivots,
    ) -> bool {
        let (prime, diagonal) = (self.prime, self.rank());
        assert!(diagonal < P::MOST_TERMS, "no matrix that fits in memory has so many pivots");
        let mut column = self.forward(self.rows.iter().map(|&i| P::Sum::from(entry(i))).collect());
        let end = if pivots == Pivots::Diagonal { diagonal + 1 } else { self.rows.len() };
        let Some(pivot) = (diagonal..end).find(|&i| column[i] != 0.into()) else {
            self.rows.truncate(end);
            return false;
        };
        self.determinant = prime.times(self.determinant, column[pivot]);
        if pivot != diagonal {
            self.determinant = prime.times(self.determinant, prime.minus_one());
            self.rows.swap(diagonal, pivot);
            self.columns.iter_mut().chain([&mut column]).for_each(|c| c.swap(diagonal, pivot));
        }
        let scale = prime.times(prime.inverse(column[diagonal]), prime.minus_one());
        column[diagonal] = 1.into();
        column[diagonal..].iter_mut().for_each(|entry| *entry = prime.times(*entry, scale));
        self.columns.push(column);
        true
    }

    /// The `x` with `A·x + right = 0`, for the columns so far, if there is one. `right` is in the order of `rows`.
    pub(in crate::matrix) fn cancel(&self, right: Vec<P::Sum>) -> Option<Vec<P::Residue>> {
        let mut weights = self.forward(right);
        if weights.drain(self.rank()..).any(|rest| rest != 0.into()) {
            return None;
        }
        let mut sums: Vec<_> = weights.iter().map(|&entry| P::Sum::from(entry)).collect();
        for (k, column) in self.columns.iter().enumerate().rev() {
            weights[k] = self.prime.times(self.prime.reduce(sums[k]), column[k]);
            add_multiples::<P, 1>(&mut sums[..k], [weights[k]], [column]);
        }
        Some(weights)
    }

    /// The weights with which the pivots' rows sum to minus the row `rows[place]`, in the columns so far.
    pub(super) fn cancel_row(&self, place: usize) -> Vec<P::Residue> {
        let mut weights = alloc::vec![P::Residue::from(0); self.rank()];
        for (k, column) in self.columns.iter().enumerate().rev() {
            let terms =
                (k + 1..self.rank()).map(|i| P::Sum::from(weights[i]) * P::Sum::from(column[i]));
            weights[k] =
                self.prime.reduce(terms.fold(P::Sum::from(column[place]), |sum, term| sum + term));
        }
        weights
    }

    /// `L⁻¹·sums`.
    #[inline_closures]
    fn forward(&self, mut sums: Vec<P::Sum>) -> Vec<P::Residue> {
        let (groups, rest) = self.columns.as_chunks::<GROUP>();
        self.backend.vectorise(|| {
            for (number, group) in groups.iter().enumerate() {
                self.clear_below(&mut sums, number * GROUP, group);
            }
        });
        for (k, column) in (groups.len() * GROUP..).zip(rest) {
            self.clear_below(&mut sums, k, core::array::from_ref(column));
        }
        sums.into_iter().map(|sum| self.prime.reduce(sum)).collect()
    }

    /// Applies these columns of `L`, of which the first is number `first`.
    #[inline(always)]
    fn clear_below<const K: usize>(
        &self,
        sums: &mut [P::Sum],
        first: usize,
        columns: &[Vec<P::Residue>; K],
    ) {
        let (own, below) = sums[first..].split_at_mut(K);
        let mut factors = [0.into(); K];
        for k in 0..K {
            factors[k] = self.prime.reduce(own[k]);
            add_multiples::<P, 1>(&mut own[k + 1..], [factors[k]], [&columns[k][first + k + 1..]]);
        }
        if factors != [0.into(); K] {
            let columns = columns.each_ref().map(|column| &column[first + K..]);
            add_multiples::<P, K>(below, factors, columns);
        }
    }
}

#[inline(always)]
fn add_multiples<P: Prime, const K: usize>(
    sums: &mut [P::Sum],
    factors: [P::Residue; K],
    columns: [&[P::Residue]; K],
) {
    let columns = columns.map(|column| &column[..sums.len()]);
    for i in 0..sums.len() {
        for k in 0..K {
            sums[i] = sums[i] + P::Sum::from(factors[k]) * P::Sum::from(columns[k][i]);
        }
    }
}
