//! Sums on rayon's threads. Their bits are those of the serial ones.

use super::{Accumulator, assert_same_length};
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::ops::Range;
use rayon::prelude::*;

/// Enough terms to outweigh a merge.
const CHUNK: usize = 4096;

fn total<const N: usize, const M: u32>(
    length: usize,
    add: impl Fn(&mut Accumulator<N, M>, Range<usize>) + Sync,
) -> Accumulator<N, M> {
    // Boxed, since rayon's recursion keeps many on the stack.
    let new = alloc::boxed::Box::<Accumulator<N, M>>::default;
    let parts = (0..length).into_par_iter().step_by(CHUNK).fold(new, |mut part, start| {
        add(&mut part, start..length.min(start + CHUNK));
        part
    });
    *parts.reduce(new, |mut total, part| {
        total.merge(&part);
        total
    })
}

/// [`sum`](crate::sum), in parallel. Needs the feature `rayon`.
pub fn par_sum<const N: usize, const M: u32>(values: &[Scs<N, M>]) -> Scs<N, M> {
    par_sum_round(values, Round::NearestEven).0
}

/// [`sum_round`](crate::sum_round), in parallel. Needs the feature `rayon`.
pub fn par_sum_round<const N: usize, const M: u32>(
    values: &[Scs<N, M>],
    mode: Round,
) -> (Scs<N, M>, Ordering) {
    total(values.len(), |part, range| part.extend(values[range].iter().copied())).value_round(mode)
}

/// [`dot`](crate::dot), in parallel. Needs the feature `rayon`.
///
/// # Panics
/// If the lengths differ.
#[track_caller]
pub fn par_dot<const N: usize, const M: u32>(a: &[Scs<N, M>], b: &[Scs<N, M>]) -> Scs<N, M> {
    par_dot_round(a, b, Round::NearestEven).0
}

/// [`dot_round`](crate::dot_round), in parallel. Needs the feature `rayon`.
///
/// # Panics
/// If the lengths differ.
#[track_caller]
pub fn par_dot_round<const N: usize, const M: u32>(
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
    mode: Round,
) -> (Scs<N, M>, Ordering) {
    assert_same_length(a.len(), b.len());
    total(a.len(), |part, range| part.add_dot(&a[range.clone()], &b[range])).value_round(mode)
}
