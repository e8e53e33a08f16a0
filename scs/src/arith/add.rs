//! Addition and subtraction, in three tiers: near, aligned and exact.

use super::aligned_sum::by_size;
use super::long::Long;
use super::{by_lone_words, exactly, returned};
use crate::digits::mask;
use crate::digits::sum::signed_sum;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

/// Beyond this, a sum that is not near is quicker through memory than through registers.
const MOST_SHORT_DIGITS: usize = 12;

#[allow(clippy::should_implement_trait, reason = "the traits exist too, but cannot be const")]
impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self + other`, for `const` contexts.
    #[inline(always)]
    pub const fn add(self, other: Self) -> Self {
        if const { N <= MOST_SHORT_DIGITS } {
            self.sum(&other, Goal::NearestValue).0
        } else if let Some(sum) = self.near_sum(&other, Goal::NearestValue) {
            sum.0
        } else {
            Long::sum(&self.by_words(), &other.by_words())
        }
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
        if let Some(result) = self.near_sum(other, goal) {
            return result;
        }
        let (a, b) = (self.by_words(), other.by_words());
        match goal {
            Goal::NearestValue => exactly(by_lone_words(&a.wide_sum_to_nearest(&b))),
            Goal::Ordered(mode) => returned(&a.wide_sum_in_mode(&b, mode)),
        }
    }

    /// Takes indices at most one apart, when the sum keeps the larger. Nothing branches on sign,
    /// order or alignment.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn near_sum(&self, other: &Self, goal: Goal) -> Option<(Self, Ordering)> {
        let (large, small) = by_size(self, other);
        let gap = large.head.biased_index().wrapping_sub(small.head.biased_index()) as usize;
        if gap > 1 {
            return None;
        }
        let shifted = (gap as u64).wrapping_neg();
        let negate = self.head.opposite_mask(other.head);
        let guard = ((small.digits[N - 1] & shifted) ^ negate).wrapping_sub(negate);
        let Some(verdict) = goal.judge::<M>(large.head.is_negative(), guard as i64, 0) else {
            return None;
        };
        let operands = [large.digits.split_at(1).1, small.digits.split_at(1 - gap).1];
        let mut digits = [0; N];
        let Some(carry) =
            signed_sum::<N, M>(operands, negate, verdict.carry, digits.split_at_mut(1).1)
        else {
            return None;
        };
        let first = ((small.digits[0] & !shifted) ^ negate).wrapping_sub(negate);
        digits[0] = large.digits[0].wrapping_add(first).wrapping_add_signed(carry);
        // The first digit must be from `least` to below `β`, which one wrapping comparison tests:
        // - Zero is a lost digit, or a special value, whose digits are zero.
        // - Digits 1, 0 may have been rounded up from below, where the grid is finer.
        // - A negative difference wraps to a huge word, and a carry out reaches `β`.
        // It passes `β − 2` values, so where `least` is 1 it also declines `β − 1`. That only costs time.
        let least = 1 + (digits[1] == 0) as u64;
        if digits[0].wrapping_sub(least) >= mask(M) - 1 {
            return None;
        }
        Some((Self::from_parts(large.head, digits), verdict.ordering))
    }
}
