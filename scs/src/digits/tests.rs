//! The kernels' measured errors stay under their stated bounds.
//!
//! The reference is the same operation in a longer format, which the MPFR tests vouch for.

use super::columns::{Factors, column_product};
use super::product::{high_product, product_error};
use super::recurrence::{Dividend, RootShape, SignedDigits, quotient, root};
use super::tiles::{pays, tiled_product};
use super::{Scratch, mask, pieces};
use crate::Scs;

pub(crate) type Long = Scs<40, 52>;

/// `Σ digits[j]·β^-j`, in units of the last digit.
pub(crate) fn whole<const M: u32>(digits: impl IntoIterator<Item = i64>) -> Long {
    digits.into_iter().fold(Long::ZERO, |sum, digit| sum.mul_pow2(M as i32) + Long::from(digit))
}

fn assert_within<const N: usize, const M: u32>(estimate: SignedDigits<N>, exact: Long) {
    let estimated = whole::<M>(estimate.digits.into_iter().chain([estimate.guard]));
    let error = (exact.mul_pow2(N as i32 * M as i32) - estimated).abs();
    assert!(error < Long::from(estimate.error), "{N}×{M}: {error:?}");
}

/// Pairs of digit strings, rich in boundary digits.
pub(crate) fn operands<const N: usize, const M: u32>() -> impl Iterator<Item = [[u64; N]; 2]> {
    let mut state = 1u64;
    let mut digit = move || {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        let random = state.rotate_left(32) & mask(M);
        [mask(M), mask(M), random, random, random >> ((state >> 20) % M as u64), 1 << (M - 1), 1, 0]
            [(state >> 61) as usize]
    };
    let pair = move || [(); 2].map(|()| core::array::from_fn(|j| digit().max((j == 0) as u64)));
    [[[mask(M); N]; 2]].into_iter().chain(core::iter::repeat_with(pair))
}

fn check<const N: usize, const M: u32>() {
    for [a, b] in operands::<N, M>().take(3000) {
        let [x, y] = [a, b]
            .map(|digits| whole::<M>(digits.map(|d| d as i64)).mul_pow2((1 - N as i32) * M as i32));

        let mut room = Scratch::<N, 2>::new();
        let product = room.take(N + 2);
        high_product::<N, M>(Factors::Pair(&a, &b), product);
        let error =
            x.mul(y).mul_pow2(N as i32 * M as i32) - whole::<M>(product.iter().map(|&d| d as i64));
        assert!(error >= Long::ZERO && error < Long::from(product_error(N)), "{N}×{M}: {error:?}");

        let (dividend, scale) =
            if a < b { (Dividend::Smaller, M as i32) } else { (Dividend::NotSmaller, 0) };
        let estimate = quotient::<N, N, M>(&a, &b, dividend);
        assert_within::<N, M>(estimate, x.div(y).mul_pow2(scale));
        // The bound, and the room in a column, rest on this.
        assert!(estimate.digits[1..].iter().all(|digit| digit.unsigned_abs() < 3 << (M - 2)));
        if pieces::applies(N, M) {
            let estimate = pieces::quotient::<N, M>(&a, &b, dividend);
            assert_within::<N, M>(estimate, x.div(y).mul_pow2(scale));
        }

        for scale in [0, M] {
            let shape = RootShape::new(scale + a[0].ilog2());
            let exact = x.mul_pow2(scale as i32).sqrt();
            assert_within::<N, M>(root::<N, M>(&a, shape), exact);
            if pieces::applies(N, M) {
                assert_within::<N, M>(pieces::root::<N, M>(&a, shape), exact);
            }
        }
    }
}

#[test]
fn products_quotients_and_roots_are_within_their_bounds() {
    check::<3, 52>();
    check::<7, 59>();
    if const { scs_testing::IS_FULL } {
        check::<3, 53>();
        check::<3, 33>();
        check::<5, 16>();
        check::<7, 25>();
        check::<22, 30>();
        check::<6, 56>();
        check::<14, 60>();
    }
}

#[test]
fn tiles_give_the_same_digits_as_columns() {
    fn check<const N: usize, const M: u32>() {
        assert!(pays(N, M));
        for [a, b] in operands::<N, M>().take(100) {
            for factors in [Factors::Pair(&a, &b), Factors::Square(&a)] {
                let (mut tiled, mut columns) = (Scratch::<N, 2>::new(), Scratch::<N, 2>::new());
                tiled_product::<N, M>(factors, tiled.take(N + 2));
                column_product::<N, M>(factors, columns.take(N + 2));
                assert_eq!(tiled.all(), columns.all(), "{N}×{M}");
            }
        }
    }
    check::<23, 52>();
    if const { scs_testing::IS_FULL } {
        check::<34, 47>();
        check::<32, 56>();
        check::<157, 52>();
        check::<64, 29>();
        check::<65, 29>();
    }
}
