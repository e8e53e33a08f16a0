//! Whole programs built on the library: mostly ones that must not build, and what the compiler says.
//!
//! Formats are checked when code is generated, so these need `cargo build`, not `cargo check`.

mod package;
#[cfg(all(feature = "audit", feature = "port"))]
mod ports;

use package::Package;

/// Runs a program whose `main` holds `body`, and gives the compiler's messages if that fails.
fn build(name: &str, body: &str) -> Result<(), String> {
    build_with(&[], name, body)
}

fn build_with(features: &[&str], name: &str, body: &str) -> Result<(), String> {
    let main = format!("fn main() {{\n{body}\n}}\n");
    Package::new(name, "2024", features).file("main.rs", &main).run(&[]).map(drop)
}

fn using(format: &str) -> String {
    format!("std::hint::black_box(scs::Scs::<{format}>::from_f64(std::hint::black_box(1.5)));")
}

#[test]
fn formats_at_the_limits_build() {
    assert_eq!(
        build("allowed", &["5, 16", "4, 21", "3, 60", "512, 16", "136, 60"].map(using).concat()),
        Ok(())
    );
}

#[test]
fn other_formats_name_the_limit_that_they_break() {
    for (format, limit) in [
        ("8, 15", "M must be at least 16"),
        ("4, 0", "M must be at least 16"),
        ("4, 61", "M must be at most 60"),
        ("4, 64", "M must be at most 60"),
        ("3, 31", "must be at least 64"),
        ("2, 60", "must be at least 64"),
        ("0, 52", "must be at least 64"),
        ("513, 16", "too many digits, N * M must be at most 8192"),
        ("257, 60", "a column would overflow"),
    ] {
        let messages = build("format", &using(format)).expect_err(format);
        let said = messages.lines().any(|line| line.starts_with("error") && line.contains(limit));
        assert!(said, "{format}: {messages}");
    }
}

#[test]
fn bad_literals_are_pointed_at() {
    for (literal, cause) in [
        ("\"1,5\"", "decimal comma"),
        ("\"1.5D+03\"", "Fortran"),
        ("\"\"", "empty"),
        ("1.5f64", "type suffix"),
        ("pi", "expected one number"),
    ] {
        let before = "let _: scs::Scs209 = scs::scs!(";
        let messages = build("literal", &format!("{before}{literal});")).expect_err(literal);
        let place = format!("--> src/main.rs:2:{}", before.len() + 1);
        assert!(messages.contains(cause) && messages.contains(&place), "{literal}: {messages}");
    }
}

#[test]
fn literals_and_text_need_no_features() {
    let body =
        "const X: scs::Scs209 = scs::scs!(-1.5e-300); assert_eq!(X.to_string().parse(), Ok(X));";
    assert_eq!(build("bare", body), Ok(()));
}

#[test]
fn text_that_needs_the_heap_is_refused_without_it() {
    let body = r#"use std::fmt::Write;
        let far = scs::Scs105::ONE.mul_pow2(-100_000);
        assert!(write!(String::new(), "{far:.60000e}").is_err());
        // A text of 9,000 digits that differs from a boundary only in its last.
        let error = format!("0.{}", "9".repeat(9000)).parse::<scs::Scs105>().unwrap_err();
        assert!(error.kind() == scs::ParseErrorKind::NeedsAlloc && error.to_string().contains("alloc"));"#;
    assert_eq!(build("heapless", body), Ok(()));
}

/// This program is built unoptimised, as the tests themselves are not. It has half a default stack.
#[test]
fn the_largest_format_fits_a_default_threads_stack_in_a_debug_build() {
    let body = "type S = scs::Scs<512, 16>;
        let (up, three, tiny) = (scs::Round::Up, S::from(3), S::ONE.mul_pow2(-100_000));
        let work = move || {
            let functions = [tiny.cot_round(up), tiny.inv().acsch_round(up), tiny.inv().acsc_round(up), three.powf_round(tiny, up)];
            assert!(functions.iter().all(|result| result.1.is_gt()));
            assert_eq!(three.powi_round(5000, up).0.log_round(three, up).0, 5000.0);
            assert_eq!(scs::dot_round(&[S::MAX, tiny, S::MIN], &[three; 3], up).0, tiny * 3.0);
            assert_eq!(three.inv().to_string().parse(), Ok(three.inv()));
            assert!((three.inv() * three.sqrt() + tiny).sin_cos().0 < 0.6);
        };
        std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();";
    assert_eq!(build("stack", body), Ok(()));
}

/// Likewise unoptimised. One format is the longest to use the thread's own stack, and one the longest of all.
#[test]
fn a_dozen_operations_in_lanes_fit_a_default_threads_stack_in_a_debug_build() {
    let body = "macro_rules! formula {
            () => { |[a, b, c]| (a * b + c * a - b / c).sqrt() + a * a - (b + c).ln() };
        }
        fn check<const N: usize, const M: u32>() {
            let [a, b, c] = [2, 3, 5].map(|x| scs::ScsVec::<N, M>::filled(x.into(), 1));
            let mut out = a.clone();
            out.assign_map([&a, &b, &c], formula!());
            let scalar: fn([scs::Scs<N, M>; 3]) -> _ = formula!();
            assert_eq!(out.get(0), Some(scalar([2, 3, 5].map(Into::into))));
            let panic = std::panic::catch_unwind(|| a.map(|_| panic!(\"in the formula\")));
            assert_eq!(panic.unwrap_err().downcast_ref(), Some(&\"in the formula\"));
        }
        for work in [check::<191, 16>, check::<512, 16>] {
            std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
        }";
    assert_eq!(build_with(&["std"], "formula", body), Ok(()));
}

/// An inlined kernel takes a kilobyte, and a function with hundreds of them takes minutes to build.
#[test]
fn an_operation_adds_under_100_bytes_to_a_release_build() {
    let operations = [
        "A + B",
        "A * &B",
        "A - 0.3",
        "0.7 / A",
        "A % B",
        "-A",
        "A.abs()",
        "A.max(B)",
        "A.square()",
        "A.sqrt()",
        "A.mul_add(B, B)",
        "A.powi(2)",
        "A.floor()",
        "A.add(B)",
        "A.mul_round(B, scs::Round::Up).0",
        "A.exp()",
        "if A < B { A } else { B }",
        "if A == 0.5 { A } else { B }",
        "scs::Scs209::from(A.to_f64())",
        "{ total += A; total }",
    ];
    let bytes = |count: usize| {
        let line = |(k, operation): (usize, &str)| {
            let operation =
                operation.replace('A', &format!("v{k}")).replace('B', &format!("v{}", k / 2));
            format!("let v{} = {operation};\n", k + 1)
        };
        let lines: String =
            operations.into_iter().cycle().take(count).enumerate().map(line).collect();
        let main = format!(
            "fn main() {{
                let v0 = std::hint::black_box(scs::Scs209::PI);
                let mut total = v0;
                {lines}
                let _ = std::hint::black_box(v{count});
                print!(\"{{}}\", std::env::current_exe().unwrap().metadata().unwrap().len());
            }}"
        );
        let printed = Package::new("long", "2024", &[]).file("main.rs", &main).run(&["--release"]);
        printed.unwrap().output.parse::<usize>().unwrap()
    };
    let each = (bytes(840) - bytes(40)) / 800;
    assert!((1..100).contains(&each), "{each} bytes");
}
