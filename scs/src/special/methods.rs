//! The catalogue's methods of `Scs` and `ScsDyn`.

use super::stand_ins;
use crate::{DynOperand, Round, Scs, ScsDyn};
use core::cmp::Ordering;
use scs_macros::with_names;

impl<const N: usize, const M: u32> Scs<N, M> {
    #[inline(always)]
    fn by_stand_in(mode: Round, function: impl FnOnce(u32) -> ScsDyn) -> (Self, Ordering) {
        function(N as u32 * M + 2).to_scs_round(mode)
    }
}

impl ScsDyn {
    #[inline(always)]
    #[track_caller]
    fn by_stand_in(
        precision: u32,
        mode: Round,
        function: impl FnOnce(u32) -> Self,
    ) -> (Self, Ordering) {
        if Self::allowed(precision) > Self::MAX_SPECIAL_PRECISION {
            return (Self::nan(precision), Ordering::Equal);
        }
        function((precision + 2).max(64)).with_precision_round(precision, mode)
    }
}

macro_rules! declare {
    ($name:ident ($first:ident $(, $other:ident)*) $($doc:tt)*) => { with_names! {
        impl<const N: usize, const M: u32> Scs<N, M> {
            $($doc)*
            #[doc = concat!("\n\n`self` is `", stringify!($first), "`. Needs the feature [`special`](crate::manual::special).")]
            pub fn $name(self $(, $other: Self)*) -> Self {
                self.[<$name _round>]($($other,)* Round::NearestEven).0
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") in the given mode.")]
            pub fn [<$name _round>](self $(, $other: Self)*, mode: Round) -> (Self, Ordering) {
                Self::by_stand_in(mode, |bits| stand_ins::$name(&self.exact(), $(&$other.exact(),)* bits))
            }
        }

        impl ScsDyn {
            #[doc = concat!("As [`Scs::", stringify!($name), "`].")]
            pub fn $name(&self $(, $other: impl DynOperand)*) -> Self {
                self.[<$name _round>]($($other,)* Round::NearestEven).0
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") in the given mode.")]
            pub fn [<$name _round>](&self $(, $other: impl DynOperand)*, mode: Round) -> (Self, Ordering) {
                let precision = self.precision $(.max($other.own_precision()))*;
                Self::by_stand_in(precision, mode, |bits| stand_ins::$name(self, $(&$other.exact(),)* bits))
            }
        }
    }};
}

crate::__special_catalogue!(declare);

macro_rules! counts {
    ($($(#[$doc:meta])* $name:ident($($argument:ident),*);)*) => { with_names! {$(
        impl<const N: usize, const M: u32> Scs<N, M> {
            $(#[$doc])*
            pub fn $name($($argument: u64),*) -> Self {
                Self::[<$name _round>]($($argument,)* Round::NearestEven).0
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") in the given mode.")]
            pub fn [<$name _round>]($($argument: u64,)* mode: Round) -> (Self, Ordering) {
                Self::by_stand_in(mode, |bits| stand_ins::$name($($argument,)* bits))
            }
        }

        impl ScsDyn {
            $(#[$doc])*
            #[track_caller]
            pub fn $name(bits: u32, $($argument: u64),*) -> Self {
                Self::[<$name _round>](bits, $($argument,)* Round::NearestEven).0
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") in the given mode.")]
            #[track_caller]
            pub fn [<$name _round>](bits: u32, $($argument: u64,)* mode: Round) -> (Self, Ordering) {
                Self::by_stand_in(bits, mode, |bits| stand_ins::$name($($argument,)* bits))
            }
        }
    )*}};
}

counts! {
    /// `n!`, rounded once. Needs the feature `special`.
    factorial(n);
    /// The number of ways to choose `k` of `n`, rounded once. It is 0 if `k` is greater. Needs the feature `special`.
    binomial(n, k);
}
