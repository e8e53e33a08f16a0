//! Timing on a machine whose speed drifts: interleaved rounds, and the median of their ratios.

use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// One library's way of doing the work.
pub struct Contender {
    /// The library.
    pub name: &'static str,
    timed_run: Box<dyn FnMut(usize) -> Duration>,
    /// A number that its last run computed, if it tells one.
    answer: Rc<Cell<Option<f64>>>,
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
        Self::self_timed(name, timed_run)
    }

    /// For a run that gives its own time.
    pub fn self_timed(name: &'static str, run: impl FnMut(usize) -> Duration + 'static) -> Self {
        Self { name, timed_run: Box::new(run), answer: Rc::default() }
    }

    /// For a run that gives a number which depends on all its work. A race compares those.
    pub fn answering(name: &'static str, mut run: impl FnMut(usize) -> f64 + 'static) -> Self {
        let answer = Rc::default();
        let told: Rc<Cell<_>> = Rc::clone(&answer);
        Self { answer, ..Self::new(name, move |rotation| told.set(Some(run(rotation)))) }
    }

    /// With the number that its runs compute, found beforehand.
    pub fn with_answer(self, answer: f64) -> Self {
        self.answer.set(Some(answer));
        self
    }

    /// The same, under another name.
    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// For one that does only a sample of the work: its times count `factor` times over.
    pub fn scaled(mut self, factor: u32) -> Self {
        Self::self_timed(self.name, move |rotation| self.time(rotation) * factor)
    }

    /// The same, with 2 MiB written before each run, which empties a core's own caches.
    pub fn cold(mut self) -> Self {
        let mut ballast = vec![0u64; 1 << 18];
        Self::self_timed(self.name, move |rotation| {
            ballast.iter_mut().for_each(|word| *word = std::hint::black_box(*word + 1));
            self.time(rotation)
        })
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

    /// The contenders, after one run each.
    ///
    /// # Panics
    /// If their answers differ by more than their precisions explain.
    pub fn checked_contenders(&self) -> Vec<Contender> {
        self.first_round().0
    }

    /// Also their times, and the seconds that all took. That is less if one did only a sample.
    fn first_round(&self) -> (Vec<Contender>, Vec<f64>, f64) {
        let (mut contenders, start) = ((self.prepare)(), Instant::now());
        let times =
            contenders.iter_mut().map(|contender| contender.time(0).as_secs_f64()).collect();
        let answers: Vec<_> =
            contenders.iter().filter_map(|contender| contender.answer.get()).collect();
        let agree = answers.iter().all(|answer| (answer - answers[0]).abs() <= 1e-9 * answer.abs());
        assert!(agree, "{} at {}: the answers are {answers:?}", self.operation, self.format);
        (contenders, times, start.elapsed().as_secs_f64())
    }

    /// Runs rounds for about `budget`, and at least five. Long work needs no warming, and work of seconds runs once.
    pub fn run(&self, budget: Duration) -> Vec<Standing> {
        let (mut contenders, first, seconds) = self.first_round();
        let start = Instant::now();
        let mut rounds = if seconds > 2.0 { vec![first] } else { Vec::new() };
        while seconds <= 2.0 && rounds.len() < 5 || start.elapsed() < budget && seconds < 0.25 {
            let rotation = 74 * rounds.len() + 1;
            let time = if seconds < 0.25 {
                warm_time
            } else {
                |contender: &mut Contender, rotation| contender.time(rotation).as_secs_f64()
            };
            rounds.push(contenders.iter_mut().map(|contender| time(contender, rotation)).collect());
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

pub(crate) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Suite;

    /// A comparison checks every race as it runs. These are the ones that are quick unoptimised.
    #[test]
    fn both_sides_compute_the_same() {
        let quick = ["LU solve", "Mandelbrot", "N-body", "dot", "product, order 64"];
        let races = [Suite::Programs, Suite::Lanes, Suite::Dots, Suite::Matrices].map(Suite::races);
        for race in races.iter().flatten().filter(|race| race.format == "209") {
            if quick.iter().any(|name| race.operation.starts_with(name)) {
                let contenders = race.checked_contenders();
                let answering = contenders.iter().filter(|side| side.answer.get().is_some());
                assert!(answering.count() >= 2 || race.operation.starts_with("product"));
            }
        }
    }

    #[test]
    #[should_panic = "the answers are"]
    fn a_peer_that_does_other_work_is_caught() {
        let sides =
            || vec![Contender::answering("scs", |_| 1.0), Contender::answering("peer", |_| 1.001)];
        Race::new("sum", 209, 1, sides).checked_contenders();
    }
}
