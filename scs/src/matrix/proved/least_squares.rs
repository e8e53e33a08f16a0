//! Fits and least norms, as square systems that have exactly the same answer.

use super::balance::Balance;
use super::cramer::{Cramer, MOST_WORK};
use super::residual::Depth;
use super::system::{Cut, Question};
use crate::ScsVec;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::reduce::Parts;
use crate::vector::reductions::StreamedRow;
use alloc::vec;
use alloc::vec::Vec;

/// An augmented system's order is at most this, which keeps its memory near a gigabyte at 209 bits.
const LARGEST_AUGMENTED: usize = 1500;
/// Normal equations go past the first depth only while their terms hold no more values than this, for a like reason.
const MOST_VALUES: usize = 1 << 25;

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The `x` for which `self·x − right` has the least norm. With more columns than rows, the solution that has the
    /// least norm itself. Each entry is the exact one, rounded once to nearest. To weight a row, multiply it and its
    /// right side by the weight.
    ///
    /// ```
    /// use scs::{Scs209, ScsMatrix, ScsVec};
    ///
    /// // The line that best fits (0, 1), (1, 2) and (2, 6).
    /// let design = ScsMatrix::from_fn(3, 2, |x, power| Scs209::from(x).powi(power as i32));
    /// let line = design.least_squares(&ScsVec::from_f64_slice(&[1.0, 2.0, 6.0]))?;
    /// assert_eq!(line.to_vec(), [0.5, 2.5]);
    /// # Ok::<(), scs::MatrixError>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve_vec`](Self::solve_vec). It is singular if its columns are dependent, or for a wide matrix its rows.
    pub fn least_squares(&self, right: &ScsVec<N, M>) -> Result<ScsVec<N, M>, MatrixError> {
        let (rows, columns) = self.shape();
        if rows == columns {
            return self.solve_vec(right);
        }
        let right = Self::of_column(right);
        self.check_finite().and(self.check_right_side(&right))?;
        if rows.min(columns) == 0 {
            return Ok(Self::zeros(columns, 1).into_column());
        }
        let transpose = self.transpose();
        let (tall, short_rows) =
            if rows > columns { (self, &transpose) } else { (&transpose, self) };
        tall.check_independent()?;
        let (mut normal, mut outcome) = (None, Err(MatrixError::WorkLimit));
        let is_open = |outcome: &Result<_, _>| {
            use MatrixError::*;
            matches!(
                outcome,
                Err(IllConditioned { .. } | Undecided { .. } | WorkLimit | RangeLimit)
            )
        };
        let most_parts = (MOST_VALUES / rows.min(columns).pow(2)).max(Depth::ALL[0].0);
        for depth in Depth::ALL.into_iter().filter(|depth| depth.0 <= most_parts) {
            normal = NormalEquations::new(short_rows, &right, depth);
            // Only `WorkLimit` is worth another try with deeper sums. The loop goes on after the other failures because
            // Cramer's rule, below, needs sums with nothing cut.
            if outcome == Err(MatrixError::WorkLimit) {
                outcome = (normal.as_ref().ok_or(MatrixError::RangeLimit))
                    .and_then(|normal| normal.question().answer(|| Ok(())));
            }
            if !is_open(&outcome) {
                return outcome.map(Self::into_column);
            }
            if normal.as_ref().is_none_or(|normal| normal.cut.is_none()) {
                break;
            }
        }
        // The normal equations square the condition number, and round away small rows beside a large one. Cramer's rule
        // and the augmented system do not suffer from that, so try the cheaper.
        let question = normal
            .as_ref()
            .map(NormalEquations::question)
            .filter(|question| question.cut.is_none());
        let system =
            question.and_then(|question| question.scaled(Balance::by_largest(&question.matrix[0])));
        let (cramer, order) = (system.as_ref().map(Cramer::new), rows + columns);
        let augmented_work = order.saturating_pow(3) as f64 * N as f64;
        if order <= LARGEST_AUGMENTED
            && cramer.as_ref().is_none_or(|cramer| cramer.work() > augmented_work.min(MOST_WORK))
        {
            outcome = tall.solve_augmented(&right);
        } else if outcome == Err(Self::ILL_CONDITIONED) {
            // The normal equations are ill-conditioned, but the matrix itself need not be.
            outcome = Err(MatrixError::WorkLimit);
        }
        match cramer.filter(|cramer| cramer.work() <= MOST_WORK) {
            Some(cramer) if is_open(&outcome) => cramer.solution(),
            _ => outcome.map(Self::into_column),
        }
    }

    /// For a tall `A`, `[I A; Aᵀ 0]·(s, t) = (b, c)`. With `c = 0`, `t` is the fit to `b`. With `b = 0`, `s` is the least
    /// solution of `Aᵀ·s = c`.
    fn solve_augmented(&self, right: &Self) -> Result<Self, MatrixError> {
        let (rows, columns) = self.shape();
        let mut matrix = Self::zeros(rows + columns, rows + columns);
        let mut padded = Self::zeros(rows + columns, 1);
        matrix.set_block(0, 0, &Self::identity(rows));
        matrix.set_block(0, rows, self);
        matrix.set_block(rows, 0, &self.transpose());
        let (given, wanted) =
            if right.rows.len() == rows { (0, rows..rows + columns) } else { (rows, 0..rows) };
        padded.set_block(given, 0, right);
        let outputs = Self::from_fn(wanted.len(), rows + columns, |i, j| {
            u8::from(wanted.start + i == j).into()
        });
        Question { outputs: Some(&outputs), ..Question::square(&matrix, &padded) }.answer(|| Ok(()))
    }
}

