//! The functions without their fast phase. They give the same results, in 100 to 500 ns, or a few µs
//! for the error and gamma functions.
//!
//! They run the fixed-point kernels of [`Scs105`] at 180 bits, or 240 for those and powers, which decides
//! every known worst case. Doubt beyond that goes on to 840 bits.

use crate::Round;
use core::cmp::Ordering;
use scs::__private::with_names;
use scs::Scs105;

/// A real number to at least 105 bits, the last of which stands for all that follow. Rounding it
/// to an `f64` is as rounding the number itself.
#[derive(Clone, Copy)]
pub(crate) struct Sticky(pub(crate) Scs105);

impl Sticky {
    /// From a function's arguments, and its result rounded toward zero.
    #[inline]
    pub(crate) fn new(arguments: &[f64], truncated: (Scs105, Ordering)) -> Self {
        // An `Scs` has only quiet NaNs, which `pow` and `hypot` may ignore.
        if arguments.iter().any(|&x| is_signalling(x)) {
            return Self(Scs105::NAN);
        }
        Self(scs::__private::with_sticky_bit(truncated))
    }
}

/// Whether this is a NaN that no operation may ignore (IEEE 754-2019, 6.2).
#[inline]
pub(crate) fn is_signalling(x: f64) -> bool {
    x.is_nan() && x.to_bits() >> 51 & 1 == 0
}

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
        #[doc = concat!($about, ", correctly rounded.")]
        #[cold]
        #[must_use]
        #[inline]
        pub fn $name($($x: $Type,)* mode: Round) -> f64 {
            let truncated = with_names!(Scs105::[<$method _round>])($(exact!($x: $Type),)* Round::Zero);
            Sticky::new(&[$($x.into()),*], truncated).0.to_f64_round(mode)
        }
    };
}

for_each_function!(function);

/// The sine and the cosine, correctly rounded.
#[cold]
#[must_use]
#[inline]
pub fn sincos(x: f64, mode: Round) -> (f64, f64) {
    let (sin, cos) = Scs105::from_f64(x).sin_cos_round(Round::Zero);
    [sin, cos].map(|result| Sticky::new(&[x], result).0.to_f64_round(mode)).into()
}
