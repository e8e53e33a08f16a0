//! Exact results, poles, limits, and results just beside a rounding boundary.

use scs::{MAX_BESSEL_ORDER, MAX_SHAPE_PARAMETER, Round, ScsDyn};
use scs_testing::checks::special::special_function;
use std::cmp::Ordering::{self, Equal, Greater, Less};

const INF: f64 = f64::INFINITY;
const NAN: f64 = f64::NAN;

fn evaluate(name: &str, arguments: impl IntoIterator<Item = ScsDyn>) -> (ScsDyn, Ordering) {
    (special_function(name).twin)(&Vec::from_iter(arguments), Round::NearestEven)
}

#[test]
fn exact_results_poles_and_limits() {
    #[rustfmt::skip]
    let cases: &[(&str, &[&[f64]])] = &[
        ("digamma", &[&[0.0, -INF], &[-0.0, INF], &[-2.0, NAN], &[INF, INF], &[-INF, NAN]]),
        ("trigamma", &[&[0.0, INF], &[-3.0, INF], &[INF, 0.0], &[-INF, NAN]]),
        ("zeta", &[&[0.0, -0.5], &[1.0, INF], &[-2.0, 0.0], &[-1e300, 0.0], &[INF, 1.0], &[-INF, NAN]]),
        ("ei", &[&[0.0, -INF], &[INF, INF], &[-INF, -0.0]]),
        ("li2", &[&[-0.0, -0.0], &[INF, -INF], &[-INF, -INF]]),
        ("erf_inv", &[&[-0.0, -0.0], &[1.0, INF], &[-1.0, -INF], &[1.5, NAN]]),
        ("erfc_inv", &[&[0.0, INF], &[1.0, 0.0], &[2.0, -INF], &[-0.5, NAN]]),
        ("erfcx", &[&[0.0, 1.0], &[INF, 0.0], &[-INF, INF]]),
        ("lambert_w0", &[&[-0.0, -0.0], &[INF, INF], &[-0.368, NAN], &[-INF, NAN]]),
        ("lambert_wm1", &[&[0.0, -INF], &[-0.0, -INF], &[1.0, NAN], &[-0.368, NAN]]),
        ("airy_ai", &[&[INF, 0.0], &[-INF, 0.0]]),
        ("airy_bi", &[&[INF, INF], &[-INF, 0.0]]),
        ("elliptic_k", &[&[1.0, INF], &[-INF, 0.0], &[1.5, NAN]]),
        ("elliptic_e", &[&[1.0, 1.0], &[-INF, INF], &[1.5, NAN]]),
        ("agm", &[&[3.0, 3.0, 3.0], &[0.0, 5.0, 0.0], &[INF, 1.0, INF], &[INF, 0.0, NAN], &[-1.0, -1.0, NAN]]),
        ("beta", &[&[1.0, 0.25, 4.0], &[0.5, 1.0, 2.0], &[-0.5, 2.0, -4.0], &[-1.0, 1.0, -1.0], &[-2.0, 2.0, 0.5], &[-2.0, 3.0, INF],
            &[0.0, 1.5, INF], &[-0.5, -0.5, 0.0], &[INF, 2.0, 0.0]]),
        ("ln_beta", &[&[1.0, 1.0, 0.0], &[-1.0, 1.0, 0.0], &[0.0, 1.0, INF], &[-0.5, 0.5, -INF]]),
        ("beta_inc", &[&[1e8, 1e8, 0.5, 0.5], &[2.0, 3.0, 0.25, 67.0 / 256.0], &[0.5, 1.0, 0.5625, 0.75], &[1.0, 1.5, 0.75, 0.875],
            &[2.0, 0.5, 0.75, 0.3125], &[1000.0, 1.0, 0.5, 0.5f64.powi(1000)], &[2.5, 3.0, 0.0, 0.0], &[2.5, 3.0, 1.0, 1.0],
            &[0.0, 1.0, 0.5, 1.0], &[1.0, 0.0, 0.5, 0.0], &[1.0, 1.0, 1.5, NAN], &[-1.0, 1.0, 0.5, NAN]]),
        ("gamma_p", &[&[2.0, 0.0, 0.0], &[2.0, INF, 1.0], &[0.0, 1.0, 1.0], &[INF, 1.0, 0.0], &[0.0, 0.0, NAN], &[-1.0, 1.0, NAN]]),
        ("gamma_q", &[&[2.0, 0.0, 1.0], &[2.0, INF, 0.0], &[1.0, -1.0, NAN], &[2.0 * MAX_SHAPE_PARAMETER, 1.0, NAN]]),
        ("gamma_upper", &[&[5.0, 0.0, 24.0], &[-1.5, 0.0, INF], &[0.0, 0.0, INF], &[2.0, INF, 0.0], &[2.0, -1.0, NAN]]),
        ("bessel_j", &[&[0.0, 0.0, 1.0], &[1.0, -0.0, -0.0], &[-1.0, 0.0, -0.0], &[0.5, 0.0, 0.0], &[-0.5, 0.0, INF], &[-1.5, 0.0, -INF],
            &[0.5, -1.0, NAN], &[2.0, INF, 0.0], &[MAX_BESSEL_ORDER + 1.0, 1.0, NAN]]),
        ("bessel_y", &[&[0.0, 0.0, -INF], &[-1.0, 0.0, INF], &[-0.5, 0.0, 0.0], &[-0.75, 0.0, INF], &[1.0, -1.0, NAN], &[1.0, INF, 0.0]]),
        ("bessel_i", &[&[0.0, 0.0, 1.0], &[-3.0, 0.0, 0.0], &[1.0, -INF, -INF], &[0.5, INF, INF]]),
        ("bessel_k", &[&[0.0, 0.0, INF], &[-2.5, 0.0, INF], &[1.0, INF, 0.0], &[1.0, -1.0, NAN]]),
    ];
    for (name, cases) in cases {
        for (expected, arguments) in cases.iter().filter_map(|case| case.split_last()) {
            let (value, side) = evaluate(name, arguments.iter().map(|&x| ScsDyn::new(60, x)));
            let is_right = value.total_cmp(&ScsDyn::new(60, expected)).is_eq()
                || value.is_nan() && expected.is_nan();
            assert!(is_right && side == Equal, "{name} {arguments:?}: {value} {side:?}");
        }
        assert!(
            evaluate(name, (0..special_function(name).arity).map(|_| ScsDyn::nan(60))).0.is_nan(),
            "{name}"
        );
    }
}

