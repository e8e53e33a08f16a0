//! The first try at reading and printing long decimals. It declines near a rounding boundary, so at every exact result.

use super::decimal::{Printable, Scaled, chunk_text};
use super::numeral::{Numeral, eight_decimals};
use super::powers::{CHUNK, ERROR_BITS, POWERS_OF_TEN, ROOM, TEN_TO_THE_CHUNK, TenPower};
use crate::Scs;
use crate::digits::bits::field;
use crate::digits::{mask, natural};
use crate::number::Head;
use crate::round::guard::{Goal, Guarded};
use core::cmp::Ordering;
use scs_macros::unroll;

/// One text in 2^13 is then in doubt, at worst.
const READING_BITS: usize = 14;
/// The shortest form takes 17 bits of digits more than the format has, and 35 bits of the fraction after them.
const PRINTING_BITS: usize = 17 + 36;
/// Room for a chunk in each word.
const MOST_DIGITS: usize = 20 * CHUNK;
/// Beyond every format's range.
const MOST_PLACES: i64 = 90_000_000;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// `None` in doubt, and for a short numeral, which is often exact and takes only a step or two.
    #[unroll(N)]
    pub(super) fn read_quickly(
        negative: bool,
        numeral: &Numeral<'_>,
        goal: Goal,
    ) -> Option<(Self, Ordering)> {
        let (front, back, places) = numeral.decimal_parts()?;
        let (length, words) = (front.len() + back.len(), TenPower::<N, M, READING_BITS>::LEN);
        let is_short = length <= CHUNK && places.abs() <= 2 * CHUNK as i64;
        if const { !TenPower::<N, M, READING_BITS>::IS_SERVED }
            || is_short
            || places.abs() > MOST_PLACES
        {
            return None;
        }
        // The chunks end at multiples of 19 places. Digits beyond them are worth less than the last word's unit.
        let first_place = places + length as i64 - 1;
        let (k, skipped) = (
            first_place.div_euclid(CHUNK as i64),
            CHUNK - 1 - first_place.rem_euclid(CHUNK as i64) as usize,
        );
        let mut text = [0; 5 + MOST_DIGITS];
        fill(fill(&mut text[5 + skipped..5 + words * CHUNK], front), back);
        let eight = |start: usize| {
            u64::from_le_bytes(*text[start..].first_chunk().expect("a chunk is whole"))
        };
        let chunk = |j: usize| {
            let [first, second, third] =
                [eight(CHUNK * j) >> 40 << 40, eight(CHUNK * j + 8), eight(CHUNK * j + 16)];
            (eight_decimals(first) * 100_000_000 + eight_decimals(second)) * 100_000_000
                + eight_decimals(third)
        };
        // One more than may be needed, since a branch on `skipped` would be mispredicted.
        let value =
            TenPower::<N, M, READING_BITS>::of_chunks((length + 2 * CHUNK - 2) / CHUNK, chunk, k);

        let index = value.top_bit().div_euclid(M.into());
        let digit = |j: usize| value.word_at((index - j as i64) * i64::from(M)) & mask(M);
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = digit(j);
        }
        let error = const {
            let known = 64 * TenPower::<N, M, READING_BITS>::FRACTION - ERROR_BITS;
            1 + (1 << ((N + 1) * M as usize).saturating_sub(known))
        };
        let head = Head::new(negative, i32::try_from(index).ok()?);
        Guarded { head, digits, guard: digit(N) }.round(error, goal)
    }

    /// [`write_floor`](Printable::write_floor) for the value itself. Each chunk is what a product by `10^19` carries out of the
    /// fraction. `None` in doubt, and for a value whose last digit is zero, which often ends exactly.
    #[unroll(N + 3)]
    pub(super) fn write_floor_quickly(&self, places: i64, digits: &mut [u8]) -> Option<Scaled> {
        let words = TenPower::<N, M, PRINTING_BITS>::FRACTION;
        // `10^length` times the relative error must be under `2^-36`.
        let most_digits = (64 * words - ERROR_BITS - 36) * 3 / 10;
        if const { !TenPower::<N, M, PRINTING_BITS>::IS_SERVED }
            || self.digits[N - 1] == 0
            || digits.len() > most_digits
        {
            return None;
        }
        let k = (self.most_whole_digits() - 1).div_euclid(CHUNK as i64);
        let after_first = usize::try_from(places + CHUNK as i64 * k).ok()?;
        let mut significand = [0; ROOM];
        for j in 0..words + 2 {
            significand[j] = field::<M>(&self.digits, i64::from(M) + 64 * (j as i64 - 1), 64);
        }
        let value = TenPower::<N, M, PRINTING_BITS>::of_words(
            &significand,
            i64::from(self.head.index()) * i64::from(M),
            -k,
        );
        let mut below_first = value.words_from(0);
        let (first, fraction) = below_first[..words + 2].split_first_mut()?;
        let mut text = [b'0'; 2 * 24 + MOST_DIGITS];
        // A chunk's text has five zeros in front, so the last is written first.
        let (count, odd) = (after_first / CHUNK, after_first % CHUNK);
        let mut chunks = [*first; 21];
        chunks[1..=count].fill_with(|| natural::multiply_word::<64>(fraction, TEN_TO_THE_CHUNK, 0));
        let last = natural::multiply_word::<64>(fraction, POWERS_OF_TEN[odd], 0);
        let end = 24 + after_first;
        text[end - 24..end].copy_from_slice(&chunk_text(last));
        chunks[..=count].iter().enumerate().rev().for_each(|(j, &chunk)| {
            text[CHUNK * j..][..24].copy_from_slice(&chunk_text(chunk));
        });
        digits.copy_from_slice(&text[end - digits.len()..end]);
        (1..u64::MAX - (1 << 29))
            .contains(&fraction[0])
            .then_some(Scaled { has_more: true, fraction: fraction[0] })
    }
}

/// Copies as much as fits, and gives the room that is left.
#[inline(always)]
fn fill<'a>(room: &'a mut [u8], part: &[u8]) -> &'a mut [u8] {
    let (filled, rest) = room.split_at_mut(part.len().min(room.len()));
    filled.copy_from_slice(&part[..filled.len()]);
    rest
}
