//! The constants that a formula names. The attribute sees only a name, so a type of that name, if there is one, tells what it is.

use super::attempt::Attempt;
use super::literal::{Literal, with_standard_constants};
use super::rung::Rung;
use super::types::ExactType;

/// What gives the value of a constant that is declared as a `T`.
pub trait FormulaConstant<T> {
    type On<R: Rung>;

    fn value<R: Rung>(declared: &T, attempt: &Attempt<R>) -> Self::On<R>;
}

/// For a constant with no attribute.
pub enum Unmarked {}

impl<T: ExactType> FormulaConstant<T> for Unmarked {
    type On<R: Rung> = T::On<R>;

    #[inline(always)]
    fn value<R: Rung>(declared: &T, attempt: &Attempt<R>) -> T::On<R> {
        declared.enter(attempt)
    }
}

#[inline(always)]
pub fn literal<R: Rung>(literal: &Literal, attempt: &Attempt<R>) -> R::Value {
    attempt.take(
        #[inline(always)]
        |rung| rung.literal(literal),
    )
}

macro_rules! standard {
    ($($NAME:ident)*) => {$(
        /// For a constant of this name with no attribute.
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        pub enum $NAME {}

        impl $NAME {
            /// Whether this is the value in `f64::consts` or `f32::consts`.
            pub const fn may_be(declared: f64) -> bool {
                declared == scs::Scs105::$NAME.to_f64() || declared == scs::Scs105::$NAME.to_f32() as f64
            }
        }

        impl<T> FormulaConstant<T> for $NAME {
            type On<R: Rung> = R::Value;

            #[inline(always)]
            fn value<R: Rung>(_: &T, attempt: &Attempt<R>) -> R::Value {
                literal(Literal::$NAME, attempt)
            }
        }
    )*};
}

with_standard_constants!(standard);
