//! A string of digits with its exponents, and its value in binary.

use crate::digits::karatsuba::{self, FEWEST_SPLIT_WORDS};
use crate::digits::natural;
use crate::digits::truncated::{Truncated, WordPower};
use scs_macros::const_loops;

/// The integer that `front` and `back` spell, times `radix^places·2^bits`. No zero starts or ends it.
#[derive(Clone, Copy)]
pub(crate) struct Numeral<'a> {
    pub(crate) radix: u32,
    front: &'a [u8],
    back: &'a [u8],
    pub(crate) places: i64,
    pub(crate) bits: i64,
}

/// What is left to multiply a numeral's leading digits by: `odd^places·2^bits`.
pub(super) struct Scale {
    /// The radix without its factors of two.
    odd: u64,
    pub(super) places: i64,
    pub(super) bits: i64,
}

impl Scale {
    /// Multiplies by `odd^exponent`.
    pub(super) const fn apply(&self, value: &mut Truncated<'_>, exponent: i64, room: &mut [u64]) {
        if self.odd > 1 {
            value.scale(WORD_POWERS[self.odd as usize], exponent, room);
        }
    }
}

pub(super) const WORD_POWERS: &[WordPower; 37] = &word_powers();

#[const_loops]
const fn word_powers() -> [WordPower; 37] {
    let mut powers = [WordPower::new(2); 37];
    for base in 3..37 {
        powers[base] = WordPower::new(base as u64);
    }
    powers
}

/// 36 or more for anything but a digit or a letter.
#[inline(always)]
pub(super) const fn digit_value(byte: u8) -> u8 {
    const VALUES: &[u8; 256] = &{
        let (mut values, mut byte) = ([u8::MAX; 256], 0);
        while byte < 128 {
            if let Some(value) = (byte as u8 as char).to_digit(36) {
                values[byte] = value as u8;
            }
            byte += 1;
        }
        values
    };
    VALUES[byte as usize]
}

impl<'a> Numeral<'a> {
    /// `whole.fraction · radix^places · 2^bits`, unless that is zero.
    pub(super) const fn new(
        radix: u32,
        whole: &'a [u8],
        fraction: &'a [u8],
        places: i64,
        bits: i64,
    ) -> Option<Self> {
        let (mut front, mut back, mut places) = (whole, fraction, places - fraction.len() as i64);
        while let [rest @ .., b'0'] = back {
            (back, places) = (rest, places + 1);
        }
        while let ([rest @ .., b'0'], []) = (front, back) {
            (front, places) = (rest, places + 1);
        }
        while let [b'0', rest @ ..] = front {
            front = rest;
        }
        while let ([], [b'0', rest @ ..]) = (front, back) {
            back = rest;
        }
        if front.is_empty() && back.is_empty() {
            None
        } else {
            Some(Self { radix, front, back, places, bits })
        }
    }

    /// The two runs of digits and the power of ten, if the radix is 10.
    pub(super) const fn decimal_parts(&self) -> Option<(&'a [u8], &'a [u8], i64)> {
        if self.radix == 10 { Some((self.front, self.back, self.places)) } else { None }
    }

    /// Each digit, in ASCII.
    #[cfg(feature = "dynamic")]
    pub(crate) fn digits(&self) -> impl Iterator<Item = u8> {
        self.front.iter().chain(self.back).copied()
    }

    pub(crate) const fn len(&self) -> usize {
        self.front.len() + self.back.len()
    }

    /// The binary exponent lies between these, give or take 6.
    pub(super) const fn exponent_bounds(&self) -> [i64; 2] {
        let places = self.places + self.len() as i64;
        // 12·log2(radix), rounded down.
        let log = (self.radix as u64).pow(12).ilog2() as i64;
        let (low, high) = if places < 0 { (log + 1, log) } else { (log, log + 1) };
        [places * low / 12 + self.bits, places * high / 12 + self.bits]
    }

