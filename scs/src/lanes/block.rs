//! Eight values, with like words side by side.

use crate::Scs;
use crate::number::Head;
use crate::simd::Lanes;
use core::marker::PhantomData;
use scs_macros::unroll;

pub(crate) const BLOCK: usize = 8;

/// One word of each of eight values: a cache line, and an AVX-512 register.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct WordRow([u64; BLOCK]);

#[derive(Clone, Copy)]
pub(crate) struct Block<const N: usize, const M: u32> {
    head: WordRow,
    digits: [WordRow; N],
}

impl<const N: usize, const M: u32> Block<N, M> {
    /// Words that mean nothing, for a kernel to overwrite.
    pub(crate) const BLANK: Self =
        Self { head: WordRow([0; BLOCK]), digits: [WordRow([0; BLOCK]); N] };

    #[unroll(N)]
    pub(crate) const fn splat(value: Scs<N, M>) -> Self {
        let mut block = Self { head: WordRow([value.head.0; BLOCK]), ..Self::BLANK };
        for j in 0..N {
            block.digits[j] = WordRow([value.digits[j]; BLOCK]);
        }
        block
    }

    #[inline(always)]
    pub(crate) fn heads(&self) -> [Head; BLOCK] {
        self.head.0.map(Head)
    }

    #[inline(always)]
    pub(crate) fn heads_mut(&mut self) -> &mut [u64; BLOCK] {
        &mut self.head.0
    }

    /// Each value's head at position 0, and then each of its digits.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn words(&self, position: usize) -> &[u64; BLOCK] {
        if position == 0 { &self.head.0 } else { &self.digits[position - 1].0 }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn words_mut(&mut self, position: usize) -> &mut [u64; BLOCK] {
        if position == 0 { &mut self.head.0 } else { &mut self.digits[position - 1].0 }
    }

    #[unroll(N)]
    pub(crate) const fn get(&self, lane: usize) -> Scs<N, M> {
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = self.digits[j].0[lane];
        }
        Scs::from_parts(Head(self.head.0[lane]), digits)
    }

    #[unroll(N)]
    pub(crate) const fn set(&mut self, lane: usize, value: Scs<N, M>) {
        self.head.0[lane] = value.head.0;
        for j in 0..N {
            self.digits[j].0[lane] = value.digits[j];
        }
    }

    /// The values that fill register number `part`.
    #[inline(always)]
    pub(crate) fn pack<L: Lanes>(&self, part: usize) -> Pack<'_, L, N, M> {
        Pack { block: self, part, lanes: PhantomData }
    }

    /// Where those values go.
    #[inline(always)]
    pub(crate) fn slot<L: Lanes>(&mut self, part: usize) -> Slot<'_, L, N, M> {
        Slot { block: self, part, lanes: PhantomData }
    }
}

/// The first lane of register number `part`. The `%` proves it in range, which removes the bounds checks.
#[inline(always)]
fn first_lane<L: Lanes>(part: usize) -> usize {
    part % (BLOCK / L::WIDTH) * L::WIDTH
}

/// A value a lane, a word at a time. Long values would not fit the registers, and copying them costs
/// as much as adding them, so kernels read operands where they lie.
pub(crate) trait LaneOperand<L> {
    fn head(&self) -> L;
    /// A digit, or zero past those that it has.
    fn digit(&self, position: usize) -> L;
}

#[derive(Clone, Copy)]
pub(crate) struct Pack<'a, L, const N: usize, const M: u32> {
    block: &'a Block<N, M>,
    part: usize,
    lanes: PhantomData<L>,
}

impl<L: Lanes, const N: usize, const M: u32> LaneOperand<L> for Pack<'_, L, N, M> {
    #[inline(always)]
    fn head(&self) -> L {
        L::load(&self.block.head.0[first_lane::<L>(self.part)..])
    }

    #[inline(always)]
    fn digit(&self, position: usize) -> L {
        match self.block.digits.get(position) {
            Some(row) => L::load(&row.0[first_lane::<L>(self.part)..]),
            None => L::splat(0),
        }
    }
}

/// The same value in every lane.
impl<L: Lanes, const N: usize, const M: u32> LaneOperand<L> for Scs<N, M> {
    #[inline(always)]
    fn head(&self) -> L {
        L::splat(self.head.0)
    }

    #[inline(always)]
    fn digit(&self, position: usize) -> L {
        L::splat(crate::digits::digit_or_zero(&self.digits, position))
    }
}

pub(crate) struct Negated<T>(pub(crate) T);

impl<L: Lanes, T: LaneOperand<L>> LaneOperand<L> for Negated<T> {
    #[inline(always)]
    fn head(&self) -> L {
        self.0.head() ^ L::splat(Head::SIGN)
    }

    #[inline(always)]
    fn digit(&self, position: usize) -> L {
        self.0.digit(position)
    }
}

/// Where a kernel writes its results.
pub(crate) struct Slot<'a, L, const N: usize, const M: u32> {
    block: &'a mut Block<N, M>,
    part: usize,
    lanes: PhantomData<L>,
}

impl<L: Lanes, const N: usize, const M: u32> Slot<'_, L, N, M> {
    #[inline(always)]
    pub(crate) fn set_head(&mut self, head: L) {
        head.store(&mut self.block.head.0[first_lane::<L>(self.part)..]);
    }

    #[inline(always)]
    pub(crate) fn set_digit(&mut self, position: usize, digit: L) {
        digit.store(&mut self.block.digits[position].0[first_lane::<L>(self.part)..]);
    }

    /// What has been written.
    #[inline(always)]
    pub(crate) fn written(&self) -> Pack<'_, L, N, M> {
        self.block.pack(self.part)
    }

    /// Takes the operand's values in the chosen lanes, and keeps what the others hold.
    #[unroll(N)]
    pub(crate) fn take(&mut self, chosen: L::Mask, operand: &impl LaneOperand<L>) {
        self.set_head(L::select(chosen, operand.head(), self.written().head()));
        for j in 0..N {
            self.set_digit(j, L::select(chosen, operand.digit(j), self.written().digit(j)));
        }
    }

    #[unroll(N)]
    pub(crate) fn set(&mut self, operand: &impl LaneOperand<L>) {
        self.set_head(operand.head());
        for j in 0..N {
            self.set_digit(j, operand.digit(j));
        }
    }
}
