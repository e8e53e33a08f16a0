//! One run of a formula's body on one rung.
//!
//! A step that fails only leaves a note, and the steps after it do nothing. So a body is a plain list of calls,
//! which builds several times as fast as one with an early exit at each step.

#![allow(missing_docs)]

use super::error::{FormulaError, Step};
use core::cell::Cell;
use scs::__private::called;

/// What a step gives. After a failure it gives the default.
pub trait StepValue: Default {
    /// Takes what it needs from the run, before any other step sees it.
    #[inline(always)]
    fn note(&mut self, _: &Attempt) {}
}

impl StepValue for bool {}

#[derive(Default)]
pub struct Attempt {
    bits_given: Cell<u32>,
    first_failure: Cell<Option<FormulaError>>,
}

impl Attempt {
    /// Runs a body. If a step failed, the value that it gives means nothing, and is dropped.
    #[inline(always)]
    pub fn run<R>(body: impl FnOnce(&Self) -> R) -> Step<R> {
        let attempt = Self::default();
        let value = body(&attempt);
        attempt.first_failure.get().map_or(Ok(value), Err)
    }

    /// A body asks this before each branch and each trip of a loop, so that it never follows a meaningless value.
    #[inline(always)]
    pub fn has_failed(&self) -> bool {
        self.first_failure.get().is_some()
    }

    /// One that this run has not given before, while there are any.
    pub(super) fn fresh_bit(&self) -> Option<u64> {
        let bit = 1u64.checked_shl(self.bits_given.get())?;
        self.bits_given.update(|count| count + 1);
        Some(bit)
    }

    #[inline(always)]
    fn take<T: StepValue>(&self, step: impl FnOnce() -> Step<T>) -> T {
        if !self.has_failed() {
            match step() {
                Ok(mut value) => {
                    value.note(self);
                    return value;
                }
                Err(failure) => self.first_failure.set(Some(failure)),
            }
        }
        T::default()
    }
}

#[called]
pub fn step1<A: Copy, T: StepValue>(step: impl Fn(A) -> Step<T>, a: A, attempt: &Attempt) -> T {
    attempt.take(|| step(a))
}

#[called]
pub fn step2<A: Copy, B: Copy, T: StepValue>(
    step: impl Fn(A, B) -> Step<T>,
    a: A,
    b: B,
    attempt: &Attempt,
) -> T {
    attempt.take(|| step(a, b))
}

#[called]
pub fn step3<T: Copy + StepValue>(
    step: impl Fn(T, T, T) -> Step<T>,
    a: T,
    b: T,
    c: T,
    attempt: &Attempt,
) -> T {
    attempt.take(|| step(a, b, c))
}
