//! Why an interval could not be made.

use core::fmt;
use scs::ParseError;

/// Ends or text that describe no interval. Needs the feature `interval`.
///
/// ```
/// use scs_elementary::{Interval, IntervalError};
///
/// assert_eq!(Interval::new(2.0, 1.0), Err(IntervalError::Reversed));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IntervalError {
    /// An end is NaN.
    NotANumber,
    /// The lower end is above the upper.
    Reversed,
    /// Both ends are the same infinity.
    Infinite,
    /// The text does not end with the `]` that its `[` needs.
    Unclosed,
    /// What follows `]_` is not a decoration.
    UnknownDecoration,
    /// The lower end's text, or the only number's, is not a number.
    LowerText(ParseError),
    /// The upper end's text is not a number.
    UpperText(ParseError),
}

impl fmt::Display for IntervalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotANumber => f.write_str("an interval's end cannot be NaN"),
            Self::Reversed => f.write_str("the interval's lower end is above its upper end"),
            Self::Infinite => {
                f.write_str("an infinity is not a real number, so it cannot be both ends")
            }
            Self::Unclosed => f.write_str("an interval that starts with `[` must end with `]`"),
            Self::UnknownDecoration => {
                f.write_str("an interval's decoration is `com`, `dac`, `def` or `trv`")
            }
            Self::LowerText(error) => write!(f, "in the interval's first number: {error}"),
            Self::UpperText(error) => write!(f, "in the interval's second number: {error}"),
        }
    }
}

impl core::error::Error for IntervalError {}
