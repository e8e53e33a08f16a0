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
fn types_are_told_apart_by_traits() {
    type Real = core::primitive::f64;
    type Count = u8;

    #[correctly_rounded]
    fn root_less(x: Real, n: Count) -> Real {
        let root: Real = Real::sqrt(x);
        root - Real::from(n) + (Count::MAX - 255) as Real * Real::EPSILON
    }
    assert_eq!(root_less(2.0, 1), rounded(wide(2.0).sqrt() - 1u8, NearestEven));
}

#[test]
fn a_single_is_rounded_once() {
    #[correctly_rounded]
    fn fused(a: f32, b: f32, c: f32) -> f32 {
        (a as f64 * f64::from(b) + c as f64) as f32
    }
    #[correctly_rounded]
    fn scaled(x: f32) -> f32 {
        x * 0.1f32 * std::f32::consts::PI
    }
    // Through a double, this would round to the tie and then to even.
    let (a, b) = (1.0 + 2f32.powi(-12), 1.0 + 2f32.powi(-12));
    assert_eq!(fused(a, b, 1e-30), a.mul_add(b, 1e-30));
    assert_ne!(fused(a, b, 1e-30), fused(a, b, 0.0));
    for x in [3.0, 1e-44, f32::MAX] {
        let exact = wide(x.into()) * Float::with_val(5000, Constant::Pi) / 10u8;
        assert_eq!(scaled_round(x, Up), Ok(exact.to_f32_round(rug::float::Round::Up)));
    }
    assert_eq!(
        [Up, Down].map(|mode| fused_round(f32::MAX, 2.0, 0.0, mode)),
        [Ok(f32::INFINITY), Ok(f32::MAX)]
    );
}

mod physics {
    #[scs_elementary::correctly_rounded]
    pub const GRAVITY: f64 = 9.80665;
    #[scs_elementary::correctly_rounded]
    pub const E: f64 = 2.1e11 / 3.0;
    #[scs_elementary::correctly_rounded]
    pub const WEIGHTS: &[f64] = &[0.1, 0.2, GRAVITY];
    pub const TERMS: usize = 3;
}

#[test]
fn constants_keep_their_digits() {
    use physics::{E, GRAVITY, TERMS, WEIGHTS};

    #[correctly_rounded]
    fn outer() -> (f64, f64, f64) {
        let mut sum = 0.0;
        for k in 0..TERMS {
            sum += WEIGHTS[k];
        }
        (GRAVITY * 1e5 - 980_665.0, 3.0 * E, sum - physics::GRAVITY)
    }
    #[correctly_rounded]
    fn inner(x: f64) -> f64 {
        const TENTHS: [f64; COUNT] = [TENTH; COUNT];
        const TENTH: f64 = 1.0 / 10.0;
        const COUNT: usize = 2 * TERMS + 4;
        fn twice(y: f64) -> f64 {
            y + y
        }
        twice(TENTHS.iter().sum::<f64>() * x + TENTHS[3] * 10.0)
    }
    assert_eq!((GRAVITY, WEIGHTS.len()), (9.80665, 3));
    assert_eq!(outer_round(Up), Ok((0.0, 2.1e11, 0.3f64.next_up())));
    assert_eq!([Down, Up].map(|mode| inner_round(3.0, mode)), [Ok(8.0); 2]);
}

#[test]
fn casts_and_the_methods_of_integers() {
    #[correctly_rounded]
    fn casts(x: f64) -> (i32, u8, i64, u32) {
        ((x / 0.1) as i32, x as u8, x.floor() as i64, (x > 0.0) as u32 + u32::from(x == 0.0))
    }
    #[correctly_rounded]
    fn integers(a: i32, b: i32) -> [i32; 8] {
        [
            a.abs().pow(2),
            a.signum(),
            a.min(b).max(-3),
            a.clamp(0, 9),
            a.rem_euclid(b),
            a.div_euclid(b),
            (1 << 4) | 3 ^ 1,
            a >> 1 & 7,
        ]
    }
    assert_eq!(
        [2.5, -2.5, 1e300, f64::NEG_INFINITY].map(casts),
        [(25, 2, 2, 1), (-25, 0, -3, 0), (i32::MAX, 255, i64::MAX, 1), (i32::MIN, 0, i64::MIN, 0)]
    );
    for (a, b) in [(-7i32, 2), (7, -2), (-7, -2), (12, 5)] {
        let expected = [
            a * a,
            a.signum(),
            a.min(b).max(-3),
            a.clamp(0, 9),
            a.rem_euclid(b),
            a.div_euclid(b),
            18,
            a >> 1 & 7,
        ];
        assert_eq!(integers(a, b), expected);
    }
    assert_eq!(integers_round(1 << 20, 1, Up), Err(FormulaError::Undecided));
}
