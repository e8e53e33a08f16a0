//! Lefèvre's search for inputs that are hard to round.

mod arguments;
mod case;
pub mod differences;
pub mod filter;
mod interval;
mod journal;
mod sieve;
mod taylor;

pub use arguments::Arguments;
pub use case::{Case, Hardness, LONGEST_RUN, Run};
pub use sieve::{Sieve, from_ordinal, ordinal};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use journal::{Journal, Progress};
use rayon::prelude::*;
use scs::Scs105;
use std::io::Write;
use std::time::{Duration, Instant};

/// The time between checkpoints that the batches' size aims for.
const BATCH_TIME: Duration = Duration::from_secs(1);

/// Prints the hard cases in order, using every core.
pub fn run(arguments: &Arguments, output: &mut impl Write) -> Result<()> {
    let (range, sieve) =
        (arguments.range()?, Sieve { function: arguments.function, min_run: arguments.min_run });
    let total = range.end.abs_diff(range.start);
    let [from, to] = [range.start, range.end].map(|end| Scs105::from(from_ordinal(end)));
    let name = format!("{} from {from:x} to {to:x} min-run {}", sieve.function, sieve.min_run);
    let (mut journal, Progress { inputs: mut done, cases }) = match &arguments.state {
        Some(path) => {
            let (journal, progress) = Journal::open(path, &name, total)
                .with_context(|| format!("cannot resume from {}", path.display()))?;
            (Some(journal), progress)
        }
        None => (None, Progress::default()),
    };
    // It draws only on a terminal.
    let bar = ProgressBar::new(total)
        .with_position(done)
        .with_style(ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left")?);
    let mut print = |cases: &[Case]| {
        let lines: String = cases.iter().map(|case| format!("{case}\n")).collect();
        bar.suspend(|| output.write_all(lines.as_bytes()).and_then(|()| output.flush()))
    };
    print(&cases)?;

    // Speed varies a millionfold between ranges, so pieces start small and follow the clock.
    let (pieces, mut piece) = (4 * rayon::current_num_threads() as u64, 1u64 << 12);
    while done < total {
        let (began, batch) = (Instant::now(), piece.saturating_mul(pieces).min(total - done));
        let edge = |k: u64| {
            range
                .start
                .wrapping_add_unsigned(done + (batch as u128 * k as u128 / pieces as u128) as u64)
        };
        let search = |k| {
            let mut cases = Vec::new();
            sieve.run(edge(k)..edge(k + 1), &mut |case| cases.push(case));
            cases
        };
        let cases: Vec<_> = (0..pieces).into_par_iter().flat_map_iter(search).collect();
        done += batch;
        if let Some(journal) = &mut journal {
            journal.record(&cases, done).context("cannot save the progress")?;
        }
        print(&cases)?;
        bar.set_position(done);
        piece = match began.elapsed() {
            time if time < BATCH_TIME / 2 => piece.saturating_mul(2),
            time if time > BATCH_TIME * 2 => piece.div_ceil(2),
            _ => piece,
        };
    }
    bar.finish_and_clear();
    Ok(())
}
