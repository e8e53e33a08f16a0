//! What one cell may be: a number, a mistake for one, or a name.

use crate::{ParseError, ParseErrorKind, Scs};

/// What programs write for a number that is missing or not finite.
const MISSING: [&str; 12] = [
    "na",
    "n/a",
    "<na>",
    "nan",
    "null",
    "none",
    "missing",
    "undefined",
    "inf",
    "infinity",
    "-",
    "?",
];

/// Rounds a cell's digits once. Fortran's exponents count too.
pub(super) fn number<const N: usize, const M: u32>(cell: &str) -> Result<Scs<N, M>, ParseError> {
    cell.parse().or_else(|error: ParseError| match error.kind() {
        ParseErrorKind::FortranExponent => cell.replace(['d', 'D', 'q', 'Q'], "e").parse(),
        _ => Err(error),
    })
}

/// Whether a cell is a number, or stands where one should be. Any other is a name.
#[inline]
pub(super) fn could_be_data(cell: &str) -> bool {
    let bare = cell.trim_start_matches(|mark: char| !mark.is_alphanumeric());
    let is_unit =
        bare.split_once('/').is_some_and(|(_, below)| below.starts_with(char::is_alphabetic));
    let is_missing = |text: &str| MISSING.iter().any(|marker| marker.eq_ignore_ascii_case(text));
    // Fortran fills a field that overflows with stars, and LibreOffice numbers its errors.
    let is_error = cell.starts_with("Err:") || bare.is_empty() && cell.starts_with('*');
    // Digits of any script count, so that a first row of them is refused, and not skipped as a header.
    bare.starts_with(char::is_numeric) && !is_unit
        || is_missing(cell)
        || is_missing(cell.trim_start_matches(['+', '-']))
        || is_error
        || is_spreadsheet_mark(cell)
}

/// As `#N/A`, `#DIV/0!` or `####`, in any language.
#[inline]
pub(super) fn is_spreadsheet_mark(cell: &str) -> bool {
    cell.strip_prefix('#').is_some_and(|word| {
        word.starts_with(|mark: char| mark.is_alphabetic() || "#¡¿".contains(mark))
            && !word.contains(char::is_lowercase)
    })
}

#[inline]
fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|mark: char| mark.is_ascii_digit())
}

/// Digits alone, perhaps with a sign.
#[inline]
pub(super) fn is_whole(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['+', '-']);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a mark between these two could part thousands, as in `12,345.6`.
#[inline]
pub(super) fn could_be_thousands(before: &str, after: &str) -> bool {
    let leading = before.trim_start_matches(['+', '-']);
    let group = after.bytes().take_while(u8::is_ascii_digit).count();
    is_whole(before) && leading.len() <= 3 && !leading.starts_with('0') && group == 3
}

/// Whether a comma between these two could be inside a number, as that or as the decimal mark of `1,5` or `1.234,5`.
#[inline]
pub(super) fn could_be_one_number(before: &str, after: &str) -> bool {
    let is_grouped = before.split_once('.').is_some_and(|(a, b)| could_be_thousands(a, b));
    let is_fraction = starts_with_digit(after) && !after.contains('.');
    could_be_thousands(before, after) || (is_whole(before) || is_grouped) && is_fraction
}
