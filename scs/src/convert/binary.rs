//! From and to the bits of any IEEE-style binary format.

use super::round_words;
use crate::digits::bits::{any_from, field, leading_word, second_word};
use crate::digits::{all_zero, bit_length, mask};
use crate::round::{Direction, Step};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::{called, unroll};

/// A binary format in IEEE 754's style: a sign bit, a biased exponent and a fraction, with subnormals, infinities and NaNs.
///
/// A value of the format is its bits, at the low end of a `u128`. Any bits above those are ignored.
///
/// ```
/// use scs::{BinaryFormat, Round, Scs209};
///
/// assert_eq!(Scs209::PI.to_bits_in(BinaryFormat::F16, Round::Up), 0x4249);
/// assert_eq!(Scs209::from_bits_in(BinaryFormat::F16, 0x4249), 3.142578125);
///
/// let e5m2 = BinaryFormat::new(3, 5).unwrap();
/// assert_eq!(Scs209::PI.to_bits_in(e5m2, Round::NearestEven), 0b0_10000_10);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BinaryFormat {
    precision: u32,
    exponent_bits: u32,
    leading_bit: LeadingBit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum LeadingBit {
    Implied,
    Stored,
}

#[inline(always)]
const fn low_bits(count: u32) -> u128 {
    (1 << count) - 1
}

impl BinaryFormat {
    /// IEEE 754's binary16.
    pub const F16: Self = Self::new(11, 5).unwrap();
    /// bfloat16, the top half of an `f32`.
    pub const BF16: Self = Self::new(8, 8).unwrap();
    /// `f32`.
    pub const F32: Self = Self::new(24, 8).unwrap();
    /// `f64`.
    pub const F64: Self = Self::new(53, 11).unwrap();
    /// The x87's 80 bits, which store the significand's leading bit. Where that bit is wrongly clear, the value is a
    /// signalling NaN, since the processor refuses it too.
    pub const X87: Self =
        Self { precision: 64, exponent_bits: 15, leading_bit: LeadingBit::Stored };
    /// IEEE 754's binary128.
    pub const F128: Self = Self::new(113, 15).unwrap();

    /// The format with this many significant bits, of which the first is implied.
    ///
    /// It is `None` unless both counts are at least 2, and their sum is at most 128. The exponent may have up to 28 bits,
    /// which keeps every value within the range of an [`Scs`].
    pub const fn new(precision: u32, exponent_bits: u32) -> Option<Self> {
        if matches!(exponent_bits, 2..=28) && 2 <= precision && precision <= 128 - exponent_bits {
            Some(Self { precision, exponent_bits, leading_bit: LeadingBit::Implied })
        } else {
            None
        }
    }

    /// The significant bits of a normal value, as in `f64::MANTISSA_DIGITS`.
    #[inline]
    pub const fn precision(self) -> u32 {
        self.precision
    }

    /// The bits of the exponent's field.
    #[inline]
    pub const fn exponent_bits(self) -> u32 {
        self.exponent_bits
    }

    /// All the bits of a value.
    #[inline]
    pub const fn width(self) -> u32 {
        self.precision + self.exponent_bits + matches!(self.leading_bit, LeadingBit::Stored) as u32
    }

    /// Finite magnitudes are below two to this power, as for `f64::MAX_EXP`.
    #[inline]
    pub const fn max_exp(self) -> i32 {
        1 << (self.exponent_bits - 1)
    }

    /// The least normal value is half of two to this power, as for `f64::MIN_EXP`.
    #[inline]
    pub const fn min_exp(self) -> i32 {
        3 - self.max_exp()
    }

    /// Whether these bits are a NaN that no operation may ignore (IEEE 754-2019, 6.2).
    #[inline]
    pub const fn is_signalling(self, bits: u128) -> bool {
        let magnitude = self.magnitude(bits);
        self.infinity() < magnitude && magnitude < self.quiet_nan()
    }

