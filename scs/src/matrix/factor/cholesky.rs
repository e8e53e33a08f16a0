//! Cholesky's factorisation.

use super::blocks::{long_product, middle};
use super::condition::condition;
use super::headroom::solve_in_range;
use super::triangular::Triangle;
use crate::matrix::engine::Engine;
use crate::matrix::rank::{Pivots, dependent_column};
use crate::matrix::view::{View, pair};
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use core::ops::Range;

/// `A = L·Lᵀ`, from [`ScsMatrix::cholesky`].
///
/// Entry by entry, `|A − L·Lᵀ| ≤ c·u·|L|·|Lᵀ|`, where `u` is half of [`Scs::EPSILON`] and
/// `c = 8 + ⌈log₂ n⌉` at order `n`, unless an entry underflows. A solution satisfies
/// `|b − A·x| ≤ 3c·u·|L|·|Lᵀ|·|x|`.
///
/// ```
/// use scs::{MatrixError, Scs209, ScsMatrix};
///
/// let matrix = |entries: [i32; 4]| ScsMatrix::from_row_slice(2, 2, &entries.map(Scs209::from));
/// assert_eq!(matrix([4, 2, 2, 10]).cholesky()?.l(), matrix([2, 0, 1, 3]));
/// assert_eq!(matrix([1, 2, 2, 1]).cholesky(), Err(MatrixError::NotPositiveDefinite { column: 1 }));
/// # Ok::<(), MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Cholesky<const N: usize, const M: u32> {
    /// `Lᵀ`. Below the diagonal, a row means nothing until it is factored.
    pub(in crate::matrix) upper: ScsMatrix<N, M>,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Factors a symmetric positive definite matrix. With the feature `rayon` this and the solves use
    /// all cores, and give the same bits.
    ///
    /// The lower triangle is what counts. The upper one may differ from it by as much as
    /// [`symmetric_eigen`](Self::symmetric_eigen) allows.
    ///
    /// # Errors
    /// If the matrix is not square, not finite, not symmetric, or not positive definite. An exactly
    /// singular matrix is always refused, but one within the backward error of a definite one may pass.
    pub fn cholesky(&self) -> Result<Cholesky<N, M>, MatrixError> {
        let order = self.check_square()?;
        let engine = Engine::for_solver::<N>(self.choice, [order, order, order / 6]);
        let factor = || Cholesky::unchecked(engine, self);
        let check = || self.check_symmetric().map(|()| dependent_column(self, Pivots::Diagonal));
        let (factors, dependent) = engine.join(factor, check);
        let failure = match (factors, dependent?) {
            (Ok(cholesky), None) => return Ok(cholesky),
            (factors, dependent) => factors.err().unwrap_or(order).min(dependent.unwrap_or(order)),
        };
        Err(MatrixError::NotPositiveDefinite { column: failure })
    }
}

impl<const N: usize, const M: u32> Cholesky<N, M> {
    /// The `x` with `A·x = right`.
    ///
    /// # Panics
    /// Unless `right` has a value for each row.
    #[track_caller]
    pub fn solve_vec(&self, right: &ScsVec<N, M>) -> ScsVec<N, M> {
        solve_in_range(self.order(), right.view(), |right| self.solve_view(right)).into_column()
    }

    /// The `X` with `A·X = right`. Each column is as [`solve_vec`](Self::solve_vec) gives it.
    ///
    /// # Panics
    /// Unless `right` has as many rows as the matrix.
    #[track_caller]
    pub fn solve(&self, right: &ScsMatrix<N, M>) -> ScsMatrix<N, M> {
        solve_in_range(self.order(), right.view(), |right| self.solve_view(right))
    }

    /// The square of the product of `L`'s diagonal, with one rounding for each factor.
    pub fn determinant(&self) -> Scs<N, M> {
        long_product((0..2 * self.order()).map(|k| self.upper.rows[k / 2].at(k / 2)))
    }

    /// The inverse. To apply it to something, [`solve`](Self::solve) is quicker and more accurate.
    pub fn inverse(&self) -> ScsMatrix<N, M> {
        self.solve(&ScsMatrix::identity(self.order()))
    }

    /// The lower factor, whose diagonal is positive.
    pub fn l(&self) -> ScsMatrix<N, M> {
        self.upper.transpose()
    }

    /// As [`Lu::condition_estimate`](super::Lu::condition_estimate).
    pub fn condition_estimate(&self) -> Scs<N, M> {
        condition(&[(self.l(), Triangle::Lower), (self.upper.clone(), Triangle::Upper)])
    }

    /// Factors the lower triangle of a finite square matrix, or gives the column whose pivot is not positive.
    pub(in crate::matrix) fn unchecked(
        engine: Engine,
        matrix: &ScsMatrix<N, M>,
    ) -> Result<Self, usize> {
        let mut cholesky = Self { upper: engine.copy(matrix.view().transposed()) };
        cholesky.factor(engine, 0..matrix.column_count).map(|()| cholesky)
    }

    /// `L⁻ᵀ`.
    pub(in crate::matrix) fn inverse_of_upper(&self) -> ScsMatrix<N, M> {
        let engine = Engine::for_solver::<N>(self.upper.choice, [self.order(); 3]);
        let identity = ScsMatrix::identity(self.order());
        engine.enter(|| engine.substitute(self.upper.view(), Triangle::Upper, identity.view()))
    }

    fn order(&self) -> usize {
        self.upper.column_count
    }

    fn solve_view(&self, right: View<'_, N, M>) -> ScsMatrix<N, M> {
        let (upper, (order, width)) = (self.upper.view(), right.shape());
        let engine = Engine::for_solver::<N>(self.upper.choice, [order, order, width]);
        engine.enter(|| {
            let halfway = engine.substitute(upper.transposed(), Triangle::Lower, right);
            engine.substitute(upper, Triangle::Upper, halfway.view())
        })
    }

    /// Factors these rows, from their diagonal on. Fails with a column whose pivot is not positive,
    /// which is also where an overflow ends up.
    fn factor(&mut self, engine: Engine, rows: Range<usize>) -> Result<(), usize> {
        let Some(middle) = middle(&rows) else { return self.factor_leaf(rows) };
        let (early, late, rest) = (rows.start..middle, middle..rows.end, middle..self.order());
        self.factor(engine, early.clone())?;
        let block = |rows: &Range<usize>, columns: &Range<usize>| {
            self.upper.view().block(rows.clone(), columns.clone())
        };
        let updated = engine.symmetric_update(block(&early, &rest), block(&late, &rest));
        engine.place(&updated, &mut self.upper, [middle, middle]);
        self.factor(engine, late)
    }

    fn factor_leaf(&mut self, rows: Range<usize>) -> Result<(), usize> {
        for i in rows.clone() {
            for j in rows.start..i {
                let [row, earlier] = pair(&mut self.upper.rows, i, j);
                row.axpy_from(i, -earlier.at(i), earlier);
            }
            let row = &mut self.upper.rows[i];
            let root = row.at(i).sqrt();
            if !root.is_normal() {
                return Err(i);
            }
            row.overwrite(0, &ScsVec::zeros(i));
            row.set(i, root);
            row.divide_from(i + 1, root);
        }
        Ok(())
    }
}
