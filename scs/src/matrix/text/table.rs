//! Finds the rows of numbers in a text. What is above them is dropped only if it cannot be data.

use super::cells::{
    could_be_data, could_be_one_number, could_be_thousands, is_spreadsheet_mark, is_whole,
};
use super::error::ParseMatrixError;
use super::error::ParseMatrixErrorKind::*;
use super::lines::{Separator, TextLine, TextRow};
use alloc::vec::Vec;

/// What the caller will make of the rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TextTarget {
    Matrix,
    Vector,
}

/// The rows that must be numbers, and nothing else.
pub(super) struct TextTable<'a> {
    pub(super) rows: Vec<TextRow<'a>>,
    /// The empty columns on their left. A spreadsheet's table need not start in its first.
    pub(super) margin: usize,
    separator: Separator,
}

impl<'a> TextTable<'a> {
    #[inline]
    pub(super) fn new(
        lines: &[TextLine<'a>],
        target: TextTarget,
    ) -> Result<Self, ParseMatrixError> {
        check_octave(lines)?;
        let lines = without_comments(lines);
        // A title or a note may have any punctuation.
        let has_digit =
            |line: &&TextLine<'_>| line.text.contains(|mark: char| mark.is_ascii_digit());
        let mut samples = lines.iter().filter(has_digit);
        let sample = samples.clone().find(|line| line.is_all_data()).or(samples.next_back());
        let separator = sample.map_or(Separator::Comma, |line| Separator::of(line.text));
        let mut rows = separator.rows(&lines);
        // A lone mark is too short for a row of several cells, and so is a comment after all.
        let is_lone_mark =
            |row: &TextRow<'_>| row.written_count == 1 && is_spreadsheet_mark(row.line.text.trim());
        if rows.iter().any(|row| row.filled().filter(|cell| could_be_data(cell)).count() > 1) {
            rows.retain(|row| !is_lone_mark(row));
        }
        let data = rows.split_off(first_data_row(&rows)?);
        let margin =
            data.iter().filter(|row| !row.is_empty()).map(TextRow::margin).min().unwrap_or(0);
        let mut table = Self { rows: data, margin, separator };
        if target == TextTarget::Vector {
            table.check_ends(rows.last())?;
        }
        if separator == Separator::Tab {
            table.rows.iter_mut().for_each(TextRow::split_at_spaces);
        }
        table.check_rows()?;
        rows.last().map_or(Ok(()), |header| table.check_header(header))?;
        if matches!(separator, Separator::Semicolon | Separator::Tab) {
            table.read_decimal_commas()?;
        }
        Ok(table)
    }

    /// An empty cell at an end of a lone row may be a missing value. Only a header can show that it is a margin.
    #[inline]
    fn check_ends(&self, header: Option<&TextRow<'_>>) -> Result<(), ParseMatrixError> {
        let [row] = &self.rows[..] else { return Ok(()) };
        let filled_span = |row: &TextRow<'_>| row.margin()..row.cells.len();
        if header.map(filled_span) == Some(filled_span(row)) {
            Ok(())
        } else if row.margin() > 0 {
            Err(row.line.error(0, EmptyCell))
        } else if !row.is_empty() && row.written_count > row.cells.len() {
            Err(row.line.error(row.cells.len(), EmptyCell))
        } else {
            Ok(())
        }
    }

    /// Refuses the layouts that would read as another matrix, or be blamed on the wrong cause.
    #[inline]
    fn check_rows(&self) -> Result<(), ParseMatrixError> {
        for TextRow { line, cells, .. } in &self.rows {
            if line.text.trim_start().starts_with('[') && line.text.contains(';') {
                return Err(line.error(0, RowsInOneLine));
            }
            // A needless zero after a whole number that has none, as in `1,05` or `2,000`.
            let is_padded = |cell: &str| matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]);
            if self.separator == Separator::Comma
                && let Some(before) =
                    cells.windows(2).position(|pair| is_whole(&pair[0]) && is_padded(&pair[1]))
                && !is_padded(&cells[0])
            {
                return Err(line.error(before + 1, SplitNumber));
            }
        }
        // pandas numbers the columns that have no names, and leaves the corner empty.
        match &self.rows[..] {
            [first, _, ..]
                if !first.is_empty()
                    && first.margin() == self.margin + 1
                    && counts_up(first.filled(), 0) =>
            {
                Err(first.line.error(self.margin, RowLabels))
            }
            _ => Ok(()),
        }
    }

    /// The line of names just above the rows is a header of their width, or else a title.
    #[inline]
    fn check_header(&self, header: &TextRow<'_>) -> Result<(), ParseMatrixError> {
        let Some(first) = self.rows.first() else { return Ok(()) };
        let (names, cells) =
            (header.filled().count(), first.cells.len().saturating_sub(self.margin));
        // Tabs may part some names, and spaces others.
        let words = header.filled().flat_map(str::split_ascii_whitespace).count();
        let is_aligned = header.margin() == self.margin;
        if is_aligned
            && (header.cells.len() == first.cells.len()
                || self.separator == Separator::Tab && words == cells)
        {
            return Ok(());
        }
        let joins = |row: &TextRow<'_>| {
            row.cells.windows(2).position(|pair| could_be_one_number(&pair[0], &pair[1]))
        };
        if self.separator == Separator::Comma
            && names < cells
            && header.written_count < first.cells.len()
            && self.rows.iter().all(|row| joins(row).is_some())
        {
            return Err(first.line.error(joins(first).map_or(0, |before| before + 1), SplitNumber));
        }
        if names + 1 == cells && (header.margin() > self.margin || self.has_labels()) {
            return Err(header.line.error(self.margin, RowLabels));
        }
        // Spaces part a title's words as they do names, so a title is known by having a word.
        let is_word = |text: &str| text.chars().filter(|mark| mark.is_alphabetic()).count() > 2;
        if names <= 1 || self.separator == Separator::Spaces && header.filled().any(is_word) {
            Ok(())
        } else if header.margin() < self.margin {
            Err(first.line.error(header.margin(), EmptyCell))
        } else if (first.cells.len() + 1..=first.written_count).contains(&header.cells.len()) {
            Err(first.line.error(first.cells.len(), EmptyCell))
        } else {
            Err(header.line.error(self.margin + names.min(cells), HeaderWidth { names, cells }))
        }
    }

    /// R starts each row with a label that the header has no name for: in quotes, or else its number.
    #[inline]
    fn has_labels(&self) -> bool {
        let is_quoted_alone =
            |row: &TextRow<'_>| row.line.text.starts_with('"') && !row.line.text.ends_with('"');
        self.rows.iter().all(is_quoted_alone)
            || self.rows.len() > 1
                && counts_up(self.rows.iter().filter_map(|row| row.filled().next()), 1)
    }

    /// Turns commas into points, if no cell has a point and some comma cannot part thousands.
    #[inline]
    fn read_decimal_commas(&mut self) -> Result<(), ParseMatrixError> {
        let cells = || {
            self.rows
                .iter()
                .flat_map(|row| (0..).zip(&row.cells).map(|(j, cell)| (row.line, j, cell)))
        };
        let mut commas =
            cells().filter_map(|(line, j, cell)| Some((line, j, cell.split_once(',')?))).peekable();
        let Some(&(line, j, _)) = commas.peek() else { return Ok(()) };
        let is_undecided = commas.all(|(_, _, (before, after))| {
            could_be_thousands(before, after) || after.contains(',')
        });
        if is_undecided || cells().any(|(_, _, cell)| cell.contains('.')) {
            return Err(line.error(j, AmbiguousComma));
        }
        self.rows
            .iter_mut()
            .flat_map(|row| &mut row.cells)
            .for_each(|cell| *cell = cell.replace(',', "."));
        Ok(())
    }
}

