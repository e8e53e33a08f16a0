//! A literal's digits in binary. The compiler's interpreter takes milliseconds to find them, and a macro
//! microseconds.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;

/// More than the longest format needs, however short the first word is.
const WORDS: usize = 131;
/// Beyond this power of ten, the library's own parser is the quicker.
const LARGEST_EXPONENT: u32 = 5000;
/// The decimal digits that fit a word.
const CHUNK: u32 = 19;

/// A magnitude `words·2^scale`, most significant word first, with no zero at either end.
///
/// One word more than [`WORDS`] stands for all that was cut off.
struct Binary {
    words: Vec<u64>,
    scale: i64,
}

/// A literal's digits with no sign and no point, and the power of ten that scales them, if that is an `i32`.
fn decimal(text: &str) -> (String, Option<i64>) {
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let places = number.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let exponent = exponent.parse::<i32>().ok().map(|exponent| i64::from(exponent) - places as i64);
    (number.replace(['-', '.'], ""), exponent)
}

/// From the first digit that is not zero to the last.
pub(super) fn significant_digits(text: &str) -> usize {
    decimal(text).0.trim_matches('0').len()
}

/// The significant digits, and the power of ten that the last is worth.
#[cfg(feature = "formula")]
pub(crate) fn significand(text: &str) -> Option<(String, i64)> {
    let (digits, exponent) = decimal(text);
    let zeros = digits.len() - digits.trim_end_matches('0').len();
    Some((digits.trim_matches('0').into(), exponent? + zeros as i64))
}

/// The name and arguments of the function that makes this literal. `module` is a path to `literal_room`.
pub(crate) fn literal_call(text: &str, span: Span, module: TokenStream) -> TokenStream {
    match (Binary::new(text), text.parse::<f64>(), text.parse::<f32>()) {
        (Some(Binary { words, scale }), Ok(double), Ok(single)) => {
            let bytes = Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes()));
            let (bytes, double, single) =
                (Literal::byte_string(&bytes), double.to_bits(), single.to_bits());
            quote_spanned!(span=> literal(#double, #single, #bytes, #scale))
        }
        _ => quote_spanned!(span=> far_literal(#text, &mut [0; #module::literal_room(#text)])),
    }
}

impl Binary {
    /// `None` if the exponent is too large.
    fn new(text: &str) -> Option<Self> {
        let (digits, exponent) = decimal(text);
        let exponent =
            exponent.filter(|exponent| exponent.unsigned_abs() <= LARGEST_EXPONENT.into())?;
        let mut value = Self { words: Vec::new(), scale: 0 };
        for chunk in digits.as_bytes().chunks(CHUNK as usize) {
            let addend = chunk.iter().fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'));
            value.multiply(10u64.pow(chunk.len() as u32), addend);
        }
        let count = exponent.unsigned_abs() as u32;
        let factors =
            (0..count).step_by(CHUNK as usize).map(|done| 10u64.pow(CHUNK.min(count - done)));
        let mut has_remainder = false;
        if exponent >= 0 {
            factors.for_each(|factor| value.multiply(factor, 0));
        } else {
            // Each division takes at most one word.
            let zeros = WORDS + factors.len();
            value.words.resize(value.words.len() + zeros, 0);
            value.scale = -64 * zeros as i64;
            factors.for_each(|factor| has_remainder |= value.divide(factor) != 0);
        }
        value.trim(has_remainder);
        Some(value)
    }

    fn multiply(&mut self, factor: u64, mut carry: u64) {
        for word in self.words.iter_mut().rev() {
            let sum = u128::from(*word) * u128::from(factor) + u128::from(carry);
            (*word, carry) = (sum as u64, (sum >> 64) as u64);
        }
        if carry != 0 {
            self.words.insert(0, carry);
        }
    }

    /// Gives the remainder.
    fn divide(&mut self, divisor: u64) -> u128 {
        self.words.iter_mut().fold(0, |remainder, word| {
            let dividend = remainder << 64 | u128::from(*word);
            *word = (dividend / u128::from(divisor)) as u64;
            dividend % u128::from(divisor)
        })
    }

    fn trim(&mut self, has_remainder: bool) {
        let leading = self.words.iter().take_while(|&&word| word == 0).count();
        self.words.drain(..leading);
        let length = self.words.len();
        let is_cut = has_remainder || self.words.iter().skip(WORDS).any(|&word| word != 0);
        self.words.truncate(WORDS);
        self.words.push(is_cut.into());
        while self.words.pop_if(|word| *word == 0).is_some() {}
        self.scale += 64 * (length as i64 - self.words.len() as i64);
    }
}
