//! An approximate inverse in the format itself, and many right sides at once by the fast product.

use super::exponents::Exponents;
use super::refinement::{Answers, ApproximateInverse, Progress};
use super::system::System;
use crate::Round::{Away, Down, Up};
use crate::matrix::upper_bound::{Bound, weighted_norm};
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// Each step gains at least this many bits.
const LEAST_GAIN_BITS: i32 = 4;
/// Refinement stops after gaining this many bits, plus [`BITS_A_ROW`] for each row. That is enough to prove any zero or
/// tie, if no row spans more than `f64`'s range.
const LEAST_BITS: usize = 1 << 17;
const BITS_A_ROW: usize = 4400;

#[derive(Clone, Copy)]
pub(super) enum Factorisation {
    Lu,
    /// Slower, but its entries never grow.
    Qr,
}

/// `R`, with `|I − R·A|·weights ≤ contraction·weights`, where that factor is at most 1/16.
pub(super) struct WideInverse<const N: usize, const M: u32> {
    inverse: ScsMatrix<N, M>,
    magnitudes: Exponents,
    /// `I − R·A` for the first of `A`'s terms, rounded away from zero.
    shortfall: ScsMatrix<N, M>,
    /// At least `|I − R·A|`.
    defect: Exponents,
    pub(super) weights: ScsVec<N, M>,
    contraction: Bound<N, M>,
    /// `|R|·sizes ≤ norm·weights`, where the sizes are those of the rows.
    sizes: ScsVec<N, M>,
    norm: Bound<N, M>,
}

/// What to add to approximate solutions.
pub(super) struct Correction<'a, const N: usize, const M: u32> {
    pub(super) change: ScsMatrix<N, M>,
    /// Bounds on the two factors whose product it is.
    factors: (&'a Exponents, Exponents),
    /// After the change, entry `(i, j)` errs by at most `weights[i]·errors[j]`.
    pub(super) errors: Vec<Bound<N, M>>,
}

