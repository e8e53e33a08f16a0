//! Rounding to an integer, powers of two, and neighbours.

use super::Basic;
use crate::Round;
use crate::arith::scale::split_double;
use crate::digits::bits::{any_from, field};
use crate::dynamic::ScsDyn;
use crate::round::Tail;
use core::cmp::Ordering;

impl ScsDyn {
    /// The integer that the mode picks, which the precision always holds. A zero keeps the sign.
    pub fn round_to_integer(&self, mode: Round) -> (Self, Ordering) {
        if !self.is_normal() || self.exponent >= i64::from(self.precision) {
            return (self.clone(), Ordering::Equal);
        }
        let (whole, side) = if self.exponent > 0 {
            self.draft().round(self.exponent as u32, mode)
        } else {
            let is_half_or_more = self.exponent == 0;
            let has_more = !is_half_or_more || any_from::<64>(self.words(), 1);
            let step = mode.step(self.negative, 0, Tail::new(is_half_or_more.into(), 1, has_more));
            (Self::from_word(self.negative, step.increment(), 0), step.ordering(self.negative))
        };
        (whole.relabelled(self.precision), side)
    }

    /// The largest integer not above `self`.
    pub fn floor(&self) -> Self {
        self.round_to_integer(Round::Down).0
    }

    /// The smallest integer not below `self`.
    pub fn ceil(&self) -> Self {
        self.round_to_integer(Round::Up).0
    }

    /// The integer part.
    pub fn trunc(&self) -> Self {
        self.round_to_integer(Round::Zero).0
    }

    /// The nearest integer, with ties away from zero.
    pub fn round(&self) -> Self {
        self.round_to_integer(Round::NearestAway).0
    }

    /// The nearest integer, with ties to even.
    pub fn round_ties_even(&self) -> Self {
        self.round_to_integer(Round::NearestEven).0
    }

    /// `self - self.trunc()`, which is exact. As for `f64`, an integer gives +0 and ±∞ gives NaN.
    pub fn fract(&self) -> Self {
        self - self.trunc()
    }

    /// `self · 2^exponent`, which is exact unless it overflows or underflows.
    #[doc(alias = "ldexp", alias = "scalbn")]
    pub fn mul_pow2(&self, exponent: i32) -> Self {
        self.mul_pow2_round(exponent, Round::NearestEven).0
    }

    /// [`mul_pow2`](Self::mul_pow2) in the given mode.
    pub fn mul_pow2_round(&self, exponent: i32, mode: Round) -> (Self, Ordering) {
        Self::ranged((self.clone().scaled(exponent.into()), Ordering::Equal), mode)
    }

    /// The same, with any exponent.
    #[inline(always)]
    pub(crate) fn scaled(mut self, exponent: i64) -> Self {
        self.exponent += if self.is_normal() { exponent } else { 0 };
        self
    }

    /// As [`Scs::ulp`](crate::Scs::ulp).
    pub fn ulp(&self) -> Self {
        match self.is_normal() {
            true => {
                Self::from_word(false, 1, self.exponent - i64::from(self.precision))
                    .with_precision_round(self.precision, Round::Up)
                    .0
            }
            false => self.abs().next_up(),
        }
    }

    /// As [`Scs::to_f64_exp`](crate::Scs::to_f64_exp).
    #[doc(alias = "frexp")]
    pub fn to_f64_exp(&self) -> (f64, i32) {
        self.to_f64_exp_round(Round::NearestEven)
    }

    /// [`to_f64_exp`](Self::to_f64_exp) in the given mode.
    pub fn to_f64_exp_round(&self, mode: Round) -> (f64, i32) {
        match self.is_normal() {
            true => split_double(
                self.clone().scaled(-self.exponent).to_f64_round(mode),
                self.exponent as i32,
            ),
            false => (self.to_f64(), 0),
        }
    }

    /// The least value above `self`. +∞ and NaN stay as they are.
    pub fn next_up(&self) -> Self {
        if self.is_normal() {
            Self::ranged(self.nudged(Ordering::Greater, Round::Up), Round::Up).0
        } else if self.is_zero() {
            Self::min_positive(self.precision)
        } else if self.is_infinite() && self.negative {
            Self::min_value(self.precision)
        } else {
            self.clone()
        }
    }

    /// The greatest value below `self`. −∞ and NaN stay as they are.
    pub fn next_down(&self) -> Self {
        -(-self).next_up()
    }

    /// Rounds a value that lies on the given side of this normal one, nearer than any midpoint, with any exponent.
    pub(crate) fn nudged(&self, side: Ordering, mode: Round) -> (Self, Ordering) {
        let tiny = Self::from_word(side.is_lt(), 1, self.exponent - i64::from(self.precision) - 4);
        Basic::Add.of(self, &tiny, self.precision, mode)
    }

    pub(crate) fn is_last_bit_set(&self) -> bool {
        field::<64>(self.words(), i64::from(self.precision) - 1, 1) == 1
    }
}
