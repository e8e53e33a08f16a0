//! Intervals under `#[scs::real]`.

use crate::{interval, narrowed};
use scs::__private::Ported;
use scs::{Scs209, Scs469};
use scs_elementary::Interval;

macro_rules! program {
    ($module:ident: $Real:ty) => {
        #[scs::real(Real)]
        mod $module {
            type Real = $Real;

            const GRAVITY: Real = 9.80665;
            const STEPS: [Real; 3] =
                [1.0 / 6.0, -30.0.to_radians() * 0.1, 7 as Real - Real::PI.to_degrees()];

            pub fn results() -> Vec<Real> {
                let mut x = 0.1;
                for k in 0..20 {
                    x = 3.9 * x * (1.0 - x) + k as Real * 1e-6000;
                }
                let period = 2.0 * Real::PI * (0.5f64 as Real / GRAVITY).sqrt();
                vec![0.1, -0.3, Real::LN_2, STEPS[0], STEPS[1], STEPS.iter().sum(), period, x]
            }
        }
    };
}

program!(plain: scs::Scs469);
program!(double: scs_elementary::Interval<f64>);
program!(wide: scs_elementary::Interval<scs::Scs209>);

#[test]
fn a_ported_program_encloses_its_results() {
    let (doubles, wides) = (double::results(), wide::results());
    for ((value, &double), &wide) in plain::results().into_iter().zip(&doubles).zip(&wides) {
        assert!(
            wide.lower().cast::<10, 52>() < value && value < wide.upper().cast::<10, 52>(),
            "{wide}"
        );
        assert!(
            wide.width() < 1e-45 && narrowed(wide).is_subset(double) && double.width() < 0.1,
            "{double}"
        );
    }
    // Literals and constants are the tightest.
    assert!(wides[..4].iter().all(|x| x.lower().next_up() == x.upper()));
    assert!(doubles[..4].iter().all(|x| x.lower().next_up() == x.upper()));
    assert!(
        Interval::<Scs469>::E.contains(Scs469::E)
            && Interval::<Scs209>::from(u128::MAX).is_singleton()
    );
    assert_eq!(
        Interval::<f64>::from(i64::MAX),
        interval((i64::MAX as f64).next_down(), i64::MAX as f64)
    );
}

#[test]
fn constants_compute_as_the_operators_do() {
    type Const = <Interval<f64> as Ported>::Of;
    let ends = [-f64::INFINITY, -3.0, -0.1, -0.0, 0.0, 0.7, f64::MAX, f64::INFINITY];
    let all = ends
        .map(|lower| ends.map(|upper| Interval::new(lower, upper).unwrap_or(Interval::EMPTY)))
        .concat();
    for &x in &all {
        assert_eq!(
            [Const::neg(x), Const::to_radians(x), Const::to_degrees(x)],
            [-x, x.to_radians(), x.to_degrees()]
        );
        for &y in &all {
            let results =
                [Const::add, Const::sub, Const::mul, Const::div].map(|operation| operation(x, y));
            assert_eq!(results, [x + y, x - y, x * y, x / y], "{x} and {y}");
            let decorations = [x + y, x - y, x * y, x / y].map(Interval::decoration);
            assert_eq!(results.map(Interval::decoration), decorations, "{x} and {y}");
        }
    }
}
