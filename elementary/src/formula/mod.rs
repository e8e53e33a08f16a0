//! Correctly rounded formulas: the ladder of precisions, and what the attribute expands to.

pub(crate) mod attempt;
pub(crate) mod enclosure;
pub(crate) mod functions;
pub(crate) mod number;
pub(crate) mod pairs;
pub(crate) mod rung;
pub(crate) mod separation;
mod slopes;

use crate::Round;
use core::fmt;
use enclosure::Enclosure;
use pairs::PairBall;
use rung::{Rung, WIDEST};

/// Reads a function's body as mathematics, so that it returns the exact value rounded once. Needs the feature `formula`.
///
/// `f` rounds to nearest. The attribute also defines `f_round`, which takes a [`Round`] last and returns a
/// `Result` with a [`FormulaError`]. Where that fails, `f` gives NaN. Neither ever gives a wrong number.
///
/// ```
/// use scs_elementary::{FormulaError, Round, correctly_rounded};
///
/// #[correctly_rounded]
/// fn versine_ratio(x: f64) -> f64 {
///     (1.0 - x.cos()) / (x * x)
/// }
///
/// assert_eq!(versine_ratio(1e-9), 0.5); // Plain f64 gives 0.
/// assert_eq!(versine_ratio_round(1e-9, Round::Down), Ok(0.5f64.next_down()));
/// assert_eq!(versine_ratio_round(0.0, Round::Down), Err(FormulaError::Undefined));
/// ```
///
/// The body may have operators, `let`, assignments, `if` on comparisons, `for` over integer ranges, casts from
/// integers, `f64`'s constants, the methods of [`Interval`](crate::Interval), and calls to other such functions.
///
/// ```compile_fail
/// #[scs_elementary::correctly_rounded]
/// fn halve(x: f64) -> f64 {
///     x.next_up() / 2.0 // This is not mathematics.
/// }
/// ```
pub use scs_macros::correctly_rounded;

/// Why a [`correctly_rounded`] function has no result. Needs the feature `formula`.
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
    /// An argument is not finite, or a step is certainly outside its domain, as in `1/0` or `√−1`.
    Undefined,
    /// At 2,237 bits, the rounding, a comparison or a step's domain is still in doubt. Most often transcendental
    /// steps coincide exactly, as in `x.exp().ln()`. An integer beyond `i128` gives this too.
    Undecided,
}

impl fmt::Display for FormulaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Undefined => {
                "the formula is undefined: an argument is not finite, or a step left its domain"
            }
            Self::Undecided => {
                "the formula is undecided: its rounding, a comparison or a domain stayed in doubt"
            }
        })
    }
}

impl core::error::Error for FormulaError {}

/// The outcome of one step of a formula. `Undecided` sends the whole formula to the next rung.
pub type Step<T> = Result<T, FormulaError>;

/// A formula, on any rung.
pub trait Formula {
    /// As the user passes them.
    type Arguments: Copy;

    /// Encloses the value.
    fn enclose<R: Rung>(arguments: Self::Arguments) -> Step<R>;
}

/// What another formula may call.
#[diagnostic::on_unimplemented(
    message = "this is not allowed here: a formula may call only `f64`'s methods and other `#[correctly_rounded]` functions",
    label = "this would round its result: put `#[correctly_rounded]` on it too"
)]
pub trait Callable {
    /// The type that has the body.
    type Body;
}

/// Runs the formula at rising precisions, until one decides.
pub fn climb<F: Formula>(arguments: F::Arguments, mode: Round) -> Step<f64> {
    fn attempt<F: Formula, R: Rung>(arguments: F::Arguments, mode: Round) -> Step<f64> {
        F::enclose::<R>(arguments)?.to_f64(mode)
    }
    let rungs = [
        attempt::<F, PairBall>,
        attempt::<F, Enclosure<5>>,
        attempt::<F, Enclosure<10>>,
        attempt::<F, Enclosure<22>>,
        attempt::<F, Enclosure<WIDEST>>,
    ];
    let undecided = Err(FormulaError::Undecided);
    let mut outcomes = rungs.iter().map(|rung| rung(arguments, mode));
    outcomes.find(|outcome| *outcome != undecided).unwrap_or(undecided)
}
