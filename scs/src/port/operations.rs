//! Literals and `const` arithmetic, under the same names for each type. A trait's methods cannot be `const`.

#![allow(missing_docs, missing_debug_implementations, clippy::should_implement_trait)]

use super::angles::{to_degrees_round, to_radians_round};
use super::casts::Primitive;
use crate::arith::to_odd;
use crate::round::Tail;
use crate::text::literal::{read_literal, round_literal};
use crate::{Round, Scs, Scs105};
use core::cmp::Ordering;
use core::marker::PhantomData;

/// A type that the attribute takes.
#[diagnostic::on_unimplemented(message = "`{Self}` is not `f64`, `f32`, an `Scs` or an `Interval`")]
pub trait Ported {
    /// The type that has its literals and `const` arithmetic.
    type Of;
}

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
    ($($Real:ident $narrow:ident $own:literal),*) => {$(
        impl Ported for $Real {
            type Of = Of<Self>;
        }

        impl Of<$Real> {
            functions! {
                literal(double: u64, single: u32, _bytes: &[u8], _scale: i64) -> $Real =
                    Self::in_range([f64::from_bits(double), f32::from_bits(single) as f64][$own] as $Real);
                far_literal(text: &str, room: &mut [u64]) -> $Real = {
                    let exact: Scs105 = to_odd(round_literal(text, Round::Zero, room));
                    Self::in_range(exact.$narrow())
                };
                in_range(value: $Real) -> $Real = {
                    assert!(value.is_finite(), concat!("this literal is out of range for ", stringify!($Real)));
                    value
                };
                to_radians(a: $Real) -> $Real = a.to_radians();
                to_degrees(a: $Real) -> $Real = a.to_degrees();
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

primitive!(f64 to_f64 0, f32 to_f32 1);

impl<const N: usize, const M: u32> Ported for Scs<N, M> {
    type Of = Of<Self>;
}

impl<const N: usize, const M: u32> Of<Scs<N, M>> {
    functions! {
        literal(double: u64, _single: u32, bytes: &[u8], scale: i64) -> Scs<N, M> =
            round_big_endian(double >> 63 == 1, bytes, scale, Round::NearestEven);
        far_literal(text: &str, room: &mut [u64]) -> Scs<N, M> = read_literal(text, room);
        to_radians(a: Scs<N, M>) -> Scs<N, M> = to_radians_round(a, Round::NearestEven);
        to_degrees(a: Scs<N, M>) -> Scs<N, M> = to_degrees_round(a, Round::NearestEven);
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

/// `±words·2^scale`, from the bytes of a natural with no zero word at either end.
///
/// It cuts the digits itself, since the compiler's interpreter is slow to make the calls that `round_bits` does.
pub const fn round_big_endian<const N: usize, const M: u32>(
    negative: bool,
    bytes: &[u8],
    scale: i64,
    mode: Round,
) -> Scs<N, M> {
    let words @ &[first, ..] = bytes.as_chunks::<8>().0 else { return Scs::zero(negative) };
    let (first, length) = (u64::from_be_bytes(first), words.len());
    let first_unit = scale + 64 * (length as i64 - 1);
    let index = (first_unit + first.ilog2() as i64).div_euclid(M as i64);
    // `held` has the bits read and not yet used. The next digit ends `spare` bits above its last.
    let (mut held, mut spare) = (first as u128, index * M as i64 - first_unit);
    let (mut digits, mut guard, mut read, mut j) = ([0; N], 0, 1, 0);
    while j <= N {
        if spare < 0 {
            held = held << 64
                | if read < length { u64::from_be_bytes(words[read]) as u128 } else { 0 };
            (read, spare) = (read + 1, spare + 64);
        }
        let digit = held >> spare;
        (held, spare) = (held ^ digit << spare, spare - M as i64);
        *if j < N { &mut digits[j] } else { &mut guard } = digit as u64;
        j += 1;
    }
    let tail = Tail::new(guard, M, held != 0 || read < length);
    Scs::round_tail(negative, index, digits, tail, mode).0
}
