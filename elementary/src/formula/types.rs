//! The types that a formula takes and gives, and what stands for each on a rung.

use super::attempt::{Attempt, Blank, blanks};
use super::error::{
    FormulaError::{self, Undecided, Undefined},
    Step,
};
use super::rung::{Integer, RealValue, Rung};
use super::rung_interval::{StepFunction, Width};
use crate::Round;
use crate::fast::pow2;
use crate::interval::Whole;
use core::array::from_fn;
use core::cmp::Ordering;

#[diagnostic::on_unimplemented(
    message = "a formula cannot hold a `{Self}`",
    label = "its types are floats, integers, `bool` and `Ordering`, and tuples, arrays and `Option`s of those",
    note = "an argument may also be a shared slice"
)]
pub trait FormulaType {
    type On<R: Rung>: Blank + Clone + 'static;

    fn enter<R: Rung>(&self, attempt: &Attempt<R>) -> Self::On<R>;

    /// How far from 1 its floats reach, in binades. That many bits often cancel.
    fn binades(&self) -> u32 {
        0
    }
}

#[diagnostic::on_unimplemented(
    message = "a formula cannot give a `{Self}`",
    label = "its results are floats, integers, `bool` and `Ordering`, and tuples, arrays and `Option`s of those"
)]
pub trait FormulaResult: FormulaType + Sized {
    const HAS_FLOATS: bool;
    /// Whether [`missing`](Self::missing) cannot be taken for an answer.
    const SHOWS_FAILURE: bool = Self::HAS_FLOATS;

    /// Rounds each number once.
    fn leave<R: Rung>(value: &Self::On<R>, mode: Round, attempt: &Attempt<R>) -> Self;
    /// NaN, or what a comparison or a cast makes of one.
    fn missing() -> Self;

    #[inline(always)]
    fn is_nan(&self) -> bool {
        false
    }
}

/// What the function with no `Result` gives for an error. No `bool` can say that it is not known, so that is a panic.
#[cold]
#[track_caller]
pub fn without_a_result<T: FormulaResult>(error: FormulaError, twin: &str) -> T {
    assert!(
        T::SHOWS_FAILURE || error == Undefined,
        "{error}. Call `{twin}`, or return an `Option`, to handle that"
    );
    T::missing()
}

/// A type whose constants have not been rounded.
#[diagnostic::on_unimplemented(
    message = "this constant has been rounded already",
    label = "put `#[correctly_rounded]` on it too, or pass it as an argument"
)]
pub trait ExactType: FormulaType {}

/// A type whose own constants and functions a formula may name.
#[diagnostic::on_unimplemented(
    message = "this is not allowed here: a formula may name the items of a primitive number or of `Ordering`, and not those of `{Self}`"
)]
pub trait BuiltInType {}

#[inline(always)]
pub fn built_in<Owner: BuiltInType>() {}

/// The target of `as`.
#[diagnostic::on_unimplemented(
    message = "a formula casts only to floats and integers, and this is a `{Self}`"
)]
pub trait NumberType: FormulaType {
    fn from_real<R: Rung>(rung: &R, x: &R::Value) -> Step<Self::On<R>>;
    fn from_integer<R: Rung>(rung: &R, n: Integer) -> Step<Self::On<R>>;
}

