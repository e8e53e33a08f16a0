//! Unrolled kernels for results of `L` words, whose operands have no more. They decline in every rare case.

#![allow(unused_assignments, reason = "the last unrolled step hands nothing on")]
#![allow(
    unconditional_panic,
    reason = "unrolling writes steps beyond the longest length, which no length runs"
)]

use super::{Basic, Request, general};
use crate::digits::division::WordDivisor;
use crate::digits::seed::{self, high_word};
use crate::digits::{all_zero, digit_or_zero, mask, wide_product};
use crate::dynamic::draft::{HALF, round_word, shifted_left, shifted_right};
use crate::dynamic::{SHORT_WORDS, ScsDyn};
use core::cmp::Ordering;
use core::hint::select_unpredictable;
use scs_macros::unroll;

/// A kernel for each length.
type ShortKernels = [fn(&ScsDyn, &ScsDyn, Request, &mut Ordering) -> ScsDyn; SHORT_WORDS];

macro_rules! kernels {
    ($($NAME:ident = |$a:ident, $b:pat_param, $request:pat_param| $draft:expr;)*) => {$(
        pub(super) static $NAME: ShortKernels = {
            fn kernel<const L: usize>(a: &ScsDyn, b: &ScsDyn, request: Request, side: &mut Ordering) -> ScsDyn {
                let ($a, $b, $request) = (a, b, request);
                match $draft {
                    Some(draft) if ShortDraft::<L>::stays_in_range(&draft) => draft.round(request, side),
                    _ => general::run(a, b, request, side),
                }
            }
            [kernel::<1>, kernel::<2>, kernel::<3>, kernel::<4>, kernel::<5>, kernel::<6>, kernel::<7>, kernel::<8>]
        };
    )*};
}

kernels! {
    SUMS = |a, b, request| sum(a, b, request.operation == Basic::Sub);
    PRODUCTS = |a, b, _| product::<L, L>(a, b);
    WORD_PRODUCTS = |a, b, _| product::<L, 1>(a, b);
    SQUARES = |a, _, _| product::<L, L>(a, a);
    QUOTIENTS = |a, b, _| quotient(a, b);
    WORD_QUOTIENTS = |a, b, _| word_quotient(a, b);
    ROUNDINGS = |a, _, _| shortened(a);
}

/// A normalised result, and one word more, whose last bit stands for all that follow.
struct ShortDraft<const L: usize> {
    negative: bool,
    exponent: i64,
    words: [u64; L],
    guard: u64,
}

impl<const L: usize> ShortDraft<L> {
    #[inline(always)]
    fn stays_in_range(&self) -> bool {
        (i64::from(ScsDyn::MIN_EXP)..ScsDyn::MAX_EXP.into()).contains(&self.exponent)
    }

    #[unroll(L)]
    fn round(mut self, Request { precision, mode, .. }: Request, side: &mut Ordering) -> ScsDyn {
        let mut carry =
            round_word(&mut self.words[L - 1], self.guard, self.negative, precision, mode, side);
        for j in (0..L - 1).rev() {
            (self.words[j], carry) = self.words[j].overflowing_add(carry.into());
        }
        let mut value = ScsDyn::special(self.exponent + i64::from(carry), self.negative, precision);
        for j in 0..L {
            value.short[j] = self.words[j];
        }
        value.short[0] |= HALF;
        value
    }
}

/// For an operand of any short length. No other class has its exponent in range.
#[inline(always)]
fn shortened<const L: usize>(a: &ScsDyn) -> Option<ShortDraft<L>> {
    let guard = digit_or_zero(&a.short, L) | u64::from(!all_zero(&a.short, L + 1));
    Some(ShortDraft {
        negative: a.negative,
        exponent: a.exponent,
        words: *a.short.first_chunk()?,
        guard,
    })
}

#[inline(always)]
pub(super) fn add_with_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry.into());
    (sum, first | second)
}

