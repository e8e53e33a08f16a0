//! A matrix from text, as programs and spreadsheets write it.

mod cells;
mod error;

pub use error::{ParseMatrixError, ParseMatrixErrorKind};

use super::ScsMatrix;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;
use cells::{Separator, TextRow, without_comment};
use core::str::FromStr;
use error::ParseMatrixErrorKind::{
    EmptyCell, NoNumbers, Number, RowLabels, RowLength, SplitNumber,
};

/// Reads a row from each line. Each number is rounded once from its digits.
///
/// Cells are parted by commas, semicolons, tabs or spaces, and may be quoted. It skips a byte-order mark, blank lines,
/// comments from `#` on, and lines of words above the numbers. It reads what `Display` writes. Whatever is ambiguous
/// is refused, with its line and column.
///
/// ```
/// use scs::{ScsMatrix, scs};
///
/// let table: ScsMatrix<5, 52> = "time,height\r\n0,0.1\r\n1,4.9\r\n".parse()?;
/// assert_eq!((table.shape(), table.get(0, 1)), ((2, 2), Some(scs!(0.1))));
///
/// let error = "1;2\n3;4,5".parse::<ScsMatrix<5, 52>>().unwrap_err();
/// assert_eq!((error.line(), error.column()), (2, 2));
/// # Ok::<(), scs::ParseMatrixError>(())
/// ```
impl<const N: usize, const M: u32> FromStr for ScsMatrix<N, M> {
    type Err = ParseMatrixError;

    fn from_str(text: &str) -> Result<Self, ParseMatrixError> {
        let rows = data_rows(text)?;
        let column_count = rows.first().map_or(0, |row| row.cells.len());
        let parse = |row: &TextRow<'_>| {
            let cell = |(j, &cell): (usize, &&str)| match cell.parse::<Scs<N, M>>() {
                _ if cell.is_empty() => Err(row.error(j, EmptyCell)),
                outcome => outcome.map_err(|error| row.error(j, Number(error))),
            };
            let values: ScsVec<N, M> =
                row.cells.iter().enumerate().map(cell).collect::<Result<_, _>>()?;
            let (cells, expected) = (values.len(), column_count);
            if cells == expected {
                Ok(values)
            } else {
                Err(row.error(cells.min(expected), RowLength { cells, expected }))
            }
        };
        Ok(Self { rows: rows.iter().map(parse).collect::<Result<_, _>>()?, column_count })
    }
}

/// The lines that must be numbers.
#[inline]
fn data_rows(text: &str) -> Result<Vec<TextRow<'_>>, ParseMatrixError> {
    let lines =
        text.strip_prefix('\u{feff}').unwrap_or(text).lines().flat_map(|line| line.split('\r'));
    let is_blank =
        |line: &str| line.chars().all(|mark| mark.is_whitespace() || ",;\"".contains(mark));
    let lines =
        Vec::from_iter((1..).zip(lines.map(without_comment)).filter(|(_, line)| !is_blank(line)));
    // A title may have any punctuation, but the last line with a digit is data.
    let sample = lines.iter().rfind(|(_, line)| line.contains(|mark: char| mark.is_ascii_digit()));
    let Some(separator) = sample.or(lines.last()).map(|(_, line)| Separator::of(line)) else {
        return Ok(Vec::new());
    };
    let mut rows = Vec::from_iter(
        lines.into_iter().map(|(number, line)| TextRow::new(number, line, separator)),
    );
    let width = rows.last().map_or(0, TextRow::filled_count);
    let Some(first) = rows.iter().position(|row| !row.is_title(width)) else {
        return Err(rows[0].error(0, NoNumbers));
    };
    // A spreadsheet's table need not start in its first column.
    let margin = rows[first..].iter().map(TextRow::margin).min().unwrap_or(0);
    if let Some(header) = rows[..first].last() {
        let data = &rows[first];
        if header.cells.len() == data.cells.len()
            && header.margin() > margin
            && header.filled_count() + 1 == width
        {
            return Err(header.error(margin, RowLabels));
        }
        // With decimal commas, there are two whole numbers under each name.
        let has_halves = header.cells.len() > 1 && data.cells.len() == 2 * header.cells.len();
        if separator == Separator::Comma
            && has_halves
            && rows[first..].iter().all(TextRow::is_all_whole)
        {
            return Err(data.error(1, SplitNumber));
        }
    }
    rows.drain(..first);
    for row in &mut rows {
        if let Some(column) = row.split_number().filter(|_| separator == Separator::Comma) {
            return Err(row.error(column, SplitNumber));
        }
        row.drop_margin(margin);
    }
    Ok(rows)
}
