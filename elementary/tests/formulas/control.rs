//! Returns, matches, loops and closures.

use crate::{rounded, wide};
use rug::Float;
use scs_elementary::FormulaError::{StepLimit, Undefined};
use scs_elementary::Round::{NearestEven, Up};
use scs_elementary::correctly_rounded;
use std::cmp::Ordering::{self, Less};

#[test]
fn returns_and_matches() {
    #[correctly_rounded]
    fn legendre(n: u32, x: f64) -> f64 {
        if !(-1.0..=1.0).contains(&x) {
            return f64::NAN;
        }
        match n {
            0 => 1.0,
            1u32 => x,
            k @ (2 | 3..=9) if k != 7 => {
                ((2 * k - 1) as f64 * x * legendre(k - 1, x) - (k - 1) as f64 * legendre(k - 2, x))
                    / k as f64
            }
            _ => unreachable!("too long"),
        }
    }
    #[correctly_rounded]
    fn side(x: f64, n: i8) -> f64 {
        assert!(x != 9.0, "not {x}");
        let Some(order) = (x / 3.0 * 3.0).partial_cmp(&1.0) else { return 0.0 };
        match (order, n) {
            (Less, -128..0) => -1.0,
            (Ordering::Equal, _) => 0.5,
            _ if n > 5 => {
                if let Some(more) = (n < 9).then_some(x * 2.0) {
                    more
                } else {
                    x
                }
            }
            _ => 2.0,
        }
    }
    assert_eq!(legendre_round(4, 0.5, Up), Ok(-0.2890625));
    assert_eq!([(4, 1.5), (10, 0.5)].map(|(n, x)| legendre_round(n, x, Up)), [Err(Undefined); 2]);
    assert_eq!(
        [(0.0, -1), (1.0, 0), (3.0, 6), (0.0, 0)].map(|(x, n)| side(x, n)),
        [-1.0, 0.5, 6.0, 2.0]
    );
    assert_eq!(side_round(9.0, 0, Up), Err(Undefined));
}

#[test]
fn loops_run_on_exact_values() {
    #[correctly_rounded]
    fn series(x: f64) -> (f64, u32) {
        let (mut sum, mut term, mut k) = (1.0, 1.0, 0);
        while term.abs() > 1e-60 {
            k += 1;
            term *= x / k as f64;
            sum += term;
        }
        (sum, k)
    }
    #[correctly_rounded]
    fn tenths(limit: f64) -> u32 {
        let (mut sum, step) = (0.0, |sum: f64| -> f64 { sum + 0.1 });
        'count: for k in 1.. {
            sum = step(sum);
            loop {
                if sum < limit {
                    continue 'count;
                }
                return k;
            }
        }
        0
    }
    let is_small = |&k: &u32| {
        Float::with_val(5000, Float::u_pow_u(30, k)) / Float::with_val(5000, Float::factorial(k))
            < 1e-60
    };
    assert_eq!(
        series(-30.0),
        (rounded(wide(-30.0).exp(), NearestEven), (1..).find(is_small).unwrap())
    );
    assert_eq!(tenths(1.0), 10);
}

#[test]
fn a_loop_that_does_not_end_meets_its_limit() {
    #[correctly_rounded]
    fn endless(mut x: f64) -> f64 {
        while x != 0.0 {
            x = -x;
        }
        x
    }
    #[correctly_rounded(max_steps = 10)]
    fn halvings(mut x: f64) -> Option<u8> {
        let mut count = 0;
        while x > 1.0 {
            (x, count) = (x / 2.0, count + 1);
        }
        Some(count)
    }
    assert_eq!((endless_round(1.0, Up), endless_round(0.0, Up)), (Err(StepLimit), Ok(0.0)));
    assert_eq!(
        [1024.0, 1025.0, f64::INFINITY].map(|x| halvings_round(x, Up)),
        [Ok(Some(10)), Err(StepLimit), Err(StepLimit)]
    );
    assert!(endless(1.0).is_nan() && halvings(1025.0).is_none());
}