/// It has no branch on the signs or the order, unless a whole word cancels.
///
/// The guard word is inexact only if the operands are over a word apart. At most one bit then cancels.
#[unroll(L)]
fn sum<const L: usize>(a: &ScsDyn, b: &ScsDyn, subtracts: bool) -> Option<ShortDraft<L>> {
    let size = |x: &ScsDyn| i128::from(x.exponent) << 64 | i128::from(x.short[0]);
    let (swaps, differs) = (size(a) < size(b), a.negative ^ b.negative ^ subtracts);
    let (large, small) = (select_unpredictable(swaps, b, a), select_unpredictable(swaps, a, b));
    if !large.is_normal() {
        return None;
    }
    let gap = (large.exponent - small.exponent) as u64;
    let (mut words, mut guard, mut sticky) = ([0; L], 0, 0);
    for j in 0..L {
        words[j] = small.short[j];
    }
    let mut places = (gap / 64).min(L as u64 + 1);
    while places > 0 {
        (sticky, guard, places) = (sticky | guard, words[L - 1], places - 1);
        for j in (0..L).rev() {
            words[j] = digit_or_zero(&words, j.wrapping_sub(1));
        }
    }
    let (bits, flip) = (gap as u32 % 64, u64::from(differs).wrapping_neg());
    guard = shifted_right(words[L - 1], guard, bits) | u64::from(sticky | guard & mask(bits) != 0);
    // A difference adds the complement and one unit.
    let (guard, mut carry) = (guard ^ flip).overflowing_add(differs.into());
    let mut sum = [0; L];
    for j in (0..L).rev() {
        sum[j] = shifted_right(digit_or_zero(&words, j.wrapping_sub(1)), words[j], bits) ^ flip;
    }
    for j in (0..L).rev() {
        (sum[j], carry) = add_with_carry(large.short[j], sum[j], carry);
    }
    let grows = carry != differs;
    let first = select_unpredictable(grows, u64::from(!differs), sum[0]);
    if first == 0 {
        return cancelled(sum, guard, grows, a.negative ^ (swaps & differs), large.exponent);
    }
    // From the first word that is not zero.
    let at = |j: usize| if j < L { sum[j] } else { digit_or_zero(&[guard], j - L) };
    let source =
        |j: usize| if j == 0 { first } else { select_unpredictable(grows, at(j - 1), at(j)) };
    let shift = first.leading_zeros();
    for j in 0..L {
        words[j] = shifted_left(source(j), source(j + 1), shift);
    }
    Some(ShortDraft {
        negative: a.negative ^ (swaps & differs),
        exponent: large.exponent + 64 * i64::from(grows) - i64::from(shift),
        words,
        guard: shifted_left(source(L), source(L + 1), shift) | guard & u64::from(grows),
    })
}

/// Normalises a difference whose first word is zero, or that has wrapped below zero. It is exact, and declines if it is zero.
#[unroll(L)]
fn cancelled<const L: usize>(
    mut words: [u64; L],
    mut guard: u64,
    has_wrapped: bool,
    negative: bool,
    mut exponent: i64,
) -> Option<ShortDraft<L>> {
    let (flip, mut carry) = (u64::from(has_wrapped).wrapping_neg(), has_wrapped);
    (guard, carry) = (guard ^ flip).overflowing_add(carry.into());
    for j in (0..L).rev() {
        (words[j], carry) = (words[j] ^ flip).overflowing_add(carry.into());
    }
    if guard == 0 && all_zero(&words, 0) {
        return None;
    }
    while words[0] == 0 {
        for j in 0..L {
            words[j] = if j + 1 < L { words[j + 1] } else { guard };
        }
        (guard, exponent) = (0, exponent - 64);
    }
    let shift = words[0].leading_zeros();
    for j in 0..L {
        words[j] = shifted_left(words[j], if j + 1 < L { words[j + 1] } else { guard }, shift);
    }
    let (negative, exponent) = (negative != has_wrapped, exponent - i64::from(shift));
    Some(ShortDraft { negative, exponent, words, guard: guard << shift })
}

/// Whether a guard word that errs by under `error` may lie on either side of a rounding boundary, or on one.
#[inline(always)]
fn is_doubtful(guard: u64, error: u64) -> bool {
    guard.wrapping_add(error) % HALF <= 2 * error
}

/// For a second factor of `K` words.
///
/// It sums the columns that reach the guard word. Each of the under `L` products in the next one is below a unit of that
/// word, and normalising may double their sum.
#[unroll(L + 1)]
fn product<const L: usize, const K: usize>(a: &ScsDyn, b: &ScsDyn) -> Option<ShortDraft<L>> {
    if a.short[0] & b.short[0] == 0 {
        return None;
    }
    let (mut words, mut guard, mut sticky, mut sum) = ([0; L], 0, 0, 0u128);
    for k in (0..L + 1).rev() {
        let mut wraps = 0u64;
        for j in (k + 1).saturating_sub(L)..K.min(k + 1) {
            let wrapped;
            (sum, wrapped) = sum.overflowing_add(wide_product(a.short[k - j], b.short[j]));
            wraps += u64::from(wrapped);
        }
        match L - k {
            0 => sticky = sum as u64,
            1 => guard = sum as u64,
            _ => words[k + 1] = sum as u64,
        }
        sum = u128::from(wraps) << 64 | sum >> 64;
    }
    words[0] = sum as u64;
    // Doubles the value if its top bit is clear.
    let is_low = !words[0] >> 63;
    let mut carry;
    (guard, carry) = guard.overflowing_add(guard & is_low.wrapping_neg());
    for j in (0..L).rev() {
        (words[j], carry) = add_with_carry(words[j], words[j] & is_low.wrapping_neg(), carry);
    }
    let is_whole = K <= 2;
    if !is_whole && is_doubtful(guard, 2 * L as u64) {
        return None;
    }
    Some(ShortDraft {
        negative: a.negative != b.negative,
        exponent: a.exponent + b.exponent - is_low as i64,
        words,
        guard: guard | u64::from(!is_whole || sticky != 0),
    })
}

