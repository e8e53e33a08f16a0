//! Cuts a line into cells, and tells a title from a row of numbers.

use super::error::{ParseMatrixError, ParseMatrixErrorKind};
use alloc::vec::Vec;

/// What stands for a missing number. A line of these is data that must not be dropped.
const MISSING: [&str; 9] = ["na", "n/a", "nan", "null", "none", "inf", "infinity", "-", "?"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Semicolon,
    Tab,
    Comma,
    /// Any run of spaces and tabs.
    Spaces,
}

/// The marks of a line that are outside quotes, with their places.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_quoted = false;
    line.char_indices().filter(move |&(_, mark)| {
        is_quoted ^= mark == '"';
        !is_quoted
    })
}

impl Separator {
    /// A comma separates only where nothing else does, since it may be a decimal mark.
    #[inline]
    pub(super) fn of(line: &str) -> Self {
        let has = |wanted| unquoted(line.trim()).any(|(_, mark)| mark == wanted);
        let known = [(';', Self::Semicolon), ('\t', Self::Tab), (',', Self::Comma)];
        known
            .into_iter()
            .find(|&(mark, _)| has(mark))
            .map_or(Self::Spaces, |(_, separator)| separator)
    }

    fn matches(self, mark: char) -> bool {
        matches!(
            (self, mark),
            (Self::Semicolon, ';')
                | (Self::Tab | Self::Spaces, '\t')
                | (Self::Comma, ',')
                | (Self::Spaces, ' ')
        )
    }
}

/// A spreadsheet's `#N/A`, `#DIV/0!` or `####` starts no comment: it is a cell, in a row that must not be dropped.
#[inline]
pub(super) fn without_comment(line: &str) -> &str {
    let is_cell = |text: &str| {
        let (word, rest) = text.split_at(text.find([',', ';', '\t', ' ']).unwrap_or(text.len()));
        let is_capitals = !word.contains(char::is_lowercase)
            && !word[1..].starts_with(|mark: char| mark.is_ascii_digit() || "+-.".contains(mark));
        let is_in_a_row = rest
            .strip_prefix([',', ';', '\t'])
            .is_some_and(|next| word.len() > 1 && is_numeric(next));
        is_capitals
            && (word == "#N/A" || word.len() > 3 && word.ends_with(['!', '?']) || is_in_a_row)
    };
    match unquoted(line).find(|&(_, mark)| mark == '#') {
        Some((place, _)) if !is_cell(&line[place..]) => &line[..place],
        _ => line,
    }
}

/// Whether a cell is a number, or a mistake for one.
fn is_numeric(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['+', '-', '\u{2212}', '.', '(', '[']);
    let has_digits_alone =
        cell.contains(|mark: char| mark.is_ascii_digit()) && !cell.contains(char::is_alphabetic);
    let is_marker = MISSING
        .iter()
        .any(|marker| marker.eq_ignore_ascii_case(cell) || marker.eq_ignore_ascii_case(unsigned));
    unsigned.starts_with(|mark: char| mark.is_ascii_digit() || mark == '#' && unsigned.len() > 1)
        || has_digits_alone
        || is_marker
}

fn is_whole(cell: &str) -> bool {
    cell.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit())
}

/// One line's cells, without their quotes and spaces, and without empty ones at the end.
pub(super) struct TextRow<'a> {
    line: usize,
    /// The empty cells that were taken off the front.
    dropped: usize,
    pub(super) cells: Vec<&'a str>,
}

impl<'a> TextRow<'a> {
    #[inline]
    pub(super) fn new(number: usize, line: &'a str, separator: Separator) -> Self {
        let line =
            line.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(line);
        let ends =
            unquoted(line).filter(|&(_, mark)| separator.matches(mark)).map(|(place, _)| place);
        let (mut cells, mut start) = (Vec::new(), 0);
        for end in ends.chain([line.len()]) {
            let cell = line[start..end].trim();
            if separator != Separator::Spaces || !cell.is_empty() {
                cells.push(
                    cell.strip_prefix('"')
                        .and_then(|rest| rest.strip_suffix('"'))
                        .map_or(cell, str::trim),
                );
            }
            start = end + 1;
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Self { line: number, dropped: 0, cells }
    }

    pub(super) fn error(&self, cell: usize, kind: ParseMatrixErrorKind) -> ParseMatrixError {
        ParseMatrixError { line: self.line, column: self.dropped + cell + 1, kind }
    }

    pub(super) fn filled_count(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub(super) fn margin(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }

    pub(super) fn drop_margin(&mut self, count: usize) {
        self.cells.drain(..count);
        self.dropped = count;
    }

    /// A title may have a number among its words, unless it could then be a row of the table.
    pub(super) fn is_title(&self, width: usize) -> bool {
        let has_word = |cell: &str| {
            cell.split(|mark: char| !mark.is_alphabetic()).any(|word| word.chars().count() > 2)
        };
        let words = self
            .cells
            .iter()
            .filter(|cell| {
                has_word(cell) && !MISSING.iter().any(|marker| marker.eq_ignore_ascii_case(cell))
            })
            .count();
        let filled = self.filled_count();
        let numbers = self.cells.iter().filter(|cell| is_numeric(cell)).count();
        filled > 0 && (numbers == 0 || filled != width && numbers < width && 2 * words >= filled)
    }

    pub(super) fn is_all_whole(&self) -> bool {
        self.cells.iter().all(|cell| is_whole(cell))
    }

    /// A cell that starts with a needless zero, after a whole number that does not, as in `1,05` or `2,000`.
    pub(super) fn split_number(&self) -> Option<usize> {
        let is_padded = |cell: &str| matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let is_split = |pair: &[&str]| is_whole(pair[0]) && is_padded(pair[1]);
        self.cells
            .windows(2)
            .position(is_split)
            .filter(|_| !is_padded(self.cells[0]))
            .map(|before| before + 1)
    }
}
