//! Corrects one solution at a time from its exact residual, to whatever precision its rounding needs.

use super::structure::{RowSet, Separation};
use super::system::System;
use super::wide::is_clear_of_the_ends;
use crate::matrix::bounds::Bound;
use crate::matrix::rank::integers::set_bits;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::vector::reductions::StreamedRow;
use crate::{Accumulator, Round, Scs, ScsVec};
use alloc::vec;
use alloc::vec::Vec;

/// An entry that is still in doubt this many bits below the format's is probably zero or a tie.
const SUSPICIOUS_BITS: i64 = 64;
/// The errors are compared after this many steps, and whenever the count has doubled.
const FIRST_REVIEW: usize = 16;

/// The values that one exact sum may take. Dense digits that span the square of `f64`'s range need fewer. Digits that are
/// scattered across the whole range would otherwise multiply with each step.
pub(super) const fn most_parts<const N: usize, const M: u32>() -> usize {
    16 + 5000 / Scs::<N, M>::PRECISION as usize
}

/// How far an approximate inverse has led.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Progress {
    Decided,
    /// The errors fell, and yet an entry is in doubt.
    InDoubt,
    /// The errors do not fall, or are not proved to.
    TooPoor,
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

/// An exact vector. Each entry is a sum of parts, of which the first is the sum rounded away from zero.
struct ExactResidual<const N: usize, const M: u32>(Vec<Vec<Scs<N, M>>>);

impl<const N: usize, const M: u32> ExactResidual<N, M> {
    fn leading(&self) -> ScsVec<N, M> {
        self.0.iter().map(|parts| parts.first().copied().unwrap_or(Scs::ZERO)).collect()
    }

    /// That of a solution with this much more. `None` at an end of the range.
    fn after(self, system: &System<'_, N, M>, change: &ScsVec<N, M>) -> Option<Self> {
        let negated = change.iter().all(Scs::is_finite).then(|| -change)?;
        let longest = change.longest();
        let row = |(i, parts): (usize, Vec<_>)| {
            let mut total = Accumulator::from_iter(parts);
            for term in &system.matrix {
                StreamedRow::new(&term.rows, i).add_dot_to(&negated, longest, &mut total);
            }
            total.into_parts(most_parts::<N, M>())
        };
        self.0.into_iter().enumerate().map(row).collect::<Option<_>>().map(Self)
    }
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

    /// A value that the entry may well be equal to, as a sum of two: zero, a tie, or else a rounding.
    fn likeliest(self) -> [Scs<N, M>; 2] {
        if self.lower <= Scs::<N, M>::ZERO && self.upper >= Scs::<N, M>::ZERO {
            [Scs::ZERO; 2]
        } else {
            [self.lower, (self.upper - self.lower).mul_pow2(-1)]
        }
    }
}

/// One right side, on its way.
struct Refinement<'a, const N: usize, const M: u32> {
    system: &'a System<'a, N, M>,
    side: usize,
    /// The sum of the changes so far, or its product with the outputs: exactly, and roughly.
    totals: Vec<Accumulator<N, M>>,
    estimate: ScsVec<N, M>,
    /// The largest estimate so far. If the whole answer is zero, later ones shrink along with their errors.
    peak: Bound<N, M>,
    separation: Option<Separation<'a>>,
}

impl<const N: usize, const M: u32> System<'_, N, M> {
    /// Decides the entries that are open, and stops at the first right side where it cannot.
    pub(super) fn refine(
        &self,
        inverse: &dyn ApproximateInverse<N, M>,
        answers: &mut Answers<N, M>,
    ) -> Result<Progress, MatrixError> {
        let count = answers.0.rows.len();
        for side in Vec::from_iter(answers.open_columns()) {
            let (totals, estimate) = (vec![Accumulator::new(); count], ScsVec::zeros(count));
            let refinement = Refinement {
                system: self,
                side,
                totals,
                estimate,
                peak: Bound::ZERO,
                separation: None,
            };
            let progress = refinement.run(inverse, answers)?;
            if progress != Progress::Decided {
                return Ok(progress);
            }
        }
        Ok(Progress::Decided)
    }

    fn right_side(&self, side: usize) -> ExactResidual<N, M> {
        ExactResidual(
            (0..self.order())
                .map(|i| self.right.iter().map(|term| term.rows[i].at(side)).collect())
                .collect(),
        )
    }
}

impl<const N: usize, const M: u32> Refinement<'_, N, M> {
    fn run(
        mut self,
        inverse: &dyn ApproximateInverse<N, M>,
        answers: &mut Answers<N, M>,
    ) -> Result<Progress, MatrixError> {
        let (system, mut next_check, mut next_guess) = (self.system, 1, 0);
        let mut residual = system.right_side(self.side);
        let outputs = system.outputs.as_ref().map(|outputs| outputs.magnitudes());
        let mut leading = residual.leading();
        let (mut next_review, mut reviewed) = (FIRST_REVIEW, Bound(Scs::INFINITY));
        for step in 1..=inverse.most_steps() {
            let change = inverse.apply(&leading);
            let Some(next) = residual.after(system, &change) else { break };
            (leading, residual) = (next.leading(), next);
            self.add(&change);
            // A check takes longer as the totals grow.
            if step < next_check && step < inverse.most_steps() {
                continue;
            }
            next_check = step + 1 + step / 16;
            let bound = inverse.bound(&leading);
            let errors = outputs
                .as_ref()
                .map_or_else(|| bound.clone(), |outputs| outputs.bound_product(&bound));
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
            // Even with a proved inverse, rounding the residual can undo each step. Half a bit a step is too little.
            if step >= next_review {
                let worst =
                    Bound::largest(answers.open_rows(self.side).map(|i| Bound(errors.at(i))));
                if worst.times_pow2(step as i32 / 4) > reviewed {
                    return Ok(Progress::TooPoor);
                }
                (next_review, reviewed) = (2 * step, worst);
            }
        }
        Ok(Progress::InDoubt)
    }

    fn add(&mut self, change: &ScsVec<N, M>) {
        if let Some(outputs) = &self.system.outputs {
            for (i, total) in self.totals.iter_mut().enumerate() {
                StreamedRow::new(&outputs.rows, i).add_dot_to(change, N, total);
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
            } else if is_deep {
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

    /// If the likeliest values satisfy all the equations that an unknown depends on, they are its exact value.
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
        let parts = [0, 1].map(|k| guess.iter().map(|parts| parts[k]).collect());
        let residual =
            parts.iter().try_fold(self.system.right_side(self.side), |residual, part| {
                residual.after(self.system, part)
            });
        let Some(ExactResidual(rows)) = residual else { return Ok(()) };
        let unsatisfied = RowSet::new(rows.len(), |i| !rows[i].is_empty());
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
