//! Sums, products and quotients of any length and class. Operands are trimmed, and have their top bits set.

use super::short::add_with_carry;
use super::{Basic, Request};
use crate::Round;
use crate::digits::bits::any_from;
use crate::digits::{all_zero, digit_or_zero, mask};
use crate::dynamic::draft::{Draft, WordRoom, shifted_right};
use crate::dynamic::natural::{divide, divide_high, error_in, multiply, multiply_high};
use crate::dynamic::{INFINITE_EXPONENT, NAN_EXPONENT, ScsDyn, ZERO_EXPONENT, words_for};
use core::cmp::Ordering;

pub(super) const NAN: Draft<'_> = Draft::special(NAN_EXPONENT, false);

#[inline(never)]
pub(super) fn run(a: &ScsDyn, b: &ScsDyn, request: Request, side: &mut Ordering) -> ScsDyn {
    draft(a, b, request, &mut WordRoom::Empty).round_in(None, request.precision, request.mode, side)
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
    let size = |x: Draft<'_>| (x.exponent, digit_or_zero(x.words, 0));
    let (large, small) = if size(a) >= size(b) { (a, b) } else { (b, a) };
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
    if !differs {
        words[0] = carry.into();
    } else if !carry {
        add_to(&mut words[1..], &[], true);
        negative = !negative;
    } else if words[1] == 0 && all_zero(words, 0) {
        return cancelled;
    }
    Draft { negative, exponent: large.exponent + 64, words }
}

/// `words = term ± words`, aligned at the first word. Returns the carry, which for a difference is set unless it wrapped.
#[inline(never)]
fn add_to(words: &mut [u64], term: &[u64], negates: bool) -> bool {
    /// Within a group the carry stays in the processor's flag.
    const GROUP: usize = 8;
    let (flip, mut carry) = (u64::from(negates).wrapping_neg(), negates);
    let (groups, term_groups) = (term.len() / GROUP, term.as_chunks::<GROUP>().0);
    for j in (groups * GROUP..words.len()).rev() {
        (words[j], carry) = add_with_carry(digit_or_zero(term, j), words[j] ^ flip, carry);
    }
    for (group, term) in
        words.as_chunks_mut::<GROUP>().0[..groups].iter_mut().zip(term_groups).rev()
    {
        let flipped = group.map(|word| word ^ flip);
        for j in (0..GROUP).rev() {
            (group[j], carry) = add_with_carry(term[j], flipped[j], carry);
        }
    }
    carry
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
