//! The shortest decimal digits that read back to a value.

use super::decimal::{Decimal, IntervalPoint, Scaled, add, rounds_up};
use super::numeral::eight_decimals;
use super::powers::{CHUNK, POWERS_OF_TEN, TEN_TO_THE_CHUNK};
use super::room::with_bytes;
use crate::digits::bit_length;
use crate::digits::bits::leading_word;
use crate::number::format::floor_log10_of_pow2;
use crate::{Round, Scs};

impl<const N: usize, const M: u32> Scs<N, M> {
    pub(super) fn with_shortest<R>(&self, show: impl FnOnce(Decimal<'_>) -> R) -> Option<R> {
        // The gap below a power of β is finer than the one above.
        let is_radix_power = self.digits == Self::ONE.digits;
        let first_bits = if is_radix_power { M } else { bit_length(self.digits[0]) };
        // Enough digits for the interval to hold more than ten integers.
        let width = floor_log10_of_pow2((N as u32 - 1) * M + first_bits) as usize + 5;
        let places = width as i64 - 1 - self.most_whole_digits();
        with_bytes(3 * width, |room| {
            let (below, room) = room.split_at_mut(width);
            let (digits, highest) = room.split_at_mut(width);
            let value = self.write_floor(IntervalPoint::Value, places, digits)?;
            // What reads back is above `below`, and at most `highest`.
            if !is_radix_power && let Some(offsets) = self.end_offsets(digits, &value) {
                for (end, offset) in [&mut *below, highest].into_iter().zip(offsets) {
                    end.copy_from_slice(digits);
                    add(end, offset);
                }
            } else {
                // Ties go to even, so the interval includes its ends only if the value is even.
                let is_even = self.digits[N - 1] & 1 == 0;
                let lower = self.write_floor(IntervalPoint::LowerEnd, places, below)?;
                let upper = self.write_floor(IntervalPoint::UpperEnd, places, highest)?;
                add(below, -i32::from(!lower.has_more && is_even));
                add(highest, -i32::from(!upper.has_more && !is_even));
            }
            let last = below.iter().zip(&*highest).take_while(|(a, b)| a == b).count();
            let rises = rounds_up(Round::NearestEven, false, digits, last + 1, value.has_more);
            digits[last] = (digits[last] + rises as u8).clamp(below[last] + 1, highest[last]);
            Some(show(Decimal::new(&digits[..=last], places - (width - 1 - last) as i64)))
        })?
    }

    /// The floors of the interval's ends, less the value's, unless an end is too near an integer.
    ///
    /// Half a gap is the scaled value over twice the significand, and at most `10^4`. The first 16 digits
    /// give that to 13 places, so with the fraction's error the ends are within `2^-29`.
    fn end_offsets(&self, digits: &[u8], value: &Scaled) -> Option<[i32; 2]> {
        const MARGIN: f64 = 1.0 / (1 << 24) as f64;
        const SHIFT: i32 = 1 << 14;
        // The scaled value is about `leading·10^rest`, and `10^19` is `ρ·2^64`.
        let eight = |start: usize| {
            eight_decimals(u64::from_le_bytes(*digits[start..].first_chunk().expect("24 digits")))
        };
        let (leading, rest) = (eight(0) * 100_000_000 + eight(8), digits.len() - 16);
        let rho = TEN_TO_THE_CHUNK as f64 / (1u128 << 64) as f64;
        let power =
            (0..rest / CHUNK).fold(POWERS_OF_TEN[rest % CHUNK] as f64, |power, _| power * rho);
        let bits = (N as u32 - 1) * M + bit_length(self.digits[0]);
        let scale =
            f64::from_bits((1023 + 64 * (rest / CHUNK) as u64 + 63 - u64::from(bits)) << 52);
        let half_gap = leading as f64 * power * scale / leading_word::<M>(&self.digits) as f64;
        let fraction = value.fraction as f64 / (1u128 << 64) as f64;
        // The shift makes truncation a floor.
        let floor = |end: f64| {
            let [low, high] = [-MARGIN, MARGIN].map(|margin| (end + margin + SHIFT as f64) as i32);
            (low == high).then_some(low - SHIFT)
        };
        Some([floor(fraction - half_gap)?, floor(fraction + half_gap)?])
    }
}
