//! Settles a doubtful quotient or root by one exact multiplication.

use crate::digits::pieces;
use crate::digits::recurrence::SignedDigits;
use crate::digits::{Scratch, carry_into, mask, natural};
use crate::number::Head;
use crate::round::exact::{Beyond, Exact};
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::const_loops;

/// The equation that the exact result `x` solves.
#[derive(Clone, Copy)]
pub(super) enum Equation<'a, const M: u32> {
    /// `x·divisor = dividend`.
    Quotient { dividend: Exact<'a, M>, divisor: Exact<'a, M> },
    /// `x² = radicand`.
    Root { radicand: Exact<'a, M> },
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Rounds a quotient or a root, unless it is in doubt or out of range.
    #[inline(always)]
    pub(super) const fn round_estimate(
        head: Head,
        estimate: &SignedDigits<N>,
        goal: Goal,
    ) -> Option<(Self, Ordering)> {
        if const { pieces::applies(N, M) } {
            estimate.round_carried(head, goal)
        } else {
            estimate.round(head, goal)
        }
    }

    /// Finds the multiple of half an ulp nearest to `estimate`, and on which side of it `x` lies.
    /// No other such multiple is in between, since the estimate's error is below a quarter ulp.
    #[cold]
    #[inline(never)]
    #[const_loops]
    pub(super) const fn settle(
        head: Head,
        estimate: SignedDigits<N>,
        equation: Equation<'_, M>,
        mode: Round,
    ) -> (Self, Ordering) {
        let guard = (estimate.guard + (1 << (M - 2))) & -(1 << (M - 1));
        let carried = estimate.carried::<M>(guard >> M);
        let mut room = Scratch::<N, 2>::new();
        let digits = room.take(N + 2);
        digits[0] = carried[0] >> M;
        for j in 0..N {
            digits[j + 1] = carried[j] & mask(M);
        }
        digits[N + 1] = guard as u64 & mask(M);

        let index = head.index() as i64 + 1;
        let boundary = Exact::<M>::new(false, index, digits);
        let (target, factor) = match equation {
            Equation::Quotient { dividend, divisor } => (dividend, divisor),
            Equation::Root { radicand } => (radicand, boundary),
        };
        let mut room = Scratch::<N, 4>::new();
        let product = room.take(boundary.digits.len() + factor.digits.len());
        natural::multiply::<M>(product, boundary.digits, factor.digits);
        let side =
            target.compare_magnitude(Exact::new(false, boundary.index + factor.index + 1, product));

        carry_into::<M>(digits, -(side.is_lt() as i64));
        let result = Exact::new(head.is_negative(), index, digits);
        Self::round_digits(result, Beyond::when(side.is_ne()), mode)
    }
}
