//! What is checked before and after a factorisation.

use crate::lanes::block::Block;
use crate::matrix::engine::Engine;
use crate::matrix::rank::{Pivots, dependent_column};
use crate::matrix::{MatrixError, ScsMatrix};
use crate::number::Head;
use crate::{Scs, ScsVec};

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The order, if the matrix is square and finite.
    pub(in crate::matrix) fn check_square(&self) -> Result<usize, MatrixError> {
        let (rows, columns) = self.shape();
        if rows != columns {
            return Err(MatrixError::NotSquare { rows, columns });
        }
        self.check_finite().map(|()| rows)
    }

    pub(in crate::matrix) fn check_finite(&self) -> Result<(), MatrixError> {
        self.first_not_finite()
            .map_or(Ok(()), |(row, column)| Err(MatrixError::NotFinite { row, column }))
    }

    /// For a factor of a finite matrix.
    pub(in crate::matrix) fn check_in_range(&self) -> Result<(), MatrixError> {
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
        let (factors, verdict) = engine.join(factor, || self.check_independent());
        verdict.and(factors)
    }

    /// For a finite matrix with no more columns than rows.
    pub(in crate::matrix) fn check_independent(&self) -> Result<(), MatrixError> {
        dependent_column(self.view(), Pivots::AnyRow)
            .map_or(Ok(()), |column| Err(MatrixError::Singular { column }))
    }

    /// The error for independent columns that the format cannot tell from dependent ones.
    pub(in crate::matrix) const ILL_CONDITIONED: MatrixError =
        MatrixError::IllConditioned { precision: Scs::<N, M>::PRECISION };

    pub(in crate::matrix) fn first_not_finite(&self) -> Option<(usize, usize)> {
        let in_row = |(i, row): (usize, &ScsVec<N, M>)| {
            // One pass with no branch clears nearly every row. It also sees the lanes past the end.
            let heads = row.blocks.iter().flat_map(Block::heads);
            if heads.fold(true, |is_finite, head| is_finite & (head.index() < Head::INFINITE_INDEX))
            {
                return None;
            }
            Some((i, row.iter().position(|entry| !entry.is_finite())?))
        };
        self.rows.iter().enumerate().find_map(in_row)
    }
}
