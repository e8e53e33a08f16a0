//! The special functions of inexact arguments, against their own values at a long precision.

use scs::ScsDyn;
use scs_elementary::FormulaError::{Undecided, Undefined};
use scs_elementary::Round::{self, Down, Up};
use scs_elementary::{self as elementary, correctly_rounded};
use scs_testing::Source;

macro_rules! compare {
    ($name:ident ($first:ident $(, $other:ident)*) $($doc:tt)*) => {
        mod $name {
            use super::*;

            /// Adding `blur` and taking it away again widens each argument, as far as a rung has the bits.
            #[correctly_rounded]
            fn thirds($first: f64, $($other: f64,)* blur: f64) -> f64 {
                ($first / 3.0 + blur - blur).$name($($other / 3.0 + blur - blur),*)
            }

            #[correctly_rounded]
            fn exact($first: f64 $(, $other: f64)*) -> f64 {
                $first.$name($($other),*)
            }

            #[test]
            fn of_inexact_arguments() {
                let source = &mut Source(6);
                for _ in 0..300 {
                    let mut argument = || (f64::from(source.between(-999, 2999)) + 0.37) / source.pick(&[50.0, 400.0, 3000.0]);
                    let ($first, $($other,)*) = (argument(), $({ stringify!($other); argument() },)*);
                    let (blur, mode) = (2f64.powi(source.between(0, 120)), source.pick(&Round::ALL));
                    let third = |x: f64| ScsDyn::new(400, x) / 3;
                    let expected = third($first).$name($(third($other)),*);
                    let expected = if expected.is_nan() { Err(Undefined) } else { Ok(expected.to_f64_round(mode)) };
                    assert_eq!(thirds_round($first, $($other,)* blur, mode), expected, "{:?}", ($first, $($other,)* blur));
                }
            }

            /// An infinity may be an overflow, or a pole. NaN may be a limit.
            #[test]
            fn of_exact_arguments() {
                let source = &mut Source(7);
                let values = [0.0, 1.0, -1.0, 2.0, -2.0, 0.5, -0.25, 1e-300, 700.0, 1e300, -1e300, f64::INFINITY, f64::NEG_INFINITY];
                for _ in 0..300 {
                    let ($first, $($other,)*) = (source.pick(&values), $({ stringify!($other); source.pick(&values) },)*);
                    let (mode, arguments) = (source.pick(&Round::ALL), [$first $(, $other)*]);
                    let (value, side) = scs::__private::with_names!(ScsDyn::new(64, $first).[<$name _round>]($($other,)* Down));
                    let expected = scs::__private::with_names!(elementary::[<$name _round>]($first, $($other,)* mode));
                    let is_pole = value.is_infinite() && side.is_eq() && arguments.iter().all(|x| x.is_finite());
                    let may_be_a_limit = expected.is_nan() && arguments.iter().any(|x| x.abs() == 1e300);
                    match exact_round($first, $($other,)* mode) {
                        Ok(result) => assert!(result == expected && !is_pole || may_be_a_limit, "{arguments:?}: {result}"),
                        Err(Undefined) => assert!(expected.is_nan() || is_pole, "{arguments:?}"),
                        Err(_) => assert!(may_be_a_limit, "{arguments:?}"),
                    }
                }
            }
        }
    };
}

scs::__special_catalogue!(compare);

#[test]
fn a_limit_is_no_fact_about_the_input() {
    #[correctly_rounded]
    fn bessel(order: f64, x: f64) -> f64 {
        order.bessel_j(x)
    }

    #[correctly_rounded]
    fn wronskian(order: f64, x: f64) -> f64 {
        let next = order + 1.0;
        let gap = next.bessel_j(x) * order.bessel_y(x) - order.bessel_j(x) * next.bessel_y(x);
        gap * x * std::f64::consts::PI
    }

    assert_eq!(
        [bessel_round(1e6, 1.0, Up), bessel_round(0.5, -1.0, Up)],
        [Err(Undecided), Err(Undefined)]
    );
    assert_eq!((wronskian(0.3, 7.0), wronskian_round(0.3, 7.0, Up)), (2.0, Err(Undecided)));
}
