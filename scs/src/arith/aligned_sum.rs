//! The sum of a product and a value, from one guard digit.

use super::ordered_sum::leads;
use crate::Scs;
use crate::digits::{Scratch, mask};
use crate::round::guard::{Goal, Guarded};
use core::cmp::Ordering;
use scs_macros::unroll;

/// Adds at any gap, with a carry out. The operands' guard digits are within `error` units in all.
#[unroll(N + 1)]
pub(super) const fn aligned_sum<const N: usize, const M: u32>(
    a: &Guarded<N, M>,
    b: &Guarded<N, M>,
    error: u64,
    goal: Goal,
) -> Option<(Scs<N, M>, Ordering)> {
    let (large, small) = if leads(b.head, &b.digits, a.head, &a.digits) { (b, a) } else { (a, b) };
    let gap = (large.head.biased_index() - small.head.biased_index()) as usize;

    // Zeros in front let the smaller operand be read at any offset without a branch.
    let mut padded = Scratch::<N, 3>::new();
    let padded = padded.take(2 * N + 2);
    for j in 0..N {
        padded[N + 1 + j] = small.digits[j];
    }
    padded[2 * N + 1] = small.guard;
    let start = (N + 1).saturating_sub(gap);

    let negate = a.head.opposite_mask(b.head);
    let complement = negate >> (64 - M);
    let mut sum = large.guard + (padded[start + N] ^ complement) + (negate & 1);
    let mut long = Scratch::<N, 2>::new();
    let long = long.take(N + 2);
    long[N + 1] = sum & mask(M);
    for j in (0..N).rev() {
        sum = large.digits[j] + (padded[start + j] ^ complement) + (sum >> M);
        long[j + 1] = sum & mask(M);
    }
    let top = (sum >> M).wrapping_add(negate);
    long[0] = top;
    if top > 1 {
        return None;
    }
    let result = Guarded::<N, M>::normalised(large.head, long);
    if result.digits[0] <= (negate != 0 && result.digits[1] == 0) as u64 {
        // The exact difference may lie below a power of β, where the grid is finer than the error.
        return None;
    }
    // One unit covers what the alignment dropped, or else what the carry out did.
    result.round(error + 1, goal)
}
