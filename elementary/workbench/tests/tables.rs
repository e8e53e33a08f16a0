//! The generated files are current, and hold what MPFR computes.

use rug::float::Constant;
use rug::{Float, Integer};
use scs_workbench::tables::{self, Arguments};
use std::fs;

#[test]
fn committed_files_are_what_the_generator_writes() {
    tables::run(&Arguments { check: true, without_sollya: true, root: None }).unwrap();
}

#[test]
fn a_missing_or_changed_file_is_reported() {
    let error = tables::run(&Arguments {
        check: true,
        without_sollya: true,
        root: Some(env!("CARGO_TARGET_TMPDIR").into()),
    })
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
    assert_eq!(items.len(), 22);
    for item in items {
        let exponent: i32 =
            item.split("exponent: ").nth(1).unwrap().split(',').next().unwrap().parse().unwrap();
        assert_truncates(item, |bits| {
            let (pi, n) = (Float::with_val(bits, Constant::Pi), |n: u32| Float::with_val(bits, n));
            let value = match item.split(':').next().unwrap() {
                "PI" => pi,
                "CATALAN" => Float::with_val(bits, Constant::Catalan),
                "AIRY_AT_ZERO" => n(0).ai(),
                "FRAC_1_PI" => pi.recip(),
                "FRAC_PI_3" => pi / 3,
                "FRAC_1_SQRT_PI" => pi.recip_sqrt(),
                "SQRT_TAU" => (pi << 1u32).sqrt(),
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
    let text = source("scs/src/ball/kernels/tables.rs");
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

#[test]
fn coefficients_of_the_tangent_are_mpfrs() {
    let text = source("scs/src/ball/kernels/tables.rs");
    let table = text.split("static TANGENT").nth(1).expect("the table");
    let rows: Vec<_> = table.lines().filter(|line| line.contains("0x")).collect();
    assert_eq!(rows.len(), 23);
    // With n = 2k + 2, coefficient k is 2·(2^n − 1)·ζ(n)/π^n.
    for (n, row) in (4u32..).step_by(2).zip(rows) {
        assert_truncates(row, |bits| {
            let (pi, power) = (Float::with_val(bits, Constant::Pi), Float::with_val(bits, 1) << n);
            (power - 1) * Float::with_val(bits, n).zeta() * 2 / rug::ops::Pow::pow(pi, n)
        });
    }
}

#[test]
fn step_tables_are_mpfrs() {
    let text = source("scs/src/ball/kernels/step_tables.rs");
    let items: Vec<_> = text.split("static ").skip(1).collect();
    let step = |bits, k: u32| Float::with_val(bits, 1) >> k;
    for (table, function) in items.iter().zip([Float::ln_1p, Float::atan]) {
        let entries: Vec<_> = table.split("[\n").filter(|part| part.contains("0x")).collect();
        assert_eq!(entries.len(), 32);
        (1..)
            .zip(entries)
            .for_each(|(k, entry)| assert_truncates(entry, |bits| function(step(bits, k))));
    }
    let cosine = |bits, k| step(bits, k).atan().cos();
    assert_truncates(items[2], |bits| {
        (1..=32).fold(step(bits, 0), |gain, k| gain * cosine(bits, k))
    });
}

#[test]
fn tables_of_doubles_are_mpfrs() {
    use scs_elementary::__private::Pair;
    use scs_elementary::__private::kernels::tables::*;
    let (n, pi) = (|x: f64| Float::with_val(1500, x), Float::with_val(1500, Constant::Pi));
    // The low part is the nearest `f64` to what the high part leaves, so that part is right too.
    let assert_splits =
        |Pair { hi, lo }: Pair, exact: Float| assert_eq!(lo, (exact - hi).to_f64(), "{hi}");
    let (ln_2, ln_10) = (n(2.0).ln(), n(10.0).ln());
    assert_splits(PI, pi.clone());
    assert_splits(FRAC_1_PI, pi.clone().recip());
    assert_splits(FRAC_2_SQRT_PI, pi.clone().recip_sqrt() << 1);
    assert_splits(LN_SQRT_TAU, (pi.clone() << 1u32).ln() >> 1);
    assert_splits(LOG2_E, ln_2.clone().recip());
    assert_splits(LOG10_E, ln_10.clone().recip());
    assert_splits(LN_10, ln_10);
    [LN_2, LOG_STEP].into_iter().for_each(|pair| assert_splits(pair, ln_2.clone()));
    assert_splits(EXP_STEP, ln_2 >> 8);
    assert_splits(Pair { hi: ANGLE_STEP[1], lo: ANGLE_STEP[2] }, (pi.clone() >> 8) - ANGLE_STEP[0]);
    for (j, entry) in POWERS_OF_TWO.into_iter().enumerate() {
        assert_splits(entry, n(j as f64 / 256.0).exp2());
    }
    for (j, entry) in SINES.into_iter().enumerate() {
        assert_splits(entry, n(j as f64 / 256.0).sin_pi());
    }
    // The number of five bits that is `j` places above `2^least`.
    let short = |j: usize, least: i32| n((16 + j % 16) as f64) << (j as i32 / 16 - 4 + least);
    for (j, entry) in ARCTANGENTS.into_iter().enumerate().take(14 * 16 + 1) {
        assert_splits(entry, short(j, -7).atan());
    }
    for (j, arc) in ARCS.into_iter().skip(1).enumerate().take(13 * 16 + 1) {
        let sine = n(1.0) - short(j, -13);
        assert_splits(arc.cos, (n(1.0) - sine.clone().square()).sqrt());
        assert_splits(arc.angle, sine.asin());
    }
    LOGARITHMS.into_iter().for_each(|cell| assert_splits(cell.logarithm, -n(cell.inverse).ln()));
    let turns = TURNS_PER_RADIAN.iter().fold(Integer::new(), |sum, &word| (sum << 64) + word);
    assert!(turns == (pi.recip() << (64 * 19 - 1u32)).floor());
    let sizes = [
        size_of_val(&POWERS_OF_TWO),
        size_of_val(&SINES),
        size_of_val(&ARCTANGENTS),
        size_of_val(&ARCS),
        size_of_val(&LOGARITHMS),
    ];
    assert!(sizes.iter().all(|&size| size <= 8192));
}
