//! Division of naturals in full 64-bit words, most significant first.

use super::words::accumulate;
use scs_macros::const_loops;

/// A word readied for dividing by multiplication, as Möller and Granlund describe.
#[derive(Clone, Copy)]
pub(crate) struct WordDivisor {
    shift: u32,
    /// The divisor, shifted until its top bit is set.
    normal: u64,
    /// `⌊(2^128 − 1)/normal⌋ − 2^64`.
    inverse: u64,
}

impl WordDivisor {
    #[inline]
    pub(crate) const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normal = divisor << shift;
        Self {
            shift,
            normal,
            inverse: ((u128::MAX - ((normal as u128) << 64)) / normal as u128) as u64,
        }
    }

    /// Divides in place, with a word below the divisor in front. Returns the remainder.
    #[inline]
    #[const_loops]
    pub(crate) const fn divide(self, words: &mut [u64], front: u64) -> u64 {
        let mut remainder = front << self.shift;
        for j in 0..words.len() {
            let high = remainder | words[j] >> 1 >> (63 - self.shift);
            (words[j], remainder) = self.divide_pair(high, words[j] << self.shift);
        }
        remainder >> self.shift
    }

    /// The quotient and the remainder by `normal`, which is above `high`.
    #[inline(always)]
    const fn divide_pair(self, high: u64, low: u64) -> (u64, u64) {
        let estimate = high as u128 * self.inverse as u128 + ((high as u128) << 64 | low as u128);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = low.wrapping_sub(quotient.wrapping_mul(self.normal));
        let overshot = ((remainder > estimate as u64) as u64).wrapping_neg();
        let (quotient, remainder) =
            (quotient.wrapping_add(overshot), remainder.wrapping_add(self.normal & overshot));
        if remainder >= self.normal {
            (quotient + 1, remainder - self.normal)
        } else {
            (quotient, remainder)
        }
    }
}

/// Turns `value` into the quotient followed by the remainder, by Knuth's algorithm D.
///
/// `divisor` has at least two words and its top bit set, and its first word is above `value`'s.
#[const_loops]
pub(crate) const fn divide(value: &mut [u64], divisor: &[u64]) {
    let leading = WordDivisor::new(divisor[0]);
    for top in 0..value.len() - divisor.len() {
        let window = value.split_at_mut(top).1.split_at_mut(divisor.len() + 1).0;
        let mut digit = u64::MAX;
        if window[0] < divisor[0] {
            let (estimate, left) = leading.divide_pair(window[0], window[1]);
            let is_too_large =
                estimate as u128 * divisor[1] as u128 > (left as u128) << 64 | window[2] as u128;
            digit = estimate - is_too_large as u64;
        }
        let mut borrow = 0;
        for j in (0..divisor.len()).rev() {
            let taken = digit as u128 * divisor[j] as u128 + borrow as u128;
            let (difference, wrapped) = window[j + 1].overflowing_sub(taken as u64);
            (window[j + 1], borrow) = (difference, (taken >> 64) as u64 + wrapped as u64);
        }
        window[0] = window[0].wrapping_sub(borrow);
        // The digit is never too small, and at most two too large.
        while window[0] != 0 {
            accumulate(window, divisor, 1);
            digit -= 1;
        }
        window[0] = digit;
    }
}

#[cfg(test)]
mod tests {
    use super::super::words::multiply;
    use super::*;

    #[test]
    fn quotient_and_remainder_rebuild_the_value() {
        const WORDS: [u64; 6] = [0, 1, u64::MAX >> 1, 1 << 63, u64::MAX - 1, u64::MAX];
        for code in 0..6usize.pow(7) {
            let [a, b, c, d, e, f, g] =
                core::array::from_fn(|j| WORDS[code / 6usize.pow(j as u32) % 6]);
            let (value, divisor) = ([0, a, b, c, d], [e | 1 << 63, f, g]);
            let (mut result, mut rebuilt) = (value, [0; 5]);
            divide(&mut result, &divisor);
            let (quotient, remainder) = result.split_at(2);
            multiply(&mut rebuilt, quotient, &divisor, &mut []);
            accumulate(&mut rebuilt, remainder, 1);
            assert!(rebuilt == value && remainder < &divisor, "{value:x?} / {divisor:x?}");
        }
    }
}
