//! Products to nearest, in formats too long for registers.
//!
//! A kernel is called, not inlined. Its digits stay where it wrote them, so that they are copied once.

use crate::digits::columns::{Factors, short_product};
use crate::digits::product::{high_product, product_error};
use crate::digits::{Scratch, all_zero, tiles};
use crate::number::Head;
use crate::round::guard::{Goal, round_last};
use crate::simd::with_avx2;
use crate::{Round, Scs};

/// A value whose digits begin at `start`, which is 0 or 1.
pub(super) struct LongValue<const N: usize, const M: u32> {
    head: Head,
    start: usize,
    room: Scratch<N, 2>,
}

impl<const N: usize, const M: u32> LongValue<N, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn product(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        Self::blank(a.head.times(b.head)).multiply(a, b).value()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn square(a: &Scs<N, M>) -> Scs<N, M> {
        Self::blank(a.head.times(a.head)).multiply_by_itself(a).value()
    }

    /// [`product`](Self::product). Not being `const`, it may find AVX2 for digits too wide for lanes.
    #[inline(always)]
    pub(super) fn dispatched_product(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        // A build that assumes AVX2 needs no second copy of the tiles.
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
            |_| Self::product(a, b),
        )
    }

    /// `head` belongs to the room's second digit.
    #[inline(always)]
    const fn blank(head: Head) -> Self {
        Self { head, start: 0, room: Scratch::new() }
    }

    #[inline(always)]
    const fn value(&self) -> Scs<N, M> {
        let digits = self.room.all().split_at(self.start & 1).1.first_chunk();
        Scs::from_parts(self.head, *digits.expect("the room has N + 2 digits"))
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

    /// Rounds the `N + 2` digits in the room where they lie. In doubt, the exact product's rounding replaces them.
    #[inline(always)]
    const fn round_product(&mut self, a: &Scs<N, M>, b: &Scs<N, M>) {
        let start = (self.room.all()[0] == 0) as usize;
        (self.start, self.head) = (start, self.head.moved(1 - start as i64));
        let [.., last, guard] = self.room.take(start + N + 1) else { unreachable!() };
        if round_last::<N, M>(self.head, last, *guard, product_error(N), Goal::NearestValue)
            .is_none()
        {
            let exact = &a.exact_product(*b, Round::NearestEven).0;
            self.room.take(N).copy_from_slice(&exact.digits);
            (self.head, self.start) = (exact.head, 0);
        }
    }
}

/// The first two digits, if there are no more.
#[inline(always)]
pub(super) const fn short<const N: usize, const M: u32>(value: &Scs<N, M>) -> Option<[u64; 2]> {
    let digits = &value.digits;
    if digits[2] == 0 && all_zero(digits, 3) { Some([digits[0], digits[1]]) } else { None }
}