    #[inline(always)]
    const fn infinity(self) -> u128 {
        low_bits(self.exponent_bits) << (self.precision - 1)
    }

    #[inline(always)]
    const fn quiet_nan(self) -> u128 {
        self.infinity() | 1 << (self.precision - 2)
    }

    /// The exponent's field and the fraction, with no leading bit between them.
    #[inline(always)]
    const fn magnitude(self, bits: u128) -> u128 {
        let unsigned = bits & low_bits(self.width() - 1);
        if let LeadingBit::Implied = self.leading_bit {
            return unsigned;
        }
        let places = self.precision - 1;
        match (unsigned >> self.precision, unsigned >> places & 1) {
            // A leading bit that is set here makes the least normal exponent.
            (0, _) => unsigned,
            (field, 1) => field << places | unsigned & low_bits(places),
            _ => self.infinity() | 1,
        }
    }

    /// Undoes [`magnitude`](Self::magnitude).
    #[inline(always)]
    const fn encode(self, negative: bool, magnitude: u128) -> u128 {
        let (sign, places) = ((negative as u128) << (self.width() - 1), self.precision - 1);
        match (self.leading_bit, magnitude >> places) {
            (LeadingBit::Stored, field @ 1..) => {
                sign | (field << 1 | 1) << places | magnitude & low_bits(places)
            }
            _ => sign | magnitude,
        }
    }

    /// How many of a value's bits its rounding looks at: one word or two, and at least 2 more than it keeps.
    #[inline(always)]
    const fn window(self) -> u32 {
        if self.precision <= 62 { 64 } else { 128 }
    }

    /// Rounds the magnitude `0.bits · 2^exponent`. The bits fill the window, and the last stands for all that follow.
    #[inline(always)]
    const fn round(self, negative: bool, exponent: i32, bits: u128, mode: Round) -> (u128, Step) {
        // One less than the biased exponent, since the significand's top bit is added to it.
        let field = exponent - self.min_exp();
        let (field, bits) = if (field as u32 as u64) < mask(self.exponent_bits) - 1 {
            (field as u32, bits)
        } else if field > 0 {
            return match mode.direction(negative) {
                Direction::Shrink => (self.infinity() - 1, Step::Dropped),
                _ => (self.infinity(), Step::Raised),
            };
        } else {
            let shift =
                if (-field as u32) < self.window() { -field as u32 } else { self.window() - 1 };
            (0, bits >> shift | (bits & low_bits(shift) != 0) as u128)
        };
        let dropped = self.window() - self.precision;
        let kept = ((field as u128) << (self.precision - 1)) + (bits >> dropped);
        // What carries out of the rest if the magnitude must rise. A branch on that would be mispredicted.
        let push = match mode.direction(negative) {
            Direction::Shrink => 0,
            Direction::Grow => low_bits(dropped),
            Direction::Nearest => {
                low_bits(dropped - 1) + (kept & 1 | matches!(mode, Round::NearestAway) as u128)
            }
        };
        let rest = bits & low_bits(dropped);
        let carry = (rest + push) >> dropped;
        let step = match (rest, carry) {
            (0, _) => Step::Exact,
            (_, 0) => Step::Dropped,
            _ => Step::Raised,
        };
        (kept + carry, step)
    }

