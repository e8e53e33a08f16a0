//! What a formula's body may hold.

use crate::{rounded, wide};
use rug::ops::Pow;
use rug::{Float, float::Constant};
use scs_elementary::Round::{Down, NearestEven, Up};
use scs_elementary::{FormulaError, correctly_rounded};
use std::f64::consts::{self, PI};

mod elsewhere {
    /// A third of it.
    #[scs_elementary::correctly_rounded]
    pub fn third(x: f64) -> f64 {
        x / 3f64
    }
}

#[test]
fn literals_and_constants_mean_what_they_say() {
    #[correctly_rounded]
    fn sum() -> f64 {
        0.1 + 0.2 + 1e-6000 * 1_0e5999
    }
    #[correctly_rounded]
    fn residue(x: f64) -> f64 {
        PI + consts::TAU - std::f64::consts::FRAC_PI_2 * 4.0 - x
    }
    assert_eq!(sum_round(Down), Ok(rounded(wide(13.0) / 10, Down)));
    assert_eq!(residue(PI), rounded(Float::with_val(5000, Constant::Pi) - PI, NearestEven));
}

#[test]
fn calls_do_not_round() {
    use elsewhere::third;

    #[correctly_rounded]
    fn error(x: f64, guess: f64) -> f64 {
        third(x) - guess + 0.0 * elsewhere::third(guess)
    }
    #[correctly_rounded]
    fn factorial(n: u32) -> f64 {
        if n == 0 { 1.0 } else { f64::from(n) * factorial(n - 1) }
    }
    assert_eq!(error(1.0, third(1.0)), rounded(wide(1.0) / 3 - 1.0 / 3.0, NearestEven));
    assert_eq!(factorial(150), rounded(Float::with_val(5000, Float::factorial(150)), NearestEven));
}

#[test]
fn loops_variables_and_branches() {
    #[correctly_rounded]
    fn series(mut x: f64, terms: usize) -> f64 {
        let mut sum: f64 = 0.0;
        x = -x;
        for k in (1..=terms).rev() {
            let term = x.powi(k as i32) / k as f64;
            if k % 2 == 0 && !(k > 100 || x >= 0.0) {
                sum += term;
            } else if k != 3 && k <= 9 {
                sum -= term * 2.0;
            }
        }
        for _ in 0..2 {
            sum *= 7.5 % 2.0;
            sum /= f64::sqrt(2.0);
        }
        sum
    }
    let term = |k: u32| wide(-0.7).pow(k) / k;
    let terms = (1..=20).map(|k| {
        term(k)
            * if k % 2 == 0 {
                1
            } else if k != 3 && k <= 9 {
                -2
            } else {
                0
            }
    });
    assert_eq!(
        series_round(0.7, 20, Up),
        Ok(rounded(terms.fold(wide(0.0), |a, b| a + b) * 1.125, Up))
    );
}

#[test]
fn integers_never_wrap_or_panic() {
    #[correctly_rounded]
    fn quotient(mode: u64, n: i8) -> f64 {
        (-mode * mode / n) as f64
    }
    assert_eq!(
        quotient(u32::MAX as u64 * 4, 2),
        rounded(wide(u32::MAX.into()).square() * -8, NearestEven)
    );
    assert_eq!(quotient_round(1, 0, Up), Err(FormulaError::Undefined));
    assert_eq!(quotient_round(u64::MAX, 1, Up), Err(FormulaError::Undecided));
}

#[test]
fn each_method_is_the_function_of_its_name() {
    macro_rules! compare {
        ($method:ident (self $(, $other:ident: Self)*)) => {
            compare!($method: $($other: f64 = 2.5),*)
        };
        ($method:ident (self, $other:ident: Integer)) => {
            compare!($method: $other: i32 = -3)
        };
        ($method:ident: $($other:ident: $Type:ident = $value:literal),*) => {{
            #[correctly_rounded]
            fn formula(x: f64 $(, $other: $Type)*) -> f64 {
                x.$method($($other),*)
            }
            for x in [0.625, 1.75] {
                let expected = scs::Scs209::from(x).$method($($value.into()),*).to_f64();
                let result = formula(x $(, $value)*);
                assert!(result == expected || result.is_nan() && expected.is_nan(), stringify!($method));
            }
        }};
    }
    scs_elementary::__formula_method!(each compare);
}
