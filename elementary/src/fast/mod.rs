//! The fast phase alone: the correctly rounded result, or `None` when it cannot decide.
//!
//! It declines fewer than 1 random input in 500. It may also decline special arguments, and exact
//! results in directed modes.

/// Methods that are each one expression, and always inlined.
macro_rules! inlined {
    ($(fn $method:ident($($parameters:tt)*) -> $Output:ty = $value:expr;)*) => {$(
        #[inline(always)]
        fn $method($($parameters)*) -> $Output {
            $value
        }
    )*};
}

pub(crate) mod approximation;
pub(crate) mod arithmetic;
pub(crate) mod circular;
pub(crate) mod double_double;
pub(crate) mod error_function;
pub(crate) mod exponential;
pub(crate) mod finding;
pub(crate) mod formula;
pub(crate) mod gamma;
pub(crate) mod half_turns;
pub(crate) mod hyperbolic;
pub(crate) mod inverse_circular;
pub(crate) mod inverse_hyperbolic;
pub(crate) mod kernels;
pub(crate) mod logarithmic;
mod margins;
pub(crate) mod native;
pub(crate) mod pair;
pub(crate) mod power;
pub(crate) mod roots;
pub(crate) mod scalar;
mod shortcuts;
pub(crate) mod wide;

use crate::Round;
use formula::FastPhase;
use scalar::dispatch;

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
        #[doc = concat!($about, ", if the fast phase can round it.")]
        #[must_use]
        #[inline]
        pub fn $name($($x: $Type,)* mode: Round) -> Option<f64> {
            dispatch!(<T>($($x: $Type,)* mode: Round) -> Option<f64> { $family::$V::round::<T, f64>([$($x.into()),*], mode) })
        }
    };
}

for_each_function!(function);

/// The sine and the cosine, if the fast phase can round both.
#[must_use]
#[inline]
pub fn sincos(x: f64, mode: Round) -> Option<(f64, f64)> {
    dispatch!(<T>(x: f64, mode: Round) -> Option<(f64, f64)> { circular::sincos::<T, f64>(x, mode) })
}

/// `2^exponent`, in the normal range.
#[inline(always)]
pub(crate) const fn pow2(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// `|x|` as a significand in `[1, 2)` and an exponent, for a finite `x` that is not zero.
#[inline(always)]
fn decompose(x: f64) -> (f64, i32) {
    let (x, offset) = if x.abs() < f64::MIN_POSITIVE { (x * pow2(54), 54) } else { (x, 0) };
    (
        f64::from_bits(x.to_bits() << 12 >> 12 | 1f64.to_bits()),
        (x.to_bits() >> 52 & 0x7ff) as i32 - 1023 - offset,
    )
}
