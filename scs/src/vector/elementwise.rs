//! Operations that work value by value.

use super::ScsVec;
use super::backend::Task;
use super::block::{BLOCK, Block};
use super::kernels::Attempt;
use super::lanes::Lanes;
use crate::Scs;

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

    fn assign(&mut self, formula: impl Formula<N, M>) {
        self.backend.run::<M, _>(Assignment { output: self, formula });
    }
}

/// The value to assign, at a given block and lane.
trait Formula<const N: usize, const M: u32> {
    fn scalar(&self, block: usize, lane: usize) -> Scs<N, M>;
    fn lanes<L: Lanes>(&self, block: usize, lane: usize) -> Attempt<L, N, M>;
}

/// Defines formulas from one expression, which serves both `Scs` and `Pack`.
macro_rules! formulas {
    ($($Name:ident($($operand:ident),*) = $formula:expr;)*) => {$(
        struct $Name<'a, const N: usize, const M: u32>($(formulas!(@blocks $operand, 'a)),*);

        impl<const N: usize, const M: u32> Formula<N, M> for $Name<'_, N, M> {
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
    Sum(a, b) = a.add(b);
    Difference(a, b) = a.add(b.neg());
    Product(a, b) = a.mul(b);
    Fused(a, b, c) = a.mul_add(b, c);
}

struct Assignment<'a, const N: usize, const M: u32, F> {
    output: &'a mut ScsVec<N, M>,
    formula: F,
}

impl<const N: usize, const M: u32, F: Formula<N, M>> Task for Assignment<'_, N, M, F> {
    type Output = ();

    fn run_portable(self) {
        for (position, block) in self.output.blocks.iter_mut().enumerate() {
            redo(&self.formula, block, position, u8::MAX);
        }
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) {
        for (position, block) in self.output.blocks.iter_mut().enumerate() {
            let mut doubt = 0;
            for part in 0..BLOCK / L::WIDTH {
                let attempt = self.formula.lanes::<L>(position, part * L::WIDTH);
                block.store(part * L::WIDTH, &attempt.pack);
                doubt |= L::bits(attempt.doubt) << (part * L::WIDTH);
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
    formula: &impl Formula<N, M>,
    block: &mut Block<N, M>,
    position: usize,
    mut lanes: u8,
) {
    while lanes != 0 {
        let lane = lanes.trailing_zeros() as usize;
        block.set(lane, formula.scalar(position, lane));
        lanes &= lanes - 1;
    }
}
