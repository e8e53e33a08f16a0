//! `Estimate`'s bounds and its rounding test, against MPFR.

use crate::arguments::{argument, at_exponent};
use rug::Float;
use scs_elementary::{BinaryFormat, Estimate, Function, Round};
use scs_testing::oracle::{Real, decode, is_same};
use scs_testing::{Source, check};

/// Holds any sum of three doubles.
const BITS: u32 = 2200;

fn ends(estimate: Estimate) -> [Float; 2] {
    [-1.0, 1.0]
        .map(|side| Float::with_val(BITS, estimate.hi()) + estimate.lo() + side * estimate.error())
}

/// At any magnitude, with a low part and a bound of any size beside it.
fn estimate(source: &mut Source) -> Estimate {
    let choices =
        [argument(source), argument(source), f32::from_bits(source.word() as u32).into(), 1.0, 0.0];
    let hi = source.pick(&choices);
    let mut part = |highest| {
        let choices = [
            0.0,
            at_exponent(source, -110, highest),
            at_exponent(source, -56, -52),
            2f64.powi(-53),
            2f64.powi(-24),
        ];
        hi * source.pick(&choices)
    };
    let (lo, error) = (part(1), part(1).abs());
    let estimate = Estimate::new(hi, lo, error);
    assert!(estimate.hi().is_nan() || ends(estimate)[1] == Float::with_val(BITS, hi) + lo + error);
    estimate
}

#[test]
fn arithmetic_keeps_every_member() {
    let (source, mut known) = (&mut Source(14), 0);
    let count = if scs_testing::IS_FULL { 40_000 } else { 4000 };
    for _ in 0..count {
        let (a, other) = (estimate(source), estimate(source));
        let b = source.pick(&[other, other, -a, a * other]);
        let [xs, ys] = [a, b].map(ends);
        for (x, y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
            let wide = |x: &Float| Float::with_val(3 * BITS, x);
            let cases = [
                (a + b, wide(x) + y),
                (a - b, wide(x) - y),
                (a * b, wide(x) * y),
                (a / b, wide(x) / y),
                (a.sqrt(), wide(x).sqrt()),
            ];
            for (number, (result, exact)) in
                cases.into_iter().enumerate().filter(|(_, (result, _))| !result.hi().is_nan())
            {
                let [lower, upper] = ends(result);
                assert!(
                    lower <= exact && exact <= upper,
                    "operation {number} on {a:?} and {b:?}: {result:?}"
                );
                known += 1;
            }
        }
    }
    assert!(known > 14 * count, "{known}");
}

#[test]
fn it_rounds_exactly_when_both_ends_agree() {
    let property = |mut source: Source| {
        let (estimate, other_format) = (estimate(&mut source), source.binary_format());
        if estimate.hi().is_nan() || estimate.hi() == 0.0 {
            return;
        }
        let reals = ends(estimate).map(|end| Real::new(BITS, &end));
        for mode in Round::ALL {
            let results = [
                (BinaryFormat::F64, estimate.round(mode).map(|x| x.to_bits().into())),
                (BinaryFormat::F32, estimate.round_f32(mode).map(|x| x.to_bits().into())),
                (other_format, estimate.round_in(other_format, mode)),
            ];
            for (format, bits) in results {
                let [lower, upper] = reals.each_ref().map(|real| real.rounded_in(format, mode));
                let is_right = bits.map_or(!is_same(&lower, &upper), |bits| {
                    [lower, upper].iter().all(|end| is_same(end, &decode(format, bits)))
                });
                assert!(is_right, "{estimate:?} {format:?} {mode:?}: {bits:x?}");
            }
        }
    };
    check::<3>(30_000, property as fn(Source));
}

#[test]
fn ordinary_arithmetic_loses_little() {
    let third = 1.0 / Estimate::from(3.0);
    let mut one = (third * 6.0 - 1.0).sqrt();
    one += 1e-20;
    assert!(one.error() < 1e-28);
    assert_eq!(
        [Round::Down, Round::Up].map(|mode| one.round(mode)),
        [Some(1.0), Some(1f64.next_up())]
    );
    assert_eq!((Estimate::from(0.5) + 0.25).round(Round::Up), Some(0.75));
    assert_eq!(Function::Sin.estimate(1e-30).round(Round::NearestEven), Some(1e-30));
    assert_eq!(
        Function::Exp.estimate(700.0).round(Round::Up),
        Some(scs_elementary::exp_round(700.0, Round::Up))
    );
}

#[test]
fn what_has_no_bound_never_rounds() {
    let (nan, infinity, vague) = (f64::NAN, f64::INFINITY, Estimate::new(1.0, 0.0, 1.0));
    let unknown = [
        Estimate::new(1.0, 0.0, -1e-30),
        Estimate::new(1.0, 0.0, nan),
        Estimate::new(1.0, nan, 0.0),
        Estimate::new(f64::MAX, f64::MAX, 0.0),
        infinity.into(),
        Estimate::UNKNOWN * 0.0,
        0.0 / vague,
        0.0 / Estimate::from(0.0),
        0.0 / Estimate::UNKNOWN,
        Estimate::from(-1.0).sqrt(),
        Function::Log.estimate(-1.0),
    ];
    for (estimate, mode) in
        unknown.into_iter().flat_map(|estimate| Round::ALL.map(|mode| (estimate, mode)))
    {
        assert!(
            estimate.round(mode).is_none() && estimate.round_f32(mode).is_none(),
            "{estimate:?}"
        );
    }
}

#[test]
fn an_exact_zero_keeps_its_sign() {
    for mode in Round::ALL {
        let zero = Estimate::from(0.0) * -3.0;
        assert_eq!(zero.round(mode).map(f64::to_bits), Some(1 << 63));
        assert_eq!(zero.round_f32(mode).map(f32::to_bits), Some(1 << 31));
        assert_eq!(Estimate::new(0.0, 0.0, 1e-300).round_f32(mode), None);
    }
}
