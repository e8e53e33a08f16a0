//! Lefèvre's search for inputs that are hard to round.

mod arguments;
mod case;
mod derivatives;
pub mod differences;
pub mod filter;
mod journal;
mod series;
mod sieve;
mod taylor;

pub use arguments::Arguments;
pub use case::{Case, Hardness, LONGEST_RUN, Run};
pub use sieve::{Sieve, from_ordinal, ordinal};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use journal::Journal;
use rayon::prelude::*;
use scs::Scs105;
use std::io::Write;
use std::ops::Range;
use std::time::{Duration, Instant};

/// The time between checkpoints that the batches' size aims for.
const BATCH_TIME: Duration = Duration::from_secs(1);
/// A batch is cut short after this. That also bounds the cases that it holds.
const LONGEST_BATCH: Duration = Duration::from_millis(1500);

/// Prints the hard cases in order, using every core.
pub fn run(arguments: &Arguments, output: &mut impl Write) -> Result<()> {
    let (range, sieve) =
        (arguments.range()?, Sieve { function: arguments.function, min_run: arguments.min_run });
    let total = range.end.abs_diff(range.start);
    let [from, to] = [range.start, range.end].map(|end| Scs105::from(from_ordinal(end)));
    let name = format!("{} from {from:x} to {to:x} min-run {}", sieve.function, sieve.min_run);
    let context = |path: &std::path::Path| format!("cannot resume from {}", path.display());
    let open = |path| Journal::open(path, &name, total).with_context(|| context(path));
    let mut journal = arguments.state.as_deref().map(open).transpose()?;
    let mut done = journal.as_ref().map_or(0, Journal::saved_inputs);
    // It draws only on a terminal.
    let bar = ProgressBar::new(total)
        .with_position(done)
        .with_style(ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left")?);
    let mut print = |cases: &[Case]| {
        let lines: String = cases.iter().map(|case| format!("{case}\n")).collect();
        bar.suspend(|| output.write_all(lines.as_bytes()).and_then(|()| output.flush()))
    };
    if let Some(journal) = &mut journal {
        journal.replay(&mut print)?;
    }

    // Speed varies a trillionfold between ranges, so batches start small and follow the clock.
    let mut size = 1u64 << 15;
    while done < total {
        let (began, start) = (Instant::now(), range.start.wrapping_add_unsigned(done));
        let end = start.wrapping_add_unsigned(size.min(total - done));
        let Batch { cases, reached } = Batch::run(sieve, start..end, began + LONGEST_BATCH);
        done += reached.abs_diff(start);
        if let Some(journal) = &mut journal {
            journal.record(&cases, done).context("cannot save the progress")?;
        }
        print(&cases)?;
        bar.set_position(done);
        size = match began.elapsed() {
            _ if reached < end => reached.abs_diff(start),
            time if time < BATCH_TIME / 2 => size.saturating_mul(2),
            _ => size,
        };
    }
    bar.finish_and_clear();
    Ok(())
}

/// The cases from the start of a range to before `reached`.
struct Batch {
    cases: Vec<Case>,
    reached: i64,
}

impl Batch {
    fn run(sieve: Sieve, range: Range<i64>, deadline: Instant) -> Self {
        let count = u128::from(range.end.abs_diff(range.start));
        let piece_count = 4 * rayon::current_num_threads() as u128;
        let edge = |k: u128| range.start.wrapping_add_unsigned((count * k / piece_count) as u64);
        let search = |k| {
            let mut cases = Vec::new();
            let reached =
                sieve.run_until(edge(k)..edge(k + 1), &mut |case| cases.push(case), || {
                    Instant::now() > deadline
                });
            Self { cases, reached }
        };
        let pieces: Vec<_> = (0..piece_count).into_par_iter().map(search).collect();
        // Progress is one count, so whatever follows a piece that was cut short is done again.
        let mut batch = Self { cases: Vec::new(), reached: range.start };
        for (k, piece) in (0..).zip(pieces) {
            if batch.reached == edge(k) {
                batch.cases.extend(piece.cases);
                batch.reached = piece.reached;
            }
        }
        batch
    }
}
