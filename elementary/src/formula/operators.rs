//! The operators of a formula, and the methods that its two kinds of number share. The attribute sees no types, so these choose.

use super::attempt::{Blank, steps};
use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
use super::rung::{Integer, RealValue, Rung};
use super::rung_interval::StepFunction;
use crate::interval::Whole;
use core::cmp::Ordering::{self, Greater, Less};

#[diagnostic::on_unimplemented(
    message = "a formula computes with floats and integers, and this is a `{Self}`"
)]
pub trait Operand<R>: Blank + Clone {
    fn from_integer(rung: &R, n: Integer) -> Step<Self>;
    fn neg(rung: &R, x: &Self) -> Step<Self>;
    fn abs(rung: &R, x: &Self) -> Step<Self>;
    /// That of zero is 0.
    fn signum(rung: &R, x: &Self) -> Step<Self>;
    fn add(rung: &R, a: &Self, b: &Self) -> Step<Self>;
    fn sub(rung: &R, a: &Self, b: &Self) -> Step<Self>;
    fn mul(rung: &R, a: &Self, b: &Self) -> Step<Self>;
    fn div(rung: &R, a: &Self, b: &Self) -> Step<Self>;
    /// The quotient, cut toward zero.
    fn whole_quotient(rung: &R, a: &Self, b: &Self) -> Step<Self>;
    fn rem(rung: &R, a: &Self, b: &Self) -> Step<Self>;
    fn is_below(rung: &R, a: &Self, b: &Self) -> Step<bool>;
    /// The lesser or the greater.
    fn extreme(rung: &R, a: &Self, b: &Self, wanted: Ordering) -> Step<Self>;
}

impl<R: Rung<Value = V>, V: RealValue> Operand<R> for V {
    inlined! {
        fn from_integer(rung: &R, n: Integer) -> Step<V> = rung.integer(n);
        fn neg(rung: &R, x: &V) -> Step<V> = rung.neg(x);
        fn abs(rung: &R, x: &V) -> Step<V> = rung.abs(x);
        fn signum(rung: &R, x: &V) -> Step<V> = rung.stepped(x, StepFunction::Signum);
        fn add(rung: &R, a: &V, b: &V) -> Step<V> = rung.add(a, b);
        fn sub(rung: &R, a: &V, b: &V) -> Step<V> = rung.sub(a, b);
        fn mul(rung: &R, a: &V, b: &V) -> Step<V> = rung.mul(a, b);
        fn div(rung: &R, a: &V, b: &V) -> Step<V> = rung.div(a, b);
        fn whole_quotient(rung: &R, a: &V, b: &V) -> Step<V> =
            rung.stepped(&rung.div(a, b)?, StepFunction::Whole(Whole::Trunc));
        fn rem(rung: &R, a: &V, b: &V) -> Step<V> = remainder_by(rung, a, b, Whole::Trunc);
        fn is_below(rung: &R, a: &V, b: &V) -> Step<bool> = rung.is_below(a, b);
    }

    #[inline(always)]
    fn extreme(rung: &R, a: &V, b: &V, wanted: Ordering) -> Step<V> {
        match if wanted.is_lt() { rung.is_below(a, b) } else { rung.is_below(b, a) } {
            Ok(is_first) => Ok(if is_first { a } else { b }.clone()),
            Err(Undecided) => rung.either(a, b, wanted),
            Err(failure) => Err(failure),
        }
    }
}

/// `a`, less a multiple of `b`. An infinite `b` leaves a finite `a` as it is.
#[inline(always)]
pub(super) fn remainder_by<R: Rung>(
    rung: &R,
    a: &R::Value,
    b: &R::Value,
    rounding: Whole,
) -> Step<R::Value> {
    if rung.unless_finite(b)?.is_some_and(f64::is_infinite) && rung.unless_finite(a)?.is_none() {
        return Ok(a.clone());
    }
    let count = rung.stepped(&rung.div(a, b)?, StepFunction::Whole(rounding))?;
    rung.sub(a, &rung.mul(&count, b)?)
}

impl<R> Operand<R> for Integer {
    inlined! {
        fn from_integer(_: &R, n: Integer) -> Step<Self> = Ok(n);
        fn neg(_: &R, x: &Self) -> Step<Self> = x.checked_neg().ok_or(Undecided);
        fn abs(_: &R, x: &Self) -> Step<Self> = x.checked_abs().ok_or(Undecided);
        fn signum(_: &R, x: &Self) -> Step<Self> = Ok(Self::signum(*x));
        fn add(_: &R, a: &Self, b: &Self) -> Step<Self> = a.checked_add(*b).ok_or(Undecided);
        fn sub(_: &R, a: &Self, b: &Self) -> Step<Self> = a.checked_sub(*b).ok_or(Undecided);
        fn mul(_: &R, a: &Self, b: &Self) -> Step<Self> = a.checked_mul(*b).ok_or(Undecided);
        fn div(_: &R, a: &Self, b: &Self) -> Step<Self> =
            if *b == 0 { Err(Undefined) } else { a.checked_div(*b).ok_or(Undecided) };
        fn whole_quotient(rung: &R, a: &Self, b: &Self) -> Step<Self> = Operand::div(rung, a, b);
        fn rem(_: &R, a: &Self, b: &Self) -> Step<Self> = if *b == 0 { Err(Undefined) } else { Ok(a.wrapping_rem(*b)) };
        fn is_below(_: &R, a: &Self, b: &Self) -> Step<bool> = Ok(a < b);
        fn extreme(_: &R, a: &Self, b: &Self, wanted: Ordering) -> Step<Self> = Ok(if a.cmp(b) == wanted { *a } else { *b });
    }
}

