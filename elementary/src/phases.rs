//! The functions at the crate's root: the fast phase, then the accurate one.

use crate::fast::formula::FastPhase;
use crate::fast::scalar::dispatch;
use crate::{Round, accurate, fast};

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
        #[doc = concat!($about, ", correctly rounded to nearest.")]
        #[must_use]
        #[inline]
        pub fn $name($($x: $Type),*) -> f64 {
            dispatch!(<T>($($x: $Type),*) -> f64 {
                let mode = Round::NearestEven;
                fast::$family::$V::round::<T>([$($x.into()),*], mode).unwrap_or_else(|| accurate::$name($($x,)* mode))
            })
        }

        #[doc = concat!($about, ", correctly rounded in the given mode.")]
        #[must_use]
        #[inline]
        pub fn $twin($($x: $Type,)* mode: Round) -> f64 {
            dispatch!(<T>($($x: $Type,)* mode: Round) -> f64 {
                fast::$family::$V::round::<T>([$($x.into()),*], mode).unwrap_or_else(|| accurate::$name($($x,)* mode))
            })
        }
    };
}

for_each_function!(function);

/// The sine and the cosine, correctly rounded to nearest.
#[must_use]
#[inline]
pub fn sincos(x: f64) -> (f64, f64) {
    sincos_round(x, Round::NearestEven)
}

/// The sine and the cosine, correctly rounded in the given mode.
#[must_use]
#[inline]
pub fn sincos_round(x: f64, mode: Round) -> (f64, f64) {
    dispatch!(<T>(x: f64, mode: Round) -> (f64, f64) {
        fast::circular::sincos::<T>(x, mode).unwrap_or_else(|| accurate::sincos(x, mode))
    })
}

/// [`lgamma`], and the sign of `Γ(x)` as ±1. Where that has none, it is 1.
///
/// ```
/// assert_eq!(scs_elementary::lgamma_r(-0.5), (1.2655121234846454, -1));
/// ```
#[must_use]
#[inline]
pub fn lgamma_r(x: f64) -> (f64, i32) {
    (lgamma(x), fast::gamma::sign(x))
}

/// [`lgamma_r`] in the given mode.
#[must_use]
#[inline]
pub fn lgamma_r_round(x: f64, mode: Round) -> (f64, i32) {
    (lgamma_round(x, mode), fast::gamma::sign(x))
}
