//! Kernels on strings of digits, most significant first. They know no signs and never round.
//!
//! Throughout, `β = 2^M` is the radix.

pub(crate) mod bits;
pub(crate) mod columns;
pub(crate) mod division;
mod joined;
pub(crate) mod karatsuba;
pub(crate) mod natural;
pub(crate) mod pieces;
pub(crate) mod product;
pub(crate) mod recurrence;
pub(crate) mod seed;
pub(crate) mod sum;
pub(crate) mod tiles;
pub(crate) mod truncated;

use core::cmp::Ordering;
use scs_macros::const_loops;

/// Beyond this, `#[unroll]` leaves the kernels' loops as loops.
pub(crate) const MOST_UNROLLED_DIGITS: usize = 22;

/// The low `bits` bits set, for `bits` below 64.
#[inline(always)]
pub(crate) const fn mask(bits: u32) -> u64 {
    (1 << bits) - 1
}

#[inline(always)]
pub(crate) const fn bit_length(word: u64) -> u32 {
    u64::BITS - word.leading_zeros()
}

/// It cannot overflow, and checking that it does not would double a debug build's time.
#[inline(always)]
pub(crate) const fn wide_product(a: u64, b: u64) -> u128 {
    (a as u128).wrapping_mul(b as u128)
}

/// The bits that a sum of `count` products of two digits needs.
pub(crate) const fn column_bits(count: usize, digit_bits: u32) -> u32 {
    2 * digit_bits + bit_length(count.saturating_sub(1) as u64)
}

/// The digit at `position`, or zero beyond either end. A position that wrapped below zero is fine.
#[inline(always)]
pub(crate) const fn digit_or_zero(digits: &[u64], position: usize) -> u64 {
    if position < digits.len() { digits[position] } else { 0 }
}

#[inline]
#[const_loops]
pub(crate) const fn all_zero(digits: &[u64], from: usize) -> bool {
    let mut any = 0;
    for j in from..digits.len() {
        any |= digits[j];
    }
    any == 0
}

/// Compares two strings whose first digits have the same weight.
#[inline]
#[const_loops]
pub(crate) const fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let longer = if a.len() > b.len() { a.len() } else { b.len() };
    for j in 0..longer {
        let (x, y) = (digit_or_zero(a, j), digit_or_zero(b, j));
        if x != y {
            return if x < y { Ordering::Less } else { Ordering::Greater };
        }
    }
    Ordering::Equal
}

/// Adds `carry` to the last digit. Returns what leaves the first.
#[inline]
#[const_loops]
pub(crate) const fn carry_into<const M: u32>(digits: &mut [u64], mut carry: i64) -> i64 {
    for j in (0..digits.len()).rev() {
        let sum = digits[j] as i64 + carry;
        (digits[j], carry) = (sum as u64 & mask(M), sum >> M);
    }
    carry
}

/// Zeroed room for up to `K·N` digits. Stable Rust has no `[u64; 2 * N + 3]`; `N` is at least 3.
pub(crate) struct Scratch<const N: usize, const K: usize>([[u64; N]; K]);

impl<const N: usize, const K: usize> Scratch<N, K> {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self([[0; N]; K])
    }

    #[inline(always)]
    pub(crate) const fn all(&self) -> &[u64] {
        self.0.as_flattened()
    }

    #[inline(always)]
    pub(crate) const fn take(&mut self, length: usize) -> &mut [u64] {
        self.0.as_flattened_mut().split_at_mut(length).0
    }
}

#[cfg(test)]
pub(crate) mod tests;
