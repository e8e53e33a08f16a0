//! An operation in both its forms, scalar and in lanes, and how it runs over a block.

use super::block::{BLOCK, Block, Pack, Slot};
use crate::Scs;
use crate::simd::{Choice, LaneMask, Lanes, Task, Work};

/// A function of `K` values that gives `R`.
pub(crate) trait Kernel<const N: usize, const M: u32, const K: usize, const R: usize = 1>:
    Copy
{
    /// What decides its back end.
    const WORK: Work = Work::Scalar;

    fn scalar(self, operands: [Scs<N, M>; K]) -> [Scs<N, M>; R];

    /// Returns the lanes in which the results mean nothing.
    #[inline(always)]
    fn lanes<L: Lanes>(self, _: [Pack<'_, L, N, M>; K], _: [Slot<'_, L, N, M>; R]) -> L::Mask {
        L::Mask::from_bits(u8::MAX)
    }

    /// Runs a task that uses this kernel.
    #[inline(always)]
    fn dispatch<T: Task>(choice: Choice, task: T) -> T::Output {
        if const { Self::WORK.suits(N, M) } {
            choice.backend::<M>(Self::WORK, N).run::<M, T>(task)
        } else {
            task.run_portable()
        }
    }

    /// Fills a block of each result in lanes. Returns the lanes that must be redone.
    #[inline(always)]
    fn attempt<L: Lanes>(
        self,
        operands: [&Block<N, M>; K],
        results: &mut [&mut Block<N, M>; R],
    ) -> u8 {
        let mut doubt = 0;
        for part in 0..BLOCK / L::WIDTH {
            let (packs, slots) = (
                operands.map(|block| block.pack(part)),
                results.each_mut().map(|block| block.slot(part)),
            );
            doubt |= self.lanes::<L>(packs, slots).bits() << (part * L::WIDTH);
        }
        doubt
    }

    /// Computes the chosen lanes with the scalar code.
    #[inline(never)]
    fn redo(self, operands: [&Block<N, M>; K], results: [&mut Block<N, M>; R], lanes: u8) {
        self.redo_inline(operands, results, lanes);
    }

    #[inline(always)]
    fn redo_inline(
        self,
        operands: [&Block<N, M>; K],
        results: [&mut Block<N, M>; R],
        mut lanes: u8,
    ) {
        #[cfg(test)]
        super::tests::count_scalar(lanes.count_ones() as usize);
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize % BLOCK;
            // Plain loops, since `map` would copy the values again.
            let mut values = [Scs::ZERO; K];
            for k in 0..K {
                values[k] = operands[k].get(lane);
            }
            let values = self.scalar(values);
            for r in 0..R {
                results[r].set(lane, values[r]);
            }
            lanes &= lanes - 1;
        }
    }
}
