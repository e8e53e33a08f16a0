//! Runs a kernel over vectors.

use super::ScsVec;
use crate::lanes::block::{BLOCK, Block};
use crate::lanes::kernel::Kernel;
use crate::simd::{Choice, LaneMask, Lanes, Task};
use core::ops::Range;
use scs_macros::inline_closures;

/// Where a kernel's operand comes from.
#[derive(Clone, Copy)]
pub(super) enum Input<'a, const N: usize, const M: u32> {
    Vector(&'a [Block<N, M>]),
    /// The same for every block.
    Constant(&'a Block<N, M>),
    /// What the destination held.
    Own,
}

/// The blocks that one of rayon's tasks takes at least. A sum of so many takes a few microseconds.
#[cfg(feature = "rayon")]
pub(super) const SHARE: usize = 128;

impl<const N: usize, const M: u32> ScsVec<N, M> {
    #[track_caller]
    pub(super) fn assert_as_long(&self, operand: &Self) {
        let (own, other) = (self.len, operand.len);
        assert!(
            own == other,
            "vector lengths differ: the destination has {own}, and an operand has {other}"
        );
    }

    #[track_caller]
    pub(super) fn input<'a>(&self, operand: &'a Self) -> Input<'a, N, M> {
        self.assert_as_long(operand);
        Input::Vector(&operand.blocks)
    }

    pub(super) fn assign<const K: usize>(
        &mut self,
        kernel: impl Kernel<N, M, K>,
        inputs: [Input<'_, N, M>; K],
    ) {
        self.assign_from(0, kernel, inputs);
    }

    /// Leaves the values before `start` alone.
    pub(super) fn assign_from<const K: usize>(
        &mut self,
        start: usize,
        kernel: impl Kernel<N, M, K>,
        inputs: [Input<'_, N, M>; K],
    ) {
        let blocks = &mut self.blocks[start / BLOCK..];
        Assignment { kernel, inputs, blocks, positions: start..self.len }.run(self.choice);
    }

    #[cfg(feature = "rayon")]
    pub(super) fn par_assign<const K: usize>(
        &mut self,
        kernel: impl Kernel<N, M, K> + Sync,
        inputs: [Input<'_, N, M>; K],
    ) {
        use rayon::prelude::*;
        self.blocks.par_chunks_mut(SHARE).enumerate().for_each(|(share, blocks)| {
            let positions = share * SHARE * BLOCK..self.len.min((share + 1) * SHARE * BLOCK);
            Assignment { kernel, inputs, blocks, positions }.run(self.choice);
        });
    }

    /// A vector of this one's length and back end, whose every value `assign` must write.
    pub(super) fn computed(&self, assign: impl FnOnce(&mut Self)) -> Self {
        let mut result = Self { blocks: alloc::vec![Block::BLANK; self.blocks.len()], ..*self };
        assign(&mut result);
        result
    }
}

struct Assignment<'a, F, const N: usize, const M: u32, const K: usize> {
    kernel: F,
    inputs: [Input<'a, N, M>; K],
    /// Those of the destination that hold these positions.
    blocks: &'a mut [Block<N, M>],
    positions: Range<usize>,
}

impl<F: Kernel<N, M, K>, const N: usize, const M: u32, const K: usize> Assignment<'_, F, N, M, K> {
    fn run(self, choice: Choice) {
        F::dispatch(choice, self);
    }

    /// Hands `work` each block's operands, its destination, its lanes that are wanted, and its old values.
    #[inline(always)]
    fn for_each_block(
        self,
        mut work: impl FnMut([&Block<N, M>; K], &mut Block<N, M>, u8, &Block<N, M>),
    ) {
        let Self { inputs, blocks, positions, .. } = self;
        let (needs_old, mut old) = (inputs.iter().any(|input| matches!(input, Input::Own)), None);
        for (position, block) in (positions.start / BLOCK..).zip(blocks) {
            let below = |end: usize| (1u16 << end.saturating_sub(position * BLOCK).min(BLOCK)) - 1;
            let wanted = (below(positions.end) & !below(positions.start)) as u8;
            let old =
                if needs_old || wanted & 1 == 0 { &*old.insert(*block) } else { &Block::BLANK };
            let mut operands = [old; K];
            for k in 0..K {
                match inputs[k] {
                    Input::Vector(blocks) => operands[k] = &blocks[position],
                    Input::Constant(block) => operands[k] = block,
                    Input::Own => {}
                }
            }
            work(operands, block, wanted, old);
        }
    }
}

impl<F: Kernel<N, M, K>, const N: usize, const M: u32, const K: usize> Task
    for Assignment<'_, F, N, M, K>
{
    type Output = ();

    fn run_portable(self) {
        let kernel = self.kernel;
        self.for_each_block(|operands, block, wanted, _| kernel.redo(operands, [block], wanted));
    }

    #[inline(always)]
    #[inline_closures]
    fn run_lanes<L: Lanes>(self) {
        let kernel = self.kernel;
        self.for_each_block(|operands, block, wanted, old| {
            // A lone value is quicker in the scalar code.
            let mut doubt = wanted;
            if wanted & wanted.wrapping_sub(1) != 0 {
                doubt &= kernel.attempt::<L>(operands, &mut [block]);
                if wanted & 1 == 0 {
                    for part in 0..BLOCK / L::WIDTH {
                        block.slot::<L>(part).take(
                            !L::Mask::from_bits(wanted >> (part * L::WIDTH)),
                            &old.pack(part),
                        );
                    }
                }
            }
            if doubt != 0 {
                kernel.redo(operands, [block], doubt);
            }
        });
    }
}
