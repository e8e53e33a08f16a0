//! Algebraic values that lie exactly on a boundary, or very near one, against exact fractions.

use crate::{fraction, rounded, rounded_fraction, wide};
use rug::Rational;
use rug::ops::Pow;
use scs_elementary::FormulaError::Undefined;
use scs_elementary::Round::{self, Down, Up};
use scs_elementary::correctly_rounded;
use scs_testing::Source;
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

const COUNT: usize = if scs_testing::IS_FULL { 2000 } else { 300 };

/// Short decimals, small integers, and values far apart.
fn argument(source: &mut Source) -> f64 {
    let short = f64::from(source.between(1, 999)) * source.pick(&[-1.0, 1.0]);
    short / source.pick(&[1.0, 10.0, 100.0, 100.0, 1e-20, 1e20])
}

fn q(numerator: i32, denominator: i32) -> Rational {
    (numerator, denominator).into()
}

/// Each formula must give its fraction, rounded once, in every mode.
macro_rules! equal {
    ($($name:ident($($x:ident),*) $body:block => $exact:expr;)*) => {$(
        #[test]
        fn $name() {
            #[correctly_rounded]
            fn formula($($x: f64),*) -> f64 $body

            let source = &mut Source(3);
            for _ in 0..COUNT {
                $(let $x = argument(source);)*
                let exact: Rational = {
                    $(#[allow(unused_variables)] let $x = fraction($x);)*
                    $exact
                };
                for mode in Round::ALL {
                    let expected = rounded_fraction(&exact, mode);
                    assert_eq!(formula_round($($x,)* mode), Ok(expected), "{:?} in {mode:?}", [$($x),*]);
                }
            }
        }
    )*};
}

equal! {
    a_tenth_more(x) { x * 1.1 } => x * q(11, 10);
    fahrenheit(c) { c * 1.8 + 32.0 } => c * q(9, 5) + 32;
    mean(x, y, z) { x / 3.0 + y / 3.0 + z / 3.0 } => (x + y + z) / 3;
    tenths(x) { (x / 0.1).floor() + (x / 0.4).round() } => (x.clone() * 10u8).floor() + (x * q(5, 2)).round();
    remainder(x) { x % 0.1 } => x.clone() - (x * 10u8).trunc() / 10;
    quotients(x, y) { x / y * y + (x / y).powi(-3) * x.powi(3) } => x + y.pow(3);
    fused(x, y) { x.mul_add(0.7, y / 7.0) * 70.0 } => x * 49 + y * 10;
    comparisons(x) { if x * 0.1 == x / 10.0 && !(x * 0.3 < x * 0.1 * 3.0) { x } else { 0.0 } } => x;
    extremes(x) { (x / 3.0).min(x * 0.3).max(x / 3.0).abs() * 3.0 } => x.abs();
    a_long_sum(x) { let mut sum = x; for _ in 0..50 { sum += 0.0001; } sum * 200.0 } => x * 200 + 1;
    squared_root(x) { x.abs().sqrt() * x.abs().sqrt() } => x.abs();
    nested_roots(x) { (x * x + 2.0 + 2.0 * x.abs() * SQRT_2).sqrt() - 2.0 * FRAC_1_SQRT_2 } => x.abs();
    cubed_root(x) { x.cbrt().powi(3) } => x;
    fractional_powers(x) { x.abs().powi(3).powf(1.0 / 3.0) + (x * x / 9.0).powf(1.5) * 27.0 } => x.clone().abs() + x.abs().pow(3);
    lengths(x) { (x * 0.3).hypot(x * 0.4) } => x.abs() / 2;
    unit_vector(x, y, z) {
        let length = (x * x + y * y + z * z).sqrt();
        let a = x / length;
        a * a + (y * y + z * z) / length / length
    } => q(1, 1);
}

#[test]
fn a_near_miss_is_no_tie() {
    #[correctly_rounded]
    fn root(x: f64) -> f64 {
        (x * x + 1.0).sqrt()
    }
    #[correctly_rounded]
    fn thirds(x: f64, y: f64) -> f64 {
        (x / 3.0 + 1.0 / y) * 3.0
    }
    #[correctly_rounded]
    fn second_difference(x: f64) -> f64 {
        (x + 1.0).cbrt() - 2.0 * x.cbrt() + (x - 1.0).cbrt()
    }
    for x in (30..300).step_by(7).map(|exponent| 10f64.powi(exponent)) {
        assert_eq!([Down, Up].map(|mode| root_round(x, mode)), [Ok(x), Ok(x.next_up())]);
        assert_eq!([Down, Up].map(|mode| thirds_round(x, -x, mode)), [Ok(x.next_down()), Ok(x)]);
        let exact = (wide(x) + 1u8).cbrt() - wide(x).cbrt() * 2u8 + (wide(x) - 1u8).cbrt();
        assert_eq!(second_difference_round(x, Down), Ok(rounded(exact, Down)), "{x}");
    }
}

#[test]
fn an_exact_zero_is_found_in_a_divisor_and_under_a_root() {
    #[correctly_rounded]
    fn pole(x: f64) -> f64 {
        1.0 / (x.sqrt().square() - x)
    }
    #[correctly_rounded]
    fn edge(x: f64) -> f64 {
        (x * 0.1 * 10.0 - x).sqrt()
    }
    assert_eq!((pole_round(2.0, Up), edge_round(3.0, Up)), (Err(Undefined), Ok(0.0)));
}

#[test]
fn a_logarithm_of_exact_arguments_is_exact() {
    #[correctly_rounded]
    fn logarithm(x: f64, base: f64) -> f64 {
        x.log(base)
    }
    for mode in Round::ALL {
        let results = [(243.0, 3.0), (3.0, 9.0), (0.125, 4.0), (2.0, 0.0), (2.0, 1.0), (0.0, 2.0)]
            .map(|(x, base)| logarithm_round(x, base, mode));
        assert_eq!(
            results,
            [Ok(5.0), Ok(0.5), Ok(-1.5), Err(Undefined), Err(Undefined), Err(Undefined)]
        );
    }
}
