//! Runs a kernel over [`ScsLanes`].
//!
//! A pack takes about as long to copy or clear as to add. So results are written straight into memory
//! that the caller has not initialised.
#![allow(unsafe_code, reason = "results are built in place")]

use super::block::Block;
use super::choice::Choice;
use super::kernel::Kernel;
use super::{BLOCKS, ScsLanes};
use crate::simd::{Lanes, Task};
use core::mem::MaybeUninit;

type Blanks<const N: usize, const M: u32, const R: usize> = [[MaybeUninit<Block<N, M>>; BLOCKS]; R];

#[inline(always)]
pub(super) fn one<const N: usize, const M: u32, const K: usize>(
    kernel: impl Kernel<N, M, K>,
    operands: [&ScsLanes<N, M>; K],
) -> ScsLanes<N, M> {
    let mut result = MaybeUninit::<ScsLanes<N, M>>::uninit();
    // SAFETY: a pack is transparently its blocks, and `fill` writes them all.
    unsafe {
        fill(kernel, &operands, &mut *result.as_mut_ptr().cast());
        result.assume_init()
    }
}

#[inline(always)]
pub(super) fn many<const N: usize, const M: u32, const K: usize, const R: usize>(
    kernel: impl Kernel<N, M, K, R>,
    operands: [&ScsLanes<N, M>; K],
) -> [ScsLanes<N, M>; R] {
    let mut results = MaybeUninit::<[ScsLanes<N, M>; R]>::uninit();
    // SAFETY: as for `one`.
    unsafe {
        fill(kernel, &operands, &mut *results.as_mut_ptr().cast());
        results.assume_init()
    }
}

/// As one call, this lets the optimiser aim `results` at their final place.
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
    fn for_each_block(self, work: impl Fn([&Block<N, M>; K], [&mut Block<N, M>; R])) {
        for k in 0..BLOCKS {
            work(
                self.operands.map(|lanes| &lanes.blocks[k]),
                self.results.each_mut().map(
                    #[inline(always)]
                    |blocks| blocks[k].write(Block::BLANK),
                ),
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
    fn run_lanes<L: Lanes>(self) {
        let kernel = self.kernel;
        self.for_each_block(
            #[inline(always)]
            |operands, mut results| {
                let doubt = kernel.attempt::<L>(operands, &mut results);
                if doubt != 0 {
                    kernel.redo(operands, results, doubt);
                }
            },
        );
    }
}
