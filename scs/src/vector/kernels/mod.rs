//! The scalar algorithms again, a value a lane, written once for every back end.
//!
//! A kernel never fails. It marks the lanes that it cannot vouch for, and the scalar code redoes them.

mod product;
mod sum;
pub(super) mod tally;
#[cfg(test)]
mod tests;

#[cfg(test)]
pub(super) use tests::count_scalar;

use crate::Scs;
use crate::digits::mask;
use crate::number::Head;
use crate::simd::Lanes;
use scs_macros::unroll;

/// One value a lane.
#[derive(Clone, Copy)]
pub(super) struct Pack<L, const N: usize, const M: u32> {
    pub(super) head: L,
    pub(super) digits: [L; N],
}

/// Results, and the lanes in which they mean nothing.
pub(super) struct Attempt<L: Lanes, const N: usize, const M: u32> {
    pub(super) pack: Pack<L, N, M>,
    pub(super) doubt: L::Mask,
}

/// Carried values with one digit more than the format holds.
#[derive(Clone, Copy)]
struct Guarded<L, const N: usize, const M: u32> {
    pack: Pack<L, N, M>,
    guard: L,
}

impl<L: Lanes, const N: usize, const M: u32> Pack<L, N, M> {
    #[inline(always)]
    pub(super) fn splat(value: &Scs<N, M>) -> Self {
        let mut digits = [L::splat(0); N];
        for (lanes, &digit) in digits.iter_mut().zip(&value.digits) {
            *lanes = L::splat(digit);
        }
        Self { head: L::splat(value.head.0), digits }
    }

    /// Takes the other's values in the chosen lanes.
    #[unroll(N)]
    pub(super) fn take(&mut self, chosen: L::Mask, other: &Self) {
        self.head = L::select(chosen, other.head, self.head);
        for j in 0..N {
            self.digits[j] = L::select(chosen, other.digits[j], self.digits[j]);
        }
    }

    #[inline(always)]
    pub(super) fn neg(mut self) -> Self {
        self.head = self.head ^ L::splat(Head::SIGN);
        self
    }

    #[inline(always)]
    pub(super) fn add(self, other: Self) -> Attempt<L, N, M> {
        sum::sum(self.guarded(), other.guarded(), 0)
    }

    #[inline(always)]
    pub(super) fn mul(self, other: Self) -> Attempt<L, N, M> {
        product::product(&self, &other).round(product::error(N))
    }

    #[inline(always)]
    pub(super) fn mul_add(self, factor: Self, addend: Self) -> Attempt<L, N, M> {
        let product = product::product(&self, &factor);
        sum::sum(product, addend.guarded(), product::error(N))
            .or_doubt(product.pack.is_out_of_range())
    }

    #[inline(always)]
    fn guarded(self) -> Guarded<L, N, M> {
        Guarded { pack: self, guard: L::splat(0) }
    }

    #[inline(always)]
    fn biased_index(&self) -> L {
        self.head & L::splat(mask(32))
    }

    #[inline(always)]
    fn is_out_of_range(&self) -> L::Mask {
        let (lowest, highest) = (Scs::<N, M>::MIN_INDEX, Scs::<N, M>::MAX_INDEX);
        let above_lowest = (self.head - L::splat(Head::new(false, lowest).0)) & L::splat(mask(32));
        above_lowest.exceeds(L::splat((highest - lowest) as u64))
    }
}

impl<L: Lanes, const N: usize, const M: u32> Attempt<L, N, M> {
    #[inline(always)]
    pub(super) fn or_doubt(self, more: L::Mask) -> Self {
        Self { doubt: self.doubt | more, ..self }
    }
}

impl<L: Lanes, const N: usize, const M: u32> Guarded<L, N, M> {
    #[inline(always)]
    fn word(&self, position: usize) -> L {
        match position {
            _ if position < N => self.pack.digits[position],
            _ if position == N => self.guard,
            _ => L::splat(0),
        }
    }

    #[inline(always)]
    fn word_mut(&mut self, position: usize) -> &mut L {
        if position < N { &mut self.pack.digits[position] } else { &mut self.guard }
    }

    /// In the chosen lanes, moves the digits `places` toward the guard, with `filler` behind them.
    #[unroll(N + 1)]
    fn move_right(&mut self, chosen: L::Mask, places: usize, filler: L) {
        for j in (0..N + 1).rev() {
            let source = if j >= places { self.word(j - places) } else { filler };
            *self.word_mut(j) = L::select(chosen, source, self.word(j));
        }
    }

    /// Makes `top` the first digit where it is not zero.
    #[inline(always)]
    fn absorb(&mut self, top: L) {
        let has_top = top.exceeds(L::splat(0));
        self.move_right(has_top, 1, top);
        self.pack.head = self.pack.head + L::splat(1).keep(has_top);
    }

    /// To nearest, for a guard digit within `error` units of the exact tail.
    #[inline(always)]
    fn round(self, error: u64) -> Attempt<L, N, M> {
        let (mut pack, digit_mask) = (self.pack, L::splat(mask(M)));
        let raised = self.guard + L::splat((1 << (M - 1)) + error);
        let near_midpoint = L::splat(2 * error + 1).exceeds(raised & digit_mask);
        pack.digits[N - 1] = pack.digits[N - 1] + (raised >> M);
        let wrapped = pack.digits[N - 1].exceeds(digit_mask);
        Attempt { pack, doubt: near_midpoint | wrapped }.or_doubt(pack.is_out_of_range())
    }
}
