//! What can go wrong with a series.

use super::{MAX_BITS, MAX_TERMS};
use core::fmt;

/// Why a series has no value, or cannot be summed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SeriesError {
    /// The terms do not shrink to zero quickly enough to have a sum.
    Divergent,
    /// The argument is ±1, where the sum exists but gains no fixed number of bits a term.
    OnCircleOfConvergence,
    /// A lower parameter is zero or a negative integer, and the series does not end before it.
    Pole {
        /// Which lower parameter, from 0.
        parameter: usize,
    },
    /// It needs more than [`MAX_TERMS`] terms.
    TooManyTerms,
    /// It needs integers of more than [`MAX_BITS`] bits.
    TooManyBits,
    /// The sum agrees with a rounding boundary to thousands of bits, but is not proved equal to it.
    Undecided,
}

impl fmt::Display for SeriesError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Divergent => f.write_str("the series diverges at this argument"),
            Self::OnCircleOfConvergence => {
                f.write_str("the argument is on the circle of convergence, where the series needs too many terms")
            }
            Self::Pole { parameter } => {
                write!(f, "the series has a pole: lower parameter {parameter} is zero or a negative integer")
            }
            Self::TooManyTerms => write!(f, "the series needs more than {MAX_TERMS} terms"),
            Self::TooManyBits => write!(f, "the series needs integers of more than {MAX_BITS} bits"),
            Self::Undecided => f.write_str(
                "the sum seems to lie exactly on a rounding boundary, but that is not proved; ask for an enclosure",
            ),
        }
    }
}

impl core::error::Error for SeriesError {}
