//! A product and a sum, rounded once.

use super::aligned_sum::aligned_sum;
use crate::digits::Scratch;
use crate::digits::product::product_error;
use crate::round::exact::Beyond;
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self * factor + addend`, rounded once. The product alone never overflows or underflows.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let x = 1.0 + Scs209::EPSILON;
    /// assert_eq!(x.mul_add(x, -(x * x)), Scs209::EPSILON.square()); // The product's rounding error.
    /// ```
    #[called]
    pub const fn mul_add(self, factor: Self, addend: Self) -> Self {
        self.plus_addend(
            &factor,
            &self.guarded_product(&factor),
            product_error(N),
            &addend,
            Goal::NearestValue,
        )
    }

    /// `self * factor + addend` in the given mode.
    #[called]
    pub const fn mul_add_round(self, factor: Self, addend: Self, mode: Round) -> (Self, Ordering) {
        match self.guarded_product(&factor).plus(product_error(N), &addend, Goal::Ordered(mode)) {
            Some(result) => result,
            None => self.exact_fused(factor, addend, mode),
        }
    }

    /// `self·factor + addend`, given `product = self·factor` with a guard digit within `error` units.
    #[inline(always)]
    pub(super) const fn plus_addend(
        &self,
        factor: &Self,
        product: &Guarded<N, M>,
        error: u64,
        addend: &Self,
        goal: Goal,
    ) -> Self {
        match product.plus(error, addend, goal) {
            Some((result, _)) => result,
            None => self.exact_fused(*factor, *addend, goal.mode()).0,
        }
    }

    #[cold]
    #[called]
    const fn exact_fused(self, factor: Self, addend: Self, mode: Round) -> (Self, Ordering) {
        if let Some(product) = self.special_product(&factor) {
            return product.exact_sum(addend, mode);
        }
        if !addend.is_finite() {
            return Self::ONE.exact_sum(addend, mode);
        }
        let mut room = Scratch::<N, 2>::new();
        let product = self.full_product(&factor, &mut room);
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

impl<const N: usize, const M: u32> Guarded<N, M> {
    /// Declines in doubt, and for a product that is special or out of range.
    #[inline(always)]
    const fn plus(
        &self,
        error: u64,
        addend: &Scs<N, M>,
        goal: Goal,
    ) -> Option<(Scs<N, M>, Ordering)> {
        if !Scs::<N, M>::index_is_in_range(self.head.index()) {
            return None;
        }
        aligned_sum(self, &Guarded::exactly(addend), error, goal)
    }
}
