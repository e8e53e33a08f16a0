//! Eight values, with like words side by side.

use super::kernels::Pack;
use crate::Scs;
use crate::number::Head;
use crate::simd::Lanes;
use scs_macros::unroll;

pub(super) const BLOCK: usize = 8;

/// One word of each of eight values: a cache line, and an AVX-512 register.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Row(pub(super) [u64; BLOCK]);

#[derive(Clone, Copy)]
pub(super) struct Block<const N: usize, const M: u32> {
    head: Row,
    digits: [Row; N],
}

impl<const N: usize, const M: u32> Block<N, M> {
    #[inline]
    pub(super) fn splat(value: Scs<N, M>) -> Self {
        Self {
            head: Row([value.head.0; BLOCK]),
            digits: value.digits.map(|digit| Row([digit; BLOCK])),
        }
    }

    #[inline(always)]
    pub(super) fn heads(&self) -> [Head; BLOCK] {
        self.head.0.map(Head)
    }

    #[unroll(N)]
    pub(super) fn get(&self, lane: usize) -> Scs<N, M> {
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = self.digits[j].0[lane];
        }
        Scs::from_parts(Head(self.head.0[lane]), digits)
    }

    #[unroll(N)]
    pub(super) fn set(&mut self, lane: usize, value: Scs<N, M>) {
        self.head.0[lane] = value.head.0;
        for j in 0..N {
            self.digits[j].0[lane] = value.digits[j];
        }
    }

    /// The values from lane `first` on, as many as `L` holds.
    #[unroll(N)]
    pub(super) fn load<L: Lanes>(&self, first: usize) -> Pack<L, N, M> {
        let mut digits = [L::splat(0); N];
        for j in 0..N {
            digits[j] = L::load(&self.digits[j].0[first..]);
        }
        Pack { head: L::load(&self.head.0[first..]), digits }
    }

    #[unroll(N)]
    pub(super) fn store<L: Lanes>(&mut self, first: usize, pack: &Pack<L, N, M>) {
        pack.head.store(&mut self.head.0[first..]);
        for j in 0..N {
            pack.digits[j].store(&mut self.digits[j].0[first..]);
        }
    }
}
