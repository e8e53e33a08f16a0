//! A product and a sum, rounded once.

use super::aligned_sum::aligned_sum;
use super::reread_rounded;
use crate::digits::Scratch;
use crate::digits::product::product_error;
use crate::round::exact::Beyond;
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};
use core::cmp::Ordering;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self * factor + addend`, rounded once. The product alone never overflows or underflows.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let x = 1.0 + Scs209::EPSILON;
    /// assert_eq!(x.mul_add(x, -(x * x)), Scs209::EPSILON.square()); // The product's rounding error.
    /// ```
    #[inline]
    pub const fn mul_add(self, factor: Self, addend: Self) -> Self {
        self.fused(&factor, &addend, Goal::NearestValue).0
    }

    /// `self * factor + addend` in the given mode.
    #[inline]
    pub const fn mul_add_round(self, factor: Self, addend: Self, mode: Round) -> (Self, Ordering) {
        self.fused(&factor, &addend, Goal::Ordered(mode))
    }

    #[inline(always)]
    const fn fused(&self, factor: &Self, addend: &Self, goal: Goal) -> (Self, Ordering) {
        self.plus_addend(factor, &self.guarded_product(factor), product_error(N), addend, goal)
    }

    /// Goes on from the product with `factor`, whose guard digit is within `error` units.
    #[inline(always)]
    pub(super) const fn plus_addend(
        &self,
        factor: &Self,
        product: &Guarded<N, M>,
        error: u64,
        addend: &Self,
        goal: Goal,
    ) -> (Self, Ordering) {
        if Self::index_is_in_range(product.head.index())
            && let Some(result) = aligned_sum(product, &Guarded::exactly(addend), error, goal)
        {
            return result;
        }
        reread_rounded(&self.copied_by_words().exact_fused(
            &factor.copied_by_words(),
            &addend.copied_by_words(),
            goal.mode(),
        ))
    }

    #[cold]
    #[inline(never)]
    const fn exact_fused(&self, factor: &Self, addend: &Self, mode: Round) -> (Self, Ordering) {
        if let Some(product) = self.special_product(factor) {
            return product.exact_sum(addend, mode);
        }
        if !addend.is_finite() {
            return Self::ONE.exact_sum(addend, mode);
        }
        let mut room = Scratch::<N, 2>::new();
        let product = self.full_product(factor, &mut room);
        if addend.is_zero() {
            return Self::round_digits(product, Beyond::Nothing, mode);
        }
        Self::sum_in_window(
            product,
            addend.as_exact(),
            Scratch::<N, 3>::new().take(2 * N + 3),
            mode,
        )
    }
}
