//! A long sum across vector lanes, with its rounding.

use super::in_lanes::rounded_at_guard;
use super::ordered_sum::{Sign, head_beside_zero, leads};
use crate::across::row::Row;
use crate::across::sum::sum;
use crate::digits::mask;
use crate::simd::{DirectTask, LaneMask, Lanes, Task};
use crate::{Round, Scs};
use core::hint::select_unpredictable;
use scs_macros::inline_closures;

/// The places after a guard digit are worth up to one of its units, and the kernel errs by under one.
///
/// A result that reads as a power of β may truly lie just below it, where the grid is finer. That takes
/// a gap of three places, so no digit was lost. The shortfall is then under two units of the place after
/// the guard digit, and the finer grid too rounds it away.
const ERROR: u64 = 2;

/// To nearest. It may decline.
pub(super) struct RoundedSum<'a, const N: usize, const M: u32>(
    pub(super) &'a Scs<N, M>,
    pub(super) Sign,
    pub(super) &'a Scs<N, M>,
);

impl<const N: usize, const M: u32> Task for RoundedSum<'_, N, M> {
    type Output = Option<Scs<N, M>>;

    fn run_portable(self) -> Self::Output {
        None
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Self::Output {
        rounded_sum::<L, N, M>(self.0, self.1, self.2)
    }
}

/// The same with its fallback, so that the call into the back end writes the result straight into place.
pub(super) struct WholeSum<const N: usize, const M: u32, const SUBTRACTS: bool>;

impl<const N: usize, const M: u32, const SUBTRACTS: bool> DirectTask for WholeSum<N, M, SUBTRACTS> {
    type Operand = Scs<N, M>;
    type Result = ();
    type Output = Scs<N, M>;

    #[inline(always)]
    fn run_portable(self, a: &Scs<N, M>, b: &Scs<N, M>, (): &mut ()) -> Scs<N, M> {
        a.any_sum(Sign::minus_if(SUBTRACTS), *b)
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self, a: &Scs<N, M>, b: &Scs<N, M>, (): &mut ()) -> Scs<N, M> {
        match rounded_sum::<L, N, M>(a, Sign::minus_if(SUBTRACTS), b) {
            Some(sum) => sum,
            None => self.run_portable(a, b, &mut ()),
        }
    }
}

#[inline(always)]
#[inline_closures]
fn rounded_sum<L: Lanes, const N: usize, const M: u32>(
    a: &Scs<N, M>,
    sign: Sign,
    b: &Scs<N, M>,
) -> Option<Scs<N, M>> {
    let b_head = sign.of_head(b.head);
    let (a_digits, b_digits) = (Row::<L, N>::copied(&a.digits), Row::<L, N>::copied(&b.digits));
    if let Some(head) = head_beside_zero(a.head, b_head, Round::NearestEven) {
        let digits = Row::<L, N>::from_fn(N, |v| a_digits.get(v) | b_digits.get(v));
        return Some(Scs::from_parts(head, digits.to_digits()));
    }
    let swaps = leads(b_head, &b.digits, a.head, &a.digits);
    let head = select_unpredictable(swaps, b_head, a.head);
    let swaps = L::splat(swaps as u64).equals(L::splat(1));
    let large = Row::from_fn(N, |v| L::select(swaps, b_digits.get(v), a_digits.get(v)));
    let small = Row::from_fn(N, |v| L::select(swaps, a_digits.get(v), b_digits.get(v)));
    let gap = a.head.biased_index().abs_diff(b_head.biased_index());
    let places = sum::<L, N, M>(&large, &small, gap as usize, a.head.opposite_mask(b_head));

    let first = places.places()[0];
    let (head, digits) = if first.wrapping_sub(1) < mask(M) {
        (head, places)
    } else if first == 0 && places.places()[1] != 0 {
        (head.moved(-1), Row::from_fn(N + 1, |v| places.advanced(v, 1)))
    } else if first >> M == 1 {
        let mut digits = Row::from_fn(N + 1, |v| places.delayed(v, 1));
        let (carry, rest) = (L::Mask::from_bits(0b01), L::Mask::from_bits(0b10));
        digits.set(0, digits.get(0) + L::splat(1).keep(carry) - L::splat(1 << M).keep(rest));
        (head.moved(1), digits)
    } else {
        return None;
    };
    if !digits.all_fit::<M>(N + 1) {
        return None;
    }
    rounded_at_guard(digits, head, ERROR)
}
