//! Bit fields of a digit string. Bit 0 is the top bit of the first digit; zeros lie all around.

use super::{all_zero, digit_or_zero, mask};
use scs_macros::unroll;

/// The `width` bits from bit `start` of a string of `W`-bit digits. `width` is from 1 to 64.
#[inline(always)]
pub(crate) const fn field<const W: u32>(digits: &[u64], start: i64, width: u32) -> u64 {
    let mut position = start.div_euclid(W as i64);
    let skipped = start.rem_euclid(W as i64) as u32;
    let first = digit_at(digits, position) & u64::MAX >> (64 - W + skipped);
    if W - skipped >= width {
        return first >> (W - skipped - width);
    }
    let mut missing = width - (W - skipped);
    let mut bits = first << missing;
    while missing > W {
        (position, missing) = (position + 1, missing - W);
        bits |= digit_at(digits, position) << missing;
    }
    bits | digit_at(digits, position + 1) >> (W - missing)
}

/// The 64 bits from the first set bit on, for a string whose first digit is not zero.
#[inline(always)]
pub(crate) const fn leading_word<const W: u32>(digits: &[u64]) -> u64 {
    let zeros = digits[0].leading_zeros() % 64;
    digits[0] << zeros | second_word::<W>(digits) >> 1 >> (63 - zeros)
}

/// The 64 bits that follow the first digit.
#[unroll(4)]
pub(crate) const fn second_word<const W: u32>(digits: &[u64]) -> u64 {
    let mut word = 0;
    for j in 0..64usize.div_ceil(W as usize) {
        word |= digit_or_zero(digits, j + 1) << (64 - W) >> (j as u32 * W);
    }
    word
}

/// Whether any bit from `start` on is set, for a `start` above 0.
#[inline]
pub(crate) const fn any_from<const W: u32>(digits: &[u64], start: i64) -> bool {
    let last_skipped = (start - 1) / W as i64;
    if last_skipped >= digits.len() as i64 {
        return false;
    }
    let kept = ((last_skipped + 1) * W as i64 - start) as u32;
    digits[last_skipped as usize] & mask(kept) != 0 || !all_zero(digits, last_skipped as usize + 1)
}

#[inline(always)]
const fn digit_at(digits: &[u64], position: i64) -> u64 {
    if position as usize as i64 == position { digit_or_zero(digits, position as usize) } else { 0 }
}
