//! Floats with a bound on their error, a value a lane, from which quotients, roots and functions are built.
//!
//! They follow the scalar balls of `functions`. A lane that cannot be bounded, such as one with a special
//! value or a long cancellation, gets an infinite error. It then fails the rounding test, and the
//! scalar code redoes it.
//!
//! Debug builds do not inline the larger steps, whose stack frames would add up to megabytes.

mod circular;
mod compositions;
mod exponential;
mod fraction;
mod newton;
mod reduction;
mod rounding;
mod series;
#[cfg(test)]
mod tests;

use crate::lanes::kernels::heads::is_negative;
use crate::number::Head;
use crate::simd::{FloatLanes, Lanes};
use fraction::Weight::Plus;
use fraction::{BITS, Fraction, Sums, Working, pow2, product_error};

/// Covers what first-order rules leave out.
const HIGHER_ORDER: f64 = 1.01;
/// Up to this many ulps of two digits, first-order rules hold.
const LARGEST_ERROR: f64 = (1u128 << 80) as f64;
/// The error of a shift to the right, or of a complement.
const SHIFT_ERROR: f64 = 1.0;

/// Whether the tables are long enough for this format's functions.
pub(super) const fn has_functions<const N: usize, const M: u32>() -> bool {
    Working::<N, M>::LEN <= series::MOST_DIGITS
}

/// `±fraction·2^exponent`, with the fraction in `[1/2, 1)`, and within `error` ulps of the truth.
#[derive(Clone, Copy)]
pub(super) struct Ball<L: Lanes, const N: usize, const M: u32> {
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

impl<L: Lanes, const N: usize, const M: u32> Ball<L, N, M> {
    const LEN: usize = Working::<N, M>::LEN;
    const PRODUCT_ERROR: f64 = product_error(Self::LEN) as f64;
    const NEWTON_ERROR: f64 =
        (1u128 << (Self::LEN * BITS as usize - Working::<N, M>::NEWTON_BITS)) as f64;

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
        let fraction = Fraction::from_fn(
            Self::LEN + 1,
            #[inline(always)]
            |j| match j < Self::LEN {
                true => L::select(has_whole, digits[j], digits[j + 1]),
                false => digits[j].keep(has_whole),
            },
        );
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
    pub(super) fn power_of_two(exponent: i64) -> Self {
        let mut fraction = Fraction::zero();
        fraction[0] = L::splat(1 << (BITS - 1));
        Self { sign: L::splat(0), exponent: integer(exponent + 1), fraction, error: 0.0.into() }
    }

    #[inline(always)]
    pub(super) fn one() -> Self {
        Self::power_of_two(0)
    }

    #[inline(always)]
    fn with_sign(&self, sign: L) -> Self {
        Self { sign, ..*self }
    }

    #[inline(always)]
    pub(super) fn abs(&self) -> Self {
        self.with_sign(L::splat(0))
    }

    #[inline(always)]
    pub(super) fn neg(&self) -> Self {
        self.with_sign(self.sign ^ L::splat(Head::SIGN))
    }

    #[inline(always)]
    pub(super) fn mul_pow2(&self, exponent: i64) -> Self {
        Self { exponent: self.exponent + integer(exponent), ..*self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select(chosen: L::Mask, if_set: &Self, if_clear: &Self) -> Self {
        Self {
            sign: L::select(chosen, if_set.sign, if_clear.sign),
            exponent: L::select(chosen, if_set.exponent, if_clear.exponent),
            fraction: Fraction::from_fn(
                Self::LEN,
                #[inline(always)]
                |j| L::select(chosen, if_set.fraction[j], if_clear.fraction[j]),
            ),
            error: L::select(chosen, if_set.error.words(), if_clear.error.words()).floats(),
        }
    }

    #[inline(always)]
    pub(super) fn add(&self, other: &Self) -> Self {
        L::called(
            #[inline(always)]
            || {
                // Both move right by at least a bit, which leaves room for the carry.
                let top =
                    L::select(self.exponent.exceeds(other.exponent), self.exponent, other.exponent)
                        + L::splat(1);
                let (a, b) = (
                    self.fraction.shr_far(top - self.exponent, Self::LEN),
                    other.fraction.shr_far(top - other.exponent, Self::LEN),
                );
                let flip = L::splat(u64::MAX).keep(is_negative(self.sign ^ other.sign));
                let (magnitude, flips) = Sums::new(
                    Self::LEN,
                    #[inline(always)]
                    |j| a[j] + (b[j] ^ flip) - flip,
                )
                .magnitude();
                let error = self.error * pow2(self.exponent - top)
                    + other.error * pow2(other.exponent - top);
                Self::new(
                    self.sign ^ sign_if(flips),
                    &magnitude,
                    top,
                    error + (3.0 * SHIFT_ERROR).into(),
                )
            },
        )
    }

    #[inline(always)]
    pub(super) fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    #[inline(always)]
    pub(super) fn mul(&self, other: &Self) -> Self {
        L::called(
            #[inline(always)]
            || {
                let product = Fraction::product::<Working<N, M>>(
                    Plus(0),
                    &self.fraction[..Self::LEN],
                    &other.fraction[..Self::LEN],
                    Self::LEN,
                );
                let error = carried(self.error + other.error, 1.0) + Self::PRODUCT_ERROR.into();
                Self::new(self.sign ^ other.sign, &product, self.exponent + other.exponent, error)
            },
        )
    }

    #[inline(always)]
    pub(super) fn div(&self, divisor: &Self) -> Self {
        L::called(
            #[inline(always)]
            || {
                let error = carried(self.error, 1.0)
                    + carried(divisor.error, 2.0)
                    + Self::NEWTON_ERROR.into();
                let (sign, exponent) =
                    (self.sign ^ divisor.sign, self.exponent - divisor.exponent + L::splat(1));
                Self::new(
                    sign,
                    &newton::quotient(&self.fraction, &divisor.fraction),
                    exponent,
                    error,
                )
            },
        )
    }

    #[inline(always)]
    pub(super) fn inv(&self) -> Self {
        Self::one().div(self)
    }

    #[inline(always)]
    pub(super) fn sqrt(&self) -> Self {
        L::called(
            #[inline(always)]
            || {
                let root = newton::root(&self.fraction.shr(self.exponent & L::splat(1), Self::LEN));
                let error =
                    carried(self.error + SHIFT_ERROR.into(), 1.0) + Self::NEWTON_ERROR.into();
                Self::new(L::splat(0), &root, (self.exponent + L::splat(1)).signed_shr(1), error)
                    .given_up(is_negative(self.sign))
            },
        )
    }
}
