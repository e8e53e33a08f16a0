//! Runs a sum or a product over [`ScsLanes`] with no copy of its operands, which would take as long as
//! the kernel does.

use super::block::Block;
use super::kernel::Kernel;
use super::{BLOCKS, ScsLanes};
use crate::simd::{Choice, DirectTask, Lanes, Work};
use core::array::from_fn;
use core::mem::MaybeUninit;

type BlankPack<const N: usize, const M: u32> = [MaybeUninit<Block<N, M>>; BLOCKS];

/// Each code unit that uses a kernel in this way compiles it again, so it must be short.
pub(super) const fn suits(work: Work) -> bool {
    matches!(work, Work::Add | Work::Mul)
}

/// A kernel of one operand ignores `b`.
#[inline]
pub(super) fn fill<const N: usize, const M: u32, const K: usize, F: Kernel<N, M, K>>(
    kernel: F,
    a: &ScsLanes<N, M>,
    b: &ScsLanes<N, M>,
    result: &mut BlankPack<N, M>,
) {
    let backend = Choice::Fastest.backend::<M>(F::WORK, N);
    backend.run_directly::<M, _>(Direct(kernel), a, b, result);
}

struct Direct<F, const N: usize, const M: u32, const K: usize>(F);

impl<F: Kernel<N, M, K>, const N: usize, const M: u32, const K: usize> Direct<F, N, M, K> {
    #[inline]
    fn redo(kernel: F, a: &Block<N, M>, b: &Block<N, M>, result: &mut Block<N, M>, lanes: u8) {
        kernel.redo_inline(from_fn(|j| [a, b][j]), [result], lanes);
    }
}

impl<F: Kernel<N, M, K>, const N: usize, const M: u32, const K: usize> DirectTask
    for Direct<F, N, M, K>
{
    type Operand = ScsLanes<N, M>;
    type Result = BlankPack<N, M>;
    type Output = ();

    #[inline(always)]
    fn run_portable(self, a: &ScsLanes<N, M>, b: &ScsLanes<N, M>, result: &mut BlankPack<N, M>) {
        for k in 0..BLOCKS {
            Self::redo(self.0, &a.blocks[k], &b.blocks[k], result[k].write(Block::BLANK), u8::MAX);
        }
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(
        self,
        a: &ScsLanes<N, M>,
        b: &ScsLanes<N, M>,
        result: &mut BlankPack<N, M>,
    ) {
        for k in 0..BLOCKS {
            let (a, b, block) = (&a.blocks[k], &b.blocks[k], result[k].write(Block::BLANK));
            let doubt = self.0.attempt::<L>(from_fn(|j| [a, b][j]), &mut [&mut *block]);
            if doubt != 0 {
                Self::redo(self.0, a, b, block, doubt);
            }
        }
    }
}
