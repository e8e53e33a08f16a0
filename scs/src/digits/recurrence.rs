//! Quotients and square roots, one signed digit at a time, with the remainder left uncarried.
//!
//! Each digit is the top of the remainder times a one-word reciprocal, rounded to nearest. It may
//! be off by a fraction of a unit, which the next digit makes up, so nothing is ever added back.
//! The remainder exists only as columns of products, each summed when its turn comes, and columns
//! below the guard digit are never formed.

use super::bits::leading_word;
use super::{bit_length, digit_or_zero, mask, seed};
use scs_macros::unroll;

/// `Σ digits[k]·β^-k + guard·β^-N`, with digits of either sign.
#[derive(Clone, Copy)]
pub(crate) struct SignedDigits<const N: usize> {
    pub(crate) digits: [i64; N],
    pub(crate) guard: i64,
    /// The exact value is within this many units of `guard`, which is under `β/4`.
    pub(crate) error: u64,
}

impl<const N: usize> SignedDigits<N> {
    /// The digits after one carry pass. The first keeps whatever reaches it.
    #[unroll(N)]
    pub(crate) const fn carried<const M: u32>(&self, mut carry: i64) -> [u64; N] {
        let mut digits = [0; N];
        for j in (1..N).rev() {
            let sum = self.digits[j] + carry;
            digits[j] = sum as u64 & mask(M);
            carry = sum >> M;
        }
        digits[0] = (self.digits[0] + carry) as u64;
        digits
    }

    /// Zeros, with the error that both recurrences end with.
    ///
    /// The first column left out has under `N` products below `β²`, and the divisor is at least
    /// 1/2, which gives `2N − 2`. The last digit's own error, the later columns and a root's final
    /// shift each add under one.
    const BLANK: Self = Self { digits: [0; N], guard: 0, error: 2 * N as u64 + 1 };
}

/// The divisor's two leading digits, and `2^scale` over its value in units of `β`.
#[derive(Clone, Copy)]
struct Divisor<const M: u32> {
    first: i64,
    second: i64,
    reciprocal: i64,
    scale: u32,
}

impl<const M: u32> Divisor<M> {
    /// The reciprocal is good to `2^-60`. Up to 56 bits that moves a digit by under 1/4, so digits after the first stay
    /// below `β` (`3β/4`, and `β/4` more for a root's third). Wider digits need a correction step, after which they
    /// stay near `β/2`, and `N` products fit an `i128`.
    const NEEDS_REFINING: bool = M > 56;

    /// A remainder is below `4β²`, so it fits a signed word once `β²` is scaled to this many bits.
    const SQUARE_BITS: u32 = i64::BITS - 1 - 2;

    /// `remainder / (first + second/β)`, nearly, for a remainder below `4β²`.
    #[inline(always)]
    const fn digit(self, remainder: i128) -> i64 {
        let digit = self.rough_digit(remainder);
        if !Self::NEEDS_REFINING {
            return digit;
        }
        let taken = product(digit, self.first) + (product(digit, self.second) >> M);
        digit + self.correction(remainder - taken)
    }

    /// `digit` for a remainder of a few `β`.
    #[inline(always)]
    const fn correction(self, remainder: i128) -> i64 {
        (self.rough_digit(remainder << 32) + (1 << 31)) >> 32
    }

    #[inline(always)]
    const fn rough_digit(self, remainder: i128) -> i64 {
        let bits = Self::SQUARE_BITS;
        let top =
            if 2 * M >= bits { remainder >> (2 * M - bits) } else { remainder << (bits - 2 * M) };
        nearest(product(top as i64, self.reciprocal), self.scale + bits - M)
    }

    /// Takes `digit` times the divisor from `remainder`, and moves down to the next column, whose
    /// high part `remainder` already includes.
    #[inline(always)]
    const fn retire(self, remainder: i128, next_column: i128, digit: i64) -> i128 {
        // A few β at most, so one wrapping word holds it.
        let left = (remainder as i64).wrapping_sub(digit.wrapping_mul(self.first));
        ((left as i128) << M | (next_column as u64 & mask(M)) as i128) - product(digit, self.second)
    }
}

#[inline(always)]
const fn product(a: i64, b: i64) -> i128 {
    a as i128 * b as i128
}

#[inline(always)]
const fn nearest(value: i128, shift: u32) -> i64 {
    ((value + (1 << (shift - 1))) >> shift) as i64
}

/// How a dividend's digits compare with the divisor's.
#[derive(Clone, Copy)]
pub(crate) enum Dividend {
    Smaller,
    NotSmaller,
}

/// `a/b`, times `β` for a smaller dividend, so that the exact value lies in `[1, β)`.
///
/// The divisor may have fewer digits.
#[unroll(N)]
pub(crate) const fn quotient<const N: usize, const K: usize, const M: u32>(
    a: &[u64; N],
    b: &[u64; K],
    dividend: Dividend,
) -> SignedDigits<N> {
    // Both operands are scaled until the divisor fills its first digit.
    let shift = M - bit_length(b[0]);
    let mut scaled = [0; K];
    for j in 0..K {
        scaled[j] = (b[j] << shift & mask(M) | digit_or_zero(b, j + 1) >> (M - shift)) as i64;
    }
    let reciprocal = seed::reciprocal(leading_word::<M>(b));
    let divisor =
        Divisor::<M> { first: scaled[0], second: scaled[1], reciprocal, scale: seed::SCALE };

    let overhang = dividend_column(a, dividend, shift, 0) as u64 as i128;
    let mut remainder = (overhang << M) + dividend_column(a, dividend, shift, 1);
    let mut estimate = SignedDigits::<N>::BLANK;
    for k in 0..N {
        let column = dividend_column(a, dividend, shift, k + 2)
            - quotient_column(&estimate.digits, &scaled, k + 1);
        remainder += column >> M;
        estimate.digits[k] = divisor.digit(remainder);
        remainder = divisor.retire(remainder, column, estimate.digits[k]);
    }
    estimate.guard = divisor.digit(remainder);
    estimate
}

