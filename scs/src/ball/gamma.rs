//! The gamma function, from Stirling's `Γ(x) = √(2π)·x^(x − 1/2)·e^(μ(x) − x)` at a large enough `x`.

use super::kernels::constants::SQRT_TAU;
use super::kernels::fixed::Fixed;
use super::kernels::precision::{BITS, Precision};
use super::kernels::shapes::{SCALED_DIGITS, SCALED_START};
use super::kernels::stirling::{EXACT, SCALED};
use super::size::Size;
use super::{Algebraic, Ball, Exponential, carried, pow2};
use crate::digits::digit_or_zero;

/// `factor·e^exponent`, where neither overflows.
pub(crate) struct GammaParts<B> {
    pub(crate) factor: B,
    pub(crate) exponent: B,
}

impl<P: Precision> Ball<P> {
    /// By `Γ(x + 1) = x·Γ(x)`, and below zero by `Γ(x)·Γ(1 − x) = π/sin πx`.
    pub(crate) fn gamma_parts(&self) -> GammaParts<Self> {
        assert!(self.is_exact());
        let x = if self.negative { Self::one().sub(self) } else { *self };
        let shift = ((1u64 << Self::SHIFTED_START) as f64 - x.near() + 2.5) as u64 & !1;
        let (rising, x) = if shift == 0 {
            (Self::one(), x)
        } else {
            (x.rising(shift), x.add(&Self::from_word(shift)))
        };
        let exponent = x.sub(&Self::power_of_two(-1)).mul(&x.ln()).sub(&x).add(&x.binet());
        let root = self.constant(&SQRT_TAU);
        if self.negative {
            let factor = root.mul(&rising).div(&self.sine_of_half_turns()).mul_pow2(-1);
            GammaParts { factor, exponent: exponent.neg() }
        } else {
            GammaParts { factor: root.div(&rising), exponent }
        }
    }

    /// From two to this power on, the tabled terms of Stirling's series reach the precision.
    const SERIES_START: i64 = if P::LEN <= SCALED_DIGITS {
        SCALED_START
    } else {
        let (last, power) = (&EXACT[EXACT.len() - 1], 2 * EXACT.len() as i64 - 1);
        (Self::PRECISION + last.exponent + power - 1) / power
    };

    /// `Γ(x + 1) = x·Γ(x)` raises arguments to `2^SHIFTED_START`. Once `x` exceeds the precision in bits, the
    /// duplication formula in [`binet`](Self::binet) is quicker.
    const SHIFTED_START: i64 = {
        let doubling_start = (Self::PRECISION as u64).next_power_of_two().ilog2() as i64;
        if Self::SERIES_START < doubling_start { Self::SERIES_START } else { doubling_start }
    };

    /// `x·(x + 1)···(x + count − 1)`, for an even count. Factors from the two ends pair up as `t + j·(count − 1 − j)`.
    fn rising(&self, count: u64) -> Self {
        let ends = self.mul(&self.add(&Self::from_word(count - 1)));
        // No pair is above this power of two, nor is the sum of two offsets. The least pair is over `1/(2·count)` of it,
        // which costs as many ulps.
        let scale = i64::from((ends.near() as u64 + 2 + count * count / 2).ilog2() + 1);
        let (base, error) = ends.mul_pow2(-scale).fixed();
        let offset = |j: u64| j * (count - 1 - j);
        let (mut product, mut low, mut high) = (ends, 1, count / 2);
        // Two pairs' product is `t² + (a + b)·t + a·b`, which needs no long product of its own. Its slope is under 2.
        let (square, double_error) = (base.square(), 2.0 * (error + Fixed::<P>::MUL_ERROR));
        while low + 1 < high && 2 * scale <= BITS as i64 {
            let (a, b) = (offset(low), offset(high - 1));
            let mut double = square.add(&base.mul_short((a + b) << (BITS as i64 - scale)));
            double[0] += (a * b) << (BITS as i64 - 2 * scale);
            product = product.chain_scaled(&double, double_error).mul_pow2(2 * scale);
            (low, high) = (low + 1, high - 1);
        }
        (low..high).fold(product, |product, j| {
            let mut pair = base;
            pair[0] += offset(j) << (BITS as i64 - scale);
            product.chain_scaled(&pair, error).mul_pow2(scale)
        })
    }

