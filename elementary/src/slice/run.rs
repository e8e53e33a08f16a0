//! The loop: a block of values in lanes, and then the scalar function wherever those left doubt.

use super::jobs::Job;
use crate::fast::wide::Wide;
use core::array::from_fn;
use core::iter::successors;
use core::ops::Range;
use scs::__private::{FloatBackend, FloatLanes, LaneMask, Lanes, Task};

/// One word has a bit for each undecided value of a block. They are redone after the block, so the vector loop has no
/// call or unpredictable branch.
const BLOCK: usize = u64::BITS as usize;

#[inline]
#[track_caller]
pub(super) fn assert_same_length(first: usize, second: usize) {
    assert!(first == second, "the slices' lengths differ: {first} and {second}");
}

#[inline]
#[track_caller]
pub(super) fn run<const K: usize, const R: usize>(
    arguments: [&[f64]; K],
    results: [&mut [f64]; R],
    job: &impl Job<K, R>,
    scalar: impl Fn([f64; K]) -> [f64; R],
) {
    for length in
        arguments.map(<[f64]>::len).into_iter().chain(results.iter().map(|result| result.len()))
    {
        assert_same_length(arguments[0].len(), length);
    }
    FloatBackend::widest().run(SliceTask { arguments, results, job, scalar });
}

struct SliceTask<'a, const K: usize, const R: usize, J, S> {
    arguments: [&'a [f64]; K],
    results: [&'a mut [f64]; R],
    job: &'a J,
    scalar: S,
}

impl<const K: usize, const R: usize, J, S: Fn([f64; K]) -> [f64; R]> SliceTask<'_, K, R, J, S> {
    #[inline(always)]
    fn take_each(&mut self, range: Range<usize>, positions: impl Iterator<Item = usize>) {
        let arguments = self.arguments.map(|argument| &argument[range.clone()]);
        let mut results = self.results.each_mut().map(|result| &mut result[range.clone()]);
        for position in positions {
            let values = (self.scalar)(from_fn(|k| arguments[k][position]));
            results.iter_mut().zip(values).for_each(|(result, value)| result[position] = value);
        }
    }

    #[inline(never)]
    fn take_all(&mut self, range: Range<usize>) {
        self.take_each(range.clone(), 0..range.len());
    }

    /// Takes the values of a block whose bits are set.
    #[inline(never)]
    fn settle(&mut self, block: Range<usize>, doubts: u64) {
        if doubts == first_bits(block.len()) {
            return self.take_all(block);
        }
        let remaining = successors(Some(doubts), |doubts| {
            Some(doubts & (doubts - 1)).filter(|&rest| rest != 0)
        });
        self.take_each(block, remaining.map(|doubts| doubts.trailing_zeros() as usize));
    }
}

/// A bit for each of the first values of a block.
#[inline(always)]
fn first_bits(count: usize) -> u64 {
    u64::MAX >> (BLOCK - count)
}

impl<const K: usize, const R: usize, J: Job<K, R>, S: Fn([f64; K]) -> [f64; R]> Task
    for SliceTask<'_, K, R, J, S>
{
    type Output = ();

    fn run_portable(mut self) {
        self.take_all(0..self.arguments[0].len());
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(mut self) {
        let length = self.arguments[0].len();
        for start in (0..length).step_by(BLOCK) {
            let count = BLOCK.min(length - start);
            let arguments = self.arguments.map(|argument| &argument[start..][..count]);
            let results = self.results.each_mut().map(|result| &mut result[start..][..count]);
            let mut decided = 0;
            for position in (0..count / L::WIDTH).map(|register| register * L::WIDTH) {
                let mut register = [Wide::<L>::from(0.0); K];
                for k in 0..K {
                    register[k] = Wide(L::Floats::load(&arguments[k][position..]));
                }
                if let Some(rounded) = self.job.apply(register) {
                    let mut lanes = rounded[0].is_decided;
                    for r in 0..R {
                        rounded[r].value.0.store(&mut results[r][position..]);
                        lanes = lanes & rounded[r].is_decided;
                    }
                    decided |= u64::from(lanes.bits()) << position;
                }
            }
            if decided != first_bits(count) {
                self.settle(start..start + count, first_bits(count) & !decided);
            }
        }
    }
}
