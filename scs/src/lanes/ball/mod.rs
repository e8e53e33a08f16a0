//! Floats with a bound on their error, a value a lane, from which quotients, roots and functions are built.
//!
//! They follow the scalar balls, and share their formulas. A lane that cannot be bounded, such as one with a special
//! value or a long cancellation, gets an infinite error. It then fails the rounding test, and the
//! scalar code redoes it.
//!
//! Debug builds do not inline the larger steps, whose stack frames would add up to megabytes.

mod circular;
mod exponential;
mod fraction;
mod newton;
mod reduction;
mod rounding;
mod series;
#[cfg(test)]
mod tests;

use crate::ball::Algebraic;
use crate::ball::kernels::constants::Stored;
use crate::lanes::kernels::heads::is_negative;
use crate::number::Head;
use crate::simd::{FloatLanes, Lanes};
use fraction::Weight::Plus;
use fraction::{BITS, ColumnSums, Fraction, LanePrecision, pow2, product_error};
use scs_macros::inline_closures;

/// Covers what first-order rules leave out.
const HIGHER_ORDER: f64 = 1.01;
/// Up to this many ulps of two digits, first-order rules hold.
const LARGEST_ERROR: f64 = (1u128 << 80) as f64;
/// The error of a shift to the right, or of a complement.
const SHIFT_ERROR: f64 = 1.0;

/// Whether the tables are long enough for this format's functions.
pub(super) const fn has_functions<const N: usize, const M: u32>() -> bool {
    LanePrecision::<N, M>::LEN <= crate::ball::kernels::series::MOST_DIGITS
}

/// `±fraction·2^exponent`, with the fraction in `[1/2, 1)`, and within `error` ulps of the truth.
#[derive(Clone, Copy)]
pub(super) struct LaneBall<L: Lanes, const N: usize, const M: u32> {
    /// In the top bit.
    sign: L,
    exponent: L,
    fraction: Fraction<L, N, M>,
    error: L::Floats,
}

/// What an operand's error adds to a result.
#[inline(always)]
fn carried<F: FloatLanes>(error: F, slope: f64) -> F {
    error * (slope * HIGHER_ORDER).into()
}

#[inline(always)]
fn integer<L: Lanes>(value: i64) -> L {
    L::splat(value as u64)
}

#[inline(always)]
fn sign_if<L: Lanes>(is_negative: L::Mask) -> L {
    L::splat(Head::SIGN).keep(is_negative)
}

#[inline_closures]
impl<L: Lanes, const N: usize, const M: u32> LaneBall<L, N, M> {
    const LEN: usize = LanePrecision::<N, M>::LEN;
    const PRODUCT_ERROR: f64 = product_error(Self::LEN) as f64;
    const NEWTON_ERROR: f64 =
        (1u128 << (Self::LEN * BITS as usize - LanePrecision::<N, M>::NEWTON_BITS)) as f64;

