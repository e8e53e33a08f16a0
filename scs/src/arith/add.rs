//! Addition and subtraction.

use super::ordered_sum::{Sign, Summand, head_beside_zero};
use super::{exactly, value};
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

#[allow(clippy::should_implement_trait, reason = "the traits exist too, but cannot be const")]
impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self + other`, for `const` contexts.
    #[called]
    pub const fn add(self, other: Self) -> Self {
        self.nearest_sum(Sign::Plus, &other)
    }

    /// `self - other`, for `const` contexts.
    #[called]
    pub const fn sub(self, other: Self) -> Self {
        self.nearest_sum(Sign::Minus, &other)
    }

    /// `self + other` in the given mode. An exact zero from opposite signs is −0 only in `Down`.
    #[inline(always)]
    pub const fn add_round(self, other: Self, mode: Round) -> (Self, Ordering) {
        self.rounded_sum(Sign::Plus, other, mode)
    }

    /// `self - other` in the given mode.
    #[inline(always)]
    pub const fn sub_round(self, other: Self, mode: Round) -> (Self, Ordering) {
        self.rounded_sum(Sign::Minus, other, mode)
    }

    #[called]
    const fn rounded_sum(self, sign: Sign, other: Self, mode: Round) -> (Self, Ordering) {
        let (large, small) = Summand::by_size(&self, sign, &other);
        if let Some(head) = head_beside_zero(large.head, small.head, mode) {
            return exactly(Self::reread(head, large.digits));
        }
        match Self::guarded_sum(large, small, Goal::Ordered(mode)) {
            Some(result) => result,
            None => self.exact_sum(sign.applied(other), mode),
        }
    }

    /// Most sums are of operands at most a digit apart. Leaving the rest to another call spares registers.
    #[inline(always)]
    pub(super) const fn usual_sum(&self, sign: Sign, other: &Self, goal: Goal) -> Option<Self> {
        let gap = self.head.biased_index().wrapping_sub(other.head.biased_index());
        if gap.wrapping_add(1) > 2 {
            return None;
        }
        let (large, small) = Summand::by_size(self, sign, other);
        value(Self::close_sum(large, small, goal))
    }

    #[inline(always)]
    const fn nearest_sum(&self, sign: Sign, other: &Self) -> Self {
        match self.usual_sum(sign, other, Goal::NearestValue) {
            Some(sum) => sum,
            None => self.any_sum(sign, *other),
        }
    }

    /// To nearest, at any gap and for any values.
    #[called]
    pub(super) const fn any_sum(self, sign: Sign, other: Self) -> Self {
        let (large, small) = Summand::by_size(&self, sign, &other);
        if let Some(head) = head_beside_zero(large.head, small.head, Round::NearestEven) {
            return Self::reread(head, large.digits);
        }
        match Self::guarded_sum(large, small, Goal::NearestValue) {
            Some((sum, _)) => sum,
            None => self.exact_sum(sign.applied(other), Round::NearestEven).0,
        }
    }
}
