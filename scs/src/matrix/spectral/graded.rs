//! Matrices whose rows and columns differ much in size, where the entries determine values far below the norm.
//!
//! A triangular factor with its largest rows first is well-conditioned once those are scaled, and [`Jacobi`]'s rotations
//! keep what that allows. Each method gives `None` if the matrix is not for it, and the ordinary one then serves.

use super::jacobi::Jacobi;
use super::sweeps::Followers;
use super::{Triplets, arranged, ascending};
use crate::matrix::engine::Engine;
use crate::matrix::factor::pivoted::PivotedQr;
use crate::matrix::sizes::Span;
use crate::matrix::{Cholesky, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// The ordinary methods lose as many bits as a definite matrix's diagonal spans. This many are within what is promised.
const DIAGONAL_BITS: i64 = 8;
/// Other matrices count as graded if their rows or their columns differ by more bits than this.
const LINE_BITS: i64 = 16;

/// Whether a method must find the vectors too.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Values,
    Vectors,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// For a symmetric matrix: the values from the least up, and the vectors as columns.
    ///
    /// Rotating the rows of `U` keeps `UᵀU = ±A`. Once they are orthogonal, their directions are the eigenvectors.
    pub(super) fn graded_eigenpairs(&self, engine: Engine) -> Option<(Vec<Scs<N, M>>, Self)> {
        let diagonal = self.graded_diagonal()?;
        let sign = Scs::ONE.copysign(diagonal[0]);
        let places = ascending(&Vec::from_iter(diagonal.iter().map(|entry| -entry.abs())));
        let entry = |i: usize, j: usize| self.rows[places[i]].at(places[j]) * sign;
        let sorted = Self::from_fn(places.len(), places.len(), entry);
        let upper = Cholesky::unchecked(engine, &sorted).ok()?.upper;
        let jacobi = Jacobi::new(engine, upper, Followers::default())?;
        let values = Vec::from_iter(jacobi.squares.iter().map(|&square| square * sign));
        let order = ascending(&values);
        let vectors = Self::from_rows(arranged(jacobi.directions(&places), &order));
        Some((arranged(values, &order), vectors.transpose()))
    }

    /// For a matrix with no more columns than rows. With `A = Q·R`, the rotations of `R`'s rows go into `Q`.
    pub(super) fn graded_triplets(&self, engine: Engine, wanted: Wanted) -> Option<Triplets<N, M>> {
        // The rows of `D·A·D` differ by at least half the bits that its diagonal does.
        let spread = self.row_spread().max(self.column_spread());
        if spread <= LINE_BITS && (spread < DIAGONAL_BITS / 2 || self.graded_diagonal().is_none()) {
            return None;
        }
        let qr = PivotedQr::new(engine, self)?;
        let axes = if wanted == Wanted::Vectors { self.column_count } else { 0 };
        let jacobi = Jacobi::new(engine, qr.r.clone(), Followers::axes(engine, axes))?;
        let mut order = ascending(&jacobi.squares);
        order.reverse();
        let values = order.iter().map(|&k| jacobi.squares[k].sqrt()).collect();
        if wanted == Wanted::Values {
            return Some(Triplets { values, vectors: Default::default() });
        }
        let left = engine.collect(axes, |k| qr.times_q(&jacobi.followers.vectors[order[k]]));
        Some(Triplets { values, vectors: [left, arranged(jacobi.directions(&qr.columns), &order)] })
    }

    /// The diagonal of a square matrix, if it has one sign and spans many bits.
    fn graded_diagonal(&self) -> Option<Vec<Scs<N, M>>> {
        if self.rows.len() != self.column_count {
            return None;
        }
        let is_negative = self.get(0, 0)?.is_sign_negative();
        let has_the_sign = |x: Scs<N, M>| !x.is_zero() && x.is_sign_negative() == is_negative;
        let span = Span::of(self.diagonal().filter_map(Scs::exponent).map(i64::from));
        (self.diagonal().all(has_the_sign) && span.width() >= DIAGONAL_BITS)
            .then(|| self.diagonal().collect())
    }
}

impl<const N: usize, const M: u32> Jacobi<N, M> {
    /// The rows with length 1, and with each entry moved to its place.
    fn directions(&self, places: &[usize]) -> Vec<ScsVec<N, M>> {
        let rows = self.rows.vectors.iter().zip(&self.squares);
        rows.map(|(row, square)| (row * square.sqrt().inv()).scattered(places)).collect()
    }
}
