//! The leading digits of a product of narrow digits. Two fit a word, which saves three products in four.

use super::columns::Factors;
use super::{MOST_UNROLLED_DIGITS, digit_or_zero, mask, wide_product};
use scs_macros::unroll;

/// Whether a column of joined digits fits two words, and the products saved repay the joining.
pub(crate) const fn pays(digit_count: usize, digit_bits: u32) -> bool {
    digit_bits <= 30 && matches!(digit_count, 7..=MOST_UNROLLED_DIGITS)
}

/// Writes the product's first `N + 2` digits. The columns left out are worth under `N/2` units of the last.
#[unroll(N + 2)]
pub(crate) const fn joined_product<const N: usize, const M: u32>(
    factors: Factors<'_, N>,
    digits: &mut [u64],
) {
    let (count, mut carry) = (N.div_ceil(2), 0);
    for k in (0..count + 1).rev() {
        let column = column::<N, M>(factors, k);
        let sum = (column as u64 >> (64 - 2 * M)) + carry;
        if k < count {
            split::<M>(digits, k + 1, sum);
        }
        carry = (column >> 64) as u64 + (sum >> (2 * M));
    }
    split::<M>(digits, 0, carry);
}

/// Column `k` of the joined digits, shifted so that the high word is the carry.
#[unroll(N)]
const fn column<const N: usize, const M: u32>(factors: Factors<'_, N>, k: usize) -> u128 {
    let (first, mut sum) = ((k + 1).saturating_sub(N.div_ceil(2)), 0);
    for i in first..k + 1 - first {
        sum += term::<N, M>(factors, i, k - i);
    }
    sum
}

#[inline(always)]
const fn term<const N: usize, const M: u32>(factors: Factors<'_, N>, i: usize, j: usize) -> u128 {
    let (left, right) = match factors {
        Factors::Pair(a, b) => (pair::<M>(a, i), pair::<M>(b, j)),
        Factors::Square(a) => {
            (pair::<M>(a, i) * ((i <= j) as u64 + (i < j) as u64), pair::<M>(a, j))
        }
    };
    wide_product(left, right << (64 - 2 * M))
}

#[inline(always)]
const fn pair<const M: u32>(digits: &[u64], position: usize) -> u64 {
    digits[2 * position] << M | digit_or_zero(digits, 2 * position + 1)
}

#[inline(always)]
const fn split<const M: u32>(digits: &mut [u64], position: usize, pair: u64) {
    digits[2 * position] = pair >> M & mask(M);
    if 2 * position + 1 < digits.len() {
        digits[2 * position + 1] = pair & mask(M);
    }
}
