//! The kernels' measured errors stay under their stated bounds.
//!
//! The reference is the same operation in a longer format, which the MPFR tests vouch for.

use super::product::{Factors, high_product, product_error};
use super::recurrence::{Dividend, Estimate, RootShape, quotient, root};
use super::short_root::{applies, short_root};
use super::{Scratch, mask};
use crate::Scs;

type Long = Scs<40, 52>;

/// `Σ digits[j]·β^-j`, in units of the last digit.
fn whole<const M: u32>(digits: impl IntoIterator<Item = i64>) -> Long {
    digits.into_iter().fold(Long::ZERO, |sum, digit| sum.mul_pow2(M as i32) + Long::from(digit))
}

fn assert_within<const N: usize, const M: u32>(estimate: Estimate<N>, exact: Long) {
    let estimated = whole::<M>(estimate.digits.into_iter().chain([estimate.guard]));
    let error = (exact.mul_pow2(N as i32 * M as i32) - estimated).abs();
    assert!(error < Long::from(estimate.error), "{N}×{M}: {error:?}");
}

fn check<const N: usize, const M: u32>() {
    let mut state = 1u64;
    let mut digit = || {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        let random = state.rotate_left(32) & mask(M);
        [mask(M), mask(M), random, random, random >> ((state >> 20) % M as u64), 1 << (M - 1), 1, 0]
            [(state >> 61) as usize]
    };
    for _ in 0..3000 {
        let [a, b] =
            [(); 2].map(|()| core::array::from_fn::<u64, N, _>(|j| digit().max((j == 0) as u64)));
        let [x, y] = [a, b]
            .map(|digits| whole::<M>(digits.map(|d| d as i64)).mul_pow2((1 - N as i32) * M as i32));

        let mut room = Scratch::<N, 2>::new();
        let product = room.take(N + 2);
        high_product::<N, M>(Factors::Pair(&a, &b), product);
        let error =
            (x * y).mul_pow2(N as i32 * M as i32) - whole::<M>(product.iter().map(|&d| d as i64));
        assert!(error >= Long::ZERO && error < Long::from(product_error(N)), "{N}×{M}: {error:?}");

        let (dividend, scale) =
            if a < b { (Dividend::Smaller, M as i32) } else { (Dividend::NotSmaller, 0) };
        assert_within::<N, M>(quotient::<N, M>(&a, &b, dividend), (x / y).mul_pow2(scale));

        for scale in [0, M] {
            let shape = RootShape::new(scale + a[0].ilog2());
            let exact = x.mul_pow2(scale as i32).sqrt();
            assert_within::<N, M>(root::<N, M>(&a, shape), exact);
            if applies(N, M) {
                assert_within::<N, M>(short_root::<N, M>(&a, shape), exact);
            }
        }
    }
}

#[test]
fn products_quotients_and_roots_are_within_their_bounds() {
    check::<3, 52>();
    check::<3, 53>();
    check::<3, 33>();
    check::<5, 16>();
    check::<6, 56>();
    check::<7, 59>();
    check::<14, 60>();
}
