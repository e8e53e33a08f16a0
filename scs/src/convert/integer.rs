//! From and to the primitive integers.

use crate::digits::digit_or_zero;
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::fmt;
use scs_macros::{called, const_loops};

/// Why `TryFrom` could not turn a value into an integer.
///
/// ```
/// use scs::{Scs209, ToIntError};
///
/// assert_eq!(u8::try_from(Scs209::PI), Err(ToIntError::Fractional));
/// assert_eq!(Scs209::PI.to_u8(), Some(3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ToIntError {
    /// The value is NaN.
    Nan,
    /// The value is infinite, or outside the integer type's range.
    OutOfRange,
    /// The value has a fractional part.
    Fractional,
}

impl fmt::Display for ToIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nan => "NaN has no integer value",
            Self::OutOfRange => "the value is outside the integer type's range",
            Self::Fractional => "the value has a fractional part; round or truncate it first",
        })
    }
}

impl core::error::Error for ToIntError {}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The same value, exactly.
    #[called]
    pub const fn from_u64(value: u64) -> Self {
        Self::from_scaled_word(false, value, 0)
    }

    /// The same value, exactly.
    #[called]
    pub const fn from_i64(value: i64) -> Self {
        Self::from_scaled_word(value < 0, value.unsigned_abs(), 0)
    }

    /// The nearest value, which is exact when `PRECISION ≥ 128`.
    pub const fn from_u128(value: u128) -> Self {
        Self::from_u128_round(value, Round::NearestEven).0
    }

    /// The nearest value, which is exact when `PRECISION ≥ 127`.
    pub const fn from_i128(value: i128) -> Self {
        Self::from_i128_round(value, Round::NearestEven).0
    }

    /// The value in the given mode.
    pub const fn from_u128_round(value: u128, mode: Round) -> (Self, Ordering) {
        Self::from_magnitude(false, value, mode)
    }

    /// The value in the given mode.
    pub const fn from_i128_round(value: i128, mode: Round) -> (Self, Ordering) {
        Self::from_magnitude(value < 0, value.unsigned_abs(), mode)
    }

    #[called]
    const fn from_magnitude(negative: bool, magnitude: u128, mode: Round) -> (Self, Ordering) {
        let words = [(magnitude >> 64) as u64, magnitude as u64];
        Self::round_bits(Exact::<64>::new(negative, 1, &words), 0, Beyond::Nothing, mode)
    }

    /// The magnitude's integer part, if it fits.
    #[inline]
    #[const_loops]
    const fn whole_magnitude(&self) -> Option<u128> {
        if !self.is_finite() || self.is_normal() && self.normal_exponent() > 128 {
            return None;
        }
        let mut magnitude = 0;
        if self.head.index() >= 0 {
            for j in 0..self.head.index() as usize + 1 {
                magnitude = magnitude << M | digit_or_zero(&self.digits, j) as u128;
            }
        }
        Some(magnitude)
    }
}

macro_rules! integers {
    ($($int:ident: $to:ident, $as:ident, $from:ident;)*) => {$(
        impl<const N: usize, const M: u32> Scs<N, M> {
            #[doc = concat!("The integer part, or `None` for NaN and outside the range of `", stringify!($int), "`.")]
            #[called]
            pub const fn $to(self) -> Option<$int> {
                let Some(magnitude) = self.whole_magnitude() else { return None };
                if self.is_sign_negative() {
                    let fits = magnitude <= ($int::MIN as i128).unsigned_abs();
                    if fits { Some((magnitude as $int).wrapping_neg()) } else { None }
                } else if magnitude <= $int::MAX as u128 {
                    Some(magnitude as $int)
                } else {
                    None
                }
            }

            /// What `as` gives for an `f64`: it saturates, and NaN is 0.
            #[cfg(any(feature = "num-traits", feature = "port"))]
            #[inline]
            pub(crate) const fn $as(self) -> $int {
                match self.$to() {
                    Some(integer) => integer,
                    None if self.is_nan() => 0,
                    None if self.is_sign_negative() => $int::MIN,
                    None => $int::MAX,
                }
            }
        }

        /// Exact up to 64 bits. A 128-bit integer rounds to nearest if the format is narrower.
        impl<const N: usize, const M: u32> From<$int> for Scs<N, M> {
            #[inline]
            fn from(value: $int) -> Self {
                Self::$from(value as _)
            }
        }

        /// Succeeds only when nothing is lost.
        impl<const N: usize, const M: u32> TryFrom<Scs<N, M>> for $int {
            type Error = ToIntError;

            fn try_from(value: Scs<N, M>) -> Result<Self, ToIntError> {
                match value.$to() {
                    Some(integer) if value.is_integer() => Ok(integer),
                    Some(_) => Err(ToIntError::Fractional),
                    None if value.is_nan() => Err(ToIntError::Nan),
                    None => Err(ToIntError::OutOfRange),
                }
            }
        }
    )*};
}

integers! {
    u8: to_u8, as_u8, from_u64;
    u16: to_u16, as_u16, from_u64;
    u32: to_u32, as_u32, from_u64;
    u64: to_u64, as_u64, from_u64;
    u128: to_u128, as_u128, from_u128;
    usize: to_usize, as_usize, from_u64;
    i8: to_i8, as_i8, from_i64;
    i16: to_i16, as_i16, from_i64;
    i32: to_i32, as_i32, from_i64;
    i64: to_i64, as_i64, from_i64;
    i128: to_i128, as_i128, from_i128;
    isize: to_isize, as_isize, from_i64;
}
