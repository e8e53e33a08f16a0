//! Matrix Market's files, whose first line says what they hold.

use super::cells::number;
use super::error::ParseMatrixError;
use super::error::ParseMatrixErrorKind::*;
use super::lines::TextLine;
use crate::{Scs, ScsMatrix};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// What each line after the size holds.
#[derive(Clone, Copy, PartialEq)]
enum Listing {
    /// A value. They go down each column in turn.
    Array,
    /// A row, a column and a value.
    Coordinate,
    /// A row and a column, where the entry is 1.
    Pattern,
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    listing: Listing,
    symmetry: Symmetry,
}

/// Whether a line is a banner, of any kind.
#[inline]
pub(super) fn is_banner(line: &TextLine<'_>) -> bool {
    let word = line.text.split_whitespace().next().and_then(|word| word.strip_prefix('%'));
    word.is_some_and(|word| word.trim_start_matches('%').eq_ignore_ascii_case("MatrixMarket"))
}

impl Banner {
    #[inline]
    fn new(line: &TextLine<'_>) -> Result<Self, ParseMatrixError> {
        let text = line.text.to_ascii_lowercase();
        let [_, "matrix", format, field, symmetry] = Vec::from_iter(text.split_whitespace())[..]
        else {
            return Err(line.error(1, Unsupported));
        };
        let listing = match (format, field) {
            ("array", "real" | "integer") => Listing::Array,
            ("coordinate", "real" | "integer") => Listing::Coordinate,
            ("coordinate", "pattern") => Listing::Pattern,
            ("array" | "coordinate", _) => return Err(line.error(3, Unsupported)),
            _ => return Err(line.error(2, Unsupported)),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(line.error(4, Unsupported)),
        };
        Ok(Self { listing, symmetry })
    }

    /// The first row that an array stores of a column.
    #[inline]
    fn first_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

/// The cells of a line that must have this many.
#[inline]
fn cells<'a>(line: &TextLine<'a>, expected: usize) -> Result<Vec<&'a str>, ParseMatrixError> {
    let cells = Vec::from_iter(line.text.split_whitespace());
    if cells.len() == expected {
        return Ok(cells);
    }
    Err(line.error(cells.len().min(expected), RowLength { cells: cells.len(), expected }))
}

/// Reads the lines that follow a banner. The matrix is made last, so a file with a fault takes no memory for it.
pub(super) fn read<const N: usize, const M: u32>(
    banner_line: &TextLine<'_>,
    rest: &[TextLine<'_>],
) -> Result<ScsMatrix<N, M>, ParseMatrixError> {
    let banner @ Banner { listing, symmetry } = &Banner::new(banner_line)?;
    let is_data = |line: &&TextLine<'_>| line.text.trim_start().starts_with(|mark| mark != '%');
    let mut lines = rest.iter().filter(is_data);
    let size_line = lines.next().ok_or(banner_line.error(0, NoNumbers))?;
    let size = |(k, cell): (usize, &str)| {
        let kind = if cell.bytes().all(|byte| byte.is_ascii_digit()) { TooLarge } else { Size };
        cell.parse().map_err(|_| size_line.error(k, kind))
    };
    let sizes = cells(size_line, if *listing == Listing::Array { 2 } else { 3 })?;
    let sizes: Vec<usize> = sizes.into_iter().enumerate().map(size).collect::<Result<_, _>>()?;
    let (rows, columns) = (sizes[0], sizes[1]);
    if *symmetry != Symmetry::General && rows != columns {
        return Err(size_line.error(1, Size));
    }
    if !ScsMatrix::<N, M>::can_hold(rows, columns) {
        return Err(size_line.error(0, TooLarge));
    }
    // With no rows there may still be any number of columns.
    let stored = (0..if rows == 0 { 0 } else { columns }).map(|j| (banner.first_row(j)..rows, j));
    let expected =
        sizes.get(2).copied().unwrap_or_else(|| stored.clone().map(|(rows, _)| rows.len()).sum());
    let found = lines.clone().count();
    if found != expected {
        return Err(size_line.error(sizes.len() - 1, EntryCount { found, expected }));
    }
    let mut array_places = stored.flat_map(|(rows, j)| rows.map(move |i| (i, j)));
    let mut entries = BTreeMap::new();
    for line in lines {
        let count = match listing {
            Listing::Array => 1,
            Listing::Pattern => 2,
            Listing::Coordinate => 3,
        };
        let cells = cells(line, count)?;
        let index = |k: usize| {
            let index = cells[k].parse().ok().filter(|index| (1..=sizes[k]).contains(index));
            index.map(|index: usize| index - 1).ok_or(line.error(k, Place))
        };
        let (i, j) = match listing {
            Listing::Array => array_places.next().expect("the lines were counted"),
            _ => (index(0)?, index(1)?),
        };
        let value = match listing {
            Listing::Pattern => Scs::ONE,
            _ => number(cells[count - 1]).map_err(|error| line.error(count - 1, Number(error)))?,
        };
        let mirrored = match symmetry {
            Symmetry::Skew if i == j && !value.is_zero() => return Err(line.error(0, Place)),
            Symmetry::Skew if i != j => Some(Scs::ZERO - value),
            Symmetry::Symmetric if i != j => Some(value),
            _ => None,
        };
        // Some programs add repeated entries, and others keep the last.
        if entries.insert((i, j), value).is_some() {
            return Err(line.error(0, RepeatedEntry));
        }
        entries.extend(mirrored.map(|value| ((j, i), value)));
    }
    let mut matrix = ScsMatrix::zeros(rows, columns);
    entries.into_iter().for_each(|((i, j), value)| matrix.set(i, j, value));
    Ok(matrix)
}
