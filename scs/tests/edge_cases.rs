//! Inputs that broke other libraries, and promises that need no oracle.

use scs::{Round, Scs, Scs105, Scs209, Scs989, ToIntError};
use std::cmp::Ordering;

type Real = Scs209;

fn real(value: f64) -> Real {
    Real::from_f64(value)
}

#[track_caller]
fn assert_is(got: Real, expected: f64) {
    assert!(got.total_cmp(&real(expected)).is_eq(), "{got:?}, not {expected:?}");
}

#[test]
fn narrowing_rounds_once_and_follows_the_mode() {
    assert_eq!(Real::ONE.mul_pow2(-150).to_f32_round(Round::Up), f32::from_bits(1));
    let just_above_a_tie = real(5.0).mul_pow2(-1075) + Real::ONE.mul_pow2(-1135);
    assert_eq!(just_above_a_tie.to_f64(), f64::from_bits(3));
}

#[test]
fn order() {
    assert!(real(0.25) > Real::ZERO);
    assert!(real(-std::f64::consts::PI) < real(-1.8));
    assert_is(real(5.0).clamp(Real::ZERO, Real::ONE), 1.0);
    assert_is(real(-5.0).clamp(Real::ZERO, Real::ONE), 0.0);
    assert_is(real(0.5).clamp(Real::ZERO, Real::ONE), 0.5);
    assert!(
        Real::ONE.clamp(Real::ONE, Real::ZERO).is_nan()
            && Real::NAN.clamp(Real::ZERO, Real::ONE).is_nan()
    );
}

#[test]
fn remainders_match_f64() {
    let values = [6.0, 3.0, -360.0, 360.0, 7.5, -2.0, 0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY];
    for (a, b) in
        values.into_iter().flat_map(|a| values.map(|b| (a, b))).filter(|(a, b)| !(a % b).is_nan())
    {
        assert_is(real(a) % real(b), a % b);
        assert_is(real(a).rem_euclid(real(b)), a.rem_euclid(b));
        assert_eq!(real(a).div_euclid(real(b)), real(a.div_euclid(b)), "{a} {b}");
    }
}

#[test]
fn special_values() {
    assert_is(Real::ONE / Real::ZERO, f64::INFINITY);
    assert!(!Real::MIN_POSITIVE.is_subnormal());
    assert_is(real(-3.2).mul_add(real(2.4), Real::NEG_INFINITY), f64::NEG_INFINITY);
    assert_is(Real::ONE.sub_round(Real::ONE, Round::Down).0, -0.0);
    assert_is(Real::ZERO.add_round(Real::NEG_ZERO, Round::Down).0, -0.0);
    assert_is(Real::ZERO.add_round(Real::ZERO, Round::Down).0, 0.0);
}

#[test]
fn ends_of_the_range() {
    assert!(Real::MAX.next_down().is_finite() && Real::MAX.next_up().is_infinite());
    assert_eq!(
        (Real::NEG_INFINITY.next_up(), Real::INFINITY.next_up()),
        (Real::MIN, Real::INFINITY)
    );
    assert_eq!(Real::MAX.exponent(), Some(Real::MAX_EXP));
    assert_eq!(Real::MIN_POSITIVE.exponent(), Some(Real::MIN_EXP));
    assert_eq!(Real::ONE.next_up() - Real::ONE, Real::EPSILON);
    assert_eq!((Real::PRECISION, Real::DIGITS, Real::MAX_10_EXP), (209, 62, 80_807_119));
}

#[test]
fn integers_are_checked() {
    let too_large = real(1.02) * Real::from(u64::MAX);
    assert_eq!(too_large.to_u64(), None);
    assert_eq!(u64::try_from(too_large), Err(ToIntError::OutOfRange));
    assert_eq!(i32::try_from(real(1.5)), Err(ToIntError::Fractional));
    assert_eq!(i32::try_from(Real::NAN), Err(ToIntError::Nan));
    for (error, words) in [
        (ToIntError::Nan, "NaN"),
        (ToIntError::OutOfRange, "range"),
        (ToIntError::Fractional, "fractional"),
    ] {
        assert!(error.to_string().contains(words));
    }
}

#[test]
fn only_normal_digits_make_a_value() {
    assert_eq!(Scs105::from_digits(false, 0, [0, 1, 0]), None);
    assert_eq!(Scs105::from_digits(false, 0, [1, 1 << 52, 0]), None);
    for index in [i32::MAX, i32::MIN, Scs105::MAX.index() + 1, Scs105::MIN_POSITIVE.index() - 1] {
        assert_eq!(Scs105::from_digits(false, index, [1, 0, 0]), None);
        assert!(
            Scs105::from_digits(true, index, [0; 3])
                .is_some_and(|zero| zero.is_zero() && zero.is_sign_negative())
        );
    }
}

#[test]
#[allow(clippy::op_ref, reason = "the references are what is tested")]
fn operators_take_references_and_assign() {
    let (a, b) = (real(7.0), real(2.0));
    assert_eq!(
        [&a + &b, &a - b, a * &b, &a / &b, a % &b, -&a],
        [9.0, 5.0, 14.0, 3.5, 1.0, -7.0].map(real)
    );
    let mut x = a;
    x += b;
    x *= &b;
    x -= a;
    x /= &b;
    x %= b;
    assert_is(x, 1.5);
}

#[test]
fn arithmetic_runs_at_compile_time() {
    const fn work<const N: usize, const M: u32>(x: f64) -> (Scs<N, M>, Ordering, f64) {
        let x = Scs::<N, M>::from_f64(x);
        let y = x.sqrt().add(x.inv()).mul(x.square()).div(x.sub(Scs::ONE)).mul_add(x, x).rem(x);
        (y, y.mul_round(y, Round::Up).1, y.cast::<8, 30>().to_f64())
    }
    assert_eq!(const { work::<3, 52>(0.3) }, work(std::hint::black_box(0.3)));
    assert_eq!(const { work::<20, 52>(0.3) }, work(std::hint::black_box(0.3)));
    assert_eq!(const { work::<40, 52>(0.3) }, work(std::hint::black_box(0.3)));
}

#[test]
fn a_value_is_its_digits_and_one_word() {
    assert_eq!([size_of::<Scs105>(), size_of::<Scs989>(), size_of::<Scs<8, 30>>()], [32, 168, 72]);
}

#[test]
fn truth_values_and_doubles_convert_exactly() {
    type Real = scs::Scs209;
    assert_eq!([true, false].map(|value| format!("{:?}", Real::from(value))), ["1.0", "0.0"]);
    assert_eq!([1e30, 1.0, -1e30].into_iter().sum::<Real>(), 1.0);
    assert!(std::iter::empty::<f64>().sum::<Real>().is_sign_negative());
    assert_eq!([1e300; 2].into_iter().product::<Real>(), Real::from(1e300).square());
}

#[test]
#[allow(clippy::op_ref)]
fn references_to_doubles_are_operands() {
    let (x, tenth) = (Scs209::PI, 0.1f64);
    assert_eq!(
        [x - &tenth, &x - &tenth, &tenth / x, &tenth % &x],
        [x - tenth, x - tenth, tenth / x, tenth % x]
    );
    let mut product = x;
    product *= &tenth;
    assert_eq!(product, x * tenth);
    assert_eq!([1e30, 1.0, -1e30].iter().sum::<Scs209>(), 1.0);
    assert_eq!([1e300, 1e300].iter().product::<Scs209>(), Scs209::from(1e300).square());
}
