//! Sums in lanes. Alignment is a ladder of masked moves.

use super::{Attempt, Guarded};
use crate::digits::mask;
use crate::simd::{LaneMask, Lanes};
use scs_macros::unroll;

/// Adds operands whose guard digits are within `error` units in all.
#[unroll(N + 1)]
pub(super) fn sum<L: Lanes, const N: usize, const M: u32>(
    a: Guarded<L, N, M>,
    b: Guarded<L, N, M>,
    error: u64,
) -> Attempt<L, N, M> {
    let (zero, one) = (L::splat(0), L::splat(1));
    let (index_a, index_b) = (a.pack.biased_index(), b.pack.biased_index());
    let swap = (index_b + one.keep(b.word(0).exceeds(a.word(0)))).exceeds(index_a);
    let gap = L::select(swap, index_b - index_a, index_a - index_b);
    let (mut result, mut small) = (a, b);
    result.pack.head = L::select(swap, b.pack.head, a.pack.head);
    for j in 0..N + 1 {
        *result.word_mut(j) = L::select(swap, b.word(j), a.word(j));
        *small.word_mut(j) = L::select(swap, a.word(j), b.word(j));
    }
    small.move_right((gap & one).equals(one), 1, zero);
    let is_far = gap.exceeds(one);
    if is_far.any() {
        align_far(&mut small, gap);
    }

    // A difference adds the complement and one unit, so no carry is negative.
    let subtract = zero.exceeds(a.pack.head ^ b.pack.head);
    let complement = L::splat(mask(M)).keep(subtract);
    let mut carry = one.keep(subtract);
    for j in (0..N + 1).rev() {
        let sum = result.word(j) + (small.word(j) ^ complement) + carry;
        *result.word_mut(j) = sum & L::splat(mask(M));
        carry = sum >> M;
    }
    let top = carry - one.keep(subtract);

    // A carry out, a negative result, a lost digit, or first digits 1, 0.
    let is_near_power = near_power(&result);
    let is_unusual = (top & one).equals(one) | is_near_power;
    if !is_unusual.any() {
        return result.round(error + 1);
    }
    let is_inexact = if error == 0 { is_far } else { zero.equals(zero) };
    let is_lost = (result.word(0) | top).equals(zero);
    for j in 0..N + 1 {
        *result.word_mut(j) = L::select(is_lost, result.word(j + 1), result.word(j));
    }
    result.pack.head = result.pack.head - one.keep(is_lost);
    result.absorb(top);
    // The exact value may lie on a finer grid than an inexact one that is near a power of β.
    let doubt = (is_inexact & is_near_power) | zero.exceeds(top);
    result.round(error + 1).or_doubt(doubt | result.word(0).equals(zero))
}

/// Whether the first digit is 0, or the first two are 1 and 0.
#[inline(always)]
fn near_power<L: Lanes, const N: usize, const M: u32>(value: &Guarded<L, N, M>) -> L::Mask {
    let one = L::splat(1);
    (one + one.keep(value.word(1).equals(L::splat(0)))).exceeds(value.word(0))
}

/// The rungs above the first.
#[unroll(N.ilog2() as usize)]
fn align_far<L: Lanes, const N: usize, const M: u32>(small: &mut Guarded<L, N, M>, gap: L) {
    let zero = L::splat(0);
    for rung in 0..N.ilog2() as usize {
        let places = 2 << rung;
        small.move_right((gap & L::splat(places as u64)).exceeds(zero), places, zero);
    }
    small.move_right(gap.exceeds(L::splat(N as u64)), N + 1, zero);
}
