//! Power series whose coefficients are known only at run time, at an argument of any size.

use super::kernels::fixed::{Fixed, MASK};
use super::kernels::precision::{BITS, Precision};
use super::size::Size;
use super::{Algebraic, Ball, pow2};
use crate::digits::bit_length;

/// The most terms that share one long product and one division.
const BLOCK: usize = 6;
/// A block's weights, and their sum, stay below this.
const WEIGHT_BITS: u32 = BITS - 4;

/// `c[k + 1]/c[k]`. Both parts are below `2^20`.
#[derive(Clone, Copy)]
pub(crate) struct TermRatio {
    pub(crate) numerator: u64,
    pub(crate) denominator: u64,
}

/// Covers the roundings of a slope, and of its product with an error.
pub(super) const SLOPE_SPARE: f64 = 1.0 + 8.0 * f64::EPSILON;

/// A little above any fraction with this first digit.
#[inline(always)]
fn ceiling(digit: u64) -> f64 {
    (digit + 1) as i64 as f64 * (pow2(-(BITS as i64)) * SLOPE_SPARE)
}

impl<P: Precision> Ball<P> {
    /// `Σ c[k]·self^k`, with `c[0] = 1`, until the terms are negligible or, in an asymptotic series, least.
    ///
    /// What follows the last term taken must be at most twice the first one left out. The argument
    /// is below `2^20`, and its fraction is at least 1/2.
    pub(super) fn series(&self, step: impl Fn(u64) -> TermRatio) -> Self {
        assert!(self.exponent <= 20 && self.is_sharp());
        let (count, tail) = self.terms_needed(&step);
        self.leading_terms(count, step).widened(tail.exponent + 1)
    }

    /// The first terms of such a series, unless the argument is out of bounds, or the terms alternate without falling.
    #[cfg(feature = "dynamic")]
    pub(crate) fn polynomial(&self, count: u64, step: impl Fn(u64) -> TermRatio) -> Option<Self> {
        let size = ceiling(self.fraction[0]) * (1.0 + pow2(-15)) * pow2(self.exponent);
        let falls = |ratio: TermRatio| size * (ratio.numerator as f64) < ratio.denominator as f64;
        let fits = self.exponent <= 20 && self.is_sharp();
        (fits && (!self.negative || (0..count - 1).map(&step).all(falls)))
            .then(|| self.leading_terms(count, step))
    }

    fn leading_terms(&self, count: u64, step: impl Fn(u64) -> TermRatio) -> Self {
        // The argument's factor `2^twos` moves into the term ratios. A negative `twos` is limited by the last
        // numerator's length, which keeps numerators and denominators of like size.
        let twos = self.exponent.max(-i64::from(bit_length(step(count).numerator)));
        let (base, base_error) = self.mul_pow2(-twos).fixed();
        let mut powers = [base; BLOCK];
        for j in 1..BLOCK.min(count as usize) {
            powers[j] = powers[j - 1].mul(&base);
        }
        let block = FirstPowers {
            powers,
            power_error: BLOCK as f64 * (base_error + Fixed::<P>::MUL_ERROR),
        };
        let scaled = |k| {
            let TermRatio { numerator, denominator } = step(k);
            TermRatio {
                numerator: numerator << twos.max(0),
                denominator: denominator << (-twos).max(0),
            }
        };
        let (mut sum, mut end) = (Self::one(), count - 1);
        while end > 0 {
            (sum, end) = block.prepend(&sum, end, scaled, self.negative);
        }
        sum
    }

    /// The count, and the size of the first term left out.
    fn terms_needed(&self, step: impl Fn(u64) -> TermRatio) -> (u64, Size) {
        let near = ceiling(self.fraction[0]) * (1.0 + pow2(-15));
        let (mut term, mut largest, mut was_falling) = (Size::ONE, 1, false);
        for k in 0.. {
            let TermRatio { numerator, denominator } = step(k);
            let ratio = near * numerator as f64 / denominator as f64;
            let is_falling = ratio * pow2(self.exponent) < 1.0;
            term = term.scaled(ratio, self.exponent);
            if term.exponent < largest - Self::PRECISION || was_falling && !is_falling {
                return (k + 1, term);
            }
            (largest, was_falling) = (largest.max(term.exponent), is_falling);
        }
        unreachable!("the terms fall, or stop falling")
    }

