//! What the attribute makes of a function.

use super::attempt::Attempt;
use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
use super::rung::Rung;
use super::types::FormulaResult;
use crate::Round;

/// A formula, on any rung. Its arguments are a tuple, as the user passes them.
pub trait Formula<Arguments, Output: FormulaResult> {
    /// The most steps that its loops with no stated end may take in all.
    const MAX_STEPS: u64;
    /// Whether it is so long that inlining its steps would slow its build.
    const IS_LONG: bool;
    /// Whether it has only operators.
    const IS_ARITHMETIC: bool;

    /// It must be `inline(always)`.
    fn body<R: Rung>(arguments: &Arguments, attempt: &Attempt<R>) -> Output::On<R>;
    /// How far from 1 its arguments reach.
    fn binades<R: Rung>(arguments: &Arguments) -> u32;
}

/// What another formula may call.
#[diagnostic::on_unimplemented(
    message = "this is not allowed here: a formula may call only methods and other `#[correctly_rounded]` functions",
    label = "this would round its result: put `#[correctly_rounded]` on it too",
    note = "the library's own functions are methods here, as in `x.exp()` and `order.bessel_j(x)`"
)]
pub trait Callable {
    /// The type that has the body.
    type Body;
}

pub(super) type Run<A, O, R> = fn(&A, Round, &Attempt<R>) -> Step<O>;

/// One attempt: the body, and the rounding of its result.
#[inline(always)]
pub fn run<F: Formula<A, O>, A, O: FormulaResult, R: Rung>(
    arguments: &A,
    mode: Round,
    attempt: &Attempt<R>,
) -> Step<O> {
    let result = O::leave(&F::body(arguments, attempt), mode, attempt);
    attempt
        .outcome(result)
        .and_then(|result| if result.is_nan() { Err(Undefined) } else { Ok(result) })
}

#[inline(always)]
pub(super) fn decided<O>(outcome: Step<O>) -> Option<Step<O>> {
    (!matches!(outcome, Err(Undecided))).then_some(outcome)
}
