//! Sums, products and quotients of any length and class. Operands are trimmed, and have their top bits set.

use super::short::add_with_carry;
use super::{Basic, ExponentLimits, Request};
use crate::Round;
use crate::digits::bits::any_from;
use crate::digits::{all_zero, digit_or_zero, mask};
use crate::dynamic::draft::{Draft, WordRoom, shifted_right};
use crate::dynamic::natural::{divide, divide_high, error_in, multiply, multiply_high};
use crate::dynamic::{INFINITE_EXPONENT, NAN_EXPONENT, ScsDyn, ZERO_EXPONENT, words_for};
use alloc::boxed::Box;
use core::cmp::Ordering;
use core::hint::select_unpredictable;

pub(super) const NAN: Draft<'_> = Draft::special(NAN_EXPONENT, false);

#[inline(never)]
pub(super) fn run(a: &ScsDyn, b: &ScsDyn, request: Request, side: &mut Ordering) -> ScsDyn {
    if request.operation == Basic::Keep {
        return request.finish(a.draft(), None, side);
    }
    request.finish(draft(a, b, request, &mut WordRoom::Empty), None, side)
}

impl Request {
    #[inline(always)]
    pub(super) fn finish(
        self,
        draft: Draft<'_>,
        storage: Option<Box<[u64]>>,
        side: &mut Ordering,
    ) -> ScsDyn {
        // Its first words may be zeros, and rounding may carry.
        let lowest = i64::from(ScsDyn::MIN_EXP) + 64 * draft.words.len() as i64;
        if self.exponents == ExponentLimits::Any
            || (lowest..ScsDyn::MAX_EXP.into()).contains(&draft.exponent)
        {
            return draft.round_in(storage, self.precision, self.mode, side);
        }
        let value;
        (value, *side) = ScsDyn::ranged(draft.round(self.precision, self.mode), self.mode);
        value
    }
}

#[inline(never)]
pub(super) fn draft<'r>(
    a: &ScsDyn,
    b: &ScsDyn,
    request: Request,
    room: &'r mut WordRoom,
) -> Draft<'r> {
    let (a, b, Request { precision, mode, .. }) = (a.draft(), b.draft(), request);
    match request.operation {
        Basic::Add => sum(a, b, precision, mode, room),
        Basic::Sub => sum(a, Draft { negative: !b.negative, ..b }, precision, mode, room),
        Basic::Mul | Basic::Square => product(a, b, Some(precision), room),
        Basic::Keep => unreachable!("its draft is its operand"),
        Basic::Div => quotient(a, b, precision, room),
    }
}

/// It is inexact only if the operands are over a word apart. At most one bit then cancels.
pub(crate) fn sum<'r>(
    a: Draft<'_>,
    b: Draft<'_>,
    precision: u32,
    mode: Round,
    room: &'r mut WordRoom,
) -> Draft<'r> {
    let size = |x: Draft<'_>| i128::from(x.exponent) << 64 | i128::from(digit_or_zero(x.words, 0));
    let (large, small) = select_unpredictable(size(a) >= size(b), (a, b), (b, a));
    let differs = a.negative != b.negative;
    let cancelled = Draft::special(ZERO_EXPONENT, mode == Round::Down);
    match (large.exponent, small.exponent) {
        (INFINITE_EXPONENT, INFINITE_EXPONENT) if differs => return NAN,
        (ZERO_EXPONENT, _) if differs => return cancelled,
        _ if large.words.is_empty() => return Draft::special(large.exponent, large.negative),
        _ => {}
    }
    let gap = if small.words.is_empty() { 0 } else { large.exponent - small.exponent };
    let most = words_for(precision).max(a.words.len()).max(b.words.len()) + 1;
    let (places, bits) = ((gap / 64).min(most as i64) as usize, gap as u32 % 64);
    let length = large.words.len().max(places + small.words.len() + 1).min(most);
    // A word in front takes a carry.
    let words = room.take(1 + length);

    let (moved, source) = (&mut words[1 + places..], small.words);
    for (word, pair) in moved.iter_mut().skip(1).zip(source.windows(2)) {
        *word = shifted_right(pair[0], pair[1], bits);
    }
    for j in [0, source.len()] {
        if let Some(word) = moved.get_mut(j) {
            let earlier = digit_or_zero(source, j.wrapping_sub(1));
            *word = shifted_right(earlier, digit_or_zero(source, j), bits);
        }
    }
    let kept_bits = 64 * length as i64 - gap;
    words[length] |= u64::from(kept_bits <= 0 || any_from::<64>(source, kept_bits));

    // A difference adds the complement and one unit.
    let (carry, mut negative) = (add_to(&mut words[1..], large.words, differs), large.negative);
    words[0] = (carry & !differs).into();
    if differs & !carry {
        add_to(&mut words[1..], &[], true);
        negative = !negative;
    } else if words[1] == 0 && all_zero(words, 0) {
        return cancelled;
    }
    let unused = usize::from(words[0] == 0);
    Draft { negative, exponent: large.exponent + 64 - 64 * unused as i64, words: &words[unused..] }
}

