//! Multiplication and division by a `u64`, in one pass over the digits.

use crate::digits::Scratch;
use crate::digits::division::WordDivisor;
use crate::digits::natural::multiply_word;
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// At most 4, and `N` is at least 3.
    const DIGITS_PER_WORD: usize = 64u32.div_ceil(M) as usize;

    /// `self * factor`.
    #[called]
    pub const fn mul_u64(self, factor: u64) -> Self {
        self.mul_u64_round(factor, Round::NearestEven).0
    }

    /// `self * factor` in the given mode.
    #[called]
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
        product.split_at_mut(Self::DIGITS_PER_WORD).1.copy_from_slice(&self.digits);
        multiply_word::<M>(product, factor, 0);
        let index = self.head.index() as i64 + Self::DIGITS_PER_WORD as i64;
        Self::round_digits(
            Exact::new(self.is_sign_negative(), index, product),
            Beyond::Nothing,
            mode,
        )
    }

    /// `self / divisor`. Dividing by 0 is dividing by +0.
    #[called]
    pub const fn div_u64(self, divisor: u64) -> Self {
        self.div_u64_round(divisor, Round::NearestEven).0
    }

    /// `self / divisor` in the given mode.
    #[called]
    pub const fn div_u64_round(self, divisor: u64, mode: Round) -> (Self, Ordering) {
        if !self.is_normal() {
            return super::exactly(if divisor == 0 && self.is_zero() { Self::NAN } else { self });
        }
        if divisor == 0 {
            return super::exactly(Self::infinity(self.is_sign_negative()));
        }
        // The quotient may start with a word's worth of zeros, and needs a guard digit.
        let mut room = Scratch::<N, 3>::new();
        let quotient = room.take(N + Self::DIGITS_PER_WORD + 1);
        quotient.split_at_mut(N).0.copy_from_slice(&self.digits);
        let remainder = WordDivisor::new(divisor).divide::<M>(quotient, 0);
        let quotient = Exact::new(self.is_sign_negative(), self.head.index() as i64, quotient);
        Self::round_digits(quotient, Beyond::when(remainder != 0), mode)
    }
}
