//! The kernels' measured errors stay under their stated bounds, on every back end.

use super::product::{product, product_error};
use super::quotient::{quotient, quotient_error};
use crate::digits::tests::{Long, operands, whole};
use crate::simd::{Backend, Lanes, Task};

/// Gives how many quotients the lanes took.
struct Measure<const N: usize, const M: u32>;

impl<const N: usize, const M: u32> Task for Measure<N, M> {
    type Output = Option<usize>;

    fn run_portable(self) -> Option<usize> {
        None
    }

    fn run_lanes<L: Lanes>(self) -> Option<usize> {
        let value = |digits: &[u64]| whole::<M>(digits.iter().map(|&digit| digit as i64));
        let mut quotients = 0;
        for [a, b] in operands::<N, M>().take(300) {
            let (x, y) = (value(&a), value(&b));
            let places = product::<L, N, M>(&a, &b, N + 2).carried::<M>(N + 2);
            let error =
                x.mul(y).mul_pow2((2 - N as i32) * M as i32) - value(&places.places()[..N + 2]);
            assert!(error.abs() < Long::from(product_error(N)), "{a:x?}·{b:x?}: {error:?}");

            let Some(places) = quotient::<L, N, M>(&a, &b) else { continue };
            let last = if x < y { N + 1 } else { N };
            let error =
                x.div(y).mul_pow2(last as i32 * M as i32) - value(&places.places()[..=last]);
            assert!(error.abs() < Long::from(quotient_error(N)), "{a:x?}/{b:x?}: {error:?}");
            quotients += 1;
        }
        Some(quotients)
    }
}

#[test]
fn products_and_quotients_are_within_their_bounds() {
    for backend in Backend::ALL.iter().filter(|backend| backend.check::<52>().is_ok()) {
        let counts =
            [backend.run::<52, _>(Measure::<17, 52>), backend.run::<33, _>(Measure::<26, 33>)];
        assert!(counts.into_iter().flatten().all(|count| count > 100), "{backend}: {counts:?}");
    }
}
