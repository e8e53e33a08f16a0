//! Ported programs: what the audit says of them, and that the attribute keeps their meaning.

use super::package::Package;

const FEATURES: &[&str] = &["port", "std"];
const AUDIT: &[&str] = &["--features", "scs-float/audit"];

/// Each `file.rs:LINE` in the audit's reports, in order.
fn reported(errors: &str) -> Vec<String> {
    let place =
        |line: &str| Some(line.strip_prefix("scs audit: src/")?.split(": ").next()?.to_owned());
    let mut places = Vec::from_iter(
        errors.lines().map(|line| place(line).unwrap_or_else(|| panic!("{errors}"))),
    );
    places.sort();
    places
}

#[test]
fn the_audit_names_each_leaking_line_once_and_changes_no_result() {
    let files = [
        ("main.rs", include_str!("ports/leaky.rs")),
        ("helpers.rs", include_str!("ports/helpers.rs")),
    ];
    let (mut package, mut marked) = (Package::new("leaky", "2024", FEATURES), Vec::new());
    for (name, text) in files {
        package = package.file(name, text);
        let leaking = (1..).zip(text.lines()).filter(|(_, line)| line.ends_with("// leaks"));
        marked.extend(leaking.map(|(number, _)| format!("{name}:{number}")));
    }
    marked.sort();
    let (plain, audited) = (package.run(&[]).unwrap(), package.run(AUDIT).unwrap());
    assert_eq!((plain.output, plain.errors), (audited.output, String::new()));
    assert_eq!(reported(&audited.errors), marked);
    for told in ["the f64 1.7 ", "the literal 0.5773502691896257 ", "`Scs::from_f64`", "`Real::PI`"]
    {
        assert!(audited.errors.contains(told), "{told}: {}", audited.errors);
    }
}

#[test]
fn a_test_can_assert_that_nothing_leaked() {
    let main = |work| format!("fn main() {{\n let _ = {work};\n scs::audit::assert_no_leaks(); }}");
    let package = |work| Package::new("asserting", "2024", &["audit"]).file("main.rs", &main(work));
    assert_eq!(package("scs::Scs209::PI * 0.5").run(&[]).unwrap().errors, "");
    let said = package("scs::Scs209::PI * 0.1").run(&[]).unwrap_err();
    assert!(said.contains("found leaks:\nsrc/main.rs:2: the f64 0.1 "), "{said}");
}

#[test]
fn our_own_code_has_no_leaks() {
    let main = "use scs::{Scs105, ScsLanes, ScsMatrix, ScsVec};
        fn main() {
            let (x, y) = (Scs105::from_f64(0.3), Scs105::from_f64(1.7));
            let lanes = ScsLanes::<3, 52>::from_f64_array([0.3; 16]);
            let _ = (x.erfc(), y.ln_gamma(), x.log(y), x.atan2_pi(y), x.powf(y), x.to_string(), y.rem_euclid(x));
            let _ = (lanes.simd_lt(0.1), lanes.exp(), ScsVec::<3, 52>::from_f64_slice(&[0.1]).sum(), x < 0.1);
            let matrix = ScsMatrix::from_fn(3, 3, |i, j| if i == j { y } else { x });
            assert!(matrix.lu().is_ok() && matrix.cholesky().is_ok() && matrix.qr().is_ok());
            scs::audit::assert_no_leaks();
        }";
    assert_eq!(
        Package::new("own", "2024", &["audit"]).file("main.rs", main).run(&[]).unwrap().errors,
        ""
    );
}

/// A file's name and a line's number can be the same in two crates.
#[test]
fn the_audit_tells_crates_apart() {
    let library = |name| format!("pub fn {name}(x: scs::Scs209) -> scs::Scs209 {{ x * 0.1 }}");
    let package = Package::new("outer", "2024", &["audit"])
        .member("member", &library("inner"))
        .file("lib.rs", &library("outer"))
        .file("main.rs", "fn main() { let _ = outer::outer(member::inner(3.into())); }");
    let said = package.run(&[]).unwrap().errors;
    let places = Vec::from_iter(said.lines().filter_map(|line| line.split(": ").nth(1)));
    assert_eq!(places, ["member/src/lib.rs:1", "src/lib.rs:1"]);
}

/// Cargo does not run the attribute again for a second run.
#[test]
fn a_cut_literal_is_named_at_each_run() {
    let main = "#![forbid(warnings, deprecated, unused_parens)]
        #[scs::real(scs::Scs209)]
        fn main() { let _ = 0.5773502691896257; }";
    let package = Package::new("again", "2024", FEATURES).file("main.rs", main);
    for _ in 0..2 {
        assert_eq!(reported(&package.run(AUDIT).unwrap().errors), ["main.rs:3"]);
    }
}

/// Each name here has a definition in the crate's files that is not the one in force.
#[test]
fn the_attribute_goes_by_what_the_compiler_sees() {
    let main = r#"#![allow(dead_code)]
        type Real = scs::Scs209;
        #[cfg(any())]
        macro_rules! assert_eq { ($($value:expr),*) => { let _ = stringify!($($value),*); }; }
        macro_rules! scaled { ($x:expr, $factor:expr) => { $x * $factor }; }
        #[cfg(any())]
        macro_rules! scaled { ($x:expr, $factor:literal) => { $x }; }
        trait Space { type Real; }
        impl Space for () { type Real = f64; }
        #[scs::real(Real)]
        fn main() {
            let x = 3 as Real;
            print!("{:.30}", scaled!(x, 0.1));
            assert_eq!(x * 0.1, x * 0.2);
        }"#;
    let package = |main| Package::new("unseen", "2024", FEATURES).file("main.rs", main);
    assert!(package(main).run(&[]).unwrap_err().contains("`left == right` failed"));
    let passing = main.replace("x * 0.2", "x * 0.1");
    assert_eq!(package(&passing).run(&[]).unwrap().output, format!("0.3{:029}", 0));
}

/// The program prints the same with the attribute as without it, in every edition.
#[test]
fn the_attribute_keeps_a_programs_meaning() {
    let run = |edition, real: &str, attribute: &str, options| {
        let main = include_str!("ports/meaning.rs")
            .replace("type Real = f64", &format!("type Real = {real}"))
            .replace("#[scs::real(Real)]", attribute);
        let package = Package::new("meaning", edition, FEATURES).file("main.rs", &main);
        package.run(options).unwrap_or_else(|said| panic!("{real} in {edition}: {said}"))
    };
    for real in ["f64", "f32"] {
        let plain = run("2024", real, "", &[]);
        for edition in ["2015", "2024"] {
            assert_eq!(run(edition, real, "#[scs::real(Real)]", &[]), plain, "{real} in {edition}");
        }
    }
    let wide = run("2024", "scs::Scs209", "#[scs::real(Real)]", &[]);
    assert_eq!(wide, run("2015", "scs::Scs209", "#[scs::real(Real)]", AUDIT));
    for start in
        ["5000000000 9\ntwice a sum 0.75\n", &format!("inner 0.5{:050}", 0), "1.5 true 0.25\n"]
    {
        assert!(wide.output.contains(start), "{start}: {}", wide.output);
    }
}
