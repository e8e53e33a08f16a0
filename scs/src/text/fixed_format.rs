//! The digits of an `Scs`, as printing needs them.

use super::decimal::{IntervalPoint, Printable, Scaled, chunk_text};
use super::layout::formatting;
use super::numeral::{WORD_POWERS, eight_decimals};
use super::powers::{CHUNK, POWERS_OF_TEN, TEN_TO_THE_CHUNK};
use super::room::with_words;
use crate::Scs;
use crate::digits::bits::{any_from, field, leading_word};
use crate::digits::division::WordDivisor;
use crate::digits::truncated::{Truncated, room_for};
use crate::digits::{bit_length, natural};
use crate::round::Tail;

formatting!([const N: usize, const M: u32] Scs<N, M>, 100_000);

impl<const N: usize, const M: u32> Printable for Scs<N, M> {
    #[inline(always)]
    fn held_bits(&self) -> u32 {
        (N as u32 - 1) * M + bit_length(self.digits[0])
    }

    #[inline(always)]
    fn least_bits(&self) -> u32 {
        Self::PRECISION
    }

    #[inline(always)]
    fn has_finer_gap_below(&self) -> bool {
        self.digits == Self::ONE.digits
    }

    #[inline(always)]
    fn significand_field(&self, start: i64, width: u32) -> u64 {
        field::<M>(&self.digits, start + i64::from(M - bit_length(self.digits[0])), width)
    }

    #[inline(always)]
    fn has_bits_from(&self, start: i64) -> bool {
        any_from::<M>(&self.digits, start + i64::from(M - bit_length(self.digits[0])))
    }

    fn write_floor(&self, point: IntervalPoint, places: i64, digits: &mut [u8]) -> Option<Scaled> {
        if point == IntervalPoint::Value
            && let Some(scaled) = self.write_floor_quickly(places, digits)
        {
            return Some(scaled);
        }
        self.with_floor(point, 10, places, 0, digits.len(), |natural, scaled| {
            write_natural(natural, digits);
            scaled
        })
    }

    /// The last bit of twice the value tells which half of a unit its fraction lies in.
    fn write_in_radix(&self, radix: u32, places: i64, digits: &mut [u8]) -> Option<Tail> {
        let power = WORD_POWERS[radix as usize];
        self.with_floor(IntervalPoint::Value, radix, places, 1, digits.len(), |natural, scaled| {
            let tail = Tail::new(WordDivisor::new(2).divide::<64>(natural, 0), 1, scaled.has_more);
            for chunk in digits.rchunks_mut(power.exponent as usize) {
                let mut word = WordDivisor::new(power.value).divide::<64>(natural, 0);
                for digit in chunk.iter_mut().rev() {
                    (*digit, word) = ((word % power.base) as u8, word / power.base);
                }
            }
            tail
        })
    }

    /// It is the scaled value over twice the significand. The first 16 digits give that to 13 places.
    fn scaled_half_gap(&self, digits: &[u8], _: i64) -> f64 {
        // The scaled value is about `leading·10^rest`, and `10^19` is `ρ·2^64`.
        let eight = |start: usize| {
            eight_decimals(u64::from_le_bytes(*digits[start..].first_chunk().expect("24 digits")))
        };
        let (leading, rest) = (eight(0) * 100_000_000 + eight(8), digits.len() - 16);
        let rho = TEN_TO_THE_CHUNK as f64 / (1u128 << 64) as f64;
        let power =
            (0..rest / CHUNK).fold(POWERS_OF_TEN[rest % CHUNK] as f64, |power, _| power * rho);
        let exponent = 1023 + 64 * (rest / CHUNK) as u64 + 63 - u64::from(self.held_bits());
        leading as f64 * power * f64::from_bits(exponent << 52)
            / leading_word::<M>(&self.digits) as f64
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The length of what [`write_point`](Self::write_point) writes.
    const POINT_WORDS: usize = ((N + 1) * M as usize + 1).div_ceil(64);

    /// Hands `write` the floor of `point·radix^places·2^twos`, which has at most about `digit_count` digits.
    #[inline(always)]
    fn with_floor<R>(
        &self,
        point: IntervalPoint,
        radix: u32,
        places: i64,
        twos: i64,
        digit_count: usize,
        mut write: impl FnMut(&mut [u64], Scaled) -> R,
    ) -> Option<R> {
        let (odd, twos) =
            (radix >> radix.trailing_zeros(), twos + places * i64::from(radix.trailing_zeros()));
        let mut length = Self::POINT_WORDS
            .max(digit_count / WORD_POWERS[radix as usize].exponent as usize + 1)
            + 2;
        loop {
            let attempt = with_words(room_for(length), |room| {
                let (words, room) = room.split_at_mut(length);
                let bits = self.write_point(point, &mut room[..Self::POINT_WORDS]);
                let mut value = Truncated::new(words, &room[..Self::POINT_WORDS]);
                if odd > 1 {
                    value.scale(WORD_POWERS[odd as usize], places, room);
                }
                value.shift(bits + twos);
                let whole = (value.index + 1).max(0) as usize;
                let scaled = Scaled {
                    has_more: value.has_more_than(whole),
                    fraction: if value.index < -1 { 0 } else { value.words[whole] },
                };
                (value.index < -1 || value.settles(whole))
                    .then(|| write(&mut value.words[..whole], scaled))
            })?;
            if attempt.is_some() {
                return attempt;
            }
            length *= 2;
        }
    }

    /// Writes the point as a natural, and returns its unit's binary exponent. That unit is half the
    /// gap below a power of `β`, the finest that is needed.
    fn write_point(&self, point: IntervalPoint, natural: &mut [u64]) -> i64 {
        let end = ((N + 1) * M as usize + 1) as i64;
        for (word, count) in natural[..Self::POINT_WORDS].iter_mut().rev().zip(1..) {
            *word = field::<M>(&self.digits, end - 64 * count, 64);
        }
        match point {
            // Anything above `MIN_POSITIVE/2` reads back as `MIN_POSITIVE`.
            IntervalPoint::LowerEnd if self.abs() == Self::MIN_POSITIVE => {
                WordDivisor::new(2).divide::<64>(natural, 0);
            }
            IntervalPoint::LowerEnd => {
                let is_radix_power = self.digits == Self::ONE.digits;
                natural::accumulate::<64>(natural, &[if is_radix_power { 1 } else { 1 << M }], -1)
            }
            IntervalPoint::UpperEnd => natural::accumulate::<64>(natural, &[1 << M], 1),
            IntervalPoint::Value => {}
        }
        (self.head.index() as i64 + 1) * M as i64 - end
    }
}

/// Each step of a division waits for the one before, so one pass over the words interleaves this many divisions.
const CHUNKS_A_SWEEP: usize = 3;

/// Fills `digits` with the natural, which it uses up.
fn write_natural(mut natural: &mut [u64], digits: &mut [u8]) {
    const DIVISOR: WordDivisor = WordDivisor::new(TEN_TO_THE_CHUNK);
    for digits in digits.rchunks_mut(CHUNK * CHUNKS_A_SWEEP) {
        let mut remainders = [0; CHUNKS_A_SWEEP];
        for word in natural.iter_mut() {
            for remainder in &mut remainders {
                *remainder = DIVISOR.divide::<64>(core::slice::from_mut(word), *remainder);
            }
        }
        for (chunk, value) in digits.rchunks_mut(CHUNK).zip(remainders) {
            chunk.copy_from_slice(&chunk_text(value)[24 - chunk.len()..]);
        }
        while let [0, ..] = natural {
            natural = &mut natural[1..];
        }
    }
}
