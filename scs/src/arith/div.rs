//! Division and the reciprocal.

use super::boundary::Equation;
use super::long::short;
use super::{exactly, reread_rounded};
use crate::digits::recurrence::{Dividend, quotient};
use crate::digits::{compare, pieces};
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

/// From this many digits on, a divisor of two digits, such as an integer or an `f64`, has a kernel of its own.
const FEWEST_LONG_DIGITS: usize = 16;

#[allow(clippy::should_implement_trait, reason = "the trait exists too, but cannot be const")]
impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self / divisor`, for `const` contexts.
    #[called]
    pub const fn div(self, divisor: Self) -> Self {
        self.divided(&divisor, Goal::NearestValue).0
    }

    /// `self / divisor` in the given mode.
    #[called]
    pub const fn div_round(self, divisor: Self, mode: Round) -> (Self, Ordering) {
        self.divided(&divisor, Goal::Ordered(mode))
    }

    /// `1 / self`.
    #[called]
    pub const fn inv(self) -> Self {
        Self::ONE.divided(&self, Goal::NearestValue).0
    }

    /// `1 / self` in the given mode.
    #[inline]
    pub const fn inv_round(self, mode: Round) -> (Self, Ordering) {
        Self::ONE.div_round(self, mode)
    }

    /// [`inv`](Self::inv), under `f64`'s name. It is ±∞ at ±0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-4).recip(), -0.25);
    /// ```
    #[inline]
    pub const fn recip(self) -> Self {
        self.inv()
    }

    /// [`inv_round`](Self::inv_round), under `f64`'s name.
    #[inline]
    pub const fn recip_round(self, mode: Round) -> (Self, Ordering) {
        self.inv_round(mode)
    }

    #[inline(always)]
    const fn divided(&self, divisor: &Self, goal: Goal) -> (Self, Ordering) {
        // The divisor is tested by its index, to avoid the `bsr` stall that `rooted` describes.
        if !self.is_normal() || !Self::index_is_in_range(divisor.head.index()) {
            return exactly(self.special_quotient(divisor));
        }
        let (a, b) = (&self.digits, &divisor.digits);
        let smaller = if a[0] == b[0] && a[1] == b[1] {
            compare(a, b).is_lt()
        } else {
            a[0] < b[0] + (a[1] < b[1]) as u64
        };
        let head = self.head.over(divisor.head).moved(-(smaller as i64));
        let size = if smaller { Dividend::Smaller } else { Dividend::NotSmaller };
        let estimate = if const { pieces::applies(N, M) } {
            pieces::quotient::<N, M>(a, b, size)
        } else if const { N >= FEWEST_LONG_DIGITS }
            && let Some(b) = short(divisor)
        {
            quotient::<N, 2, M>(a, &b, size)
        } else {
            quotient::<N, N, M>(a, b, size)
        };
        if let Some(result) = Self::round_estimate(head, &estimate, goal) {
            return result;
        }
        // Copies, so that the call does not hold the operands' addresses.
        let (dividend, divisor) = (*self, *divisor);
        let equation =
            Equation::Quotient { dividend: dividend.as_exact(), divisor: divisor.as_exact() };
        reread_rounded(&Self::settle(head, estimate, equation, goal.mode()))
    }

    #[inline(always)]
    const fn special_quotient(&self, divisor: &Self) -> Self {
        let negative = self.is_sign_negative() != divisor.is_sign_negative();
        if self.is_nan() || divisor.is_nan() || self.head.index() == divisor.head.index() {
            Self::NAN
        } else if self.is_infinite() || divisor.is_zero() {
            Self::infinity(negative)
        } else {
            Self::zero(negative)
        }
    }
}
