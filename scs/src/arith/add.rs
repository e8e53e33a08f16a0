//! Addition and subtraction, in three tiers: near, aligned and exact.

use super::long::Long;
use super::{by_lone_words, exactly, returned};
use crate::digits::sum::signed_sum;
use crate::digits::{Scratch, all_zero, digit_or_zero, mask};
use crate::head::Head;
use crate::round::exact::{Beyond, Exact};
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::{const_loops, unroll};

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
        // Digits 1, 0 may have been rounded up from below, where the grid is finer. Special values
        // leave here too, since their digits are zero.
        if digits[0].wrapping_sub(1 + (digits[1] == 0) as u64) >= mask(M) - 1 {
            return None;
        }
        Some((Self::from_parts(large.head, digits), verdict.ordering))
    }

    #[cold]
    #[inline(never)]
    pub(super) const fn wide_sum_to_nearest(&self, other: &Self) -> Self {
        self.wide_sum(other, Goal::NearestValue).0
    }

    #[cold]
    #[inline(never)]
    const fn wide_sum_in_mode(&self, other: &Self, mode: Round) -> (Self, Ordering) {
        self.wide_sum(other, Goal::Ordered(mode))
    }

    #[inline(always)]
    const fn wide_sum(&self, other: &Self, goal: Goal) -> (Self, Ordering) {
        match aligned_sum(&Guarded::exactly(self), &Guarded::exactly(other), 0, goal) {
            Some(result) => result,
            None => returned(&self.exact_sum(other, goal.mode())),
        }
    }

    #[inline(never)]
    pub(super) const fn exact_sum(&self, other: &Self, mode: Round) -> (Self, Ordering) {
        if self.is_normal() && other.is_normal() {
            let mut window = Scratch::<N, 2>::new();
            return Self::sum_in_window(
                self.as_exact(),
                other.as_exact(),
                window.take(N + 3),
                mode,
            );
        }
        let opposite = self.is_sign_negative() != other.is_sign_negative();
        let clash = opposite && self.is_infinite() && other.is_infinite();
        exactly(if self.is_nan() || other.is_nan() || clash {
            Self::NAN
        } else if opposite && self.is_zero() && other.is_zero() {
            Self::cancelled(mode)
        } else if self.is_infinite() || other.is_zero() {
            *self
        } else {
            *other
        })
    }

    const fn cancelled(mode: Round) -> Self {
        Self::zero(matches!(mode, Round::Down))
    }

    /// Rounds `a + b`, neither being zero. `window` is three digits longer than the longer one.
    ///
    /// That is a carry and two guard digits. What falls below comes from a gap of at least 3, so at
    /// most one leading digit cancels, and one guard digit remains.
    #[inline]
    #[const_loops]
    pub(super) const fn sum_in_window(
        a: Exact<'_, M>,
        b: Exact<'_, M>,
        window: &mut [u64],
        mode: Round,
    ) -> (Self, Ordering) {
        let subtract = a.negative != b.negative;
        let (large, small) = match a.compare_magnitude(b) {
            Ordering::Equal if subtract => return exactly(Self::cancelled(mode)),
            Ordering::Less => (b, a),
            _ => (a, b),
        };
        let offset = (large.index - small.index) as usize + 1;
        let sticky = !all_zero(small.digits, window.len().saturating_sub(offset));
        let sign = if subtract { -1 } else { 1 };
        let mut carry = -((subtract && sticky) as i64);
        for j in (0..window.len()).rev() {
            let sum = digit_or_zero(large.digits, j.wrapping_sub(1)) as i64
                + sign * digit_or_zero(small.digits, j.wrapping_sub(offset)) as i64
                + carry;
            window[j] = sum as u64 & mask(M);
            carry = sum >> M;
        }
        let sum = Exact::new(large.negative, large.index + 1, window);
        Self::round_digits(sum, Beyond::when(sticky), mode)
    }
}

/// The larger operand and the smaller, as [`leads`] judges.
#[inline(always)]
pub(super) const fn by_size<'a, const N: usize, const M: u32>(
    a: &'a Scs<N, M>,
    b: &'a Scs<N, M>,
) -> (&'a Scs<N, M>, &'a Scs<N, M>) {
    if leads(b.head, b.digits[0], a.head, a.digits[0]) { (b, a) } else { (a, b) }
}

/// Whether the first operand is the larger, judged by index and first digit alone.
#[inline(always)]
const fn leads(head: Head, first: u64, other_head: Head, other_first: u64) -> bool {
    let key = (head.biased_index() as u128) << 64 | first as u128;
    key > (other_head.biased_index() as u128) << 64 | other_first as u128
}

/// Adds at any gap, with a carry out or one lost digit. The operands' guard digits are within
/// `error` units in all, and never too large.
#[unroll(N + 1)]
pub(super) const fn aligned_sum<const N: usize, const M: u32>(
    a: &Guarded<N, M>,
    b: &Guarded<N, M>,
    error: u64,
    goal: Goal,
) -> Option<(Scs<N, M>, Ordering)> {
    let (large, small) =
        if leads(b.head, b.digits[0], a.head, a.digits[0]) { (b, a) } else { (a, b) };
    let gap = (large.head.biased_index() - small.head.biased_index()) as usize;
    let is_exact = error == 0 && gap <= 1;

    // Zeros in front let the smaller operand be read at any offset without a branch.
    let mut padded = Scratch::<N, 3>::new();
    let padded = padded.take(2 * N + 2);
    for j in 0..N {
        padded[N + 1 + j] = small.digits[j];
    }
    padded[2 * N + 1] = small.guard;
    let start = (N + 1).saturating_sub(gap);

    let negate = a.head.opposite_mask(b.head);
    let complement = negate >> (64 - M);
    let mut sum = large.guard + (padded[start + N] ^ complement) + (negate & 1);
    let mut long = Scratch::<N, 2>::new();
    let long = long.take(N + 2);
    long[N + 1] = sum & mask(M);
    for j in (0..N).rev() {
        sum = large.digits[j] + (padded[start + j] ^ complement) + (sum >> M);
        long[j + 1] = sum & mask(M);
    }
    let top = (sum >> M).wrapping_add(negate);
    long[0] = top;
    if top > 1 {
        return None;
    }
    let mut result = Guarded::<N, M>::normalised(large.head, long);
    if result.digits[0] == 0 {
        if !is_exact || long[2] == 0 {
            return None;
        }
        for j in 0..N {
            result.digits[j] = long[j + 2];
        }
        result.guard = 0;
        result.head = result.head.moved(-1);
    }
    if !is_exact && negate != 0 && result.digits[0] == 1 && result.digits[1] == 0 {
        // The exact difference may lie below this power of β, on a finer grid.
        return None;
    }
    // One unit covers what the alignment dropped, or else what the carry out did.
    result.round(if is_exact && top == 0 { 0 } else { error + 1 }, goal)
}
