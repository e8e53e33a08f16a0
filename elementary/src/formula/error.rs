//! Why a formula, or one of its steps, has no value.

use core::fmt;

/// Why a [`correctly_rounded`](crate::correctly_rounded) function has no result. Needs the feature `formula`.
///
/// ```
/// use scs_elementary::{FormulaError, Round, correctly_rounded};
///
/// #[correctly_rounded]
/// fn root(x: f64) -> f64 {
///     x.sqrt()
/// }
///
/// assert_eq!(root_round(-1.0, Round::Up), Err(FormulaError::Undefined));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormulaError {
    /// An argument or the result is NaN, or a step is certainly outside its domain, as in `1/0`, `√−1` or an index past the end.
    Undefined,
    /// At the last precision, the rounding, a comparison or a step's domain is still in doubt. Most often transcendental
    /// steps coincide exactly, as in `x.exp().ln()`. An integer beyond `i128` gives this too.
    Undecided,
    /// Its `while` loops, and others with no stated end, took more steps than its `max_steps`.
    StepLimit,
}

impl fmt::Display for FormulaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Undefined => "the formula is undefined: it met a NaN, or a step left its domain",
            Self::Undecided => {
                "the formula is undecided: its rounding, a comparison or a domain stayed in doubt"
            }
            Self::StepLimit => "the formula's loops did not end within its `max_steps`",
        })
    }
}

impl core::error::Error for FormulaError {}

/// The outcome of one step of a formula. `Undecided` sends the whole formula to the next rung.
pub type Step<T> = Result<T, FormulaError>;
