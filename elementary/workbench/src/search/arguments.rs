//! The `search` command's options, and the range that they name.

use super::case::LONGEST_RUN;
use super::sieve::{from_ordinal, ordinal};
use anyhow::{Result, bail, ensure};
use scs::{Round, Scs105};
use scs_elementary::Function;
use std::ops::Range;
use std::path::PathBuf;

/// Options of the `search` command.
#[derive(clap::Args)]
pub struct Arguments {
    /// A function of one argument, such as exp or csch
    pub function: Function,
    /// The first input, in decimal or as in 0x1.8p3
    #[arg(long, allow_hyphen_values = true, value_parser = bound)]
    pub from: f64,
    /// The input to stop before
    #[arg(long, allow_hyphen_values = true, value_parser = bound)]
    pub to: f64,
    /// The fewest identical bits after the round bit to report
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..=LONGEST_RUN as i64))]
    pub min_run: u32,
    /// Searches only part i of n, from 1. The parts' outputs, joined in order, are the whole's
    #[arg(long, value_name = "i/n", default_value = "1/1", value_parser = shard)]
    pub shard: Shard,
    /// Saves progress in this file, and resumes from it. A resumed run prints the earlier cases too
    #[arg(long, value_name = "FILE")]
    pub state: Option<PathBuf>,
}

/// One of several consecutive parts of a range.
#[derive(Clone, Copy)]
pub struct Shard {
    number: u32,
    count: u32,
}

/// The first `f64` that is not below the number.
fn bound(text: &str) -> Result<f64> {
    let value = Scs105::from_str_round(text, Round::Up)?.0.max(f64::MIN.into());
    ensure!(!text.parse::<Scs105>()?.is_nan(), "a bound cannot be NaN");
    Ok(value.to_f64_round(Round::Up))
}

fn shard(text: &str) -> Result<Shard> {
    match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
        Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => {
            Ok(Shard { number, count })
        }
        _ => bail!("expected i/n, with i from 1 to n, as in 3/8"),
    }
}

/// From two to this power on, neighbouring angles are too far apart for a parabola to follow.
const LARGEST_ANGLE: u32 = 20;
/// So few inputs are simply checked one by one.
const FEW: u64 = 1 << 20;

impl Arguments {
    /// This shard's ordinals, unless the search is impossible.
    pub(super) fn range(&self) -> Result<Range<i64>> {
        use Function::{Cos, Cospi, Cot, Csc, Lgamma, Sec, Sin, Sinpi, Tan, Tanpi};
        let Self { function, from, to, shard, .. } = *self;
        ensure!(from < to, "there is no f64 in [{from:e}, {to:e}); --from must be below --to");
        let (start, end) = (ordinal(from), ordinal(to));
        let (last, count) = (from_ordinal(end - 1), end.abs_diff(start));
        // A domain is an interval, or all but the interval around 0.
        for x in [from, last, 0f64.clamp(from, last)] {
            ensure!(
                !scs_elementary::bounds(function, x).0.is_nan(),
                "{function} is not defined at {x:e}, which is in the range"
            );
        }
        let largest = from.abs().max(last.abs());
        let (farthest, limit) = match function {
            Sin | Cos | Tan | Cot | Sec | Csc => (largest, LARGEST_ANGLE),
            Sinpi | Cospi | Tanpi => (largest, LARGEST_ANGLE - 2),
            Lgamma => (-from, LARGEST_ANGLE - 2),
            _ => (0.0, 0),
        };
        ensure!(
            farthest < f64::from(1 << limit) || count <= FEW,
            "{function} is beyond this method from a magnitude of 2^{limit} on, where it changes too much between \
             neighbouring inputs; search below that, or at most {FEW} inputs"
        );
        let edge = |number: u32| {
            (start as i128 + count as i128 * number as i128 / shard.count as i128) as i64
        };
        Ok(edge(shard.number - 1)..edge(shard.number))
    }
}