/// `words = term ± words`, aligned at the first word. Returns the carry, which for a difference is set unless it wrapped.
///
/// Unless two words sum to all ones, no carry passes through a word. Then each is known at once, and the loop runs in
/// vector lanes.
#[inline(never)]
fn add_to(words: &mut [u64], term: &[u64], negates: bool) -> bool {
    let (flip, mut carry) = (u64::from(negates).wrapping_neg(), negates);
    let (front, back) = words.split_at_mut(term.len());
    for word in back.iter_mut().rev() {
        (*word, carry) = (*word ^ flip).overflowing_add(carry.into());
    }
    let passes =
        front.iter().zip(term).fold(false, |passes, (word, own)| passes | (word ^ flip == !own));
    if passes || term.is_empty() {
        for (word, &own) in front.iter_mut().zip(term).rev() {
            (*word, carry) = add_with_carry(own, *word ^ flip, carry);
        }
        return carry;
    }
    let carries = |word: u64, own: u64| word ^ flip > !own;
    let (last, first_carry) = (term.len() - 1, carries(front[0], term[0]));
    for j in 0..last {
        front[j] = (front[j] ^ flip)
            .wrapping_add(term[j])
            .wrapping_add(carries(front[j + 1], term[j + 1]).into());
    }
    front[last] = add_with_carry(term[last], front[last] ^ flip, carry).0;
    first_carry
}

/// Makes the last word stand for all that follow, unless it errs so much that it may lie on the wrong side of a boundary.
/// It is a word beyond the precision, of a value that needs a shift of at most one bit.
fn settles(words: &mut [u64]) -> bool {
    let (error, last) = (error_in(words.len()), words.len() - 1);
    words[last] |= 1;
    words[last].wrapping_add(error) & mask(62) > 2 * error
}

/// With no precision it is exact. Its first bit may be zero.
pub(crate) fn product<'r>(
    a: Draft<'_>,
    b: Draft<'_>,
    precision: Option<u32>,
    room: &'r mut WordRoom,
) -> Draft<'r> {
    let negative = a.negative != b.negative;
    match (a.exponent.min(b.exponent), a.exponent.max(b.exponent)) {
        (_, NAN_EXPONENT) | (ZERO_EXPONENT, INFINITE_EXPONENT) => return NAN,
        (_, special @ INFINITE_EXPONENT) | (special @ ZERO_EXPONENT, _) => {
            return Draft::special(special, negative);
        }
        _ => {}
    }
    let (exponent, length) = (a.exponent + b.exponent, a.words.len() + b.words.len());
    let words = room.take(length);
    if let Some(count) =
        precision.map(|bits| words_for(bits) + 1).filter(|count| count + 2 < length)
    {
        multiply_high(&mut words[..=count], a.words, b.words);
        if settles(&mut words[..count]) {
            return Draft { negative, exponent, words: &words[..count] };
        }
    }
    multiply(words, a.words, b.words);
    Draft { negative, exponent, words }
}

fn quotient<'r>(a: Draft<'_>, b: Draft<'_>, precision: u32, room: &'r mut WordRoom) -> Draft<'r> {
    let negative = a.negative != b.negative;
    match (a.exponent, b.exponent) {
        (NAN_EXPONENT, _) | (_, NAN_EXPONENT) => return NAN,
        (first, second) if first == second && a.words.is_empty() => return NAN,
        (INFINITE_EXPONENT, _) | (_, ZERO_EXPONENT) => {
            return Draft::special(INFINITE_EXPONENT, negative);
        }
        (ZERO_EXPONENT, _) | (_, INFINITE_EXPONENT) => {
            return Draft::special(ZERO_EXPONENT, negative);
        }
        _ => {}
    }
    // A word of units, and then `count` more.
    let (exponent, count) = (a.exponent - b.exponent + 64, words_for(precision) + 1);
    let words = room.take(1 + count + b.words.len());
    if divide_high(&mut words[..=count], a.words, b.words) && settles(&mut words[..=count]) {
        return Draft { negative, exponent, words: &words[..=count] };
    }
    let used = a.words.len().min(words.len() - 1);
    words.fill(0);
    words[1..=used].copy_from_slice(&a.words[..used]);
    divide(words, b.words);
    words[count] |= u64::from(used < a.words.len() || !all_zero(words, count + 1));
    Draft { negative, exponent, words: &words[..=count] }
}
