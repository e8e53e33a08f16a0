//! Correctly rounded formulas: the ladder of precisions, and what the attribute expands to.

#![allow(missing_docs, reason = "only the attribute and its error are for users")]

pub mod adaptors;
mod attempt;
mod catalogue;
pub mod constants;
pub(crate) mod error;
mod interval_functions;
mod ladder;
mod literal;
pub mod methods;
pub mod operators;
mod rung;
mod rung_interval;
mod rungs;
mod separation;
pub mod sequences;
mod slopes;
pub mod special;
pub mod types;

/// What the attribute expands to, and what the tests run.
pub mod support {
    pub use super::attempt::{Attempt, Blank};
    pub use super::error::Step;
    #[cfg(feature = "dynamic")]
    pub use super::ladder::on_every_rung;
    pub use super::ladder::{COMPILED_STEPS, Callable, Formula, climb, run};
    pub use super::literal::{Literal, Literals};
    pub use super::rung::{Integer, Rung};
    pub use super::rungs::pairs::PairRung;
    pub use super::{adaptors, constants, methods, operators, sequences, special, types};
    pub use scs::__private::literal_room;
}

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
