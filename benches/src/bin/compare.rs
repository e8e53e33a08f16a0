//! Prints our speed as a multiple of each peer's.

use clap::{Parser, ValueEnum};
use scs_benches::{Suite, report};
use std::process::ExitCode;
use std::time::Duration;

/// Times scs beside its peers, and prints Markdown tables.
#[derive(Parser)]
struct Arguments {
    /// The suites to run [default: all]
    suites: Vec<Suite>,
    /// Runs only the operations whose name starts with one of these
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// The time to spend on each cell
    #[arg(long, default_value_t = 200)]
    milliseconds: u64,
}

fn main() -> ExitCode {
    let Arguments { suites, only, milliseconds } = Arguments::parse();
    let mut has_run = false;
    for suite in if suites.is_empty() { Suite::value_variants() } else { &suites } {
        let races = suite.races();
        let chosen = races.iter().filter(|race| {
            only.is_empty() || only.iter().any(|name| race.operation.starts_with(name))
        });
        let results: Vec<_> =
            chosen.map(|race| (race, race.run(Duration::from_millis(milliseconds)))).collect();
        if !results.is_empty() {
            print!("### {suite:?}\n\n{}", report::tables(&results));
            has_run = true;
        }
    }
    if !has_run {
        eprintln!("error: no operation's name starts with any of {only:?}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
