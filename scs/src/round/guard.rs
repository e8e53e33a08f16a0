//! Rounding from one guard digit that is known to within a bound.

use super::{Direction, Round, Step};
use crate::Scs;
use crate::digits::mask;
use crate::digits::recurrence::Estimate;
use crate::head::Head;
use core::cmp::Ordering;
use scs_macros::unroll;

/// What the caller wants to know.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// The nearest value alone. Only midpoints are then in doubt, so exact results stay quick.
    NearestValue,
    /// The value in this mode, and its `Ordering`.
    Ordered(Round),
}

/// How a guard digit rounds.
#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    /// To add to the last kept digit.
    pub(crate) carry: i64,
    pub(crate) ordering: Ordering,
}

impl Goal {
    #[inline(always)]
    pub(crate) const fn mode(self) -> Round {
        match self {
            Self::NearestValue => Round::NearestEven,
            Self::Ordered(mode) => mode,
        }
    }

    /// Rounds a guard digit, carried or not, that is within `error` units of the exact tail. Declines
    /// if a boundary lies that near, which includes every tie.
    #[inline(always)]
    pub(crate) const fn judge<const M: u32>(
        self,
        negative: bool,
        guard: i64,
        error: u64,
    ) -> Option<Verdict> {
        let half = 1 << (M - 1);
        let is_exact = error == 0 && guard as u64 & mask(M) == 0;
        let past_boundary = match self {
            Self::NearestValue => (guard + half + error as i64) as u64 & mask(M),
            Self::Ordered(_) => (guard + error as i64) as u64 & mask(M - 1) | is_exact as u64,
        };
        if past_boundary <= 2 * error {
            return None;
        }
        let bias = match self.mode().direction(negative) {
            Direction::Nearest => half,
            Direction::Shrink => 0,
            Direction::Grow => 2 * half - 1,
        };
        let carry = (guard + bias) >> M;
        let inexact = if carry > guard >> M { Step::Raised } else { Step::Dropped };
        let step = if is_exact { Step::Exact } else { inexact };
        Some(Verdict { carry, ordering: step.ordering(negative) })
    }
}

/// A carried result with one digit more than the format holds.
#[derive(Clone, Copy)]
pub(crate) struct Guarded<const N: usize, const M: u32> {
    pub(crate) head: Head,
    pub(crate) digits: [u64; N],
    pub(crate) guard: u64,
}

impl<const N: usize, const M: u32> Guarded<N, M> {
    #[inline(always)]
    pub(crate) const fn exactly(value: &Scs<N, M>) -> Self {
        Self { head: value.head, digits: value.by_words().digits, guard: 0 }
    }

    /// Of the `N + 2` digits `top`, `middle`, `low`, keeps `N + 1` from the first that is not zero.
    /// `head` belongs to `middle`.
    #[unroll(N)]
    pub(crate) const fn normalised(head: Head, top: u64, middle: &[u64; N], low: u64) -> Self {
        let has_top = top != 0;
        let mut digits = [0; N];
        let mut before = top;
        for j in 0..N {
            digits[j] = if has_top { before } else { middle[j] };
            before = middle[j];
        }
        Self { head: head.moved(has_top as i64), digits, guard: if has_top { before } else { low } }
    }

    /// Declines in doubt, out of range, or when the last digit would wrap.
    #[inline(always)]
    pub(crate) const fn round(mut self, error: u64, goal: Goal) -> Option<(Scs<N, M>, Ordering)> {
        let Some(verdict) = goal.judge::<M>(self.head.is_negative(), self.guard as i64, error)
        else {
            return None;
        };
        self.digits[N - 1] += verdict.carry as u64;
        if self.digits[N - 1] > mask(M) || !Scs::<N, M>::index_is_in_range(self.head.index()) {
            return None;
        }
        Some((Scs::from_parts(self.head, self.digits), verdict.ordering))
    }
}

impl<const N: usize> Estimate<N> {
    /// Rounds an estimate of a value in `[1, β)`. Declines in doubt, out of range, or on reaching `β`.
    #[inline(always)]
    pub(crate) const fn round<const M: u32>(
        &self,
        head: Head,
        goal: Goal,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let Some(verdict) = goal.judge::<M>(head.is_negative(), self.guard, Self::ERROR) else {
            return None;
        };
        let digits = self.carried::<M>(verdict.carry);
        if digits[0] > mask(M) || !Scs::<N, M>::index_is_in_range(head.index()) {
            return None;
        }
        Some((Scs::from_parts(head, digits), verdict.ordering))
    }

    /// The digits after one carry pass. The first keeps whatever reaches it.
    #[unroll(N)]
    pub(crate) const fn carried<const M: u32>(&self, mut carry: i64) -> [u64; N] {
        let mut digits = [0; N];
        for j in (1..N).rev() {
            let sum = self.digits[j] + carry;
            digits[j] = sum as u64 & mask(M);
            carry = sum >> M;
        }
        digits[0] = (self.digits[0] + carry) as u64;
        digits
    }
}
