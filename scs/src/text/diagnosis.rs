//! Names the usual faults of text that was pasted from a document or from another program.

use super::error::{ParseError, ParseErrorKind as Kind};

/// Suffixes of C, Java, Rust and their kin. Those that could be units, such as `m`, are left out.
const TYPE_SUFFIXES: [&[u8]; 16] = [
    b"f", b"l", b"d", b"q", b"ll", b"ul", b"ull", b"f16", b"f32", b"f64", b"f128", b"f64x", b"i32",
    b"i64", b"u32", b"u64",
];

/// The error for a text that stops being a number at `position`. An unusual fault is `otherwise`.
pub(super) const fn diagnose(text: &[u8], position: usize, otherwise: Kind) -> ParseError {
    let (before, rest) = text.split_at(position);
    let Some(found) = first_char(rest) else {
        return ParseError::new(otherwise, position);
    };
    let after = rest.split_at(found.len_utf8()).1;
    let follows_number = matches!(otherwise, Kind::UnexpectedCharacter);
    let is_between_digits = matches!((before, after), ([.., b'0'..=b'9'], [b'0'..=b'9', ..]));
    let kind = match found {
        ',' | '\u{66b}' => Kind::Comma,
        '\u{2212}' | '\u{2010}'..='\u{2015}' | '\u{fe63}' | '\u{ff0d}' => Kind::UnicodeMinus,
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\0' => {
            Kind::InvisibleCharacter
        }
        _ if follows_number && is_type_suffix(rest) => Kind::TypeSuffix,
        _ if follows_number && is_power_of_ten(rest) => Kind::PowerOfTen,
        _ if matches!(before, [] | [b'+' | b'-']) && is_wrapper(rest) => Kind::Wrapped,
        '`' if follows_number => Kind::PrecisionMark,
        '+' | '-' if is_between_digits && is_plain_fraction(before) => Kind::UnmarkedExponent,
        '.' | '_' | '\'' | '\u{2019}' | ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}'
            if is_between_digits =>
        {
            Kind::DigitSeparator
        }
        'd' | 'D' | 'q' | 'Q'
            if follows_number && matches!(after, [b'0'..=b'9' | b'+' | b'-', ..]) =>
        {
            Kind::FortranExponent
        }
        _ if found.is_whitespace() => Kind::Whitespace,
        _ => otherwise,
    };
    ParseError { kind, position, found: Some(found) }
}

const fn is_type_suffix(text: &[u8]) -> bool {
    let text = text.trim_ascii_end();
    // Fortran's kind is a name, or a number that is too short for a group of thousands.
    if let [b'_', b'a'..=b'z' | b'A'..=b'Z', ..]
    | [b'_', b'0'..=b'9']
    | [b'_', b'0'..=b'9', b'0'..=b'9'] = text
    {
        return true;
    }
    let mut suffixes = TYPE_SUFFIXES.as_slice();
    while let [suffix, others @ ..] = suffixes {
        if text.eq_ignore_ascii_case(suffix) {
            return true;
        }
        suffixes = others;
    }
    false
}

const fn is_power_of_ten(text: &[u8]) -> bool {
    let text = text.trim_ascii_start();
    let Some(times @ ('*' | 'x' | '×' | '·')) = first_char(text) else { return false };
    let power = text.split_at(times.len_utf8()).1.trim_ascii_start();
    matches!(power, [b'^', ..] | [b'1', b'0', b'^' | b'*' | 0x80.., ..])
}

/// A quote, or a name such as `np.float64` and then a quote or a bracket. A bracket alone may mean
/// a negative amount.
const fn is_wrapper(text: &[u8]) -> bool {
    let mut rest = text;
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'.' | b':' | b'!', more @ ..] =
        rest
    {
        rest = more;
    }
    matches!((text, rest), (_, [b'"' | b'\'', ..]) | ([b'a'..=b'z' | b'A'..=b'Z', ..], [b'(', ..]))
}

/// Whether the last digits come straight after a point, so that there is no exponent yet.
const fn is_plain_fraction(mut text: &[u8]) -> bool {
    while let [start @ .., b'0'..=b'9'] = text {
        text = start;
    }
    matches!(text, [.., b'.'])
}

/// `str::chars` is not `const`.
const fn first_char(utf8: &[u8]) -> Option<char> {
    let [first, ..] = *utf8 else { return None };
    let length = first.leading_ones() as usize;
    let (mut code, mut next) = (first as u32 & 0x7f >> length, 1);
    while next < length {
        (code, next) = (code << 6 | utf8[next] as u32 & 0x3f, next + 1);
    }
    char::from_u32(code)
}
