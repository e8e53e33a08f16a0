//! Products with powers of ten, in fixed point and with no division. They decide nearly all long decimal text.
//!
//! With `ρ = 10^19/2^64 ≈ 0.54`, `10^(19k)` is `ρ^k·2^(64k)`. A table holds `ρ^k` for small `k`, and squaring gives the rest.
//! Every step truncates. A product with `A` words after the point has at most 22 rows, each under 2 units too small. It is
//! at least `ρ^8 > 2^-7.1`, so it is too small by under `2^(13 − 64A)` of itself. Two products lose twice that.

use crate::digits::division::WordDivisor;
use crate::digits::natural;
use scs_macros::{const_loops, unroll};

/// The decimal digits in a word.
pub(super) const CHUNK: usize = 19;
pub(super) const TEN_TO_THE_CHUNK: u64 = 10u64.pow(CHUNK as u32);
/// Those below a chunk.
pub(super) const POWERS_OF_TEN: [u64; CHUNK] = {
    let (mut powers, mut k) = ([1; CHUNK], 1);
    while k < CHUNK {
        (powers[k], k) = (10 * powers[k - 1], k + 1);
    }
    powers
};
/// A result is too small by under two to this power, in units of its last word and relative to itself.
pub(super) const ERROR_BITS: usize = 14;

/// Up to this magnitude, `k` needs no squaring.
const NEAR: i64 = 8;
/// A numeral's later chunks take lower powers, one for each word.
const LOWEST: i64 = -NEAR - ENTRY_WORDS as i64;
/// One before the point, and the rest after it. That serves formats of up to about 1,050 bits.
const ENTRY_WORDS: usize = 20;
type Table = [[u64; ENTRY_WORDS]; (NEAR - LOWEST) as usize + 1];

/// `ρ^k`, from `k = LOWEST` on. Its own error is under 3 units of its last word, relative to itself.
static POWERS: Table = powers();

#[const_loops]
const fn powers() -> Table {
    let (mut table, one) = ([[0; ENTRY_WORDS]; _], -LOWEST as usize);
    table[one][0] = 1;
    for k in one + 1..table.len() {
        let mut product = table[k - 1];
        table[k][0] = natural::multiply_word::<64>(&mut product, TEN_TO_THE_CHUNK, 0);
        table[k].split_at_mut(1).1.copy_from_slice(product.split_at(ENTRY_WORDS - 1).0);
    }
    for k in (0..one).rev() {
        let above = table[k + 1];
        table[k].split_at_mut(ENTRY_WORDS - 1).0.copy_from_slice(above.split_at(1).1);
        WordDivisor::new(TEN_TO_THE_CHUNK).divide::<64>(&mut table[k], above[0]);
    }
    table
}

/// A power of two, so that a place before the first word wraps around to the zeros after the last.
pub(super) const ROOM: usize = 32;

/// `Σ words[j]·2^(64·(1 − j) + bits)`, for `Scs<N, M>` with `SPARE` more bits. Two words lie before the point.
pub(super) struct TenPower<const N: usize, const M: u32, const SPARE: usize> {
    words: [u64; ROOM],
    bits: i64,
}

impl<const N: usize, const M: u32, const SPARE: usize> TenPower<N, M, SPARE> {
    /// The words after the point.
    pub(super) const FRACTION: usize = (N * M as usize + SPARE + ERROR_BITS).div_ceil(64);
    pub(super) const LEN: usize = Self::FRACTION + 2;
    /// Whether the table is long enough for this format.
    pub(super) const IS_SERVED: bool = Self::LEN <= ENTRY_WORDS;
    /// For `#[unroll]`. Longer products would add kilobytes for little.
    const TRIPS: usize = if Self::LEN <= 8 { Self::LEN + 1 } else { usize::MAX };

    /// `Σ factor·term·2^(−64j)` over the rows `j`, to `length` words. A factor is whole, and a term has one word before
    /// its point.
    #[unroll(Self::TRIPS)]
    fn sum_of_rows<'a>(
        length: usize,
        rows: usize,
        row: impl Fn(usize) -> (u64, &'a [u64]),
    ) -> [u64; ROOM] {
        let mut sum = [0; ROOM];
        for j in (0..length).rev() {
            if j < rows {
                let (factor, term) = row(j);
                let mut carry = ((factor as u128 * term[length - 1 - j] as u128) >> 64) as u64;
                for i in (j + 1..length).rev() {
                    let column =
                        factor as u128 * term[i - j - 1] as u128 + sum[i] as u128 + carry as u128;
                    (sum[i], carry) = (column as u64, (column >> 64) as u64);
                }
                sum[j] = carry;
            }
        }
        sum
    }

