//! One run of a formula's body on one rung.
//!
//! A step that fails only leaves a note, and gives a blank. So a body is a plain list of calls, which builds several times
//! as fast as one with an early exit at each step. Loops and calls stop at a failure, so no blank is followed for long.

use super::error::{FormulaError, Step};
use super::rung::{Integer, RealValue, Rung};
use core::cell::Cell;
use core::cmp::Ordering;

/// A value in a formula's body.
pub trait Blank {
    /// What a step gives after a failure. It means nothing.
    fn blank() -> Self;
}

impl<V: RealValue> Blank for V {
    #[inline(always)]
    fn blank() -> Self {
        Self::default()
    }
}

macro_rules! blanks {
    ($([$($generics:tt)*] $Type:ty = $blank:expr;)*) => {$(
        impl<$($generics)*> Blank for $Type {
            #[inline(always)]
            fn blank() -> Self {
                $blank
            }
        }
    )*};
}
pub(super) use blanks;

blanks! {
    [] () = ();
    [] bool = false;
    [] f64 = 0.0;
    [] Integer = 0;
    [] Ordering = Ordering::Equal;
    [T] Option<T> = None;
    [T: Blank, const N: usize] [T; N] = core::array::from_fn(|_| T::blank());
}

pub struct Attempt<R> {
    pub(super) rung: R,
    first_failure: Cell<Option<FormulaError>>,
    /// An inlined rung sets only this, which takes no branch. A later rung finds the cause.
    is_in_doubt: Cell<bool>,
    steps_left: Cell<u64>,
}

impl<R: Rung> Attempt<R> {
    #[inline(always)]
    pub fn new(rung: R, max_steps: u64) -> Self {
        Self {
            rung,
            first_failure: Cell::new(None),
            is_in_doubt: Cell::new(false),
            steps_left: Cell::new(max_steps),
        }
    }

    /// The value that a body gave, unless a step failed.
    #[inline(always)]
    pub fn outcome<T>(&self, value: T) -> Step<T> {
        match self.first_failure.get() {
            Some(failure) => Err(failure),
            None if R::IS_INLINED && self.is_in_doubt.get() => Err(FormulaError::Undecided),
            None => Ok(value),
        }
    }

    #[inline(always)]
    pub fn has_failed(&self) -> bool {
        self.outcome(()).is_err()
    }

    #[inline(always)]
    pub fn fail<T: Blank>(&self, failure: FormulaError) -> T {
        self.fail_if(true, failure);
        T::blank()
    }

    #[inline(always)]
    pub(super) fn fail_if(&self, condition: bool, failure: FormulaError) {
        if R::IS_INLINED {
            self.is_in_doubt.update(|earlier| earlier | condition);
        } else if condition && !self.has_failed() {
            self.first_failure.set(Some(failure));
        }
    }

    /// Counts one step of a loop that has no stated end.
    #[inline(always)]
    pub fn may_go_on(&self) -> bool {
        match self.steps_left.get().checked_sub(1) {
            Some(left) => self.steps_left.set(left),
            None if self.has_failed() => {}
            None => self.first_failure.set(Some(FormulaError::StepLimit)),
        }
        !self.has_failed()
    }

    /// Runs the body of another formula, or of a constant. `body` must be `inline(always)`.
    #[inline(always)]
    pub fn call<T: Blank>(&self, body: impl FnOnce() -> T) -> T {
        if self.has_failed() { T::blank() } else { R::enter(body) }
    }

    /// Takes a step, which must be `inline(always)`.
    #[inline(always)]
    pub(super) fn take<T: Blank>(&self, step: impl FnOnce(&R) -> Step<T>) -> T {
        if const { R::IS_INLINED } { self.take_here(step) } else { self.take_in_a_call(step) }
    }

    #[inline(always)]
    fn take_here<T: Blank>(&self, step: impl FnOnce(&R) -> Step<T>) -> T {
        match step(&self.rung) {
            Ok(value) => value,
            Err(failure) => self.fail(failure),
        }
    }

    #[inline(never)]
    fn take_in_a_call<T: Blank>(&self, step: impl FnOnce(&R) -> Step<T>) -> T {
        if self.has_failed() { T::blank() } else { self.take_here(step) }
    }
}

/// Declares steps as a body calls them: with references to their operands, and then the attempt.
macro_rules! steps {
    (|$rung:ident| $($(#[$doc:meta])* $name:ident $(<$T:ident: $Bound:path>)? ($($x:ident: $Type:ty),*) -> $Output:ty = $value:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[allow(unused_variables, reason = "some steps need no rung")]
        pub fn $name<R: $crate::formula::rung::Rung $(, $T: $Bound)?>(
            $($x: &$Type,)* attempt: &$crate::formula::attempt::Attempt<R>,
        ) -> $Output {
            attempt.take(#[inline(always)] move |$rung| $value)
        }
    )*};
}
pub(super) use steps;
