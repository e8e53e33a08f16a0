//! Correctly rounded formulas: the ladder of precisions, and what the attribute expands to.

#![allow(missing_docs, reason = "only the attribute and its error are for users")]

pub mod adaptors;
mod attempt;
#[cfg(feature = "dynamic")]
mod ball_runs;
mod body;
mod catalogue;
mod compiled;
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
    pub use super::ladder::climb;
    #[cfg(feature = "dynamic")]
    pub use super::ladder::on_every_rung;
    pub use super::literal::{Literal, Literals};
    pub use super::rung::{Integer, Rung};
    pub use super::rungs::pairs::PairRung;
    pub use super::{adaptors, constants, methods, operators, sequences, special, types};
    pub use super::{body::Callable, body::Formula, compiled::COMPILED_STEPS};
    pub use scs::__private::literal_room;
}

/// Reads a function's body as mathematics, so that it returns the exact value rounded once. Needs the feature `formula`.
///
/// `f` rounds to nearest. The attribute also defines `f_round`, which takes a [`Round`](crate::Round) last and returns a
/// `Result` with a [`FormulaError`](crate::FormulaError). Where that fails, `f` gives NaN. Neither ever gives a wrong number.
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
/// Arguments and results may be floats, integers, `bool`s and `Ordering`s, and tuples, arrays and `Option`s of those. Arguments
/// may be slices too. The body is ordinary Rust, with `f64`'s methods and those of `Scs`. A function that it calls, and a float
/// constant that it names, must have the attribute too. The manual's page on formulas has the whole list.
///
/// `#[correctly_rounded(max_steps = 5000)]` sets the limit on its `while` loops, which is otherwise a million steps in all.
///
/// # Panics
/// A result with no float and no `Option`, such as a `bool`, has no value for "undecided". There `f` panics, and does not guess.
///
/// ```compile_fail
/// #[scs_elementary::correctly_rounded]
/// fn halve(x: f64) -> f64 {
///     x.next_up() / 2.0 // This is not mathematics.
/// }
/// ```
pub use scs_macros::correctly_rounded;
