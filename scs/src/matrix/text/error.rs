//! What is wrong with a matrix's text, and where.

use crate::ParseError;
use core::fmt;

/// A text that is not a matrix, or that could mean more than one.
///
/// ```
/// let error = "1 2\n3".parse::<scs::ScsMatrix<5, 52>>().unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 2: the first row has 2 cells, and this one has 1");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ParseMatrixError {
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) kind: ParseMatrixErrorKind,
}

/// The cause of a [`ParseMatrixError`].
///
/// ```
/// let error = "1,,3".parse::<scs::ScsMatrix<5, 52>>().unwrap_err();
/// assert_eq!(error.kind(), scs::ParseMatrixErrorKind::EmptyCell);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants describe their fields")]
pub enum ParseMatrixErrorKind {
    /// The cell is not a number.
    Number(ParseError),
    /// The cell is empty.
    EmptyCell,
    /// The row has this many cells, and the first row another number.
    RowLength { cells: usize, expected: usize },
    /// The comma before this cell may be a decimal mark, or part thousands.
    SplitNumber,
    /// The header gives this column no name, so it probably holds the rows' labels.
    RowLabels,
    /// There are lines of words, and none of numbers.
    NoNumbers,
}

impl ParseMatrixError {
    /// The line of the text, counted from 1.
    pub const fn line(&self) -> usize {
        self.line
    }

    /// The cell of that line, counted from 1.
    pub const fn column(&self) -> usize {
        self.column
    }

    /// The cause.
    pub const fn kind(&self) -> ParseMatrixErrorKind {
        self.kind
    }
}

impl fmt::Display for ParseMatrixError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ParseMatrixErrorKind::*;
        write!(f, "line {}, column {}: ", self.line, self.column)?;
        match self.kind {
            Number(error) => error.fmt(f),
            EmptyCell => f.write_str("the cell is empty; write 0 for a zero"),
            RowLength { cells, expected } => write!(f, "the first row has {expected} cells, and this one has {cells}"),
            SplitNumber => f.write_str("the comma before this cell may be inside a number; write a decimal point, and no mark between thousands"),
            RowLabels => f.write_str("this column has no name, so it may hold the rows' labels; remove it, or name it"),
            NoNumbers => f.write_str("no line of the text is a row of numbers"),
        }
    }
}

impl core::error::Error for ParseMatrixError {}
