//! Rounding to an integer. The point always falls between two digits.

use crate::digits::{all_zero, carry_into};
use crate::round::Tail;
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The integer that the mode picks, which the format always holds. A zero keeps the sign.
    #[called]
    pub const fn round_to_integer(self, mode: Round) -> (Self, Ordering) {
        let (negative, index) = (self.is_sign_negative(), self.head.index());
        if !self.is_normal() || index >= N as i32 - 1 {
            return (self, Ordering::Equal);
        }
        if index < 0 {
            let leading = if index == -1 { self.digits[0] } else { 1 };
            let step = mode.step(negative, 0, Tail::new(leading, M, !all_zero(&self.digits, 1)));
            let magnitude = if step.increment() == 1 { Self::ONE } else { Self::ZERO };
            return (magnitude.with_sign(negative), step.ordering(negative));
        }
        let whole = index as usize + 1;
        let tail = Tail::new(self.digits[whole], M, !all_zero(&self.digits, whole + 1));
        let step = mode.step(negative, self.digits[whole - 1], tail);
        let mut digits = [0; N];
        let kept = digits.split_at_mut(whole).0;
        kept.copy_from_slice(self.digits.split_at(whole).0);
        let carry = carry_into::<M>(kept, step.increment() as i64);
        digits[0] |= carry as u64;
        (Self::from_parts(self.head.moved(carry), digits), step.ordering(negative))
    }

    /// The largest integer not above `self`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-2.5).floor(), -3.0);
    /// ```
    #[called]
    pub const fn floor(self) -> Self {
        self.round_to_integer(Round::Down).0
    }

    /// The smallest integer not below `self`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-2.5).ceil(), -2.0);
    /// ```
    #[called]
    pub const fn ceil(self) -> Self {
        self.round_to_integer(Round::Up).0
    }

    /// The integer part.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-2.75).trunc(), -2.0);
    /// ```
    #[called]
    pub const fn trunc(self) -> Self {
        self.round_to_integer(Round::Zero).0
    }

    /// The nearest integer, with ties away from zero.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(2.5).round(), 3.0);
    /// ```
    #[called]
    pub const fn round(self) -> Self {
        self.round_to_integer(Round::NearestAway).0
    }

    /// The nearest integer, with ties to even.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(2.5).round_ties_even(), 2.0);
    /// ```
    #[called]
    pub const fn round_ties_even(self) -> Self {
        self.round_to_integer(Round::NearestEven).0
    }

    /// `self - self.trunc()`, which is exact. As for `f64`, an integer gives +0 and ±∞ gives NaN.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-2.75).fract(), -0.75);
    /// ```
    #[called]
    pub const fn fract(self) -> Self {
        if !self.is_finite() {
            return Self::NAN;
        }
        if self.is_integer() {
            return Self::ZERO;
        }
        if self.head.index() < 0 {
            return self;
        }
        let fraction = self.digits.split_at(self.head.index() as usize + 1).1;
        Self::round_digits(
            Exact::new(self.is_sign_negative(), -1, fraction),
            Beyond::Nothing,
            Round::Zero,
        )
        .0
    }
}
