//! Multiplication and division by a `u64`, in one pass over the digits.

use crate::digits::{Scratch, digit_or_zero, mask};
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::const_loops;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// At most 4, and `N` is at least 3.
    const DIGITS_PER_WORD: usize = 64u32.div_ceil(M) as usize;

    /// `self * factor`.
    #[inline]
    pub const fn mul_u64(self, factor: u64) -> Self {
        self.mul_u64_round(factor, Round::NearestEven).0
    }

    /// `self * factor` in the given mode.
    #[inline]
    #[const_loops]
    pub const fn mul_u64_round(self, factor: u64, mode: Round) -> (Self, Ordering) {
        if !self.is_normal() {
            return super::exactly(if factor == 0 && self.is_infinite() {
                Self::NAN
            } else {
                self
            });
        }
        let mut room = Scratch::<N, 3>::new();
        let product = room.take(N + Self::DIGITS_PER_WORD);
        let mut carry = 0;
        for j in (0..product.len()).rev() {
            let digit = digit_or_zero(&self.digits, j.wrapping_sub(Self::DIGITS_PER_WORD));
            let sum = digit as u128 * factor as u128 + carry as u128;
            product[j] = sum as u64 & mask(M);
            carry = (sum >> M) as u64;
        }
        let index = self.head.index() as i64 + Self::DIGITS_PER_WORD as i64;
        Self::round_digits(
            Exact::new(self.is_sign_negative(), index, product),
            Beyond::Nothing,
            mode,
        )
    }

    /// `self / divisor`. Dividing by 0 is dividing by +0.
    #[inline]
    pub const fn div_u64(self, divisor: u64) -> Self {
        self.div_u64_round(divisor, Round::NearestEven).0
    }

    /// `self / divisor` in the given mode.
    #[inline]
    pub const fn div_u64_round(self, divisor: u64, mode: Round) -> (Self, Ordering) {
        if !self.is_normal() {
            return super::exactly(if divisor == 0 && self.is_zero() { Self::NAN } else { self });
        }
        if divisor == 0 {
            return super::exactly(Self::infinity(self.is_sign_negative()));
        }
        // 2^(64 + shift)/divisor in [2^63, 2^64), rounded down.
        let shift = divisor.ilog2();
        let reciprocal = (((1u128 << (64 + shift)) - 1) / divisor as u128) as u64;
        let mut room = Scratch::<N, 2>::new();
        let quotient = room.take(N + 1);
        let (mut read, mut written, mut remainder) = (0, 0, 0u64);
        while written <= N {
            // Below β·divisor, so the shifted value fits a word and the estimate is at most 1 short.
            let dividend = (remainder as u128) << M | digit_or_zero(&self.digits, read) as u128;
            let top = (dividend << (63 - M) >> shift) as u64;
            let mut digit = ((top as u128 * reciprocal as u128) >> (127 - M)) as u64;
            let mut left = dividend - digit as u128 * divisor as u128;
            while left >= divisor as u128 {
                left -= divisor as u128;
                digit += 1;
            }
            remainder = left as u64;
            quotient[written] = digit;
            written += (written > 0 || digit != 0) as usize;
            read += 1;
        }
        let index = self.head.index() as i64 - (read - written) as i64;
        let quotient = Exact::new(self.is_sign_negative(), index, quotient);
        Self::round_digits(quotient, Beyond::when(remainder != 0), mode)
    }
}
