//! Ordinary operands never reach an exact path. If they did, results would be right, but slow.

use super::aligned_sum::aligned_sum;
use super::in_lanes::{RoundedProduct, RoundedQuotient, SCALAR_CALLS};
use super::long_sum::RoundedSum;
use super::ordered_sum::{Sign, Summand};
use crate::digits::product::product_error;
use crate::digits::recurrence::{Dividend, quotient};
use crate::digits::tests::operands;
use crate::lanes::tests::backends_with_lanes;
use crate::round::guard::{Goal, Guarded};
use crate::{Backend, Round, Scs};

fn check<const N: usize, const M: u32>() {
    // Full-length values, with first digits of 2 to 9.
    let value = |k: u64| Scs::<N, M>::from(k).sqrt().div_u64(7).fract() + (2 + k % 8) as f64;
    for goal in [Goal::NearestValue, Goal::Ordered(Round::Up)] {
        for k in 50..63 {
            let (a, b) = (value(k), value(k + 100));
            let down = |places: i32| b.mul_pow2(-places * M as i32);
            let loses_a_digit = [down(1), down(2)].map(|small| (Scs::ONE, -small));
            let carries_out = (Scs::ONE.mul_pow2(M as i32) - 1.0, a);
            let others =
                [b, down(1), -down(1), down(2), -down(2), -a.floor()].map(|small| (a, small));
            for (a, b) in others.into_iter().chain(loses_a_digit).chain([carries_out]) {
                let (large, small) = Summand::by_size(&a, Sign::Plus, &b);
                // Long formats pass each carry one place, and a run of zeros needs more.
                let may_decline = N > 22 && a == Scs::ONE;
                assert!(
                    may_decline || Scs::<N, M>::guarded_sum(large, small, goal).is_some(),
                    "{a:?} + {b:?}"
                );
            }
            let product = a.guarded_product(&b);
            assert!(
                aligned_sum(&product, &Guarded::exactly(&down(2)), product_error(N), goal)
                    .is_some()
            );
            assert!(a.guarded_product(&b).round(product_error(N), goal).is_some());
            let dividend = if a < b { Dividend::Smaller } else { Dividend::NotSmaller };
            assert!(
                quotient::<N, N, M>(&a.digits, &b.digits, dividend)
                    .round::<M>(a.head, goal)
                    .is_some()
            );
        }
    }
}

#[test]
fn ordinary_operands_stay_on_them() {
    check::<3, 52>();
    check::<8, 30>();
    check::<23, 52>();
}

#[test]
fn long_operands_stay_in_lanes() {
    let value = |k: u64| Scs::<23, 52>::from(k).sqrt().mul_pow2(k as i32 - 55).div_u64(1009);
    for backend in backends_with_lanes() {
        SCALAR_CALLS.set(0);
        for k in 50..63 {
            let (a, b, short) = (value(k), value(k + 100), Scs::from_f64(0.301 * k as f64));
            for (a, b) in [(a, b), (a, short), (short, b), (short, short)] {
                assert!(backend.run::<52, _>(RoundedProduct(&a, &b)) == a.mul(b));
            }
            assert!(
                [a, short].iter().all(|a| backend.run::<52, _>(RoundedQuotient(a, &b)) == a.div(b))
            );
        }
        assert_eq!(SCALAR_CALLS.get(), 0, "{backend:?}");
        assert!(backend.run::<52, _>(RoundedProduct::<23, 52>(&Scs::MAX, &Scs::MAX)).is_infinite());
        assert_eq!(SCALAR_CALLS.get(), 1, "{backend:?}");
    }
}

/// The operators run this kernel only in a build that assumes AVX2, so other tests seldom reach it.
#[test]
fn long_sums_in_lanes_are_the_scalar_ones() {
    fn check<const N: usize, const M: u32>(backend: Backend) {
        let mut taken = 0;
        for (case, [a, b]) in operands::<N, M>().take(6000).enumerate() {
            let gap = [0, 0, 1, 1, 2, 3, N - 1, N, N + 1, N + 2, N + 3, 500][case % 12] as i32;
            let [a, b] = [(a, 0), (b, -gap)].map(|(digits, index)| {
                Scs::<N, M>::from_digits(false, index, digits).expect("normal digits")
            });
            let at_the_top = |x: Scs<N, M>| x.mul_pow2(Scs::<N, M>::MAX_EXP - M as i32);
            let special = [Scs::ZERO, Scs::NEG_ZERO, Scs::INFINITY, Scs::NAN][case % 4];
            for (a, b) in [(a, b), (Scs::ONE, b), (at_the_top(a), at_the_top(b)), (a, special)] {
                for (a, b) in [(a, b), (b, -a), (a, -b), (-b, -a)] {
                    let Some(sum) = backend.run::<M, _>(RoundedSum(&a, Sign::Plus, &b)) else {
                        continue;
                    };
                    assert!(sum.total_cmp(&a.add(b)).is_eq(), "{a:x} + {b:x}");
                    taken += 1;
                }
            }
        }
        assert!(taken > 30_000, "{N}×{M}: {taken}");
        let (a, b) = (Scs::<N, M>::PI.sqrt(), Scs::<N, M>::E.inv());
        for (a, b) in [(a, b), (a, -b), (b, a.inv()), (Scs::ZERO, b)] {
            assert!(backend.run::<M, _>(RoundedSum(&a, Sign::Plus, &b)).is_some());
        }
    }
    for backend in backends_with_lanes() {
        check::<8, 30>(backend);
        check::<10, 52>(backend);
        check::<23, 52>(backend);
    }
}
