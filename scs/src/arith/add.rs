//! Addition and subtraction.

use super::ordered_sum::leads;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

#[allow(clippy::should_implement_trait, reason = "the traits exist too, but cannot be const")]
impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self + other`, for `const` contexts.
    #[inline(always)]
    pub const fn add(self, other: Self) -> Self {
        self.sum(&other, Goal::NearestValue).0
    }

    /// `self - other`, for `const` contexts.
    #[inline(always)]
    pub const fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }

    /// `self + other` in the given mode. An exact zero from opposite signs is −0 only in `Down`.
    #[inline]
    pub const fn add_round(self, other: Self, mode: Round) -> (Self, Ordering) {
        self.sum(&other, Goal::Ordered(mode))
    }

    /// `self - other` in the given mode.
    #[inline]
    pub const fn sub_round(self, other: Self, mode: Round) -> (Self, Ordering) {
        self.add_round(other.neg(), mode)
    }

    #[inline(always)]
    const fn sum(&self, other: &Self, goal: Goal) -> (Self, Ordering) {
        let swaps = leads(other.head, &other.digits, self.head, &self.digits);
        let (large, small) = if swaps { (other, self) } else { (self, other) };
        Self::ordered_sum(large, small, goal)
    }
}
