//! `evaluate_in` and its kin against MPFR: bits and flags, in any format.

use rug::Float;
use rug::float::Round::Down;
use scs::Scs261;
use scs_elementary::{
    BinaryFormat, BinaryFunction, Flags, Function, IntegerFunction, Round, bounds2, evaluate_in, evaluate_n_in, evaluate2,
    evaluate2_in, fma_in, slice,
};
use scs_testing::doubles::Call;
use scs_testing::oracle::{Real, decode, is_same};
use scs_testing::{Source, check, reference};
use std::fmt::Debug;

/// Checks every mode. `zero_in_down` is an exact zero's sign in that mode, if it differs.
fn assert_evaluates(
    format: BinaryFormat,
    arguments: &[u128],
    (real, zero_in_down): (Real, Option<Float>),
    evaluate: impl Fn(Round) -> (u128, Flags),
    name: impl Debug,
) {
    let values = Vec::from_iter(arguments.iter().map(|&bits| decode(format, bits)));
    let is_quiet = |bits: u128| bits >> (format.precision() - 2) & 1 == 1;
    let signals = arguments.iter().zip(&values).any(|(&bits, value)| value.is_nan() && !is_quiet(bits));
    let real = if signals { Real::new(2, f64::NAN) } else { real };
    let exact = real.stand_in();
    for mode in Round::ALL {
        let ((bits, flags), expected) = (evaluate(mode), real.rounded_in(format, mode));
        let expected = zero_in_down.clone().filter(|_| mode == Round::Down && exact.is_zero()).unwrap_or(expected);
        let (got, unbounded) = (decode(format, bits), real.rounded_to_bits(format.precision(), mode).0);
        let inexact = !exact.is_nan() && expected != *exact;
        let expected_flags = Flags {
            // The few cases in which a quiet NaN is invalid have a test of their own.
            invalid: signals || exact.is_nan() && (flags.invalid || !values.iter().any(Float::is_nan)),
            divide_by_zero: exact.is_infinite() && values.iter().all(Float::is_finite),
            overflow: inexact && unbounded.get_exp().is_none_or(|exponent| exponent > format.max_exp()),
            underflow: inexact && unbounded.get_exp().is_some_and(|exponent| exponent < format.min_exp()),
            inexact,
        };
        assert!(
            is_same(&got, &expected) && flags == expected_flags && (!got.is_nan() || is_quiet(bits)),
            "{name:?}{arguments:x?} in {format:?} {mode:?}: {got:x} {flags:?}, not {expected:x} {expected_flags:?}"
        );
    }
}

/// An operation's value, and its zero in `Down`.
macro_rules! operation {
    ($format:ident, $operation:expr) => {
        (Real::new($format.precision() + 1, $operation), Some(Float::with_val_round(2, $operation, Down).0))
    };
}

/// The reference's own steps need some bits to spare.
fn oracle_bits(format: BinaryFormat) -> u32 {
    format.precision().max(24) + 1
}

fn check_unary(format: BinaryFormat, function: Function, bits: u128) {
    let x = decode(format, bits);
    let real = match function {
        Function::Sqrt => operation!(format, x.sqrt_ref()),
        _ => (reference::unary(Call::Unary(function, 0.0).method_name(), oracle_bits(format), &x), None),
    };
    assert_evaluates(format, &[bits], real, |mode| evaluate_in(format, function, bits, mode), function);
}

fn check_binary(format: BinaryFormat, function: BinaryFunction, [first, second]: [u128; 2]) {
    let [x, y] = &[first, second].map(|bits| decode(format, bits));
    let real = match function {
        BinaryFunction::Add => operation!(format, x + y),
        BinaryFunction::Sub => operation!(format, x - y),
        BinaryFunction::Mul => operation!(format, x * y),
        BinaryFunction::Div => operation!(format, x / y),
        BinaryFunction::Fmod => operation!(format, x % y),
        BinaryFunction::Remainder => operation!(format, x.remainder_ref(y)),
        _ => (reference::binary(Call::Binary(function, 0.0, 0.0).method_name(), oracle_bits(format), x, y), None),
    };
    let evaluate = |mode| evaluate2_in(format, function, first, second, mode);
    assert_evaluates(format, &[first, second], real, evaluate, function);
}

fn unary_functions() -> impl Iterator<Item = Function> {
    Function::ALL.iter().chain(Function::OPERATIONS).copied()
}

fn every_input(format: BinaryFormat) {
    for function in unary_functions() {
        (0..1 << format.width()).for_each(|bits| check_unary(format, function, bits));
    }
}

#[test]
fn every_f16() {
    every_input(BinaryFormat::F16);
}

#[test]
fn every_bf16() {
    every_input(BinaryFormat::BF16);
}

