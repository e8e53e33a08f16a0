//! `digits = a ± b + carry`, on strings of one length, at most `N`.
//!
//! `negate` is all ones to subtract, and zero to add. Carries in and out are −1, 0 or 1.

use super::{MOST_UNROLLED_DIGITS, mask};
use scs_macros::{const_loops, unroll};

/// The carry out, by the quicker method for the length. It may decline.
#[inline(always)]
pub(crate) const fn signed_sum<const N: usize, const M: u32>(
    [a, b]: [&[u64]; 2],
    negate: u64,
    carry: i64,
    digits: &mut [u64],
) -> Option<i64> {
    if const { N > MOST_UNROLLED_DIGITS } {
        sum_at_once::<N, M>([a, b], negate, carry, digits)
    } else {
        Some(sum_in_turn::<N, M>([a, b], negate, carry, digits))
    }
}

#[unroll(N)]
const fn sum_in_turn<const N: usize, const M: u32>(
    [a, b]: [&[u64]; 2],
    negate: u64,
    carry: i64,
    digits: &mut [u64],
) -> i64 {
    // A difference adds the complement and one unit, so no carry is negative.
    let mut carry = (carry as u64).wrapping_sub(negate);
    for j in (0..digits.len()).rev() {
        let sum = a[j] + (b[j] ^ negate >> (64 - M)) + carry;
        (digits[j], carry) = (sum & mask(M), sum >> M);
    }
    carry.wrapping_add(negate) as i64
}

/// Every digit takes its neighbour's carry at once, which compiles to vector code. Declines if a
/// carry would go further, as few do.
#[inline(always)]
#[const_loops]
pub(crate) const fn sum_at_once<const N: usize, const M: u32>(
    [a, b]: [&[u64]; 2],
    negate: u64,
    carry: i64,
    digits: &mut [u64],
) -> Option<i64> {
    // A place holds its signed sum plus β, so that no carry is negative.
    let offset = (mask(M) & !negate) + 1;
    let last = digits.len() - 1;
    let (a, b, complement) = (a.split_at(last + 1).0, b.split_at(last + 1).0, negate >> (64 - M));
    digits[last] =
        ((a[last] + (b[last] ^ complement) + offset) & mask(M)).wrapping_add_signed(carry);
    let mut all_bits = digits[last];
    for j in 0..last {
        let (own, next) =
            (a[j] + (b[j] ^ complement) + offset, a[j + 1] + (b[j + 1] ^ complement) + offset);
        digits[j] = ((own & mask(M)) + (next >> M)).wrapping_sub(1);
        all_bits |= digits[j];
    }
    if all_bits <= mask(M) {
        Some(((a[0] + (b[0] ^ complement) + offset) >> M) as i64 - 1)
    } else {
        None
    }
}
