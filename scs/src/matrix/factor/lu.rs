//! LU with scaled partial pivoting.

use super::ALIKE_BITS;
use super::blocks::{long_product, masked, middle};
use super::condition::condition;
use super::headroom::{factor_in_range, solve_in_range};
use super::triangular::Triangle;
use crate::matrix::engine::Engine;
use crate::matrix::sizes::{PARTS_A_BIT, Span, fine_log};
use crate::matrix::view::{View, pair};
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// `P·A = L·U`, from [`ScsMatrix::lu`].
///
/// Entry by entry, `|P·A − L·U| ≤ c·u·|L|·|U|`, where `u` is half of [`Scs::EPSILON`] and
/// `c = 8 + ⌈log₂ n⌉` at order `n`, unless an entry underflows. A solution satisfies
/// `|P·(b − A·x)| ≤ 3c·u·|L|·|U|·|x|`.
///
/// ```
/// use scs::{Scs209, ScsMatrix, ScsVec};
///
/// let a = ScsMatrix::from_row_slice(2, 2, &[0, 2, 4, 1].map(Scs209::from));
/// let lu = a.lu()?;
/// assert_eq!(lu.determinant(), -8.0);
/// assert_eq!(lu.solve_vec(&ScsVec::from_f64_slice(&[6.0, 7.0])).to_f64_vec(), [1.0, 3.0]);
/// assert_eq!(&a * &lu.inverse(), ScsMatrix::identity(2));
/// # Ok::<(), scs::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Lu<const N: usize, const M: u32> {
    /// `U`, and below its diagonal `L`.
    factors: ScsMatrix<N, M>,
    permutation: Vec<usize>,
    pub(in crate::matrix) swap_count: usize,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Factors a square matrix, with partial pivoting. Each pivot is the largest beside its own row, so scaling
    /// rows costs no digits. With the feature `rayon` this and the solves use all cores, and give the same bits.
    ///
    /// # Errors
    /// If the matrix is not square, not finite, or exactly singular; if it is so nearly singular that a
    /// pivot rounds to zero; or if a factor is out of range.
    pub fn lu(&self) -> Result<Lu<N, M>, MatrixError> {
        let order = self.check_square()?;
        let engine = Engine::for_solver::<N>(self.choice, [order, order, order / 3]);
        let scales = self.pivot_scales();
        let factor = |matrix: &Self| {
            let permutation = (0..order).collect();
            let mut lu = Lu { factors: engine.copy(matrix.view()), permutation, swap_count: 0 };
            let outcome = lu.factor(engine, scales.as_deref(), 0..order);
            lu.factors.check_in_range().and(outcome).map(|()| lu)
        };
        self.if_independent(engine, || factor_in_range(self, factor, |lu| &mut lu.factors))
    }

    /// The power of two by which each row's entries count as pivots, unless the rows are alike.
    fn pivot_scales(&self) -> Option<Vec<i64>> {
        if self.row_spread() <= ALIKE_BITS {
            return None;
        }
        // One large column makes rows look large too. So try scaling the rows first and the columns first, and keep the
        // order that gives the scaled matrix the larger determinant.
        let zeros = vec![0; self.column_count];
        let rows_first = self.row_scales(&zeros);
        let rows_last = self.row_scales(&self.column_scales(&zeros));
        let total = |rows: &Vec<i64>| rows.iter().chain(&self.column_scales(rows)).sum::<i64>();
        let scales = [rows_last, rows_first].into_iter().max_by_key(total)?;
        // A multiplier is at most the ratio of two scales, and must stay in range.
        let span = Span::of(scales.iter().copied());
        let most = span.lowest + i64::from(Scs::<N, M>::MAX_EXP / 2);
        (span.width() > ALIKE_BITS)
            .then(|| scales.into_iter().map(|scale| scale.min(most)).collect())
    }
}

impl<const N: usize, const M: u32> Lu<N, M> {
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

    /// The product of the pivots, with one rounding for each.
    pub fn determinant(&self) -> Scs<N, M> {
        let product = long_product(self.factors.diagonal());
        if self.swap_count % 2 == 1 { -product } else { product }
    }

    /// The inverse. To apply it to something, [`solve`](Self::solve) is quicker and more accurate.
    pub fn inverse(&self) -> ScsMatrix<N, M> {
        self.solve(&ScsMatrix::identity(self.order()))
    }

