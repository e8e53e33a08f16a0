//! Dense matrices. The files here are the core: storage, views, threads, checks and sizes. Each folder is a layer on
//! top, in the order that `docs/architecture.md` gives.

mod checks;
mod copies;
mod engine;
mod error;
mod factor;
mod norms;
mod operators;
mod product;
mod proved;
mod rank;
mod scaling;
mod sizes;
mod spectral;
mod symmetry;
mod text;
mod upper_bound;
mod view;

pub use error::MatrixError;
pub use factor::{Cholesky, Lu, Qr};
pub use spectral::{GeneralizedSymmetricEigen, Svd, SymmetricEigen};
pub use text::{ParseMatrixError, ParseMatrixErrorKind};

use crate::lanes::block::{BLOCK, Block};
use crate::simd::Choice;
use crate::{Backend, Scs, ScsVec, UnavailableBackend};
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;
use engine::Engine;

/// A dense matrix, stored as a [`ScsVec`] a row. Needs the feature `alloc`.
///
/// Each entry of a product, of a [solution](Self::solve_vec) and of a [fit](Self::least_squares) is the exact one, rounded
/// once. [Eigenvalues](Self::symmetric_eigen) and [singular values](Self::svd) have proved bounds.
///
/// A method whose result is too large for memory panics at once, with the shape. A row takes a few words even if it has
/// no entries.
///
/// ```
/// use scs::{Scs209, ScsMatrix, ScsVec};
///
/// let hilbert = ScsMatrix::from_fn(20, 20, |i, j| Scs209::from(i + j + 1).inv());
/// let square = &hilbert * &hilbert;
/// assert_eq!(square.get(0, 0), Some(hilbert.row(0).unwrap().dot(hilbert.row(0).unwrap())));
///
/// let ones = ScsVec::filled(Scs209::ONE, 20);
/// let solution = hilbert.solve_vec(&(&hilbert * &ones))?;
/// assert!(solution.iter().all(|x| (x - 1.0).abs() < 1e-30));
/// # Ok::<(), scs::MatrixError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ScsMatrix<const N: usize, const M: u32> {
    rows: Vec<ScsVec<N, M>>,
    column_count: usize,
    /// The back end. [`new`](Self::new) hands it to the rows, for the work that they do as vectors.
    choice: Choice,
}

impl<const N: usize, const M: u32> PartialEq for ScsMatrix<N, M> {
    fn eq(&self, other: &Self) -> bool {
        self.column_count == other.column_count && self.rows == other.rows
    }
}

