//! Correctly rounded formulas: the ladder of precisions, and what the attribute expands to.

pub(crate) mod attempt;
pub(crate) mod error;
pub(crate) mod functions;
pub(crate) mod literal;
pub(crate) mod number;
mod pairs;
pub(crate) mod rung;
pub(crate) mod rung_interval;
pub(crate) mod separation;
mod slopes;

use crate::{Estimate, Round};
use error::{FormulaError, Step};
use literal::WIDEST;
use rung::Rung;
use rung_interval::RungInterval;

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
        attempt::<F, Estimate>,
        attempt::<F, RungInterval<5>>,
        attempt::<F, RungInterval<10>>,
        attempt::<F, RungInterval<22>>,
        attempt::<F, RungInterval<WIDEST>>,
    ];
    let undecided = Err(FormulaError::Undecided);
    let mut outcomes = rungs.iter().map(|rung| rung(arguments, mode));
    outcomes.find(|outcome| *outcome != undecided).unwrap_or(undecided)
}
