//! Lines without their comments, cut into cells.

use super::cells::{could_be_data, could_be_thousands, is_spreadsheet_mark};
use super::error::{ParseMatrixError, ParseMatrixErrorKind};
use alloc::string::String;
use alloc::vec::Vec;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// All that may stand between cells, or around them.
const PUNCTUATION: [char; 7] = [';', '\t', ',', ' ', '"', '[', ']'];

#[derive(Clone, Copy)]
pub(super) struct TextLine<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl<'a> TextLine<'a> {
    /// With any line ends, and without a byte-order mark.
    #[inline]
    pub(super) fn all(text: &'a str) -> Vec<Self> {
        let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
        (1..).zip(lines).map(|(number, text)| Self { number, text }).collect()
    }

    /// At the cell that has this many before it.
    #[inline]
    pub(super) fn error(&self, cell: usize, kind: ParseMatrixErrorKind) -> ParseMatrixError {
        ParseMatrixError { line: self.number, column: cell + 1, kind }
    }

    /// A spreadsheet's mark among numbers starts no comment: it is a cell, in a row that must not be dropped.
    #[inline]
    pub(super) fn without_comment(self) -> Self {
        if self.text.trim_start().starts_with('%') || self.text.starts_with("sep=") {
            return Self { text: "", ..self };
        }
        let mut places = unquoted(self.text).filter(|&(_, mark)| mark == '#');
        let (before, rest) =
            self.text.split_at(places.next().map_or(self.text.len(), |(place, _)| place));
        let is_data =
            pieces(rest).next().is_some_and(is_spreadsheet_mark) && pieces(rest).all(could_be_data);
        if is_data { self } else { Self { text: before, ..self } }
    }

    /// Whether it has cells, and each could be data, whatever parts them.
    #[inline]
    pub(super) fn is_all_data(&self) -> bool {
        pieces(self.text).next().is_some() && pieces(self.text).all(could_be_data)
    }
}

#[inline]
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split(PUNCTUATION).filter(|piece| !piece.is_empty())
}

/// The marks of a line that are outside quotes, with their places.
#[inline]
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_quoted = false;
    line.char_indices().filter(move |&(_, mark)| {
        is_quoted ^= mark == '"';
        !is_quoted
    })
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(super) enum Separator {
    Semicolon = b';',
    Tab = b'\t',
    Comma = b',',
    /// Any run of spaces and tabs.
    Spaces = b' ',
}

impl Separator {
    /// A comma separates only where nothing else does, since it may be a decimal mark.
    #[inline]
    pub(super) fn of(line: &str) -> Self {
        let has = |wanted: &Self| {
            unquoted(line.trim()).any(|(_, mark)| mark == char::from(*wanted as u8))
        };
        [Self::Semicolon, Self::Tab, Self::Comma].into_iter().find(has).unwrap_or(Self::Spaces)
    }

    /// The lines that are not blank, as cells.
    #[inline]
    pub(super) fn rows<'a>(self, lines: &[TextLine<'a>]) -> Vec<TextRow<'a>> {
        let mut reader = ReaderBuilder::new().delimiter(self as u8).build();
        lines.iter().filter_map(|&line| self.row(&mut reader, line)).collect()
    }

    #[inline]
    fn row<'a>(self, reader: &mut Reader, line: TextLine<'a>) -> Option<TextRow<'a>> {
        let bracketed = line.text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let mut text = String::from(bracketed.unwrap_or(line.text));
        if self == Self::Spaces {
            text = text.replace('\t', " ");
        }
        // The reader would drop a quote that is never closed.
        if text.matches('"').count() % 2 == 1 {
            text = text.replace('"', "'");
        }
        let (mut input, mut room, mut cells) =
            (text.as_bytes(), text.clone().into_bytes(), Vec::new());
        let mut length = 0;
        // The reader wants room for a byte even where it writes none.
        room.push(0);
        reader.reset();
        let mut is_quoted = false;
        loop {
            let (outcome, read, written) = reader.read_field(input, &mut room[length..]);
            is_quoted |= input[..read].contains(&b'"');
            (input, length) = (&input[read..], length + written);
            match outcome {
                ReadFieldResult::Field { .. } => {}
                ReadFieldResult::End => break,
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => continue,
            }
            // After a space, the reader takes a quote for part of the cell.
            let cell = String::from_utf8_lossy(&room[..length]);
            let cell = cell.trim().trim_matches('"').trim();
            if self != Self::Spaces || is_quoted || !cell.is_empty() {
                cells.push(String::from(cell));
            }
            (length, is_quoted) = (0, false);
        }
        // A lone `""` is how a missing value is written in a single column.
        let (written_count, is_missing) = (cells.len(), text.trim() == "\"\"");
        while !is_missing && cells.pop_if(|cell| cell.is_empty()).is_some() {}
        (bracketed.is_some() || !cells.is_empty()).then_some(TextRow { line, cells, written_count })
    }
}

/// One line's cells, without their quotes and spaces, and without empty ones at the end.
pub(super) struct TextRow<'a> {
    pub(super) line: TextLine<'a>,
    pub(super) cells: Vec<String>,
    /// With those empty ones.
    pub(super) written_count: usize,
}

impl TextRow<'_> {
    #[inline]
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.filled().next().is_none()
    }

    /// The empty cells at its start.
    #[inline]
    pub(super) fn margin(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }

    /// Where tabs part cells spaces may too, unless they could part thousands.
    #[inline]
    pub(super) fn split_at_spaces(&mut self) {
        let split = |cell: String| {
            let parts = Vec::from_iter(cell.split_ascii_whitespace().map(String::from));
            let is_one = parts.len() < 2
                || parts.windows(2).any(|pair| could_be_thousands(&pair[0], &pair[1]));
            if is_one { Vec::from([cell]) } else { parts }
        };
        self.cells = core::mem::take(&mut self.cells).into_iter().flat_map(split).collect();
    }
}
