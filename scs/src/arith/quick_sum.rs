//! Sums to nearest, for code that need not be `const`. It can ask LLVM not to branch, and find AVX2.
//!
//! An operator takes its operands by value. If the larger is then chosen by its address, both must first
//! be copied to the stack, and reading them back stalls. So they are chosen by their contents.

use super::long_sum::RoundedSum;
use super::mul::MOST_INLINED_DIGITS;
use super::ordered_sum::{head_beside_zero, leads};
use crate::digits::MOST_UNROLLED_DIGITS;
use crate::round::guard::Goal;
use crate::simd::{Work, run_on_assumed_avx2, with_avx2};
use crate::{Round, Scs};
use core::hint::select_unpredictable;
use scs_macros::unroll;

impl<const N: usize, const M: u32> Scs<N, M> {
    #[inline(always)]
    pub(crate) fn quick_add(self, other: Self) -> Self {
        if const { Work::LongSum.suits(N, M) } {
            match run_on_assumed_avx2(RoundedSum(&self, &other)) {
                Some(sum) => sum,
                None => Self::called_sum(&self.copied_by_words(), &other.copied_by_words()),
            }
        } else if const { N <= MOST_INLINED_DIGITS } {
            self.sum_chosen_by_words(other, Goal::NearestValue)
        } else if const { N <= MOST_UNROLLED_DIGITS || cfg!(target_feature = "avx2") } {
            Self::sum_chosen_by_address(&self, &other)
        } else {
            with_avx2(
                #[inline(always)]
                || Self::sum_chosen_by_address(&self, &other),
                |_| self.add(other),
            )
        }
    }

    #[inline(always)]
    pub(super) fn quick_sub(self, other: Self) -> Self {
        self.quick_add(other.neg())
    }

    /// A running total is nearly always the larger, so a branch on the order costs less than a choice.
    #[inline(always)]
    pub(crate) fn plus_term(self, term: &Self) -> Self {
        if const { Work::LongSum.suits(N, M) && N > MOST_INLINED_DIGITS || N > MOST_UNROLLED_DIGITS }
            || leads(term.head, &term.digits, self.head, &self.digits)
        {
            return self.quick_add(*term);
        }
        Self::ordered_sum(&self, term, Goal::NearestValue).0
    }

    #[unroll(N)]
    fn sum_chosen_by_words(self, other: Self, goal: Goal) -> Self {
        if let Some(head) = head_beside_zero(self.head, other.head, goal.mode()) {
            let mut digits = [0; N];
            for j in 0..N {
                digits[j] = self.digits[j] | other.digits[j];
            }
            return Self::from_parts(head, digits);
        }
        let swaps = leads(other.head, &other.digits, self.head, &self.digits);
        Self::nonzero_sum(&choose(swaps, other, self), &choose(swaps, self, other), goal).0
    }

    /// For values too long for the general registers.
    #[inline(always)]
    fn sum_chosen_by_address(a: &Self, b: &Self) -> Self {
        let swaps = leads(b.head, &b.digits, a.head, &a.digits);
        let (large, small) = (select_unpredictable(swaps, b, a), select_unpredictable(swaps, a, b));
        Self::ordered_sum(large, small, Goal::NearestValue).0
    }

    #[cold]
    #[inline(never)]
    fn called_sum(a: &Self, b: &Self) -> Self {
        Self::sum_chosen_by_address(a, b)
    }
}

/// [`Scs::add_round`]'s value, inline, for intervals.
#[inline(always)]
pub fn inline_sum<const N: usize, const M: u32>(
    a: Scs<N, M>,
    b: Scs<N, M>,
    mode: Round,
) -> Scs<N, M> {
    if const { N <= MOST_INLINED_DIGITS } {
        a.sum_chosen_by_words(b, Goal::Ordered(mode))
    } else {
        a.add_round(b, mode).0
    }
}

/// One or the other, word by word, with no branch.
#[unroll(N)]
pub fn choose<const N: usize, const M: u32>(
    condition: bool,
    if_set: Scs<N, M>,
    if_clear: Scs<N, M>,
) -> Scs<N, M> {
    let mut chosen = Scs::ZERO;
    chosen.head = select_unpredictable(condition, if_set.head, if_clear.head);
    for j in 0..N {
        chosen.digits[j] = select_unpredictable(condition, if_set.digits[j], if_clear.digits[j]);
    }
    chosen
}
