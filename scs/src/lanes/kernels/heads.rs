//! Signs and indices, and the rounding that arithmetic kernels end with.

use crate::Scs;
use crate::digits::mask;
use crate::lanes::block::{LaneOperand, Slot};
use crate::number::Head;
use crate::simd::Lanes;

/// An index, as a head holds it.
#[inline(always)]
pub(crate) fn biased<L: Lanes>(index: i32) -> L {
    L::splat(Head::new(false, index).0)
}

#[inline(always)]
pub(crate) fn biased_index<L: Lanes>(head: L) -> L {
    head & L::splat(mask(32))
}

#[inline(always)]
pub(crate) fn sign<L: Lanes>(head: L) -> L {
    head & L::splat(Head::SIGN)
}

#[inline(always)]
pub(crate) fn is_negative<L: Lanes>(head: L) -> L::Mask {
    L::splat(0).exceeds(head)
}

/// The head of the zero with this head's sign.
#[inline(always)]
pub(crate) fn zero_like<L: Lanes>(head: L) -> L {
    sign(head) | biased(Head::ZERO_INDEX)
}

/// Whether this is the head of a zero, or of its product with a finite value.
#[inline(always)]
pub(crate) fn is_zero<L: Lanes>(head: L) -> L::Mask {
    biased::<L>(Head::ZERO_INDEX / 2).exceeds(biased_index(head))
}

#[inline(always)]
pub(crate) fn product_head<L: Lanes>(a: L, b: L) -> L {
    a + b - L::splat(Head::BIAS as u64)
}

#[inline(always)]
pub(crate) fn is_out_of_range<L: Lanes, const N: usize, const M: u32>(head: L) -> L::Mask {
    let (lowest, highest) = (Scs::<N, M>::MIN_INDEX, Scs::<N, M>::MAX_INDEX);
    biased_index(head - biased(lowest)).exceeds(L::splat((highest - lowest) as u64))
}

/// Rounds the last digit in `out` to nearest, by a guard digit that is within `error` units of the
/// exact tail. It may reach `β`. Returns the lanes that are near a midpoint.
#[inline(always)]
pub(crate) fn add_rounding<L: Lanes, const N: usize, const M: u32>(
    out: &mut Slot<'_, L, N, M>,
    guard: L,
    error: L,
) -> L::Mask {
    let raised = guard + L::splat(1 << (M - 1)) + error;
    out.set_digit(N - 1, out.written().digit(N - 1) + (raised >> M));
    (error + error + L::splat(1)).exceeds(raised & L::splat(mask(M)))
}

/// [`add_rounding`], which also gives up the lanes that reach `β`.
#[inline(always)]
pub(crate) fn round_last<L: Lanes, const N: usize, const M: u32>(
    out: &mut Slot<'_, L, N, M>,
    guard: L,
    error: L,
) -> L::Mask {
    add_rounding(out, guard, error) | out.written().digit(N - 1).exceeds(L::splat(mask(M)))
}

/// Whether the first digit is 0, or the first two are 1 and 0. An inexact value there may stand for
/// one below that power of `β`, where the grid is finer.
#[inline(always)]
pub(crate) fn is_near_power<L: Lanes>(first: L, second: L) -> L::Mask {
    let one = L::splat(1);
    (one + one.keep(second.equals(L::splat(0)))).exceeds(first)
}

/// The zero with a head's sign.
pub(crate) struct Zero<L>(pub(crate) L);

impl<L: Lanes> LaneOperand<L> for Zero<L> {
    #[inline(always)]
    fn head(&self) -> L {
        zero_like(self.0)
    }

    #[inline(always)]
    fn digit(&self, _: usize) -> L {
        L::splat(0)
    }
}
