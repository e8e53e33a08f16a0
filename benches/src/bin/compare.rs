//! Prints our speed as a multiple of each peer's.

use clap::Parser;
use clap::builder::{PossibleValue, PossibleValuesParser};
use scs_benches::suites::SUITES;
use scs_benches::{machine, report};
use std::process::ExitCode;
use std::time::Duration;

/// Times scs beside its peers, and prints Markdown tables.
#[derive(Parser)]
struct Arguments {
    /// The suites to run [default: all]
    #[arg(value_parser = suite_names())]
    suites: Vec<String>,
    /// Runs only the operations whose name starts with one of these
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// The time to spend on each cell
    #[arg(long, default_value_t = 200)]
    milliseconds: u64,
    /// Keeps scalar `Scs` code to AVX2, on a processor that has more
    #[arg(long)]
    avx2: bool,
    /// Prints records for the manual in place of tables. Each run is named by this word and its suite
    #[arg(long, value_name = "BUILD")]
    records: Option<String>,
}

fn suite_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        SUITES.iter().map(|suite| PossibleValue::new(suite.name).help(suite.about)),
    )
}

fn main() -> ExitCode {
    let Arguments { suites, only, milliseconds, avx2, records } = Arguments::parse();
    if avx2 && let Err(error) = scs::Backend::Avx2.treat_as_widest() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    machine::description().lines().for_each(|line| println!("# {line}"));
    let mut has_run = false;
    for suite in SUITES
        .iter()
        .filter(|suite| suites.is_empty() || suites.iter().any(|name| name == suite.name))
    {
        let races = (suite.races)();
        let chosen = races.iter().filter(|race| {
            only.is_empty() || only.iter().any(|name| race.operation.starts_with(name))
        });
        let results: Vec<_> =
            chosen.map(|race| (race, race.run(Duration::from_millis(milliseconds)))).collect();
        has_run |= !results.is_empty();
        match &records {
            Some(build) => {
                print!("{}", report::records(&format!("{build} {}", suite.name), &results))
            }
            None if results.is_empty() => {}
            None => print!("\n### {}\n\n{}", suite.about, report::tables(&results)),
        }
    }
    if !has_run {
        eprintln!("error: no operation's name starts with any of {only:?}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