    /// As many leading digits as fill `words`, as an integer.
    #[const_loops]
    pub(super) const fn leading<'w>(
        &self,
        words: &'w mut [u64],
        room: &mut [u64],
    ) -> (Truncated<'w>, Scale) {
        let power = WORD_POWERS[self.radix as usize];
        // A chunk holds over 59 bits, so what is dropped is under one unit of the last word.
        let (width, most_chunks) = (power.exponent as usize, words.len() + words.len() / 8 + 2);
        let used = if self.len() < most_chunks * width { self.len() } else { most_chunks * width };
        let (chunks, room) = room.split_at_mut(used.div_ceil(width));
        let mut start = 0;
        for i in 0..chunks.len() {
            let end = used - (chunks.len() - 1 - i) * width;
            let split = self.front.len();
            let chunk = append(0, part(self.front, start, end), power.base);
            chunks[i] = append(
                chunk,
                part(self.back, start.saturating_sub(split), end.saturating_sub(split)),
                power.base,
            );
            start = end;
        }
        to_binary(chunks, power, room);
        let mut value = Truncated::new(words, chunks);
        value.lose_if(used < self.len());
        let places = self.places + (self.len() - used) as i64;
        let twos = self.radix.trailing_zeros();
        let (odd, bits) = ((self.radix >> twos) as u64, self.bits + places * twos as i64);
        (value, Scale { odd, places, bits })
    }
}

/// `digits[start..end]`, as far as it exists.
const fn part(digits: &[u8], start: usize, end: usize) -> &[u8] {
    let digits = if end < digits.len() { digits.split_at(end).0 } else { digits };
    if start < digits.len() { digits.split_at(start).1 } else { &[] }
}

/// Two digits a step halve the chain of multiplications.
#[inline]
const fn append(mut value: u64, mut digits: &[u8], radix: u64) -> u64 {
    while radix == 10
        && let Some((eight, rest)) = digits.split_first_chunk()
    {
        (value, digits) = (value * 100_000_000 + eight_decimals(u64::from_le_bytes(*eight)), rest);
    }
    while let [first, second, rest @ ..] = digits {
        value = value * (radix * radix)
            + (digit_value(*first) as u64 * radix + digit_value(*second) as u64);
        digits = rest;
    }
    if let [last] = digits { value * radix + digit_value(*last) as u64 } else { value }
}

/// The value of eight ASCII digits, the first in the lowest byte. Three multiplications join them into groups of 2, then 4, then 8.
#[inline(always)]
pub(super) const fn eight_decimals(text: u64) -> u64 {
    let ones = text & 0x0f0f_0f0f_0f0f_0f0f;
    let hundreds = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let myriads = (hundreds * 100 + (hundreds >> 16)) & 0x0000_ffff_0000_ffff;
    (myriads as u32 as u64) * 10_000 + (myriads >> 32)
}

/// Turns digits in base `power.value` into words, in place. Halving keeps the cost subquadratic.
#[const_loops]
const fn to_binary(chunks: &mut [u64], power: WordPower, room: &mut [u64]) {
    let length = chunks.len();
    if length < 2 * FEWEST_SPLIT_WORDS {
        for i in 1..length {
            let mut carry = chunks[i];
            for j in (0..i).rev() {
                let sum = chunks[j] as u128 * power.value as u128 + carry as u128;
                (chunks[j + 1], carry) = (sum as u64, (sum >> 64) as u64);
            }
            chunks[0] = carry;
        }
        return;
    }
    let (high, low) = chunks.split_at_mut(length / 2);
    to_binary(high, power, room);
    to_binary(low, power, room);
    let (words, room) = room.split_at_mut(low.len());
    let mut weight = Truncated::new(words, &[1]);
    weight.scale(power, low.len() as i64 * power.exponent as i64, room);
    let weight = weight.words.split_at(weight.index as usize + 1).0;
    let (product, room) = room.split_at_mut(high.len() + weight.len());
    karatsuba::multiply(product, high, weight, room);
    natural::clear(high);
    natural::accumulate::<64>(chunks, product, 1);
}
