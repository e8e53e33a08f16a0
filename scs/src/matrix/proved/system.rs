//! A system of equations, before and after it is scaled, and the order in which solvers try it.

use super::balance::Balance;
use super::doubles::DoubleInverse;
use super::refinement::{Answers, Progress};
use super::residual::Depth;
use super::structure::Structure;
use super::wide::Factorisation;
use crate::matrix::sizes::Span;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::slice;

/// `A·X = B`, with finite entries and at least one row.
///
/// `A` and `B` are each a sum of matrices, for more precision than one holds. The first term is the sum rounded away
/// from zero, and each later term is the remainder, rounded likewise.
#[derive(Clone, Copy)]
pub(super) struct Question<'a, const N: usize, const M: u32> {
    pub(super) matrix: &'a [ScsMatrix<N, M>],
    pub(super) right: &'a [ScsMatrix<N, M>],
    /// If this is given, the answer is its product with `X`.
    pub(super) outputs: Option<&'a ScsMatrix<N, M>>,
    pub(super) cut: Option<&'a Cut<N, M>>,
}

/// Bounds on the parts of `A` and `B` that their terms omit. If there are any, [`Structure`]'s proofs do not apply.
pub(super) struct Cut<const N: usize, const M: u32> {
    pub(super) matrix: ScsMatrix<N, M>,
    pub(super) right: ScsMatrix<N, M>,
    pub(super) depth: Depth,
}

/// A question whose lines are scaled by powers of the radix, which changes no digit of it or of its answer.
pub(super) struct System<'a, const N: usize, const M: u32> {
    pub(super) matrix: Vec<Cow<'a, ScsMatrix<N, M>>>,
    pub(super) right: Vec<Cow<'a, ScsMatrix<N, M>>>,
    pub(super) outputs: Option<Cow<'a, ScsMatrix<N, M>>>,
    pub(super) cut: Option<Cut<N, M>>,
    /// Each row's and column's scale in bits, modulo `M`. The entries have been scaled by the whole digits only.
    pub(super) rows: Vec<i32>,
    pub(super) columns: Vec<i32>,
    /// Entry `(i, j)` of the true answer is that of this system's, times `2^(M·(answer_shifts[i] − side_shifts[j]))`.
    answer_shifts: Vec<i64>,
    side_shifts: Vec<i64>,
    structure: OnceCell<Structure>,
}

impl<'a, const N: usize, const M: u32> Question<'a, N, M> {
    pub(super) fn square(matrix: &'a ScsMatrix<N, M>, right: &'a ScsMatrix<N, M>) -> Self {
        Self {
            matrix: slice::from_ref(matrix),
            right: slice::from_ref(right),
            outputs: None,
            cut: None,
        }
    }

