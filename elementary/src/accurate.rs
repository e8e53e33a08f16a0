//! The functions without their fast phase. They give the same results, in 100 to 500 ns, or a few µs
//! for the error and gamma functions.
//!
//! They run the fixed-point kernels of [`Scs105`] at 180 bits, or 240 for those and powers, which decides
//! every known worst case. Doubt beyond that goes on to 840 bits.

use crate::Round;
use core::cmp::Ordering;
use scs::{BinaryFormat, Scs105, to_odd};

/// An argument.
pub(crate) trait MaySignal: Copy {
    /// Whether this is a NaN that no operation may ignore.
    fn signals(self) -> bool;
}

macro_rules! may_signal {
    ($($Type:ident: |$x:pat_param| $signals:expr;)*) => {$(
        impl MaySignal for $Type {
            #[inline(always)]
            fn signals(self) -> bool {
                let $x = self;
                $signals
            }
        }
    )*};
}

may_signal! {
    f64: |x| x.is_nan() && BinaryFormat::F64.is_signalling(x.to_bits().into());
    f32: |x| x.is_nan() && BinaryFormat::F32.is_signalling(x.to_bits().into());
    i32: |_| false;
}

/// A function's result at these arguments, rounded to odd.
#[inline]
pub(crate) fn odd_of(arguments: &[f64], result: (Scs105, Ordering)) -> Scs105 {
    // An `Scs` has only quiet NaNs, which `pow` and `hypot` may ignore.
    if arguments.iter().any(|x| x.signals()) { Scs105::NAN } else { to_odd(result) }
}

/// The functions under the names of `Scs`'s methods, with results in `f64` or `f32`.
pub(crate) mod in_any_type {
    use super::odd_of;
    use crate::Round;
    use crate::fast::native::Native;
    use scs::__private::with_names;
    use scs::Scs105;

    macro_rules! function {
        ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
            #[cold]
            pub(crate) fn $method<F: Native>($($x: $Type,)* mode: Round) -> F {
                let truncated = with_names!(Scs105::[<$method _round>])($(exact!($x: $Type),)* Round::Zero);
                F::round_odd(odd_of(&[$($x.into()),*], truncated), mode)
            }
        };
    }

    for_each_function!(function);

    #[cold]
    pub(crate) fn sin_cos<F: Native>(x: f64, mode: Round) -> (F, F) {
        let (sin, cos) = Scs105::from_f64(x).sin_cos_round(Round::Zero);
        [sin, cos].map(|result| F::round_odd(odd_of(&[x], result), mode)).into()
    }
}

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
        #[doc = concat!($about, ", correctly rounded.")]
        #[must_use]
        #[inline]
        pub fn $name($($x: $Type,)* mode: Round) -> f64 {
            in_any_type::$method($($x,)* mode)
        }
    };
}

for_each_function!(function);

/// The sine and the cosine, correctly rounded.
#[must_use]
#[inline]
pub fn sincos(x: f64, mode: Round) -> (f64, f64) {
    in_any_type::sin_cos(x, mode)
}
