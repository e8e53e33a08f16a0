//! Inputs of our own.

use crate::arguments::{argument, at_exponent};
use rug::Float;
use scs_elementary::{Function, IntegerFunction};
use scs_testing::Source;
use scs_testing::doubles::Call;
use scs_testing::{check, reference};
use std::f64::consts::{LN_2, LOG10_2};

fn check_unary(x: f64) {
    Function::ALL.iter().for_each(|&function| Call::Unary(function, x).check());
}

fn check_binary(x: f64, y: f64) {
    Call::of_two(x, y).for_each(Call::check);
}

#[test]
fn random_arguments() {
    check::<3>(3000, (|mut source: Source| check_unary(argument(&mut source))) as fn(Source));
}

#[test]
fn random_pairs() {
    let property = |mut source: Source| {
        let (x, y) = (argument(&mut source), argument(&mut source));
        check_binary(x, y);
        check_binary(x, x * at_exponent(&mut source, -62, 2));
        // A power anywhere in the range, and at its ends.
        let exponent = source.pick(&[-1075.0, -1050.0, -1022.0, 1024.0, 300.0])
            + at_exponent(&mut source, -30, 3);
        check_binary(x, (exponent / x.abs().log2()).round());
        check_binary(x.abs(), exponent / x.abs().log2());
    };
    check::<3>(3000, property as fn(Source));
}

#[test]
fn thresholds_and_their_neighbours() {
    let powers = (-1074..=1023)
        .filter(|k: &i32| k.abs() <= 101 || k.abs() == 900 || k.abs() > 1018)
        .map(|k| 2f64.powf(k.into()));
    let ends = [1024.0, 1025.0, 1022.0, 1023.0, 1074.0, 1075.0, 1076.0, 53.0, 54.0]
        .into_iter()
        .flat_map(|k| [k, k * LN_2, k * LOG10_2]);
    let others = [0.0, 20.0, 30.0, 60.0, 324.5, 748.0, 1077.0, f64::MAX, f64::INFINITY, f64::NAN];
    let of_erfc = [6.0, 26.25, 26.543, 27.22, 27.3];
    let of_gamma = [
        2.4570247382208006,
        3.0,
        160.0,
        171.0,
        171.6243769563027,
        177.5,
        184.0,
        190.0,
        191.0,
        2.56e305,
    ];
    for centre in powers.chain(ends).chain(others).chain(of_erfc).chain(of_gamma) {
        [centre, centre.next_up(), centre.next_down()]
            .into_iter()
            .flat_map(|x| [x, -x])
            .for_each(check_unary);
    }
}

#[test]
fn special_pairs() {
    let magnitudes = [
        0.0,
        5e-324,
        f64::MIN_POSITIVE,
        0.5,
        1.0,
        2.0,
        3.0,
        2f64.powi(53) - 1.0,
        1e300,
        f64::from(i32::MAX),
        -f64::from(i32::MIN),
        f64::MAX,
        f64::INFINITY,
        f64::NAN,
    ];
    let values = || magnitudes.into_iter().flat_map(|x| [x, -x]);
    values().for_each(|x| values().for_each(|y| check_binary(x, y)));
}

#[test]
fn exact_results_and_midpoints() {
    let property = |mut source: Source| {
        // Odd roots of about 54/n bits have n-th powers that are often midpoints.
        let (power, halvings) = (source.between(1, 34), source.between(0, 2));
        let root = (source.word() >> (64 - 54u32.div_ceil(power as u32)) | 1) as f64
            * 2f64.powi(source.between(-1130, 1000) / power);
        let base = root.powi(1 << halvings);
        check_binary(base, power as f64 / (1 << halvings) as f64);
        check_binary(root.powi(power), base);
        let (p, q) = (source.below(1 << 27) as f64, source.below(1 << 26) as f64);
        let scale = source.pick(&[1.0, 5e-324]);
        check_binary((p * p - q * q) * scale, 2.0 * p * q * scale);
        for function in IntegerFunction::ALL.iter().copied() {
            for x in [root, root - 1.0, -root.powi(power)] {
                [power, -power].into_iter().for_each(|n| Call::Integer(function, x, n).check());
            }
        }
        for (function, x) in [
            (Function::Tgamma, power.into()),
            (Function::Exp2m1, source.between(-60, 60).into()),
            (Function::Exp10m1, power.into()),
            (Function::Log10p1, 10f64.powi(power) - 1.0),
            (Function::Tanpi, (source.word() >> source.between(10, 63)) as f64 / 4.0),
            (Function::Cbrt, root.powi(3)),
            (Function::Exp10, power.into()),
            (Function::Log10, 10f64.powi(power)),
        ] {
            Call::Unary(function, x).check();
        }
    };
    check::<3>(1500, property as fn(Source));
}

#[test]
fn near_boundaries_from_the_inverse_function() {
    let (mut source, mut declined) = (Source(3), 0);
    for &function in Function::ALL {
        for halves in (0..400).map(|case| case % 2) {
            let y = scs_elementary::bounds(function, argument(&mut source)).0;
            let boundary = Float::with_val(200, y.next_up() - y) * halves / 2u8 + y;
            let Some(x) = reference::inverse(Call::Unary(function, 0.0).method_name(), boundary)
            else {
                continue;
            };
            let call = Call::Unary(function, x.to_f64());
            call.check();
            declined += (x.is_normal()
                && call.findings()[0].round(scs::Round::ALL[2 - 2 * halves as usize]).is_none())
                as u32;
        }
    }
    assert!(declined > 100, "{declined}");
}

#[test]
fn cases_from_our_own_search() {
    let groups: Vec<_> =
        include_str!("found_cases.txt").split("# scs-workbench search ").skip(1).collect();
    assert_eq!(groups.len(), Function::ALL.len());
    for group in groups {
        let mut first_words = group.lines().filter_map(|line| line.split(' ').next());
        let function = first_words.next().unwrap().parse().unwrap();
        for x in first_words.map(|input| input.parse::<scs::Scs105>().unwrap().to_f64()) {
            let call = Call::Unary(function, x);
            call.check();
            let rounded = |bits| call.real(100).rounded_to_bits(bits, scs::Round::NearestEven).0;
            assert_eq!(rounded(54), rounded(90), "{call:?} is not hard");
        }
    }
}

#[test]
fn inputs_that_broke_other_libraries() {
    assert_eq!(scs_elementary::asinh(f64::MAX), 710.475860073944);
    assert_eq!(scs_elementary::hypot(1e-300, 1e-300), 1.414213562373095e-300);
    assert_eq!(scs_elementary::sinh(-1e50), f64::NEG_INFINITY);
    assert_eq!(scs_elementary::log_base(9.0, 3.0), 2.0);
}
