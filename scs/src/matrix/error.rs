//! Why a matrix cannot be factored.

use core::fmt;

/// What is wrong with a matrix, and where. Rows and columns count from 0.
///
/// ```
/// use scs::{MatrixError, ScsMatrix};
///
/// let ones = ScsMatrix::filled(scs::Scs209::ONE, 2, 2);
/// assert!(matches!(ones.lu(), Err(MatrixError::Singular { .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants describe their fields")]
pub enum MatrixError {
    /// LU and Cholesky need a square matrix.
    NotSquare { rows: usize, columns: usize },
    /// QR needs at least as many rows as columns.
    TooFewRows { rows: usize, columns: usize },
    /// A row has `length` entries, and the matrix has another number of columns.
    RowLength { row: usize, length: usize, columns: usize },
    /// An entry is infinite or NaN.
    NotFinite { row: usize, column: usize },
    /// This column is exactly a combination of those before it.
    Singular { column: usize },
    /// The matrix is not singular, but is too nearly so for a format of this many bits.
    #[non_exhaustive]
    IllConditioned { precision: u32 },
    /// This entry differs from its mirror image by far more than rounding would explain.
    NotSymmetric { row: usize, column: usize },
    /// The leading block that ends at this column is not positive definite, exactly or once rounded.
    NotPositiveDefinite { column: usize },
    /// The entries are finite, but this one of the factors is out of range.
    Overflow { row: usize, column: usize },
}

impl fmt::Display for MatrixError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotSquare { rows, columns } => {
                write!(f, "the matrix is {rows} × {columns}, and must be square")
            }
            Self::TooFewRows { rows, columns } => {
                write!(
                    f,
                    "the matrix is {rows} × {columns}, and QR needs at least as many rows as columns"
                )
            }
            Self::RowLength { row, length, columns } => {
                write!(f, "row {row} has {length} entries, and the matrix has {columns} columns")
            }
            Self::NotFinite { row, column } => {
                write!(f, "the entry at ({row}, {column}) is infinite or NaN")
            }
            Self::Singular { column } => write!(
                f,
                "the matrix is singular: column {column} is zero, or a combination of those before it"
            ),
            Self::IllConditioned { precision } => write!(
                f,
                "the matrix is not singular, but is too ill-conditioned for {precision} bits; use a wider format"
            ),
            Self::NotSymmetric { row, column } => write!(
                f,
                "the matrix is not symmetric: the entries at ({row}, {column}) and ({column}, {row}) differ; if rounding caused that, use `symmetrize()`"
            ),
            Self::NotPositiveDefinite { column } => write!(
                f,
                "the matrix is not positive definite at this precision: the pivot in column {column} is not above zero"
            ),
            Self::Overflow { row, column } => {
                write!(f, "the factors overflow at ({row}, {column}); scale the matrix down")
            }
        }
    }
}

impl core::error::Error for MatrixError {}