    /// `check_regular` must fail if the matrix is singular. It is called only if the inverse in `f64`s does not decide.
    pub(super) fn answer(
        self,
        check_regular: impl FnOnce() -> Result<(), MatrixError>,
    ) -> Result<ScsMatrix<N, M>, MatrixError> {
        let (order, width) = self.right[0].shape();
        let balance = Balance::by_largest(&self.matrix[0]);
        let graded = balance.by_solution(&self.matrix[0], &self.right[0]);
        let quick = [graded, Some(balance)].map(|balance| self.scaled(balance?));
        let mut answers =
            Answers::new(self.outputs.map_or(order, |outputs| outputs.rows.len()), width);
        // The wide inverse costs as much as refining `order/16` columns, and then solves all the columns at once.
        for system in quick.iter().flatten().filter(|_| width <= 1 + order / 16) {
            if let Some(inverse) = DoubleInverse::new(system)
                && system.refine(&inverse, &mut answers)? == Progress::Decided
            {
                return Ok(answers.finished());
            }
        }
        check_regular()?;
        let mut best = Progress::TooPoor;
        let mut attempt = |system: &System<'_, N, M>, method| {
            if best != Progress::Decided {
                best = best.max(system.solve_widely(method, &mut answers)?);
            }
            Ok::<_, MatrixError>(best)
        };
        let mut progress = Progress::TooPoor;
        for system in quick.iter().flatten() {
            progress = attempt(system, Factorisation::Lu)?;
        }
        if progress != Progress::Decided {
            progress = match self.scaled(Balance::canonical(&self.matrix[0], &self.right[0])) {
                Some(system) => attempt(&system, Factorisation::Lu)
                    .and_then(|_| attempt(&system, Factorisation::Qr))?,
                None => progress.max(Progress::OutOfRange),
            };
        }
        match progress {
            Progress::TooPoor => Err(ScsMatrix::<N, M>::ILL_CONDITIONED),
            Progress::OutOfRange => Err(MatrixError::RangeLimit),
            Progress::TooShallow => Err(MatrixError::WorkLimit),
            Progress::InDoubt | Progress::Decided => {
                answers.first_undecided().map_or_else(|| Ok(answers.finished()), Err)
            }
        }
    }

    /// `None` if an entry would leave the range.
    pub(super) fn scaled(self, balance: Balance) -> Option<System<'a, N, M>> {
        let digits = |bits: &[i64]| Vec::from_iter(bits.iter().map(|bits| bits / i64::from(M)));
        let rest = |bits: &[i64]| bits.iter().map(|bits| (bits % i64::from(M)) as i32).collect();
        let rows = digits(&balance.rows);
        let columns = digits(&balance.columns);
        // Scaling a column's largest entry to 1 could underflow its least. If it spans half the range, centre it on 1.
        let side_scale = |span: Span| {
            let is_wide = span.width() > i64::from(Scs::<N, M>::MAX_EXP / 2);
            span.scale() + if is_wide { span.width() / 2 } else { 0 }
        };
        let spans = self.right[0].column_spans(&balance.rows);
        let sides = digits(&Vec::from_iter(spans.into_iter().map(side_scale)));
        let all = |terms: &'a [ScsMatrix<N, M>], columns: &[i64]| {
            terms.iter().map(|term| term.shifted(&rows, columns)).collect::<Option<_>>()
        };
        let (outputs, answer_shifts) = match self.outputs {
            Some(outputs) => {
                let own = digits(&outputs.row_scales(&balance.columns));
                (Some(outputs.shifted(&own, &columns)?), own.iter().map(|shift| -shift).collect())
            }
            None => (None, columns.clone()),
        };
        Some(System {
            matrix: all(self.matrix, &columns)?,
            right: all(self.right, &sides)?,
            outputs,
            cut: self.cut.map(|cut| Cut {
                matrix: cut.matrix.shifted_bounds(&rows, &columns),
                right: cut.right.shifted_bounds(&rows, &sides),
                depth: cut.depth,
            }),
            rows: rest(&balance.rows),
            columns: rest(&balance.columns),
            answer_shifts,
            side_shifts: sides,
            structure: OnceCell::new(),
        })
    }
}

impl<const N: usize, const M: u32> System<'_, N, M> {
    pub(super) fn order(&self) -> usize {
        self.rows.len()
    }

    /// For a matrix that is known to be regular.
    pub(super) fn structure(&self) -> &Structure {
        self.structure.get_or_init(|| Structure::new(self))
    }

    /// An entry of the question's answer, from that of this system's.
    pub(super) fn unscaled(
        &self,
        row: usize,
        column: usize,
        value: Scs<N, M>,
    ) -> Result<Scs<N, M>, MatrixError> {
        let value = if value.is_zero() { Scs::ZERO } else { value };
        value
            .shifted(self.answer_shifts[row] - self.side_shifts[column])
            .ok_or(MatrixError::OutOfRange { row, column })
    }

    /// `2^exponent` for each.
    pub(super) fn powers(exponents: impl Iterator<Item = i32>) -> ScsVec<N, M> {
        exponents.map(|exponent| Scs::ONE.mul_pow2(exponent)).collect()
    }
}
