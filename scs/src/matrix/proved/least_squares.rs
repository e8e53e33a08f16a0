//! Fits and least norms, as square systems that have exactly the same answer.

use super::cramer::{Cramer, MOST_WORK};
use super::refinement::most_parts;
use super::scaling::Balance;
use super::system::Question;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::vector::reductions::StreamedRow;
use crate::{Accumulator, Scs, ScsVec};
use alloc::vec;
use alloc::vec::Vec;

/// An augmented system's order is at most this, which keeps its memory near a gigabyte at 209 bits.
const LARGEST_AUGMENTED: usize = 1500;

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
        let normal = NormalEquations::new(short_rows, &right);
        let question = normal.as_ref().map(NormalEquations::question);
        let mut outcome =
            question.map_or(Err(Self::ILL_CONDITIONED), |question| question.answer(|| Ok(())));
        let is_open = |outcome: &Result<_, _>| {
            matches!(
                outcome,
                Err(MatrixError::IllConditioned { .. } | MatrixError::Undecided { .. })
            )
        };
        if !is_open(&outcome) {
            return outcome.map(Self::into_column);
        }
        // The normal equations square the condition, and a heavy row drowns the others in them. Neither of these minds.
        let system =
            question.and_then(|question| question.scaled(Balance::by_largest(&question.matrix[0])));
        let (cramer, order) = (system.as_ref().map(Cramer::new), rows + columns);
        let augmented_work = order.saturating_pow(3) as f64 * N as f64;
        if order <= LARGEST_AUGMENTED
            && cramer.as_ref().is_none_or(|cramer| cramer.work() > augmented_work.min(MOST_WORK))
        {
            outcome = tall.solve_augmented(&right);
        }
        match cramer {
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

/// `AᵀA·x = Aᵀb` for a tall `A`. For a wide one, `A·Aᵀ·y = b` and `x = Aᵀy`. Nothing in them is rounded.
struct NormalEquations<const N: usize, const M: u32> {
    matrix: Vec<ScsMatrix<N, M>>,
    right: Vec<ScsMatrix<N, M>>,
    outputs: Option<ScsMatrix<N, M>>,
}

impl<const N: usize, const M: u32> NormalEquations<N, M> {
    /// `lines` is whichever of `A` and `Aᵀ` has the fewer rows. `None` if a sum is at an end of the range.
    fn new(lines: &ScsMatrix<N, M>, right: &ScsMatrix<N, M>) -> Option<Self> {
        let (order, length) = lines.shape();
        // Each line is scaled first, so that its square is in range.
        let shifts = Vec::from_iter(
            lines.row_scales(&vec![0; length]).iter().map(|bits| bits / i64::from(M)),
        );
        let lines = lines.shifted(&shifts, &vec![0; length])?;
        let mut matrix = vec![ScsMatrix::zeros(order, order)];
        for (i, j) in (0..order).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            put_dot(
                &mut matrix,
                &[(i, j), (j, i)],
                StreamedRow::new(&lines.rows, j),
                &lines.rows[i],
            )?;
        }
        if right.rows.len() == order {
            let right = vec![right.shifted(&shifts, &[0])?.into_owned()];
            return Some(Self { matrix, right, outputs: Some(lines.transpose()) });
        }
        let (column, mut right) = (right.clone().into_column(), vec![ScsMatrix::zeros(order, 1)]);
        for i in 0..order {
            put_dot(&mut right, &[(i, 0)], StreamedRow::new(&lines.rows, i), &column)?;
        }
        let identity = ScsMatrix::identity(order);
        let outputs = identity.shifted(&shifts, &vec![0; order])?.into_owned();
        Some(Self { matrix, right, outputs: (outputs != identity).then_some(outputs) })
    }

    fn question(&self) -> Question<'_, N, M> {
        Question { matrix: &self.matrix, right: &self.right, outputs: self.outputs.as_ref() }
    }
}

/// Writes an exact dot product at these places of a sum of matrices.
fn put_dot<const N: usize, const M: u32>(
    terms: &mut Vec<ScsMatrix<N, M>>,
    places: &[(usize, usize)],
    a: StreamedRow<'_, N, M>,
    b: &ScsVec<N, M>,
) -> Option<()> {
    let mut total = Accumulator::new();
    a.add_dot_to(b, N, &mut total);
    let (parts, (rows, columns)): (Vec<Scs<N, M>>, _) =
        (total.into_parts(most_parts::<N, M>())?, terms[0].shape());
    terms.resize_with(terms.len().max(parts.len()), || ScsMatrix::zeros(rows, columns));
    for (term, part) in terms.iter_mut().zip(parts) {
        places.iter().for_each(|&(i, j)| term.set(i, j, part));
    }
    Some(())
}