    /// Binet's `μ`, to an absolute error of a few ulps.
    ///
    /// The duplication formula gives `μ(x) = μ(2x)/2 + ln F(x)/4`, for `F(x) = x·Γ(x)²/Γ(x + 1/2)²`.
    fn binet(&self) -> Self {
        if const { P::LEN <= SCALED_DIGITS } {
            return self.short_stirling_series();
        }
        let doublings = (Self::SERIES_START + 1 - self.exponent).max(0);
        (0..doublings).rev().fold(self.mul_pow2(doublings).stirling_series(), |later, j| {
            later.mul_pow2(-1).add(&self.mul_pow2(j).gauss_sum().ln().mul_pow2(-2))
        })
    }

    /// `F(x) = 2F1(1/2, 1/2; x + 1; 1)`, by Gauss's theorem, for an `x` of at least the precision.
    ///
    /// Term `k + 1` is under `(k + 1)/(x + k + 1)` of term `k`. So the terms are negligible before
    /// `k = x`, and from there on they sum to under `(x + k)/(x − 1)` of the first, which is below 4.
    fn gauss_sum(&self) -> Self {
        let (least, mut term, mut count) = (self.near() * (1.0 - pow2(-15)), Size::ONE, 0);
        while term.exponent > -Self::PRECISION {
            count += 1;
            term = term.scaled(count as f64 / (least + count as f64), 0);
        }
        let (mut numerator, mut denominator) = (Self::one(), Self::one());
        for k in (1..count).rev() {
            denominator = denominator.chain_mul(&self.add(&Self::from_word(k)).mul_word(4 * k));
            numerator = denominator.add(&numerator.mul_word((2 * k - 1).pow(2)));
        }
        numerator.div(&denominator).widened(term.exponent + 2)
    }

    /// `Σ c[k]/x^(2k + 1)`. The remainder is less than the first term left out (DLMF 5.11(ii)).
    fn stirling_series(&self) -> Self {
        let exponent_of = |k: usize| EXACT[k].exponent - (2 * k as i64 + 1) * (self.exponent - 1);
        let count = (1..EXACT.len())
            .find(|&k| exponent_of(k) <= -Self::PRECISION)
            .unwrap_or(EXACT.len() - 1);
        let coefficient = |k: usize| {
            let digits = EXACT[k].numerator;
            let numerator = Fixed::from_fn(|j| digit_or_zero(digits, j));
            let error = f64::from(digits.len() > P::LEN);
            Self::new(k % 2 == 1, &numerator, digits.len() as i64 * BITS as i64, error)
                .div_word(EXACT[k].denominator)
        };
        let inverse = self.inv();
        let square = inverse.square();
        let sum = (0..count - 1)
            .rev()
            .fold(coefficient(count - 1), |sum, k| sum.chain_mul(&square).add(&coefficient(k)));
        sum.mul(&inverse).widened(exponent_of(count))
    }

    /// The same in fixed point. The positive terms and the negative ones are two chains, which run side by side.
    fn short_stirling_series(&self) -> Self {
        let gain = self.exponent - 1 - SCALED_START;
        let is_negligible =
            |k: &usize| SCALED[*k].exponent - (2 * *k as i64 + 1) * gain <= -Self::PRECISION;
        let count = (1..SCALED.len()).find(is_negligible).expect("the table reaches the precision");
        let ratio = self.inv().mul_pow2(SCALED_START);
        let (square, square_error) = ratio.square().fixed();
        let (fourth, mut sums) = (square.square(), [Fixed::<P>::ZERO; 2]);
        for terms in SCALED[..count].chunks(2).rev() {
            for (sum, term) in sums.iter_mut().zip(terms) {
                *sum = Fixed::from_fn(|j| digit_or_zero(&term.digits, j)).add(&sum.mul(&fourth));
            }
        }
        let sum = sums[0].saturating_sub(&sums[1].mul(&square));
        // Each step has a coefficient's error and a product's. The slopes in the two powers are far below 1.
        let steps = (count + 2) as f64 * (1.0 + Fixed::<P>::MUL_ERROR);
        ratio.scaled(&sum, carried(steps + square_error, 1.0)).widened(-Self::PRECISION)
    }
}
