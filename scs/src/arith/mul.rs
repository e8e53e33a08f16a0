//! Multiplication and squaring.

use super::long::LongValue;
use super::{exactly, reread_rounded};
use crate::digits::columns::Factors;
use crate::digits::product::{high_product, product_error};
use crate::digits::{Scratch, all_zero};
use crate::number::Head;
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};
use core::cmp::Ordering;

/// Beyond this a call costs little beside the work, and inlining would bloat the program.
pub(super) const MOST_INLINED_DIGITS: usize = 10;

#[allow(clippy::should_implement_trait, reason = "the trait exists too, but cannot be const")]
impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self * other`, for `const` contexts.
    #[inline(always)]
    pub const fn mul(self, other: Self) -> Self {
        if const { N <= MOST_INLINED_DIGITS } {
            self.product(&other, Goal::NearestValue).0
        } else {
            LongValue::product(&self, &other)
        }
    }

    /// `self * other` in the given mode.
    #[inline]
    pub const fn mul_round(self, other: Self, mode: Round) -> (Self, Ordering) {
        self.product(&other, Goal::Ordered(mode))
    }

    /// `self * self`, with about half the digit products.
    #[inline(always)]
    pub const fn square(self) -> Self {
        if const { N <= MOST_INLINED_DIGITS } {
            self.squared(Goal::NearestValue).0
        } else {
            LongValue::square(&self)
        }
    }

    /// `self * self` in the given mode.
    #[inline]
    pub const fn square_round(self, mode: Round) -> (Self, Ordering) {
        self.squared(Goal::Ordered(mode))
    }

    #[inline(always)]
    const fn product(&self, other: &Self, goal: Goal) -> (Self, Ordering) {
        if let Some(product) = self.trivial_product(other) {
            return exactly(product);
        }
        match self.guarded_product(other).round(product_error(N), goal) {
            Some(result) => result,
            None => reread_rounded(
                &self.copied_by_words().exact_product(&other.copied_by_words(), goal.mode()),
            ),
        }
    }

    /// The product, if a factor is zero or a power of β. Generic code often multiplies by those.
    #[inline(always)]
    pub(super) const fn trivial_product(&self, other: &Self) -> Option<Self> {
        let (a, b) = (&self.digits, &other.digits);
        let (own_start, other_start) = (a[0] | a[1], b[0] | b[1]);
        let least = if own_start < other_start { own_start } else { other_start };
        if least > 1 {
            return None;
        }
        let head = self.head.times(other.head);
        if least == 0 {
            let is_zero = self.is_finite() & other.is_finite();
            return if is_zero { Some(Self::zero(head.is_negative())) } else { None };
        }
        if !Self::index_is_in_range(head.index()) {
            None
        } else if other_start == 1 && all_zero(b, 1) {
            Some(Self::from_parts(head, self.copied_by_words().digits))
        } else if own_start == 1 && all_zero(a, 1) {
            Some(Self::from_parts(head, other.copied_by_words().digits))
        } else {
            None
        }
    }

    #[inline(always)]
    const fn squared(&self, goal: Goal) -> (Self, Ordering) {
        let square = guarded::<N, M>(self.head.times(self.head), Factors::Square(&self.digits));
        match square.round(product_error(N), goal) {
            Some(result) => result,
            None => {
                let copy = self.copied_by_words();
                reread_rounded(&copy.exact_product(&copy, goal.mode()))
            }
        }
    }

    /// Too small by under [`product_error`]. A special factor puts the index out of range.
    #[inline(always)]
    pub(super) const fn guarded_product(&self, other: &Self) -> Guarded<N, M> {
        guarded(self.head.times(other.head), Factors::Pair(&self.digits, &other.digits))
    }
}

/// [`Scs::mul_round`]'s value, inline, for intervals.
#[inline(always)]
pub fn inline_product<const N: usize, const M: u32>(
    a: Scs<N, M>,
    b: Scs<N, M>,
    mode: Round,
) -> Scs<N, M> {
    if const { N <= MOST_INLINED_DIGITS } {
        a.product(&b, Goal::Ordered(mode)).0
    } else {
        a.mul_round(b, mode).0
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
