//! Long fixed-point products across vector lanes, which take the digits cut to 52 bits.

use super::constants::LANE_BITS;
use super::fixed::MASK;
use super::precision::BITS;
use crate::across::product::{product, product_error};
use crate::digits::bits::field;
use crate::simd::{Choice, Extended, Lanes, Task, Work};
use scs_macros::unroll;

/// 13 working digits of 60 bits hold the same 780 bits as 15 lane digits of 52.
const GROUP: usize = 13;
const LANE_GROUP: usize = 15;
/// The integer part's bits.
const WHOLE_BITS: u32 = u64::BITS - BITS;

/// The lane digits that hold a product of `length` working digits, and its error, in whole groups.
pub(super) const fn room_for(length: usize) -> usize {
    (length + 1).div_ceil(GROUP) * LANE_GROUP
}

/// Writes `a·b`, too small by under 2 ulps, unless scalar code is quicker. All three have one length.
#[inline]
pub(super) fn try_product<const ROOM: usize>(
    a: &[u64],
    b: &[u64],
    result: &mut [u64],
) -> Option<()> {
    let backend = Choice::Fastest.backend::<LANE_BITS>(Work::Recut, result.len());
    backend.run::<LANE_BITS, _>(RecutProduct::<ROOM> { a, b, result })
}

struct RecutProduct<'a, const ROOM: usize> {
    a: &'a [u64],
    b: &'a [u64],
    result: &'a mut [u64],
}

impl<const ROOM: usize> Task for RecutProduct<'_, ROOM> {
    type Output = Option<()>;

    fn run_portable(self) -> Option<()> {
        None
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Option<()> {
        let length = self.result.len();
        // The last 16 bits hold the error.
        let places =
            (2 * WHOLE_BITS as usize + length * BITS as usize + 16).div_ceil(LANE_BITS as usize);
        let (a, b) = (narrowed::<ROOM>(self.a), narrowed::<ROOM>(self.b));
        let count = places.next_multiple_of(L::WIDTH).min(ROOM);
        let mut row = product::<L, ROOM, LANE_BITS>(&a[..places], &b[..count], places);
        // The kernels count on products being too small.
        let last = &mut row.places_mut()[places - 1];
        *last = last.wrapping_sub(product_error(places));
        row.places_mut()[places..][..L::WIDTH].fill(0);
        let row = row.carried::<LANE_BITS>(places);
        if row.places()[0] >> (LANE_BITS - WHOLE_BITS) == 0 {
            widen::<ROOM>(row.places(), self.result);
        } else {
            // It wrapped below zero.
            self.result.fill(0);
        }
        Some(())
    }
}

/// The digits cut anew, from the top of the integer part.
#[inline(never)]
fn narrowed<const ROOM: usize>(digits: &[u64]) -> [u64; ROOM] {
    let (mut source, mut cut) = (Extended::<u64, ROOM, 1>::filled(0), [0; ROOM]);
    source[1..=digits.len()].copy_from_slice(digits);
    (source[0], source[1]) = (digits[0] >> BITS, digits[0] & MASK);
    for (group, cut) in cut.chunks_exact_mut(LANE_GROUP).take(digits.len() / GROUP + 1).enumerate()
    {
        recut::<BITS, LANE_BITS>(&source[group * GROUP..][..GROUP + 1], BITS - WHOLE_BITS, cut);
    }
    cut
}

/// The reverse, for a product, which has two integer parts' bits.
#[inline(never)]
fn widen<const ROOM: usize>(places: &[u64], result: &mut [u64]) {
    let mut digits = [0; ROOM];
    for (group, cut) in
        digits.chunks_exact_mut(GROUP).take(result.len().div_ceil(GROUP)).enumerate()
    {
        recut::<LANE_BITS, BITS>(
            &places[group * LANE_GROUP..][..LANE_GROUP + 1],
            2 * WHOLE_BITS,
            cut,
        );
    }
    digits[0] |= places[0] >> (LANE_BITS - 2 * WHOLE_BITS) << BITS;
    result.copy_from_slice(&digits[..result.len()]);
}

#[unroll(LANE_GROUP)]
fn recut<const FROM: u32, const TO: u32>(source: &[u64], skipped_bits: u32, cut: &mut [u64]) {
    for j in 0..cut.len() {
        cut[j] = field::<FROM>(source, (skipped_bits + j as u32 * TO).into(), TO);
    }
}