macro_rules! floats {
    ($($float:ident $WIDTH:ident),*) => {$(
        impl FormulaType for $float {
            type On<R: Rung> = R::Value;

            #[inline(always)]
            fn enter<R: Rung>(&self, attempt: &Attempt<R>) -> R::Value {
                let x = f64::from(*self);
                attempt.fail_if(x.is_nan(), Undefined);
                double(x, attempt)
            }

            fn binades(&self) -> u32 {
                let field = (f64::from(*self).to_bits() >> 52 & 0x7ff) as u32;
                if *self == 0.0 { 0 } else { field.abs_diff(1023) }
            }
        }

        impl FormulaResult for $float {
            const HAS_FLOATS: bool = true;

            #[inline(always)]
            fn leave<R: Rung>(value: &R::Value, mode: Round, attempt: &Attempt<R>) -> Self {
                attempt.take(#[inline(always)] |rung| rung.rounded(value, Width::$WIDTH, mode)) as Self
            }

            inlined! {
                fn missing() -> Self = Self::NAN;
                fn is_nan(&self) -> bool = Self::is_nan(*self);
            }
        }

        /// Nothing rounds before the result does.
        impl NumberType for $float {
            #[inline(always)]
            fn from_real<R: Rung>(_: &R, x: &R::Value) -> Step<R::Value> {
                Ok(x.clone())
            }

            #[inline(always)]
            fn from_integer<R: Rung>(rung: &R, n: Integer) -> Step<R::Value> {
                rung.integer(n)
            }
        }

        impl BuiltInType for $float {}
    )*};
}

floats!(f32 F32, f64 F64);

/// Any double, exactly.
#[inline(always)]
pub fn double<R: Rung>(x: f64, attempt: &Attempt<R>) -> R::Value {
    attempt.take(
        #[inline(always)]
        move |rung| rung.double(x),
    )
}

/// The integer part, or the nearer of the bounds if it is beyond them. No `Integer` holds the greatest `u128`.
#[inline(always)]
fn saturated<R: Rung>(
    rung: &R,
    x: &R::Value,
    least: Integer,
    most: Option<Integer>,
) -> Step<Integer> {
    if let Some(n) = rung
        .stepped(x, StepFunction::Whole(Whole::Trunc))
        .ok()
        .and_then(|whole| rung.as_integer(&whole))
    {
        return Ok(n.clamp(least, most.unwrap_or(Integer::MAX)));
    }
    match rung.is_below(&rung.abs(x)?, &rung.double(pow2(127))?)? {
        true => Err(Undecided),
        false if rung.sign(x)?.is_lt() => Ok(least),
        false => most.ok_or(Undecided),
    }
}

macro_rules! integers {
    ($($int:ident)*) => {$(
        impl FormulaType for $int {
            type On<R: Rung> = Integer;

            #[inline(always)]
            fn enter<R: Rung>(&self, attempt: &Attempt<R>) -> Integer {
                Integer::try_from(*self).unwrap_or_else(|_| attempt.fail(Undecided))
            }
        }

        impl FormulaResult for $int {
            const HAS_FLOATS: bool = false;

            #[inline(always)]
            fn leave<R: Rung>(&value: &Integer, _: Round, attempt: &Attempt<R>) -> Self {
                value.try_into().unwrap_or_else(|_| attempt.fail::<Integer>(Undecided) as Self)
            }

            inlined! { fn missing() -> Self = 0; }
        }

        /// A float saturates, as in Rust. An integer never wraps.
        impl NumberType for $int {
            #[inline(always)]
            fn from_real<R: Rung>(rung: &R, x: &R::Value) -> Step<Integer> {
                saturated(rung, x, Self::MIN as Integer, Self::MAX.try_into().ok())
            }

            #[inline(always)]
            fn from_integer<R: Rung>(_: &R, n: Integer) -> Step<Integer> {
                Ok(n)
            }
        }

        impl ExactType for $int {}
        impl BuiltInType for $int {}
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! verdicts {
    ($($Type:ty),*) => {$(
        impl FormulaType for $Type {
            type On<R: Rung> = Self;

            #[inline(always)]
            fn enter<R: Rung>(&self, _: &Attempt<R>) -> Self {
                *self
            }
        }

        impl FormulaResult for $Type {
            const HAS_FLOATS: bool = false;

            #[inline(always)]
            fn leave<R: Rung>(value: &Self, _: Round, _: &Attempt<R>) -> Self {
                *value
            }

            inlined! { fn missing() -> Self = Self::blank(); }
        }

        impl ExactType for $Type {}
        impl BuiltInType for $Type {}

        impl<R: Rung> Castable<R> for $Type {
            #[inline(always)]
            fn cast<Target: NumberType>(&self, rung: &R) -> Step<Target::On<R>> {
                Target::from_integer(rung, *self as Integer)
            }
        }
    )*};
}

verdicts!(bool, Ordering);

/// The operand of `as`.
#[diagnostic::on_unimplemented(message = "a formula casts only numbers, and this is a `{Self}`")]
pub trait Castable<R: Rung> {
    fn cast<Target: NumberType>(&self, rung: &R) -> Step<Target::On<R>>;
}

impl<R: Rung<Value = V>, V: RealValue> Castable<R> for V {
    #[inline(always)]
    fn cast<Target: NumberType>(&self, rung: &R) -> Step<Target::On<R>> {
        Target::from_real(rung, self)
    }
}

impl<R: Rung> Castable<R> for Integer {
    #[inline(always)]
    fn cast<Target: NumberType>(&self, rung: &R) -> Step<Target::On<R>> {
        Target::from_integer(rung, *self)
    }
}

#[inline(always)]
pub fn cast<Target: NumberType, R: Rung>(
    value: &impl Castable<R>,
    attempt: &Attempt<R>,
) -> Target::On<R> {
    attempt.take(
        #[inline(always)]
        |rung| value.cast::<Target>(rung),
    )
}

/// A body has no references: it copies instead.
impl<T: FormulaType> FormulaType for &T {
    type On<R: Rung> = T::On<R>;

    #[inline(always)]
    fn enter<R: Rung>(&self, attempt: &Attempt<R>) -> T::On<R> {
        T::enter(self, attempt)
    }

    fn binades(&self) -> u32 {
        T::binades(self)
    }
}

impl<T: ExactType> ExactType for &T {}

pub(super) fn most_binades<T: FormulaType>(values: &[T]) -> u32 {
    values.iter().map(T::binades).max().unwrap_or(0)
}

/// [`from_fn`] as a plain loop, which the optimiser unrolls where it would leave a call.
#[inline(always)]
fn array_of<T: Blank, const N: usize>(element: impl Fn(usize) -> T) -> [T; N] {
    let mut array = <[T; N]>::blank();
    for j in 0..N {
        array[j] = element(j);
    }
    array
}

impl<T: FormulaType, const N: usize> FormulaType for [T; N] {
    type On<R: Rung> = [T::On<R>; N];

    #[inline(always)]
    fn enter<R: Rung>(&self, attempt: &Attempt<R>) -> Self::On<R> {
        array_of(
            #[inline(always)]
            |j| self[j].enter(attempt),
        )
    }

    fn binades(&self) -> u32 {
        most_binades(self)
    }
}

impl<T: FormulaResult, const N: usize> FormulaResult for [T; N] {
    const HAS_FLOATS: bool = T::HAS_FLOATS;
    const SHOWS_FAILURE: bool = T::SHOWS_FAILURE;

    #[inline(always)]
    fn leave<R: Rung>(value: &Self::On<R>, mode: Round, attempt: &Attempt<R>) -> Self {
        from_fn(
            #[inline(always)]
            |j| T::leave(&value[j], mode, attempt),
        )
    }

    inlined! { fn missing() -> Self = from_fn(|_| T::missing()); }
}

impl<T: ExactType, const N: usize> ExactType for [T; N] {}

impl<T: FormulaType> FormulaType for Option<T> {
    type On<R: Rung> = Option<T::On<R>>;

    #[inline(always)]
    fn enter<R: Rung>(&self, attempt: &Attempt<R>) -> Self::On<R> {
        self.as_ref().map(|value| value.enter(attempt))
    }

    fn binades(&self) -> u32 {
        most_binades(self.as_slice())
    }
}

impl<T: FormulaResult> FormulaResult for Option<T> {
    const HAS_FLOATS: bool = T::HAS_FLOATS;
    const SHOWS_FAILURE: bool = true;

    #[inline(always)]
    fn leave<R: Rung>(value: &Self::On<R>, mode: Round, attempt: &Attempt<R>) -> Self {
        value.as_ref().map(|value| T::leave(value, mode, attempt))
    }

    // Beside floats, `None` has a meaning of the formula's own, such as that there are no roots.
    inlined! { fn missing() -> Self = T::HAS_FLOATS.then(T::missing); }
}

/// Declares the tuple of all these, and then each shorter one.
macro_rules! tuples {
    () => {};
    ($First:ident $first:ident $($T:ident $t:ident)*) => {
        tuples!(@one $First $first $($T $t)*);
        tuples!($($T $t)*);
    };
    (@one $($T:ident $t:ident)*) => {
        blanks! { [$($T: Blank),*] ($($T,)*) = ($($T::blank(),)*); }

        impl<$($T: FormulaType),*> FormulaType for ($($T,)*) {
            type On<R: Rung> = ($($T::On<R>,)*);

            #[inline(always)]
            fn enter<R: Rung>(&self, attempt: &Attempt<R>) -> Self::On<R> {
                let ($($t,)*) = self;
                ($($t.enter(attempt),)*)
            }

            fn binades(&self) -> u32 {
                let ($($t,)*) = self;
                0 $(.max($t.binades()))*
            }
        }

        impl<$($T: FormulaResult),*> FormulaResult for ($($T,)*) {
            const HAS_FLOATS: bool = $($T::HAS_FLOATS)||*;
            const SHOWS_FAILURE: bool = $($T::SHOWS_FAILURE)||*;

            #[inline(always)]
            fn leave<R: Rung>(($($t,)*): &Self::On<R>, mode: Round, attempt: &Attempt<R>) -> Self {
                ($($T::leave($t, mode, attempt),)*)
            }

            inlined! { fn missing() -> Self = ($($T::missing(),)*); }
        }

        impl<$($T: ExactType),*> ExactType for ($($T,)*) {}
    };
}

tuples!(A a B b C c D d E e F f G g H h I i J j K k L l);