    /// From a fraction whose first digit may be short. If that is zero, the lane is given up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(sign: L, fraction: &Fraction<L, N, M>, exponent: L, error: L::Floats) -> Self {
        let zeros = L::splat(BITS.into()) - (fraction[0] | L::splat(1)).bit_length();
        let error = error * ((zeros + L::splat(1023)) << 52).floats();
        let is_lost = fraction[0].equals(L::splat(0)) | !error.is_below(LARGEST_ERROR.into());
        Self { sign, exponent: exponent - zeros, fraction: fraction.shl(zeros, Self::LEN), error }
            .given_up(is_lost)
    }

    /// From an integer part and a fraction, in one digit more than usual.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_mixed(sign: L, digits: &Fraction<L, N, M>, error: L::Floats) -> Self {
        let has_whole = digits[0].exceeds(L::splat(0));
        let fraction = Fraction::from_fn(Self::LEN + 1, |j| match j < Self::LEN {
            true => L::select(has_whole, digits[j], digits[j + 1]),
            false => digits[j].keep(has_whole),
        });
        let exponent = L::splat(BITS.into()).keep(has_whole);
        let ball = Self::new(sign, &fraction, exponent, error * pow2(L::splat(0) - exponent));
        Self { error: ball.error + SHIFT_ERROR.into(), ..ball }
    }

    /// The integer part and the fraction of a magnitude below `2^30`, and the fraction's error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mixed(&self) -> (Fraction<L, N, M>, L::Floats) {
        let is_large = self.exponent.exceeds(L::splat(30));
        let bits = (L::splat(BITS.into()) - self.exponent).keep(!is_large);
        let error = self.given_up(is_large).error * pow2(self.exponent) + SHIFT_ERROR.into();
        (self.fraction.shr_far(bits, Self::LEN + 1), error)
    }

    /// The magnitude, to 51 bits.
    #[inline(always)]
    fn near(&self) -> L::Floats {
        self.fraction.near() * pow2(self.exponent)
    }

    #[inline(always)]
    pub(super) fn given_up(&self, chosen: L::Mask) -> Self {
        Self {
            error: L::select(chosen, L::splat(f64::INFINITY.to_bits()), self.error.words())
                .floats(),
            ..*self
        }
    }

    #[inline(always)]
    fn with_sign(&self, sign: L) -> Self {
        Self { sign, ..*self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select(chosen: L::Mask, if_set: &Self, if_clear: &Self) -> Self {
        Self {
            sign: L::select(chosen, if_set.sign, if_clear.sign),
            exponent: L::select(chosen, if_set.exponent, if_clear.exponent),
            fraction: Fraction::from_fn(Self::LEN, |j| {
                L::select(chosen, if_set.fraction[j], if_clear.fraction[j])
            }),
            error: L::select(chosen, if_set.error.words(), if_clear.error.words()).floats(),
        }
    }
}

#[inline_closures]
impl<L: Lanes, const N: usize, const M: u32> Algebraic for LaneBall<L, N, M> {
    #[inline(always)]
    fn unbounded() -> Self {
        Self { error: f64::INFINITY.into(), ..Self::one() }
    }

    #[inline(always)]
    fn power_of_two(exponent: i64) -> Self {
        Self::from_word(1).mul_pow2(exponent)
    }

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        let (mut fraction, bits) = (Fraction::zero(), word.ilog2() + 1);
        fraction[0] = L::splat(word << (BITS - bits));
        Self { sign: L::splat(0), exponent: L::splat(bits.into()), fraction, error: 0.0.into() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn constant(&self, stored: &Stored) -> Self {
        let fraction = reduction::constant(stored, Self::LEN);
        Self { sign: L::splat(0), exponent: integer(stored.exponent), fraction, error: 1.0.into() }
    }

    #[inline(always)]
    fn copysign(&self, sign: &Self) -> Self {
        self.with_sign(sign.sign)
    }

    #[inline(always)]
    fn unless_negative(&self) -> Self {
        self.given_up(is_negative(self.sign))
    }

    #[inline(always)]
    fn neg(&self) -> Self {
        self.with_sign(self.sign ^ L::splat(Head::SIGN))
    }

    #[inline(always)]
    fn mul_pow2(&self, exponent: i64) -> Self {
        Self { exponent: self.exponent + integer(exponent), ..*self }
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        L::called(|| {
            // Both move right by at least a bit, which leaves room for the carry.
            let top =
                L::select(self.exponent.exceeds(other.exponent), self.exponent, other.exponent)
                    + L::splat(1);
            let (a, b) = (
                self.fraction.shr_far(top - self.exponent, Self::LEN),
                other.fraction.shr_far(top - other.exponent, Self::LEN),
            );
            let flip = L::splat(u64::MAX).keep(is_negative(self.sign ^ other.sign));
            let (magnitude, flips) =
                ColumnSums::new(Self::LEN, |j| a[j] + (b[j] ^ flip) - flip).magnitude();
            let error =
                self.error * pow2(self.exponent - top) + other.error * pow2(other.exponent - top);
            Self::new(
                self.sign ^ sign_if(flips),
                &magnitude,
                top,
                error + (3.0 * SHIFT_ERROR).into(),
            )
        })
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        L::called(|| {
            let product = ColumnSums::product(Plus(0), &self.fraction, &other.fraction).carried();
            let error = carried(self.error + other.error, 1.0) + Self::PRODUCT_ERROR.into();
            Self::new(self.sign ^ other.sign, &product, self.exponent + other.exponent, error)
        })
    }

    #[inline(always)]
    fn div(&self, divisor: &Self) -> Self {
        L::called(|| {
            let error =
                carried(self.error, 1.0) + carried(divisor.error, 2.0) + Self::NEWTON_ERROR.into();
            let (sign, exponent) =
                (self.sign ^ divisor.sign, self.exponent - divisor.exponent + L::splat(1));
            Self::new(sign, &newton::quotient(&self.fraction, &divisor.fraction), exponent, error)
        })
    }

    #[inline(always)]
    fn sqrt(&self) -> Self {
        L::called(|| {
            let root = newton::root(&self.fraction.shr(self.exponent & L::splat(1), Self::LEN));
            let error = carried(self.error + SHIFT_ERROR.into(), 1.0) + Self::NEWTON_ERROR.into();
            Self::new(L::splat(0), &root, (self.exponent + L::splat(1)).signed_shr(1), error)
                .given_up(is_negative(self.sign))
        })
    }
}
