//! The search misses nothing, however it is cut up or interrupted.

use rayon::prelude::*;
use rug::Float;
use scs_elementary::Function;
use scs_testing::Source;
use scs_workbench::search::filter::lower_bound;
use scs_workbench::search::{Case, Hardness, Run, Sieve, from_ordinal, ordinal};
use std::ops::Range;
use std::process::{Command, Stdio};

fn sieved(function: Function, min_run: u32, range: Range<i64>) -> Vec<Case> {
    let mut cases = Vec::new();
    Sieve { function, min_run }.run(range, &mut |case| cases.push(case));
    cases
}

#[test]
fn the_filter_bounds_the_minimum_closely() {
    let mut source = Source(1);
    for _ in 0..20_000 {
        let near_a_fraction =
            (u64::MAX / (1 + source.below(9))).wrapping_add(source.word() >> source.below(64));
        let (hard, random, count) = (source.hard_word(64), source.word(), 1 + source.below(500));
        let (a, b) = (source.pick(&[hard, random, near_a_fraction]), source.hard_word(64));
        let least =
            |count: u64| (0..count).map(|k| b.wrapping_sub(a.wrapping_mul(k))).min().unwrap();
        assert!(
            (least(2 * count)..=least(count)).contains(&lower_bound(a, b, count)),
            "{a} {b} {count}"
        );
    }
}

#[test]
fn runs_are_those_of_mpfrs_bits() {
    for input in (0..3000).map(|k| 0.7 + f64::from(k) / 64.0) {
        let bits = Float::with_val(300, input)
            .exp()
            .to_string_radix(2, None)
            .replace('.', "")
            .into_bytes();
        let run = bits[54..].iter().take_while(|&&bit| bit == bits[54]).count() as u32;
        let hardness = if bits[53] == bits[54] { Hardness::Directed } else { Hardness::Nearest };
        assert_eq!(
            Case::measure(Function::Exp, input),
            Some(Case { input, run: Run::Bits(run), hardness })
        );
    }
    let line = |function, input| Case::measure(function, input).unwrap().to_string();
    assert_eq!(line(Function::Exp2, 3.0), "0x1.8p1 inf directed");
    assert_eq!(line(Function::Exp10, 23.0), "0x1.7p4 inf nearest");
    assert_eq!(line(Function::Cos, 0.5f64.powi(100)), "0x1p-100 147 directed");
    assert_eq!(line(Function::Tanh, 1e6), "0x1.e848p19 >400 directed");
}

#[test]
fn it_equals_a_brute_force_scan_for_every_function() {
    use std::f64::consts::{FRAC_PI_2, LN_2, PI};
    // Changes of the input's or the result's exponent, zeros, poles, subnormal results and overflow.
    let centres =
        [0.3, -0.5, 1.0, -2.0, LN_2, FRAC_PI_2, PI, 1e-5, 7.3, -731.0, 1024.0 * LN_2, 5e5, 1e308];
    let found = Function::ALL.par_iter().map(|&function| {
        let check = |centre: f64| {
            let range = ordinal(centre) - 4000..ordinal(centre) + 4000;
            let measured =
                range.clone().filter_map(|ordinal| Case::measure(function, from_ordinal(ordinal)));
            let expected: Vec<_> = measured.filter(|case| case.run >= Run::Bits(12)).collect();
            assert_eq!(sieved(function, 12, range), expected, "{function} near {centre}");
            expected.len()
        };
        // Where nearly every input is hard, there is nothing to filter and much to measure.
        let is_ordinary = |x: &f64| {
            Case::measure(function, x.next_up()).is_none_or(|case| case.run < Run::Bits(90))
        };
        centres.into_iter().filter(is_ordinary).map(check).sum::<usize>()
    });
    assert!(found.min() > Some(5));
}

#[test]
fn long_ranges_hold_what_their_short_pieces_do() {
    Function::ALL.par_iter().for_each(|&function| {
        let start =
            ordinal(if scs_elementary::bounds(function, 0.7).0.is_nan() { 1.7 } else { 0.7 });
        let whole = sieved(function, 26, start..start + (1 << 31));
        let pieces: Vec<_> = (0..64)
            .flat_map(|k| sieved(function, 26, start + (k << 25)..start + ((k + 1) << 25)))
            .collect();
        assert!(whole == pieces && (30..110).contains(&whole.len()), "{function}: {}", whole.len());
    });
}

#[test]
fn an_interrupted_sieve_goes_on_where_it_stopped() {
    // Ordinary inputs, skipped ones, and inputs that are all hard.
    for (start, count, min_run) in [(0.7, 1 << 31, 24), (-1e300, 1 << 56, 40), (1e-30, 3000, 40)] {
        let (sieve, range) =
            (Sieve { function: Function::Exp, min_run }, ordinal(start)..ordinal(start) + count);
        let (mut cases, mut next, mut stops) = (Vec::new(), range.start, 0);
        while next < range.end {
            let mut steps = 0..stops % 5;
            let is_late = || steps.next().is_none();
            let reached = sieve.run_until(next..range.end, &mut |case| cases.push(case), is_late);
            assert!(reached > next);
            (next, stops) = (reached, stops + 1);
        }
        assert!(stops > 3 && cases == sieved(Function::Exp, min_run, range), "{start}");
    }
}

