//! A user's own formula, over whole vectors.

use super::ScsVec;
use crate::ScsLanes;
use crate::lanes::BLOCKS;
use crate::lanes::block::{BLOCK, Block};

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// `self[i] = formula([a[i], b[i], …])`, an [`ScsLanes`] at a time.
    ///
    /// The formula's operations find their own back end. In its last call, lanes past the end repeat
    /// the last values, so it sees nothing that is not in the vectors.
    ///
    /// ```
    /// use scs::{Scs209, ScsVec};
    ///
    /// let a: ScsVec<5, 52> = (1..=100).map(Scs209::from).collect();
    /// let (b, mut out) = (a.inv(), ScsVec::zeros(a.len()));
    /// out.assign_map([&a, &b], |[a, b]| a * b + a.sqrt());
    /// assert_eq!(out.get(63), Some(Scs209::from(9)));
    /// ```
    ///
    /// # Panics
    /// Unless all lengths, that of `self` too, are equal. Nothing is written then.
    #[track_caller]
    pub fn assign_map<const K: usize>(
        &mut self,
        inputs: [&Self; K],
        mut formula: impl FnMut([ScsLanes<N, M>; K]) -> ScsLanes<N, M>,
    ) {
        self.update(inputs, |_, inputs| formula(inputs));
    }

    /// `self[i] = formula(self[i], [a[i], b[i], …])`. Otherwise as [`assign_map`](Self::assign_map).
    #[track_caller]
    pub fn update<const K: usize>(
        &mut self,
        inputs: [&Self; K],
        mut formula: impl FnMut(ScsLanes<N, M>, [ScsLanes<N, M>; K]) -> ScsLanes<N, M>,
    ) {
        for input in inputs {
            self.assert_as_long(input);
        }
        with_room_for_packs::<N, M>(|| {
            for (pack, blocks) in self.blocks.chunks_mut(BLOCKS).enumerate() {
                update_pack(blocks, pack, self.len, inputs, &mut formula);
            }
        });
    }

    /// `self[i] = formula(self[i])`. Otherwise as [`assign_map`](Self::assign_map).
    pub fn map_in_place(&mut self, mut formula: impl FnMut(ScsLanes<N, M>) -> ScsLanes<N, M>) {
        self.update([], |own, []| formula(own));
    }

    /// A new vector of `formula(self[i])`. Otherwise as [`assign_map`](Self::assign_map).
    pub fn map(&self, formula: impl FnMut(ScsLanes<N, M>) -> ScsLanes<N, M>) -> Self {
        let mut result = self.clone();
        result.map_in_place(formula);
        result
    }

    /// New vectors of the sines and of the cosines.
    pub fn sin_cos(&self) -> (Self, Self) {
        let mut cosines = self.clone();
        let mut packs = cosines.blocks.chunks_mut(BLOCKS);
        let sines = self.map(|x| {
            let (sin, cos) = x.sin_cos();
            packs.next().into_iter().for_each(|blocks| store(blocks, &cos));
            sin
        });
        (sines, cosines)
    }
}

#[cfg(feature = "rayon")]
impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// [`assign_map`](Self::assign_map) on rayon's threads. Needs the feature `rayon`.
    #[track_caller]
    pub fn par_assign_map<const K: usize>(
        &mut self,
        inputs: [&Self; K],
        formula: impl Fn([ScsLanes<N, M>; K]) -> ScsLanes<N, M> + Sync,
    ) {
        self.par_update(inputs, |_, inputs| formula(inputs));
    }

    /// [`update`](Self::update) on rayon's threads. Needs the feature `rayon`.
    #[track_caller]
    pub fn par_update<const K: usize>(
        &mut self,
        inputs: [&Self; K],
        formula: impl Fn(ScsLanes<N, M>, [ScsLanes<N, M>; K]) -> ScsLanes<N, M> + Sync,
    ) {
        use rayon::prelude::*;
        for input in inputs {
            self.assert_as_long(input);
        }
        let packs = self.blocks.par_chunks_mut(BLOCKS).enumerate();
        packs.for_each(|(pack, blocks)| {
            with_room_for_packs::<N, M>(|| update_pack(blocks, pack, self.len, inputs, &formula));
        });
    }

    /// [`map_in_place`](Self::map_in_place) on rayon's threads. Needs the feature `rayon`.
    pub fn par_map_in_place(&mut self, formula: impl Fn(ScsLanes<N, M>) -> ScsLanes<N, M> + Sync) {
        self.par_update([], |own, []| formula(own));
    }
}

/// Runs a formula, on a larger stack where a debug build would need one.
#[inline(always)]
fn with_room_for_packs<const N: usize, const M: u32>(mut formula: impl FnMut()) {
    #[cfg(all(debug_assertions, feature = "std", not(miri)))]
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    {
        #[path = "stack.rs"]
        mod stack;
        if const { size_of::<ScsLanes<N, M>>() > stack::LARGEST_MODEST_PACK } {
            return stack::on_own_stack(&mut formula);
        }
    }
    formula();
}

/// Runs the formula on pack number `pack` of vectors of length `len`. `blocks` are the destination's.
#[inline(always)]
fn update_pack<const N: usize, const M: u32, const K: usize>(
    blocks: &mut [Block<N, M>],
    pack: usize,
    len: usize,
    inputs: [&ScsVec<N, M>; K],
    formula: impl FnOnce(ScsLanes<N, M>, [ScsLanes<N, M>; K]) -> ScsLanes<N, M>,
) {
    let remaining = len - pack * BLOCKS * BLOCK;
    let inputs = inputs.map(|input| load(&input.blocks[pack * BLOCKS..], remaining));
    store(blocks, &formula(load(blocks, remaining), inputs));
}

/// The first pack of `count` values.
#[inline(always)]
fn load<const N: usize, const M: u32>(blocks: &[Block<N, M>], count: usize) -> ScsLanes<N, M> {
    match blocks.first_chunk() {
        Some(&blocks) if count >= ScsLanes::<N, M>::LEN => ScsLanes { blocks },
        _ => load_last(blocks, count),
    }
}

#[cold]
fn load_last<const N: usize, const M: u32>(blocks: &[Block<N, M>], count: usize) -> ScsLanes<N, M> {
    ScsLanes::from_fn(|lane| {
        let position = lane.min(count - 1);
        blocks[position / BLOCK].get(position % BLOCK)
    })
}

#[inline(always)]
fn store<const N: usize, const M: u32>(blocks: &mut [Block<N, M>], lanes: &ScsLanes<N, M>) {
    blocks.copy_from_slice(&lanes.blocks[..blocks.len()]);
}
