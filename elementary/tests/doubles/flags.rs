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
    assert!("sine".parse::<Function>().unwrap_err().to_string().contains("log1p"));
    let rusts = ["ln", "ln_1p", "exp_m1", "gamma", "ln_gamma", "sqrt"]
        .map(|name| name.parse::<Function>().unwrap().name());
    assert_eq!(rusts, ["log", "log1p", "expm1", "tgamma", "lgamma", "sqrt"]);
    let rusts = ["powf", "log", "rem", "fmod", "remainder", "div"]
        .map(|name| name.parse::<BinaryFunction>().unwrap().name());
    assert_eq!(rusts, ["pow", "log_base", "fmod", "fmod", "remainder", "div"]);
    assert_eq!("powi".parse(), Ok(IntegerFunction::Pown));
}

/// What IEEE 754-2019 9.2 lists beyond the results: where each function is invalid, and its poles.
fn listed_exception(name: &str, x: f64, y: f64) -> &'static str {
    let is_pole_of_gamma = x <= 0.0 && x.fract() == 0.0;
    let (is_invalid, is_pole) = match name {
        "log" | "log2" | "log10" | "rsqrt" => (x < 0.0, x == 0.0),
        "log1p" | "log2p1" | "log10p1" => (x < -1.0, x == -1.0),
        "sin" | "cos" | "tan" | "sec" | "sinpi" | "cospi" => (x.is_infinite(), false),
        "tanpi" => (x.is_infinite(), x.abs().fract() == 0.5),
        "asin" | "acos" | "asinpi" | "acospi" => (x.abs() > 1.0, false),
        "acosh" => (x < 1.0, false),
        "atanh" => (x.abs() > 1.0, x.abs() == 1.0),
        "pow" | "pown" => (
            x < 0.0 && x.is_finite() && y.is_finite() && y.fract() != 0.0,
            x == 0.0 && y < 0.0 && y.is_finite(),
        ),
        "powr" => (
            x < 0.0 || y == 0.0 && (x == 0.0 || x.is_infinite()) || x == 1.0 && y.is_infinite(),
            x == 0.0 && y < 0.0 && y.is_finite(),
        ),
        "rootn" => (y == 0.0 || x < 0.0 && y % 2.0 == 0.0, x == 0.0 && y < 0.0),
        "compound" => (x < -1.0, x == -1.0 && y < 0.0),
        // The standard lacks the rest. These two follow C, and the others their definitions.
        "tgamma" => (x < 0.0 && (is_pole_of_gamma || x.is_infinite()), x == 0.0),
        "lgamma" => (false, is_pole_of_gamma),
        "cot" | "csc" => (x.is_infinite(), x == 0.0),
        "coth" | "csch" | "acsch" => (false, x == 0.0),
        "asec" | "acsc" => (x.abs() < 1.0, false),
        "acoth" => (x.abs() < 1.0, x.abs() == 1.0),
        "asech" => (!(0.0..=1.0).contains(&x) && !x.is_nan(), x == 0.0),
        "log_base" => {
            let quotient = x.ln() / y.ln();
            let are_finite = x.is_finite() && y.is_finite();
            (
                x < 0.0 || y < 0.0 || quotient.is_nan() && !x.is_nan() && !y.is_nan(),
                quotient.is_infinite() && are_finite,
            )
        }
        _ => (false, false),
    };
    if is_invalid {
        "v"
    } else if is_pole {
        "z"
    } else {
        ""
    }
}

#[test]
fn every_function_signals_what_the_standard_lists() {
    let magnitudes = [0.0, 5e-324, 0.5, 1.0, 1.5, 2.0, 3.0, f64::MAX, f64::INFINITY, f64::NAN];
    let values = magnitudes.map(|x| [x, -x]).concat();
    let check = |name, x: f64, y: f64, result: (f64, Flags)| {
        let (got, expected) = (letters(result), listed_exception(name, x, y));
        // An exact special value signals nothing else.
        let is_right = got == expected || expected.is_empty() && !got.contains(['v', 'z']);
        assert!(is_right && (expected != "v" || result.0.is_nan()), "{name}({x}, {y}): {got}");
    };
    for (&x, mode) in values.iter().flat_map(|x| [(x, NearestEven), (x, Down)]) {
        Function::ALL.iter().for_each(|&f| check(f.name(), x, 0.0, evaluate(f, x, mode)));
        for &f in BinaryFunction::ALL {
            values.iter().for_each(|&y| check(f.name(), x, y, evaluate2(f, x, y, mode)));
        }
        for &f in IntegerFunction::ALL {
            for n in [i32::MIN, -3, -2, -1, 0, 1, 2, 3, i32::MAX] {
                check(f.name(), x, n.into(), evaluate_n(f, x, n, mode));
            }
        }
    }
}
