//! The constants and the limits, as functions of a precision.

use super::ball::{Effort, Irrational};
use super::{INFINITE_EXPONENT, NAN_EXPONENT, ScsDyn, ZERO_EXPONENT};
use crate::Round;
use crate::consts::bits::{CATALAN, EULER_GAMMA};
use crate::consts::each_constant;
use core::cmp::Ordering;
use scs_macros::with_names;

impl Irrational {
    /// As [`Effort::settle`] gives it.
    pub(super) fn stand_in(&self, bits: u32) -> ScsDyn {
        let [value] = Effort::usual(bits, 8).settle(&|bits| [self.enclose(bits)], &|_| None);
        value
    }

    #[track_caller]
    fn round(&self, scale: i64, bits: u32, mode: Round) -> (ScsDyn, Ordering) {
        // Their series are as slow as the special functions.
        let is_slow =
            [&EULER_GAMMA, &CATALAN].into_iter().any(|slow| core::ptr::eq(self.stored, slow));
        if ScsDyn::allowed(bits) > ScsDyn::MAX_SPECIAL_PRECISION && is_slow {
            return (ScsDyn::nan(bits), Ordering::Equal);
        }
        self.stand_in(bits + 2).scaled(scale).with_precision_round(bits, mode)
    }
}

macro_rules! constants {
    ($($NAME:ident = $BITS:ident << $scale:literal, $what:literal;)*) => { with_names! { impl ScsDyn {$(
        #[doc = concat!($what, ", rounded to nearest.")]
        #[track_caller]
        pub fn [<lower $NAME>](bits: u32) -> Self {
            Self::[<lower $NAME _round>](bits, Round::NearestEven).0
        }

        #[doc = concat!($what, ", in the given mode.")]
        #[track_caller]
        pub fn [<lower $NAME _round>](bits: u32, mode: Round) -> (Self, Ordering) {
            Irrational::$BITS.round($scale, bits, mode)
        }
    )*}}};
}

each_constant!(constants);

macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident($bits:ident) = $value:expr;)*) => { impl ScsDyn {$(
        $(#[$doc])*
        #[track_caller]
        pub fn $name($bits: u32) -> Self {
            $value.relabelled(Self::allowed($bits))
        }
    )*}};
}

limits! {
    /// Positive zero.
    zero(bits) = Self::special(ZERO_EXPONENT, false, bits);
    /// Negative zero.
    neg_zero(bits) = Self::special(ZERO_EXPONENT, true, bits);
    /// One.
    one(bits) = Self::from_word(false, 1, 0);
    /// Not a number. NaNs have a sign but no payload.
    nan(bits) = Self::special(NAN_EXPONENT, false, bits);
    /// Positive infinity.
    infinity(bits) = Self::special(INFINITE_EXPONENT, false, bits);
    /// Negative infinity.
    neg_infinity(bits) = Self::special(INFINITE_EXPONENT, true, bits);
    /// The largest finite value, just under `2^MAX_EXP`.
    max_value(bits) = Self::one(bits).scaled(Self::MAX_EXP.into()).nudged(Ordering::Less, Round::Zero).0;
    /// The most negative finite value.
    min_value(bits) = (-Self::max_value(bits));
    /// The smallest positive value.
    min_positive(bits) = Self::from_word(false, 1, i64::from(Self::MIN_EXP) - 1);
    /// The gap above one, `2^(1 − bits)`.
    epsilon(bits) = Self::from_word(false, 1, 1 - i64::from(bits));
}
