//! A different short dot product in each lane, rounded once to nearest.
//!
//! Each lane keeps `N + 3` uncarried columns from the highest place that any of its terms reaches.
//! That leaves a guard digit even if the sum's first two places are empty.

use super::heads::{
    biased, biased_index, is_near_power, is_negative, is_out_of_range, is_zero, product_head,
    round_last,
};
use super::product::{self, product_columns};
use super::sum::move_right;
use super::tally::{Aligner, DEPTH};
use crate::Scs;
use crate::digits::mask;
use crate::lanes::block::{Block, LaneOperand, Slot};
use crate::number::Head;
use crate::simd::{Extended, LaneMask, Lanes};
use scs_macros::{inline_closures, unroll};

/// Whether this many products fit: each adds under `2N·2^52` to a column, and errs by about `2N` units.
pub(crate) const fn fits<const N: usize, const M: u32>(count: usize) -> bool {
    M <= 52 && count < 1000 / N && error(N, count) < 1 << (M - 4)
}

/// A product errs as in `mul`, or by under 2 more for the columns that moving it right drops. The
/// addend, and the digits below the guard, each add 1.
const fn error(digit_count: usize, count: usize) -> u64 {
    count as u64 * (product::error(digit_count) + 2) + 2
}

type SumColumns<L, const N: usize> = Extended<L, N, 3>;

/// `addend + Σ factors[k]·rows[k]`, from register `part` of each row's block number `block`.
#[inline(always)]
#[inline_closures]
pub(crate) fn short_dot<L: Lanes, const N: usize, const M: u32>(
    factors: &[Scs<N, M>],
    rows: &[impl AsRef<[Block<N, M>]>],
    [block, part]: [usize; 2],
    addend: &impl LaneOperand<L>,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    let (zero, one) = (L::splat(0), L::splat(1));
    let mut top = biased_index(addend.head());
    for (factor, row) in factors.iter().zip(rows) {
        let index =
            biased_index(product_head(factor.head(), row.as_ref()[block].pack::<L>(part).head()))
                + one;
        top = L::select(index.exceeds(top), index, top);
    }
    let (mut sums, mut term) = (SumColumns::<L, N>::filled(zero), SumColumns::<L, N>::filled(zero));
    copy_digits::<L, N>(&mut term, addend);
    accumulate::<L, N>(&mut sums, &mut term, addend.head(), top);
    for (factor, row) in factors.iter().zip(rows) {
        let (pack, mut high) = (row.as_ref()[block].pack::<L>(part), zero);
        product_columns::<L, N, M, false>(factor, &pack, N + 3, |k, column| {
            if k < N + 2 {
                term[k + 1] = column.low + high;
            }
            high = column.high;
        });
        term[0] = high;
        accumulate::<L, N>(
            &mut sums,
            &mut term,
            product_head(factor.head(), pack.head()) + one,
            top,
        );
    }
    round(&mut sums, top, error(N, factors.len()), out)
        | top.exceeds(biased(Scs::<N, M>::MAX_INDEX))
}

#[unroll(N)]
fn copy_digits<L: Lanes, const N: usize>(term: &mut [L], value: &impl LaneOperand<L>) {
    for j in 0..N {
        term[j] = value.digit(j);
    }
}

/// Adds a term whose first column has the place that `head` gives.
#[unroll(N + 3)]
fn accumulate<L: Lanes, const N: usize>(sums: &mut [L], term: &mut [L], head: L, top: L) {
    let depth = (top - biased_index(head)).keep(!is_zero(head));
    if depth.exceeds(L::splat(DEPTH as u64)).any() {
        move_right::<L, N>(term, depth, 2);
    }
    let mut aligner = Aligner::new(head, depth);
    for j in 0..N + 3 {
        sums[j] = sums[j] + aligner.next(term[j]);
    }
}

#[unroll(N + 3)]
fn round<L: Lanes, const N: usize, const M: u32>(
    sums: &mut [L],
    top: L,
    error: u64,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    // A first pass finds the signs, and a second carries the magnitudes.
    let (zero, one, mut carry) = (L::splat(0), L::splat(1), L::splat(0));
    for j in (0..N + 3).rev() {
        carry = (sums[j] + carry).signed_shr(M);
    }
    let flip = L::splat(u64::MAX).keep(is_negative(carry));
    carry = zero;
    for j in (0..N + 3).rev() {
        let sum = (sums[j] ^ flip) - flip + carry;
        (sums[j], carry) = (sum & L::splat(mask(M)), sum.signed_shr(M));
    }
    // The first digit is the carry, or one of the next three.
    let (skips_one, skips_two) = (carry.equals(zero), (carry | sums[0]).equals(zero));
    let skips_three = skips_two & sums[1].equals(zero);
    let mut guard = zero;
    for j in 0..N + 1 {
        let early =
            L::select(skips_one, sums[j], if j == 0 { carry } else { sums[j.saturating_sub(1)] });
        let digit = L::select(skips_two, L::select(skips_three, sums[j + 2], sums[j + 1]), early);
        if j < N { out.set_digit(j, digit) } else { guard = digit }
    }
    let head = (flip & L::splat(Head::SIGN)) + top + one
        - one.keep(skips_one)
        - one.keep(skips_two)
        - one.keep(skips_three);
    out.set_head(head);
    let is_unsure = skips_three & is_near_power(sums[2], sums[3]);
    round_last(out, guard, L::splat(error)) | is_out_of_range::<L, N, M>(head) | is_unsure
}