impl<const N: usize, const M: u32> System<'_, N, M> {
    /// The matrix with the rest of its scales applied, which may round.
    pub(super) fn balanced(&self) -> ScsMatrix<N, M> {
        self.matrix[0].rescaled(|i, j| self.rows[i] + self.columns[j])
    }

    /// Near the inverse, with no proof.
    pub(super) fn approximate_inverse(&self, method: Factorisation) -> Option<ScsMatrix<N, M>> {
        // Solving for the inverse's rows is what makes `I − R·A` small.
        let transpose = self.balanced().transpose();
        let identity = ScsMatrix::identity(self.order());
        let rows = match method {
            Factorisation::Lu => transpose.lu().ok()?.solve(&identity),
            Factorisation::Qr => transpose.qr().ok()?.solve(&identity),
        };
        Some(rows.transpose().rescaled(|i, j| self.columns[i] + self.rows[j]))
    }

    /// Decides what it can, for a regular matrix.
    pub(super) fn solve_widely(
        &self,
        method: Factorisation,
        answers: &mut Answers<N, M>,
    ) -> Result<Progress, MatrixError> {
        let Some(inverse) = self.approximate_inverse(method) else { return Ok(Progress::TooPoor) };
        // A few columns are quicker one by one.
        let is_plain = self.matrix.len() == 1
            && self.right.len() == 1
            && self.outputs.is_none()
            && self.cut.is_none();
        let solution =
            (is_plain && answers.open_columns().count() > 2).then(|| &inverse * &*self.right[0]);
        if let Some(solution) = &solution {
            self.try_fractions(&Vec::from_iter(0..solution.column_count), solution, answers)?;
        }
        if answers.first_undecided().is_none() {
            return Ok(Progress::Decided);
        }
        let Some(inverse) = WideInverse::new(self, inverse) else { return Ok(Progress::TooPoor) };
        solution.map_or(Ok(()), |solution| self.solve_together(&inverse, solution, answers))?;
        self.refine(&inverse, answers)
    }

    /// Decides most entries for many right sides, by a step or two on them all.
    fn solve_together(
        &self,
        inverse: &WideInverse<N, M>,
        mut solution: ScsMatrix<N, M>,
        answers: &mut Answers<N, M>,
    ) -> Result<(), MatrixError> {
        for round in 0..2 {
            if answers.open_columns().count() <= round * (2 + solution.column_count / 16) {
                break;
            }
            let is_exact = round == 0
                && self.right[0].only_shifts()
                && solution.has_relative_errors()
                && inverse.shortfall.has_relative_errors();
            let correction = match is_exact {
                true => inverse.correct_exact_product(&solution),
                false => inverse.correct(&self.matrix[0], &self.right[0], &solution),
            };
            let entrywise = inverse.entrywise_errors(&correction);
            let Correction { change, errors, .. } = correction;
            for (j, error) in errors.into_iter().enumerate() {
                let mut zeros = None;
                for i in 0..self.order() {
                    let value = solution.rows[i].at(j);
                    let change = change.rows[i].at(j);
                    let error = inverse.lesser(error, entrywise.as_ref(), i, j);
                    let lower = value + change.sub_round(error.0, Down).0;
                    let upper = value + change.add_round(error.0, Up).0;
                    let may_be_zero = lower <= Scs::<N, M>::ZERO && upper >= Scs::<N, M>::ZERO;
                    solution.rows[i].set(j, value + change);
                    if lower == upper
                        && (is_clear_of_the_ends(lower) || lower.is_zero() && error == Bound::ZERO)
                    {
                        answers.set(self, i, j, lower)?;
                    } else if may_be_zero
                        && zeros.get_or_insert_with(|| self.separation(j)).is_always_zero(i)
                    {
                        answers.set(self, i, j, Scs::ZERO)?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Whether a value was rounded with a small relative error, as it would be if the range had no ends.
pub(super) fn is_clear_of_the_ends<const N: usize, const M: u32>(value: Scs<N, M>) -> bool {
    value.is_normal() && value.index() > Scs::<N, M>::MIN_INDEX
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Whether it is a diagonal of powers of the radix, as an inverse's right side is. A product with it is exact.
    fn only_shifts(&self) -> bool {
        let fits = |i: usize, j: usize, entry: Scs<N, M>| {
            entry.is_zero() || i == j && entry.digits == Scs::<N, M>::ONE.digits
        };
        self.rows
            .iter()
            .enumerate()
            .all(|(i, row)| row.iter().enumerate().all(|(j, entry)| fits(i, j, entry)))
    }

    /// Whether rounding away from zero changed each entry by under `EPSILON` of it.
    pub(super) fn has_relative_errors(&self) -> bool {
        self.rows.iter().flatten().all(|entry| entry.is_zero() || is_clear_of_the_ends(entry))
    }
}

impl<const N: usize, const M: u32> WideInverse<N, M> {
    /// `None` unless the contraction is proved.
    pub(super) fn new(system: &System<'_, N, M>, inverse: ScsMatrix<N, M>) -> Option<Self> {
        let magnitudes = inverse.magnitudes();
        let shortfall = (-&inverse).mul_add_round(
            &system.matrix[0],
            &ScsMatrix::identity(system.order()),
            Away,
        );
        let mut defect = shortfall.magnitudes();
        let later_terms = system.matrix[1..].iter().map(|term| &**term);
        for term in later_terms.chain(system.cut.as_ref().map(|cut| &cut.matrix)) {
            defect = magnitudes.mul_add_round(&term.magnitudes(), &defect, Up);
        }
        // Where the scales suit the matrix badly, the weights grow toward the defect's leading eigenvector.
        let scales = System::powers(system.columns.iter().copied());
        let mut weights = scales.clone();
        for _ in 0..8 {
            let image = defect.bound_product(&weights);
            let contraction = weighted_norm(&image, &weights);
            if contraction.is_under((-LEAST_GAIN_BITS).into()) {
                let sizes = System::powers(system.rows.iter().map(|scale| -scale));
                let norm = weighted_norm(&magnitudes.bound_product(&sizes), &weights);
                let [magnitudes, defect] = [&magnitudes, &defect].map(Exponents::of);
                return Some(Self {
                    inverse,
                    magnitudes,
                    shortfall,
                    defect,
                    weights,
                    contraction,
                    sizes,
                    norm,
                });
            }
            weights = scales
                .iter()
                .zip(&image)
                .map(|(scale, image)| scale + image.mul_pow2(LEAST_GAIN_BITS + 1))
                .collect();
        }
        None
    }

    /// The lesser of an entry's two bounds.
    fn lesser(
        &self,
        norm: Bound<N, M>,
        entrywise: Option<&Exponents>,
        row: usize,
        column: usize,
    ) -> Bound<N, M> {
        let by_weights = Bound(self.weights.at(row)) * norm;
        entrywise.map_or(by_weights, |bounds| Bound(by_weights.0.min(bounds.bound(row, column).0)))
    }

    /// For each column `b` of a right side, a `t` with `|A⁻¹·b| ≤ t·weights`.
    pub(super) fn solution_norms(&self, right: &ScsMatrix<N, M>) -> Vec<Bound<N, M>> {
        column_norms(right, &self.sizes)
            .into_iter()
            .map(|size| (self.norm * size).times_pow2(1))
            .collect()
    }

    /// The error `e` and the residual `r` have `e = R·r + (I − R·A)·e`. The change is `R·r` but for two roundings.
    pub(super) fn correct(
        &self,
        matrix: &ScsMatrix<N, M>,
        right: &ScsMatrix<N, M>,
        solution: &ScsMatrix<N, M>,
    ) -> Correction<'_, N, M> {
        let residual = matrix.mul_add_round(&-solution, right, Away);
        self.by_product(
            [&self.inverse, &residual],
            &self.magnitudes,
            self.solution_norms(&residual),
        )
    }

    /// For a solution `X` that is exactly `R·B`. Then `R·r` is `(I − R·A)·X`, which spares the product for `r`.
    fn correct_exact_product(&self, solution: &ScsMatrix<N, M>) -> Correction<'_, N, M> {
        let sizes = column_norms(solution, &self.weights)
            .into_iter()
            .map(|size| (self.contraction * size).times_pow2(1));
        self.by_product([&self.shortfall, solution], &self.defect, sizes.collect())
    }

    /// The change `left·right`, one of which was rounded. `sizes` are twice the column norms of `|left|·|right|`, at least.
    fn by_product<'a>(
        &self,
        [left, right]: [&ScsMatrix<N, M>; 2],
        magnitudes: &'a Exponents,
        sizes: Vec<Bound<N, M>>,
    ) -> Correction<'a, N, M> {
        let change = left.mul_round(right, Away);
        let rounding = if right.has_relative_errors() && change.has_relative_errors() {
            Bound::ROUNDING
        } else {
            Bound(Scs::INFINITY)
        };
        let error = |(size, change): (Bound<N, M>, Bound<N, M>)| {
            ((rounding * size) + self.contraction * change).times_pow2(1)
        };
        let errors =
            sizes.into_iter().zip(column_norms(&change, &self.weights)).map(error).collect();
        Correction { change, factors: (magnitudes, Exponents::of(right)), errors }
    }

    /// Bounds on a correction's errors that follow each entry's own size, by the same argument.
    fn entrywise_errors(
        &self,
        Correction { change, factors, errors }: &Correction<'_, N, M>,
    ) -> Option<Exponents> {
        let roundings = factors.0.times(&factors.1).times_pow2(3 - Scs::<N, M>::PRECISION as i32);
        let whole = self.defect.fixed_point(&Exponents::of(change).plus(&roundings))?;
        errors
            .iter()
            .all(|error| error.0.is_finite())
            .then(|| self.defect.times(&whole).plus(&roundings))
    }
}

/// For each column, at least its [`weighted_norm`], and at most 4 times that.
pub(super) fn column_norms<const N: usize, const M: u32>(
    matrix: &ScsMatrix<N, M>,
    weights: &ScsVec<N, M>,
) -> Vec<Bound<N, M>> {
    let mut norms = alloc::vec![None; matrix.column_count];
    for (row, weight) in matrix.rows.iter().zip(weights) {
        for (norm, entry) in norms.iter_mut().zip(row).filter(|(_, entry)| !entry.is_zero()) {
            *norm =
                Some(entry.exponent().map_or(i32::MAX, |own| own + 1 - weight.normal_exponent()))
                    .max(*norm);
        }
    }
    norms
        .into_iter()
        .map(|norm| norm.map_or(Bound::ZERO, |exponent| Bound(Scs::ONE).times_pow2(exponent)))
        .collect()
}

impl<const N: usize, const M: u32> ApproximateInverse<N, M> for WideInverse<N, M> {
    fn apply(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M> {
        self.inverse.mul_vec(residual)
    }

    /// The error is at most `|R|·|r| + defect·error`. That gives one bound through the weights, and often a second that
    /// follows each entry's own size.
    fn bound(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M> {
        let residual = ScsMatrix::of_column(residual);
        let norm = self.solution_norms(&residual)[0];
        let entrywise = self.defect.fixed_point(&self.magnitudes.times(&Exponents::of(&residual)));
        ScsVec::from_fn(self.weights.len(), |i| self.lesser(norm, entrywise.as_ref(), i, 0).0)
    }

    fn most_steps(&self) -> usize {
        let format_bits = N * M as usize;
        let gain = self.contraction.0.exponent().map_or(i32::MAX, |exponent| -exponent) as usize;
        (LEAST_BITS + self.weights.len() * (BITS_A_ROW + 2 * format_bits))
            / gain.min(format_bits / 2)
    }
}
