//! The sum of a larger value and a smaller, rounded as it is carried.

use crate::digits::sum::signed_sum;
use crate::digits::{Scratch, mask};
use crate::number::Head;
use crate::round::guard::{Goal, Verdict, round_last};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::unroll;

/// Whether the first operand is the larger, judged by index and two digits. Values near 1 often share
/// the first.
#[inline(always)]
pub(super) const fn leads<const N: usize>(
    head: Head,
    digits: &[u64; N],
    other_head: Head,
    other: &[u64; N],
) -> bool {
    let has_larger_digits = digits[0] + (digits[1] > other[1]) as u64 > other[0];
    head.biased_index() + has_larger_digits as u32 > other_head.biased_index()
}

/// The head of a sum, if one operand is zero and neither is NaN. The digits are then the other's.
#[inline(always)]
pub(super) const fn head_beside_zero(a: Head, b: Head, mode: Round) -> Option<Head> {
    let (small, large) = if a.biased_index() < b.biased_index() { (a, b) } else { (b, a) };
    if small.index() != Head::ZERO_INDEX || large.index() == Head::NAN_INDEX {
        return None;
    }
    // Only a sum of two zeros takes anything from the smaller's sign.
    let other = if large.index() == Head::ZERO_INDEX { small.0 } else { large.0 };
    Some(Head(if matches!(mode, Round::Down) { large.0 | other } else { large.0 & other }))
}

/// Whether the second operand is added or subtracted.
#[derive(Clone, Copy)]
pub(super) enum Sign {
    Plus,
    Minus,
}

impl Sign {
    pub(super) const fn minus_if(subtracts: bool) -> Self {
        if subtracts { Self::Minus } else { Self::Plus }
    }

    #[inline(always)]
    pub(super) const fn of_head(self, head: Head) -> Head {
        Head(head.0 ^ (self as u64 * Head::SIGN))
    }

    #[inline(always)]
    pub(super) const fn applied<const N: usize, const M: u32>(self, x: Scs<N, M>) -> Scs<N, M> {
        Scs::from_parts(self.of_head(x.head), x.digits)
    }
}

/// An operand with its sign applied. Its digits stay where they are.
#[derive(Clone, Copy)]
pub(super) struct Summand<'a, const N: usize> {
    pub(super) head: Head,
    pub(super) digits: &'a [u64; N],
}

impl<'a, const N: usize> Summand<'a, N> {
    /// The one that [`leads`], and the other.
    #[inline(always)]
    pub(super) const fn by_size<const M: u32>(
        a: &'a Scs<N, M>,
        sign: Sign,
        b: &'a Scs<N, M>,
    ) -> (Self, Self) {
        let a = Self { head: a.head, digits: &a.digits };
        let b = Self { head: sign.of_head(b.head), digits: &b.digits };
        if leads(b.head, b.digits, a.head, a.digits) { (b, a) } else { (a, b) }
    }
}

/// The smaller operand, at the larger's places.
struct Aligned<'a> {
    first: u64,
    others: &'a [u64],
    /// The two places after the last.
    below: [u64; 2],
    /// Whether anything may lie after the first of those.
    is_cut: bool,
}

