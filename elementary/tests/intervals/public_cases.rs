//! The cases of ITF1788, by equality, for each kind of end.

use crate::{interval, narrowed, widened};
use scs_elementary::{Endpoint, Interval};

fn read(text: &str) -> Interval<f64> {
    let end = |bits| f64::from_bits(u64::from_str_radix(bits, 16).unwrap());
    text.split_once(',').map_or(Interval::EMPTY, |(lower, upper)| interval(end(lower), end(upper)))
}

fn apply<T: Endpoint>(call: &str, convert: fn(Interval<f64>) -> Interval<T>) -> Interval<T> {
    let words = Vec::from_iter(call.split(' '));
    let operand = |position: usize| convert(read(words[position]));
    let (x, y) = (operand(1), || operand(2));
    match words[0] {
        "pos" => x,
        "neg" => -x,
        "add" => x + y(),
        "sub" => x - y(),
        "mul" => x * y(),
        "div" => x / y(),
        "fma" => x.mul_add(y(), operand(3)),
        "recip" => x.recip(),
        "sqr" => x.square(),
        "sqrt" => x.sqrt(),
        "pown" => x.powi(words[2].parse().unwrap()),
        "pow" => x.powr(y()),
        "exp" => x.exp(),
        "exp2" => x.exp2(),
        "exp10" => x.exp10(),
        "log" => x.ln(),
        "log2" => x.log2(),
        "log10" => x.log10(),
        "sin" => x.sin(),
        "cos" => x.cos(),
        "tan" => x.tan(),
        "asin" => x.asin(),
        "acos" => x.acos(),
        "atan" => x.atan(),
        "atan2" => x.atan2(y()),
        "sinh" => x.sinh(),
        "cosh" => x.cosh(),
        "tanh" => x.tanh(),
        "asinh" => x.asinh(),
        "acosh" => x.acosh(),
        "atanh" => x.atanh(),
        "sign" => x.signum(),
        "ceil" => x.ceil(),
        "floor" => x.floor(),
        "trunc" => x.trunc(),
        "roundTiesToEven" => x.round_ties_even(),
        "roundTiesToAway" => x.round(),
        "abs" => x.abs(),
        "min" => x.min(y()),
        "max" => x.max(y()),
        "cancelMinus" => x.cancel_minus(y()),
        "cancelPlus" => x.cancel_plus(y()),
        "convexHull" => x.hull(y()),
        "intersection" => x.intersection(y()),
        name => panic!("no function is called {name}"),
    }
}

#[test]
#[ignore = "reads intervals.txt from the folder that SCS_TEST_DATA names"]
fn every_case_is_met_exactly() {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let text = std::fs::read_to_string(format!("{folder}/intervals.txt")).unwrap();
    let cases = Vec::from_iter(text.lines().filter(|line| !line.starts_with('#')));
    assert!(cases.len() > 3000);
    for case in cases {
        let (call, expected) = case.split_once(" : ").unwrap();
        let results = [apply(call, |x| x), narrowed(apply(call, widened::<3, 52>))];
        assert_eq!(results, [read(expected); 2], "{case}");
    }
}
