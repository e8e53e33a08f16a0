//! Timing on a machine whose speed drifts: interleaved rounds, and the median of their ratios.

use std::time::{Duration, Instant};

/// One library's way of doing the work.
pub struct Contender {
    /// The library.
    pub name: &'static str,
    timed_run: Box<dyn FnMut(usize) -> Duration>,
}

impl Contender {
    /// `run` does all the operations once. Its argument rotates the pairing of operands, so that the
    /// branch predictor cannot learn the data.
    pub fn new(name: &'static str, mut run: impl FnMut(usize) + 'static) -> Self {
        Self::staged(name, 0, |slot, rotation| *slot = rotation, move |rotation| run(*rotation))
    }

    /// For work whose operands must be rotated beforehand: `stage` does that, untimed.
    pub fn staged<T: 'static>(
        name: &'static str,
        mut operands: T,
        mut stage: impl FnMut(&mut T, usize) + 'static,
        mut run: impl FnMut(&T) + 'static,
    ) -> Self {
        let timed_run = move |rotation| {
            stage(&mut operands, rotation);
            let start = Instant::now();
            run(&operands);
            start.elapsed()
        };
        Self { name, timed_run: Box::new(timed_run) }
    }

    /// For a run that gives its own time.
    pub fn self_timed(name: &'static str, run: impl FnMut(usize) -> Duration + 'static) -> Self {
        Self { name, timed_run: Box::new(run) }
    }

    /// The same, under another name.
    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// For one that does only a sample of the work: its times count `factor` times over.
    pub fn scaled(mut self, factor: u32) -> Self {
        Self { name: self.name, timed_run: Box::new(move |rotation| self.time(rotation) * factor) }
    }

    /// The time of one run.
    pub fn time(&mut self, rotation: usize) -> Duration {
        (self.timed_run)(rotation)
    }
}

/// The same work done by several libraries. Ours is first.
pub struct Race {
    /// What is timed, such as `mul`.
    pub operation: String,
    /// On what, such as `209`.
    pub format: String,
    /// The operations in one run.
    pub count: usize,
    /// Makes the contenders. Races that are filtered out never build their operands.
    pub prepare: Box<dyn Fn() -> Vec<Contender>>,
}

/// A contender's result.
pub struct Standing {
    /// The library.
    pub name: &'static str,
    /// The median time of one operation.
    pub nanoseconds: f64,
    /// The median, over rounds, of its time divided by ours.
    pub ratio: f64,
}

impl Race {
    /// Boxes `prepare`.
    pub fn new(
        operation: impl ToString,
        format: impl ToString,
        count: usize,
        prepare: impl Fn() -> Vec<Contender> + 'static,
    ) -> Self {
        Self {
            operation: operation.to_string(),
            format: format.to_string(),
            count,
            prepare: Box::new(prepare),
        }
    }

    /// Runs rounds for about `budget`, and at least five.
    pub fn run(&self, budget: Duration) -> Vec<Standing> {
        let mut contenders = (self.prepare)();
        let mut rounds: Vec<Vec<f64>> = Vec::new();
        let start = Instant::now();
        while rounds.len() < 5 || start.elapsed() < budget {
            let rotation = 74 * rounds.len() + 1;
            rounds.push(
                contenders.iter_mut().map(|contender| warm_time(contender, rotation)).collect(),
            );
        }
        let standing = |(i, contender): (usize, &Contender)| Standing {
            name: contender.name,
            nanoseconds: median(rounds.iter().map(|round| round[i])) * 1e9 / self.count as f64,
            ratio: median(rounds.iter().map(|round| round[i] / round[0])),
        };
        contenders.iter().enumerate().map(standing).collect()
    }
}

/// An untimed run comes first, to bring back the operands that the others evicted.
fn warm_time(contender: &mut Contender, rotation: usize) -> f64 {
    contender.time(rotation);
    contender.time(rotation + 37).as_secs_f64()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
