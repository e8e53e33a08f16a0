//! The sum at any gap between the indices, from one guard digit.

use crate::Scs;
use crate::digits::{Scratch, mask};
use crate::number::Head;
use crate::round::guard::{Goal, Guarded};
use core::cmp::Ordering;
use scs_macros::unroll;

/// The larger operand and the smaller, as [`leads`] judges.
#[inline(always)]
pub(super) const fn by_size<'a, const N: usize, const M: u32>(
    a: &'a Scs<N, M>,
    b: &'a Scs<N, M>,
) -> (&'a Scs<N, M>, &'a Scs<N, M>) {
    if leads(b.head, b.digits[0], a.head, a.digits[0]) { (b, a) } else { (a, b) }
}

/// Whether the first operand is the larger, judged by index and first digit alone.
#[inline(always)]
const fn leads(head: Head, first: u64, other_head: Head, other_first: u64) -> bool {
    let key = (head.biased_index() as u128) << 64 | first as u128;
    key > (other_head.biased_index() as u128) << 64 | other_first as u128
}

/// Adds at any gap, with a carry out or one lost digit. The operands' guard digits are within
/// `error` units in all, and never too large.
#[unroll(N + 1)]
pub(super) const fn aligned_sum<const N: usize, const M: u32>(
    a: &Guarded<N, M>,
    b: &Guarded<N, M>,
    error: u64,
    goal: Goal,
) -> Option<(Scs<N, M>, Ordering)> {
    let (large, small) =
        if leads(b.head, b.digits[0], a.head, a.digits[0]) { (b, a) } else { (a, b) };
    let gap = (large.head.biased_index() - small.head.biased_index()) as usize;
    let is_exact = error == 0 && gap <= 1;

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
    let mut result = Guarded::<N, M>::normalised(large.head, long);
    if result.digits[0] == 0 {
        if !is_exact || long[2] == 0 {
            return None;
        }
        for j in 0..N {
            result.digits[j] = long[j + 2];
        }
        result.guard = 0;
        result.head = result.head.moved(-1);
    }
    if !is_exact && negate != 0 && result.digits[0] == 1 && result.digits[1] == 0 {
        // The exact difference may lie below this power of β, on a finer grid.
        return None;
    }
    // One unit covers what the alignment dropped, or else what the carry out did.
    result.round(if is_exact && top == 0 { 0 } else { error + 1 }, goal)
}