/// The dividend in `L + 1` words, halved if `halves`, so that the quotient lies in `[1/2, 1)`.
#[unroll(L + 1)]
fn dividend<const L: usize>(a: &ScsDyn, halves: bool) -> [u64; SHORT_WORDS + 1] {
    let (own, mut words) = (&a.short[..L], [0; _]);
    for j in 0..L + 1 {
        let (earlier, word) = (digit_or_zero(own, j.wrapping_sub(1)), digit_or_zero(own, j));
        words[j] = select_unpredictable(halves, earlier << 63 | word >> 1, word);
    }
    words
}

#[unroll(L)]
fn word_quotient<const L: usize>(a: &ScsDyn, b: &ScsDyn) -> Option<ShortDraft<L>> {
    if a.short[0] & b.short[0] == 0 {
        return None;
    }
    let (word, halves) = (b.short[0] | HALF, a.short[0] >= b.short[0]);
    let (divisor, dividend, mut words) = (WordDivisor::new(word), dividend::<L>(a, halves), [0; L]);
    let mut remainder = dividend[0];
    for j in 0..L {
        (words[j], remainder) = divisor.divide_pair(remainder, dividend[j + 1]);
    }
    let lack = word - remainder;
    Some(ShortDraft {
        negative: a.negative != b.negative,
        exponent: a.exponent - b.exponent + i64::from(halves),
        words,
        guard: u64::from(remainder >= lack) << 63
            | u64::from((remainder != 0) & (remainder != lack)),
    })
}

/// `2^127/0.words`, from the first two words. It is too small, by under 105.
///
/// The seed errs by under `2^-61` of itself, so Newton's step leaves under 64. The shortfall is too small by under 10 of
/// its own units, which count fourfold.
#[inline(always)]
fn reciprocal(first: u64, second: u64) -> u128 {
    let seed = seed::reciprocal(first) as u64;
    let near_one = wide_product(seed, first) + u128::from(high_word(seed, second)) + 2;
    let shortfall = (((1 << 126) - near_one as i128) >> 3) as i64;
    (u128::from(seed) << 65)
        .wrapping_add_signed((i128::from(seed as i64) * i128::from(shortfall)) >> 58)
}

/// Each word, and 64 bits more, come from the remainder's first two words and the reciprocal. It declines unless those bits
/// show that the word is right, so nothing is added back. The last step's are the guard word.
///
/// They are too small by under `2·(105 + 4)`. The remainder drops what lies beyond its word `L`, under 2 units a step, and
/// that makes them too large by under `4L`.
#[unroll(L)]
fn quotient<const L: usize>(a: &ScsDyn, b: &ScsDyn) -> Option<ShortDraft<L>> {
    const ERROR: u64 = 256;
    if a.short[0] & b.short[0] == 0 || a.short[0] == b.short[0] {
        return None;
    }
    let (inverse, halves) = (reciprocal(b.short[0], b.short[1]), a.short[0] > b.short[0]);
    let (high, low) = ((inverse >> 64) as u64, inverse as u64);
    let (mut rest, mut words, mut guard) = (dividend::<L>(a, halves), [0; L], 0);
    for j in 0..L {
        let estimate = wide_product(rest[j], high)
            + u128::from(high_word(rest[j], low))
            + u128::from(high_word(rest[j + 1], high));
        (words[j], guard) = ((estimate >> 63) as u64, (estimate as u64) << 1);
        if is_doubtful(guard, ERROR) {
            return None;
        }
        let mut taken = high_word(words[j], digit_or_zero(&b.short[..L], L - j));
        for i in (0..L - j).rev() {
            let product = wide_product(words[j], b.short[i]) + u128::from(taken);
            let borrow;
            (rest[j + i + 1], borrow) = rest[j + i + 1].overflowing_sub(product as u64);
            taken = (product >> 64) as u64 + u64::from(borrow);
        }
    }
    Some(ShortDraft {
        negative: a.negative != b.negative,
        exponent: a.exponent - b.exponent + i64::from(halves),
        words,
        guard: guard | 1,
    })
}
