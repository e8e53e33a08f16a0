//! Ordinary operands never reach an exact path. If they did, results would be right, but slow.

use super::aligned_sum::{aligned_sum, by_size};
use super::long::Long;
use crate::digits::product::product_error;
use crate::digits::recurrence::{Dividend, quotient};
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};

fn check<const N: usize, const M: u32>() {
    // Full-length values, with first digits of 2 to 9.
    let value = |k: u64| Scs::<N, M>::from(k).sqrt().div_u64(7).fract() + (2 + k % 8) as f64;
    let sum_is_hot = |a: Scs<N, M>, b: Scs<N, M>, goal| {
        let (large, small) = by_size(&a, &b);
        aligned_sum(&Guarded::exactly(&a), &Guarded::exactly(&b), 0, goal).is_some()
            && Long::blank(a.head).try_sum(large, small)
    };
    for goal in [Goal::NearestValue, Goal::Ordered(Round::Up)] {
        for k in 50..63 {
            let (a, b) = (value(k), value(k + 100));
            let down = |places: i32| b.mul_pow2(-places * M as i32);
            for near in [b, down(1), -down(1)] {
                assert!(a.near_sum(&near, goal).is_some(), "{a:?} + {near:?}");
            }
            let carries_out = Scs::ONE.mul_pow2(M as i32) - Scs::ONE;
            for far in [down(2), -down(2), -a.floor(), carries_out] {
                assert!(sum_is_hot(a, far, goal), "{a:?} + {far:?}");
            }
            assert!(a.guarded_product(&b).round(product_error(N), goal).is_some());
            let dividend = if a < b { Dividend::Smaller } else { Dividend::NotSmaller };
            assert!(
                quotient::<N, M>(&a.digits, &b.digits, dividend).round::<M>(a.head, goal).is_some()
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
