//! What is checked before and after a factorisation.

use crate::Scs;
use crate::matrix::engine::Engine;
use crate::matrix::rank::{Pivots, dependent_column};
use crate::matrix::{MatrixError, ScsMatrix};

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The order, if the matrix is square and finite.
    pub(super) fn check_square(&self) -> Result<usize, MatrixError> {
        let (rows, columns) = self.shape();
        if rows != columns {
            return Err(MatrixError::NotSquare { rows, columns });
        }
        self.check_finite().map(|()| rows)
    }

    pub(super) fn check_finite(&self) -> Result<(), MatrixError> {
        self.first_not_finite()
            .map_or(Ok(()), |(row, column)| Err(MatrixError::NotFinite { row, column }))
    }

    /// For a factor of a finite matrix.
    pub(super) fn check_in_range(&self) -> Result<(), MatrixError> {
        self.first_not_finite()
            .map_or(Ok(()), |(row, column)| Err(MatrixError::Overflow { row, column }))
    }

    /// Factors a finite matrix with no more columns than rows, unless they are dependent. A second thread checks
    /// that during the first steps, which are too short to share.
    pub(super) fn if_independent<F: Send>(
        &self,
        engine: Engine,
        factor: impl FnOnce() -> Result<F, MatrixError> + Send,
    ) -> Result<F, MatrixError> {
        let (factors, dependent) =
            engine.join(factor, || dependent_column(self.view(), Pivots::AnyRow));
        dependent.map_or(factors, |column| Err(MatrixError::Singular { column }))
    }

    /// The error for independent columns, of which one's pivot has been rounded to zero.
    pub(super) const LOST_PIVOT: MatrixError =
        MatrixError::IllConditioned { precision: Scs::<N, M>::PRECISION };

    pub(super) fn first_not_finite(&self) -> Option<(usize, usize)> {
        let in_row = |i: usize| {
            Some((i, (0..self.column_count).find(|&j| !self.rows[i].at(j).is_finite())?))
        };
        (0..self.rows.len()).find_map(in_row)
    }
}
