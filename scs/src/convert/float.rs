//! From and to `f64` and `f32`.

use super::BinaryFormat;
use crate::digits::{bit_length, mask};
use crate::number::Head;
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::{called, unroll};

/// A value of up to 64 bits. Each branch of a conversion yields this short form, so that a long format's trailing zeros
/// are written once, after the branches join.
struct WordValue {
    head: Head,
    digits: [u64; Self::MOST_DIGITS],
}

impl WordValue {
    /// One for the first bit, and the rest in digits of 16.
    const MOST_DIGITS: usize = 5;

    #[inline(always)]
    const fn special(negative: bool, index: i32) -> Self {
        Self { head: Head::new(negative, index), digits: [0; _] }
    }

    #[inline(always)]
    const fn from_scaled_word<const N: usize, const M: u32>(
        negative: bool,
        word: u64,
        scale: i32,
    ) -> Self {
        if word == 0 {
            return Self::special(negative, Head::ZERO_INDEX);
        }
        Self::from_word::<N, M>(
            negative,
            bit_length(word) as i32 + scale,
            word << word.leading_zeros(),
        )
    }

    /// `±0.word · 2^exponent`, where the word has its top bit set.
    #[unroll(Self::MOST_DIGITS)]
    const fn from_word<const N: usize, const M: u32>(
        negative: bool,
        exponent: i32,
        word: u64,
    ) -> Self {
        // Counting from the bottom of the range makes this an unsigned division.
        let place = (exponent - Scs::<N, M>::MIN_EXP) as u32;
        let first_bits = place % M + 1;
        let mut digits = [0; Self::MOST_DIGITS];
        digits[0] = word >> (64 - first_bits);
        for j in 0..63usize.div_ceil(M as usize) {
            digits.as_mut_slice()[j + 1] = word << first_bits << (j as u32 * M) >> (64 - M);
        }
        Self { head: Head::new(negative, (place / M) as i32 + Scs::<N, M>::MIN_INDEX), digits }
    }

    /// Extends a value of up to `most_bits` bits to `N` digits. A kernel that inlines this sees the added zeros.
    #[unroll(Self::MOST_DIGITS)]
    const fn padded<const N: usize, const M: u32>(&self, most_bits: u32) -> Scs<N, M> {
        let mut value = Scs::from_parts(self.head, [0; N]);
        for j in 0..(most_bits - 1).div_ceil(M) as usize + 1 {
            value.digits[j] = self.digits.as_slice()[j];
        }
        value
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The same value, exactly.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.20}", Scs209::from_f64(0.1)), "0.10000000000000000555");
    /// ```
    #[called]
    pub const fn from_f64(value: f64) -> Self {
        Self::from_f64_inline(value)
    }

    #[inline(always)]
    pub(crate) const fn from_f64_inline(value: f64) -> Self {
        let (bits, negative) = (value.to_bits(), value.is_sign_negative());
        let field = (bits >> 52) as i32 & 0x7ff;
        let start = if field != 0 && field != 0x7ff {
            WordValue::from_word::<N, M>(negative, field - 1022, bits << 11 | 1 << 63)
        } else if field == 0 {
            WordValue::from_scaled_word::<N, M>(negative, bits & mask(52), -1074)
        } else if value.is_nan() {
            WordValue::special(negative, Head::NAN_INDEX)
        } else {
            WordValue::special(negative, Head::INFINITE_INDEX)
        };
        start.padded(f64::MANTISSA_DIGITS)
    }

    /// The same value, exactly.
    #[inline]
    pub const fn from_f32(value: f32) -> Self {
        Self::from_f64(value as f64)
    }

    /// `±word·2^scale`, for a scale well inside the range.
    #[inline(always)]
    pub(crate) const fn from_scaled_word(negative: bool, word: u64, scale: i32) -> Self {
        WordValue::from_scaled_word::<N, M>(negative, word, scale).padded(u64::BITS)
    }

    /// The nearest `f64`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::PI.to_f64(), std::f64::consts::PI);
    /// assert_eq!(Scs209::MAX.to_f64(), f64::INFINITY);
    /// ```
    #[called]
    pub const fn to_f64(self) -> f64 {
        f64::from_bits(self.rounded_bits(BinaryFormat::F64, Round::NearestEven).0 as u64)
    }

    /// The `f64` that the mode picks, rounded once, subnormals included.
    #[inline]
    pub const fn to_f64_round(self, mode: Round) -> f64 {
        self.to_f64_ordered(mode).0
    }

    /// [`to_f64_round`](Self::to_f64_round), and how the result compares with `self`.
    #[called]
    pub const fn to_f64_ordered(self, mode: Round) -> (f64, Ordering) {
        let (bits, ordering) = self.rounded_bits(BinaryFormat::F64, mode);
        (f64::from_bits(bits as u64), ordering)
    }

    /// The nearest `f32`.
    #[inline]
    pub const fn to_f32(self) -> f32 {
        self.to_f32_round(Round::NearestEven)
    }

    /// The `f32` that the mode picks, rounded once, subnormals included.
    #[inline]
    pub const fn to_f32_round(self, mode: Round) -> f32 {
        self.to_f32_ordered(mode).0
    }

    /// [`to_f32_round`](Self::to_f32_round), and how the result compares with `self`.
    #[called]
    pub const fn to_f32_ordered(self, mode: Round) -> (f32, Ordering) {
        let (bits, ordering) = self.rounded_bits(BinaryFormat::F32, mode);
        (f32::from_bits(bits as u32), ordering)
    }
}

impl<const N: usize, const M: u32> From<f64> for Scs<N, M> {
    #[inline]
    #[cfg_attr(feature = "audit", track_caller)]
    fn from(value: f64) -> Self {
        #[cfg(feature = "audit")]
        crate::audit::meet(value);
        Self::from_f64(value)
    }
}

impl<const N: usize, const M: u32> From<f32> for Scs<N, M> {
    #[inline]
    fn from(value: f32) -> Self {
        Self::from_f32(value)
    }
}
