//! A dot product from its terms' leading halves, each formed across vector lanes.
//!
//! That halves the digit products. It decides unless the sum cancels by more than a digit, or lies
//! on a rounding boundary.

use super::term::FINITE_INDICES;
use crate::Scs;
use crate::across::product::{product, product_error};
use crate::digits::{Scratch, carry_into};
use crate::number::Head;
use crate::round::guard::{Goal, Guarded};
use crate::simd::{Choice, Lanes, MOST_LANES, Task, Work};
use core::cmp::Ordering;

/// Places above the largest term. With at least 32 bits each, they hold any number of terms.
const SPARE: usize = 2;

/// The rounded dot product, unless it is in doubt.
#[inline]
pub(super) fn dot<const N: usize, const M: u32>(
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
    goal: Goal,
) -> Option<(Scs<N, M>, Ordering)> {
    if const { !Work::LongDot.suits(N, M) } {
        return None;
    }
    let top = a.iter().zip(b).map(|(a, b)| a.head.times(b.head).index()).max();
    let top = top.filter(|top| FINITE_INDICES.contains(top))?;
    let error =
        product_error(N).checked_mul(a.len() as u64).filter(|error| error >> (M - 4) == 0)?;
    // The deepest term starts at the last place, and its last register may overhang.
    let mut room = Scratch::<N, 5>::new();
    let sums = room.take(SPARE + 2 * Summing::<N, M>::PLACES + MOST_LANES);
    Choice::Fastest.backend::<M>(Work::LongDot, N).run::<M, _>(Summing { a, b, top, sums })?;

    let sums = &mut sums[..SPARE + Summing::<N, M>::PLACES];
    let negative = carry_into::<M>(sums, 0) < 0;
    if negative {
        sums.iter_mut().for_each(|digit| *digit = digit.wrapping_neg());
        carry_into::<M>(sums, 0);
    }
    let start = sums.iter().position(|&digit| digit != 0)?;
    let (digits, [guard, rest @ ..]) = sums[start..].split_first_chunk::<N>()? else { return None };
    // Just below a power of β, the grid is finer than the error.
    if digits[..2] == [1, 0] {
        return None;
    }
    let head = Head::new(negative, top + 1 + SPARE as i32 - start as i32);
    // Places after the guard digit, and their error, make under two units.
    Guarded { head, digits: *digits, guard: *guard }
        .round(if rest.is_empty() { error } else { 2 }, goal)
}

struct Summing<'a, const N: usize, const M: u32> {
    a: &'a [Scs<N, M>],
    b: &'a [Scs<N, M>],
    /// The largest index of a term.
    top: i32,
    /// Signed, and uncarried. What lands beyond [`PLACES`](Self::PLACES) is ignored.
    sums: &'a mut [u64],
}

impl<const N: usize, const M: u32> Summing<'_, N, M> {
    /// One more than a product keeps, so that a digit may cancel.
    const PLACES: usize = N + 3;
    /// The terms between carries. Each adds under `2N·β` to a place.
    const RUN: usize = (1 << (61 - if M < 45 { 45 } else { M })) / N;
}

impl<const N: usize, const M: u32> Task for Summing<'_, N, M> {
    type Output = Option<()>;

    fn run_portable(self) -> Option<()> {
        None
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Option<()> {
        for (a, b) in self.a.chunks(Self::RUN).zip(self.b.chunks(Self::RUN)) {
            for (a, b) in a.iter().zip(b) {
                let head = a.head.times(b.head);
                let depth = self.top.abs_diff(head.index()) as usize;
                if depth < Self::PLACES {
                    let term = product::<L, N, M>(&a.digits, &b.digits, Self::PLACES);
                    let negate = L::splat((head.is_negative() as u64).wrapping_neg());
                    term.add_to(&mut self.sums[SPARE + depth..], Self::PLACES, negate);
                }
            }
            let [first, rest @ ..] = &mut self.sums[..SPARE + Self::PLACES] else { unreachable!() };
            *first = first.wrapping_add_signed(carry_into::<M>(rest, 0));
        }
        Some(())
    }
}
