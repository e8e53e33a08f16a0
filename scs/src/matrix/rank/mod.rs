//! Whether columns are exactly dependent, which no rounded factorisation can tell.
//!
//! [`elimination`] modulo a prime has no rounding. If it finds a pivot in every column, some minor is
//! not zero, and the columns are independent. Nearly every regular matrix is settled so, by one fixed prime.
//!
//! A missing pivot proves nothing, since the prime may divide the minors by chance. Simple [`relations`]
//! among the rows may prove it. Otherwise [`lifting`] goes on to a power of a prime that is above any minor.
//! That is a proof too, but its cost grows with the spread of the exponents.
//! Beyond [`MOST_SPARE_BITS`], primes that are drawn from a hash of the matrix
//! decide instead. Changing any entry changes the primes, so a matrix cannot be built to defeat them.

pub(super) mod elimination;
mod integers;
mod lifting;
pub(super) mod primes;
mod relations;
#[cfg(test)]
mod tests;

use super::engine::Engine;
use super::{MatrixError, ScsMatrix};
use crate::Scs;
use crate::digits::bit_length;
use elimination::Elimination;
use integers::Scaling;
use primes::{Drawn, FirstPrime, Prime, Residues};

/// Lifting takes rows that span this many bits beyond the format's, which covers any `f64`s.
const MOST_SPARE_BITS: u64 = 2200;
/// Drawn primes call a regular matrix singular with a chance under two to minus this power.
const CONFIDENCE_BITS: u32 = 256;

/// Where a column's pivot may lie.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pivots {
    AnyRow,
    /// The matrix is symmetric, and given by its lower triangle. A column counts as dependent if the
    /// leading block that ends there is singular.
    Diagonal,
}

impl Pivots {
    /// Where an entry is stored.
    #[inline(always)]
    fn place(self, row: usize, column: usize) -> (usize, usize) {
        match self {
            Self::AnyRow => (row, column),
            Self::Diagonal => (row.max(column), row.min(column)),
        }
    }
}

/// The first column that is exactly a combination of those before it. The matrix is finite, and has at
/// least as many rows as columns.
pub(super) fn dependent_column<const N: usize, const M: u32>(
    matrix: &ScsMatrix<N, M>,
    pivots: Pivots,
) -> Option<usize> {
    let subject = Subject { matrix, pivots };
    if matrix.shape().1 <= FirstPrime::MOST_TERMS {
        let mut residues = Residues::new(FirstPrime);
        // Reduce all the entries first, row by row as they are stored. The elimination reads them by columns.
        let (rows, columns) = matrix.shape();
        let mut all = alloc::vec![0; rows * columns];
        for (i, row) in all.chunks_mut(columns.max(1)).enumerate() {
            let stored = if pivots == Pivots::Diagonal { &mut row[..=i] } else { row };
            stored
                .iter_mut()
                .enumerate()
                .for_each(|(j, residue)| *residue = residues.of(&matrix.rows[i].at(j)));
        }
        subject.eliminate(FirstPrime, |i, j| {
            let (row, column) = pivots.place(i, j);
            all[row * columns + column]
        })?;
    }
    subject.decide(primes::drawn(subject.entries()))
}

#[derive(Clone, Copy)]
struct Subject<'a, const N: usize, const M: u32> {
    matrix: &'a ScsMatrix<N, M>,
    pivots: Pivots,
}

impl<const N: usize, const M: u32> Subject<'_, N, M> {
    #[inline(always)]
    fn entry(&self, row: usize, column: usize) -> Scs<N, M> {
        let (row, column) = self.pivots.place(row, column);
        self.matrix.rows[row].at(column)
    }

    fn entries(&self) -> impl Iterator<Item = Scs<N, M>> {
        let (rows, columns) = self.matrix.shape();
        (0..rows).flat_map(move |i| (0..columns).map(move |j| self.entry(i, j)))
    }

    /// The elimination up to the first column with no pivot, if there is one.
    fn eliminate<P: Prime>(
        &self,
        prime: P,
        mut residue: impl FnMut(usize, usize) -> P::Residue,
    ) -> Option<Elimination<P>> {
        let (rows, columns) = self.matrix.shape();
        let mut elimination = Elimination::new(prime, rows, self.matrix.choice.widest::<52>());
        let has_pivot = |j| elimination.push(|i| residue(i, j), self.pivots);
        (!(0..columns).all(has_pivot)).then_some(elimination)
    }

    /// Takes primes until one shows that the columns are independent, or enough show that they are not.
    #[cold]
    fn decide(&self, primes: impl Iterator<Item = Drawn>) -> Option<usize> {
        let (rows, columns) = self.matrix.shape();
        let scaling = Scaling::new(rows, columns, &|i, j| self.entry(i, j));
        let can_lift = scaling.widest_row() <= N as u64 * u64::from(M) + MOST_SPARE_BITS;
        // An unlucky prime can lose a pivot but never invent one, so the latest column without one is the best guess.
        let (mut latest, mut confidence) = (0, 0);
        for prime in primes {
            let (mut residues, scale) = (Residues::new(prime), scaling.modulo(prime));
            let scaled = |i, j| scale(i, j, residues.of(&self.entry(i, j)));
            let elimination = self.eliminate(prime, scaled)?;
            let column = elimination.rank();
            if self.has_simple_row_relations(&elimination, &scaling) {
                return Some(column);
            }
            if can_lift {
                let row = |&i: &usize| scaling.row(i, (0..=column).map(|j| self.entry(i, j)));
                let integers = elimination.rows.iter().map(row).collect();
                let bits = scaling.minor_bits(&elimination.rows, column);
                if lifting::is_dependent(&elimination, integers, bits) {
                    return Some(column);
                }
            } else {
                let minor_bits = columns as u64 * (scaling.widest_row() + u64::from(usize::BITS));
                latest = latest.max(column);
                confidence += Drawn::DIVISOR_ODDS_BITS.saturating_sub(bit_length(minor_bits));
                if confidence >= CONFIDENCE_BITS {
                    return Some(latest);
                }
            }
        }
        unreachable!("there is no end of primes")
    }
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Runs `factor`, but fails if the columns are dependent, for a finite matrix with no more columns than rows. A
    /// second thread checks that during the factorisation's first steps, which are too short to share.
    pub(super) fn if_independent<F: Send>(
        &self,
        engine: Engine,
        factor: impl FnOnce() -> Result<F, MatrixError> + Send,
    ) -> Result<F, MatrixError> {
        let (factors, verdict) = engine.join(factor, || self.check_independent());
        verdict.and(factors)
    }

    /// For a finite matrix with no more columns than rows.
    pub(super) fn check_independent(&self) -> Result<(), MatrixError> {
        dependent_column(self, Pivots::AnyRow)
            .map_or(Ok(()), |column| Err(MatrixError::Singular { column }))
    }
}