/// Whether the cells are the whole numbers from `start` up.
#[inline]
fn counts_up<'a>(cells: impl Iterator<Item = &'a str>, start: usize) -> bool {
    (start..).zip(cells).all(|(number, cell)| cell.parse() == Ok(number))
}

/// A line of `#`s beside a comment is part of it.
#[inline]
fn without_comments<'a>(lines: &[TextLine<'a>]) -> Vec<TextLine<'a>> {
    let is_comment = |k: usize| {
        lines.get(k).is_some_and(|line| {
            line.text.starts_with('#') && line.without_comment().text.is_empty()
        })
    };
    let is_rule = |&k: &usize| {
        lines[k].text.trim_end().bytes().all(|byte| byte == b'#')
            && (is_comment(k + 1) || is_comment(k.wrapping_sub(1)))
    };
    (0..lines.len()).filter(|k| !is_rule(k)).map(|k| lines[k].without_comment()).collect()
}

/// The first row whose cells could all be data. Rows just above it count too if they are empty or have some such cells:
/// they are damaged rows to report, not titles to skip.
#[inline]
fn first_data_row(rows: &[TextRow<'_>]) -> Result<usize, ParseMatrixError> {
    let could_be_row = |row: &TextRow<'_>| row.is_empty() || row.filled().any(could_be_data);
    let whole = rows.iter().position(|row| !row.is_empty() && row.filled().all(could_be_data));
    match (whole.or_else(|| rows.iter().rposition(could_be_row)), rows.first()) {
        (Some(row), _) => {
            Ok(row - rows[..row].iter().rev().take_while(|row| could_be_row(row)).count())
        }
        (None, Some(first)) => Err(first.line.error(0, NoNumbers)),
        (None, None) => Ok(0),
    }
}

/// Octave says in comments what its numbers are. Only one full matrix or number is a table.
#[inline]
fn check_octave(lines: &[TextLine<'_>]) -> Result<(), ParseMatrixError> {
    const TABLES: [&str; 6] =
        ["matrix", "scalar", "float matrix", "float scalar", "bool matrix", "bool"];
    const KINDS: [&str; 7] = ["matrix", "scalar", "bool", "range", "string", "struct", "cell"];
    let mut has_variable = false;
    for line in lines {
        let kind = line.text.strip_prefix("# type: ").map(str::trim);
        let kind = kind.filter(|kind| KINDS.iter().any(|ending| kind.ends_with(ending)));
        let is_other = kind.is_some_and(|kind| has_variable || !TABLES.contains(&kind));
        if is_other || has_variable && line.text.starts_with("# ndims: ") {
            return Err(line.error(0, Unsupported));
        }
        has_variable |= kind.is_some();
    }
    Ok(())
}
