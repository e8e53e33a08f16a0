//! A positive number of any chosen length, truncated, with a count of the truncations.

use super::division::{WordDivisor, divide};
use super::karatsuba::{self, FEWEST_SPLIT_WORDS};
use super::natural;
use super::{all_zero, bit_length, digit_or_zero};
use scs_macros::const_loops;

/// `Σ words[j]·2^(64·(index − j))`, with `words[0] ≠ 0`, and at least three words.
///
/// It is exact if there are no losses, and otherwise strictly too small. A loss is under one unit
/// of the last word, so under `2^(64·(1 − length))` relatively. Hence the error is under
/// `losses + 1` units of the last word but one.
pub(crate) struct Truncated<'a> {
    pub(crate) words: &'a mut [u64],
    pub(crate) index: i64,
    losses: u64,
}

/// From this many one-word divisors on, one long division by their product is quicker than dividing by each.
const FEWEST_LONG_STEPS: usize = 3;

/// The largest power of a base that fits a word.
#[derive(Clone, Copy)]
pub(crate) struct WordPower {
    pub(crate) base: u64,
    pub(crate) exponent: u32,
    pub(crate) value: u64,
}

impl WordPower {
    /// For `base ≥ 2`.
    pub(crate) const fn new(base: u64) -> Self {
        let exponent = u64::MAX.ilog(base);
        Self { base, exponent, value: base.pow(exponent) }
    }
}

/// Working room that is enough for two values of this length and any operation on them.
pub(crate) const fn room_for(length: usize) -> usize {
    length * if length + length / 8 + 2 < FEWEST_SPLIT_WORDS { 6 } else { 12 }
}

impl<'a> Truncated<'a> {
    /// Takes the natural `source`, which is not zero, into `words`.
    pub(crate) const fn new(words: &'a mut [u64], source: &[u64]) -> Self {
        let mut value = Self { words, index: 0, losses: 0 };
        value.take(source, source.len() as i64 - 1);
        value
    }

    #[const_loops]
    const fn take(&mut self, mut source: &[u64], index: i64) {
        self.index = index;
        while let [0, rest @ ..] = source {
            source = rest;
            self.index -= 1;
        }
        for j in 0..self.words.len() {
            self.words[j] = digit_or_zero(source, j);
        }
        self.lose_if(!all_zero(source, self.words.len()));
    }

    /// Records that under one unit of the last word was dropped.
    pub(crate) const fn lose_if(&mut self, was_dropped: bool) {
        self.losses += was_dropped as u64;
    }

    pub(crate) const fn is_exact(&self) -> bool {
        self.losses == 0
    }

    /// Whether the exact value has the same first `kept` words. At least two words are not kept.
    #[const_loops]
    pub(crate) const fn settles(&self, kept: usize) -> bool {
        let last_but_one = self.words.len() - 2;
        for j in kept..last_but_one {
            if self.words[j] != u64::MAX {
                return true;
            }
        }
        self.is_exact() || self.words[last_but_one].checked_add(self.losses + 1).is_some()
    }

    /// Whether the exact value has anything after its first `kept` words, which are settled.
    pub(crate) const fn has_more_than(&self, kept: usize) -> bool {
        !self.is_exact() || !all_zero(self.words, kept)
    }

    #[const_loops]
    const fn multiply_word(&mut self, factor: u64) {
        let mut carry = natural::multiply_word::<64>(self.words, factor, 0);
        if carry != 0 {
            for j in 0..self.words.len() {
                (self.words[j], carry) = (carry, self.words[j]);
            }
            self.index += 1;
            self.lose_if(carry != 0);
        }
    }

    #[const_loops]
    const fn divide_word(&mut self, divisor: u64) {
        let mut front = 0;
        if self.words[0] < divisor {
            for j in (0..self.words.len()).rev() {
                (self.words[j], front) = (front, self.words[j]);
            }
            self.index -= 1;
        }
        let remainder = WordDivisor::new(divisor).divide::<64>(self.words, front);
        self.lose_if(remainder != 0);
    }

    /// Multiplies by `2^exponent`.
    pub(crate) const fn shift(&mut self, exponent: i64) {
        self.multiply_word(1 << (exponent & 63));
        self.index += exponent >> 6;
    }

    /// Multiplies by `factor`, or squares.
    pub(crate) const fn multiply(&mut self, factor: Option<&Truncated<'_>>, room: &mut [u64]) {
        let factor = if let Some(factor) = factor { factor } else { &*self };
        let (a, b) = (without_trailing_zeros(self.words), without_trailing_zeros(factor.words));
        let (index, losses) = (self.index + factor.index + 1, self.losses + factor.losses);
        let (product, room) = room.split_at_mut(a.len() + b.len());
        karatsuba::multiply(product, a, b, room);
        self.losses = losses;
        self.take(product, index);
    }

    /// Multiplies by `base^exponent`.
    ///
    /// The result is exact whenever it fits the words: always for a positive exponent, and for a
    /// negative one if the base is odd and the value is a whole number of up to 130 words.
    #[const_loops]
    pub(crate) const fn scale(&mut self, power: WordPower, exponent: i64, room: &mut [u64]) {
        let (length, count) = (self.words.len(), exponent.unsigned_abs());
        let most_steps = if length < 140 { length + length / 8 + 8 } else { 160 };
        if count <= most_steps as u64 * power.exponent as u64 {
            let steps = (count as u32 / power.exponent) as usize;
            let rest = power.base.pow(count as u32 % power.exponent);
            if exponent < 0 && steps >= FEWEST_LONG_STEPS && length + 2 * steps + 3 <= room.len() {
                return self.divide_by_product(rest, power.value, steps, room);
            }
            for _step in 0..steps {
                self.apply(power.value, exponent);
            }
            return self.apply(rest, exponent);
        }
        let (words, room) = room.split_at_mut(length);
        let mut factor = Truncated::new(words, &[1]);
        for bit in (0..bit_length(count) as usize).rev() {
            factor.multiply(None, room);
            if count >> bit & 1 == 1 {
                factor.apply(power.base, exponent);
            }
        }
        self.multiply(Some(&factor), room);
    }

    /// Divides by `first·factor^count`, which has at least two words.
    #[const_loops]
    const fn divide_by_product(&mut self, first: u64, factor: u64, count: usize, room: &mut [u64]) {
        let (product, room) = room.split_at_mut(count + 1);
        let mut start = count;
        product[start] = first;
        for _step in 0..count {
            let carry = natural::multiply_word::<64>(product.split_at_mut(start).1, factor, 0);
            product[start - 1] = carry;
            start -= (carry != 0) as usize;
        }
        let (divisor, length) = (product.split_at_mut(start).1, self.words.len());
        let value = room.split_at_mut(1 + length + divisor.len()).0;
        natural::clear(value);
        let (scale, top) = (1 << divisor[0].leading_zeros(), value.split_at_mut(1 + length).0);
        top.split_at_mut(1).1.copy_from_slice(self.words);
        natural::multiply_word::<64>(top, scale, 0);
        natural::multiply_word::<64>(divisor, scale, 0);
        divide::<64>(value, divisor);
        let (quotient, remainder) = value.split_at(1 + length);
        self.take(quotient, self.index + 1 - divisor.len() as i64);
        self.lose_if(!all_zero(remainder, 0));
    }

    const fn apply(&mut self, word: u64, direction: i64) {
        if direction < 0 { self.divide_word(word) } else { self.multiply_word(word) }
    }
}

const fn without_trailing_zeros(mut words: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = words {
        words = rest;
    }
    words
}
