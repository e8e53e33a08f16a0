//! Values beside an end that they never reach.

use scs_elementary::FormulaError::Undefined;
use scs_elementary::Round::{self, Down, NearestEven, Up};
use scs_elementary::{self as elementary, correctly_rounded};
use scs_testing::Source;
use std::f64::consts::{FRAC_1_SQRT_2, PI};

formulas! {
    logistic(x) { 1.0 / (1.0 + (-x).exp()) }
    swish(x) { x / (1.0 + (-x).exp()) }
    softplus(x) { (1.0 + x.exp()).ln() }
    steady_softplus(x) { x.max(0.0) + (-x.abs()).exp().ln_1p() }
    gelu(x) { 0.5 * x * (1.0 + (x * FRAC_1_SQRT_2).erf()) }
    quick_gelu(x) { 0.5 * x * (1.0 + ((2.0 / PI).sqrt() * (x + 0.044715 * x.powi(3))).tanh()) }
    steps(x) { x.tanh().floor() + 2.0 * (-x).exp().ceil() + 4.0 * (-x).exp().signum() + 8.0 * (0.5 * x.tanh()).round() }
    compared(x) { if x.tanh() < 1.0 && (-x).exp() != 0.0 { 1.0 } else { 0.0 } }
    waves(x) { (-x).exp().cos() * (1.0 - (-x).exp().sin()) }
    powers(x) { x.tanh().powf(0.3) * x.tanh().powi(-1).recip() * 2f64.powf(-(-x).exp()) }
    length(x) { (-x).exp().hypot(1.0) }
    angle(x) { (-(-x).exp()).atan2(-1.0) }
    reciprocal(x) { 1.0 / (-x).exp() }
    outside(x) { (x.tanh() - 1.0).sqrt() }
}

/// The results rounded down and up, as bits, since zeros have signs.
fn bounds(formula: fn(f64, Round) -> Result<f64, elementary::FormulaError>, x: f64) -> [u64; 2] {
    [Down, Up].map(|mode| formula(x, mode).unwrap_or_else(|error| panic!("{x}: {error}")).to_bits())
}

fn just_below(x: f64) -> [u64; 2] {
    [x.next_down(), x].map(f64::to_bits)
}

fn just_above(x: f64) -> [u64; 2] {
    [x, x.next_up()].map(f64::to_bits)
}

#[test]
fn activation_functions_are_decided_at_any_size() {
    for x in [800.0, 1e4, 1e9, 1e100, f64::MAX] {
        assert_eq!(bounds(logistic_round, x), just_below(1.0));
        assert_eq!(bounds(steady_softplus_round, x), just_above(x));
        for formula in [logistic_round, softplus_round, steady_softplus_round] {
            assert_eq!(bounds(formula, -x), just_above(0.0));
        }
        for formula in [swish_round, gelu_round, quick_gelu_round] {
            assert_eq!(
                [bounds(formula, x), bounds(formula, -x)],
                [just_below(x), just_below(-0.0)]
            );
            assert_eq!(formula(-x, NearestEven).map(f64::to_bits), Ok((-0f64).to_bits()));
        }
    }
    assert_eq!(bounds(softplus_round, 800.0), just_above(800.0));
}

#[test]
fn later_steps_know_that_the_end_is_not_reached() {
    for x in [800.0, 1e9, 1e300] {
        assert_eq!(
            [steps(x), compared(x), angle(x), reciprocal(x)],
            [6.0, 1.0, -PI, f64::INFINITY]
        );
        assert_eq!(
            [waves_round, powers_round].map(|formula| bounds(formula, x)),
            [just_below(1.0); 2]
        );
        assert_eq!(bounds(length_round, x), just_above(1.0));
        assert_eq!(outside_round(x, Up), Err(Undefined));
    }
}

#[test]
fn one_function_is_decided_wherever_it_is_finite() {
    macro_rules! compare {
        ($($method:ident $twin:ident),*) => {$({
            #[correctly_rounded]
            fn formula(x: f64) -> f64 {
                x.$method()
            }
            let source = &mut Source(4);
            for _ in 0..200 {
                let (x, mode) = (f64::from_bits(source.word()), source.pick(&Round::ALL));
                let expected = elementary::$twin(x, mode);
                if x.is_finite() && !expected.is_nan() {
                    assert_eq!(formula_round(x, mode).map(f64::to_bits), Ok(expected.to_bits()), "{x:e} {mode:?}");
                }
            }
        })*};
    }
    compare!(tanh tanh_round, erf erf_round, erfc erfc_round, exp exp_round, exp_m1 expm1_round, sinh sinh_round,
        sech sech_round, cos cos_round, sin sin_round, atan_pi atanpi_round, ln_1p log1p_round);
}
