//! The square root of three digits, as three 59-bit pieces whose remainders each fit one word.
//!
//! That is one step fewer than [`super::recurrence`] takes, and no double-word arithmetic.

use super::bits::leading_word;
use super::recurrence::{RootShape, SignedDigits};
use super::{bit_length, mask, seed};

/// Whether the pieces' 177 bits leave enough below the last digit.
pub(crate) const fn applies(digit_count: usize, digit_bits: u32) -> bool {
    digit_count == 3 && matches!(digit_bits, 33..=53)
}

/// In units of the guard digit, for a root that is off by under 8 units of `2^-177`.
///
/// `first` is off by under 1.3 of its units. `second` is then off by under 5: one each for the
/// truncated remainder, the reciprocal and the floor, and 1.7 for its own square. So `third` is
/// below `5·2^59`, and off by 2.5 for the reciprocal and 3 for truncations.
const fn error(digit_bits: u32) -> u64 {
    1 + (8u64 << (4 * digit_bits).saturating_sub(177))
}

/// The digits of `√a`, on the grid that `shape` gives.
#[inline(always)]
pub(crate) const fn short_root<const N: usize, const M: u32>(
    a: &[u64; N],
    shape: RootShape,
) -> SignedDigits<N> {
    // The radicand m is scaled into [1/4, 1). Remainders are small, so only m's low words matter.
    let length = bit_length(a[0]) + shape.odd_exponent;
    let m_118 = (a[1] << (64 - M) << (54 - length)).wrapping_add(place(a[2], 118 - 2 * M, length));
    let m_177 = place(a[2], 177 - 2 * M, length);
    let seed = seed::root(leading_word::<M>(a) >> shape.odd_exponent);

    let first = seed.root >> 4;
    let square = first.wrapping_mul(first);
    let second = half_quotient(m_118.wrapping_sub(square), seed.reciprocal);
    let second_squared = (second << 2) as i128 * (second << 3) as i128;
    let taken = (square << 59).wrapping_add(first.wrapping_mul((2 * second) as u64));
    let left = m_177.wrapping_sub(taken).wrapping_sub((second_squared >> 64) as u64);
    let third = half_quotient(left, seed.reciprocal);

    // The root's first 127 bits, and 64 more.
    let high = ((first as u128) << 68)
        .wrapping_add_signed(((second as i128) << 9) + (third >> 50) as i128);
    let words = [(high >> 64) as u64, high as u64, (third << 14) as u64];
    // With the first digit gone, the fraction's top bits are the second digit, and so on.
    let (up, down) = (shape.first_bits + 1, 63 - shape.first_bits);
    let (upper, middle) = (words[0] << up | words[1] >> down, words[1] << up | words[2] >> down);
    let mut digits = [0; N];
    digits[0] = (words[0] >> down) as i64;
    digits[1] = (upper >> (64 - M)) as i64;
    digits[2] = ((upper << (2 * M - 64) | middle >> (128 - 2 * M)) & mask(M)) as i64;
    let lower = (middle as u128) << 64 | (words[2] << up) as u128;
    let guard = (lower << (2 * M - 64) >> (128 - M)) as i64;
    SignedDigits { digits, guard, error: error(M) }
}

/// `digit·2^(up − down)`, truncated and wrapped.
#[inline(always)]
const fn place(digit: u64, up: u32, down: u32) -> u64 {
    if up >= 64 {
        digit.unbounded_shl(up - 54) << (54 - down)
    } else {
        (((digit as u128) << up) >> (down % 64)) as u64
    }
}

/// `remainder / (2√m)`, for a remainder below `2^62` in magnitude.
#[inline(always)]
const fn half_quotient(remainder: u64, reciprocal: i64) -> i64 {
    (((remainder << 1) as i64 as i128 * reciprocal as i128) >> 64) as i64
}
