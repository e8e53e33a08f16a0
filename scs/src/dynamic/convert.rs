//! To the other types, and from the bits of a binary format.

use super::natural::to_natural;
use super::{SHORT_WORDS, ScsDyn};
use crate::digits::bits::{any_from, field};
use crate::digits::{all_zero, digit_or_zero, mask};
use crate::number::Head;
use crate::round::exact::{Beyond, Exact};
use crate::round::guard::{Goal, Guarded};
use crate::{BinaryFormat, Round, Scs, Scs157, ToIntError};
use core::cmp::Ordering;
use dashu_int::{IBig, UBig};
use scs_macros::{unroll, with_names};

impl ScsDyn {
    /// The nearest value of a format.
    ///
    /// ```
    /// # use scs::{Scs209, ScsDyn};
    /// assert_eq!(ScsDyn::pi(1000).to_scs(), Scs209::PI);
    /// ```
    pub fn to_scs<const N: usize, const M: u32>(&self) -> Scs<N, M> {
        self.to_scs_round(Round::NearestEven).0
    }

    /// [`to_scs`](Self::to_scs) in the given mode.
    #[inline(never)]
    pub fn to_scs_round<const N: usize, const M: u32>(&self, mode: Round) -> (Scs<N, M>, Ordering) {
        if !self.is_normal() {
            let magnitude = match self.is_zero() {
                true => Scs::ZERO,
                false if self.is_nan() => Scs::NAN,
                false => Scs::INFINITY,
            };
            return (magnitude.with_sign(self.negative), Ordering::Equal);
        }
        if const { (N + 1) * M as usize <= 64 * SHORT_WORDS }
            && self.long.is_none()
            && let Some(result) = self.to_short_format(mode)
        {
            return result;
        }
        let value = Exact::<64> { negative: self.negative, index: -1, digits: self.words() };
        Scs::round_bits(value, self.exponent, Beyond::Nothing, mode)
    }

    /// Rounds inline words from a guard digit, whose last bit stands for all that follow. Declines ties and the range's ends.
    #[unroll(N + 1)]
    fn to_short_format<const N: usize, const M: u32>(
        &self,
        mode: Round,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let place = u32::try_from(self.exponent - i64::from(Scs::<N, M>::MIN_EXP))
            .ok()
            .filter(|place| *place < 1 << 30)?;
        let (shift, digit) =
            (M - 1 - place % M, |j: usize| field::<64>(&self.short, j as i64 * i64::from(M), M));
        let (mut digits, mut dropped) = ([0; N], 0);
        for j in 0..N {
            (digits[j], dropped) = (dropped | digit(j) >> shift, digit(j) << (M - shift) & mask(M));
        }
        let has_more = digit(N) & mask(shift) != 0
            || any_from::<64>(&self.short, (N as i64 + 1) * i64::from(M));
        let head = Head::new(self.negative, (place / M) as i32 + Scs::<N, M>::MIN_INDEX);
        Guarded { head, digits, guard: dropped | digit(N) >> shift | u64::from(has_more) }
            .round(0, Goal::Ordered(mode))
    }

    /// The value of a binary format's bits, at the nearest value of this precision. Every NaN gives NaN.
    #[track_caller]
    pub fn from_bits_in(precision: u32, format: BinaryFormat, bits: u128) -> Self {
        Self::new(precision, Scs157::from_bits_in(format, bits))
    }

    /// The bits of the format's value that the mode picks. It is rounded once, subnormals and overflow included. NaN gives a
    /// quiet NaN.
    pub fn to_bits_in(&self, format: BinaryFormat, mode: Round) -> u128 {
        self.to_bits_in_ordered(format, mode).0
    }

    /// [`to_bits_in`](Self::to_bits_in), and how the result compares with `self`.
    pub fn to_bits_in_ordered(&self, format: BinaryFormat, mode: Round) -> (u128, Ordering) {
        self.rounded_bits(format, mode)
    }

