//! A matrix's norms and its trace, each exact and rounded once.

use super::{MatrixError, ScsMatrix};
use crate::reduce::norm::{euclidean_norm, greatest};
use crate::{Scs, ScsVec};

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Frobenius's norm: [`ScsVec::norm`] of all the entries. The 2-norm is the first of the
    /// [`singular_values`](Self::singular_values).
    ///
    /// ```
    /// let a = scs::MatrixOf::<scs::Scs209>::from([[1, -2], [2, 4]]);
    /// assert_eq!([a.norm(), a.norm_1(), a.norm_inf(), a.norm_max(), a.trace()], [5, 6, 6, 4, 5]);
    /// ```
    pub fn norm(&self) -> Scs<N, M> {
        euclidean_norm(&self.to_row_major())
    }

    /// The greatest sum of a column's magnitudes. Like the next two, it is NaN if any entry is.
    pub fn norm_1(&self) -> Scs<N, M> {
        // With no rows there may still be any number of columns.
        greatest(
            self.columns().take_while(|column| !column.is_empty()).map(|column| column.norm_1()),
        )
    }

    /// The greatest sum of a row's magnitudes.
    pub fn norm_inf(&self) -> Scs<N, M> {
        greatest(self.rows().map(ScsVec::norm_1))
    }

    /// The greatest magnitude of an entry.
    pub fn norm_max(&self) -> Scs<N, M> {
        greatest(self.rows().map(ScsVec::norm_inf))
    }

    /// The sum of the diagonal.
    ///
    /// # Panics
    /// Unless the matrix is square.
    #[track_caller]
    pub fn trace(&self) -> Scs<N, M> {
        let (rows, columns) = self.shape();
        assert!(rows == columns, "{}", MatrixError::NotSquare { rows, columns });
        ScsVec::from_iter(self.diagonal()).sum()
    }
}
