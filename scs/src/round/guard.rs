//! Rounding from one guard digit that is known to within a bound.

use super::{Direction, Round, Step};
use crate::Scs;
use crate::digits::recurrence::SignedDigits;
use crate::digits::{MOST_UNROLLED_DIGITS, mask};
use crate::number::Head;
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

    /// The goal for a value's negative.
    #[inline(always)]
    pub(crate) const fn mirrored(self) -> Self {
        match self {
            Self::Ordered(Round::Up) => Self::Ordered(Round::Down),
            Self::Ordered(Round::Down) => Self::Ordered(Round::Up),
            symmetric => symmetric,
        }
    }

    /// The result, if the two ends of an interval round alike in all that is wanted.
    pub(crate) const fn agreed<const N: usize, const M: u32>(
        self,
        lower: (Scs<N, M>, Ordering),
        upper: (Scs<N, M>, Ordering),
    ) -> Option<(Scs<N, M>, Ordering)> {
        let orderings_agree = matches!(self, Self::NearestValue) || lower.1 as i8 == upper.1 as i8;
        if orderings_agree && lower.0.total_cmp(&upper.0).is_eq() { Some(lower) } else { None }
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
        let bias = match self.mode().direction(negative) {
            Direction::Nearest => half,
            Direction::Shrink => 0,
            Direction::Grow => 2 * half - 1,
        };
        let raised = guard + bias + error as i64;
        let past_boundary = match self {
            Self::NearestValue => raised as u64 & mask(M),
            Self::Ordered(_) => (guard + error as i64) as u64 & mask(M - 1) | is_exact as u64,
        };
        if past_boundary <= 2 * error {
            return None;
        }
        let carry = raised >> M;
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
        Self { head: value.head, digits: value.copied_by_words().digits, guard: 0 }
    }

    /// Of `N + 2` digits, keeps `N + 1` from the first that is not zero. `head` belongs to the second.
    #[unroll(N)]
    pub(crate) const fn normalised(head: Head, long: &[u64]) -> Self {
        let has_top = long[0] != 0;
        let mut digits = [0; N];
        if const { N > MOST_UNROLLED_DIGITS } {
            digits.copy_from_slice(long.split_at(!has_top as usize).1.split_at(N).0);
        } else {
            for j in 0..N {
                digits[j] = either(has_top, long[j], long[j + 1]);
            }
        }
        Self {
            head: head.moved(has_top as i64),
            digits,
            guard: either(has_top, long[N], long[N + 1]),
        }
    }

    /// Declines in doubt, out of range, or when the last digit would wrap.
    #[inline(always)]
    pub(crate) const fn round(mut self, error: u64, goal: Goal) -> Option<(Scs<N, M>, Ordering)> {
        match round_last::<N, M>(self.head, &mut self.digits[N - 1], self.guard, error, goal) {
            Some(ordering) => Some((Scs::from_parts(self.head, self.digits), ordering)),
            None => None,
        }
    }
}

/// Both words are read first, so that this is a conditional move.
#[inline(always)]
const fn either(condition: bool, if_set: u64, if_clear: u64) -> u64 {
    if condition { if_set } else { if_clear }
}

/// [`Guarded::round`], on the last digit where it lies.
#[inline(always)]
pub(crate) const fn round_last<const N: usize, const M: u32>(
    head: Head,
    last: &mut u64,
    guard: u64,
    error: u64,
    goal: Goal,
) -> Option<Ordering> {
    let Some(verdict) = goal.judge::<M>(head.is_negative(), guard as i64, error) else {
        return None;
    };
    *last += verdict.carry as u64;
    if *last > mask(M) || !Scs::<N, M>::index_is_in_range(head.index()) {
        return None;
    }
    Some(verdict.ordering)
}

impl<const N: usize> SignedDigits<N> {
    /// Rounds a quotient or a root in `[1, β)`. Declines in doubt, or out of range.
    ///
    /// No result reaches `β`. No quotient exceeds the last value below `β`. One root does exceed that value, but it
    /// lies so near a midpoint that this declines it.
    #[inline(always)]
    pub(crate) const fn round<const M: u32>(
        &self,
        head: Head,
        goal: Goal,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let Some(verdict) = goal.judge::<M>(head.is_negative(), self.guard, self.error) else {
            return None;
        };
        let digits = self.carried::<M>(verdict.carry);
        if !Scs::<N, M>::index_is_in_range(head.index()) {
            return None;
        }
        Some((Scs::from_parts(head, digits), verdict.ordering))
    }

    /// [`round`](Self::round), for digits that are carried already. It declines if the last would wrap.
    #[unroll(N)]
    pub(crate) const fn round_carried<const M: u32>(
        &self,
        head: Head,
        goal: Goal,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = self.digits[j] as u64;
        }
        Guarded { head, digits, guard: self.guard as u64 }.round(self.error, goal)
    }
}