#[test]
#[ignore = "reads hard-cases/ from the folder that SCS_TEST_DATA names"]
fn it_finds_the_published_cases() {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let files = Function::ALL.par_iter().filter_map(|&function| {
        let text = std::fs::read_to_string(format!("{folder}/hard-cases/{function}.txt")).ok()?;
        let inputs =
            text.lines().filter_map(|line| u64::from_str_radix(line, 16).ok().map(f64::from_bits));
        let cases = inputs
            .filter(|x| (0.001..700.0).contains(&x.abs()))
            .filter_map(|x| Case::measure(function, x));
        let cases: Vec<_> =
            cases.filter(|case| (Run::Bits(42)..Run::Bits(60)).contains(&case.run)).collect();
        for case in cases.iter().step_by(cases.len() / 8 + 1) {
            let around = ordinal(case.input) - 123_456_789..ordinal(case.input) + 12_345_678;
            assert!(sieved(function, 42, around).contains(case), "{function} {case}");
        }
        (!cases.is_empty()).then_some(())
    });
    assert!(files.count() >= 20);
}

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_scs-workbench"));
    command.arg("search").args(arguments.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command
}

fn search(arguments: &str) -> Result<String, String> {
    let (output, text) =
        (command(arguments).output().unwrap(), |bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

const SEARCH: &str = "log --from 0x1.fffffp0 --to 2.000001 --min-run 30";

fn scratch(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

#[test]
fn shards_join_into_the_whole() {
    let whole = search(SEARCH).unwrap();
    assert!(whole.lines().count() > 5);
    assert_eq!(
        (1..=3).map(|i| search(&format!("{SEARCH} --shard {i}/3")).unwrap()).collect::<String>(),
        whole
    );
}

#[test]
fn it_resumes_after_a_kill_and_from_any_torn_file() {
    let (whole, resumed, path) =
        (search(SEARCH).unwrap(), format!("{SEARCH} --state killed"), scratch("killed"));
    std::fs::write(&path, "").unwrap();
    let mut child = command(&resumed).stdout(Stdio::null()).spawn().unwrap();
    while child.try_wait().unwrap().is_none()
        && !std::fs::read_to_string(&path).unwrap().contains("done")
    {}
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(search(&resumed).unwrap(), whole);

    let saved = std::fs::read_to_string(&path).unwrap();
    for length in (0..saved.len()).rev().step_by(37).chain([saved.len() - 2]) {
        std::fs::write(&path, &saved[..length]).unwrap();
        assert_eq!(
            [search(&resumed).unwrap(), search(&resumed).unwrap()],
            [&*whole; 2],
            "cut at {length}"
        );
    }
}

/// All but the last 10^-4 of these inputs underflow, and are skipped at once.
#[test]
fn it_keeps_saving_after_a_skipped_range() {
    let (path, skipped) = (scratch("skipping"), ordinal(-745.2).abs_diff(ordinal(-1e300)));
    std::fs::write(&path, "").unwrap();
    let arguments = "exp --from -1e300 --to -700 --min-run 40 --state skipping";
    let mut child = command(arguments).stdout(Stdio::null()).spawn().unwrap();
    let later_saves = || {
        let text = std::fs::read_to_string(&path).unwrap();
        let counts =
            text.lines().filter_map(|line| line.strip_suffix(" inputs")?[5..].parse().ok());
        counts.filter(|&count: &u64| count > skipped).count()
    };
    while later_saves() < 2 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
    child.kill().unwrap();
    child.wait().unwrap();
}

/// This must open in every release. Its case is not a real one, which shows that it was read.
const VERSION_1: &str = "scs-workbench search progress, version 1\nexp from 0x1p0 to 0x1.00000001p0 min-run 40\n\
                         0x1.0000000000001p0 44 nearest\ndone 1000 inputs\n";

#[test]
fn saved_progress_opens_or_is_left_alone() {
    let resume = |text: &[u8]| {
        std::fs::write(scratch("sample"), text).unwrap();
        let result = search("exp --from 1 --to 0x1.00000001p0 --min-run 40 --state sample");
        assert!(result.is_ok() || std::fs::read(scratch("sample")).unwrap() == text);
        result
    };
    for text in [
        VERSION_1.into(),
        format!("\u{feff}{}", VERSION_1.replace('\n', " \r\n\r\n")),
        VERSION_1.trim().into(),
    ] {
        assert_eq!(resume(text.as_bytes()).unwrap(), "0x1.0000000000001p0 44 nearest\n");
    }
    for (old, new, cause) in [
        ("version 1", "version 2", "version 2"),
        ("run 40", "run 41", "another search"),
        ("nearest", "nearly", "line 3"),
        ("1000", "99999999", "impossible count"),
        ("scs-", "", "not a search's"),
    ] {
        assert!(
            resume(VERSION_1.replace(old, new).as_bytes()).unwrap_err().contains(cause),
            "{cause}"
        );
    }
    assert!(resume(b"\xff\xfes\0c\0").unwrap_err().contains("UTF-8"));
}

#[test]
fn impossible_searches_say_why() {
    for (arguments, cause) in [
        ("sin --from 1e20 --to 2e20 --min-run 40", "beyond this method"),
        ("sinpi --from 1e6 --to 2e6 --min-run 40", "beyond this method"),
        ("log --from -1 --to 1 --min-run 40", "not defined at -1"),
        ("asec --from -2 --to 2 --min-run 40", "not defined at 0"),
        ("exp --from 2 --to 1 --min-run 40", "below --to"),
        ("exp --from 1,5 --to 2 --min-run 40", "decimal comma"),
        ("exp --from 1 --to 2 --min-run 40 --shard 0/4", "from 1 to n"),
        ("sine --from 1 --to 2 --min-run 40", "unknown function"),
    ] {
        assert!(search(arguments).unwrap_err().contains(cause), "{arguments}");
    }
    assert_eq!(search("tgamma --from -1000.5 --to -200.5 --min-run 40").unwrap(), "");
    assert_eq!(search("exp --from 710 --to inf --min-run 40").unwrap(), "");
}
