//! The sum of two products. Their columns are added uncarried, so there is one carry pass and one rounding.

#![allow(
    unconditional_panic,
    reason = "unrolling writes steps beyond the longest format, which none runs"
)]

use crate::Scs;
use crate::digits::columns::{Factors, uncarried_product};
use crate::digits::{column_bits, mask};
use crate::dynamic::sums::SignedProduct;
use crate::functions::evaluate::Rounded;
use crate::number::Head;
use crate::round::guard::{Goal, Guarded};
use core::hint::select_unpredictable;
use core::ptr;
use scs_macros::unroll;

/// Longer formats have a dot product in vector lanes.
const MOST_DIGITS: usize = 12;
/// One place lies above the first column. The result may start at the second, and its guard digit needs one more after it.
const MORE_PLACES: usize = 4;
const MOST_PLACES: usize = MOST_DIGITS + MORE_PLACES;

/// Two places and a carry must fit a signed word.
pub(super) const fn applies(digit_count: usize, digit_bits: u32) -> bool {
    digit_count <= MOST_DIGITS && column_bits(digit_count + 2, digit_bits) - digit_bits < 62
}

/// It is a call, since LLVM would interleave several and spill their digit products.
#[inline(never)]
fn write_product<const N: usize, const M: u32, const W: usize>(
    a: &[u64; N],
    b: &[u64; N],
    places: &mut [u64; MOST_PLACES],
) {
    uncarried_product::<N, M>(Factors::Pair(a, b), W + MORE_PLACES - 1, places);
}

#[inline(never)]
fn write_square<const N: usize, const M: u32, const W: usize>(
    a: &[u64; N],
    places: &mut [u64; MOST_PLACES],
) {
    uncarried_product::<N, M>(Factors::Square(a), W + MORE_PLACES - 1, places);
}

/// Moves the digits forward by this many places, if those are zeros.
#[unroll(W + 2)]
fn skip<const W: usize>(digits: &mut [u64], places: usize) -> i32 {
    let skips = digits[0] | digits[places - 1] == 0;
    for j in 0..W + places {
        digits[j] = select_unpredictable(skips, digits[j + places], digits[j]);
    }
    i32::from(skips) * places as i32
}

/// To `W` digits. Declines in doubt, out of range, for special values, and if more than a digit cancels.
///
/// Each term's columns from `W + 3` on are under `N + 1` units of column `W + 1`, and so is what a moved term loses.
/// Dropping the last digit loses one more.
#[unroll(W + MORE_PLACES)]
pub(super) fn rounded<const N: usize, const M: u32, const W: usize>(
    [first, second]: [SignedProduct<'_, Scs<N, M>>; 2],
    goal: Goal,
) -> Option<Rounded<Scs<W, M>>> {
    let count = W + MORE_PLACES;
    let (one, other) = (first.a.head.times(first.b.head), second.a.head.times(second.b.head));
    let index = one.index().max(other.index());
    if !Scs::<N, M>::index_is_in_range(index) {
        return None;
    }
    // Each term's places, moved down by its distance from the larger.
    let write = |term: SignedProduct<'_, Scs<N, M>>, head: Head, room: &mut [u64]| {
        let places =
            room[(index.abs_diff(head.index()) as usize).min(count)..].first_chunk_mut()?;
        match ptr::eq(term.a, term.b) {
            true => write_square::<N, M, W>(&term.a.digits, places),
            false => write_product::<N, M, W>(&term.a.digits, &term.b.digits, places),
        }
        Some(())
    };
    let (mut early, mut late) = ([0; 2 * MOST_PLACES], [0; 2 * MOST_PLACES]);
    let is_doubled = ptr::eq(first.a, second.b) && ptr::eq(first.b, second.a);
    write(first, one, &mut early)?;
    if !is_doubled {
        write(second, other, &mut late)?;
    }
    let (late, is_negative) =
        (if is_doubled { &early } else { &late }, one.is_negative() != first.is_subtracted);
    let sign = if is_negative == (other.is_negative() != second.is_subtracted) { 1 } else { -1 };

    // A digit in front takes the carry.
    let (mut digits, mut carry) = ([0; MOST_PLACES + 1], 0);
    for k in (0..count).rev() {
        let sum = early[k] as i64 + sign * late[k] as i64 + carry;
        (digits[k + 1], carry) = (sum as u64, sum >> M);
    }
    // The complement of a negative sum is its magnitude, less a unit of the last digit.
    let complement = (carry >> 63) as u64;
    digits[0] = carry as u64;
    for k in 0..count {
        digits[k] = (digits[k] ^ complement) & mask(M);
    }
    let index = index + 2 - skip::<W>(&mut digits, 2) - skip::<W>(&mut digits, 1);
    // Just below a power of β, the grid is finer than the error.
    if digits[0] == 0 || digits[0] | digits[1] == 1 {
        return None;
    }
    let head = Head::new(is_negative != (complement != 0), index);
    Guarded { head, digits: *digits.first_chunk()?, guard: digits[W] }.round(2 * N as u64 + 3, goal)
}
