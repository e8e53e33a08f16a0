//! Printing to a number of significant digits, in any radix.

use super::decimal::{Decimal, Length, Printable};
use super::layout::{Notation, TextLayout};
use super::room::with_bytes;
use crate::Round;
use core::fmt::{self, Formatter};

const ALPHABET: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

/// A value, to be printed to a number of significant digits, rounded once. Zeros at the end are shown.
///
/// `{}` is positional, unless that needs zeros before the point or over four after it. `{:e}` is always scientific.
///
/// ```
/// use scs::{Round, Scs209};
///
/// assert_eq!(Scs209::PI.significant(5).to_string(), "3.1416");
/// assert_eq!(Scs209::PI.significant(5).mode(Round::Down).to_string(), "3.1415");
/// assert_eq!(Scs209::from(12345).significant(3).to_string(), "1.23e4");
/// assert_eq!(Scs209::PI.significant(9).radix(16).to_string(), "3.243f6a89");
/// ```
#[derive(Debug)]
#[must_use]
pub struct Significant<'a, T> {
    value: &'a T,
    digits: usize,
    radix: u32,
    mode: Round,
    /// So that generic code can print it with no bound on `T`.
    print: fn(&Self, &mut Formatter<'_>, Notation) -> fmt::Result,
}

impl<'a, T> Significant<'a, T> {
    #[track_caller]
    pub(crate) fn new(value: &'a T, digits: usize, most: usize) -> Self
    where
        T: Printable,
    {
        assert!(
            (1..=most).contains(&digits),
            "the number of significant digits must be from 1 to {most}, not {digits}"
        );
        Self { value, digits, radix: 10, mode: Round::NearestEven, print }
    }

    /// Rounds in this mode, and not to nearest even.
    pub fn mode(self, mode: Round) -> Self {
        Self { mode, ..self }
    }

    /// Prints in this radix, as `from_str_radix` reads it. An exponent is written in decimal, and counts places. It follows `e`
    /// up to radix 10, and `@` above.
    ///
    /// # Panics
    /// Unless the radix is from 2 to 36.
    #[track_caller]
    pub fn radix(self, radix: u32) -> Self {
        assert!((2..=36).contains(&radix), "the radix must be from 2 to 36, not {radix}");
        Self { radix, ..self }
    }
}

impl<T> fmt::Display for Significant<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        (self.print)(self, f, Notation::General)
    }
}

impl<T> fmt::LowerExp for Significant<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        (self.print)(self, f, Notation::Scientific)
    }
}

fn print<T: Printable>(
    request: &Significant<'_, T>,
    f: &mut Formatter<'_>,
    notation: Notation,
) -> fmt::Result {
    let Significant { value, digits: count, radix, mode, .. } = *request;
    let show = |f: &mut Formatter<'_>, number: Decimal<'_>| {
        if notation == Notation::General && (-4..=count as i64).contains(&number.exponent) {
            value.positional(f, number, (count as i64 - number.exponent) as usize)
        } else {
            value.scientific(f, number, if radix <= 10 { b"e" } else { b"@" }, count - 1)
        }
    };
    if radix == 10 || !value.is_normal() {
        return value.print(f, Length::Significant(count), mode, show);
    }
    // The guess at the exponent may be off by 1 each way, and rounding may carry.
    let shown = with_bytes(count + 3, |digits| {
        let places = write_rounded(value, radix, count, mode, digits)?;
        digits.iter_mut().for_each(|digit| *digit = ALPHABET[usize::from(*digit)]);
        Some(show(f, Decimal::new(digits, places)))
    });
    shown.flatten().unwrap_or(Err(fmt::Error))
}

/// To about 48 bits. Squaring doubles a logarithm, and so shows its next bit.
fn log2(radix: u32) -> f64 {
    let (mut sum, mut rest, mut bit) =
        (f64::from(radix.ilog2()), f64::from(radix) / f64::from(1 << radix.ilog2()), 0.5);
    while bit > f64::EPSILON {
        rest *= rest;
        if rest >= 2.0 {
            (sum, rest) = (sum + bit, rest / 2.0);
        }
        bit /= 2.0;
    }
    sum
}

/// Writes the digits' values, after zeros, and gives how many of them follow the point.
fn write_rounded(
    value: &impl Printable,
    radix: u32,
    count: usize,
    mode: Round,
    digits: &mut [u8],
) -> Option<i64> {
    let mut places = count as i64 - (value.binary_exponent() as f64 / log2(radix)) as i64;
    let tail = loop {
        let tail = value.write_in_radix(radix, places, digits)?;
        match digits.iter().skip_while(|&&digit| digit == 0).count() {
            length if length == count => break tail,
            length => places += count as i64 - length as i64,
        }
    };
    // A tie goes to the even integer. In an odd radix, that is the one whose digits have an even sum.
    let counted = if radix.is_multiple_of(2) { &digits[digits.len() - 1..] } else { &*digits };
    let parity = counted.iter().fold(0, |parity, digit| parity ^ digit);
    if mode.step(value.is_sign_negative(), parity.into(), tail).increment() == 1 {
        let last = digits.iter().rposition(|&digit| u32::from(digit) + 1 < radix)?;
        digits[last] += 1;
        digits[last + 1..].fill(0);
    }
    Some(places)
}