#[diagnostic::on_unimplemented(
    message = "a formula compares numbers, `bool`s and `Ordering`s, and this is a `{Self}`"
)]
pub trait Comparable<R> {
    fn compare(rung: &R, a: &Self, b: &Self) -> Step<Ordering>;
}

impl<R: Rung<Value = V>, V: RealValue> Comparable<R> for V {
    inlined! { fn compare(rung: &R, a: &V, b: &V) -> Step<Ordering> = rung.compare(a, b); }
}

macro_rules! compared_as_they_are {
    ($($Type:ty),*) => {$(
        impl<R> Comparable<R> for $Type {
            inlined! { fn compare(_: &R, a: &Self, b: &Self) -> Step<Ordering> = Ok(a.cmp(b)); }
        }
    )*};
}

compared_as_they_are!(Integer, bool, Ordering, Option<Ordering>);

#[inline(always)]
fn is_negative<R, T: Operand<R>>(rung: &R, x: &T) -> Step<bool> {
    T::is_below(rung, x, &T::from_integer(rung, 0)?)
}

fn count(n: Integer) -> Step<u32> {
    u32::try_from(n).map_err(|_| if n < 0 { Undefined } else { Undecided })
}

steps! { |rung|
    neg<T: Operand<R>>(x: T) -> T = T::neg(rung, x);
    add<T: Operand<R>>(a: T, b: T) -> T = T::add(rung, a, b);
    sub<T: Operand<R>>(a: T, b: T) -> T = T::sub(rung, a, b);
    mul<T: Operand<R>>(a: T, b: T) -> T = T::mul(rung, a, b);
    div<T: Operand<R>>(a: T, b: T) -> T = T::div(rung, a, b);
    rem<T: Operand<R>>(a: T, b: T) -> T = T::rem(rung, a, b);
    shl(a: Integer, b: Integer) -> Integer =
        Integer::checked_pow(2, count(*b)?).and_then(|factor| a.checked_mul(factor)).ok_or(Undecided);
    shr(a: Integer, b: Integer) -> Integer = Ok(a.unbounded_shr(count(*b)?));
    is_below<T: Operand<R>>(a: T, b: T) -> bool = T::is_below(rung, a, b);
    is_above<T: Operand<R>>(a: T, b: T) -> bool = T::is_below(rung, b, a);
    is_equal<T: Comparable<R>>(a: T, b: T) -> bool = Ok(T::compare(rung, a, b)?.is_eq());

    cmp<T: Comparable<R>>(a: T, b: T) -> Ordering = T::compare(rung, a, b);
    partial_cmp<T: Comparable<R>>(a: T, b: T) -> Option<Ordering> = T::compare(rung, a, b).map(Some);
    reverse(order: Ordering) -> Ordering = Ok(order.reverse());
    abs<T: Operand<R>>(x: T) -> T = T::abs(rung, x);
    signum<T: Operand<R>>(x: T) -> T = T::signum(rung, x);
    min<T: Operand<R>>(a: T, b: T) -> T = T::extreme(rung, a, b, Less);
    max<T: Operand<R>>(a: T, b: T) -> T = T::extreme(rung, a, b, Greater);
    clamp<T: Operand<R>>(x: T, least: T, most: T) -> T = match T::is_below(rung, most, least)? {
        true => Err(Undefined),
        false => T::extreme(rung, &T::extreme(rung, x, least, Greater)?, most, Less),
    };
    rem_euclid<T: Operand<R>>(a: T, b: T) -> T = {
        let rest = T::rem(rung, a, b)?;
        if is_negative(rung, &rest)? { T::add(rung, &rest, &T::abs(rung, b)?) } else { Ok(rest) }
    };
    div_euclid<T: Operand<R>>(a: T, b: T) -> T = {
        let quotient = T::whole_quotient(rung, a, b)?;
        match is_negative(rung, &T::rem(rung, a, b)?) {
            Ok(true) => T::sub(rung, &quotient, &T::signum(rung, b)?),
            Err(Undecided) => Err(Undecided),
            // An infinity leaves a NaN.
            _ => Ok(quotient),
        }
    };
    is_multiple_of(a: Integer, b: Integer) -> bool = Ok(if *b == 0 { *a == 0 } else { a.wrapping_rem(*b) == 0 });
    pow(base: Integer, exponent: Integer) -> Integer = base.checked_pow(count(*exponent)?).ok_or(Undecided);
}
