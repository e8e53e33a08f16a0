//! A calculator that prints only digits that are certain.
//!
//! ```sh
//! cargo run --release --example calculator --features dynamic -- --digits 40 'exp(pi * sqrt(163))'
//! ```

mod bounds;
mod reader;

use clap::Parser;
use clap::builder::RangedU64ValueParser;
use reader::Reader;
use scs::{Round, ScsDyn};
use std::process::ExitCode;

/// Evaluates an expression of numbers, pi, e, + - * / ^, brackets, sqrt, exp, ln, sin, cos, tan and atan.
#[derive(Parser)]
struct Arguments {
    /// Significant digits
    #[arg(long, default_value_t = 50, value_parser = RangedU64ValueParser::<usize>::new().range(1..=5_000_000))]
    digits: usize,
    #[arg(allow_hyphen_values = true)]
    expression: String,
}

/// Doubles the precision until both bounds round to the same digits. The exact value then does too.
fn calculate(expression: &str, digits: usize) -> Result<String, String> {
    let mut bits = (digits as f64 * std::f64::consts::LOG2_10) as u32 + 64;
    let most = (4 * bits + 30_000).min(ScsDyn::MAX_PRECISION);
    loop {
        let value = Reader::evaluate(expression, bits)?;
        let [lower, upper] = [&value.lower, &value.upper].map(|bound| bound.significant(digits));
        if value.is_known() {
            let text = upper.to_string();
            if value.lower == value.upper || text == lower.to_string() {
                return Ok(text);
            }
        }
        if bits == most {
            return Err(if value.is_known() {
                let (lower, upper) = (value.lower.significant(3), value.upper.significant(3));
                let (lower, upper) = (lower.mode(Round::Down), upper.mode(Round::Up));
                format!(
                    "{bits} bits did not decide the digits. The value is between {lower} and {upper}"
                )
            } else {
                format!("at {bits} bits, a step may be undefined or out of range")
            });
        }
        bits = (2 * bits).min(most);
    }
}

fn main() -> ExitCode {
    let Arguments { digits, expression } = Arguments::parse();
    match calculate(&expression, digits) {
        Ok(text) => println!("{text}"),
        Err(cause) => {
            eprintln!("error: {cause}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn it_prints_certain_digits_or_says_why_not() {
    for (expression, digits, expected) in [
        ("exp(pi * sqrt(163))", 33, "262537412640768743.999999999999250"),
        ("(1e500 + 0.1*3) - 1e500", 3, "0.300"),
        ("-2^-2 + (-2)^3", 3, "-8.25"),
        ("sin(1e22)", 10, "-0.8522008498"),
        ("2^0.5 * cos(0) - tan(0)", 6, "1.41421"),
        ("1 - 1", 2, "0.0"),
    ] {
        assert_eq!(calculate(expression, digits).as_deref(), Ok(expected));
    }
    for (expression, cause) in [
        ("sqrt(2)^2 - 2", "between -"),
        ("1 / 0", "undefined"),
        ("ln(-1)^0", "undefined"),
        ("2 *", "expected a number"),
        ("cosh(1)", "cosh"),
        ("(1", "expected )"),
        (&"(".repeat(10_000), "nested"),
    ] {
        assert!(calculate(expression, 9).unwrap_err().contains(cause), "{expression}");
    }
}
