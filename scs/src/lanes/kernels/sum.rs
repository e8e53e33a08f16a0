//! Sums in lanes. Operands are aligned by masked moves of 1, 2, 4, … digits, one for each bit of the gap.

use super::heads::{
    biased, biased_index, is_near_power, is_negative, is_out_of_range, is_zero, round_last,
    zero_like,
};
use super::product::{self, GuardedProduct};
use crate::Scs;
use crate::digits::mask;
use crate::lanes::block::{LaneOperand, Slot};
use crate::simd::{Extended, LaneMask, Lanes};
use scs_macros::unroll;

#[inline(always)]
pub(crate) fn add<L: Lanes, const N: usize, const M: u32>(
    a: &impl LaneOperand<L>,
    b: &impl LaneOperand<L>,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    sum::<L, N, M, 1>(a, b, 0, out)
}

/// The product has two guard digits, so that the sum may lose its first digit.
#[inline(always)]
pub(crate) fn add_to_product<L: Lanes, const N: usize, const M: u32>(
    product: &GuardedProduct<L, N>,
    addend: &impl LaneOperand<L>,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    sum::<L, N, M, 2>(product, addend, product::error(N), out)
}

/// Adds operands whose last guard digits are within `error` units in all.
#[unroll(2 * N + 2)]
fn sum<L: Lanes, const N: usize, const M: u32, const GUARDS: usize>(
    a: &impl LaneOperand<L>,
    b: &impl LaneOperand<L>,
    error: u64,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    let (zero, one, digit_mask) = (L::splat(0), L::splat(1), L::splat(mask(M)));
    // By index and two digits. Values near 1 often share their first.
    let (index_a, index_b) = (biased_index(a.head()), biased_index(b.head()));
    let b_leads = (b.digit(0) + one.keep(b.digit(1).exceeds(a.digit(1)))).exceeds(a.digit(0));
    let swap = (index_b + one.keep(b_leads)).exceeds(index_a);
    let mut head = L::select(swap, b.head(), a.head());
    // A zero needs no aligning.
    let mut next = L::select(swap, a.digit(0), b.digit(0));
    let gap = L::select(swap, index_b - index_a, index_a - index_b).keep(next.exceeds(zero));

    let (mut small, is_odd) = (Extended::<L, N, 2>::filled(zero), (gap & one).equals(one));
    small[0] = next.keep(!is_odd);
    for j in 1..N + GUARDS {
        let previous = next;
        next = L::select(swap, a.digit(j), b.digit(j));
        small[j] = L::select(is_odd, previous, next);
    }
    let is_far = gap.exceeds(one);
    if is_far.any() {
        move_right::<L, N>(&mut small[..N + GUARDS], gap, 1);
    }

    // A difference adds the complement and one unit, so no carry is negative.
    let subtracts = is_negative(a.head() ^ b.head());
    let (complement, mut carry, mut guards) =
        (digit_mask.keep(subtracts), one.keep(subtracts), [zero; 2]);
    for j in (N..N + GUARDS).rev() {
        let sum = L::select(swap, b.digit(j), a.digit(j)) + (small[j] ^ complement) + carry;
        (guards[j - N], carry) = (sum & digit_mask, sum >> M);
    }
    for j in (0..N).rev() {
        let sum = L::select(swap, b.digit(j), a.digit(j)) + (small[j] ^ complement) + carry;
        out.set_digit(j, sum & digit_mask);
        carry = sum >> M;
    }
    let top = carry - one.keep(subtracts);

    // One unit covers what the alignment dropped, and one the digits below the guard.
    let guard_error = L::splat(error + 2);
    let is_low = is_near_power(out.written().digit(0), out.written().digit(1));
    let are_zeros = is_zero(head);
    if !((top & one).equals(one) | (is_low & !are_zeros)).any() {
        out.set_head(L::select(are_zeros, zero_like(a.head() & b.head()), head));
        return round_last(out, guards[0], guard_error)
            | (is_out_of_range::<L, N, M>(head) & !are_zeros);
    }

    // Some lane carried out, lost its first digit, is negative, cancelled, is special, or is near a power.
    let is_unbounded = biased_index(head).exceeds(biased(Scs::<N, M>::MAX_INDEX));
    let (has_top, is_lost) = (top.equals(one), (out.written().digit(0) | top).equals(zero));
    let (mut previous, mut current, mut any_bits) = (top, out.written().digit(0), top | guards[0]);
    for j in 0..N {
        let next = if j + 1 < N { out.written().digit(j + 1) } else { guards[0] };
        out.set_digit(j, L::select(has_top, previous, L::select(is_lost, next, current)));
        (previous, current, any_bits) = (current, next, any_bits | current);
    }
    let guard = L::select(has_top, previous, L::select(is_lost, guards[1], current));
    head = head + one.keep(has_top) - one.keep(is_lost);
    let (first, second) = (out.written().digit(0), out.written().digit(1));
    let (is_zero, is_unsure) = if GUARDS == 1 {
        (any_bits.equals(zero), is_far & subtracts & is_low)
    } else {
        // A truncated product cannot vouch for a total cancellation.
        (are_zeros, is_lost & is_near_power(first, second))
    };
    out.set_head(L::select(is_zero, zero_like(a.head() & b.head()), head));
    let doubt = round_last(out, guard, guard_error) | is_out_of_range::<L, N, M>(head);
    ((doubt | is_unsure | is_negative(top) | first.equals(zero)) & !is_zero) | is_unbounded
}

/// Moves each lane's words right by its own count, ignoring the count's lowest `first_rung` bits.
#[unroll((N + 3).ilog2() as usize + 1)]
pub(super) fn move_right<L: Lanes, const N: usize>(words: &mut [L], counts: L, first_rung: usize) {
    let rungs = words.len().ilog2() as usize + 1;
    for rung in first_rung..rungs {
        move_by::<L, N>(words, (counts & L::splat(1 << rung)).exceeds(L::splat(0)), 1 << rung);
    }
    move_by::<L, N>(words, counts.exceeds(L::splat((1 << rungs) - 1)), words.len());
}

/// In the chosen lanes, moves the words `places` to the right, with zeros behind them.
#[unroll(2 * N + 3)]
fn move_by<L: Lanes, const N: usize>(words: &mut [L], chosen: L::Mask, places: usize) {
    for j in (places..words.len()).rev() {
        words[j] = L::select(chosen, words[j - places], words[j]);
    }
    for j in 0..places.min(words.len()) {
        words[j] = words[j].keep(!chosen);
    }
}
