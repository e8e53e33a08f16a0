//! What needs a longer exponent than an `Scs` has, or more than 2,237 bits.

use crate::rounded;
use rug::Float;
use scs_elementary::FormulaError::Undecided;
use scs_elementary::Round::{self, Down, Up};
use scs_elementary::correctly_rounded;
use std::f64::consts::{PI, SQRT_2};

formulas! {
    softplus(x) { (1.0 + x.exp()).ln() }
    share(a, b, c, d, e) { a.exp() / (a.exp() + b.exp() + c.exp() + d.exp() + e.exp()) }
    tanh(x) { x.sinh() / x.cosh() }
    density(x) { (-x * x / 2.0).exp() / (2.0 * PI).sqrt() }
    normal(x) { (1.0 + (x / SQRT_2).erf()) / 2.0 }
    cut_mean(a, b) { (density(a) - density(b)) / (normal(b) - normal(a)) }
}

#[test]
fn steps_may_be_far_out_of_range() {
    assert_eq!([softplus(1e10), share(-1e9, -1e9, -1e9, -1e9, -1e9), tanh(1e9)], [1e10, 0.2, 1.0]);
    assert_eq!(share_round(-1e15, -1e15, -1e15, -1e15, -1e15, Down), Ok(0.2f64.next_down()));
}

#[test]
fn thousands_of_bits_may_cancel() {
    assert_eq!(cut_mean(100.0, 115.0), 100.00999800099926);
    let long = |x: f64| Float::with_val(20_000, x);
    for mode in Round::ALL {
        assert_eq!(softplus_round(5000.0, mode), Ok(rounded(long(5000.0).exp().ln_1p(), mode)));
    }
}

#[test]
fn equal_steps_on_equal_values_cancel() {
    formulas! {
        gap(x, y) { x.sin().exp() * 0.1 - 0.1 * y.sin().exp() }
        ratio(x, y) { (x * PI).erf() / (PI * y).erf() }
    }
    assert_eq!([gap_round(2.0, 2.0, Up), ratio_round(0.3, 0.3, Down)], [Ok(0.0), Ok(1.0)]);
    assert!(gap(2.0, 2f64.next_up()) > 0.0);
}

#[test]
fn huge_steps_are_given_up() {
    #[correctly_rounded]
    fn tower(x: f64, squarings: u8) -> f64 {
        let mut y = x;
        for _ in 0..squarings {
            y = y * y;
        }
        (y + 1.0).sin()
    }
    assert_eq!([20, 40, 70, 200].map(|count| tower_round(3.0, count, Up)), [Err(Undecided); 4]);
    assert_eq!(tower(0.5, 200), 1f64.sin());
}
