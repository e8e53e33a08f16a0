//! Quotients and square roots of three digits, as three 59-bit pieces whose remainders each fit one word.
//!
//! That is one step fewer than [`super::recurrence`] takes, and no double-word arithmetic. Remainders are
//! small, so only the low word of each of their terms matters.

use super::recurrence::{Dividend, RootShape, SignedDigits};
use super::{mask, seed};
use scs_macros::unroll;

/// Whether the pieces' 177 bits leave enough below the last digit.
pub(crate) const fn applies(digit_count: usize, digit_bits: u32) -> bool {
    digit_count == 3 && matches!(digit_bits, 33..=53)
}

/// The digits of `a/b`, as [`super::recurrence::quotient`] gives them.
///
/// `first` is off by under 1.4 of its units. Its remainder is known within 1.1, and the divisor is at
/// least 1/2. With the reciprocal's error and a floor, `second` is off by under 3.7. The next remainder
/// is known within 2.4, so `third` is off by under 7.
#[inline(always)]
pub(crate) const fn quotient<const N: usize, const M: u32>(
    a: &[u64; N],
    b: &[u64; N],
    dividend: Dividend,
) -> SignedDigits<N> {
    // The dividend is scaled into [1/4, 1/2), and the divisor into [1/2, 1).
    let a = ScaledDigits::<M> { digits: a, shift: a[0].leading_zeros() - 1 };
    let b = ScaledDigits::<M> { digits: b, shift: b[0].leading_zeros() };
    let reciprocal = seed::reciprocal(b.word(64));

    let first = (seed::high_word(a.word(64), reciprocal as u64) >> 3) as i64;
    let second = over(a.word(118).wrapping_sub(b.times(first, 59)) << 2, reciprocal);
    let taken = b.times(first, 118).wrapping_add(b.times(second, 59));
    let third = over(a.word(177).wrapping_sub(taken) << 2, reciprocal);
    let places = if matches!(dividend, Dividend::Smaller) { M } else { 0 };
    on_the_grid::<N, M>([first, second, third], places + b.shift - a.shift)
}

/// The digits of `√a`, on the grid that `shape` gives.
///
/// `first` is off by under 1.3 of its units. `second` is then off by under 5: one each for the
/// truncated remainder, the reciprocal and the floor, and 1.7 for its own square. So `third` is
/// below `5·2^59`, and off by 2.5 for the reciprocal and 3 for truncations.
#[inline(always)]
pub(crate) const fn root<const N: usize, const M: u32>(
    a: &[u64; N],
    shape: RootShape,
) -> SignedDigits<N> {
    // The radicand is scaled into [1/4, 1).
    let zeros = a[0].leading_zeros();
    let shift = if M.is_multiple_of(2) { zeros & !1 } else { zeros - shape.odd_exponent };
    let a = ScaledDigits::<M> { digits: a, shift };
    let seed = seed::root(a.word(64));

    let first = seed.root >> 4;
    let square = first.wrapping_mul(first);
    let second = over(a.word(118).wrapping_sub(square) << 1, seed.reciprocal);
    let second_squared = seed::signed_high_word(second << 2, second << 3) as u64;
    let taken = (square << 59).wrapping_add(first.wrapping_mul((2 * second) as u64));
    let left = a.word(177).wrapping_sub(taken).wrapping_sub(second_squared);
    on_the_grid::<N, M>([first as i64, second, over(left << 1, seed.reciprocal)], shape.first_bits)
}

/// Digits read as a fraction. Its first 64 bits are `digits[0] << shift`, with `shift` from 10 to 63, and the later
/// digits fill in the bits below.
struct ScaledDigits<'a, const M: u32> {
    digits: &'a [u64],
    shift: u32,
}

impl<const M: u32> ScaledDigits<'_, M> {
    /// The fraction times `2^bits`, truncated and wrapped.
    #[inline(always)]
    const fn word(&self, bits: i32) -> u64 {
        self.unshifted(bits - 64, 54).wrapping_shl(self.shift)
            | self.unshifted(bits, 64).wrapping_shr(self.shift.wrapping_neg())
    }

    /// The digits times `2^bits`, truncated, and right in the low `width` bits.
    #[unroll(3)]
    const fn unshifted(&self, bits: i32, width: i32) -> u64 {
        let mut word = 0;
        for j in 0..3 {
            word |= match bits - j as i32 * M as i32 {
                up if up >= width || up <= -(M as i32) => 0,
                up if up >= 0 => self.digits[j] << up,
                up => self.digits[j] >> -up,
            };
        }
        word
    }

    /// The fraction times `factor·2^bits`, wrapped, and within 1.25. The factor is below `2^61` in magnitude.
    #[inline(always)]
    const fn times(&self, factor: i64, bits: i32) -> u64 {
        let below = seed::signed_high_word(2 * factor, (self.word(bits + 64) >> 1) as i64);
        self.word(bits).wrapping_mul(factor as u64).wrapping_add_signed(below)
    }
}

/// `remainder/(4d)`, for a signed remainder and `reciprocal = 2^62/d`.
#[inline(always)]
const fn over(remainder: u64, reciprocal: i64) -> i64 {
    seed::signed_high_word(remainder as i64, reciprocal)
}

/// The digits of `(first/2^59 + second/2^118 + third/2^177)·2^first_bits`, for `first_bits` from 1 to `M + 1`. The
/// pieces are off by under 8 units of `third`.
///
/// The digits are carried, and never too small. So an exact result ends in zeros, and rounds with no carry.
#[inline(always)]
const fn on_the_grid<const N: usize, const M: u32>(
    [first, second, third]: [i64; 3],
    first_bits: u32,
) -> SignedDigits<N> {
    // The fraction after the first digit: 64 bits in `upper`, and 58 in `lower`.
    let seconds = (second << 2) as i128 * (1i64 << (first_bits + 8)) as i128;
    let lower = (seconds as u64 >> 6) as i64 + ((third + 8) >> (55 - first_bits));
    let firsts =
        ((first >> (59 - first_bits)) as i128) << 64 | ((first as u64) << (first_bits + 5)) as i128;
    let high = firsts + ((seconds >> 64) as i64 + (lower >> 58)) as i128;
    let (upper, mut digits) = (high as u64, [0; N]);
    digits[0] = (high >> 64) as i64;
    let lower = (lower as u64) << 6;
    digits[1] = (upper >> (64 - M)) as i64;
    digits[2] = ((upper << (2 * M - 64) | lower >> (128 - 2 * M)) & mask(M)) as i64;
    let guard = (lower << (2 * M - 64) >> (64 - M)) as i64;
    let (pieces, truncations) =
        (16 << (4 * M + 1).saturating_sub(177), 1 << (3 * M).saturating_sub(122));
    SignedDigits { digits, guard, error: 1 + pieces + truncations }
}
