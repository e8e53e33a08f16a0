//! Operations that work value by value.

use super::ScsVec;
use super::block::{BLOCK, Block};
use super::formulas::{Axpy, Difference, Elementwise, Fused, Polynomial, Product, Scaled, Sum};
use crate::Scs;
use crate::simd::{LaneMask, Lanes, Task};
use core::ops::Range;

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// `self[i] = a[i] + b[i]`.
    ///
    /// # Panics
    /// Unless all lengths, that of `self` too, are equal. Nothing is written then.
    #[track_caller]
    pub fn assign_add(&mut self, a: &Self, b: &Self) {
        self.assign(Sum(self.input(a), self.input(b)));
    }

    /// `self[i] = a[i] - b[i]`. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_sub(&mut self, a: &Self, b: &Self) {
        self.assign(Difference(self.input(a), self.input(b)));
    }

    /// `self[i] = a[i] * b[i]`. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_mul(&mut self, a: &Self, b: &Self) {
        self.assign(Product(self.input(a), self.input(b)));
    }

    /// `self[i] = a[i] * b[i] + c[i]`, rounded once. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_mul_add(&mut self, a: &Self, b: &Self, c: &Self) {
        self.assign(Fused(self.input(a), self.input(b), self.input(c)));
    }

    /// `self[i] = a[i] * a[i]`. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_square(&mut self, a: &Self) {
        self.assign_mul(a, a);
    }

    /// `self[i] = a[i] * factor`. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_scale(&mut self, a: &Self, factor: Scs<N, M>) {
        self.assign(Scaled { values: self.input(a), factor });
    }

    /// `self[i] = factor * x[i] + self[i]`, rounded once. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn axpy(&mut self, factor: Scs<N, M>, x: &Self) {
        self.axpy_from(0, factor, x);
    }

    /// [`axpy`](Self::axpy), which leaves the values before `start` alone.
    #[track_caller]
    pub(crate) fn axpy_from(&mut self, start: usize, factor: Scs<N, M>, x: &Self) {
        let scaled = Scaled { values: self.input(x), factor };
        self.assign_from(start, Axpy { scaled, previous: Block::splat(factor) });
    }

    /// Divides the values from `start` on.
    pub(crate) fn divide_from(&mut self, start: usize, divisor: Scs<N, M>) {
        (start..self.len).for_each(|position| self.set(position, self.at(position) / divisor));
    }

    /// `self[i] = Σ coefficients[k] * x[i]^k`, by Horner's rule with one `mul_add` a step, so each step
    /// rounds. No coefficients give 0. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_polynomial(&mut self, coefficients: &[Scs<N, M>], x: &Self) {
        let (&highest, lower) = coefficients.split_last().unwrap_or((&Scs::ZERO, &[]));
        self.assign(Polynomial { points: self.input(x), highest, lower });
    }

    /// `self[i] = a[i] / b[i]`, with the scalar kernel. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_div(&mut self, a: &Self, b: &Self) {
        let (a, b) = (self.input(a), self.input(b));
        self.assign_singly(|block, lane| a[block].get(lane) / b[block].get(lane));
    }

    /// `self[i] = a[i].sqrt()`, with the scalar kernel. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_sqrt(&mut self, a: &Self) {
        let a = self.input(a);
        self.assign_singly(|block, lane| a[block].get(lane).sqrt());
    }

    fn assign_singly(&mut self, value: impl Fn(usize, usize) -> Scs<N, M>) {
        (0..self.len)
            .for_each(|position| self.set(position, value(position / BLOCK, position % BLOCK)));
    }

    #[track_caller]
    fn input<'a>(&self, operand: &'a Self) -> &'a [Block<N, M>] {
        assert!(
            self.len == operand.len,
            "vector lengths differ: the destination has {}, and an operand has {}",
            self.len,
            operand.len
        );
        &operand.blocks
    }

    fn assign(&mut self, formula: impl Elementwise<N, M>) {
        self.assign_from(0, formula);
    }

    fn assign_from<F: Elementwise<N, M>>(&mut self, start: usize, formula: F) {
        let backend = self.choice.backend_for::<N, M>(F::OPERATION);
        backend.run::<M, _>(Assignment {
            blocks: &mut self.blocks,
            positions: start..self.len,
            formula,
        });
    }
}

struct Assignment<'a, const N: usize, const M: u32, F> {
    blocks: &'a mut [Block<N, M>],
    positions: Range<usize>,
    formula: F,
}

/// The lanes of a block that lie at these positions.
#[inline(always)]
fn live_lanes(block: usize, positions: &Range<usize>) -> u8 {
    let below = |position: usize| (1u16 << position.saturating_sub(block * BLOCK).min(BLOCK)) - 1;
    (below(positions.end) & !below(positions.start)) as u8
}

impl<const N: usize, const M: u32, F: Elementwise<N, M>> Task for Assignment<'_, N, M, F> {
    type Output = ();

    fn run_portable(mut self) {
        for (position, block) in
            self.blocks.iter_mut().enumerate().skip(self.positions.start / BLOCK)
        {
            self.formula.remember(block);
            redo(&self.formula, block, position, live_lanes(position, &self.positions));
        }
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(mut self) {
        for (position, block) in
            self.blocks.iter_mut().enumerate().skip(self.positions.start / BLOCK)
        {
            self.formula.remember(block);
            let (live, mut doubt) = (live_lanes(position, &self.positions), 0);
            // A lone value is quicker in the scalar code.
            if live & live.wrapping_sub(1) == 0 {
                redo(&self.formula, block, position, live);
                continue;
            }
            for first in (0..BLOCK).step_by(L::WIDTH) {
                let mut attempt = self.formula.lanes::<L>(position, first);
                if live & 1 == 0 {
                    attempt.pack.take(!L::Mask::from_bits(live >> first), &block.load(first));
                }
                block.store(first, &attempt.pack);
                doubt |= attempt.doubt.bits() << first;
            }
            if doubt & live != 0 {
                redo(&self.formula, block, position, doubt & live);
            }
        }
    }
}

/// Computes the chosen lanes with the scalar code.
#[inline(never)]
fn redo<const N: usize, const M: u32>(
    formula: &impl Elementwise<N, M>,
    block: &mut Block<N, M>,
    position: usize,
    mut lanes: u8,
) {
    #[cfg(test)]
    super::kernels::count_scalar(lanes.count_ones() as usize);
    while lanes != 0 {
        let lane = lanes.trailing_zeros() as usize;
        block.set(lane, formula.scalar(position, lane));
        lanes &= lanes - 1;
    }
}