#[test]
fn every_pair_of_a_tiny_format() {
    let format = BinaryFormat::new(3, 3).unwrap();
    for &function in BinaryFunction::ALL.iter().chain(BinaryFunction::OPERATIONS) {
        (0..1 << 12).for_each(|pair| check_binary(format, function, [pair >> 6, pair % 64]));
    }
}

/// One whose every angle can be reduced.
fn usual_format(source: &mut Source) -> BinaryFormat {
    Some(source.binary_format()).filter(|format| format.exponent_bits() <= 15).unwrap_or(BinaryFormat::F128)
}

#[test]
fn random_arguments() {
    let property = |mut source: Source| {
        let format = usual_format(&mut source);
        let [x, y] = [(); 2].map(|()| source.bits_in(format));
        unary_functions().for_each(|function| check_unary(format, function, x));
        BinaryFunction::ALL.iter().for_each(|&function| check_binary(format, function, [x, y]));
        let n = source.word() as i32 >> source.between(0, 31);
        for &function in IntegerFunction::ALL {
            let name = Call::Integer(function, 0.0, 0).method_name();
            let real = reference::with_integer(name, oracle_bits(format), &decode(format, x), n);
            assert_evaluates(format, &[x], (real, None), |mode| evaluate_n_in(format, function, x, n, mode), (function, n));
        }
    };
    check::<3>(1000, property as fn(Source));
}

#[test]
fn random_operations() {
    let property = |mut source: Source| {
        let format = source.binary_format();
        let [first, second, third] = [(); 3].map(|()| source.bits_in(format));
        for &function in BinaryFunction::OPERATIONS {
            check_binary(format, function, [first, source.pick(&[second, second, first])]);
        }
        // The addend may cancel the product's leading half.
        let product = evaluate2_in(format, BinaryFunction::Mul, first, second, Round::Up).0;
        let arguments = [first, second, source.pick(&[third, product ^ 1 << (format.width() - 1)])];
        let [x, y, z] = &arguments.map(|bits| decode(format, bits));
        let evaluate = |mode| fma_in(format, first, second, arguments[2], mode);
        assert_evaluates(format, &arguments, operation!(format, x.mul_add_ref(y, z)), evaluate, "fma");
    };
    check::<3>(20_000, property as fn(Source));
}

/// Arguments whose images are as near as they can be to a value or a midpoint, the ends of the range among them.
#[test]
fn hard_subnormal_and_overflowing_results() {
    let (source, mut counts) = (&mut Source(13), [0; 3]);
    for format in [BinaryFormat::F32, BinaryFormat::F64, BinaryFormat::X87, BinaryFormat::F128] {
        for function in Function::ALL.repeat(120) {
            let y = Float::with_val(300, decode(format, source.bits_in(format)));
            let half_gap = Float::with_val(2, source.between(0, 1)) << (y.get_exp().unwrap_or(0).max(format.min_exp()) - format.precision() as i32 - 1);
            let Some(x) = reference::inverse(Call::Unary(function, 0.0).method_name(), y + half_gap) else { continue };
            for bits in [Round::Down, Round::Up].map(|mode| Scs261::from(&x).to_bits_in(format, mode)) {
                check_unary(format, function, bits);
                let flags = evaluate_in(format, function, bits, Round::Up).1;
                let real = reference::unary(Call::Unary(function, 0.0).method_name(), 300, &decode(format, bits));
                let rounded = |more| real.rounded_to_bits(format.precision() + more, Round::NearestEven).0;
                let is_hard = flags.inexact && rounded(1) == rounded(20);
                for (count, is_seen) in counts.iter_mut().zip([is_hard, flags.underflow, flags.overflow]) {
                    *count += u32::from(is_seen);
                }
            }
        }
    }
    assert!(counts.iter().all(|&count| count >= 20), "{counts:?}");
}

#[test]
fn the_operations_serve_doubles_too() {
    let sum = |mode| evaluate2(BinaryFunction::Add, 0.1, 0.2, mode).0;
    assert_eq!(bounds2(BinaryFunction::Add, 0.1, 0.2), (sum(Round::Down), sum(Round::Up)));
    assert_eq!([sum(Round::Down), sum(Round::Up)], [0.3, 0.1 + 0.2]);
    let (mut lower, mut upper) = ([1.0; 9], [1.0; 9]);
    slice::bounds2(BinaryFunction::Sub, &[3.0; 9], &[3.0; 9], &mut lower, &mut upper);
    assert!(lower.iter().all(|x| x.to_bits() == 1 << 63) && upper.iter().all(|x| x.to_bits() == 0));
    assert_eq!(Function::Sqrt.estimate(2.0).round(Round::Up), Some(std::f64::consts::SQRT_2));
    assert_eq!(BinaryFunction::Remainder.estimate(7.0, 2.0).round(Round::Down), Some(-1.0));
    assert_eq!(BinaryFunction::Sub.estimate(3.0, 3.0).round(Round::Down), None);
}