impl<'a> Aligned<'a> {
    /// For a gap of 0 or 1.
    #[inline(always)]
    const fn close<const N: usize>(digits: &'a [u64; N], gap: usize) -> Self {
        let shifted = (gap as u64).wrapping_neg();
        Self {
            // A mask in place of this shift would become a branch.
            first: digits[0] >> (shifted % 64),
            others: digits.split_at(1 - gap).1,
            below: [digits[N - 1] & shifted, 0],
            is_cut: false,
        }
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Declines in doubt, and for special values.
    #[unroll(N)]
    pub(super) const fn guarded_sum(
        large: Summand<'_, N>,
        small: Summand<'_, N>,
        goal: Goal,
    ) -> Option<(Self, Ordering)> {
        let gap = large.head.biased_index().wrapping_sub(small.head.biased_index()) as usize;
        let mut room;
        let aligned = if gap <= 1 {
            Aligned::close(small.digits, gap)
        } else {
            room = Scratch::<N, 3>::new();
            let padded = room.take(2 * N + 1);
            for j in 0..N {
                padded[N + 1 + j] = small.digits[j];
            }
            let others = padded.split_at((N + 2).saturating_sub(gap)).1;
            Aligned { first: 0, others, below: [others[N - 1], others[N]], is_cut: true }
        };
        Self::sum_at_places(large, small.head, aligned, goal)
    }

    /// [`guarded_sum`](Self::guarded_sum), for indices that differ by 1 at most.
    #[inline(always)]
    pub(super) const fn close_sum(
        large: Summand<'_, N>,
        small: Summand<'_, N>,
        goal: Goal,
    ) -> Option<(Self, Ordering)> {
        let gap = (large.head.0 ^ small.head.0) as usize & 1;
        Self::sum_at_places(large, small.head, Aligned::close(small.digits, gap), goal)
    }

    /// Guesses that the sum keeps the larger operand's index. Nothing on that path branches on signs.
    #[unroll(N)]
    const fn sum_at_places(
        large: Summand<'_, N>,
        small_head: Head,
        small: Aligned<'_>,
        goal: Goal,
    ) -> Option<(Self, Ordering)> {
        let Aligned { first, others, below: [below, further], is_cut } = small;
        let negate = large.head.opposite_mask(small_head);
        // One unit covers what lies below the guard digit.
        let error = (is_cut || matches!(goal, Goal::NearestValue)) as u64;
        let guard = signed(below, negate);
        let Some(verdict) = goal.judge::<M>(large.head.is_negative(), guard, error) else {
            return None;
        };
        let (operands, mut digits) = ([large.digits.split_at(1).1, others], [0; N]);
        let Some(carry) =
            signed_sum::<N, M>(operands, negate, verdict.carry, digits.split_at_mut(1).1)
        else {
            return None;
        };
        digits[0] = large.digits[0].wrapping_add_signed(signed(first, negate) + carry);
        // A sum that starts with the digits 1, 0 may have been rounded up from below, where the grid is finer. One
        // wrapping comparison accepts any other first digit from 1 to `β − 2`, and `β − 1` only if the second is 0.
        let least = 1 + (digits[1] == 0) as u64;
        if digits[0].wrapping_sub(least) < mask(M) - 1 {
            return Some((Self::from_parts(large.head, digits), verdict.ordering));
        }
        let mut sum = Self::from_parts(large.head, digits).copied_by_words();
        let tail = LowPlaces { guard, further: signed(further, negate), error, verdict };
        match tail.mend::<N, M>(&mut sum.head, &mut sum.digits, goal) {
            Some(ordering) => Some((sum, ordering)),
            None => None,
        }
    }
}

/// The two signed places below a sum's digits, and how the first was rounded.
struct LowPlaces {
    guard: i64,
    further: i64,
    error: u64,
    verdict: Verdict,
}

impl LowPlaces {
    /// Rounds anew a sum whose first digit is at an end of its range, or beyond.
    #[unroll(N)]
    const fn mend<const N: usize, const M: u32>(
        &self,
        head: &mut Head,
        digits: &mut [u64; N],
        goal: Goal,
    ) -> Option<Ordering> {
        if digits[0] >> M == 1 {
            // A carry out. The last digit, rounded already, is within one unit.
            let guard = digits[N - 1];
            digits[0] &= mask(M);
            for j in (1..N).rev() {
                digits[j] = digits[j - 1];
            }
            (*head, digits[0]) = (head.moved(1), 1);
            return round_last::<N, M>(*head, &mut digits[N - 1], guard, 1, goal);
        }
        // The last digit as it was before rounding. If that borrows, so might the first.
        let Some(last) = digits[N - 1].checked_sub((self.verdict.carry - (self.guard >> M)) as u64)
        else {
            return None;
        };
        if digits[0] == 0 && digits[1] != 0 {
            // A lost digit, which makes room for the guard digit.
            let Some(guard) = (self.guard as u64 & mask(M)).checked_add_signed(self.further >> M)
            else {
                return None;
            };
            for j in 0..N - 2 {
                digits[j] = digits[j + 1];
            }
            (*head, digits[N - 2], digits[N - 1]) = (head.moved(-1), last, guard);
            return round_last::<N, M>(
                *head,
                &mut digits[N - 1],
                self.further as u64 & mask(M),
                self.error,
                goal,
            );
        }
        // At a power of β, the further place could pull the sum onto the finer grid below.
        let is_normal = digits[0].wrapping_sub(1) < mask(M);
        if is_normal && (last > 0 || self.further >= 0) {
            Some(self.verdict.ordering)
        } else {
            None
        }
    }
}

/// Negated if `negate` is all ones.
#[inline(always)]
const fn signed(digit: u64, negate: u64) -> i64 {
    (digit ^ negate).wrapping_sub(negate) as i64
}