/// The scaled dividend's uncarried column of weight `β^-k`.
#[inline(always)]
const fn dividend_column(a: &[u64], dividend: Dividend, shift: u32, k: usize) -> i128 {
    let (early, late) = (digit_or_zero(a, k), digit_or_zero(a, k.wrapping_sub(1)));
    let digit = if matches!(dividend, Dividend::Smaller) { early } else { late };
    (digit as u128 * (1u64 << shift) as u128) as i128
}

/// `Σ q[k − j]·b[j]` over `j ≥ 2`; [`Divisor::retire`] subtracts the terms of `b[0]` and `b[1]`.
#[unroll(N)]
const fn quotient_column<const N: usize, const K: usize>(
    q: &[i64; N],
    b: &[i64; K],
    k: usize,
) -> i128 {
    let mut sum = 0;
    // The newest digit of q comes last, since the rest need not wait for it.
    let count = if k < K { k + 1 } else { K } - 2;
    let (q, b) = (q.split_at(k - 1 - count).1.split_at(count).0, b.split_at(2).1.split_at(count).0);
    for i in 0..count {
        sum += product(q[i], b[count - 1 - i]);
    }
    sum
}

/// What the caller knows of a root from the radicand's exponent.
#[derive(Clone, Copy)]
pub(crate) struct RootShape {
    /// 1 if the radicand's binary exponent is odd, else 0.
    pub(crate) odd_exponent: u32,
    /// The length of the root's first digit.
    pub(crate) first_bits: u32,
}

impl RootShape {
    /// For a radicand whose top bit is worth `2^top_place·β^i`, with `i` even and `top_place < 2M`.
    #[inline(always)]
    pub(crate) const fn new(top_place: u32) -> Self {
        Self { odd_exponent: !top_place & 1, first_bits: top_place / 2 + 1 }
    }
}

/// The digits of `√a`, on the grid that `shape` gives.
#[unroll(N)]
pub(crate) const fn root<const N: usize, const M: u32>(
    a: &[u64; N],
    shape: RootShape,
) -> SignedDigits<N> {
    // The radicand is scaled into [1/4, 1), and its root, in [1/2, 1), is shifted back at the end.
    let twice_scale = 2u64 << (M - bit_length(a[0])) >> shape.odd_exponent;
    let seed::RootSeed { root, reciprocal } =
        seed::root(leading_word::<M>(a) >> shape.odd_exponent);
    // The divisor is twice the root.
    let mut divisor = Divisor::<M> { first: 0, second: 0, reciprocal, scale: seed::SCALE + 1 };

    let top = ((radicand_column::<M>(a, twice_scale, 0) as u64 as i128) << M)
        + radicand_column::<M>(a, twice_scale, 1);
    let third = radicand_column::<M>(a, twice_scale, 2);
    let mut first = nearest(root as i128, 63 - M);
    if Divisor::<M>::NEEDS_REFINING {
        first += divisor.correction(top + (third >> M) - product(first, first));
    }
    divisor.first = 2 * first;
    let left = (top as i64).wrapping_sub(first.wrapping_mul(first));
    let mut remainder = ((left as i128) << M) + third;

    let mut root = SignedDigits::<N>::BLANK;
    root.digits[0] = first;
    for k in 1..N {
        let column = radicand_column::<M>(a, twice_scale, k + 2) - root_column(&root.digits, k + 1);
        remainder += column >> M;
        let digit = divisor.digit(remainder);
        root.digits[k] = digit;
        // In the root's square, `s[1]²` appears once, and `s[1]·s[k]` twice for each later `k`.
        divisor.second = root.digits[1] * if k == 1 { 1 } else { 2 };
        remainder = divisor.retire(remainder, column, digit);
        divisor.second = 2 * root.digits[1];
    }
    root.guard = divisor.digit(remainder);

    let mut shifted = SignedDigits::<N>::BLANK;
    let mut spill = 0;
    for k in 0..N {
        shifted.digits[k] = spill + (root.digits[k] >> (M - shape.first_bits));
        spill = root.digits[k] << shape.first_bits & mask(M) as i64;
    }
    shifted.guard = spill + (root.guard >> (M - shape.first_bits));
    shifted
}

/// Uncarried column `k` of `a·twice_scale/2`.
#[inline(always)]
const fn radicand_column<const M: u32>(a: &[u64], twice_scale: u64, k: usize) -> i128 {
    if M.is_multiple_of(2) {
        return (digit_or_zero(a, k) as u128 * (twice_scale / 2) as u128) as i128;
    }
    // Only for odd M can a full first digit have an odd exponent, and so be scaled by one half.
    let spill = (digit_or_zero(a, k.wrapping_sub(1)) & twice_scale & 1) << (M - 1);
    (digit_or_zero(a, k) as u128 * twice_scale as u128 / 2 + spill as u128) as i128
}

/// `Σ s[i]·s[k − i]` with both positions at least 2.
#[unroll(N)]
const fn root_column<const N: usize>(s: &[i64; N], k: usize) -> i128 {
    let mut sum = if k >= 4 && k.is_multiple_of(2) { product(s[k / 2], s[k / 2]) } else { 0 };
    for i in (2..k.div_ceil(2)).rev() {
        sum += product(2 * s[i], s[k - i]);
    }
    sum
}
