//! Rounding of a value whose every digit is known, with overflow and underflow.

use super::{Direction, Round, Step, Tail};
use crate::Scs;
use crate::digits::{all_zero, bit_length, bits, carry_into, compare, digit_or_zero};
use crate::number::Head;
use core::cmp::Ordering;
use scs_macros::const_loops;

/// `± Σ digits[j]·2^(W·(index − j))`, of any length. Unless empty, it starts with a digit above 0.
#[derive(Clone, Copy)]
pub(crate) struct Exact<'a, const W: u32> {
    pub(crate) negative: bool,
    pub(crate) index: i64,
    pub(crate) digits: &'a [u64],
}

impl<'a, const W: u32> Exact<'a, W> {
    /// Drops leading zeros.
    #[inline]
    pub(crate) const fn new(negative: bool, mut index: i64, mut digits: &'a [u64]) -> Self {
        while let [0, rest @ ..] = digits {
            digits = rest;
            index -= 1;
        }
        Self { negative, index, digits }
    }

    /// For two values that are not zero.
    #[inline]
    pub(crate) const fn compare_magnitude(self, other: Self) -> Ordering {
        if self.index == other.index {
            compare(self.digits, other.digits)
        } else if self.index < other.index {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }
}

/// Whether anything lies below the last digit given. It is less than one unit of that digit, and
/// where there is some, the digits reach below the rounding place.
#[derive(Clone, Copy)]
pub(crate) enum Beyond {
    Nothing,
    Something,
}

impl Beyond {
    #[inline(always)]
    pub(crate) const fn when(something: bool) -> Self {
        if something { Self::Something } else { Self::Nothing }
    }

    #[inline(always)]
    pub(crate) const fn is_something(self) -> bool {
        matches!(self, Self::Something)
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// For a finite value that is not zero.
    #[inline(always)]
    pub(crate) const fn as_exact(&self) -> Exact<'_, M> {
        Exact {
            negative: self.head.is_negative(),
            index: self.head.index() as i64,
            digits: &self.digits,
        }
    }

    /// Rounds digits that already lie on the format's grid.
    #[const_loops]
    pub(crate) const fn round_digits(
        value: Exact<'_, M>,
        beyond: Beyond,
        mode: Round,
    ) -> (Self, Ordering) {
        if value.digits.is_empty() {
            return (Self::zero(value.negative), Ordering::Equal);
        }
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = digit_or_zero(value.digits, j);
        }
        let sticky = beyond.is_something() || !all_zero(value.digits, N + 1);
        let tail = Tail::new(digit_or_zero(value.digits, N), M, sticky);
        Self::round_tail(value.negative, value.index, digits, tail, mode)
    }

    /// Rounds `value·2^scale`, given in digits of any width.
    #[inline]
    #[const_loops]
    pub(crate) const fn round_bits<const W: u32>(
        value: Exact<'_, W>,
        scale: i64,
        beyond: Beyond,
        mode: Round,
    ) -> (Self, Ordering) {
        let [first, ..] = *value.digits else {
            return (Self::zero(value.negative), Ordering::Equal);
        };
        let units = value.index * W as i64 + scale;
        let index = (units + bit_length(first) as i64 - 1).div_euclid(M as i64);
        let mut start = units + W as i64 - (index + 1) * M as i64;
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = bits::field::<W>(value.digits, start, M);
            start += M as i64;
        }
        let sticky = beyond.is_something() || bits::any_from::<W>(value.digits, start + 1);
        let tail = Tail::new(bits::field::<W>(value.digits, start, 1), 1, sticky);
        Self::round_tail(value.negative, index, digits, tail, mode)
    }

    /// Rounds normalised digits and their tail.
    #[inline]
    pub(crate) const fn round_tail(
        negative: bool,
        mut index: i64,
        mut digits: [u64; N],
        tail: Tail,
        mode: Round,
    ) -> (Self, Ordering) {
        if index < Self::MIN_INDEX as i64 {
            // The whole value is the tail of a zero, and the next value up is MIN_POSITIVE.
            let leading = if index + 1 == Self::MIN_INDEX as i64 { digits[0] } else { 1 };
            let sticky = !matches!(tail, Tail::Zero) || !all_zero(&digits, 1);
            return Self::underflow(negative, Tail::new(leading, M, sticky), mode);
        }
        let step = mode.step(negative, digits[N - 1], tail);
        let carry = carry_into::<M>(&mut digits, step.increment() as i64);
        digits[0] |= carry as u64;
        index += carry;
        if index > Self::MAX_INDEX as i64 {
            return Self::overflow(negative, mode);
        }
        (Self::from_parts(Head::new(negative, index as i32), digits), step.ordering(negative))
    }

    /// Rounds a magnitude of `2^MAX_EXP` or more.
    #[cold]
    pub(crate) const fn overflow(negative: bool, mode: Round) -> (Self, Ordering) {
        match mode.direction(negative) {
            Direction::Shrink => (Self::largest(negative), Step::Dropped.ordering(negative)),
            _ => (Self::infinity(negative), Step::Raised.ordering(negative)),
        }
    }

    /// Rounds a magnitude that is `fraction` of `MIN_POSITIVE`.
    #[cold]
    pub(crate) const fn underflow(negative: bool, fraction: Tail, mode: Round) -> (Self, Ordering) {
        let step = mode.step(negative, 0, fraction);
        let smallest = Self::radix_power(negative, Self::MIN_INDEX);
        (
            if step.increment() == 1 { smallest } else { Self::zero(negative) },
            step.ordering(negative),
        )
    }
}
