//! The leading digits of a product of narrow digits. Two fit a word, which saves three products in four.

use super::columns::Factors;
use super::{MOST_UNROLLED_DIGITS, digit_or_zero, mask};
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
    let (a, b) = match factors {
        Factors::Pair(a, b) => (a, b),
        Factors::Square(a) => (a, a),
    };
    let (count, mut carry) = (N.div_ceil(2), 0);
    for k in (0..count + 1).rev() {
        // Shifted so that the high word is the carry.
        let mut column = 0;
        let first = (k + 1).saturating_sub(count);
        for i in first..k + 1 - first {
            let weight = match factors {
                Factors::Square(_) if 2 * i != k => 2 * (2 * i < k) as u64,
                _ => 1,
            };
            column +=
                (weight * pair::<M>(a, i)) as u128 * (pair::<M>(b, k - i) << (64 - 2 * M)) as u128;
        }
        let sum = (column as u64 >> (64 - 2 * M)) + carry;
        if k < count {
            split::<M>(digits, k + 1, sum);
        }
        carry = (column >> 64) as u64 + (sum >> (2 * M));
    }
    split::<M>(digits, 0, carry);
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
