//! Matrices, and products whose every entry is rounded once.

use super::{Backend, ScsVec, UnavailableBackend};
use crate::Scs;
use alloc::vec::Vec;

/// A dense matrix, stored as a [`ScsVec`] a row.
///
/// ```
/// use scs::{Scs209, ScsMatrix};
///
/// let hilbert = ScsMatrix::from_fn(4, 4, |i, j| Scs209::from(i + j + 1).inv());
/// let square = hilbert.mul(&hilbert);
/// assert_eq!(square.get(0, 0), Some(hilbert.row(0).unwrap().dot(hilbert.row(0).unwrap())));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct ScsMatrix<const N: usize, const M: u32> {
    rows: Vec<ScsVec<N, M>>,
    column_count: usize,
}

/// The rows that share one pass over the other factor's columns fill about this much cache.
const PANEL_BYTES: usize = 128 << 10;

#[allow(clippy::should_implement_trait, reason = "this takes references, and may panic")]
impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The matrix whose entries `entry(row, column)` gives.
    pub fn from_fn(
        row_count: usize,
        column_count: usize,
        mut entry: impl FnMut(usize, usize) -> Scs<N, M>,
    ) -> Self {
        Self {
            rows: (0..row_count)
                .map(|i| (0..column_count).map(|j| entry(i, j)).collect())
                .collect(),
            column_count,
        }
    }

    /// The matrix with these entries, row after row.
    ///
    /// # Panics
    /// Unless there are `row_count·column_count` of them.
    #[track_caller]
    pub fn from_row_slice(row_count: usize, column_count: usize, entries: &[Scs<N, M>]) -> Self {
        let fits = row_count.checked_mul(column_count) == Some(entries.len());
        assert!(
            fits,
            "{} entries do not make a {row_count} × {column_count} matrix",
            entries.len()
        );
        Self::from_fn(row_count, column_count, |i, j| entries[i * column_count + j])
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.column_count)
    }

    /// A row, or `None` past the last.
    pub fn row(&self, row: usize) -> Option<&ScsVec<N, M>> {
        self.rows.get(row)
    }

    /// An entry, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<Scs<N, M>> {
        self.row(row)?.get(column)
    }

    /// Replaces an entry.
    ///
    /// # Panics
    /// Outside the matrix.
    #[track_caller]
    pub fn set(&mut self, row: usize, column: usize, value: Scs<N, M>) {
        assert!(
            self.get(row, column).is_some(),
            "({row}, {column}) is outside a matrix of shape {:?}",
            self.shape()
        );
        self.rows[row].set(column, value);
    }

    /// Makes products with this on the left run on `backend`.
    ///
    /// # Errors
    /// As [`ScsVec::set_backend`].
    pub fn set_backend(&mut self, backend: Backend) -> Result<(), UnavailableBackend> {
        backend.check::<M>()?;
        self.rows.iter_mut().try_for_each(|row| row.set_backend(backend))
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self {
            rows: (0..self.column_count).map(|j| self.column(j)).collect(),
            column_count: self.rows.len(),
        }
    }

    fn column(&self, column: usize) -> ScsVec<N, M> {
        self.rows.iter().map(|row| row.get(column).expect("every row has every column")).collect()
    }

    /// The product with a column vector.
    ///
    /// # Panics
    /// Unless the vector is as long as a row.
    #[track_caller]
    pub fn mul_vec(&self, vector: &ScsVec<N, M>) -> ScsVec<N, M> {
        self.assert_multiplies((vector.len(), 1));
        self.rows.iter().map(|row| row.dot(vector)).collect()
    }

    /// The product.
    ///
    /// # Panics
    /// Unless `other` has as many rows as this has columns.
    #[track_caller]
    pub fn mul(&self, other: &Self) -> Self {
        self.assert_multiplies(other.shape());
        let columns = other.transpose().rows;
        let rows = self
            .rows
            .chunks(self.panel_height())
            .flat_map(|panel| Self::panel_product(panel, &columns))
            .collect();
        Self { rows, column_count: columns.len() }
    }

    /// [`mul`](Self::mul) on rayon's threads, with the same bits.
    ///
    /// # Panics
    /// As `mul` does.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_mul(&self, other: &Self) -> Self {
        use rayon::prelude::*;
        self.assert_multiplies(other.shape());
        let columns: Vec<_> =
            (0..other.column_count).into_par_iter().map(|j| other.column(j)).collect();
        let height =
            self.panel_height().min(self.rows.len() / (4 * rayon::current_num_threads()) + 1);
        let rows = self
            .rows
            .par_chunks(height)
            .flat_map_iter(|panel| Self::panel_product(panel, &columns))
            .collect();
        Self { rows, column_count: columns.len() }
    }

    #[track_caller]
    fn assert_multiplies(&self, (inner, columns): (usize, usize)) {
        let (rows, own) = self.shape();
        assert!(
            own == inner,
            "cannot multiply a {rows} × {own} matrix by a {inner} × {columns} one"
        );
    }

    fn panel_height(&self) -> usize {
        (PANEL_BYTES / size_of::<Scs<N, M>>() / self.column_count.max(1)).max(1)
    }

    /// Each column stays in the nearest cache while it meets every row of the panel.
    fn panel_product(panel: &[ScsVec<N, M>], columns: &[ScsVec<N, M>]) -> Vec<ScsVec<N, M>> {
        let mut results = alloc::vec![ScsVec::zeros(columns.len()); panel.len()];
        for (j, column) in columns.iter().enumerate() {
            panel.iter().zip(&mut results).for_each(|(row, result)| result.set(j, row.dot(column)));
        }
        results
    }
}

/// [`ScsMatrix::mul`].
impl<const N: usize, const M: u32> core::ops::Mul for &ScsMatrix<N, M> {
    type Output = ScsMatrix<N, M>;

    #[track_caller]
    fn mul(self, other: Self) -> ScsMatrix<N, M> {
        ScsMatrix::mul(self, other)
    }
}

/// [`ScsMatrix::mul_vec`].
impl<const N: usize, const M: u32> core::ops::Mul<&ScsVec<N, M>> for &ScsMatrix<N, M> {
    type Output = ScsVec<N, M>;

    #[track_caller]
    fn mul(self, vector: &ScsVec<N, M>) -> ScsVec<N, M> {
        self.mul_vec(vector)
    }
}
