//! Printing to a number of significant digits.

use super::decimal::{Length, Printable};
use super::layout::{Notation, TextLayout};
use crate::Round;
use core::fmt::{self, Formatter};

/// The most digits that [`Significant`] prints. No precision holds more.
pub const MAX_SIGNIFICANT_DIGITS: usize = 1 << 24;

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
/// ```
#[derive(Debug)]
#[must_use]
pub struct Significant<'a, T> {
    value: &'a T,
    digits: usize,
    mode: Round,
}

impl<'a, T> Significant<'a, T> {
    #[track_caller]
    pub(crate) fn new(value: &'a T, digits: usize) -> Self {
        assert!(
            (1..=MAX_SIGNIFICANT_DIGITS).contains(&digits),
            "the number of significant digits must be from 1 to {MAX_SIGNIFICANT_DIGITS}, not {digits}"
        );
        Self { value, digits, mode: Round::NearestEven }
    }

    /// Rounds in this mode, and not to nearest even.
    pub fn mode(self, mode: Round) -> Self {
        Self { mode, ..self }
    }

    pub(crate) fn print(&self, f: &mut Formatter<'_>, notation: Notation) -> fmt::Result
    where
        T: Printable,
    {
        let Self { value, digits, mode } = *self;
        value.print(f, Length::Significant(digits), mode, |f, decimal| {
            if notation == Notation::General && (-4..=digits as i64).contains(&decimal.exponent) {
                value.positional(f, decimal, (digits as i64 - decimal.exponent) as usize)
            } else {
                value.scientific(f, decimal, b"e", digits - 1)
            }
        })
    }
}
