//! Products, quotients and roots of strings of words: ours while they are short, and `dashu-int`'s beyond.
//!
//! A string is most significant first, and starts with its top bit set.

use super::in_lanes::{divide_in_lanes, multiply_in_lanes};
use crate::digits::division::{self, WordDivisor};
use crate::digits::natural;
use alloc::vec::Vec;
use dashu_int::ops::DivRem;
use dashu_int::{UBig, Word, high};

/// `dashu-int`'s words in one of ours.
const PIECES: usize = (u64::BITS / Word::BITS) as usize;

/// From these lengths of the shorter factor and of the divisor on, `dashu-int` repays copying to it and back.
const FEWEST_LONG_FACTOR_WORDS: usize = 18;
const FEWEST_LONG_DIVISOR_WORDS: usize = 14;
/// Likewise for vector lanes.
const FEWEST_LANE_WORDS: usize = 9;
/// Beyond this, `dashu-int`'s whole product is quicker than its leading half.
const MOST_HALVED_WORDS: usize = 400;

pub(super) fn to_natural(words: &[u64]) -> UBig {
    let pieces = |&word: &u64| -> [Word; PIECES] {
        core::array::from_fn(|j| (word >> (j as u32 * Word::BITS)) as Word)
    };
    UBig::from_words(&Vec::from_iter(words.iter().rev().flat_map(pieces)))
}

/// The words that [`write_natural`] needs.
pub(super) fn length_of(natural: &UBig) -> usize {
    natural.as_words().len().div_ceil(PIECES)
}

/// Writes it at the end of `words`, after zeros.
#[allow(clippy::useless_conversion, reason = "a `Word` is narrower on some targets")]
pub(super) fn write_natural(natural: &UBig, words: &mut [u64]) {
    let (zeros, words) = words.split_at_mut(words.len() - length_of(natural));
    zeros.fill(0);
    for (word, pieces) in words.iter_mut().rev().zip(natural.as_words().chunks(PIECES)) {
        *word = pieces
            .iter()
            .rfold(0, |word, &piece| word.unbounded_shl(Word::BITS) | u64::from(piece));
    }
}

/// The exact product, in `a.len() + b.len()` words.
pub(super) fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < FEWEST_LONG_FACTOR_WORDS {
        return natural::multiply::<64>(product, short, long);
    }
    write_natural(&natural_product(a, b), product);
}

fn natural_product(a: &[u64], b: &[u64]) -> UBig {
    if core::ptr::eq(a, b) { to_natural(a).sqr() } else { to_natural(a) * to_natural(b) }
}

/// Writes all but the last of `product`, which is shorter than the exact product. They are too small by
/// under [`error_in`] units of the last word written.
pub(super) fn multiply_high(product: &mut [u64], a: &[u64], b: &[u64]) {
    let count = product.len() - 1;
    let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(count)]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() >= FEWEST_LANE_WORDS.max(count / 8)
        && multiply_in_lanes(&mut product[..count], short, long).is_some()
    {
        return;
    }
    if short.len() < FEWEST_LONG_FACTOR_WORDS {
        return natural::multiply::<64>(product, short, long);
    }
    let wanted = count * PIECES;
    // `dashu-int` gives at most two of its words more than the shorter factor has.
    let high = if short.len() + 1 < count || count > MOST_HALVED_WORDS {
        natural_product(a, b) >> (64 * (a.len() + b.len() - count))
    } else if core::ptr::eq(a, b) {
        high::sqr_high(&to_natural(a), wanted).0
    } else {
        high::mul_high(&to_natural(a), &to_natural(b), wanted).0
    };
    write_natural(&high, &mut product[..count]);
}

/// The most that a high product or quotient of this many words errs by, in units of the last.
///
/// A row of ours loses under 2, and there are fewer rows than words. `dashu-int` states `n + 2` for a product and `2n + 2`
/// for a quotient, with `n` its own words. Cutting an operand short adds 2.
pub(super) fn error_in(count: usize) -> u64 {
    (2 * PIECES * count + 6) as u64
}

/// Turns `value` into the quotient followed by the remainder. The divisor's first word is above `value`'s.
pub(super) fn divide(value: &mut [u64], divisor: &[u64]) {
    if let [word] = *divisor {
        let front = value[0];
        value[0] = WordDivisor::new(word).divide::<64>(&mut value[1..], front);
        value.rotate_left(1);
    } else if divisor.len() < FEWEST_LONG_DIVISOR_WORDS {
        division::divide::<64>(value, divisor);
    } else {
        let (quotient, remainder) = to_natural(value).div_rem(to_natural(divisor));
        let (front, back) = value.split_at_mut(value.len() - divisor.len());
        write_natural(&quotient, front);
        write_natural(&remainder, back);
    }
}

/// Writes a word of units and then the fraction of `0.a/0.b`, within [`error_in`] units, if that is quicker than
/// dividing exactly.
pub(super) fn divide_high(quotient: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let count = quotient.len() - 1;
    if b.len() >= FEWEST_LANE_WORDS.max(count / 4) && divide_in_lanes(quotient, a, b).is_some() {
        return true;
    }
    if b.len() < FEWEST_LONG_DIVISOR_WORDS.max(count / 2) || a.len().max(b.len()) > count {
        return false;
    }
    let dividend = to_natural(a) << (64 * (count + b.len() - a.len()));
    let high = high::div_high(&dividend, &to_natural(b), count * PIECES);
    high.map(|high| write_natural(&high, quotient)).is_some()
}
