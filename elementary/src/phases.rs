//! The functions at the crate's root: the fast phase, then the accurate one.

use crate::accurate::{self, MaySignal};
use crate::fast::formula::FastPhase;
use crate::fast::scalar::dispatch;
use crate::{Round, fast};

macro_rules! function {
    ($F:ident $V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ty),*)) => {
        #[doc = concat!($about, ", correctly rounded to nearest.")]
        #[must_use]
        #[inline]
        pub fn $name($($x: $Type),*) -> $F {
            dispatch!(<T>($($x: $Type),*) -> $F { function!(@both T $F $V $family $method Round::NearestEven, $($x),*) })
        }

        #[doc = concat!($about, ", correctly rounded in the given mode.")]
        #[must_use]
        #[inline]
        pub fn $twin($($x: $Type,)* mode: Round) -> $F {
            dispatch!(<T>($($x: $Type,)* mode: Round) -> $F { function!(@both T $F $V $family $method mode, $($x),*) })
        }
    };
    (@both $T:ident $F:ident $V:ident $family:ident $method:ident $mode:expr, $x:ident $(, $y:ident)?) => {{
        // Widening makes an `f32` NaN quiet, and some functions of two arguments ignore those.
        $(if size_of::<$F>() < size_of::<f64>() && ($x.signals() || $y.signals()) {
            return $F::NAN;
        })?
        fast::$family::$V::round::<$T, $F>([$x.into() $(, $y.into())?], $mode)
            .unwrap_or_else(|| accurate::in_any_type::$method($x.into(), $($y.into(),)? $mode))
    }};
}

for_both_types!(function);

macro_rules! with_two_results {
    ($F:ident $sincos:ident $sincos_round:ident $lgamma:ident $lgamma_round:ident $lgamma_r:ident $lgamma_r_round:ident) => {
        /// The sine and the cosine, correctly rounded to nearest.
        #[must_use]
        #[inline]
        pub fn $sincos(x: $F) -> ($F, $F) {
            $sincos_round(x, Round::NearestEven)
        }

        /// The sine and the cosine, correctly rounded in the given mode.
        #[must_use]
        #[inline]
        pub fn $sincos_round(x: $F, mode: Round) -> ($F, $F) {
            dispatch!(<T>(x: $F, mode: Round) -> ($F, $F) {
                fast::circular::sincos::<T, $F>(x.into(), mode).unwrap_or_else(|| accurate::in_any_type::sin_cos(x.into(), mode))
            })
        }

        #[doc = concat!("[`", stringify!($lgamma), "`], and the sign of `Γ(x)` as ±1. Where that has none, it is 1.")]
        ///
        /// ```
        #[doc = concat!("assert_eq!(scs_elementary::", stringify!($lgamma_r), "(-0.5), (1.2655121234846454, -1));")]
        /// ```
        #[must_use]
        #[inline]
        pub fn $lgamma_r(x: $F) -> ($F, i32) {
            ($lgamma(x), fast::gamma::sign(x.into()))
        }

        #[doc = concat!("[`", stringify!($lgamma_r), "`] in the given mode.")]
        #[must_use]
        #[inline]
        pub fn $lgamma_r_round(x: $F, mode: Round) -> ($F, i32) {
            ($lgamma_round(x, mode), fast::gamma::sign(x.into()))
        }
    };
}

with_names_of_two_results!(with_two_results);