    /// `Σ chunks(j)·10^(19·(k − j))`, where the first of the `count` chunks is not zero.
    #[inline(always)]
    pub(super) fn of_chunks(count: usize, chunks: impl Fn(usize) -> u64, k: i64) -> Self {
        let near = if k.abs() <= NEAR { k } else { 0 };
        let row = |j: usize| (chunks(j), &POWERS[(near - LOWEST) as usize - j][..]);
        let words = Self::sum_of_rows(Self::LEN, count, row);
        if near == k {
            Self { words, bits: 64 * k }
        } else {
            Self::times_far_power(&words[1..], 0, k)
        }
    }

    /// `value·2^bits·10^(19k)`. The value has one word before its point, which is not zero.
    #[inline(always)]
    pub(super) fn of_words(value: &[u64], bits: i64, k: i64) -> Self {
        if k.abs() > NEAR {
            return Self::times_far_power(value, bits, k);
        }
        let power = &POWERS[(k - LOWEST) as usize][..];
        Self {
            words: Self::sum_of_rows(Self::LEN, Self::LEN, |j| (value[j], power)),
            bits: bits + 64 * k,
        }
    }

    /// The power has a word more than the result. Each of its 20 squarings at most doubles an error of 2^8 of those units.
    #[inline(never)]
    fn times_far_power(value: &[u64], bits: i64, k: i64) -> Self {
        let squarings = k.unsigned_abs().ilog2() + 1 - NEAR.ilog2();
        let mut power = Self { words: [0; ROOM], bits: 64 * (k >> squarings) };
        power.words[1..][..Self::LEN]
            .copy_from_slice(&POWERS[((k >> squarings) - LOWEST) as usize][..Self::LEN]);
        for bit in (0..squarings).rev() {
            // Between 1 and 2, so that the square times 10^19 fits.
            let (root, exponent) = power.normalised();
            power = Self {
                words: Self::sum_of_rows(Self::LEN + 1, Self::LEN, |j| (root[j], &root)),
                bits: 2 * exponent,
            };
            if k >> bit & 1 == 1 {
                natural::multiply_word::<64>(
                    &mut power.words[..Self::LEN + 1],
                    TEN_TO_THE_CHUNK,
                    0,
                );
            }
        }
        let (power, exponent) = power.normalised();
        Self {
            words: Self::sum_of_rows(Self::LEN, Self::LEN, |j| (value[j], &power)),
            bits: bits + exponent,
        }
    }

    /// Words that start with 1, and the exponent of that bit.
    #[inline(always)]
    fn normalised(&self) -> ([u64; ROOM], i64) {
        let top = self.top_bit();
        (self.words_from(top), top)
    }

    /// The exponent of the leading bit.
    #[inline(always)]
    pub(super) fn top_bit(&self) -> i64 {
        let [first, second, third, ..] = self.words;
        let whole = (first as u128) << 64 | second as u128;
        let top = if whole == 0 { third.ilog2() as i64 - 64 } else { whole.ilog2() as i64 };
        top + self.bits
    }

    /// The 64 bits whose last is worth `2^unit`. They must lie within 8 words of the value's own.
    #[inline(always)]
    pub(super) fn word_at(&self, unit: i64) -> u64 {
        let start = self.bits + 64 - unit;
        let word = |offset: i64| self.words[((start >> 6) + offset) as usize % ROOM] as u128;
        ((word(0) << 64 | word(1)) << (start & 63) >> 64) as u64
    }

    /// `LEN` words, of which the first has that unit.
    #[unroll(Self::TRIPS)]
    pub(super) fn words_from(&self, unit: i64) -> [u64; ROOM] {
        let mut words = [0; ROOM];
        for j in 0..Self::LEN {
            words[j] = self.word_at(unit - 64 * j as i64);
        }
        words
    }
}
