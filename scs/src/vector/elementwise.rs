//! Operations that work value by value.

use super::ScsVec;
use super::block::{BLOCK, Block};
use super::formulas::{Axpy, Difference, Elementwise, Fused, Polynomial, Product, Scaled, Sum};
use crate::Scs;
use crate::simd::{LaneMask, Lanes, Task};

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
        self.assign(Axpy {
            scaled: Scaled { values: self.input(x), factor },
            previous: Block::splat(factor),
        });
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

    fn assign<F: Elementwise<N, M>>(&mut self, formula: F) {
        self.choice
            .backend_for::<N, M>(F::OPERATION)
            .run::<M, _>(Assignment { output: self, formula });
    }
}

struct Assignment<'a, const N: usize, const M: u32, F> {
    output: &'a mut ScsVec<N, M>,
    formula: F,
}

impl<const N: usize, const M: u32, F: Elementwise<N, M>> Task for Assignment<'_, N, M, F> {
    type Output = ();

    fn run_portable(mut self) {
        for (position, block) in self.output.blocks.iter_mut().enumerate() {
            self.formula.remember(block);
            redo(&self.formula, block, position, u8::MAX);
        }
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(mut self) {
        for (position, block) in self.output.blocks.iter_mut().enumerate() {
            self.formula.remember(block);
            let mut doubt = 0;
            for part in 0..BLOCK / L::WIDTH {
                let attempt = self.formula.lanes::<L>(position, part * L::WIDTH);
                block.store(part * L::WIDTH, &attempt.pack);
                doubt |= attempt.doubt.bits() << (part * L::WIDTH);
            }
            if doubt != 0 {
                redo(&self.formula, block, position, doubt);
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
