//! The eigenvalues and eigenvectors of a symmetric matrix.

use super::Normalised;
use super::accuracy::{residual, skew};
use super::halves::{Eigenpairs, trim};
use super::reduction::tridiagonalise;
use crate::matrix::engine::Engine;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// `A·X = X·diag(values)` with orthonormal `X`, from [`ScsMatrix::symmetric_eigen`].
///
/// At order `n`, the residual stays under `60·n·EPSILON` of `A`'s norm, and `XᵀX − I` under `60·n·EPSILON`. The tests
/// check that, and [`error_bound`](Self::error_bound) proves a bound for your matrix.
///
/// ```
/// use scs::{Scs209, ScsMatrix};
///
/// let eigen = "1 1 \n 1 0".parse::<ScsMatrix<5, 52>>()?.symmetric_eigen()?;
/// let golden_ratio = (Scs209::from(5).sqrt() + 1.0) / 2.0;
/// assert!((eigen.values().get(1).unwrap() - golden_ratio).abs() <= eigen.error_bound());
/// assert!(eigen.error_bound() < 1e-60);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct SymmetricEigen<const N: usize, const M: u32> {
    values: ScsVec<N, M>,
    vectors: ScsMatrix<N, M>,
    source: Normalised<N, M>,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The eigenvalues of a symmetric matrix, from the least up. They are as accurate as those of
    /// [`symmetric_eigen`](Self::symmetric_eigen), but their last bits may differ.
    ///
    /// ```
    /// let a: scs::ScsMatrix<5, 52> = "2 1 \n 1 2".parse()?;
    /// assert_eq!(a.symmetric_eigenvalues()?.to_f64_vec(), [1.0, 3.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `symmetric_eigen`.
    pub fn symmetric_eigenvalues(&self) -> Result<ScsVec<N, M>, MatrixError> {
        let source = Normalised::new(self.symmetric_from_lower()?);
        let engine = source.engine();
        if let Some((values, _)) = engine.enter(|| source.matrix.graded_eigenpairs(engine)) {
            return source.restored(values);
        }
        let mut values = engine.enter(|| tridiagonalise(engine, &source.matrix).0).eigenvalues()?;
        values.sort_by(Scs::total_cmp);
        source.restored(values)
    }

    /// The eigenvalues and eigenvectors of a symmetric matrix. With the feature `rayon` it uses all cores, and gives the
    /// same bits. [`SymmetricEigen`] has an example.
    ///
    /// For `D·A·D` with a diagonal `D` and a definite `A`, each value is right for its own size, to `1,000·n·EPSILON` times
    /// `A`'s condition number.
    ///
    /// The lower triangle is what counts. The upper one may differ from it by `16·n·EPSILON` of the largest entry, or of 1,024
    /// times the two rows' own if that is less. For one that differs by more, see [`symmetrize`](Self::symmetrize).
    ///
    /// # Errors
    /// If the matrix is not square, not finite or not symmetric, or an eigenvalue is too large for the format.
    pub fn symmetric_eigen(&self) -> Result<SymmetricEigen<N, M>, MatrixError> {
        let source = Normalised::new(self.symmetric_from_lower()?);
        let engine = source.engine();
        let (values, vectors) = engine.enter(|| {
            let graded = source.matrix.graded_eigenpairs(engine);
            graded.map_or_else(|| ordinary_eigenpairs(engine, &source.matrix), Ok)
        })?;
        Ok(SymmetricEigen { values: source.restored(values)?, vectors, source })
    }
}

/// For a [`Normalised`] matrix: the values from the least up, and the vectors as columns. Their errors are small beside
/// the matrix's norm, but not always beside each value.
pub(super) fn ordinary_eigenpairs<const N: usize, const M: u32>(
    engine: Engine,
    matrix: &ScsMatrix<N, M>,
) -> Result<(Vec<Scs<N, M>>, ScsMatrix<N, M>), MatrixError> {
    let (diagonals, reflections) = tridiagonalise(engine, matrix);
    let tolerance = diagonals.tolerance();
    let Eigenpairs { values, vectors } = diagonals.eigenpairs(engine, tolerance)?;
    let vectors = vectors.into_iter().map(trim).collect();
    Ok((values, reflections.apply(engine, vectors, matrix.column_count)))
}

impl<const N: usize, const M: u32> SymmetricEigen<N, M> {
    /// From the least up.
    pub fn values(&self) -> &ScsVec<N, M> {
        &self.values
    }

    /// Each column is the vector of the value with its number.
    pub fn vectors(&self) -> &ScsMatrix<N, M> {
        &self.vectors
    }

    /// A proved bound on the distance of every value from the true one with its number. Each call takes two matrix products.
    pub fn error_bound(&self) -> Scs<N, M> {
        if !skew(&self.vectors).0.is_finite() {
            return Scs::INFINITY;
        }
        // By Kahan's theorem, √2 times the residual over the vectors' least singular value is a bound. That is under
        // 1.7 times the residual, and the rest of the factor 2 covers whatever has underflowed.
        let residual =
            residual(&self.source.matrix, [&self.vectors; 2], &self.source.lowered(&self.values));
        self.source.restored_bound(residual.times_pow2(1).0)
    }
}
