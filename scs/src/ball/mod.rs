//! Floats that carry a bound on their error, from which the functions are composed.

mod algebraic;
mod circular;
mod error_function;
mod exponential;
mod formulas;
pub(crate) mod gamma;
pub(crate) mod kernels;
mod rounding;
mod scalar;
pub(crate) mod series;
pub(crate) mod size;
#[cfg(test)]
pub(crate) mod tests;
mod turns;
#[cfg(feature = "dynamic")]
mod words;

pub(crate) use formulas::formulas;
pub use formulas::{Algebraic, Angular, Circular, Exponential, ScalarBall};

use crate::digits::{bit_length, digit_or_zero};
use kernels::constants::Stored;
use kernels::fixed::{Fixed, MASK, UNIT};
use kernels::precision::{BITS, Precision};

/// `±fraction·2^exponent`, within `error` ulps of the truth.
///
/// The fraction is below 1. It is at least 1/2 in a *sharp* ball. One that has cancelled keeps as many
/// leading zeros as hold its error under the limit, so it may contain zero. Sums and products take any
/// ball. An operation that needs more either gives an unbounded result, or asserts what it needs.
///
/// An operation multiplies each operand's error by the function's largest slope, and adds its own.
/// Those rules are first-order, with [`HIGHER_ORDER`] to spare.
#[derive(Clone, Copy)]
pub(crate) struct Ball<P: Precision> {
    negative: bool,
    exponent: i64,
    fraction: Fixed<P>,
    error: f64,
}

/// Covers what first-order rules leave out. No finite error is above `2^-16`.
const HIGHER_ORDER: f64 = 1.01;
/// The error of a shift to the right.
const SHIFT_ERROR: f64 = 1.0;
/// The error of [`Mixed::new`]: the constant's truncation, and the product's.
const MIXED_ERROR: f64 = 2.0;

/// What an operand's error adds to a result.
#[inline(always)]
fn carried(error: f64, slope: f64) -> f64 {
    error * (slope * HIGHER_ORDER)
}

/// Below `2^SMALL_EXPONENT`, series take an argument as it is, which keeps errors relative.
const SMALL_EXPONENT: i64 = -24;

/// `2^exponent`. Beyond `f64`'s range it is an upper bound, or makes any error infinite.
#[inline(always)]
pub(crate) fn pow2(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-900, 1023) + 1023) as u64) << 52)
}

impl<P: Precision> Ball<P> {
    const PRECISION: i64 = P::LEN as i64 * BITS as i64;
    /// Errors stay below two to this power, which an `f64` holds with room for a shift.
    const ERROR_BITS: i64 = if Self::PRECISION < 816 { Self::PRECISION - 16 } else { 800 };

    /// `±value·2^exponent`.
    #[inline(always)]
    fn new(negative: bool, value: &Fixed<P>, exponent: i64, error: f64) -> Self {
        let excess = bit_length(value[0]) as i64 - BITS as i64;
        if !(value[0] != 0 && error * pow2(-excess) < pow2(Self::ERROR_BITS)) {
            return Self::cancelled(negative, *value, exponent, error);
        }
        let (fraction, dropped) = if excess > 0 {
            (value.shr_within_digit(excess as u32), SHIFT_ERROR)
        } else {
            (value.shl(-excess as u32), 0.0)
        };
        Self {
            negative,
            exponent: exponent + excess,
            fraction,
            error: error * pow2(-excess) + dropped,
        }
    }

    /// Takes off as many leading zeros as the error allows.
    #[cold]
    fn cancelled(negative: bool, value: Fixed<P>, exponent: i64, error: f64) -> Self {
        let error_bits = (error.to_bits() >> 52) as i64 - 1022;
        if error_bits > Self::ERROR_BITS + 4 || value[0] >= UNIT {
            return Self::unbounded();
        }
        // A sum may have taken the error a little past the limit.
        let room = if error == 0.0 { i64::MAX } else { Self::ERROR_BITS - error_bits };
        if room < 0 {
            return Self::moved_right(negative, &value, exponent, error, -room as u32);
        }
        let bits = room.min(value.leading_zeros() as i64);
        let places = bits as usize / BITS as usize;
        let fraction =
            Fixed::<P>::from_fn(|j| digit_or_zero(&value, j + places)).shl(bits as u32 % BITS);
        Self { negative, exponent: exponent - bits, fraction, error: error * pow2(bits) }
    }

