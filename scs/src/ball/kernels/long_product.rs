//! Long fixed-point products across vector lanes, which take the digits cut to 52 bits.
//!
//! The digits have `W` bits, which is 60 or 64. The first's spare bits hold an integer part.

use super::constants::LANE_BITS;
use crate::across::product::{product, product_error};
use crate::digits::bits::field;
use crate::simd::{Choice, Extended, Lanes, Task, Work};
use scs_macros::unroll;

/// This many digits hold the same bits as `W/4` lane digits.
const GROUP: usize = 13;

const fn lane_group(digit_bits: u32) -> usize {
    digit_bits as usize / 4
}

/// The lane digits that hold a product of `length` working digits, and its error, in whole groups.
pub(crate) const fn room_for(digit_bits: u32, length: usize) -> usize {
    (length + 1).div_ceil(GROUP) * lane_group(digit_bits)
}

/// Writes `a·b`, too small by under 2 ulps, unless scalar code is quicker. No factor is longer than the result.
#[inline]
pub(crate) fn try_product<const W: u32, const ROOM: usize>(
    a: &[u64],
    b: &[u64],
    result: &mut [u64],
) -> Option<()> {
    let backend = Choice::Fastest.backend::<LANE_BITS>(Work::Recut, result.len());
    backend.run::<LANE_BITS, _>(RecutProduct::<W, ROOM> { a, b, result })
}

struct RecutProduct<'a, const W: u32, const ROOM: usize> {
    a: &'a [u64],
    b: &'a [u64],
    result: &'a mut [u64],
}

impl<const W: u32, const ROOM: usize> Task for RecutProduct<'_, W, ROOM> {
    type Output = Option<()>;

    fn run_portable(self) -> Option<()> {
        None
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Option<()> {
        let (length, whole_bits) = (self.result.len(), u64::BITS - W);
        // The last 16 bits hold the error.
        let places =
            (2 * whole_bits as usize + length * W as usize + 16).div_ceil(LANE_BITS as usize);
        let (a, b) = (narrowed::<W, ROOM>(self.a), narrowed::<W, ROOM>(self.b));
        let count = places.next_multiple_of(L::WIDTH).min(ROOM);
        let mut row = product::<L, ROOM, LANE_BITS>(&a[..places], &b[..count], places);
        // The kernels count on products being too small.
        let last = &mut row.places_mut()[places - 1];
        *last = last.wrapping_sub(product_error(places));
        row.places_mut()[places..][..L::WIDTH].fill(0);
        let row = row.carried::<LANE_BITS>(places);
        if row.places()[0] >> (LANE_BITS - whole_bits) == 0 {
            widen::<W, ROOM>(row.places(), self.result);
        } else {
            // It wrapped below zero.
            self.result.fill(0);
        }
        Some(())
    }
}

/// The digits cut anew, from the top of the integer part.
#[inline(never)]
pub(crate) fn narrowed<const W: u32, const ROOM: usize>(digits: &[u64]) -> [u64; ROOM] {
    let (mut source, mut cut) = (Extended::<u64, ROOM, 1>::filled(0), [0; ROOM]);
    source[1..=digits.len()].copy_from_slice(digits);
    (source[0], source[1]) = (digits[0].unbounded_shr(W), digits[0] << (64 - W) >> (64 - W));
    for (group, cut) in
        cut.chunks_exact_mut(lane_group(W)).take(digits.len() / GROUP + 1).enumerate()
    {
        recut::<W, LANE_BITS>(&source[group * GROUP..][..GROUP + 1], 2 * W - u64::BITS, cut);
    }
    cut
}

/// The reverse, for a product, which has two integer parts' bits.
#[inline(never)]
pub(crate) fn widen<const W: u32, const ROOM: usize>(places: &[u64], result: &mut [u64]) {
    let mut digits = [0; ROOM];
    for (group, cut) in
        digits.chunks_exact_mut(GROUP).take(result.len().div_ceil(GROUP)).enumerate()
    {
        recut::<LANE_BITS, W>(
            &places[group * lane_group(W)..][..lane_group(W) + 1],
            2 * (u64::BITS - W),
            cut,
        );
    }
    digits[0] |= (places[0] >> (LANE_BITS - 2 * (u64::BITS - W))).unbounded_shl(W);
    result.copy_from_slice(&digits[..result.len()]);
}

#[unroll(lane_group(64))]
fn recut<const FROM: u32, const TO: u32>(source: &[u64], skipped_bits: u32, cut: &mut [u64]) {
    for j in 0..cut.len() {
        cut[j] = field::<FROM>(source, (skipped_bits + j as u32 * TO).into(), TO);
    }
}
