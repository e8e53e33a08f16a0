//! Corrects one solution at a time from its residual, to whatever precision its rounding needs.

use super::residual::Depth;
use super::structure::LeastGap;
use super::system::System;
use super::wide::is_clear_of_the_ends;
use crate::matrix::sizes::set_bits;
use crate::matrix::upper_bound::Bound;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::vector::reductions::StreamedRow;
use crate::{Accumulator, Round, Scs, ScsVec};
use alloc::vec;
use alloc::vec::Vec;

/// An entry that is still in doubt this many bits below the format's is probably zero or a tie.
const SUSPICIOUS_BITS: i64 = 64;
/// The errors are compared after this many steps, and whenever the count has doubled.
const FIRST_REVIEW: usize = 16;
/// A refinement stops at this much [extra work](super::residual::CutResidual::extra_work), which takes some seconds.
const MOST_EXTRA_WORK: u64 = 1_000_000_000;

/// The outcome of refining with one approximate inverse, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Progress {
    /// The errors do not fall, or are not proved to.
    TooPoor,
    /// A step needs numbers outside the format's range.
    OutOfRange,
    /// The errors fell as far as they may, and yet an entry is in doubt.
    InDoubt,
    /// What was cut from the sums leaves an entry in doubt, or keeping more would take too long.
    TooShallow,
    Decided,
}

/// Solves approximately, and bounds the true solution.
pub(super) trait ApproximateInverse<const N: usize, const M: u32> {
    /// Near `A⁻¹·residual`. No proof depends on it.
    fn apply(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M>;
    /// At least `|A⁻¹·r|`, for every `r` that is no larger than this residual in any entry.
    fn bound(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M>;
    fn most_steps(&self) -> usize;
}

/// The entries that are proved so far, and NaN for the others.
pub(super) struct Answers<const N: usize, const M: u32>(ScsMatrix<N, M>);

impl<const N: usize, const M: u32> Answers<N, M> {
    pub(super) fn new(rows: usize, columns: usize) -> Self {
        Self(ScsMatrix::filled(Scs::NAN, rows, columns))
    }

    /// Takes an entry of a scaled system's answer.
    pub(super) fn set(
        &mut self,
        system: &System<'_, N, M>,
        row: usize,
        column: usize,
        value: Scs<N, M>,
    ) -> Result<(), MatrixError> {
        system.unscaled(row, column, value).map(|value| self.0.rows[row].set(column, value))
    }

    fn open_rows(&self, column: usize) -> impl Iterator<Item = usize> {
        (0..self.0.rows.len()).filter(move |&i| self.0.rows[i].at(column).is_nan())
    }

    pub(super) fn open_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.0.column_count).filter(|&j| self.is_open(j))
    }

    fn is_open(&self, column: usize) -> bool {
        self.open_rows(column).next().is_some()
    }

    pub(super) fn first_undecided(&self) -> Option<MatrixError> {
        self.0.first_not_finite().map(|(row, column)| MatrixError::Undecided { row, column })
    }

    pub(super) fn finished(self) -> ScsMatrix<N, M> {
        self.0
    }
}

fn sum_of_magnitudes<const N: usize, const M: u32>(
    a: &ScsVec<N, M>,
    b: &ScsVec<N, M>,
) -> ScsVec<N, M> {
    a.iter().zip(b).map(|(a, b)| (Bound::of(a) + Bound::of(b)).0).collect()
}

/// Why these bounds on the omitted parts are not smaller: they underflowed, or the sums kept too few parts.
fn cause_of<const N: usize, const M: u32>(cut: &ScsVec<N, M>) -> Progress {
    let is_at_the_bottom = |bound: Scs<N, M>| bound.index() < Scs::<N, M>::MIN_INDEX + N as i32;
    if cut.iter().all(is_at_the_bottom) { Progress::OutOfRange } else { Progress::TooShallow }
}

/// The roundings of the two ends of an interval that holds an entry.
#[derive(Clone, Copy)]
struct Roundings<const N: usize, const M: u32> {
    lower: Scs<N, M>,
    upper: Scs<N, M>,
}

impl<const N: usize, const M: u32> Roundings<N, M> {
    fn new(value: &Accumulator<N, M>, error: Scs<N, M>) -> Self {
        let [lower, upper] = [-error, error].map(|offset| {
            let mut end = value.clone();
            end.add(offset);
            end.value()
        });
        Self { lower, upper }
    }

