//! The one trait that every format has.

use crate::consts::each_constant;
use crate::{ParseError, Round, Scs, ScsLanes, Significant};
#[cfg(feature = "alloc")]
use crate::{ScsMatrix, ScsVec};
use core::cmp::Ordering;
use core::fmt::{Debug, Display, LowerExp, LowerHex};
use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use core::str::FromStr;
use scs_macros::with_names;

/// The lanes of a format: `LanesOf<Scs209>` is `ScsLanes<5, 52>`.
pub type LanesOf<T> = <T as ScsFormat>::Lanes;
/// The vector of a format: `VecOf<Scs209>` is `ScsVec<5, 52>`. Needs the feature `alloc`.
#[cfg(feature = "alloc")]
pub type VecOf<T> = <T as ScsFormat>::Vec;
/// The matrix of a format: `MatrixOf<Scs209>` is `ScsMatrix<5, 52>`. Needs the feature `alloc`.
#[cfg(feature = "alloc")]
pub type MatrixOf<T> = <T as ScsFormat>::Matrix;

/// Declares a trait that only gathers others, for each type that has them all.
macro_rules! gathering {
    ($(#[$doc:meta])* $Name:ident<$Other:ident>: $($Bound:tt)*) => {
        $(#[$doc])*
        pub trait $Name<$Other>: $($Bound)* {}

        impl<$Other, T: $($Bound)*> $Name<$Other> for T {}
    };
}

gathering! {
    /// The five operators and their assignments, with this type on the right.
    OperatorsWith<Other>: Sized
        + Add<Other, Output = Self> + Sub<Other, Output = Self> + Mul<Other, Output = Self> + Div<Other, Output = Self>
        + Rem<Other, Output = Self> + AddAssign<Other> + SubAssign<Other> + MulAssign<Other> + DivAssign<Other> + RemAssign<Other>
}

gathering! {
    /// Those, with comparisons and a conversion.
    MixesWith<Other>: OperatorsWith<Other> + PartialOrd<Other> + From<Other>
}

/// A method of the trait, or its impl, which calls the one of `Scs`.
macro_rules! method {
    (signature $name:ident $parameters:tt $arguments:tt -> $Output:ty) => {
        #[doc = concat!("As [`Scs::", stringify!($name), "`].")]
        #[allow(clippy::missing_errors_doc)]
        fn $name $parameters -> $Output;
    };
    (body $name:ident $parameters:tt $arguments:tt -> $Output:ty) => {
        #[inline(always)]
        fn $name $parameters -> $Output {
            Self::$name $arguments
        }
    };
}

/// All the items, as a `signature` or a `body`. `twinned` ones have a `_round` twin too.
macro_rules! items {
    ($form:ident) => {
        items! { @twinned $form: sqrt() square() inv() recip()
            remainder(other: Self) midpoint(other: Self) mul_add(factor: Self, addend: Self) mul_pow2(exponent: i32)
            powi(exponent: i32) pown(exponent: i32) mul_u64(factor: u64) div_u64(divisor: u64)
        }
        items! { @plain $form -> Self: abs() signum() copysign(sign: Self) min(other: Self) max(other: Self) clamp(min: Self, max: Self)
            floor() ceil() trunc() round() round_ties_even() fract() rem_euclid(other: Self) div_euclid(other: Self)
            next_up() next_down() ulp()
        }
        items! { @plain $form -> bool: is_nan() is_infinite() is_finite() is_zero() is_normal() is_integer() is_sign_negative() is_sign_positive() }
        items! { @plain $form -> f64: to_f64() to_f64_round(mode: Round) }
        items! { @plain $form -> f32: to_f32() to_f32_round(mode: Round) }
        items! { @plain $form -> (f64, i32): to_f64_exp() to_f64_exp_round(mode: Round) }
        items! { @plain $form -> Option<i32>: exponent() to_i32() }
        items! { @plain $form -> Option<i64>: to_i64() }
        items! { @plain $form -> Option<u64>: to_u64() }
        items! { @plain $form -> (Self, Ordering): round_to_integer(mode: Round) add_round(other: Self, mode: Round)
            sub_round(other: Self, mode: Round) mul_round(other: Self, mode: Round) div_round(other: Self, mode: Round)
            rem_round(other: Self, mode: Round)
        }
        items! { @plain $form -> (Self, Self): sin_cos() }
        items! { @plain $form -> ((Self, Ordering), (Self, Ordering)): sin_cos_round(mode: Round) }
        items! { @plain $form -> (Self, i32): ln_gamma() }
        items! { @plain $form -> ((Self, i32), Ordering): ln_gamma_round(mode: Round) }
        method!($form total_cmp(&self, other: &Self) (self, other) -> Ordering);
        method!($form significant(&self, digits: usize) (self, digits) -> Significant<'_, Self>);
        method!($form from_f64(value: f64) (value) -> Self);
        method!($form from_str_round(text: &str, mode: Round) (text, mode) -> Result<(Self, Ordering), ParseError>);
        method!($form from_str_radix(text: &str, radix: u32) (text, radix) -> Result<Self, ParseError>);
        items! { @constants $form Self: ZERO NEG_ZERO ONE NAN INFINITY NEG_INFINITY MAX MIN MIN_POSITIVE EPSILON }
        items! { @constants $form u32: PRECISION DIGITS }
        items! { @constants $form i32: MAX_EXP MIN_EXP }
    };
    (@twinned $form:ident: $($name:ident($($argument:ident: $Type:ty),*))*) => { with_names! {$(
        items! { @plain $form -> Self: $name($($argument: $Type),*) }
        items! { @plain $form -> (Self, Ordering): [<$name _round>]($($argument: $Type,)* mode: Round) }
    )*}};
    (@plain $form:ident -> $Output:ty: $($name:ident($($argument:ident: $Type:ty),*))*) => {$(
        method!($form $name(self $(, $argument: $Type)*) (self $(, $argument)*) -> $Output);
    )*};
    (@constants signature $Type:ty: $($NAME:ident)*) => {$(
        #[doc = concat!("As [`Scs::", stringify!($NAME), "`].")]
        const $NAME: $Type;
    )*};
    (@constants body $Type:ty: $($NAME:ident)*) => { $(const $NAME: $Type = Self::$NAME;)* };
}

/// Declares the macros by which the lists of functions and constants give their items in one form.
macro_rules! from_lists {
    (($d:tt) $($form:ident $function:ident $special:ident $constants:ident;)*) => {$(
        macro_rules! $function {
            ($d name:ident $d arguments:tt $d lanes:ident {} $d($d doc:tt)*) => {};
            ($d name:ident ($d($d other:ident)? $d(; $d n:ident: $d Int:ty)?) $d($d rest:tt)*) => {
                items! { @twinned $form: $d name($d($d other: Self)? $d($d n: $d Int)?) }
            };
        }

        #[cfg(feature = "special")]
        macro_rules! $special {
            ($d name:ident ($d first:ident $d(, $d other:ident)*) $d($d doc:tt)*) => {
                items! { @twinned $form: $d name($d($d other: Self),*) }
            };
        }

        macro_rules! $constants {
            ($d($d NAME:ident = $d BITS:ident << $d scale:literal, $d what:literal;)*) => {
                items! { @constants $form Self: $d($d NAME)* }
            };
        }
    )*};
}

from_lists! { ($)
    signature function_signature special_signature constant_signatures;
    body function_body special_body constant_bodies;
}

pub(crate) trait IsScs {}

impl<const N: usize, const M: u32> IsScs for Scs<N, M> {}

/// Any [`Scs`], for code that is generic over the format. It has that type's operators, constants and functions, with their
/// `_round` twins. It also names the format's [lanes](LanesOf), [vector](VecOf) and [matrix](MatrixOf).
///
/// ```
/// use scs::{Round, Scs105, Scs469, ScsFormat};
///
/// /// The volume of the unit ball.
/// fn volume<T: ScsFormat>(dimensions: u32) -> T {
///     let half = T::from(dimensions) / 2;
///     T::PI.powf(half) / (half + 1).gamma_round(Round::Up).0
/// }
///
/// assert_eq!(volume::<Scs105>(2), Scs105::PI);
/// assert_eq!(volume::<Scs469>(5).significant(10).to_string(), "5.263789014");
/// ```
///
/// Its integer operands are `i32`s, so that a literal has one type. Convert others with `T::from`. `T::from(0.3)` is an `f64`'s value,
/// so build other constants from integers, or parse them. For code that must take `f64` too,
/// use `num_traits::Float`.
#[allow(private_bounds, reason = "that seals it")]
pub trait ScsFormat:
    IsScs
    + Copy
    + Default
    + Send
    + Sync
    + 'static
    + Debug
    + Display
    + LowerExp
    + LowerHex
    + FromStr<Err = ParseError>
    + Neg<Output = Self>
    + Sum
    + Product
    + MixesWith<Self>
    + MixesWith<f64>
    + MixesWith<i32>
    + From<u32>
    + From<i64>
    + From<u64>
    + From<usize>
{
    /// Its [`ScsLanes`].
    type Lanes: Copy + Debug + From<Self> + OperatorsWith<Self::Lanes> + OperatorsWith<Self>;
    /// Its [`ScsVec`].
    #[cfg(feature = "alloc")]
    type Vec: Clone
        + Debug
        + Default
        + Display
        + PartialEq
        + FromIterator<Self>
        + IntoIterator<Item = Self>
        + FromStr;
    /// Its [`ScsMatrix`].
    #[cfg(feature = "alloc")]
    type Matrix: Clone
        + Debug
        + Default
        + Display
        + PartialEq
        + FromStr
        + Mul<Self::Vec, Output = Self::Vec>;

    items!(signature);
    crate::__catalogue!(function_signature);
    #[cfg(feature = "special")]
    crate::__special_catalogue!(special_signature);
    each_constant!(constant_signatures);

    /// The value of any `Scs`, in the given mode.
    fn from_scs_round<const N: usize, const M: u32>(
        value: Scs<N, M>,
        mode: Round,
    ) -> (Self, Ordering);

    /// The value in another format, in the given mode.
    fn cast_round<T: ScsFormat>(self, mode: Round) -> (T, Ordering);

    /// The nearest value of another format.
    fn cast<T: ScsFormat>(self) -> T {
        self.cast_round(Round::NearestEven).0
    }
}

impl<const N: usize, const M: u32> ScsFormat for Scs<N, M> {
    type Lanes = ScsLanes<N, M>;
    #[cfg(feature = "alloc")]
    type Vec = ScsVec<N, M>;
    #[cfg(feature = "alloc")]
    type Matrix = ScsMatrix<N, M>;

    items!(body);
    crate::__catalogue!(function_body);
    #[cfg(feature = "special")]
    crate::__special_catalogue!(special_body);
    each_constant!(constant_bodies);

    fn from_scs_round<const N2: usize, const M2: u32>(
        value: Scs<N2, M2>,
        mode: Round,
    ) -> (Self, Ordering) {
        value.cast_round(mode)
    }

    fn cast_round<T: ScsFormat>(self, mode: Round) -> (T, Ordering) {
        T::from_scs_round(self, mode)
    }
}
