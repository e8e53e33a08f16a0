//! A comparison's raw figures.
//!
//! A record is a line of a run's name, an operation, a format, a peer and a figure, with tabs between them. The figure is
//! the peer's time over ours. A line that starts with `#` describes the machine.

use crate::race::median;
use crate::report::distinct;

/// The peer whose figure is our own time.
pub const NANOSECONDS: &str = "ns";
/// Figures on these back ends share a cell, in this order.
const BACK_ENDS: [&str; 4] = [", AVX2", ", AVX-512 IFMA", ", AVX-512", ", NEON"];

/// One figure.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub(crate) run: &'a str,
    /// Without its back end.
    pub(crate) operation: &'a str,
    /// Its place in [`BACK_ENDS`].
    pub(crate) back_end: Option<usize>,
    pub(crate) format: &'a str,
    pub(crate) peer: &'a str,
    pub(crate) figure: f64,
}

impl<'a> Record<'a> {
    fn parse(line: &'a str) -> Result<Self, String> {
        let bad = || format!("this is not a record: {line}");
        let [run, name, format, peer, figure] =
            Vec::from_iter(line.split('\t')).try_into().map_err(|_| bad())?;
        let back_end = BACK_ENDS.iter().position(|suffix| name.ends_with(suffix));
        let operation = &name[..name.len() - back_end.map_or(0, |place| BACK_ENDS[place].len())];
        Ok(Self {
            run,
            operation,
            back_end,
            format,
            peer,
            figure: figure.parse().map_err(|_| bad())?,
        })
    }

    /// The first word of its run's name.
    pub(crate) fn build(&self) -> &'a str {
        self.run.split_once(' ').map_or(self.run, |(build, _)| build)
    }

    /// The figure, with its unit if it is a time.
    pub(crate) fn text(&self) -> String {
        if self.peer != NANOSECONDS {
            return rounded(self.figure);
        }
        let power = ((self.figure / 0.995).log10() as i32 / 3).clamp(0, 3);
        format!(
            "{} {}",
            rounded(self.figure / 1000f64.powi(power)),
            ["ns", "µs", "ms", "s"][power as usize]
        )
    }
}

/// One record for each race and peer. Where a run was repeated, it has the median figure.
///
/// # Errors
/// If a line is malformed.
pub fn read<'a>(text: &'a str) -> Result<Vec<Record<'a>>, String> {
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let all = lines.map(Record::parse).collect::<Result<Vec<_>, _>>()?;
    let key = |record: &Record<'a>| {
        (record.run, record.operation, record.back_end, record.format, record.peer)
    };
    let with_median = |race| {
        let repeats = Vec::from_iter(all.iter().filter(|record| key(record) == race));
        Record { figure: median(repeats.iter().map(|record| record.figure)), ..*repeats[0] }
    };
    Ok(distinct(all.iter().map(key)).into_iter().map(with_median).collect())
}

/// To two significant digits.
pub(crate) fn rounded(figure: f64) -> String {
    let figure: f64 = format!("{figure:.1e}").parse().expect("it was just printed");
    let places = if figure == 0.0 { 0.0 } else { (1.0 - figure.log10().floor()).max(0.0) };
    format!("{figure:.*}", places as usize)
}
