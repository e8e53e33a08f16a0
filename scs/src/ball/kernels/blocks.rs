//! Long power series by rectangular splitting, after Smith: one long product for each block of terms.

use super::fixed::{Fixed, MASK, UNIT};
use super::precision::{BITS, Precision};
use super::ratio::Ratio;
use crate::digits::division::WordDivisor;
use core::ops::Range;

pub(super) const LONGEST_BLOCK: usize = 8;

/// The first powers of a small `x`, which any number of series may share.
pub(super) struct Powers<P: Precision> {
    powers: [Fixed<P>; LONGEST_BLOCK + 1],
    block: usize,
    /// `x` is below `2^-bits`.
    bits: usize,
}

impl<P: Precision> Powers<P> {
    const PRECISION: usize = P::LEN * BITS as usize;

    #[inline(never)]
    pub(super) fn new(x: &Fixed<P>) -> Self {
        let bits = x.leading_zeros().max(1);
        // A block's product costs a third of a power on average, since later blocks are shorter.
        let block = (Self::PRECISION / bits / 2).isqrt().next_multiple_of(2);
        let mut new = Self { powers: [*x; _], block: block.clamp(2, LONGEST_BLOCK), bits };
        let powers = &mut new.powers;
        powers[0] = Fixed::from_first(UNIT);
        for k in 2..=new.block {
            powers[k] = if k % 2 == 0 { powers[k / 2].square() } else { powers[k - 1].mul(x) };
        }
        new
    }

    /// `Σ c[k]·(sign·x)^k`.
    #[inline(never)]
    pub(super) fn sum(&self, ratio: &Ratio, sign: i8) -> Fixed<P> {
        let (mut sum, mut end) = (Fixed::<P>::ZERO, ratio.terms_for(self.bits, Self::PRECISION));
        while end > 0 {
            let block_start = (end - 1) / self.block * self.block;
            let wanted = (Self::PRECISION + 8).saturating_sub(self.bits * block_start);
            let length = wanted.div_ceil(BITS as usize).clamp(1, P::LEN);
            if end == block_start + self.block {
                sum = sum.mul_to(&self.powers[self.block], length);
            }
            end = self.prepend(&mut sum[..length], ratio, sign, block_start..end);
        }
        sum
    }

    /// Puts the last of `terms` in front of `sum`: as many as have a common denominator that fits a
    /// digit, so that one division serves them all. Returns the first that it took.
    fn prepend(&self, sum: &mut [u64], ratio: &Ratio, sign: i8, terms: Range<usize>) -> usize {
        // The numerators of the terms' powers, and then of `sum`.
        let (mut weights, mut denominator) = ([0; LONGEST_BLOCK + 1], 1u64);
        let (mut first, end) = (terms.len(), terms.len());
        weights[end] = 1;
        while first > 0 {
            let (p, q) = ratio.at(terms.start + first - 1);
            let Some(product) = denominator.checked_mul(q).filter(|&product| product < UNIT) else {
                break;
            };
            weights[first..=end].iter_mut().for_each(|weight| *weight *= sign as i64 * p as i64);
            (first, denominator) = (first - 1, product);
            weights[first] = denominator as i64;
        }
        let mut total = 0;
        for j in (0..sum.len()).rev() {
            total += weights[end] as i128 * sum[j] as i64 as i128;
            for (&weight, power) in weights[first..end].iter().zip(&self.powers[first..]) {
                total += weight as i128 * power[j] as i64 as i128;
            }
            (sum[j], total) = (total as u64 & MASK, total >> BITS);
        }
        // Even truncated, each power is at least the sum that follows it, so this is not negative.
        WordDivisor::new(denominator).divide::<BITS>(sum, total as u64);
        terms.start + first
    }
}
