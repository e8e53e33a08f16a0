//! The kernels keep ordinary values in their lanes, and the product stays within its bound. If they
//! declined everything, results would still be right.

use super::block::LaneOperand;
use super::kernels::product::{GuardedProduct, error};
use crate::number::Head;
use crate::simd::{Backend, Lanes, Task};
use crate::{Scs, ScsVec};
use core::array::from_fn;
use core::cell::Cell;
use scs_testing::Source;

std::thread_local! {
    static SCALAR_VALUES: Cell<usize> = const { Cell::new(0) };
}

/// Notes that the scalar code took this many values.
pub(crate) fn count_scalar(count: usize) {
    SCALAR_VALUES.set(SCALAR_VALUES.get() + count);
}

/// It panics if there are none, since a test would then check nothing.
pub(crate) fn backends_with_lanes() -> impl Iterator<Item = Backend> {
    let available =
        Backend::ALL[1..].iter().copied().filter(|backend| backend.check::<52>().is_ok());
    assert!(available.clone().count() > 0, "this processor needs the feature `ifma-model`");
    available
}

type VectorOperation<'a, const N: usize, const M: u32> = &'a dyn Fn(&mut ScsVec<N, M>);

fn few_values_leave<const N: usize, const M: u32>() {
    const LEN: usize = 4000;
    let mut source = Source(1);
    let mut random = |_| {
        let digits = from_fn(|j| source.word() >> (64 - M) | u64::from(j == 0) << (M - 1));
        let fraction = Scs::<N, M>::from_digits(source.one_in(2), -1, digits).unwrap();
        fraction.mul_pow2(source.between(-10, 10))
    };
    let [a, b]: [ScsVec<N, M>; 2] = from_fn(|_| (0..LEN).map(&mut random).collect());
    let holes: ScsVec<N, M> = a.iter().map(|x| if x < 0.0 { Scs::ZERO } else { x }).collect();
    let positive = a.abs();
    let operations: [(&str, VectorOperation<'_, N, M>); _] = [
        ("add", &|out| out.assign_add(&a, &b)),
        ("mul", &|out| out.assign_mul(&a, &b)),
        ("mul_add", &|out| out.assign_mul_add(&a, &b, &a)),
        ("div", &|out| out.assign_div(&a, &b)),
        ("sqrt", &|out| out.assign_sqrt(&positive)),
        ("exp", &|out| out.assign_exp(&a)),
        ("ln", &|out| out.assign_ln(&positive)),
        ("sin", &|out| out.assign_sin(&a)),
        ("atan", &|out| out.assign_atan(&a)),
        ("sin_pi", &|out| out.assign_sin_pi(&a)),
        ("rsqrt", &|out| out.assign_rsqrt(&positive)),
        ("add of zeros", &|out| out.assign_add(&holes, &holes)),
        ("mul of zeros", &|out| out.assign_mul(&holes, &b)),
        ("div of zeros", &|out| out.assign_div(&holes, &b)),
        ("sum", &|out| _ = out.sum()),
        ("dot", &|out| _ = out.dot(&b)),
    ];
    for backend in backends_with_lanes() {
        for (name, operation) in operations {
            let mut out = a.clone();
            out.set_backend(backend).unwrap();
            SCALAR_VALUES.set(0);
            operation(&mut out);
            let count = SCALAR_VALUES.get();
            assert!(count < LEN / 200, "{name} of {N}×{M} on {backend}: {count}");
        }
    }
}

#[test]
fn few_random_values_leave_the_lanes() {
    few_values_leave::<3, 52>();
    if const { scs_testing::IS_FULL } {
        few_values_leave::<8, 30>();
    }
}

/// Gives the first lane's product, guard digit included.
struct Unrounded<const N: usize, const M: u32>([Scs<N, M>; 2]);

impl<const N: usize, const M: u32> Task for Unrounded<N, M> {
    type Output = (Scs<N, M>, u64);

    fn run_portable(self) -> Self::Output {
        unreachable!("only back ends with lanes are run")
    }

    fn run_lanes<L: Lanes>(self) -> Self::Output {
        let product = GuardedProduct::<L, N>::new::<M, 1>(&self.0[0], &self.0[1]);
        let digit = |position| product.digit(position).to_array()[0];
        (Scs::from_parts(Head(product.head().to_array()[0]), from_fn(digit)), digit(N))
    }
}

fn product_is_within_its_bound<const N: usize, const M: u32>() {
    let long = Scs::<N, M>::cast::<24, 52>;
    let mut source = Source(2);
    for backend in backends_with_lanes() {
        for round in 0..2000 {
            let [a, b] = from_fn(|_| {
                let digit = |j| {
                    if round == 0 {
                        (1 << M) - 1
                    } else {
                        source.hard_word(M).max(u64::from(j == 0))
                    }
                };
                Scs::<N, M>::from_digits(false, 0, from_fn(digit)).unwrap()
            });
            let (digits, guard) = backend.run::<M, _>(Unrounded([a, b]));
            let tail =
                (long(a) * long(b) - long(digits)).mul_pow2((N as i32 - digits.index()) * M as i32);
            assert!((tail - guard as f64).abs() < error(N) as f64, "{backend}: {a:x} · {b:x}");
        }
    }
}

#[test]
fn the_products_measured_error_is_under_its_bound() {
    product_is_within_its_bound::<3, 52>();
    if const { scs_testing::IS_FULL } {
        product_is_within_its_bound::<8, 30>();
        product_is_within_its_bound::<10, 52>();
    }
}
