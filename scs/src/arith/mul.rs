//! Multiplication and squaring.

use super::long::LongValue;
use super::value;
use crate::digits::columns::Factors;
use crate::digits::product::{high_product, product_error};
use crate::digits::{Scratch, all_zero};
use crate::number::Head;
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

/// Up to here a product's digits fit the registers.
pub(super) const MOST_SHORT_DIGITS: usize = 10;

#[allow(clippy::should_implement_trait, reason = "the trait exists too, but cannot be const")]
impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self * other`, for `const` contexts.
    #[called]
    pub const fn mul(self, other: Self) -> Self {
        if const { N > MOST_SHORT_DIGITS } {
            return LongValue::product(&self, &other);
        }
        match self.usual_product(&other, Goal::NearestValue) {
            Some(product) => product,
            None => self.any_product(other),
        }
    }

    /// `self * other` in the given mode.
    #[called]
    pub const fn mul_round(self, other: Self, mode: Round) -> (Self, Ordering) {
        match self.product(&other, Goal::Ordered(mode)) {
            Some(result) => result,
            None => self.exact_product(other, mode),
        }
    }

    /// `self * self`, with about half the digit products.
    #[called]
    pub const fn square(self) -> Self {
        if const { N > MOST_SHORT_DIGITS } {
            return LongValue::square(&self);
        }
        match self.squared(Goal::NearestValue) {
            Some((square, _)) => square,
            None => self.any_product(self),
        }
    }

    /// `self * self` in the given mode.
    #[called]
    pub const fn square_round(self, mode: Round) -> (Self, Ordering) {
        match self.squared(Goal::Ordered(mode)) {
            Some(result) => result,
            None => self.exact_product(self, mode),
        }
    }

    /// To nearest, for any values.
    #[called]
    pub(super) const fn any_product(self, other: Self) -> Self {
        self.mul_round(other, Round::NearestEven).0
    }

    /// Declines in doubt, and for a few factors just above a power of β.
    #[inline(always)]
    pub(super) const fn usual_product(&self, other: &Self, goal: Goal) -> Option<Self> {
        let (a, b) = (&self.digits, &other.digits);
        if a[0] | a[1] <= 1 || b[0] | b[1] <= 1 {
            return self.trivial_product(other);
        }
        value(self.product(other, goal))
    }

    /// The product, if a factor is zero or a power of β. Generic code often multiplies by those.
    #[inline(always)]
    const fn trivial_product(&self, other: &Self) -> Option<Self> {
        let (a, b, head) = (&self.digits, &other.digits, self.head.times(other.head));
        if !Self::index_is_in_range(head.index()) {
            let is_zero = (self.is_zero() | other.is_zero()) & self.is_finite() & other.is_finite();
            if is_zero { Some(Self::zero(head.is_negative())) } else { None }
        } else if b[0] == 1 && all_zero(b, 1) {
            Some(Self::reread(head, a))
        } else if a[0] == 1 && all_zero(a, 1) {
            Some(Self::reread(head, b))
        } else {
            None
        }
    }

    #[inline(always)]
    const fn product(&self, other: &Self, goal: Goal) -> Option<(Self, Ordering)> {
        self.guarded_product(other).round(product_error(N), goal)
    }

    #[inline(always)]
    const fn squared(&self, goal: Goal) -> Option<(Self, Ordering)> {
        guarded::<N, M>(self.head.times(self.head), Factors::Square(&self.digits))
            .round(product_error(N), goal)
    }

    /// Too small by under [`product_error`]. A special factor puts the index out of range.
    #[inline(always)]
    pub(super) const fn guarded_product(&self, other: &Self) -> Guarded<N, M> {
        guarded(self.head.times(other.head), Factors::Pair(&self.digits, &other.digits))
    }
}

#[inline(always)]
const fn guarded<const N: usize, const M: u32>(
    head: Head,
    factors: Factors<'_, N>,
) -> Guarded<N, M> {
    let mut long = Scratch::<N, 2>::new();
    high_product::<N, M>(factors, long.take(N + 2));
    Guarded::normalised(head, long.take(N + 2))
}