    #[inline(always)]
    fn rounded_bits(&self, format: BinaryFormat, mode: Round) -> (u128, Ordering) {
        if !self.is_normal() {
            return (self.to_scs::<3, 52>().to_bits_in(format, mode), Ordering::Equal);
        }
        let words = self.words();
        let leading = u128::from(words[0]) << 64 | u128::from(digit_or_zero(words, 1));
        let exponent = self.exponent.clamp(Self::MIN_EXP.into(), Self::MAX_EXP.into()) as i32;
        format.round_odd(self.negative, exponent, leading | u128::from(!all_zero(words, 2)), mode)
    }

    /// The integer part, or `None` for infinity and NaN.
    pub fn to_ibig(&self) -> Option<IBig> {
        let words = self.draft().words;
        let whole = match self.exponent - 64 * words.len() as i64 {
            _ if !self.is_finite() => return None,
            _ if self.exponent <= 0 => UBig::ZERO,
            places @ ..0 => to_natural(words) >> -places as usize,
            places => to_natural(words) << places as usize,
        };
        Some(if self.negative { -whole } else { whole.into() })
    }

    /// The exponent of the last bit that is set, for a normal value.
    pub(crate) fn lowest_bit(&self) -> i64 {
        let words = self.draft().words;
        self.exponent - 64 * words.len() as i64
            + words.last().map_or(0, |last| last.trailing_zeros().into())
    }

    /// An odd integer and the power of two that scales it to a normal value, or zeros for zero.
    #[doc(hidden)]
    pub fn to_odd_integer(&self) -> (IBig, i64) {
        let scale = if self.is_normal() { self.lowest_bit() } else { 0 };
        (self.clone().scaled(-scale).to_ibig().unwrap_or_default(), scale)
    }

    /// The integer part as another type has it, if nothing is lost.
    fn whole<T>(&self, integer_part: Option<T>) -> Result<T, ToIntError> {
        match integer_part {
            Some(integer) if self.is_integer() => Ok(integer),
            Some(_) => Err(ToIntError::Fractional),
            None if self.is_nan() => Err(ToIntError::Nan),
            None => Err(ToIntError::OutOfRange),
        }
    }
}

macro_rules! floats {
    ($($float:ident $FORMAT:ident),*) => { with_names! { impl ScsDyn {$(
        #[doc = concat!("The nearest `", stringify!($float), "`.")]
        pub fn [<to_ $float>](&self) -> $float {
            $float::from_bits(self.rounded_bits(BinaryFormat::$FORMAT, Round::NearestEven).0 as _)
        }

        #[doc = concat!("The `", stringify!($float), "` that the mode picks, rounded once, subnormals included.")]
        pub fn [<to_ $float _round>](&self, mode: Round) -> $float {
            self.[<to_ $float _ordered>](mode).0
        }

        /// The same, and how the result compares with `self`.
        pub fn [<to_ $float _ordered>](&self, mode: Round) -> ($float, Ordering) {
            let (bits, ordering) = self.rounded_bits(BinaryFormat::$FORMAT, mode);
            ($float::from_bits(bits as _), ordering)
        }
    )*}}};
}

floats!(f64 F64, f32 F32);

macro_rules! integers {
    ($($int:ident)*) => { with_names! {$(
        impl ScsDyn {
            #[doc = concat!("The integer part, or `None` for NaN and outside the range of `", stringify!($int), "`.")]
            pub fn [<to_ $int>](&self) -> Option<$int> {
                let truncated: Scs157 = self.to_scs_round(Round::Zero).0;
                truncated.[<to_ $int>]()
            }
        }

        integers!(@exact $int, |value| value.[<to_ $int>]());
    )*}};
    (@exact $Int:ty, |$value:ident| $integer_part:expr) => {
        /// Succeeds only when nothing is lost.
        impl TryFrom<&ScsDyn> for $Int {
            type Error = ToIntError;

            fn try_from($value: &ScsDyn) -> Result<Self, ToIntError> {
                $value.whole($integer_part)
            }
        }

        /// Succeeds only when nothing is lost.
        impl TryFrom<ScsDyn> for $Int {
            type Error = ToIntError;

            fn try_from(value: ScsDyn) -> Result<Self, ToIntError> {
                Self::try_from(&value)
            }
        }
    };
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
integers!(@exact IBig, |value| value.to_ibig());
integers!(@exact UBig, |value| value.to_ibig().and_then(|whole| whole.try_into().ok()));
