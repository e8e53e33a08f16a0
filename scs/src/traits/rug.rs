//! `rug`: conversions both ways.

use crate::convert::round_words;
use crate::{Round, Scs};
use core::cmp::Ordering;
use rug::float::Special;
use rug::integer::Order;
use rug::{Float, Integer};

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The same value, exactly, at a precision of `N·M` bits. Needs the feature `rug`.
    pub fn to_rug(self) -> Float {
        let precision = N as u32 * M;
        let magnitude = if self.is_finite() {
            let whole = self.digits.iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
            Float::with_val(precision, whole) << ((self.index() + 1 - N as i32) * M as i32)
        } else {
            Float::with_val(precision, if self.is_nan() { Special::Nan } else { Special::Infinity })
        };
        if self.is_sign_negative() { -magnitude } else { magnitude }
    }

    /// The nearest value. Needs the feature `rug`.
    pub fn from_rug(value: &Float) -> Self {
        Self::from_rug_round(value, Round::NearestEven).0
    }

    /// The value in the given mode. Needs the feature `rug`.
    pub fn from_rug_round(value: &Float, mode: Round) -> (Self, Ordering) {
        let negative = value.is_sign_negative();
        let Some((whole, scale)) = value.to_integer_exp() else {
            let magnitude = if value.is_nan() { Self::NAN } else { Self::INFINITY };
            return (magnitude.with_sign(negative), Ordering::Equal);
        };
        round_words(negative, &whole.to_digits(Order::Msf), scale.into(), mode)
    }
}

impl<const N: usize, const M: u32> From<Scs<N, M>> for Float {
    fn from(value: Scs<N, M>) -> Self {
        value.to_rug()
    }
}

/// Rounds to nearest.
impl<const N: usize, const M: u32> From<&Float> for Scs<N, M> {
    fn from(value: &Float) -> Self {
        Self::from_rug(value)
    }
}

/// Rounds to nearest.
impl<const N: usize, const M: u32> From<Float> for Scs<N, M> {
    fn from(value: Float) -> Self {
        Self::from_rug(&value)
    }
}

#[cfg(feature = "dynamic")]
mod dynamic {
    use super::{Float, Integer, Order};
    use crate::dynamic::draft::Draft;
    use crate::{DynOperand, ScsDyn};
    use alloc::borrow::Cow;

    impl ScsDyn {
        /// The same value, at the same precision. Needs the feature `rug`.
        pub fn to_rug(&self) -> Float {
            let Some(exponent) = self.exponent() else {
                return Float::with_val(self.precision, self.to_f64());
            };
            let whole = Integer::from_digits(self.words(), Order::Msf);
            let length = whole.significant_bits();
            let magnitude = Float::with_val(self.precision, whole) >> length << exponent;
            if self.negative { -magnitude } else { magnitude }
        }

        /// The same value, at the same precision, or the nearest that is allowed. Needs the feature `rug`.
        pub fn from_rug(value: &Float) -> Self {
            Self::new(value.prec().clamp(Self::MIN_PRECISION, Self::MAX_PRECISION), value)
        }
    }

    /// It mixes in exactly, and brings no precision.
    impl DynOperand for Float {
        fn exact(&self) -> Cow<'_, ScsDyn> {
            let (Some(whole), Some(exponent)) = (self.get_significand(), self.get_exp()) else {
                return Cow::Owned(
                    ScsDyn::new(64, self.to_f64()).with_sign(self.is_sign_negative()),
                );
            };
            let words = &whole.to_digits::<u64>(Order::Msf);
            let exponent = i64::from(exponent) + i64::from(words[0].leading_zeros());
            Cow::Owned(Draft { negative: self.is_sign_negative(), exponent, words }.exactly())
        }
    }

    impl From<&ScsDyn> for Float {
        fn from(value: &ScsDyn) -> Self {
            value.to_rug()
        }
    }

    impl From<ScsDyn> for Float {
        fn from(value: ScsDyn) -> Self {
            value.to_rug()
        }
    }

    impl From<&Float> for ScsDyn {
        fn from(value: &Float) -> Self {
            Self::from_rug(value)
        }
    }

    impl From<Float> for ScsDyn {
        fn from(value: Float) -> Self {
            Self::from_rug(&value)
        }
    }
}
