//! What a formula can ask of the numbers on one rung of the ladder.

#![allow(missing_docs)]

use super::attempt::StepValue;
use super::error::Step;
use super::literal::Literal;
use super::number::{Integer, Operand};
use crate::Round;

/// Declares the trait, with the methods that a formula may call, and the macro by which the attribute looks one up.
macro_rules! rung {
    ($($(#[$doc:meta])* fn $name:ident $parameters:tt -> Step<Self> $body:tt)*) => {
        /// A set that holds a step's exact value, where every step so far is certainly defined.
        pub trait Rung: Operand + StepValue {
            fn argument(x: f64) -> Step<Self>;
            fn integer(n: Integer) -> Step<Self>;
            fn literal(literal: &Literal) -> Step<Self>;
            /// The rounding test. It also fails while a later rung may yet find the sign of a zero.
            fn to_f64(self, mode: Round) -> Step<f64>;

            $($(#[$doc])* fn $name $parameters -> Step<Self> $body)*
        }

        #[doc(hidden)]
        #[macro_export]
        macro_rules! __formula_method {
            $(($Rung:ident::$name) => { <$Rung as $crate::__private::formula::Rung>::$name };)*
            ($Rung:ident::$other:ident) => {
                compile_error!(concat!("`", stringify!($other), "` is not allowed here: a formula's methods are" $(, " ", stringify!($name))*))
            };
            // For the tests.
            (each $declare:ident) => { $($declare!($name $parameters);)* };
        }
    };
}

macro_rules! methods {
    ($($shape:ident $V:ident $family:ident $name:ident;)*) => { rung! {
        $(fn $name(self) -> Step<Self>;)*
        fn to_degrees(self) -> Step<Self>;
        fn to_radians(self) -> Step<Self>;
        fn atan2(self, other: Self) -> Step<Self>;
        fn sqrt(self) -> Step<Self>;
        fn square(self) -> Step<Self>;
        fn hypot(self, other: Self) -> Step<Self>;
        fn powi(self, exponent: Integer) -> Step<Self>;
        /// As for `f64`, a negative base takes a whole exponent, and `0^0` is 1.
        fn powf(self, exponent: Self) -> Step<Self>;

        fn abs(self) -> Step<Self>;
        fn signum(self) -> Step<Self>;
        fn min(self, other: Self) -> Step<Self>;
        fn max(self, other: Self) -> Step<Self>;
        fn floor(self) -> Step<Self>;
        fn ceil(self) -> Step<Self>;
        fn trunc(self) -> Step<Self>;
        fn round(self) -> Step<Self>;
        fn round_ties_even(self) -> Step<Self>;

        fn recip(self) -> Step<Self> {
            Self::div(Self::integer(1)?, self)
        }

        fn mul_add(self, factor: Self, addend: Self) -> Step<Self> {
            Self::add(Self::mul(self, factor)?, addend)
        }

        fn log(self, base: Self) -> Step<Self> {
            Self::div(self.ln()?, base.ln()?)
        }
    }};
}

with_shapes!(methods);

/// `a % b`, on any rung.
pub(super) fn remainder<R: Rung>(a: R, b: R) -> Step<R> {
    R::sub(a, R::mul(R::div(a, b)?.trunc()?, b)?)
}

/// `as f64`, which here loses nothing.
#[diagnostic::on_unimplemented(message = "a formula casts only numbers, and this is a `{Self}`")]
pub trait AsReal<R: Rung> {
    fn enclosed(self) -> Step<R>;
}

impl<R: Rung> AsReal<R> for R {
    fn enclosed(self) -> Step<R> {
        Ok(self)
    }
}

impl<R: Rung> AsReal<R> for Integer {
    fn enclosed(self) -> Step<R> {
        R::integer(self)
    }
}
