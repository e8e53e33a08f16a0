//! The leading places of a sum, with no branch on the operands' signs.

use super::row::Row;
use crate::digits::{Scratch, mask};
use crate::simd::{LaneMask, Lanes};
use scs_macros::inline_closures;

/// `N + 2` places of `large ± small`, within one unit of the last. `small` starts `gap` places later,
/// and `negate` is all ones to subtract it.
///
/// Each place passes its carry to the one before, and no further, so a few may be −1 or `β`. The first
/// keeps its own carry.
#[inline(always)]
#[inline_closures]
pub(crate) fn sum<L: Lanes, const N: usize, const M: u32>(
    large: &Row<L, N>,
    small: &Row<L, N>,
    gap: usize,
    negate: u64,
) -> Row<L, N> {
    let aligned = aligned(small, gap);
    // A place holds its signed sum plus β, so that no carry is negative.
    let (complement, offset) = (L::splat(negate >> (64 - M)), L::splat((mask(M) & !negate) + 1));
    let places =
        Row::<L, N>::from_fn(N + 2, |v| large.get(v) + offset + (aligned.get(v) ^ complement));
    let carries = Row::<L, N>::from_fn(N + 2, |v| (places.get(v) >> M) - L::splat(1));
    Row::from_fn(N + 2, |v| {
        let (place, is_first) = (places.get(v), L::Mask::from_bits((v == 0) as u8));
        L::select(is_first, place - L::splat(1 << M), place & L::splat(mask(M)))
            + carries.advanced(v, 1)
    })
}

/// The first `N + 2` places, once the row has moved `gap` places later.
#[inline(always)]
#[inline_closures]
fn aligned<L: Lanes, const N: usize>(row: &Row<L, N>, gap: usize) -> Row<L, N> {
    if gap <= 1 {
        let moves = L::splat(gap as u64).equals(L::splat(1));
        return Row::from_fn(N + 2, |v| L::select(moves, row.delayed(v, 1), row.get(v)));
    }
    // These loads straddle the stores and wait for them, which is why small gaps stay in registers.
    let mut room = Scratch::<N, 3>::new();
    let padded = room.take(3 * N);
    Row::<L, N>::for_registers(N, |v| row.get(v).store(&mut padded[N + 2 + v * L::WIDTH..]));
    let start = (N + 2).saturating_sub(gap);
    Row::from_fn(N + 2, |v| L::load(&padded[start + v * L::WIDTH..]))
}
