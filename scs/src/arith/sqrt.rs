//! The square root.

use super::boundary::Equation;
use super::{exactly, reread_rounded};
use crate::digits::recurrence::{RootShape, root};
use crate::digits::{bit_length, pieces};
use crate::number::Head;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The square root. It is NaN below zero, and −0 at −0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(2).sqrt(), Scs209::SQRT_2);
    /// assert!(Scs209::from(-1).sqrt().is_nan());
    /// ```
    #[called]
    pub const fn sqrt(self) -> Self {
        self.rooted(Goal::NearestValue).0
    }

    /// The square root in the given mode.
    #[called]
    pub const fn sqrt_round(self, mode: Round) -> (Self, Ordering) {
        self.rooted(Goal::Ordered(mode))
    }

    #[inline(always)]
    const fn rooted(&self, goal: Goal) -> (Self, Ordering) {
        // This tests the index instead of the first digit. If LLVM knew that digit not to be zero, it would emit a bare
        // x86 `bsr`, which waits for the old value of its destination register.
        if !Self::index_is_in_range(self.head.index()) || self.is_sign_negative() {
            let is_invalid = self.is_sign_negative() && !self.is_zero();
            return exactly(if is_invalid {
                Self::NAN
            } else {
                Self::reread(self.head, &self.digits)
            });
        }
        // The root's top bit is at half the place of the radicand's, and its index is half too.
        let index = self.head.index();
        let shape = RootShape::new((index & 1) as u32 * M + bit_length(self.digits[0]) - 1);
        let head = Head::new(false, index >> 1);
        let estimate = if const { pieces::applies(N, M) } {
            pieces::root::<N, M>(&self.digits, shape)
        } else {
            root::<N, M>(&self.digits, shape)
        };
        if let Some(result) = Self::round_estimate(head, &estimate, goal) {
            return result;
        }
        let radicand = *self;
        reread_rounded(&Self::settle(
            head,
            estimate,
            Equation::Root { radicand: radicand.as_exact() },
            goal.mode(),
        ))
    }
}
