//! Symmetric eigenvalues and singular values.
//!
//! Householder's [`reduction`] leaves two diagonals. [`sweeps`] of rotations find their values, and the vectors of small
//! matrices. Larger ones go by [`halves`], which puts the work in matrix products. Those lose
//! values far below the norm, so [`graded`] matrices go by [`jacobi`]'s rotations. Every choice depends on the input alone.

mod accuracy;
mod eigen;
mod generalized;
mod graded;
mod halves;
mod jacobi;
mod reduction;
mod secular;
mod svd;
mod sweeps;

pub use eigen::SymmetricEigen;
pub use generalized::GeneralizedSymmetricEigen;
pub use svd::Svd;

use super::engine::Engine;
use super::sizes::largest;
use super::{MatrixError, ScsMatrix};
use crate::{Round, Scs, ScsVec};
use alloc::vec::Vec;

/// A diagonal and the one above it: a symmetric tridiagonal matrix, or an upper bidiagonal one.
#[derive(Clone, Default)]
struct Diagonals<const N: usize, const M: u32> {
    main: Vec<Scs<N, M>>,
    upper: Vec<Scs<N, M>>,
}

impl<const N: usize, const M: u32> Diagonals<N, M> {
    /// An entry up to this is no more than a rounding error of the largest.
    fn tolerance(&self) -> Scs<N, M> {
        largest(self.main.iter().chain(&self.upper).copied()) * Scs::EPSILON
    }
}

/// Singular values from the greatest down, each with its left and its right vector.
struct Triplets<const N: usize, const M: u32> {
    values: Vec<Scs<N, M>>,
    vectors: [Vec<ScsVec<N, M>>; 2],
}

/// Whether a square, in a matrix near 1, is zero or so small that its products could underflow.
#[inline(always)]
fn is_vanishing<const N: usize, const M: u32>(square: Scs<N, M>) -> bool {
    square.is_zero() || square.index() < Scs::<N, M>::MIN_INDEX / 2
}

/// A matrix whose largest entry is near 1, so that no square overflows, and only negligible ones underflow.
#[derive(Clone, Debug, PartialEq)]
struct Normalised<const N: usize, const M: u32> {
    matrix: ScsMatrix<N, M>,
    /// The given matrix is this one times the radix to this power.
    index: i32,
}

impl<const N: usize, const M: u32> Normalised<N, M> {
    /// For a finite matrix.
    fn new(mut matrix: ScsMatrix<N, M>) -> Self {
        let index =
            matrix.rows.iter().flatten().filter(|entry| !entry.is_zero()).map(Scs::index).max();
        // Nothing is at risk near 1 itself.
        let index = index.filter(|index| index.abs() > 100).unwrap_or(0);
        if index != 0 {
            matrix = matrix.rescaled(|_, _| -index * M as i32);
        }
        Self { matrix, index }
    }

    /// For a matrix with no more columns than rows.
    fn engine(&self) -> Engine {
        let (rows, columns) = self.matrix.shape();
        Engine::for_solver::<N>(self.matrix.choice, [rows, columns, columns])
    }

    /// The given matrix's values, from this one's.
    fn restored(&self, values: Vec<Scs<N, M>>) -> Result<ScsVec<N, M>, MatrixError> {
        let restore = |(row, value): (usize, Scs<N, M>)| {
            let value = value
                .shifted(self.index.into())
                .unwrap_or_else(|| value.mul_pow2(self.index * M as i32));
            if value.is_finite() {
                Ok(value + Scs::ZERO)
            } else {
                Err(MatrixError::OutOfRange { row, column: 0 })
            }
        };
        values.into_iter().enumerate().map(restore).collect()
    }

    /// Undoes that, exactly.
    fn lowered(&self, values: &ScsVec<N, M>) -> ScsVec<N, M> {
        values.iter().map(|value| value.mul_pow2(-self.index * M as i32)).collect()
    }

    fn restored_bound(&self, bound: Scs<N, M>) -> Scs<N, M> {
        bound.mul_pow2_round(self.index * M as i32, Round::Up).0
    }
}

/// The places of the values, from the least value up. Equal ones keep their order.
fn ascending<const N: usize, const M: u32>(values: &[Scs<N, M>]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..values.len());
    order.sort_by(|&i, &j| values[i].total_cmp(&values[j]));
    order
}

/// The items at these places, each of which comes once.
fn arranged<T: Default>(mut items: Vec<T>, order: &[usize]) -> Vec<T> {
    order.iter().map(|&i| core::mem::take(&mut items[i])).collect()
}
