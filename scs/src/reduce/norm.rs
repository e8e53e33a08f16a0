//! The root of a sum of squares, rounded once.

use super::{Accumulator, dot};
use crate::{Round, Scs};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// The greatest of some magnitudes, or NaN if any is that.
pub(crate) fn greatest<const N: usize, const M: u32>(
    sizes: impl Iterator<Item = Scs<N, M>>,
) -> Scs<N, M> {
    sizes.fold(Scs::ZERO, |most, size| if size > most || size.is_nan() { size } else { most })
}

/// Within an ulp or two. The values are scaled by whole digits, which is exact, so that their squares stay in range.
fn rough_norm<const N: usize, const M: u32>(values: &[Scs<N, M>], largest: Scs<N, M>) -> Scs<N, M> {
    let scale = largest.index() * M as i32;
    let mut scaled = Vec::from_iter(values.iter().map(|value| value.mul_pow2(-scale)));
    let root = dot(&scaled, &scaled).sqrt();
    // The root may hold more bits than the sum did, so one step of Newton's follows.
    let factors = [&scaled[..], &[-root]].concat();
    scaled.push(root);
    (root + dot(&scaled, &factors) / (root + root)).mul_pow2(scale).clamp(largest, Scs::MAX)
}

/// Whether the root of a quarter of `four_squares` rounds to nearest above this value.
fn rounds_above<const N: usize, const M: u32>(
    four_squares: &Accumulator<N, M>,
    value: Scs<N, M>,
) -> bool {
    // These sum to twice the midpoint. The gap may underflow, and the next value overflow, but not both.
    let parts = if value == Scs::MAX {
        [value, value, value.ulp()]
    } else {
        [value, value.next_up(), Scs::ZERO]
    };
    let mut excess = four_squares.clone();
    for a in parts {
        parts.iter().for_each(|&b| excess.add_product(a, -b));
    }
    match excess.value_round(Round::Away).0.compare(Scs::ZERO) {
        Some(Ordering::Equal) => value.digits[N - 1] % 2 == 1,
        side => side == Some(Ordering::Greater),
    }
}

pub(crate) fn euclidean_norm<const N: usize, const M: u32>(values: &[Scs<N, M>]) -> Scs<N, M> {
    let largest = greatest(values.iter().map(|value| value.abs()));
    if !largest.is_normal() {
        return if values.iter().any(|value| value.is_infinite()) {
            Scs::INFINITY
        } else {
            largest
        };
    }
    let mut four_squares = Accumulator::new();
    four_squares.add_dot(values, values);
    for _ in 0..2 {
        four_squares.merge(&four_squares.clone());
    }
    let mut norm = rough_norm(values, largest);
    while norm > largest && !rounds_above(&four_squares, norm.next_down()) {
        norm = norm.next_down();
    }
    while norm.is_finite() && rounds_above(&four_squares, norm) {
        norm = norm.next_up();
    }
    norm
}
