//! Why a matrix cannot be factored, or a system solved.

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
    /// The method needs a square matrix.
    NotSquare { rows: usize, columns: usize },
    /// QR needs at least as many rows as columns.
    TooFewRows { rows: usize, columns: usize },
    /// A row has `length` entries, and the matrix has another number of columns.
    RowLength { row: usize, length: usize, columns: usize },
    /// An entry is infinite or NaN.
    NotFinite { row: usize, column: usize },
    /// This column is exactly a combination of those before it. In a fit with more columns than rows, it is the row.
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
    /// The right side has this many rows, and the matrix another number.
    RightSideRows { rows: usize, expected: usize },
    /// An entry of the right side is infinite or NaN.
    RightSideNotFinite { row: usize, column: usize },
    /// This entry of the answer is too large for the format, or too small and not zero.
    OutOfRange { row: usize, column: usize },
    /// This entry of the answer is so near zero or a tie, among numbers of such different sizes, that no proof
    /// was within reach.
    Undecided { row: usize, column: usize },
    /// The proof would take more than about half a minute. The problem is large and ill-conditioned, or an entry of
    /// the answer is near zero or a tie among numbers of very different sizes.
    WorkLimit,
    /// The proof needs numbers outside the format's range, since the entries' sizes span much of it.
    RangeLimit,
    /// An iteration reached its limit. No matrix is known to cause this.
    NoConvergence,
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
                "the matrix is singular: column {column} is zero, or a combination of those before it (in a wide fit, that row is)"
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
            Self::RightSideRows { rows, expected } => {
                write!(f, "the right side has {rows} rows, and the matrix has {expected}")
            }
            Self::RightSideNotFinite { row, column } => {
                write!(f, "the right side's entry at ({row}, {column}) is infinite or NaN")
            }
            Self::OutOfRange { row, column } => {
                write!(
                    f,
                    "the answer's entry at ({row}, {column}) is out of range; scale the problem"
                )
            }
            Self::WorkLimit => f.write_str(
                "proving the answer would pass the limit on work; use a wider format if the problem is ill-conditioned, or set negligible entries to zero",
            ),
            Self::RangeLimit => f.write_str(
                "proving the answer needs numbers outside the format's range, since the entries' sizes span so much of it; set the negligible ones to zero",
            ),
            Self::NoConvergence => {
                f.write_str("the iteration did not converge; please report this matrix")
            }
            Self::Undecided { row, column } => write!(
                f,
                "the answer's entry at ({row}, {column}) is too near zero or a tie to be proved, since the entries' sizes differ so much; set the negligible ones to zero"
            ),
        }
    }
}

impl core::error::Error for MatrixError {}