    #[inline(always)]
    fn is_sharp(&self) -> bool {
        self.fraction[0] >= UNIT / 2
    }

    #[inline(always)]
    fn is_exact(&self) -> bool {
        self.error == 0.0 && self.is_sharp()
    }

    /// With room for an unknown term below `2^exponent`.
    pub(crate) fn widened(&self, exponent: i64) -> Self {
        let exponent = exponent + Self::PRECISION;
        self.add(&Self { negative: self.negative, exponent, fraction: Fixed::ZERO, error: 1.0 })
    }

    /// `±whole.digits`, as a magnitude below `2^59`.
    #[inline(always)]
    fn from_mixed(negative: bool, whole: u64, digits: &Fixed<P>, error: f64) -> Self {
        debug_assert!(whole < 1 << 59);
        if whole == 0 {
            return Self::new(negative, digits, 0, error);
        }
        let bits = bit_length(whole);
        let mut ball = Self::moved_right(negative, digits, 0, error, bits);
        ball.fraction[0] |= whole << (BITS - bits);
        ball
    }

    /// `±value·2^exponent`, with its digits moved right by under 60 bits, and its exponent raised to match.
    #[inline(always)]
    fn moved_right(negative: bool, value: &Fixed<P>, exponent: i64, error: f64, bits: u32) -> Self {
        let (fraction, bits) = (value.shr_within_digit(bits), i64::from(bits));
        let error = error * pow2(-bits) + SHIFT_ERROR;
        Self { negative, exponent: exponent + bits, fraction, error }
    }

    /// The magnitude modulo 16, below `2^59`, and its error.
    #[inline(always)]
    fn fixed(&self) -> (Fixed<P>, f64) {
        debug_assert!(self.exponent < i64::from(BITS));
        let value = if self.exponent > 0 {
            self.fraction.shl(self.exponent as u32)
        } else {
            self.fraction.shr(-self.exponent as u64)
        };
        (value, self.error * pow2(self.exponent) + SHIFT_ERROR)
    }

    /// The magnitude to 52 bits, inside `f64`'s range.
    #[inline(always)]
    fn near(&self) -> f64 {
        self.near_times(1.0)
    }

    /// The same times a factor. Only one product waits for the digits.
    #[inline(always)]
    fn near_times(&self, factor: f64) -> f64 {
        self.fraction[0] as i64 as f64 * (pow2(self.exponent - BITS as i64) * factor)
    }

    #[inline(always)]
    pub(crate) fn with_sign(self, negative: bool) -> Self {
        Self { negative, ..self }
    }

    #[inline(always)]
    pub(crate) fn negated_if(self, negate: bool) -> Self {
        self.with_sign(self.negative != negate)
    }

    /// Times a factor below `1 + 2^-23`.
    #[inline(always)]
    fn scaled(&self, factor: &Fixed<P>, error: f64) -> Self {
        debug_assert!(factor[0] < UNIT + (UNIT >> 23) || error.is_infinite());
        let error = carried(self.error + error, 1.0) + Fixed::<P>::MUL_ERROR;
        Self::new(self.negative, &self.fraction.mul(factor), self.exponent, error)
    }
}

/// A signed integer part, and a fraction in `[0, 1)`.
struct Mixed<P: Precision> {
    whole: i64,
    fraction: Fixed<P>,
}

impl<P: Precision> Mixed<P> {
    /// `sign·value + multiple·0.constant`, for a multiple below `2^59`.
    #[inline(always)]
    fn new(value: &Fixed<P>, sign: i64, multiple: i64, constant: &Stored) -> Self {
        let constant = &constant.digits::<P>()[..P::LEN + 1];
        let product = |j: usize| multiple as i128 * constant[j] as i64 as i128;
        let column = |j| {
            if j < P::LEN {
                product(j) + sign.wrapping_mul(value[j] as i64) as i128
            } else {
                product(j)
            }
        };
        let mut fraction = Fixed::<P>::from_products(|j| column(j + 1));
        let top = column(0) + fraction[0] as i64 as i128;
        fraction[0] = top as u64 & MASK;
        Self { whole: (top >> BITS) as i64, fraction }
    }

    /// The value modulo 16.
    #[inline(always)]
    fn wrapped(mut self) -> Fixed<P> {
        self.fraction[0] |= (self.whole as u64) << BITS;
        self.fraction
    }
}
