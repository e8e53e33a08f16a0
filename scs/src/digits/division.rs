//! Division of naturals in digits of any width `W` up to 64.

use super::natural::{accumulate, low_digit};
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

    /// Divides in place, with one more digit in front. Returns the remainder.
    ///
    /// The quotient's first digit takes all that `front` adds, which must fit a word.
    #[inline]
    #[const_loops]
    pub(crate) const fn divide<const W: u32>(self, digits: &mut [u64], front: u64) -> u64 {
        let mut remainder = (front as u128) << self.shift;
        for j in 0..digits.len() {
            let dividend = (remainder << W) + digits[j] as u128 * (1u64 << self.shift) as u128;
            let (quotient, left) = self.divide_pair((dividend >> 64) as u64, dividend as u64);
            (digits[j], remainder) = (quotient, left as u128);
        }
        remainder as u64 >> self.shift
    }

    /// The quotient and the remainder by `normal`, which is above `high`.
    #[inline(always)]
    pub(crate) const fn divide_pair(self, high: u64, low: u64) -> (u64, u64) {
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
/// `divisor` has at least two digits and its top bit set, and its first digit is above `value`'s.
#[const_loops]
pub(crate) const fn divide<const W: u32>(value: &mut [u64], divisor: &[u64]) {
    let leading = WordDivisor::new(divisor[0]);
    for top in 0..value.len() - divisor.len() {
        let window = value.split_at_mut(top).1.split_at_mut(divisor.len() + 1).0;
        let mut digit = low_digit::<W>(u128::MAX);
        if window[0] < divisor[0] {
            let mut estimate = [window[1]];
            let left = leading.divide::<W>(&mut estimate, window[0]);
            let is_too_large =
                estimate[0] as u128 * divisor[1] as u128 > (left as u128) << W | window[2] as u128;
            digit = estimate[0] - is_too_large as u64;
        }
        let mut borrow = 0;
        for j in (0..divisor.len()).rev() {
            let taken = digit as u128 * divisor[j] as u128 + borrow as u128;
            let (difference, wrapped) = window[j + 1].overflowing_sub(low_digit::<W>(taken));
            window[j + 1] = low_digit::<W>(difference as u128);
            borrow = (taken >> W) as u64 + wrapped as u64;
        }
        window[0] = low_digit::<W>(window[0].wrapping_sub(borrow) as u128);
        // The digit is never too small, and at most two too large.
        while window[0] != 0 {
            accumulate::<W>(window, divisor, 1);
            digit -= 1;
        }
        window[0] = digit;
    }
}

#[cfg(test)]
mod tests {
    use super::super::natural::multiply;
    use super::*;

    fn rebuilds<const W: u32>() {
        let ones = low_digit::<W>(u128::MAX);
        let digits = [0, 1, ones >> 1, 1 << (W - 1), ones - 1, ones];
        for code in 0..6usize.pow(7) {
            let [a, b, c, d, e, f, g] =
                core::array::from_fn(|j| digits[code / 6usize.pow(j as u32) % 6]);
            let (value, divisor) = ([0, a, b, c, d], [e | 1 << (W - 1), f, g]);
            let (mut result, mut rebuilt) = (value, [0; 5]);
            divide::<W>(&mut result, &divisor);
            let (quotient, remainder) = result.split_at(2);
            multiply::<W>(&mut rebuilt, quotient, &divisor);
            accumulate::<W>(&mut rebuilt, remainder, 1);
            assert!(rebuilt == value && remainder < &divisor, "{value:x?} / {divisor:x?}");
        }
    }

    #[test]
    fn quotient_and_remainder_rebuild_the_value() {
        rebuilds::<16>();
        rebuilds::<52>();
        rebuilds::<64>();
    }
}