/// From rows of `Scs` values, `f64`s or integers.
impl<const N: usize, const M: u32, T: Into<Scs<N, M>>, const ROWS: usize, const COLUMNS: usize>
    From<[[T; COLUMNS]; ROWS]> for ScsMatrix<N, M>
{
    #[cfg_attr(feature = "audit", track_caller)]
    fn from(entries: [[T; COLUMNS]; ROWS]) -> Self {
        // A closure would hide the caller from the audit.
        let mut rows = Vec::new();
        for row in entries {
            rows.push(ScsVec::from(row));
        }
        Self::new(rows, COLUMNS, Choice::Fastest)
    }
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    fn new(mut rows: Vec<ScsVec<N, M>>, column_count: usize, choice: Choice) -> Self {
        rows.iter_mut().for_each(|row| row.choice = choice);
        Self { rows, column_count, choice }
    }

    /// The matrix whose entries `entry(row, column)` gives.
    #[track_caller]
    pub fn from_fn(
        row_count: usize,
        column_count: usize,
        mut entry: impl FnMut(usize, usize) -> Scs<N, M>,
    ) -> Self {
        Self::assert_can_hold(row_count, column_count);
        let row = |i| (0..column_count).map(|j| entry(i, j)).collect();
        Self::new((0..row_count).map(row).collect(), column_count, Choice::Fastest)
    }

    /// A matrix of copies of `value`.
    #[track_caller]
    pub fn filled(value: Scs<N, M>, row_count: usize, column_count: usize) -> Self {
        Engine::alone(Choice::Fastest).filled(value, row_count, column_count)
    }

    /// A matrix of zeros.
    pub fn zeros(row_count: usize, column_count: usize) -> Self {
        Self::filled(Scs::ZERO, row_count, column_count)
    }

    /// The square matrix with ones on its diagonal, and zeros elsewhere.
    pub fn identity(order: usize) -> Self {
        Self::from_fn(order, order, |i, j| if i == j { Scs::ONE } else { Scs::ZERO })
    }

    /// The matrix with these rows.
    ///
    /// # Panics
    /// If their lengths differ.
    #[track_caller]
    pub fn from_rows(rows: impl IntoIterator<Item = ScsVec<N, M>>) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        let column_count = rows.first().map_or(0, ScsVec::len);
        match Self::with_rows(rows, column_count) {
            Ok(matrix) => matrix,
            Err(error) => panic!("{error}"),
        }
    }

    pub(crate) fn with_rows(
        rows: Vec<ScsVec<N, M>>,
        column_count: usize,
    ) -> Result<Self, MatrixError> {
        match rows.iter().position(|row| row.len() != column_count) {
            Some(row) => {
                Err(MatrixError::RowLength { row, length: rows[row].len(), columns: column_count })
            }
            None => Ok(Self::new(rows, column_count, Choice::Fastest)),
        }
    }

    /// The matrix with these entries, row after row, as ndarray stores them.
    ///
    /// # Panics
    /// Unless there are `row_count·column_count` of them.
    #[track_caller]
    pub fn from_row_slice(row_count: usize, column_count: usize, entries: &[Scs<N, M>]) -> Self {
        assert_fills(entries.len(), row_count, column_count);
        Self::from_fn(row_count, column_count, |i, j| entries[i * column_count + j])
    }

    /// The matrix with these entries, column after column, as nalgebra stores them.
    ///
    /// # Panics
    /// Unless there are `row_count·column_count` of them.
    #[track_caller]
    pub fn from_column_slice(row_count: usize, column_count: usize, entries: &[Scs<N, M>]) -> Self {
        assert_fills(entries.len(), row_count, column_count);
        Self::from_fn(row_count, column_count, |i, j| entries[j * row_count + i])
    }

    /// The entries, row after row.
    pub fn to_row_major(&self) -> Vec<Scs<N, M>> {
        self.rows.iter().flatten().collect()
    }

    /// The entries, column after column.
    pub fn to_column_major(&self) -> Vec<Scs<N, M>> {
        let height = self.rows.len();
        (0..height * self.column_count).map(|k| self.rows[k % height].at(k / height)).collect()
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.column_count)
    }

    /// A row, or `None` past the last.
    pub fn row(&self, row: usize) -> Option<&ScsVec<N, M>> {
        self.rows.get(row)
    }

    /// A copy of a column, or `None` past the last.
    pub fn column(&self, column: usize) -> Option<ScsVec<N, M>> {
        (column < self.column_count).then(|| self.view().transposed().row(column).into_owned())
    }

    /// The rows, in order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &ScsVec<N, M>> + DoubleEndedIterator {
        self.rows.iter()
    }

    /// Copies of the columns, in order.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = ScsVec<N, M>> + DoubleEndedIterator {
        (0..self.column_count).map(|j| self.view().transposed().row(j).into_owned())
    }

    /// An entry, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<Scs<N, M>> {
        self.row(row)?.get(column)
    }

    /// An entry.
    ///
    /// # Panics
    /// Outside the matrix.
    #[track_caller]
    pub fn at(&self, row: usize, column: usize) -> Scs<N, M> {
        match self.get(row, column) {
            Some(entry) => entry,
            None => panic!("({row}, {column}) is outside a matrix of shape {:?}", self.shape()),
        }
    }

    /// A copy of the entries in these rows and columns.
    ///
    /// # Panics
    /// If they reach outside the matrix.
    #[track_caller]
    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        self.assert_holds(&rows, &columns);
        Engine::alone(self.choice).copy(self.view().block(rows, columns))
    }

    /// Replaces an entry.
    ///
    /// # Panics
    /// Outside the matrix.
    #[track_caller]
    pub fn set(&mut self, row: usize, column: usize, value: Scs<N, M>) {
        _ = self.at(row, column);
        self.rows[row].set(column, value);
    }

    /// Replaces a row.
    ///
    /// # Panics
    /// Past the last row, or unless there is a value for each column.
    #[track_caller]
    pub fn set_row(&mut self, row: usize, values: &ScsVec<N, M>) {
        self.assert_holds(&(row..row.saturating_add(1)), &(0..0));
        assert_fills(values.len(), 1, self.column_count);
        self.rows[row].overwrite(0, values);
    }

    /// Replaces a column.
    ///
    /// # Panics
    /// Past the last column, or unless there is a value for each row.
    #[track_caller]
    pub fn set_column(&mut self, column: usize, values: &ScsVec<N, M>) {
        self.assert_holds(&(0..0), &(column..column.saturating_add(1)));
        assert_fills(values.len(), self.rows.len(), 1);
        self.rows.iter_mut().zip(values).for_each(|(row, value)| row.set(column, value));
    }

    /// Replaces entries by those of `block`, whose first goes to `(row, column)`.
    ///
    /// # Panics
    /// If it reaches outside the matrix. Nothing is written then.
    #[track_caller]
    pub fn set_block(&mut self, row: usize, column: usize, block: &Self) {
        let (height, width) = block.shape();
        self.assert_holds(
            &(row..row.saturating_add(height)),
            &(column..column.saturating_add(width)),
        );
        Engine::alone(self.choice).place(block, self, [row, column]);
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Engine::alone(self.choice).copy(self.view().transposed())
    }

    /// `(A + Aᵀ)/2`, each entry rounded once to nearest. It mends a symmetry that rounding has broken.
    ///
    /// ```
    /// use scs::{Scs209, ScsMatrix};
    ///
    /// let a = ScsMatrix::from_row_slice(2, 2, &[1.0, 0.1 + 0.2, 0.3, 1.0].map(Scs209::from));
    /// assert!(a.cholesky().is_err() && a.symmetrize().cholesky().is_ok());
    /// ```
    ///
    /// # Panics
    /// Unless the matrix is square.
    #[track_caller]
    pub fn symmetrize(&self) -> Self {
        let (rows, columns) = self.shape();
        assert!(rows == columns, "{}", MatrixError::NotSquare { rows, columns });
        let (mut result, halves) = (self.clone(), [Scs::from_f64(0.5); 2]);
        for i in 0..rows {
            for j in 0..i {
                // A sum could overflow, and halving may round.
                let mean = crate::dot(&[self.rows[i].at(j), self.rows[j].at(i)], &halves);
                result.rows[i].set(j, mean);
                result.rows[j].set(i, mean);
            }
        }
        result
    }

    /// The matrix of `function(entry)`, in any format.
    pub fn map<const N2: usize, const M2: u32>(
        &self,
        mut function: impl FnMut(Scs<N, M>) -> Scs<N2, M2>,
    ) -> ScsMatrix<N2, M2> {
        ScsMatrix::from_fn(self.rows.len(), self.column_count, |i, j| function(self.rows[i].at(j)))
    }

    /// The back end that runs this matrix's work, as [`ScsVec::backend`].
    pub fn backend(&self) -> Backend {
        self.choice.widest::<M>()
    }

    /// Makes this matrix's factorisations, and products with it on the left, run on `backend`.
    ///
    /// # Errors
    /// As [`ScsVec::set_backend`].
    pub fn set_backend(&mut self, backend: Backend) -> Result<(), UnavailableBackend> {
        backend.check::<M>()?;
        *self = Self::new(take(&mut self.rows), self.column_count, Choice::Forced(backend));
        Ok(())
    }

    /// The vector that a matrix of one column holds.
    fn into_column(self) -> ScsVec<N, M> {
        ScsVec::from_fn(self.rows.len(), |i| self.rows[i].at(0))
    }

    /// For a square matrix.
    fn diagonal(&self) -> impl Iterator<Item = Scs<N, M>> {
        self.rows.iter().enumerate().map(|(i, row)| row.at(i))
    }

    /// Each new row must be as long as the old.
    fn map_rows(&self, function: impl FnMut(&ScsVec<N, M>) -> ScsVec<N, M>) -> Self {
        Self::new(self.rows.iter().map(function).collect(), self.column_count, self.choice)
    }

    /// Whether the whole matrix can be allocated. Rows are allocated one by one, so without this test a huge matrix
    /// would fill the memory before it failed.
    fn can_hold(row_count: usize, column_count: usize) -> bool {
        const SURELY_HELD_BYTES: usize = 1 << 26;
        let row_bytes = (column_count.div_ceil(BLOCK).saturating_mul(size_of::<Block<N, M>>()))
            .saturating_add(size_of::<ScsVec<N, M>>());
        let (bytes, mut trial) = (row_count.saturating_mul(row_bytes), Vec::<u8>::new());
        let fits = bytes <= SURELY_HELD_BYTES || trial.try_reserve_exact(bytes).is_ok();
        // The optimiser may take an unused allocation to have succeeded.
        core::hint::black_box(trial);
        fits
    }

    #[track_caller]
    fn assert_can_hold(row_count: usize, column_count: usize) {
        assert!(
            Self::can_hold(row_count, column_count),
            "a {row_count} × {column_count} matrix is too large to hold in memory"
        );
    }

    #[track_caller]
    fn assert_holds(&self, rows: &Range<usize>, columns: &Range<usize>) {
        let fits = |range: &Range<usize>, count| range.start <= range.end && range.end <= count;
        assert!(
            fits(rows, self.rows.len()) && fits(columns, self.column_count),
            "rows {rows:?} and columns {columns:?} are not all in a matrix of shape {:?}",
            self.shape()
        );
    }
}

#[track_caller]
fn assert_fills(entry_count: usize, row_count: usize, column_count: usize) {
    assert!(
        row_count.checked_mul(column_count) == Some(entry_count),
        "{entry_count} entries do not make a {row_count} × {column_count} matrix"
    );
}
