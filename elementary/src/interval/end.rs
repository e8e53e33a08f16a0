//! What an interval needs of its ends, and how an `Scs` provides it.

use crate::Round::{self, Down, Up};
use core::cmp::Ordering;
use core::fmt;
use core::ops::Neg;
use scs::__private::{
    Neighbours, Notation, directed_mul_add, directed_product, directed_sum, print_round,
    reread_rounded, with_names,
};
use scs::{ParseError, Scs};

/// A type for the ends of an [`Interval`](crate::Interval): `f64`, or any [`Scs`]. Needs the feature `interval`.
pub trait Endpoint: End {}

impl Endpoint for f64 {}
impl<const N: usize, const M: u32> Endpoint for Scs<N, M> {}

/// A way of rounding to an integer.
#[derive(Clone, Copy)]
pub enum Whole {
    Floor,
    Ceil,
    Trunc,
    TiesAway,
    TiesEven,
}

macro_rules! constant_signatures {
    ($($NAME:ident)*) => { $(const $NAME: [Self; 2];)* };
}

macro_rules! signature {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
        with_names! { fn [<$method _round>]($($x: exact!($Type in Self),)* mode: Round) -> Self; }
    };
}

/// Each operation rounds once, in a mode that is `Down` or `Up`. None takes `self`, so none hides a method.
pub trait End: Copy + PartialOrd + Neg<Output = Self> {
    const ZERO: Self;
    const ONE: Self;
    const MAX: Self;
    const INFINITY: Self;
    const NEG_INFINITY: Self;
    const NAN: Self;
    const EPSILON: Self;

    // The neighbours of each.
    scs::__constants!(constant_signatures);

    for_each_function!(signature);

    /// `x > 0`, for a value that is not NaN.
    fn is_positive(x: Self) -> bool;
    /// `x < 0`, likewise.
    fn is_negative(x: Self) -> bool;
    /// `x == INFINITY`.
    fn is_infinity(x: Self) -> bool;
    fn is_negative_infinity(x: Self) -> bool;

    /// These two round the lower end down and the upper one up, so that an `f64` can do both at once.
    fn add_ends(a: [Self; 2], b: [Self; 2]) -> [Self; 2];
    fn sqrt_ends(x: [Self; 2]) -> [Self; 2];
    fn mul_round(a: Self, b: Self, mode: Round) -> Self;
    fn div_round(a: Self, b: Self, mode: Round) -> Self;
    fn mul_add_round(a: Self, b: Self, c: Self, mode: Round) -> Self;
    fn to_degrees_round(x: Self, mode: Round) -> Self;
    fn to_radians_round(x: Self, mode: Round) -> Self;
    fn sin_cos_round(x: Self, mode: Round) -> (Self, Self);
    fn next_up(x: Self) -> Self;
    fn from_integer(n: i128, mode: Round) -> Self;
    fn whole(x: Self, rounding: Whole) -> Self;
    /// Whether `|x| % divisor` is exactly `remainder`.
    fn leaves(x: Self, divisor: f64, remainder: f64) -> bool;

    /// Half the sum of two finite values, to nearest.
    fn mean(a: Self, b: Self) -> Self;
    /// Whether the exact sum of finite values is below zero.
    fn is_sum_negative(terms: [Self; 4]) -> bool;
    /// Rounds in any mode. An infinity stands for the huge members beside it.
    fn member_to_f64(x: Self, mode: Round) -> f64;

