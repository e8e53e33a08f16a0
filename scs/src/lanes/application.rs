//! Runs a kernel over [`ScsLanes`].
//!
//! A pack takes about as long to copy or clear as to add. So results are written straight into memory
//! that the caller has not initialised.
#![allow(unsafe_code, reason = "results are built in place")]

use super::block::Block;
use super::kernel::Kernel;
use super::{BLOCKS, ScsLanes, direct};
use crate::simd::{Choice, Lanes, Task};
use core::mem::MaybeUninit;
use scs_macros::inline_closures;

type Blanks<const N: usize, const M: u32, const R: usize> = [[MaybeUninit<Block<N, M>>; BLOCKS]; R];

/// # Safety
/// `T` is one pack or an array of them, and `B` is as many blank blocks, all of which `fill` writes.
#[inline(always)]
unsafe fn built<T, B>(fill: impl FnOnce(&mut B)) -> T {
    let mut packs = MaybeUninit::<T>::uninit();
    // SAFETY: a pack is transparently its blocks.
    unsafe {
        fill(&mut *packs.as_mut_ptr().cast());
        packs.assume_init()
    }
}

#[inline_closures]
impl<const N: usize, const M: u32> ScsLanes<N, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn apply<const K: usize, F: Kernel<N, M, K>>(
        kernel: F,
        operands: [&Self; K],
    ) -> Self {
        // SAFETY: both write every block of one pack.
        unsafe {
            if const { direct::suits(F::WORK) } {
                built(|blanks| direct::fill(kernel, operands[0], operands[K - 1], blanks))
            } else {
                built(|blanks| fill(kernel, &operands, blanks))
            }
        }
    }

    #[inline(always)]
    pub(super) fn apply_for_two(&self, kernel: impl Kernel<N, M, 1, 2>) -> [Self; 2] {
        // SAFETY: it writes every block of two packs.
        unsafe { built(|blanks| fill(kernel, &[self], blanks)) }
    }
}

/// Being a single call lets the optimiser pass the caller's own destination as `results`, with no copy.
#[inline(never)]
fn fill<F: Kernel<N, M, K, R>, const N: usize, const M: u32, const K: usize, const R: usize>(
    kernel: F,
    operands: &[&ScsLanes<N, M>; K],
    results: &mut Blanks<N, M, R>,
) {
    F::dispatch(Choice::Fastest, Application { kernel, operands, results });
}

struct Application<'a, F, const N: usize, const M: u32, const K: usize, const R: usize> {
    kernel: F,
    /// Copying these would stall, as they were only just stored one by one.
    operands: &'a [&'a ScsLanes<N, M>; K],
    results: &'a mut Blanks<N, M, R>,
}

impl<F, const N: usize, const M: u32, const K: usize, const R: usize>
    Application<'_, F, N, M, K, R>
{
    #[inline(always)]
    #[inline_closures]
    fn for_each_block(self, work: impl Fn([&Block<N, M>; K], [&mut Block<N, M>; R])) {
        for k in 0..BLOCKS {
            work(
                self.operands.map(|lanes| &lanes.blocks[k]),
                self.results.each_mut().map(|blocks| blocks[k].write(Block::BLANK)),
            );
        }
    }
}

impl<F: Kernel<N, M, K, R>, const N: usize, const M: u32, const K: usize, const R: usize> Task
    for Application<'_, F, N, M, K, R>
{
    type Output = ();

    #[inline(never)]
    fn run_portable(self) {
        let kernel = self.kernel;
        self.for_each_block(|operands, results| kernel.redo(operands, results, u8::MAX));
    }

    #[inline(always)]
    #[inline_closures]
    fn run_lanes<L: Lanes>(self) {
        let kernel = self.kernel;
        self.for_each_block(|operands, mut results| {
            let doubt = kernel.attempt::<L>(operands, &mut results);
            if doubt != 0 {
                kernel.redo(operands, results, doubt);
            }
        });
    }
}
