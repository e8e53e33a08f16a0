//! Products with a short inner dimension, with an entry in each vector lane.

use super::problem::Problem;
use crate::lanes::block::{BLOCK, Block};
use crate::lanes::kernels::short_dot::short_dot;
use crate::matrix::engine::Engine;
use crate::simd::{LaneMask, Lanes, Task, Work};
use crate::{Scs, ScsVec};
use alloc::borrow::Cow;
use alloc::vec::Vec;

/// Writes every entry, to nearest, or NaN where it is in doubt. Returns how many are.
pub(super) fn multiply<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    engine: Engine,
    result: &mut [ScsVec<N, M>],
) -> usize {
    let (shape, backend) = (problem.shape(), engine.choice.backend::<M>(Work::MulAdd, N));
    let rows: Vec<_> = (0..shape.inner).map(|k| problem.right.transposed().blocks(k)).collect();
    engine.total(result.iter_mut().enumerate(), || {
        let (mut factors, rows) = (Vec::new(), &rows);
        move |(i, out): (usize, &mut ScsVec<N, M>)| {
            factors.clear();
            factors.extend((0..shape.inner).map(|k| problem.left.get(i, k)));
            let addend = problem.addend.map(|addend| addend.blocks(i));
            backend.run::<M, _>(Combination {
                factors: &factors,
                rows,
                addend: addend.as_deref(),
                first_wanted: problem.first_wanted(i),
                out,
            })
        }
    })
}

/// One row of the result, as a weighted sum of the second factor's rows.
struct Combination<'a, const N: usize, const M: u32> {
    factors: &'a [Scs<N, M>],
    rows: &'a [Cow<'a, [Block<N, M>]>],
    addend: Option<&'a [Block<N, M>]>,
    first_wanted: usize,
    out: &'a mut ScsVec<N, M>,
}

impl<const N: usize, const M: u32> Task for Combination<'_, N, M> {
    type Output = usize;

    fn run_portable(self) -> usize {
        self.out.len()
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> usize {
        let (len, mut undecided) = (self.out.len(), 0);
        for first in (self.first_wanted / BLOCK * BLOCK..len).step_by(L::WIDTH) {
            let (block, part) = (first / BLOCK, first / L::WIDTH);
            let addend =
                self.addend.map_or(const { &Block::splat(Scs::ZERO) }, |blocks| &blocks[block]);
            let mut out = self.out.blocks[block].slot::<L>(part);
            let doubt =
                short_dot(self.factors, self.rows, [block, part], &addend.pack(part), &mut out);
            let wanted = doubt.bits() & u8::MAX >> (first + BLOCK).saturating_sub(len);
            if wanted != 0 {
                out.take(doubt, &Scs::<N, M>::NAN);
                undecided += wanted.count_ones() as usize;
            }
        }
        undecided
    }
}