    fn parse(text: &str, mode: Round) -> Result<Self, ParseError>;
    fn print(x: Self, f: &mut fmt::Formatter<'_>, notation: Notation, mode: Round) -> fmt::Result;
    fn print_exactly(x: Self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

macro_rules! constants {
    ($($NAME:ident)*) => { $(const $NAME: [Self; 2] = Neighbours::$NAME;)* };
}

#[inline(always)]
fn value<const N: usize, const M: u32>(rounded: (Scs<N, M>, Ordering)) -> Scs<N, M> {
    reread_rounded(&rounded).0
}

/// Methods that only drop the ordering from those of `Scs`.
macro_rules! methods {
    ($($method:ident($x:ident: f64 $(, $other:ident: $Type:ident)*))*) => {$(
        #[inline]
        fn $method($x: Self, $($other: exact!($Type in Self),)* mode: Round) -> Self {
            value($x.$method($($other,)* mode))
        }
    )*};
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $arguments:tt) => {
        with_names! { methods!([<$method _round>] $arguments); }
    };
}

impl<const N: usize, const M: u32> End for Scs<N, M> {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;
    const MAX: Self = Self::MAX;
    const INFINITY: Self = Self::INFINITY;
    const NEG_INFINITY: Self = Self::NEG_INFINITY;
    const NAN: Self = Self::NAN;
    const EPSILON: Self = Self::EPSILON;

    scs::__constants!(constants);

    for_each_function!(methods);

    inlined! {
        fn is_positive(x: Self) -> bool = x.is_sign_positive() & !x.is_zero();
        fn is_infinity(x: Self) -> bool = x.is_sign_positive() & x.is_infinite();
        fn is_negative_infinity(x: Self) -> bool = x.is_sign_negative() & x.is_infinite();
        fn is_negative(x: Self) -> bool = x.is_sign_negative() & !x.is_zero();
        fn add_ends(a: [Self; 2], b: [Self; 2]) -> [Self; 2] =
            [directed_sum::<false, N, M>(a[0], b[0]), directed_sum::<true, N, M>(a[1], b[1])];
        fn mul_round(a: Self, b: Self, mode: Round) -> Self =
            if mode == Up { directed_product::<true, N, M>(a, b) } else { directed_product::<false, N, M>(a, b) };
        fn mul_add_round(a: Self, b: Self, c: Self, mode: Round) -> Self = directed_mul_add([a, b, c], mode);
        fn sqrt_ends(x: [Self; 2]) -> [Self; 2] = [value(x[0].sqrt_round(Down)), value(x[1].sqrt_round(Up))];
    }

    methods! {
        div_round(a: f64, b: f64)
        to_degrees_round(x: f64)
        to_radians_round(x: f64)
    }

    fn sin_cos_round(x: Self, mode: Round) -> (Self, Self) {
        let ((sine, _), (cosine, _)) = x.sin_cos_round(mode);
        (sine, cosine)
    }

    fn next_up(x: Self) -> Self {
        x.next_up()
    }

    fn from_integer(n: i128, mode: Round) -> Self {
        Self::from_i128_round(n, mode).0
    }

    fn whole(x: Self, rounding: Whole) -> Self {
        match rounding {
            Whole::Floor => x.floor(),
            Whole::Ceil => x.ceil(),
            Whole::Trunc => x.trunc(),
            Whole::TiesAway => x.round(),
            Whole::TiesEven => x.round_ties_even(),
        }
    }

    fn leaves(x: Self, divisor: f64, remainder: f64) -> bool {
        x.abs() % divisor == remainder
    }

    fn mean(a: Self, b: Self) -> Self {
        scs::dot(&[a, b], &[Self::from_f64(0.5); 2])
    }

    fn is_sum_negative(terms: [Self; 4]) -> bool {
        scs::sum_round(&terms, Down).0 < Self::ZERO
    }

    #[inline]
    fn member_to_f64(x: Self, mode: Round) -> f64 {
        x.clamp(Self::MIN, Self::MAX).to_f64_round(mode)
    }

    fn parse(text: &str, mode: Round) -> Result<Self, ParseError> {
        Self::from_str_round(text, mode).map(|(value, _)| value)
    }

    fn print(x: Self, f: &mut fmt::Formatter<'_>, notation: Notation, mode: Round) -> fmt::Result {
        print_round(x, f, notation, mode, N * M as usize)
    }

    fn print_exactly(x: Self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&x, f)
    }
}
