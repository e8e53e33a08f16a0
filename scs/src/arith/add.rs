//! Addition and subtraction.

use super::ordered_sum::leads;
use crate::digits::MOST_UNROLLED_DIGITS;
use crate::round::guard::Goal;
use crate::simd::with_avx2;
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::hint::select_unpredictable;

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
        let swaps = leads(other.head, other.digits[0], self.head, self.digits[0]);
        let (large, small) = if swaps { (other, self) } else { (self, other) };
        Self::ordered_sum(large, small, goal)
    }

    /// [`add`](Self::add). Not being `const`, it can ask LLVM not to branch on the order, and find AVX2.
    #[inline(always)]
    pub(crate) fn quick_add(self, other: Self) -> Self {
        let swaps = leads(other.head, other.digits[0], self.head, self.digits[0]);
        let (large, small) = (
            select_unpredictable(swaps, &other, &self),
            select_unpredictable(swaps, &self, &other),
        );
        if const { N <= MOST_UNROLLED_DIGITS || cfg!(target_feature = "avx2") } {
            return Self::ordered_sum(large, small, Goal::NearestValue).0;
        }
        with_avx2(
            #[inline(always)]
            || Self::ordered_sum(large, small, Goal::NearestValue).0,
            |_| self.add(other),
        )
    }

    #[inline(always)]
    pub(super) fn quick_sub(self, other: Self) -> Self {
        self.quick_add(other.neg())
    }
}
