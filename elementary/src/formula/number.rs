//! The operators of a formula, on its two kinds of number. The attribute sees no types, so these choose.

#![allow(missing_docs)]

use super::attempt::StepValue;
use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};

#[diagnostic::on_unimplemented(
    message = "a formula computes with `f64`s and integers, and this is a `{Self}`"
)]
pub trait Operand: Copy {
    fn neg(a: Self) -> Step<Self>;
    fn add(a: Self, b: Self) -> Step<Self>;
    fn mul(a: Self, b: Self) -> Step<Self>;
    fn div(a: Self, b: Self) -> Step<Self>;
    fn rem(a: Self, b: Self) -> Step<Self>;
    fn is_below(a: Self, b: Self) -> Step<bool>;
    fn is_equal(a: Self, b: Self) -> Step<bool>;

    #[inline]
    fn sub(a: Self, b: Self) -> Step<Self> {
        Self::add(a, Self::neg(b)?)
    }
}

/// Integers of every type are held in this one, and never wrap.
pub type Integer = i128;

/// An argument of any integer type.
#[inline]
pub fn integer(value: impl TryInto<Integer>) -> Step<Integer> {
    value.try_into().map_err(|_| Undecided)
}

impl StepValue for Integer {}

impl Operand for Integer {
    #[inline]
    fn neg(a: Self) -> Step<Self> {
        a.checked_neg().ok_or(Undecided)
    }

    #[inline]
    fn add(a: Self, b: Self) -> Step<Self> {
        a.checked_add(b).ok_or(Undecided)
    }

    #[inline]
    fn sub(a: Self, b: Self) -> Step<Self> {
        a.checked_sub(b).ok_or(Undecided)
    }

    #[inline]
    fn mul(a: Self, b: Self) -> Step<Self> {
        a.checked_mul(b).ok_or(Undecided)
    }

    #[inline]
    fn div(a: Self, b: Self) -> Step<Self> {
        if b == 0 { Err(Undefined) } else { a.checked_div(b).ok_or(Undecided) }
    }

    #[inline]
    fn rem(a: Self, b: Self) -> Step<Self> {
        if b == 0 { Err(Undefined) } else { Ok(a.wrapping_rem(b)) }
    }

    #[inline]
    fn is_below(a: Self, b: Self) -> Step<bool> {
        Ok(a < b)
    }

    #[inline]
    fn is_equal(a: Self, b: Self) -> Step<bool> {
        Ok(a == b)
    }
}
