//! Checks of shapes and entries, before a solver starts and after it ends.

use super::{MatrixError, ScsMatrix};
use crate::lanes::block::Block;
use crate::number::Head;
use crate::{Scs, ScsVec};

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

    pub(super) fn check_right_side(&self, right: &Self) -> Result<(), MatrixError> {
        let (rows, expected) = (right.rows.len(), self.rows.len());
        if rows != expected {
            return Err(MatrixError::RightSideRows { rows, expected });
        }
        right
            .first_not_finite()
            .map_or(Ok(()), |(row, column)| Err(MatrixError::RightSideNotFinite { row, column }))
    }

    /// For a result that was computed from finite entries, so that one that is not finite means an overflow.
    pub(super) fn check_in_range(&self) -> Result<(), MatrixError> {
        self.first_not_finite()
            .map_or(Ok(()), |(row, column)| Err(MatrixError::Overflow { row, column }))
    }

    /// The error for independent columns that the format cannot tell from dependent ones.
    pub(super) const ILL_CONDITIONED: MatrixError =
        MatrixError::IllConditioned { precision: Scs::<N, M>::PRECISION };

    pub(super) fn first_not_finite(&self) -> Option<(usize, usize)> {
        let in_row = |(i, row): (usize, &ScsVec<N, M>)| {
            // A branch-free pass shows that most rows are finite. It reads the padding lanes too, so recheck a failure.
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
