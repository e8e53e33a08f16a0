//! Whole answers that are proved: each entry of a solution is the exact one, rounded once.
//!
//! A [`system`] is [balanced](balance), and given an approximate inverse `R` with a verified bound on `I − R·A`: first in
//! [`doubles`], and then in the [`wide`] format. [`refinement`] corrects a solution from its [`residual`]s until that
//! bound decides each rounding. An error bound alone never proves that an entry is exactly zero or a tie, so
//! [`structure`] gives the least distance at which it could differ from one. Fits and determinants have a last resort
//! in [`cramer`]'s rule.

mod balance;
mod cramer;
mod determinant;
mod double_matrix;
mod doubles;
mod exponents;
mod fractions;
mod least_squares;
mod refinement;
mod residual;
mod structure;
mod system;
mod wide;

use super::{MatrixError, ScsMatrix};
use crate::ScsVec;
use system::Question;

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The `x` with `self·x = right`. Each entry is the exact one, rounded once to nearest, and a zero is +0.
    ///
    /// ```
    /// use scs::{Scs209, ScsMatrix, ScsVec};
    ///
    /// let a: ScsMatrix<5, 52> = "2 1 \n 1 2".parse()?;
    /// let x = a.solve_vec(&ScsVec::from_f64_slice(&[1.0, 0.0]))?;
    /// assert_eq!(x.to_vec(), [2, -1].map(|k| Scs209::from(k) / 3.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the shapes do not fit, an entry is not finite, the matrix is singular, or the answer is out of range. If the
    /// condition number is above `2^(PRECISION − 20)` however rows and columns are scaled, it may be too
    /// [ill-conditioned](MatrixError::IllConditioned). A proof has limits on its [work](MatrixError::WorkLimit) and its
    /// [range](MatrixError::RangeLimit). It never returns an answer that it has not proved.
    pub fn solve_vec(&self, right: &ScsVec<N, M>) -> Result<ScsVec<N, M>, MatrixError> {
        self.solve(&Self::of_column(right)).map(Self::into_column)
    }

    /// [`solve_vec`](Self::solve_vec) for each column of `right`, in far less time than one by one.
    ///
    /// # Errors
    /// As `solve_vec`.
    pub fn solve(&self, right: &Self) -> Result<Self, MatrixError> {
        self.check_square()?;
        self.check_right_side(right)?;
        if self.rows.is_empty() {
            return Ok(right.clone());
        }
        Question::square(self, right).answer(|| self.check_independent())
    }

    /// The inverse. Each entry is the exact one, rounded once to nearest.
    ///
    /// ```
    /// use scs::ScsMatrix;
    ///
    /// let a: ScsMatrix<5, 52> = "1 1 1 \n 1 2 2 \n 1 2 3".parse()?;
    /// assert_eq!(a.inverse()?, "2 -1 0 \n -1 2 -1 \n 0 -1 1".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve_vec`](Self::solve_vec).
    pub fn inverse(&self) -> Result<Self, MatrixError> {
        self.solve(&Self::identity(self.check_square()?))
    }

    fn of_column(column: &ScsVec<N, M>) -> Self {
        Self::from_fn(column.len(), 1, |i, _| column.at(i))
    }
}