    /// The bits of `±0.leading · 2^exponent`. The top bit of `leading` is set, and its last stands for all that follow.
    #[cfg(feature = "dynamic")]
    #[inline(always)]
    pub(crate) fn round_odd(
        self,
        negative: bool,
        exponent: i32,
        leading: u128,
        mode: Round,
    ) -> (u128, Ordering) {
        let dropped = u128::BITS - self.window();
        let bits = leading >> dropped | u128::from(leading & low_bits(dropped) != 0);
        let (magnitude, step) = self.round(negative, exponent, bits, mode);
        (self.encode(negative, magnitude), step.ordering(negative))
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The value of these bits. It is exact if the format's precision is at most [`PRECISION`](Self::PRECISION), and
    /// otherwise the nearest. Every NaN gives NaN.
    #[inline]
    pub const fn from_bits_in(format: BinaryFormat, bits: u128) -> Self {
        Self::from_bits_in_round(format, bits, Round::NearestEven).0
    }

    /// [`from_bits_in`](Self::from_bits_in) in the given mode.
    #[called]
    pub const fn from_bits_in_round(
        format: BinaryFormat,
        bits: u128,
        mode: Round,
    ) -> (Self, Ordering) {
        let (negative, magnitude) = (bits >> (format.width() - 1) & 1 == 1, format.magnitude(bits));
        if magnitude >= format.infinity() {
            let special = if magnitude == format.infinity() { Self::INFINITY } else { Self::NAN };
            return (special.with_sign(negative), Ordering::Equal);
        }
        // Taking these off the field leaves a 1 in the place of a normal value's leading bit.
        let doublings = (magnitude >> (format.precision - 1)).saturating_sub(1);
        let significand = magnitude - (doublings << (format.precision - 1));
        let scale = doublings as i64 + (format.min_exp() - format.precision as i32) as i64;
        round_words(negative, &[(significand >> 64) as u64, significand as u64], scale, mode)
    }

    /// The bits of the format's value that the mode picks. It is rounded once, subnormals and overflow included. NaN gives a
    /// quiet NaN.
    #[inline]
    pub const fn to_bits_in(self, format: BinaryFormat, mode: Round) -> u128 {
        self.to_bits_in_ordered(format, mode).0
    }

    /// [`to_bits_in`](Self::to_bits_in), and how the result compares with `self`.
    #[called]
    pub const fn to_bits_in_ordered(self, format: BinaryFormat, mode: Round) -> (u128, Ordering) {
        self.rounded_bits(format, mode)
    }

    /// Where the format is a constant of up to 64 bits, this compiles to work on single words.
    #[inline(always)]
    pub(super) const fn rounded_bits(&self, format: BinaryFormat, mode: Round) -> (u128, Ordering) {
        let negative = self.is_sign_negative();
        if !self.is_normal() {
            let unbounded = if self.is_nan() { format.quiet_nan() } else { format.infinity() };
            return (
                format.encode(negative, if self.is_zero() { 0 } else { unbounded }),
                Ordering::Equal,
            );
        }
        let bits = if format.window() == 64 { self.odd_word() as u128 } else { self.odd_words() };
        let (magnitude, step) = format.round(negative, self.normal_exponent(), bits, mode);
        (format.encode(negative, magnitude), step.ordering(negative))
    }

    /// The leading 64 bits, of which the last stands for all that follow.
    #[unroll(N)]
    const fn odd_word(&self) -> u64 {
        // What the leading word leaves out: the end of the 64 bits after the first digit, and the rest.
        let mut rest = second_word::<M>(&self.digits) << self.digits[0].leading_zeros();
        let cut = 64 / M as usize + 1;
        if cut < N {
            rest |= self.digits[cut] & mask(M - 64 % M);
        }
        // Most values have a set bit by now. In a short format a branch would cost more than the other digits.
        if const { N <= 5 } {
            for j in cut + 1..N {
                rest |= self.digits[j];
            }
        } else if rest == 0 {
            rest = !all_zero(&self.digits, cut + 1) as u64;
        }
        leading_word::<M>(&self.digits) | (rest != 0) as u64
    }

    /// Likewise, the leading 128.
    #[inline(always)]
    const fn odd_words(&self) -> u128 {
        let start = (M - bit_length(self.digits[0])) as i64;
        let low = field::<M>(&self.digits, start + 64, 64)
            | any_from::<M>(&self.digits, start + 128) as u64;
        (leading_word::<M>(&self.digits) as u128) << 64 | low as u128
    }
}
