//! A matrix or a vector from text, as programs and spreadsheets write it, and back.

mod cells;
mod error;
mod lines;
mod market;
mod print;
mod table;

pub use error::{ParseMatrixError, ParseMatrixErrorKind};

use super::ScsMatrix;
use crate::ScsVec;
use crate::simd::Choice;
use core::str::FromStr;
use error::ParseMatrixErrorKind::{EmptyCell, NotAVector, Number, RowLength};
use lines::{TextLine, TextRow};
use table::{TextTable, TextTarget};

/// Reads a row from each line, or a Matrix Market file. Each number is rounded once from its digits.
///
/// Cells are parted by commas, semicolons, tabs or spaces, and may be quoted. It skips a byte-order mark, blank lines,
/// comments, and titles and a header above the numbers. It reads what `Display` writes. Whatever is ambiguous
/// is refused, with its line and column. [The manual](crate::manual::matrices#from-text) has the rules.
///
/// ```
/// use scs::{ScsMatrix, scs};
///
/// let table: ScsMatrix<5, 52> = "time,height\r\n0,0.1\r\n1,4.9\r\n".parse()?;
/// assert_eq!((table.shape(), table.get(0, 1)), ((2, 2), Some(scs!(0.1))));
///
/// let error = "1;2\n3;4,500".parse::<ScsMatrix<5, 52>>().unwrap_err();
/// assert_eq!((error.line(), error.column()), (2, 2));
/// # Ok::<(), scs::ParseMatrixError>(())
/// ```
impl<const N: usize, const M: u32> FromStr for ScsMatrix<N, M> {
    type Err = ParseMatrixError;

    fn from_str(text: &str) -> Result<Self, ParseMatrixError> {
        read(text, TextTarget::Matrix)
    }
}

/// Reads one row or one column, as an [`ScsMatrix`] would. But it refuses a row that starts or ends with an empty cell,
/// which may be a missing value, unless a header names just the filled cells.
///
/// ```
/// let v: scs::VecOf<scs::Scs209> = "0.1, 2, 3e4".parse()?;
/// assert_eq!(v.to_string(), "[0.1  2  30000]");
/// assert_eq!("height\n0.1\n2\n3e4".parse(), Ok(v));
/// # Ok::<(), scs::ParseMatrixError>(())
/// ```
impl<const N: usize, const M: u32> FromStr for ScsVec<N, M> {
    type Err = ParseMatrixError;

    fn from_str(text: &str) -> Result<Self, ParseMatrixError> {
        let matrix: ScsMatrix<N, M> = read(text, TextTarget::Vector)?;
        match matrix.shape() {
            (rows @ 2.., columns @ 2..) => {
                Err(ParseMatrixError { line: 1, column: 1, kind: NotAVector { rows, columns } })
            }
            _ => Ok(matrix.rows().flatten().collect()),
        }
    }
}

fn read<const N: usize, const M: u32>(
    text: &str,
    target: TextTarget,
) -> Result<ScsMatrix<N, M>, ParseMatrixError> {
    let lines = TextLine::all(text);
    let mut above_numbers = lines.iter().take_while(|line| !line.without_comment().is_all_data());
    if let Some(banner) = above_numbers.position(market::is_banner) {
        return market::read(&lines[banner], &lines[banner + 1..]);
    }
    let TextTable { rows, margin, .. } = TextTable::new(&lines, target)?;
    let column_count = rows.first().map_or(0, |row| row.cells.len().saturating_sub(margin));
    let parse = |TextRow { line, cells, .. }: &TextRow<'_>| {
        let cell = |j: usize| match cells::number(&cells[j]) {
            _ if cells[j].is_empty() => Err(line.error(j, EmptyCell)),
            outcome => outcome.map_err(|error| line.error(j, Number(error))),
        };
        let values: ScsVec<N, M> = (margin..cells.len()).map(cell).collect::<Result<_, _>>()?;
        let (cells, expected) = (values.len(), column_count);
        if cells == expected {
            Ok(values)
        } else {
            Err(line.error(margin + cells.min(expected), RowLength { cells, expected }))
        }
    };
    Ok(ScsMatrix::new(
        rows.iter().map(parse).collect::<Result<_, _>>()?,
        column_count,
        Choice::Fastest,
    ))
}
