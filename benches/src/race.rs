//! Timing on a machine whose speed drifts: interleaved rounds, and the median of their ratios.

use crate::results::{Results, check_agreement};
use rug::Float;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// One library's way of doing the work.
pub struct Contender {
    /// The library.
    pub name: &'static str,
    timed_run: Box<dyn FnMut(usize) -> Duration>,
    /// What its last run computed, unless it [stands apart](Self::apart).
    results: Option<Box<dyn Fn() -> Vec<Float>>>,
}

/// Work that writes its results in place.
pub struct Filling<R, F> {
    /// Allocated beforehand.
    pub outputs: R,
    /// Does all the operations once. Its second argument rotates the pairing of operands, so that the branch predictor
    /// cannot learn the data.
    pub run: F,
}

/// How long the work takes.
pub fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

impl Contender {
    /// A race compares its outputs with the others'.
    pub fn new<R: Results + 'static>(
        name: &'static str,
        Filling { outputs, mut run }: Filling<R, impl FnMut(&mut R, usize) + 'static>,
    ) -> Self {
        Self::self_timed(name, outputs, move |outputs, rotation| timed(|| run(outputs, rotation)))
    }

    /// For a run that gives its results.
    pub fn giving<R: Results + 'static>(
        name: &'static str,
        mut run: impl FnMut(usize) -> R + 'static,
    ) -> Self {
        Self::self_timed(name, None, move |last, rotation| {
            *last = None;
            timed(|| *last = Some(run(rotation)))
        })
    }

    /// For a run that gives its own time.
    pub fn self_timed<R: Results + 'static>(
        name: &'static str,
        outputs: R,
        mut run: impl FnMut(&mut R, usize) -> Duration + 'static,
    ) -> Self {
        let written = Rc::new(RefCell::new(outputs));
        let read = Rc::clone(&written);
        Self {
            name,
            timed_run: Box::new(move |rotation| run(&mut written.borrow_mut(), rotation)),
            results: Some(Box::new(move || read.borrow().numbers())),
        }
    }

    /// One whose results a race does not compare: our own code on other work, or a peer that its suite has checked.
    pub fn apart(name: &'static str, mut run: impl FnMut(usize) + 'static) -> Self {
        Self { name, timed_run: Box::new(move |rotation| timed(|| run(rotation))), results: None }
    }

    /// The same, under another name.
    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// The same, as a measure for our other work, whose results differ.
    pub fn as_yardstick(self, name: &'static str) -> Self {
        Self { name, results: None, ..self }
    }

    /// For one that does only a part of the work: its times count `factor` times over.
    pub fn scaled(self, factor: u32) -> Self {
        let mut run = self.timed_run;
        Self { timed_run: Box::new(move |rotation| run(rotation) * factor), ..self }
    }

    /// The same, with 2 MiB written before each run, which empties a core's own caches.
    pub fn cold(self) -> Self {
        let (mut run, mut ballast) = (self.timed_run, vec![0u64; 1 << 18]);
        let timed_run = move |rotation| {
            ballast.iter_mut().for_each(|word| *word = std::hint::black_box(*word + 1));
            run(rotation)
        };
        Self { timed_run: Box::new(timed_run), ..self }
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
    /// If their results differ by more than their precisions explain.
    pub fn checked_contenders(&self) -> Vec<Contender> {
        self.first_round().0
    }

    /// Also their times, and the seconds that all took. That is less if one did only a sample.
    fn first_round(&self) -> (Vec<Contender>, Vec<f64>, f64) {
        let (mut contenders, start) = ((self.prepare)(), Instant::now());
        let times =
            contenders.iter_mut().map(|contender| contender.time(0).as_secs_f64()).collect();
        let seconds = start.elapsed().as_secs_f64();
        let results = Vec::from_iter(
            contenders.iter().map(|contender| contender.results.as_ref().map(|read| read())),
        );
        let bits = results.iter().flatten().flatten().map(Float::prec).min();
        for (peer, theirs) in contenders.iter().zip(&results).skip(1) {
            let Some(theirs) = theirs else { continue };
            if let Err(difference) = check_agreement(
                results[0].as_deref().unwrap_or_default(),
                theirs,
                bits.unwrap_or(0),
            ) {
                panic!(
                    "{} at {}: {} differs from us: {difference}",
                    self.operation, self.format, peer.name
                );
            }
        }
        (contenders, times, seconds)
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
    use crate::suites::SUITES;

    /// A comparison checks every race as it runs. These are the ones that are quick unoptimised.
    #[test]
    fn every_peer_computes_what_we_do() {
        let quick = [
            "arithmetic",
            "sums",
            "vectors",
            "lanes",
            "dots",
            "text",
            "functions",
            "programs",
            "doubles",
            "angles",
        ];
        let suites = SUITES.iter().filter(|suite| quick.contains(&suite.name));
        let formats = ["113", "209", "8×30", "throughput", "warm"];
        let small_matrices = crate::matrices::of_order::<5, 52>(24, scs::Backend::widest::<52>());
        let races = suites.flat_map(|suite| (suite.races)()).chain(small_matrices);
        for race in races
            .filter(|race| formats.contains(&&*race.format) && !race.operation.contains("midpoint"))
        {
            let contenders = race.checked_contenders();
            let are_compared = contenders.iter().all(|side| side.results.is_some());
            assert!(contenders.len() >= 2 && are_compared, "{}", race.operation);
        }
    }

    fn race(peer: fn() -> Float) {
        let ours = || Contender::giving("scs", |_| scs::Scs209::PI);
        Race::new("π", 209, 1, move || vec![ours(), Contender::giving("peer", move |_| peer())])
            .checked_contenders();
    }

    #[test]
    #[should_panic = "peer differs from us"]
    fn a_peer_that_does_other_work_is_caught() {
        race(|| Float::with_val(209, 3.0).exp());
    }

    #[test]
    #[should_panic = "bits of 209"]
    fn a_peer_that_computes_fewer_bits_is_caught() {
        race(|| Float::with_val(209, Float::with_val(150, rug::float::Constant::Pi)));
    }
}
