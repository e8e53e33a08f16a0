//! The written files, run through a second model of the hardware, against MPFR.

use rug::Float;
use std::process::Command;

fn table_method(arguments: &str) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_scs-workbench"));
    let output = command
        .arg("table-method")
        .args(arguments.split(' '))
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[test]
fn the_written_tables_are_faithful() {
    type Scaled = fn(Float) -> Float;
    let functions: [(&str, Scaled); 3] = [
        ("sin", |x| (x / 4u8).sin_pi() << 14),
        ("exp", |x| x.exp() << 12),
        ("exp2m1", |x| x.exp2_m1() << 14),
    ];
    for (name, scaled) in functions {
        let report = table_method(&format!("{name} -k 3 -p 2 --out tables-{name}")).unwrap();
        let guard_bits: u32 =
            report.split(" guard").next().unwrap().rsplit(' ').next().unwrap().parse().unwrap();
        let file = |table| {
            std::fs::read_to_string(format!(
                "{}/tables-{name}/{table}.hex",
                env!("CARGO_TARGET_TMPDIR")
            ))
            .unwrap()
        };
        let [a, b, c, d, e] = ['A', 'B', 'C', 'D', 'E'].map(|table| {
            file(table)
                .lines()
                .skip(1)
                .map(|word| i64::from_str_radix(word, 16).unwrap())
                .collect::<Vec<_>>()
        });
        let sign = if report.contains("subtracted") { -1 } else { 1 };
        for input in 0..1usize << 14 {
            let [x0, x1, x2, x3] = [11, 8, 5, 2].map(|shift| input >> shift & 7);
            let factor = e[8 * x0 + x1];
            let products = factor * x2 as i64 / 8 + factor / 8 * x3 as i64 / 8;
            let result = (a[8 * x0 + x1]
                + b[8 * x0 + x2]
                + c[8 * x0 + x3]
                + d[4 * x0 + input % 4]
                + sign * products)
                >> guard_bits;
            let error = scaled(Float::with_val(100, input) >> 14) - result;
            assert!(error.abs() < 1 && result < 1 << 14, "{name} at {input}");
        }
    }
}

#[test]
fn impossible_shapes_are_refused() {
    assert!(table_method("sin -k 3 -p 3").unwrap_err().contains("less than k"));
    assert!(table_method("sin -k 6 -p 5").unwrap_err().contains("27 bits"));
}