    /// Times a factor below 1, with each error scaled by the other operand's actual size. A long chain of products
    /// needs that: taking the size as 1 would double the bound at each bit that normalising shifts in.
    #[inline(always)]
    pub(super) fn chain_scaled(&self, factor: &Fixed<P>, error: f64) -> Self {
        debug_assert!(factor[0] <= MASK);
        // The factor's error also meets this one's, which is below 2^-16.
        let error =
            self.error * ceiling(factor[0]) + error * (ceiling(self.fraction[0]) + pow2(-15));
        Self::new(
            self.negative,
            &self.fraction.mul(factor),
            self.exponent,
            error + Fixed::<P>::MUL_ERROR,
        )
    }

    /// Likewise, times a ball.
    pub(crate) fn chain_mul(&self, other: &Self) -> Self {
        self.chain_scaled(&other.fraction, other.error)
            .negated_if(other.negative)
            .mul_pow2(other.exponent)
    }

    /// Likewise, times a word below `2^60` that is not zero.
    #[inline(always)]
    pub(crate) fn mul_word(&self, word: u64) -> Self {
        debug_assert!((1..=MASK).contains(&word));
        let bits = bit_length(word);
        let factor = word << (BITS - bits);
        let error = self.error * ceiling(factor) + 1.0;
        Self::new(
            self.negative,
            &self.fraction.mul_short(factor),
            self.exponent + i64::from(bits),
            error,
        )
    }
}

/// The first powers of a magnitude below 1.
struct FirstPowers<P: Precision> {
    powers: [Fixed<P>; BLOCK],
    power_error: f64,
}

impl<P: Precision> FirstPowers<P> {
    /// With `t[k]` the terms, turns `sum = Σ t[k]/t[end]` over `k ≥ end` into the same sum for a smaller `end`. Returns
    /// the new sum and the new `end`.
    ///
    /// It takes as many terms as have a common denominator that fits a word.
    fn prepend(
        &self,
        sum: &Ball<P>,
        end: u64,
        step: impl Fn(u64) -> TermRatio,
        alternates: bool,
    ) -> (Ball<P>, u64) {
        // From the last power down. The first weight belongs to `sum`.
        let (mut weights, mut count, mut room) = ([1i64; BLOCK + 1], 0, WEIGHT_BITS);
        while count < BLOCK.min(end as usize) {
            let TermRatio { numerator, denominator } = step(end - 1 - count as u64);
            let Some(left) = room.checked_sub(bit_length(numerator.max(denominator))) else {
                break;
            };
            weights[count + 1] = weights[count] * denominator as i64;
            let factor = if alternates { -(numerator as i64) } else { numerator as i64 };
            weights[..=count].iter_mut().for_each(|weight| *weight *= factor);
            (count, room) = (count + 1, left);
        }
        let (denominator, middle) = (weights[count], &weights[1..count]);
        let (mut digits, mut total) = (Fixed::<P>::ZERO, 0);
        for j in (0..P::LEN).rev() {
            for (&weight, power) in middle.iter().rev().zip(&self.powers) {
                total += weight as i128 * power[j] as i64 as i128;
            }
            (digits[j], total) = (total as u64 & MASK, total >> BITS);
        }
        // An alternating series' terms fall, so this is positive.
        let whole = (total as i64 + denominator) as u64;
        let error = middle.iter().map(|weight| weight.unsigned_abs()).sum::<u64>() as f64
            * self.power_error;
        let early = Ball::from_mixed(false, whole, &digits, error);
        let late = sum
            .chain_scaled(&self.powers[count - 1], self.power_error)
            .mul_word(weights[0].unsigned_abs());
        let numerator = early.add(&late.with_sign(weights[0] < 0));
        (numerator.div_word(denominator as u64), end - count as u64)
    }
}