/// `AᵀA·x = Aᵀb` for a tall `A`. For a wide one, `A·Aᵀ·y = b` and `x = Aᵀy`. They are exact but for the cut.
struct NormalEquations<const N: usize, const M: u32> {
    matrix: Vec<ScsMatrix<N, M>>,
    right: Vec<ScsMatrix<N, M>>,
    outputs: Option<ScsMatrix<N, M>>,
    cut: Option<Cut<N, M>>,
}

impl<const N: usize, const M: u32> NormalEquations<N, M> {
    /// `lines` is whichever of `A` and `Aᵀ` has the fewer rows. `None` if a value would leave the range.
    fn new(lines: &ScsMatrix<N, M>, right: &ScsMatrix<N, M>, depth: Depth) -> Option<Self> {
        let (order, length) = lines.shape();
        // Each line is scaled first, so that its square is in range.
        let shifts = Vec::from_iter(
            lines.row_scales(&vec![0; length]).iter().map(|bits| bits / i64::from(M)),
        );
        let lines = lines.shifted(&shifts, &vec![0; length])?;
        let dot = |i, vector: &ScsVec<N, M>| {
            depth.sum(Parts::default(), [StreamedRow::new(&lines.rows, i)], vector, N)
        };
        let (mut matrix, mut side) = (CutSum::zeros(order, order), CutSum::zeros(order, 1));
        for (i, j) in (0..order).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            matrix.put(&[(i, j), (j, i)], dot(j, &lines.rows[i])?);
        }
        let outputs = if right.rows.len() == order {
            side.terms[0] = right.shifted(&shifts, &[0])?.into_owned();
            Some(lines.transpose())
        } else {
            let column = right.clone().into_column();
            for i in 0..order {
                side.put(&[(i, 0)], dot(i, &column)?);
            }
            let identity = ScsMatrix::identity(order);
            let outputs = identity.shifted(&shifts, &vec![0; order])?.into_owned();
            (outputs != identity).then_some(outputs)
        };
        let is_cut =
            matrix.rest.rows.iter().chain(&side.rest.rows).flatten().any(|rest| !rest.is_zero());
        let cut = is_cut.then_some(Cut { matrix: matrix.rest, right: side.rest, depth });
        Some(Self { matrix: matrix.terms, right: side.terms, outputs, cut })
    }

    fn question(&self) -> Question<'_, N, M> {
        Question {
            matrix: &self.matrix,
            right: &self.right,
            outputs: self.outputs.as_ref(),
            cut: self.cut.as_ref(),
        }
    }
}

/// A sum of matrices, and bounds on what it leaves out.
struct CutSum<const N: usize, const M: u32> {
    terms: Vec<ScsMatrix<N, M>>,
    rest: ScsMatrix<N, M>,
}

impl<const N: usize, const M: u32> CutSum<N, M> {
    fn zeros(rows: usize, columns: usize) -> Self {
        let rest = ScsMatrix::zeros(rows, columns);
        Self { terms: vec![rest.clone()], rest }
    }

    fn put(&mut self, places: &[(usize, usize)], Parts { values, rest }: Parts<N, M>) {
        let (rows, columns) = self.rest.shape();
        let count = self.terms.len().max(values.len());
        self.terms.resize_with(count, || ScsMatrix::zeros(rows, columns));
        for (term, value) in self.terms.iter_mut().zip(values).chain([(&mut self.rest, rest)]) {
            places.iter().for_each(|&(i, j)| term.set(i, j, value));
        }
    }
}
