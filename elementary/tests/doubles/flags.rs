use scs_elementary::Function::{Asin, Atanh, Cot, Exp, Exp2, Log, Sin, Sinh};
use scs_elementary::Round::{Down, NearestEven, Up, Zero};
use scs_elementary::{
    BinaryFunction, Flags, Function, IntegerFunction, evaluate, evaluate_n, evaluate2,
};

fn letters((_, flags): (f64, Flags)) -> String {
    let Flags { invalid, divide_by_zero, overflow, underflow, inexact } = flags;
    "vzoux"
        .chars()
        .zip([invalid, divide_by_zero, overflow, underflow, inexact])
        .filter_map(|(letter, set)| set.then_some(letter))
        .collect()
}

#[test]
fn flags_follow_ieee_754() {
    let signalling = f64::from_bits(0x7ff0_0000_0000_0001);
    for (function, x, mode, expected) in [
        (Exp, 0.0, Up, ""),
        (Exp, 1.0, Up, "x"),
        (Exp, f64::INFINITY, Up, ""),
        (Exp, f64::NAN, Up, ""),
        (Exp, signalling, Up, "v"),
        (Exp, 710.0, Zero, "ox"),
        (Sinh, -1e300, NearestEven, "ox"),
        (Exp2, 1024.0, Down, "ox"),
        (Exp2, 1024f64.next_down(), Up, "x"),
        (Exp, -720.0, NearestEven, "ux"),
        (Exp, -1e300, Up, "ux"),
        (Exp2, -1074.0, NearestEven, ""),
        (Sin, f64::MIN_POSITIVE, NearestEven, "x"),
        (Sin, f64::MIN_POSITIVE, Zero, "ux"),
        (Sin, f64::INFINITY, Up, "v"),
        (Asin, 1.5, Up, "v"),
        (Log, -0.0, Up, "z"),
        (Atanh, 1.0, Up, "z"),
        (Cot, 0.0, Up, "z"),
        (Function::Tgamma, 5.0, Up, ""),
        (Function::Tgamma, -0.0, Up, "z"),
        (Function::Tgamma, -1.0, Up, "v"),
        (Function::Tgamma, 172.0, Down, "ox"),
        (Function::Lgamma, -1.0, Up, "z"),
        (Function::Lgamma, 2.0, Down, ""),
        (Function::Erfc, 30.0, Up, "ux"),
        (Function::Tanpi, 0.5, Up, "z"),
        (Function::Sinpi, 1e300, Up, ""),
    ] {
        assert_eq!(letters(evaluate(function, x, mode)), expected, "{function}({x:e}) {mode:?}");
    }
    for (x, y, expected) in [
        (0.0, -1.0, "z"),
        (0.0, f64::NEG_INFINITY, ""),
        (-1.0, 0.5, "v"),
        (3.0, 2.0, ""),
        (1.0, f64::NAN, ""),
    ] {
        assert_eq!(letters(evaluate2(BinaryFunction::Pow, x, y, Up)), expected, "{x} {y}");
    }
    for (function, x, n, expected) in [
        (IntegerFunction::Rootn, 8.0, 3, ""),
        (IntegerFunction::Rootn, 8.0, 0, "v"),
        (IntegerFunction::Pown, 0.0, -1, "z"),
        (IntegerFunction::Pown, signalling, 0, "v"),
        (IntegerFunction::Compound, -1.0, -1, "z"),
        (IntegerFunction::Compound, 0.1, 10_000, "ox"),
    ] {
        assert_eq!(letters(evaluate_n(function, x, n, Up)), expected, "{function}({x}, {n})");
    }
    let just_over = |mode| letters(evaluate2(BinaryFunction::Hypot, f64::MAX, 1.0, mode));
    assert_eq!([just_over(NearestEven), just_over(Up)], ["x", "ox"]);
}

#[test]
fn a_signalling_nan_is_never_ignored() {
    let signalling = f64::from_bits(0xfff4_0000_0000_0000);
    for &function in BinaryFunction::ALL {
        for other in [0.0, -0.0, 1.0, -1.0, 2.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
            for (x, y) in [(signalling, other), (other, signalling)] {
                let result = evaluate2(function, x, y, Up);
                assert!(result.0.is_nan() && letters(result) == "v", "{function}({x}, {y})");
                scs_testing::doubles::Call::Binary(function, x, y).check();
            }
        }
    }
}

#[test]
fn functions_have_names() {
    assert!(Function::ALL.iter().all(|function| function.to_string().parse() == Ok(*function)));
    assert!("gamma".parse::<Function>().unwrap_err().to_string().contains("log1p"));
}
