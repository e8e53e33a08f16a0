//! Prints our speed as a multiple of each peer's.

use clap::{Parser, ValueEnum};
use scs_benches::{Suite, chart, report};
use std::path::PathBuf;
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
    /// Keeps scalar `Scs` code to AVX2, on a processor that has more
    #[arg(long)]
    avx2: bool,
    /// Prints records for the manual in place of tables. Each run is named by this word and its suite
    #[arg(long, value_name = "BUILD")]
    records: Option<String>,
    /// Also draws the README's chart into this SVG file. With no suite named, runs only what that shows
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

fn main() -> ExitCode {
    let Arguments { suites, only, milliseconds, avx2, records, chart } = Arguments::parse();
    if avx2 && let Err(error) = scs::Backend::Avx2.treat_as_widest() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    let (mut has_run, mut bars) = (false, chart::Chart::default());
    for suite in if suites.is_empty() { Suite::value_variants() } else { &suites } {
        let races = suite.races();
        let chosen = races.iter().filter(|race| {
            let is_wanted = chart.is_none() || !suites.is_empty() || chart::Chart::shows(race);
            is_wanted
                && (only.is_empty() || only.iter().any(|name| race.operation.starts_with(name)))
        });
        let results: Vec<_> =
            chosen.map(|race| (race, race.run(Duration::from_millis(milliseconds)))).collect();
        if !results.is_empty() {
            match records.as_ref().zip(suite.to_possible_value()) {
                Some((build, name)) => {
                    print!("{}", report::records(&format!("{build} {}", name.get_name()), &results))
                }
                None => print!("### {suite:?}\n\n{}", report::tables(&results)),
            }
            results.iter().for_each(|(race, standings)| bars.offer(race, standings));
            has_run = true;
        }
    }
    if !has_run {
        eprintln!("error: no operation's name starts with any of {only:?}");
        return ExitCode::FAILURE;
    }
    if let Some(path) = chart
        && let Err(error) = std::fs::write(&path, bars.to_svg())
    {
        eprintln!("error: cannot write {}: {error}", path.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
