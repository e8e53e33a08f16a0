//! The generated files are current, and hold what MPFR computes.

use rug::float::Constant;
use rug::{Float, Integer};
use scs_workbench::tables::{self, Arguments};
use std::fs;

#[test]
fn committed_files_are_what_the_generator_writes() {
    tables::run(&Arguments { check: true, root: None }).unwrap();
}

#[test]
fn a_missing_or_changed_file_is_reported() {
    let error =
        tables::run(&Arguments { check: true, root: Some(env!("CARGO_TARGET_TMPDIR").into()) })
            .unwrap_err();
    assert!(error.to_string().contains("scs/src/consts/bits.rs"), "{error}");
}

fn source(path: &str) -> String {
    fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Asserts that the 60-bit digits in `text` are the truncation of `fraction`.
#[track_caller]
fn assert_truncates(text: &str, fraction: impl Fn(u32) -> Float) {
    let digits: String = text.split("0x").skip(1).map(|digit| &digit[..15]).collect();
    let bits = 4 * digits.len() as u32;
    let expected = (fraction(bits + 200) << bits).floor();
    assert!(Integer::from_str_radix(&digits, 16).unwrap() == expected, "{text:.60}");
}

#[test]
fn constants_are_mpfrs() {
    let text = source("scs/src/consts/bits.rs");
    let items: Vec<_> = text.split("static ").skip(1).collect();
    assert_eq!(items.len(), 19);
    for item in items {
        let exponent: i32 =
            item.split("exponent: ").nth(1).unwrap().split(',').next().unwrap().parse().unwrap();
        assert_truncates(item, |bits| {
            let (pi, n) = (Float::with_val(bits, Constant::Pi), |n: u32| Float::with_val(bits, n));
            let value = match item.split(':').next().unwrap() {
                "PI" => pi,
                "FRAC_1_PI" => pi.recip(),
                "FRAC_PI_3" => pi / 3,
                "FRAC_1_SQRT_PI" => pi.recip_sqrt(),
                "FRAC_1_SQRT_2PI" => (pi << 1u32).recip_sqrt(),
                "FRAC_1_SQRT_3" => n(3).recip_sqrt(),
                "FRAC_1_SQRT_5" => n(5).recip_sqrt(),
                "LN_2" => n(2).ln(),
                "LN_10" => n(10).ln(),
                "LOG2_E" => n(2).ln().recip(),
                "LOG10_E" => n(10).ln().recip(),
                "LOG2_10" => n(10).log2(),
                "LOG10_2" => n(2).log10(),
                "GOLDEN_RATIO" => (n(5).sqrt() + 1) / 2,
                "SQRT_2" => n(2).sqrt(),
                "SQRT_3" => n(3).sqrt(),
                "SQRT_5" => n(5).sqrt(),
                "E" => n(1).exp(),
                "EULER_GAMMA" => Float::with_val(bits, Constant::Euler),
                other => panic!("{other} has no reference"),
            };
            assert_eq!(value.get_exp(), Some(exponent));
            value >> exponent
        });
    }
}

#[test]
fn reduction_tables_are_mpfrs() {
    let text = source("scs/src/functions/kernels/tables.rs");
    let items: Vec<_> = text.split("static ").skip(1).collect();
    for (table, function) in [Float::ln_1p, Float::atan].into_iter().enumerate() {
        let value = |bits, j: usize, level: u32| function(Float::with_val(bits, j) >> (6 * level));
        let levels: Vec<_> = items[table].split("&[").skip(1).collect();
        assert_eq!(levels.len(), 4);
        for (level, rows) in (1..).zip(levels) {
            for (j, row) in rows.lines().filter(|line| line.contains("0x")).enumerate() {
                assert_truncates(row, |bits| value(bits, j, level));
            }
        }
        let list = items[table + 2].split("= [").nth(1).unwrap().split(']').next().unwrap();
        for (cell, j) in
            list.split(',').filter_map(|entry| entry.trim().parse::<usize>().ok()).enumerate()
        {
            assert!(value(99, j, 1) << 8u32 <= cell && value(99, j + 1, 1) << 8u32 > cell);
        }
    }
}
