//! The public parsers.

use super::error::{ParseError, ParseErrorKind};
use super::room::with_words;
use super::syntax::{Grammar, Magnitude, scan};
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::str::FromStr;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Reads what [`FromStr`] does, in the given mode.
    ///
    /// # Errors
    /// If the text is not a number, or is longer than [`MAX_TEXT_LEN`](crate::MAX_TEXT_LEN).
    pub fn from_str_round(text: &str, mode: Round) -> Result<(Self, Ordering), ParseError> {
        Self::parse(text, Grammar::Standard, Goal::Ordered(mode))
    }

    /// Reads a number in a radix from 2 to 36.
    ///
    /// An exponent is written in decimal. It counts places after `@`, or after `e` up to radix 10.
    /// In radix 2, 4, 8 and 16 it may count bits, after `p`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from_str_radix("-z.i@1", 36).unwrap(), -1278.0);
    /// ```
    ///
    /// # Errors
    /// As [`from_str_round`](Self::from_str_round), or if the radix is out of range.
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        Ok(Self::from_str_radix_round(text, radix, Round::NearestEven)?.0)
    }

    /// [`from_str_radix`](Self::from_str_radix) in the given mode.
    ///
    /// # Errors
    /// As for `from_str_radix`.
    pub fn from_str_radix_round(
        text: &str,
        radix: u32,
        mode: Round,
    ) -> Result<(Self, Ordering), ParseError> {
        Self::parse(text, Grammar::Radix(radix), Goal::Ordered(mode))
    }

    fn parse(text: &str, grammar: Grammar, goal: Goal) -> Result<(Self, Ordering), ParseError> {
        let number = scan(text, grammar)?;
        if let Magnitude::Finite(numeral) = &number.magnitude
            && let Some(result) = Self::read_quickly(number.negative, numeral, goal)
        {
            return Ok(result);
        }
        let mut room = Self::READING_ROOM;
        loop {
            match with_words(room, |room| Self::read(number, goal.mode(), room)) {
                Some(Some(result)) => return Ok(result),
                Some(None) => room *= 3,
                None => return Err(ParseError::new(ParseErrorKind::NeedsAlloc, 0)),
            }
        }
    }
}

/// Reads all that `f64` does, and hexadecimal floats such as `0x1.8p3`, rounded once to nearest.
impl<const N: usize, const M: u32> FromStr for Scs<N, M> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Ok(Self::parse(text, Grammar::Standard, Goal::NearestValue)?.0)
    }
}