    /// The exact value that would explain the doubt, as a sum of two: zero if the ends enclose it, and otherwise their
    /// midpoint, which is a tie if they are neighbours.
    fn likeliest(self) -> [Scs<N, M>; 2] {
        if self.lower <= Scs::<N, M>::ZERO && self.upper >= Scs::<N, M>::ZERO {
            [Scs::ZERO; 2]
        } else {
            [self.lower, (self.upper - self.lower).mul_pow2(-1)]
        }
    }
}

/// The state of one right side's refinement.
struct Refinement<'a, const N: usize, const M: u32> {
    system: &'a System<'a, N, M>,
    side: usize,
    /// The sum of the changes so far, or its product with the outputs: exactly, and roughly.
    totals: Vec<Accumulator<N, M>>,
    estimate: ScsVec<N, M>,
    /// The largest estimate so far. If the whole answer is zero, later ones shrink along with their errors.
    peak: Bound<N, M>,
    separation: Option<LeastGap<'a>>,
}

impl<const N: usize, const M: u32> System<'_, N, M> {
    /// Decides the entries that are open, and stops at the first right side where it cannot.
    pub(super) fn refine(
        &self,
        inverse: &dyn ApproximateInverse<N, M>,
        answers: &mut Answers<N, M>,
    ) -> Result<Progress, MatrixError> {
        for side in Vec::from_iter(answers.open_columns()) {
            let mut progress = Progress::TooShallow;
            // If the system itself was cut at some depth, only residuals of that depth are of use.
            let is_of_use = |depth: &Depth| self.cut.as_ref().is_none_or(|cut| cut.depth == *depth);
            for depth in Depth::ALL.into_iter().filter(is_of_use) {
                let refinement = Refinement::new(self, side, answers.0.rows.len());
                progress = refinement.run(inverse, depth, answers)?;
                if progress != Progress::TooShallow {
                    break;
                }
            }
            if progress != Progress::Decided {
                return Ok(progress);
            }
        }
        Ok(Progress::Decided)
    }
}

impl<'a, const N: usize, const M: u32> Refinement<'a, N, M> {
    fn new(system: &'a System<'a, N, M>, side: usize, count: usize) -> Self {
        let (totals, estimate) = (vec![Accumulator::new(); count], ScsVec::zeros(count));
        Self { system, side, totals, estimate, peak: Bound::ZERO, separation: None }
    }

    fn run(
        mut self,
        inverse: &dyn ApproximateInverse<N, M>,
        depth: Depth,
        answers: &mut Answers<N, M>,
    ) -> Result<Progress, MatrixError> {
        let (system, mut next_check, mut next_guess) = (self.system, 1, 0);
        let mut residual = system.first_residual(self.side);
        let outputs = system.outputs.as_ref().map(|outputs| outputs.magnitudes());
        let errors_of = |residual: &ScsVec<N, M>| match &outputs {
            Some(outputs) => outputs.bound_product(&inverse.bound(residual)),
            None => inverse.bound(residual),
        };
        let (mut leading, mut work) = (residual.leading(), 0);
        let (mut next_review, mut reviewed) = (FIRST_REVIEW, Bound(Scs::INFINITY));
        // Set while the omitted parts keep an entry in doubt. It is the outcome if the steps then stop.
        let mut obstacle = None;
        for step in 1..=inverse.most_steps() {
            let change = inverse.apply(&leading);
            let Some(next) = residual.after(system, &change, depth) else {
                return Ok(Progress::OutOfRange);
            };
            (leading, work, residual) = (next.leading(), work + next.extra_work(), next);
            if work > MOST_EXTRA_WORK {
                return Ok(Progress::TooShallow);
            }
            self.add(&change);
            // A check takes longer as the totals grow.
            if step < next_check && step < inverse.most_steps() {
                continue;
            }
            next_check = step + 1 + step / 16;
            let cut = residual.cut();
            let errors = match &cut {
                Some(cut) => errors_of(&sum_of_magnitudes(&leading, cut)),
                None => errors_of(&leading),
            };
            self.settle(&errors, answers)?;
            if self.separation.is_some()
                && outputs.is_none()
                && step >= next_guess
                && answers.is_open(self.side)
            {
                next_guess = 2 * step;
                system.try_fractions(
                    &[self.side],
                    &ScsMatrix::of_column(&self.estimate),
                    answers,
                )?;
                self.try_a_guess(&errors, answers)?;
            }
            if !answers.is_open(self.side) {
                return Ok(Progress::Decided);
            }
            if let Some(cut) = cut {
                // No step brings an error below the share that comes from the cut.
                let floors = errors_of(&cut);
                let is_stuck = |i| Bound(floors.at(i)).times_pow2(3) >= Bound(errors.at(i));
                obstacle = answers.open_rows(self.side).any(is_stuck).then(|| cause_of(&cut));
                if let Some(cause) = obstacle.filter(|_| answers.open_rows(self.side).all(is_stuck))
                {
                    return Ok(cause);
                }
            }
            // Even with a proved inverse, rounding the residual can undo each step. Give up if the error has fallen by
            // under half a bit a step since the last review.
            if step >= next_review {
                let worst =
                    Bound::largest(answers.open_rows(self.side).map(|i| Bound(errors.at(i))));
                if worst.times_pow2(step as i32 / 4) > reviewed {
                    return Ok(obstacle.unwrap_or(Progress::TooPoor));
                }
                (next_review, reviewed) = (2 * step, worst);
            }
        }
        Ok(obstacle.unwrap_or(Progress::InDoubt))
    }

