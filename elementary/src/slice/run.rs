//! The loop: a block of values in lanes, and then the scalar function wherever those left doubt.

use super::arguments::Arguments;
use super::jobs::Job;
use crate::fast::native::Native;
use crate::fast::wide::Register;
use core::iter::successors;
use core::ops::Range;
use scs::__private::{FloatBackend, LaneMask, Lanes, Task};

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
pub(super) fn run<A: Arguments<K>, F: Native, const K: usize, const R: usize>(
    arguments: A,
    results: [&mut [F]; R],
    job: impl Job<K, R>,
    scalar: impl Fn(A::Values) -> [F; R],
) {
    let lengths = arguments.lengths();
    for length in lengths.into_iter().chain(results.iter().map(|result| result.len())) {
        assert_same_length(lengths[0], length);
    }
    FloatBackend::widest().run(SliceTask { arguments, results, job, scalar });
}

struct SliceTask<'a, A, F, const K: usize, const R: usize, J, S> {
    arguments: A,
    results: [&'a mut [F]; R],
    job: J,
    scalar: S,
}

impl<A: Arguments<K>, F: Native, const K: usize, const R: usize, J, S: Fn(A::Values) -> [F; R]>
    SliceTask<'_, A, F, K, R, J, S>
{
    #[inline(always)]
    fn take_each(&mut self, range: Range<usize>, positions: impl Iterator<Item = usize>) {
        let arguments = self.arguments.part(range.start, range.len());
        let mut results = self.results.each_mut().map(|result| &mut result[range.clone()]);
        for position in positions {
            let values = (self.scalar)(arguments.at(position));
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

impl<
    A: Arguments<K>,
    F: Native,
    const K: usize,
    const R: usize,
    J: Job<K, R>,
    S: Fn(A::Values) -> [F; R],
> Task for SliceTask<'_, A, F, K, R, J, S>
{
    type Output = ();

    fn run_portable(mut self) {
        self.take_all(0..self.results[0].len());
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(mut self) {
        let length = self.results[0].len();
        for start in (0..length).step_by(BLOCK) {
            let count = BLOCK.min(length - start);
            let arguments = self.arguments.part(start, count);
            let results = self.results.each_mut().map(|result| &mut result[start..][..count]);
            let (mut decided, mut position) = (0, 0);
            // In this form the compiler sees that no index needs a check.
            while position < count && count - position >= L::WIDTH {
                if let Some(rounded) =
                    self.job.apply::<F::InLanes<L>, F>(arguments.registers(position))
                {
                    let mut lanes = rounded[0].is_decided;
                    for r in 0..R {
                        rounded[r].value.store(&mut results[r][position..]);
                        lanes = lanes & rounded[r].is_decided;
                    }
                    decided |= u64::from(lanes.bits()) << position;
                }
                position += L::WIDTH;
            }
            if decided != first_bits(count) {
                self.settle(start..start + count, first_bits(count) & !decided);
            }
        }
    }
}
