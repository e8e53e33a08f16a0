//! The grammar of numbers.

use super::diagnosis::diagnose;
use super::error::{ParseError, ParseErrorKind as Kind};
use super::numeral::{Numeral, digit_value};

/// The longest text that is parsed, in bytes. Longer text is refused at once.
pub const MAX_TEXT_LEN: usize = 2_000_000;

/// Far outside every range, even after the longest run of zeros, and far from overflowing.
const LARGEST_EXPONENT: i64 = 1 << 40;

/// Which texts are numbers.
#[derive(Clone, Copy)]
pub(crate) enum Grammar {
    /// All that `f64` takes, and hexadecimal after `0x`.
    Standard,
    Radix(u32),
}

#[derive(Clone, Copy)]
pub(crate) struct NumberText<'a> {
    pub(crate) negative: bool,
    pub(crate) magnitude: Magnitude<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Magnitude<'a> {
    Zero,
    Infinite,
    Nan,
    Finite(Numeral<'a>),
}

pub(super) const fn scan(text: &str, grammar: Grammar) -> Result<NumberText<'_>, ParseError> {
    scan_up_to(MAX_TEXT_LEN, text, grammar)
}

#[inline(always)]
pub(crate) const fn scan_up_to(
    most_bytes: usize,
    text: &str,
    grammar: Grammar,
) -> Result<NumberText<'_>, ParseError> {
    let text = text.as_bytes();
    let mut radix = match grammar {
        Grammar::Standard => 10,
        Grammar::Radix(radix @ 2..=36) => radix,
        Grammar::Radix(_) => return Err(ParseError::new(Kind::InvalidRadix, 0)),
    };
    if text.is_empty() {
        return Err(ParseError::new(Kind::Empty, 0));
    }
    if text.len() > most_bytes {
        return Err(ParseError::new(Kind::TooLong, most_bytes));
    }
    let mut cursor = Cursor { text, position: 0 };
    let negative = cursor.take_sign();
    if let Some(magnitude) = cursor.take_special(radix) {
        return cursor.finish(NumberText { negative, magnitude });
    }
    if matches!(grammar, Grammar::Standard | Grammar::Radix(16))
        && matches!(cursor.rest(), [b'0', b'x' | b'X', ..])
    {
        (cursor.position, radix) = (cursor.position + 2, 16);
    }
    let whole = cursor.take_digits(radix);
    let fraction = if cursor.take(b'.') { cursor.take_digits(radix) } else { &[] };
    if whole.is_empty() && fraction.is_empty() {
        return Err(cursor.fault(Kind::MissingDigits));
    }
    let counts_bits = radix.is_power_of_two() && cursor.take(b'p');
    let mut exponent = 0;
    if counts_bits
        || radix <= 10 && cursor.take(b'e')
        || matches!(grammar, Grammar::Radix(_)) && cursor.take(b'@')
    {
        let Some(value) = cursor.take_exponent() else {
            return Err(cursor.fault(Kind::MissingExponent));
        };
        exponent = value;
    }

    let (places, bits) = if counts_bits { (0, exponent) } else { (exponent, 0) };
    let magnitude = match Numeral::new(radix, whole, fraction, places, bits) {
        Some(numeral) => Magnitude::Finite(numeral),
        None => Magnitude::Zero,
    };
    cursor.finish(NumberText { negative, magnitude })
}

struct Cursor<'a> {
    text: &'a [u8],
    position: usize,
}

impl<'a> Cursor<'a> {
    const fn rest(&self) -> &'a [u8] {
        self.text.split_at(self.position).1
    }

    const fn take(&mut self, lowercase: u8) -> bool {
        let is_next = matches!(self.rest(), [next, ..] if next.to_ascii_lowercase() == lowercase);
        self.position += is_next as usize;
        is_next
    }

    /// Whether it is a minus.
    const fn take_sign(&mut self) -> bool {
        !self.take(b'+') && self.take(b'-')
    }

    const fn take_digits(&mut self, radix: u32) -> &'a [u8] {
        let digits = leading_digits(self.rest(), radix);
        self.position += digits.len();
        digits
    }

    const fn take_exponent(&mut self) -> Option<i64> {
        let negative = self.take_sign();
        let mut digits = self.take_digits(10);
        if digits.is_empty() {
            return None;
        }
        let mut value = 0;
        while let [digit, rest @ ..] = digits
            && value < LARGEST_EXPONENT
        {
            (value, digits) = (10 * value + digit_value(*digit) as i64, rest);
        }
        Some(if negative { -value } else { value })
    }

    /// Where the radix makes `inf` or `nan` a string of digits, it is read as one.
    const fn take_special(&mut self, radix: u32) -> Option<Magnitude<'a>> {
        let (magnitude, length) = if self.starts_with(b"infinity") {
            (Magnitude::Infinite, 8)
        } else if self.starts_with(b"inf") {
            (Magnitude::Infinite, 3)
        } else if self.starts_with(b"nan") {
            (Magnitude::Nan, 3)
        } else {
            return None;
        };
        if leading_digits(self.rest(), radix).len() >= length {
            return None;
        }
        self.position += length;
        Some(magnitude)
    }

    const fn starts_with(&self, word: &[u8]) -> bool {
        matches!(self.rest().split_at_checked(word.len()), Some((start, _)) if start.eq_ignore_ascii_case(word))
    }

    const fn finish(&self, number: NumberText<'a>) -> Result<NumberText<'a>, ParseError> {
        if self.rest().is_empty() { Ok(number) } else { Err(self.fault(Kind::UnexpectedCharacter)) }
    }

    const fn fault(&self, otherwise: Kind) -> ParseError {
        diagnose(self.text, self.position, otherwise)
    }
}

const fn leading_digits(text: &[u8], radix: u32) -> &[u8] {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let mut count = 0;
    while radix >= 10
        && let Some(eight) = text.split_at(count).1.first_chunk()
    {
        // A decimal digit is now below 10, and so stays below 16 when 6 is added.
        let values = u64::from_le_bytes(*eight) ^ (0x30 * EACH_BYTE);
        if (values | values.wrapping_add(6 * EACH_BYTE)) & (0xf0 * EACH_BYTE) != 0 {
            break;
        }
        count += 8;
    }
    while count < text.len() && (digit_value(text[count]) as u32) < radix {
        count += 1;
    }
    text.split_at(count).0
}
