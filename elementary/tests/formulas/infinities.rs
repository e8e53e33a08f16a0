//! Infinite arguments, against `f64`'s own rules.

use scs_elementary::FormulaError::Undefined;
use scs_elementary::Round::{Down, Up};
use scs_elementary::{self as elementary, correctly_rounded};
use std::f64::consts::FRAC_PI_2;

const INF: f64 = f64::INFINITY;

#[test]
fn each_step_follows_ieee() {
    macro_rules! compare {
        ($(|$x:ident, $y:ident| $body:expr, $expected:expr;)*) => {$({
            #[correctly_rounded]
            fn formula($x: f64, $y: f64) -> f64 {
                $body
            }
            let others = [INF, -INF, 0.0, 0.5, -0.5, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, -2.5, 1e300, -5e-324];
            for (limit, other) in [INF, -INF].into_iter().flat_map(|limit| others.map(|other| (limit, other))) {
                for ($x, $y) in [(limit, other), (other, limit)] {
                    let (result, expected): (f64, f64) = (formula($x, $y), $expected);
                    assert!(result == expected || result.is_nan() && expected.is_nan(), "{} at {:?}: {result}", stringify!($body), ($x, $y));
                }
            }
        })*};
    }
    compare! {
        |x, y| x + y, x + y;
        |x, y| x - y, x - y;
        |x, y| x * y, x * y;
        |x, y| x / y, x / y;
        |x, y| x % y, x % y;
        |x, y| x.powf(y), elementary::pow(x, y);
        |x, y| x.atan2(y), elementary::atan2(x, y);
        |x, y| x.hypot(y), x.hypot(y);
        |x, y| x.log(y), elementary::log_base(x, y);
        |x, y| x.min(y) + x.max(y).signum(), x.min(y) + if x.max(y) == 0.0 { 0.0 } else { x.max(y).signum() };
        |x, y| if x <= y { 1.0 } else { 2.0 }, if x <= y { 1.0 } else { 2.0 };
    }
}

#[test]
fn whole_formulas_have_their_limits() {
    formulas! {
        logistic(x) { 1.0 / (1.0 + (-x).exp()) }
        round_trips(x) { x.exp().ln() + x.recip().recip() }
        inverse(x) { 1.0 / x }
        angle(x) { x.atan() }
        degrees(x) { x.atan().to_degrees() }
        ratio(x) { x.sinh() / x.cosh() }
        guarded(x) { if x.is_finite() { x } else { 7.0 } }
    }
    assert_eq!([INF, -INF].map(logistic), [1.0, 0.0]);
    assert_eq!([INF, -INF].map(round_trips), [INF, -INF]);
    assert_eq!([INF, -INF].map(|x| inverse(x).to_bits()), [0.0, -0.0].map(f64::to_bits));
    assert_eq!(
        [Down, Up].map(|mode| angle_round(INF, mode)),
        [Ok(FRAC_PI_2), Ok(FRAC_PI_2.next_up())]
    );
    assert_eq!(
        [degrees_round(-INF, Up), ratio_round(INF, Up), guarded_round(INF, Up)],
        [Ok(-90.0), Err(Undefined), Ok(7.0)]
    );
}