/// The value is its first term, and the second term's sign gives the side. No precision within reach could.
#[test]
fn results_beside_a_boundary() {
    let (number, t) = (|x: f64| ScsDyn::new(60, x), ScsDyn::new(60, 1).mul_pow2(-100_000_000));
    let (one, huge) = (number(1.0), t.inv());
    #[rustfmt::skip]
    let cases = [
        ("digamma", vec![t.clone()], -&huge, Greater),
        ("trigamma", vec![t.clone()], huge.square(), Less),
        ("trigamma", vec![huge.clone()], t.clone(), Less),
        ("zeta", vec![t.clone()], number(-0.5), Greater),
        ("zeta", vec![huge.clone()], one.clone(), Less),
        ("li2", vec![-&t], -&t, Less),
        ("erfcx", vec![t.clone()], one.clone(), Greater),
        ("lambert_w0", vec![t.clone()], t.clone(), Greater),
        ("elliptic_e", vec![-9 * &huge], huge.sqrt() * 3, Less),
        ("beta", vec![t.clone(), number(2.5)], huge.clone(), Greater),
        ("beta", vec![t.clone(), t.clone()], &huge * 2, Greater),
        ("beta", vec![number(2.0), huge.clone()], t.square(), Greater),
        ("beta_inc", vec![number(2.0), number(1.5), t.clone()], t.square() * 1.875, Greater),
        ("beta_inc", vec![t.clone(), number(2.5), number(0.25)], one.clone(), Greater),
        ("beta_inc", vec![t.clone(), &t * 3, number(0.25)], number(0.75), Greater),
        ("beta_inc", vec![number(1e6), number(3e6), number(0.5)], one.clone(), Greater),
        ("beta_inc", vec![number(30.3), number(200.0), number(1.0 - 1e-15)], one.clone(), Greater),
        ("beta_inc", vec![number(1e6), one.clone(), number(0.5)], one.clone().mul_pow2(-1_000_000), Equal),
        ("gamma_p", vec![number(2.0), t.clone()], t.square() / 2, Greater),
        ("gamma_p", vec![t.clone(), number(2.0)], one.clone(), Greater),
        ("gamma_p", vec![number(2.5), huge.clone()], one.clone(), Greater),
        ("gamma_q", vec![number(1e6), number(1.0)], one.clone(), Greater),
        ("gamma_upper", vec![number(4.0), t.clone()], number(6.0), Greater),
        ("gamma_upper", vec![number(-2.0), t.clone()], huge.square() / 2, Greater),
        ("gamma_upper", vec![number(-0.5), t.clone()], huge.sqrt() * 2, Greater),
        ("bessel_j", vec![number(0.0), t.clone()], one.clone(), Greater),
        ("bessel_j", vec![number(3.0), &t * 6], t.powi(3) * 4.5, Greater),
        ("bessel_i", vec![number(1.0), t.clone()], &t / 2, Less),
        ("bessel_i", vec![t.clone(), t.clone()], one.clone(), Greater),
        ("bessel_k", vec![number(1.0), t.clone()], huge.clone(), Greater),
        ("bessel_k", vec![number(3.0), t.clone()], huge.powi(3) * 8, Greater),
    ];
    for (name, arguments, expected, side) in cases {
        assert_eq!(evaluate(name, arguments.clone()), (expected, side), "{name} {arguments:?}");
    }
    // These are not near a boundary, but cancel as much as the order is small.
    for name in ["bessel_y", "bessel_k", "gamma_upper"] {
        assert_eq!(
            evaluate(name, [t.clone(), one.clone()]),
            evaluate(name, [number(0.0), one.clone()]),
            "{name}"
        );
    }
}

