//! Literals and `const` arithmetic, under the same names for each type. A trait's methods cannot be `const`.

#![allow(missing_docs, missing_debug_implementations, clippy::should_implement_trait)]

use super::casts::Primitive;
use crate::convert::with_sticky_bit;
use crate::text::literal::{read_literal, round_literal};
use crate::{Round, Scs, Scs105};
use core::cmp::Ordering;
use core::marker::PhantomData;

pub struct Of<Real>(PhantomData<Real>);

macro_rules! functions {
    ($($function:ident($($argument:ident: $Type:ty),*) -> $Output:ty = $value:expr;)*) => {$(
        #[inline]
        #[track_caller]
        pub const fn $function($($argument: $Type),*) -> $Output {
            $value
        }
    )*};
}

macro_rules! primitive {
    ($($Real:ident $narrow:ident),*) => {$(
        impl Of<$Real> {
            functions! {
                literal(text: &str, room: &mut [u64]) -> $Real = {
                    let exact: Scs105 = with_sticky_bit(round_literal(text, Round::Zero, room));
                    let value = exact.$narrow();
                    assert!(value.is_finite(), concat!("this literal is out of range for ", stringify!($Real)));
                    value
                };
                convert(value: Primitive) -> $Real = match value {
                    Primitive::Signed(value) => value as $Real,
                    Primitive::Unsigned(value) => value as $Real,
                    Primitive::Float(value) => value as $Real,
                };
                neg(a: $Real) -> $Real = -a;
                add(a: $Real, b: $Real) -> $Real = a + b;
                sub(a: $Real, b: $Real) -> $Real = a - b;
                mul(a: $Real, b: $Real) -> $Real = a * b;
                div(a: $Real, b: $Real) -> $Real = a / b;
                rem(a: $Real, b: $Real) -> $Real = a % b;
                compare(a: $Real, b: $Real) -> Option<Ordering> = Scs105::from_f64(a as f64).compare(Scs105::from_f64(b as f64));
            }
        }
    )*};
}

primitive!(f64 to_f64, f32 to_f32);

impl<const N: usize, const M: u32> Of<Scs<N, M>> {
    functions! {
        literal(text: &str, room: &mut [u64]) -> Scs<N, M> = read_literal(text, room);
        convert(value: Primitive) -> Scs<N, M> = match value {
            Primitive::Signed(value) => Scs::from_i128(value),
            Primitive::Unsigned(value) => Scs::from_u128(value),
            Primitive::Float(value) => Scs::from_f64(value),
        };
        neg(a: Scs<N, M>) -> Scs<N, M> = a.neg();
        add(a: Scs<N, M>, b: Scs<N, M>) -> Scs<N, M> = a.add(b);
        sub(a: Scs<N, M>, b: Scs<N, M>) -> Scs<N, M> = a.sub(b);
        mul(a: Scs<N, M>, b: Scs<N, M>) -> Scs<N, M> = a.mul(b);
        div(a: Scs<N, M>, b: Scs<N, M>) -> Scs<N, M> = a.div(b);
        rem(a: Scs<N, M>, b: Scs<N, M>) -> Scs<N, M> = a.rem(b);
        compare(a: Scs<N, M>, b: Scs<N, M>) -> Option<Ordering> = a.compare(b);
    }
}