    /// An estimate of the condition number in the 1-norm, in the time of a few dozen solves. It is seldom under a third
    /// of the true one, and above it only by the factors' errors.
    pub fn condition_estimate(&self) -> Scs<N, M> {
        condition(&[(self.l(), Triangle::Lower), (self.u(), Triangle::Upper)])
    }

    /// The lower factor. Its diagonal is ones. No entry is larger, unless the matrix's rows differ over 16 times in size.
    pub fn l(&self) -> ScsMatrix<N, M> {
        let mut lower = masked(self.factors.view(), |i, j| i > j);
        (0..self.order()).for_each(|i| lower.set(i, i, Scs::ONE));
        lower
    }

    /// The upper factor.
    pub fn u(&self) -> ScsMatrix<N, M> {
        masked(self.factors.view(), |i, j| i <= j)
    }

    /// For each row of `L·U`, the row of the matrix that it is.
    pub fn permutation(&self) -> &[usize] {
        &self.permutation
    }

    fn order(&self) -> usize {
        self.permutation.len()
    }

    fn solve_view(&self, right: View<'_, N, M>) -> ScsMatrix<N, M> {
        let (order, column_count) = right.shape();
        let rows = self.permutation.iter().map(|&i| right.row(i).into_owned()).collect();
        let (permuted, factors) =
            (ScsMatrix::new(rows, column_count, self.factors.choice), self.factors.view());
        let engine = Engine::for_solver::<N>(self.factors.choice, [order, order, column_count]);
        engine.enter(|| {
            let halfway = engine.substitute(factors, Triangle::UnitLower, permuted.view());
            engine.substitute(factors, Triangle::Upper, halfway.view())
        })
    }

    /// Factors these columns, from their diagonal down.
    fn factor(
        &mut self,
        engine: Engine,
        scales: Option<&[i64]>,
        columns: Range<usize>,
    ) -> Result<(), MatrixError> {
        let Some(middle) = middle(&columns) else {
            return self.factor_leaf(engine, scales, columns);
        };
        let left = columns.start..middle;
        let right = middle..columns.end;
        let below = middle..self.order();
        self.factor(engine, scales, left.clone())?;
        let block = |rows: &Range<usize>, columns: &Range<usize>| {
            self.factors.view().block(rows.clone(), columns.clone())
        };
        let upper =
            engine.substitute(block(&left, &left), Triangle::UnitLower, block(&left, &right));
        let rest = engine.product(
            block(&below, &left).negated(),
            upper.view(),
            Some(block(&below, &right)),
        );
        engine.place(&upper, &mut self.factors, [left.start, middle]);
        engine.place(&rest, &mut self.factors, [middle, middle]);
        drop((upper, rest));
        self.factor(engine, scales, right)
    }

    /// Works on a copy in which each column is a vector.
    fn factor_leaf(
        &mut self,
        engine: Engine,
        scales: Option<&[i64]>,
        range: Range<usize>,
    ) -> Result<(), MatrixError> {
        let (first, height) = (range.start, self.order() - range.start);
        let mut columns =
            engine.copy(self.factors.view().block(first..self.order(), range).transposed()).rows;
        let outcome = (0..columns.len()).try_for_each(|j| {
            let weight = |i: usize, scales: &[i64]| {
                Some(
                    fine_log(columns[j].at(i))? + scales[self.permutation[first + i]] * PARTS_A_BIT,
                )
            };
            let larger = |best: usize, i: usize| match scales {
                Some(scales) => weight(i, scales) > weight(best, scales),
                None => columns[j].at(i).cmp_magnitude(&columns[j].at(best)).is_gt(),
            };
            let best = (j + 1..height).fold(j, |best, i| if larger(best, i) { i } else { best });
            if best != j {
                columns.iter_mut().for_each(|column| column.swap(j, best));
                self.factors.rows.swap(first + j, first + best);
                self.permutation.swap(first + j, first + best);
                self.swap_count += 1;
            }
            let pivot = columns[j].at(j);
            if pivot.is_zero() {
                return Err(ScsMatrix::<N, M>::ILL_CONDITIONED);
            }
            columns[j].divide_from(j + 1, pivot);
            for k in j + 1..columns.len() {
                let [column, multipliers] = pair(&mut columns, k, j);
                column.axpy_from(j + 1, -column.at(j), multipliers);
            }
            Ok(())
        });
        for (i, row) in self.factors.rows[first..].iter_mut().enumerate() {
            columns.iter().enumerate().for_each(|(j, column)| row.set(first + j, column.at(i)));
        }
        outcome
    }
}