#[cfg(feature = "complex")]
#[test]
fn complex_results_beside_a_boundary() {
    let (t, number) = (ScsDyn::new(60, 1).mul_pow2(-100_000_000), |x: f64| ScsDyn::new(60, x));
    let at = |x: f64| scs::ScsComplex::new(number(x), t.clone());
    let re = |(z, sides): (scs::ScsComplex<ScsDyn>, [Ordering; 2])| (z.re, sides[0]);
    let im = |(z, sides): (scs::ScsComplex<ScsDyn>, [Ordering; 2])| (z.im, sides[1]);
    let mode = Round::NearestEven;
    assert_eq!(re(at(4.0).gamma_round(mode)), (number(6.0), Greater));
    assert_eq!(im(at(0.0).gamma_round(mode)), (-t.inv(), Less));
    assert_eq!(im(at(-2.0).gamma_round(mode)), (-t.inv() / 2, Less));
    assert_eq!(re(at(0.0).zeta_round(mode)), (number(-0.5), Less));
    assert_eq!(im(at(1.0).zeta_round(mode)), (-t.inv(), Less));
    assert_eq!(
        at(1.0).ln_gamma().re,
        (ScsDyn::new(200, 2).zeta() / -2).with_precision(60) * t.square()
    );
    assert_eq!(at(2.5).ln_gamma().im, number(2.5).digamma() * &t);
    assert_eq!(at(-2.5).gamma().re, number(-2.5).gamma());
    assert!(
        at(-4.0).zeta().is_normal()
            && scs::ScsComplex::new(number(0.5), number(2e6)).zeta().is_nan()
    );
}
