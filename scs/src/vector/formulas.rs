//! What element-wise operations compute, in scalars and in lanes.

use super::block::Block;
use super::choice::Operation;
use super::kernels::{Attempt, Pack};
use crate::Scs;
use crate::simd::Lanes;

/// The value to assign, at a given block and lane.
pub(super) trait Elementwise<const N: usize, const M: u32> {
    const OPERATION: Operation;

    /// Sees each block of the destination before it is overwritten.
    #[inline(always)]
    fn remember(&mut self, _: &Block<N, M>) {}

    fn scalar(&self, block: usize, lane: usize) -> Scs<N, M>;
    fn lanes<L: Lanes>(&self, block: usize, lane: usize) -> Attempt<L, N, M>;
}

/// Defines formulas from one expression, which serves both `Scs` and `Pack`.
macro_rules! formulas {
    ($($Name:ident($($operand:ident),*): $operation:ident = $formula:expr;)*) => {$(
        pub(super) struct $Name<'a, const N: usize, const M: u32>($(pub(super) formulas!(@blocks $operand, 'a)),*);

        impl<const N: usize, const M: u32> Elementwise<N, M> for $Name<'_, N, M> {
            const OPERATION: Operation = Operation::$operation;

            #[inline(always)]
            fn scalar(&self, block: usize, lane: usize) -> Scs<N, M> {
                let Self($($operand),*) = self;
                $(let $operand = $operand[block].get(lane);)*
                $formula
            }

            #[inline(always)]
            fn lanes<L: Lanes>(&self, block: usize, lane: usize) -> Attempt<L, N, M> {
                let Self($($operand),*) = self;
                $(let $operand = $operand[block].load::<L>(lane);)*
                $formula
            }
        }
    )*};
    (@blocks $operand:ident, $lifetime:lifetime) => { &$lifetime [Block<N, M>] };
}

formulas! {
    Sum(a, b): Add = a.add(b);
    Difference(a, b): Add = a.add(b.neg());
    Product(a, b): Mul = a.mul(b);
    Fused(a, b, c): MulAdd = a.mul_add(b, c);
}

pub(super) struct Scaled<'a, const N: usize, const M: u32> {
    pub(super) values: &'a [Block<N, M>],
    pub(super) factor: Scs<N, M>,
}

impl<const N: usize, const M: u32> Elementwise<N, M> for Scaled<'_, N, M> {
    const OPERATION: Operation = Operation::Mul;

    #[inline(always)]
    fn scalar(&self, block: usize, lane: usize) -> Scs<N, M> {
        self.values[block].get(lane) * self.factor
    }

    #[inline(always)]
    fn lanes<L: Lanes>(&self, block: usize, lane: usize) -> Attempt<L, N, M> {
        self.values[block].load::<L>(lane).mul(Pack::splat(&self.factor))
    }
}

pub(super) struct Axpy<'a, const N: usize, const M: u32> {
    pub(super) scaled: Scaled<'a, N, M>,
    pub(super) previous: Block<N, M>,
}

impl<const N: usize, const M: u32> Elementwise<N, M> for Axpy<'_, N, M> {
    const OPERATION: Operation = Operation::MulAdd;

    #[inline(always)]
    fn remember(&mut self, block: &Block<N, M>) {
        self.previous = *block;
    }

    #[inline(always)]
    fn scalar(&self, block: usize, lane: usize) -> Scs<N, M> {
        self.scaled.values[block].get(lane).mul_add(self.scaled.factor, self.previous.get(lane))
    }

    #[inline(always)]
    fn lanes<L: Lanes>(&self, block: usize, lane: usize) -> Attempt<L, N, M> {
        self.scaled.values[block]
            .load::<L>(lane)
            .mul_add(Pack::splat(&self.scaled.factor), self.previous.load(lane))
    }
}

pub(super) struct Polynomial<'a, const N: usize, const M: u32> {
    pub(super) points: &'a [Block<N, M>],
    pub(super) highest: Scs<N, M>,
    pub(super) lower: &'a [Scs<N, M>],
}

impl<const N: usize, const M: u32> Elementwise<N, M> for Polynomial<'_, N, M> {
    const OPERATION: Operation = Operation::MulAdd;

    #[inline(always)]
    fn scalar(&self, block: usize, lane: usize) -> Scs<N, M> {
        let x = self.points[block].get(lane);
        self.lower.iter().rfold(self.highest, |sum, &coefficient| sum.mul_add(x, coefficient))
    }

    #[inline(always)]
    fn lanes<L: Lanes>(&self, block: usize, lane: usize) -> Attempt<L, N, M> {
        let (x, zero) = (self.points[block].load::<L>(lane), L::splat(0));
        let mut sum = Attempt { pack: Pack::splat(&self.highest), doubt: zero.exceeds(zero) };
        for coefficient in self.lower.iter().rev() {
            sum = sum.pack.mul_add(x, Pack::splat(coefficient)).or_doubt(sum.doubt);
        }
        sum
    }
}