    fn add(&mut self, change: &ScsVec<N, M>) {
        if let Some(outputs) = &self.system.outputs {
            for (i, total) in self.totals.iter_mut().enumerate() {
                StreamedRow::new(&outputs.rows, i).add_exact_dot_to(change, N, total);
            }
        } else {
            self.totals.iter_mut().zip(change).for_each(|(total, value)| total.add(value));
            self.estimate += change;
        }
    }

    /// Decides what these bounds on the errors allow.
    fn settle(
        &mut self,
        errors: &ScsVec<N, M>,
        answers: &mut Answers<N, M>,
    ) -> Result<(), MatrixError> {
        let exponent = |bound: Bound<N, M>| bound.0.exponent().map_or(0, i64::from);
        let largest = |values: &ScsVec<N, M>| Bound::largest(values.iter().map(Bound::of));
        if self.system.outputs.is_some() {
            self.estimate = self.totals.iter().map(Accumulator::value).collect();
        }
        self.peak = Bound::largest([self.peak, largest(&self.estimate)].into_iter());
        let is_deep = largest(errors)
            .is_under(exponent(self.peak) - N as i64 * i64::from(M) - SUSPICIOUS_BITS);
        for i in Vec::from_iter(answers.open_rows(self.side)) {
            let error = Bound(errors.at(i));
            if !is_deep
                && !error.is_under(
                    exponent(Bound::of(self.estimate.at(i))) - i64::from(Scs::<N, M>::PRECISION),
                )
            {
                continue;
            }
            let ends @ Roundings { lower, upper } = Roundings::new(&self.totals[i], error.0);
            if lower == upper && is_clear_of_the_ends(lower)
                || error == Bound::ZERO && self.totals[i].value_round(Round::Away).0.is_zero()
            {
                answers.set(self.system, i, self.side, lower)?;
            } else if is_deep && self.system.cut.is_none() {
                let separation =
                    self.separation.get_or_insert_with(|| self.system.separation(self.side));
                let [value, half] = ends.likeliest();
                // Ends that round to zero, or to its neighbours, are within the least positive value of it.
                let width = error.times_pow2(1) + Bound(Scs::MIN_POSITIVE);
                let is_tie = lower.next_up() == upper && is_clear_of_the_ends(half);
                let unit = set_bits(&half).map_or(i64::MAX, |bits| bits.start);
                if separation.is_always_zero(i) {
                    answers.set(self.system, i, self.side, Scs::ZERO)?;
                } else if (value.is_zero() || is_tie)
                    && width.is_under(separation.exponent(i, unit))
                {
                    answers.set(self.system, i, self.side, value + half)?;
                }
            }
        }
        Ok(())
    }

    /// Substitutes the [likeliest](Roundings::likeliest) values. An unknown is proved equal to its own if every
    /// equation that it depends on then holds exactly.
    fn try_a_guess(
        &self,
        errors: &ScsVec<N, M>,
        answers: &mut Answers<N, M>,
    ) -> Result<(), MatrixError> {
        let guess = Vec::from_iter(
            self.totals
                .iter()
                .zip(errors)
                .map(|(total, error)| Roundings::new(total, error).likeliest()),
        );
        if !guess.as_flattened().iter().all(|part| part.is_finite()) {
            return Ok(());
        }
        let parts = [0, 1].map(|k| guess.iter().map(|parts| parts[k]).collect());
        let unsatisfied = self.system.unsatisfied(self.side, &parts);
        for i in Vec::from_iter(answers.open_rows(self.side)) {
            let [value, half] = guess[i];
            if !self.system.structure().sources[i].meets(&unsatisfied)
                && (value.is_zero() || is_clear_of_the_ends(value + half))
            {
                answers.set(self.system, i, self.side, value + half)?;
            }
        }
        Ok(())
    }
}
