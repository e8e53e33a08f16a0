//! Cancellation, ties, true zeros, poles, the edges of domains, and the ends of the range.

use crate::{rounded, wide};
use scs_elementary::FormulaError::{Undecided, Undefined};
use scs_elementary::Round::{self, Down, NearestAway, NearestEven, Up};
use scs_elementary::correctly_rounded;

formulas! {
    gap(x) { (x + 1.0).atan() - x.atan() }
    cubic(x) { (x - x.sin()) / (x - x.tan()) }
    sum(x, y) { x + y }
    nothing(x) { x * x.sin().square() + x * x.cos().square() - x }
    hidden_pole(x) { 1.0 / (x.exp().ln() - x) }
    hidden_edge(x) { (x.exp().ln() - x).sqrt() }
    hidden_tie(x) { if x.exp().ln() < x { 1.0 } else { 2.0 } }
    near_edge(x) { (x.exp() - 1.0 - x).ln() }
    unused(x) { let _ = x.ln(); 1.0 }
    power(x, y) { x.powf(y) }
    angle(x, y) { x.atan2(y) }
    round_trip(x) { (x.exp() * 3.0).ln() }
    product(x, y) { x * y }
    tiny_difference(x) { x.sin() - x }
}

#[test]
fn cancellation_of_any_depth() {
    for (x, mode) in
        [0.3, 1e10, 1e-30, 1e100, 1e-300].into_iter().flat_map(|x| Round::ALL.map(|mode| (x, mode)))
    {
        let expected = (wide(x) + 1u8).atan() - wide(x).atan();
        assert_eq!(gap_round(x, mode), Ok(rounded(expected, mode)), "{x}");
        let expected = (wide(x) - wide(x).sin()) / (wide(x) - wide(x).tan());
        assert_eq!(cubic_round(x, mode), Ok(rounded(expected, mode)), "{x}");
    }
    assert_eq!(near_edge(1e-200), rounded((wide(1e-200).exp_m1() - 1e-200f64).ln(), NearestEven));
}

#[test]
fn exact_ties_are_decided() {
    let half = f64::EPSILON / 2.0;
    assert_eq!(
        [NearestEven, NearestAway].map(|mode| sum_round(1.0, half, mode)),
        [Ok(1.0), Ok(1f64.next_up())]
    );
    assert_eq!(sum_round(f64::MAX, -5e-324, Down), Ok(f64::MAX.next_down()));
}

#[test]
fn a_true_zero_settles_by_underflow() {
    assert_eq!([0.5, 1e300, f64::MAX].map(|x| nothing(x).to_bits()), [0; 3]);
    assert_eq!(nothing_round(0.5, Up), Err(Undecided));
    assert_eq!(
        [1e-150, -1e-150].map(|x| tiny_difference(x).to_bits()),
        [-0.0, 0.0].map(f64::to_bits)
    );
}

#[test]
fn doubt_is_never_a_number() {
    for formula in [hidden_pole_round, hidden_edge_round, hidden_tie_round] {
        assert_eq!(formula(2.0, NearestEven), Err(Undecided));
    }
    assert!(hidden_pole(2.0).is_nan());
    assert_eq!((hidden_pole_round(0.0, Up), hidden_edge_round(0.0, Up)), (Err(Undefined), Ok(0.0)));
}

#[test]
fn undefined_steps_and_arguments() {
    assert_eq!([0.0, -1.0, f64::NAN].map(|x| unused_round(x, Up)), [Err(Undefined); 3]);
    assert_eq!(
        [(0.0, -1.0), (0.0, -0.5), (-8.0, 0.5)].map(|(x, y)| power_round(x, y, Up)),
        [Err(Undefined); 3]
    );
    let powers = [(-2.0, 3.0), (-2.0, -2.0), (0.0, 0.0), (0.0, 0.5), (-1.0, 1e300)]
        .map(|(x, y)| power(x, y));
    assert_eq!(powers, [-8.0, 0.25, 1.0, 0.0, 1.0]);
    assert_eq!(
        (angle_round(0.0, 0.0, Up), angle(-0.0, -1.0)),
        (Err(Undefined), std::f64::consts::PI)
    );
}

#[test]
fn steps_and_results_beyond_the_range() {
    assert_eq!(round_trip(1e6), rounded(wide(3.0).ln() + 1e6, NearestEven));
    assert_eq!(
        [Up, Down].map(|mode| product_round(1e300, 1e300, mode)),
        [Ok(f64::INFINITY), Ok(f64::MAX)]
    );
    assert_eq!(
        [Up, NearestEven].map(|mode| product_round(5e-324, 2.5, mode)),
        [Ok(1.5e-323), Ok(1e-323)]
    );
}
