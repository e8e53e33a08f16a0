//! Sums and products to nearest, in formats too long for registers.
//!
//! A kernel is called, not inlined. Its digits stay where it wrote them, so that they are copied once.

use super::aligned_sum::by_size;
use crate::digits::columns::{Factors, short_product};
use crate::digits::product::{high_product, product_error};
use crate::digits::sum::sum_at_once;
use crate::digits::{Scratch, all_zero, mask, tiles};
use crate::number::Head;
use crate::round::guard::{Goal, round_last};
use crate::simd::with_avx2;
use crate::{Round, Scs};

/// A value whose digits begin at `start`, which is at most 2.
pub(super) struct Long<const N: usize, const M: u32> {
    head: Head,
    start: usize,
    room: Scratch<N, 2>,
}

impl<const N: usize, const M: u32> Long<N, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn product(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        Self::blank(a.head.times(b.head)).multiply(a, b).value()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn square(a: &Scs<N, M>) -> Scs<N, M> {
        Self::blank(a.head.times(a.head)).multiply_by_itself(a).value()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn sum(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        Self::blank(a.head).add(a, b).value()
    }

    /// [`product`](Self::product). Not being `const`, it may find AVX2 at run time.
    #[inline(always)]
    pub(super) fn dispatched_product(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        // A build that assumes AVX2 already multiplies in tiles.
        if const { cfg!(target_feature = "avx2") || !tiles::pays(N, M) }
            || short(a).or(short(b)).is_some()
        {
            return Self::product(a, b);
        }
        with_avx2(
            #[inline(always)]
            || {
                let (mut long, factors) =
                    (Self::blank(a.head.times(b.head)), Factors::Pair(&a.digits, &b.digits));
                tiles::tiled_product::<N, M>(factors, long.room.take(N + 2));
                long.round_product(a, b);
                long.value()
            },
            || Self::product(a, b),
        )
    }

    /// `head` belongs to the room's second digit.
    #[inline(always)]
    pub(super) const fn blank(head: Head) -> Self {
        Self { head, start: 0, room: Scratch::new() }
    }

    #[inline(always)]
    const fn value(&self) -> Scs<N, M> {
        let digits = self.room.all().split_at(self.start & 3).1.first_chunk();
        Scs::from_parts(self.head, *digits.expect("the room has N + 3 digits"))
    }

    #[inline(never)]
    const fn multiply(&mut self, a: &Scs<N, M>, b: &Scs<N, M>) -> &Self {
        let digits = self.room.take(N + 2);
        // Integers and `f64`s are short, and generic code often multiplies by one.
        let (a, b) = if short(a).is_some() { (b, a) } else { (a, b) };
        match short(b) {
            None => high_product::<N, M>(Factors::Pair(&a.digits, &b.digits), digits),
            Some([1, 0]) => {
                digits.split_at_mut(N + 1).0.split_at_mut(1).1.copy_from_slice(&a.digits)
            }
            Some(factor) => short_product::<N, M>(&a.digits, factor, digits),
        }
        self.round_product(a, b);
        self
    }

    #[inline(never)]
    const fn multiply_by_itself(&mut self, a: &Scs<N, M>) -> &Self {
        high_product::<N, M>(Factors::Square(&a.digits), self.room.take(N + 2));
        self.round_product(a, a);
        self
    }

    #[inline(never)]
    const fn add(&mut self, a: &Scs<N, M>, b: &Scs<N, M>) -> &Self {
        let (large, small) = by_size(a, b);
        if !self.try_sum(large, small) {
            self.set(&a.wide_sum_to_nearest(b));
        }
        self
    }

    #[inline(always)]
    const fn set(&mut self, value: &Scs<N, M>) {
        self.room.take(N).copy_from_slice(&value.digits);
        (self.head, self.start) = (value.head, 0);
    }

    /// Whether the digits from `start` on could be rounded.
    #[inline(always)]
    const fn try_round(&mut self, start: usize, error: u64) -> bool {
        (self.start, self.head) = (start, self.head.moved(1 - start as i64));
        let [.., last, guard] = self.room.take(start + N + 1) else { unreachable!() };
        round_last::<N, M>(self.head, last, *guard, error, Goal::NearestValue).is_some()
    }

    #[inline(always)]
    const fn round_product(&mut self, a: &Scs<N, M>, b: &Scs<N, M>) {
        if !self.try_round((self.room.all()[0] == 0) as usize, product_error(N)) {
            self.set(&a.exact_product(b, Round::NearestEven).0);
        }
    }

    /// [`aligned_sum`](super::aligned_sum::aligned_sum), with no branch on the gap or on the first digit.
    #[inline(always)]
    pub(super) const fn try_sum(&mut self, large: &Scs<N, M>, small: &Scs<N, M>) -> bool {
        let gap = (large.head.biased_index() - small.head.biased_index()) as usize;
        let padded = [[0; N], small.digits];
        let aligned = padded.as_flattened().split_at(N.saturating_sub(gap)).1;
        let below = padded.as_flattened()[(2 * N).saturating_sub(gap) % (2 * N)];
        let negate = large.head.opposite_mask(small.head);
        let guard = (below ^ negate).wrapping_sub(negate) as i64;

        let digits = self.room.take(N + 2);
        let [top, kept @ .., last] = digits else { unreachable!() };
        let Some(carry) = sum_at_once::<N, M>([&large.digits, aligned], negate, guard >> M, kept)
        else {
            return false;
        };
        (*top, *last, self.head) = (carry as u64, guard as u64 & mask(M), large.head);
        let start = (carry == 0) as usize + (digits[0] | digits[1] == 0) as usize;
        // An inexact difference near a power of β may lie below it, on a finer grid.
        let is_near_power = (negate != 0) & (digits[1] <= (digits[2] == 0) as u64);
        // One unit covers what the alignment dropped, or else what the carry out did.
        (carry >= 0) & (digits[start] != 0) & !(is_near_power & (gap > 1))
            && self.try_round(start, 1)
    }
}

/// The first two digits, if there are no more.
#[inline(always)]
const fn short<const N: usize, const M: u32>(value: &Scs<N, M>) -> Option<[u64; 2]> {
    let digits = &value.digits;
    if digits[2] == 0 && all_zero(digits, 3) { Some([digits[0], digits[1]]) } else { None }
}
