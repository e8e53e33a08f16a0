//! Arithmetic, roots and whole powers of a ball.

use super::kernels::algebraic::{
    inverse_cube_root, inverse_root, inverse_root_error, quotient, quotient_error,
};
use super::kernels::constants::Stored;
use super::kernels::fixed::{Fixed, MASK, UNIT};
use super::kernels::precision::{BITS, Precision};
use super::series::SLOPE_SPARE;
use super::{Algebraic, Ball, SHIFT_ERROR, carried, pow2};
use crate::digits::division::WordDivisor;
use crate::digits::{bit_length, mask};

impl<P: Precision> Algebraic for Ball<P> {
    #[cold]
    fn unbounded() -> Self {
        Self { error: f64::INFINITY, ..Self::one() }
    }

    #[inline(always)]
    fn power_of_two(exponent: i64) -> Self {
        Self { exponent: exponent + 1, ..Self::from_word(1) }
    }

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        debug_assert!((1..UNIT).contains(&word));
        let bits = bit_length(word);
        let fraction = Fixed::from_first(word << (BITS - bits));
        Self { negative: false, exponent: bits.into(), fraction, error: 0.0 }
    }

    #[inline(always)]
    fn constant(&self, constant: &Stored) -> Self {
        let digits = &constant.digits::<P>()[..P::LEN];
        let fraction = Fixed::from_fn(|j| digits[j]);
        Self { negative: false, exponent: constant.exponent, fraction, error: 1.0 }
    }

    #[inline(always)]
    fn neg(&self) -> Self {
        self.negated_if(true)
    }

    #[inline(always)]
    fn copysign(&self, sign: &Self) -> Self {
        self.with_sign(sign.negative)
    }

    #[inline(always)]
    fn unless_negative(&self) -> Self {
        Self { error: if self.negative { f64::INFINITY } else { self.error }, ..*self }
    }

    #[inline(always)]
    fn mul_pow2(&self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..*self }
    }

    fn add(&self, other: &Self) -> Self {
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = large.exponent - small.exponent;
        let aligned = small.fraction.shr(gap as u64);
        // Exact operands that cancel stay exact, as `x − 1` must.
        let is_exact = gap < BITS as i64 && small.fraction[P::LEN - 1] & mask(gap as u32) == 0;
        let error =
            large.error + small.error * pow2(-gap) + if is_exact { 0.0 } else { SHIFT_ERROR };
        if self.negative == other.negative {
            return Self::new(self.negative, &large.fraction.add(&aligned), large.exponent, error);
        }
        let difference = large.fraction.sub(&aligned);
        let flips = difference.is_negative();
        Self::new(large.negative != flips, &difference.negated_if(flips), large.exponent, error)
    }

    fn mul(&self, other: &Self) -> Self {
        self.scaled(&other.fraction, other.error)
            .negated_if(other.negative)
            .mul_pow2(other.exponent)
    }

    fn div(&self, divisor: &Self) -> Self {
        self.over(divisor)
    }

    /// For a word below `2^60`. The error is scaled by the divisor's actual size, as a long chain of steps needs.
    fn div_word(&self, word: u64) -> Self {
        debug_assert!((1..=MASK).contains(&word));
        let bits = word.ilog2();
        let mut quotient = self.fraction.shl(bits);
        quotient[0] &= MASK;
        WordDivisor::new(word).divide::<BITS>(&mut quotient, self.fraction[0] >> (BITS - bits));
        let slope = pow2(bits.into()) * SLOPE_SPARE / word as i64 as f64;
        let error = self.error * slope + 1.0;
        Self::new(self.negative, &quotient, self.exponent - i64::from(bits), error)
    }

    /// The slope is at most 1 on `[1/4, 1)`.
    fn sqrt(&self) -> Self {
        let Some(radicand) = self.radicand() else { return Self::unbounded() };
        let error = carried(self.error + SHIFT_ERROR, 1.0)
            + inverse_root_error::<P>()
            + Fixed::<P>::MUL_ERROR;
        Self::new(false, &radicand.mul(&inverse_root(&radicand)), (self.exponent + 1) >> 1, error)
    }

    /// The slope is at most 4 on `[1/4, 1)`.
    fn rsqrt(&self) -> Self {
        let Some(radicand) = self.radicand() else { return Self::unbounded() };
        let error = carried(self.error + SHIFT_ERROR, 4.0) + inverse_root_error::<P>();
        Self::new(false, &inverse_root(&radicand), -((self.exponent + 1) >> 1), error)
    }

    /// It normalises once a step, not once a product.
    ///
    /// A step's square is at least 1/4 and its product 1/8, so relatively it errs by 4 + 8 products'
    /// errors. The rest of the steps raise that to a power under `count/2`, then `count/4`, and so on.
    #[inline(always)]
    fn powi(&self, exponent: i32) -> Self {
        let count = exponent.unsigned_abs();
        // Beyond this the power's exponent could overflow. No format reaches it.
        if !self.is_sharp() || self.exponent.unsigned_abs() >> 31 != 0 {
            return Self::unbounded();
        }
        let Some(top_bit) = count.checked_ilog2() else { return Self::one() };
        let (mut fraction, mut scale) = (self.fraction, self.exponent);
        for bit in (0..top_bit).rev() {
            (fraction, scale) = (fraction.square(), 2 * scale);
            if count >> bit & 1 == 1 {
                (fraction, scale) = (fraction.mul(&self.fraction), scale + self.exponent);
            }
            let zeros = BITS - bit_length(fraction[0]);
            (fraction, scale) = (fraction.shl(zeros), scale - zeros as i64);
        }
        let error = carried(2.0 * self.error + (4.0 + 8.0) * Fixed::<P>::MUL_ERROR, count.into());
        let power = Self::new(self.negative && count & 1 == 1, &fraction, scale, error);
        if exponent < 0 { Self::one().over(&power) } else { power }
    }
}

impl<P: Precision> Ball<P> {
    /// The fraction that goes with an even exponent, if the ball is surely positive.
    #[inline(always)]
    fn radicand(&self) -> Option<Fixed<P>> {
        (self.is_sharp() && !self.negative)
            .then(|| self.fraction.shr_within_digit(self.exponent as u32 & 1))
    }

    /// The slopes are at most 2 in the dividend and 4 in the divisor.
    #[inline(always)]
    fn over(&self, divisor: &Self) -> Self {
        if !divisor.is_sharp() {
            return Self::unbounded();
        }
        let error = carried(self.error, 2.0) + carried(divisor.error, 4.0) + quotient_error::<P>();
        let fraction = quotient(&self.fraction, &divisor.fraction);
        Self::new(
            self.negative != divisor.negative,
            &fraction,
            self.exponent - divisor.exponent,
            error,
        )
    }

    /// The slope is at most 4/3 on `[1/8, 1)`, and the inverse root enters twice.
    pub(super) fn cube_root(&self) -> Self {
        if !self.is_sharp() {
            return Self::unbounded();
        }
        let exponent = (self.exponent + 2).div_euclid(3);
        let radicand = self.fraction.shr_within_digit((3 * exponent - self.exponent) as u32);
        let inverse = inverse_cube_root(&radicand);
        let error = carried(self.error + SHIFT_ERROR, 4.0 / 3.0)
            + carried(inverse_root_error::<P>(), 2.0)
            // The first product's error is multiplied by an inverse of at most 2.
            + (2.0 + 1.0) * Fixed::<P>::MUL_ERROR;
        Self::new(self.negative, &radicand.mul(&inverse).mul(&inverse), exponent, error)
    }
}
