//! What is wrong with a matrix's text, and where.

use crate::{ParseError, ParseErrorKind};
use core::fmt;

/// A text that is not a matrix, or that could mean more than one.
///
/// ```
/// let error = "1 2\n3".parse::<scs::ScsMatrix<5, 52>>().unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 2: this row should have 2 cells, and has 1");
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
    /// The row has this many cells, and the first row or the banner asks for another number.
    RowLength { cells: usize, expected: usize },
    /// The comma before this cell may be a decimal mark, or part thousands.
    SplitNumber,
    /// The header gives this column no name, so it probably holds the rows' labels.
    RowLabels,
    /// There are lines of words, and none of numbers.
    NoNumbers,
    /// The header has this many names, and the rows another number of cells.
    HeaderWidth { names: usize, cells: usize },
    /// The comma in this cell could be a decimal mark, or part thousands.
    AmbiguousComma,
    /// Semicolons inside brackets part rows, as MATLAB writes them.
    RowsInOneLine,
    /// Matrix Market's banner, or Octave's header, announces something other than one real matrix in a known layout.
    Unsupported,
    /// Matrix Market's size is not a whole number, or a symmetric matrix's is not square.
    Size,
    /// A matrix of this size cannot be held in memory.
    TooLarge,
    /// Matrix Market's size line asks for another number of entries than the file has.
    EntryCount { found: usize, expected: usize },
    /// The entry's row or column is not one of the matrix's, or it lies on the diagonal of a skew-symmetric one.
    Place,
    /// This entry, or in a symmetric matrix its mirror image, was given before.
    RepeatedEntry,
    /// A vector's text has several rows and several columns. The error's place is the text's start.
    NotAVector { rows: usize, columns: usize },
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
            Number(error) if matches!((error.kind(), error.position()), (ParseErrorKind::MissingDigits, _) | (ParseErrorKind::UnexpectedCharacter, 0)) => f.write_str("the cell holds words or marks, and no number; mend it, or start the line with '# ' if it is a note"),
            Number(error) => error.fmt(f),
            EmptyCell => f.write_str("the cell is empty; fill it, or remove its row or column"),
            RowLength { cells, expected } => write!(f, "this row should have {expected} cells, and has {cells}"),
            SplitNumber => f.write_str("the comma before this cell may be inside a number; write a decimal point, and no mark between thousands"),
            RowLabels => f.write_str("this column has no name, so it may hold the rows' labels; remove it, or name it"),
            NoNumbers => f.write_str("no line of the text is a row of numbers"),
            HeaderWidth { names, cells } => write!(f, "the header has {names} names, and the rows have {cells} cells; mend it, or start it with '# ' if it is a note"),
            AmbiguousComma => f.write_str("this comma could be a decimal comma or part thousands; write decimal points, and no mark between thousands"),
            RowsInOneLine => f.write_str("a semicolon inside brackets parts rows; write each row on a line of its own"),
            Unsupported => f.write_str("the file announces something other than one real matrix in a layout that can be read; save one full real matrix"),
            Size => f.write_str("a size must be a whole number, and a symmetric matrix square"),
            TooLarge => f.write_str("a dense matrix of this size is too large to hold in memory"),
            EntryCount { found, expected } => write!(f, "this size calls for {expected} entries, and the file has {found}"),
            Place => f.write_str("the place is outside the matrix, whose rows and columns count from 1, or on the diagonal of a skew-symmetric one"),
            RepeatedEntry => f.write_str("this entry, or its mirror image, was given before; keep one, or add them up"),
            NotAVector { rows, columns } => write!(f, "the text has {rows} rows of {columns} cells, and a vector is one row or one column; if its commas are decimal marks, write points"),
        }
    }
}

impl core::error::Error for ParseMatrixError {}
