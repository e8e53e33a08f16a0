//! From digits to residues, for 16 lines side by side.

use super::group::Group;
use super::lines::Lines;
use super::moduli::{Limb, Moduli};
use super::panels::accumulate;
use super::tiles::Worker;
use crate::digits::mask;
use crate::matrix::view::View;
use crate::simd::pairs::{STRIP, Strip, pair};
use alloc::vec::Vec;
use core::ops::Range;
use scs_macros::inline_closures;

/// The places that are gathered at once.
const BATCH: usize = 16;

/// The strips that one modulus takes for this many places, two to a word. The count is made odd, so that different
/// moduli fall in different cache sets.
pub(super) fn stride(places: usize) -> usize {
    places.div_ceil(2) | 1
}

/// One thread's buffers.
pub(super) struct Reducer<'a, const N: usize> {
    worker: Worker<'a>,
    groups: Vec<Group<N>>,
    /// One group's magnitudes in their lines' units, from the least significant digit.
    digits: Vec<Strip<u64>>,
    /// Each group's signed limbs.
    limbs: Vec<Strip>,
}

#[inline_closures]
impl<'a, const N: usize> Reducer<'a, N> {
    pub(super) fn new(worker: Worker<'a>) -> Self {
        let Moduli { depth, .. } = *worker.moduli;
        Self {
            worker,
            groups: Group::several(BATCH),
            digits: alloc::vec![Strip([0; STRIP]); worker.moduli.limb(depth - 1).digit + 1],
            limbs: alloc::vec![Strip([0; STRIP]); BATCH * depth],
        }
    }

    /// Writes the residues at these places of the 16 lines from `first` on, a [`stride`] for each modulus.
    /// It skips the zeros outside their span.
    pub(super) fn reduce<const M: u32>(
        &mut self,
        factor: View<'_, N, M>,
        lines: &Lines,
        first: usize,
        places: Range<usize>,
        residues: &mut [Strip],
    ) {
        let span = &lines.spans[first / STRIP];
        let lines = &lines.lines[first..lines.lines.len().min(first + STRIP)];
        let depth = Limb::count(M, lines.iter().map(|line| line.bits).max().unwrap_or(0)).max(1);
        let units =
            Strip(core::array::from_fn(|lane| lines.get(lane).map_or(0, |line| line.unit.into())));
        let wanted = places.start.max(span.start)..places.end.min(span.end);
        for start in wanted.clone().step_by(BATCH) {
            let batch = start..wanted.end.min(start + BATCH);
            let count = batch.len().next_multiple_of(2);
            factor.gather(self.worker.backend, first, batch, &mut self.groups[..count]);
            self.worker.backend.vectorise(|| {
                for (group, limbs) in
                    self.groups[..count].iter().zip(self.limbs.chunks_exact_mut(depth))
                {
                    cut::<N, M>(
                        group,
                        &units,
                        &mut self.digits[..=Limb::new(M, depth - 1).digit],
                        limbs,
                    );
                }
            });
            let residues = &mut residues[(start - places.start) / 2..];
            self.worker.weigh(&self.limbs[..count * depth], depth, residues, stride(places.len()));
        }
    }
}

/// Cuts values into limbs from their lines' units up. Zeros, infinities and NaN count as zero.
#[inline(always)]
#[inline_closures]
fn cut<const N: usize, const M: u32>(
    group: &Group<N>,
    units: &Strip<i64>,
    digits: &mut [Strip<u64>],
    limbs: &mut [Strip],
) {
    let firsts = Strip::from_fn(|e| group.index(e) - units[e]);
    let signs = Strip::from_fn(|e| group.sign(e) as i32);
    digits.iter_mut().for_each(|digit| *digit = Strip::from_fn(|_| 0));
    // The first digits lie at few different places.
    for first in 0..digits.len() {
        let here = Strip::mask(|e| firsts[e] == first as i64);
        if here.any() {
            for (digit, source) in digits[..=first].iter_mut().rev().zip(&group.digits) {
                *digit = Strip::from_fn(|e| digit[e] | source[e] & here[e] as u64);
            }
        }
    }
    for (j, words) in limbs.iter_mut().enumerate() {
        let limb = Limb::new(M, j);
        let digit = &digits[limb.digit];
        *words = Strip::from_fn(|e| {
            let bits = (digit[e] >> limb.start) as i32;
            let low = bits & mask(limb.low_bits) as i32;
            let high = bits >> limb.low_bits & mask(limb.high_bits) as i32;
            pair((low ^ signs[e]) - signs[e], (high ^ signs[e]) - signs[e])
        });
    }
}

#[inline_closures]
impl Worker<'_> {
    /// Turns the limbs of each two groups into a strip of residues for each modulus.
    #[inline]
    fn weigh(self, limbs: &[Strip], depth: usize, residues: &mut [Strip], stride: usize) {
        let (moduli, run) = (self.moduli, self.moduli.reduction_run());
        self.backend.vectorise(|| {
            let mut sums = [[Strip([0; STRIP]); STRIP]; 2];
            let strips = moduli.values.chunks(STRIP).zip(moduli.weights.chunks(moduli.depth));
            for ((values, weights), residues) in strips.zip(residues.chunks_mut(STRIP * stride)) {
                for (place, two) in limbs.chunks_exact(2 * depth).enumerate() {
                    for start in (0..depth).step_by(run) {
                        let part = start..depth.min(start + run);
                        for (limbs, sums) in two.chunks_exact(depth).zip(&mut sums) {
                            (self.kernel)(
                                &weights[part.clone()],
                                &limbs[part.clone()],
                                values.len(),
                                sums,
                            );
                        }
                        for (i, &modulus) in values.iter().enumerate() {
                            let words = &mut residues[i * stride + place];
                            accumulate([&sums[0][i], &sums[1][i]], [modulus; 2], start == 0, words);
                        }
                    }
                }
            }
        });
    }
}
