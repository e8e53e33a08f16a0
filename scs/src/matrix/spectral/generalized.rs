//! The eigenvalues and eigenvectors of `A·x = λ·B·x`, for a symmetric `A` and a positive definite `B`.

use super::accuracy::norm;
use crate::Round::{Away, Up};
use crate::matrix::upper_bound::Bound;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};

/// `A·X = B·X·diag(values)` with `Xᵀ·B·X = I`, from [`ScsMatrix::generalized_symmetric_eigen`].
///
/// ```
/// use scs::ScsMatrix;
///
/// let a: ScsMatrix<5, 52> = "2 -1 \n -1 2".parse()?;
/// let eigen = a.generalized_symmetric_eigen(&"4 1 \n 1 4".parse()?)?;
/// assert_eq!(eigen.values().to_f64_vec(), [0.2, 1.0]);
/// assert!(eigen.error_bound() < 1e-60);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct GeneralizedSymmetricEigen<const N: usize, const M: u32> {
    values: ScsVec<N, M>,
    vectors: ScsMatrix<N, M>,
    error_bound: Scs<N, M>,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The `λ` and `x` with `self·x = λ·b·x`, for a symmetric matrix and a positive definite `b`. Of each, the lower
    /// triangle is what counts, as for [`symmetric_eigen`](Self::symmetric_eigen). [`GeneralizedSymmetricEigen`] has an example.
    ///
    /// # Errors
    /// If either is not square, not finite or not symmetric, their orders differ, or a result is out of range. Unless it
    /// proves `b` positive definite, it says that `b` is [not](MatrixError::NotPositiveDefinite), or is too
    /// [ill-conditioned](MatrixError::IllConditioned).
    pub fn generalized_symmetric_eigen(
        &self,
        b: &Self,
    ) -> Result<GeneralizedSymmetricEigen<N, M>, MatrixError> {
        let a = self.symmetric_from_lower()?;
        a.check_right_side(b)?;
        let b = b.symmetric_from_lower()?;
        // The first basis errs by `B`'s condition number, and the second only by the root of that.
        let rough = b.orthonormal_basis()?;
        let basis = &rough * &b.in_basis(&rough)?.orthonormal_basis()?;
        let eigen = a.in_basis(&basis)?.symmetric_eigen()?;
        let (values, vectors) = (eigen.values().clone(), &basis * eigen.vectors());
        vectors.check_in_range()?;
        let error_bound = proved_bound([&a, &b], &values, &vectors).ok_or(Self::ILL_CONDITIONED)?;
        Ok(GeneralizedSymmetricEigen { values, vectors, error_bound })
    }

    /// Columns `Z` for which `Zᵀ·self·Z` is near the identity.
    fn orthonormal_basis(&self) -> Result<Self, MatrixError> {
        Ok(self.cholesky()?.inverse_of_upper())
    }

    /// `Zᵀ·self·Z`.
    fn in_basis(&self, basis: &Self) -> Result<Self, MatrixError> {
        let product = &basis.transpose() * &(self * basis);
        product.check_in_range().map(|()| product.symmetrize())
    }

    /// Bounds on the errors of entries that were rounded away from zero, underflow included.
    fn roundings(&self) -> Self {
        self.map(|entry| (Bound::of(entry) * Bound::ROUNDING).0)
    }
}

/// `None` unless `G = Xᵀ·B·X` is within 1/4 of the identity, which proves `B` positive definite.
///
/// The true values are those of `S = G^-½·Xᵀ·A·X·G^-½`, and `S·G^½ − G^½·Λ = G^-½·R` with `R = Xᵀ·(A·X − B·X·Λ)`. By Kahan's
/// theorem they are within `√2·‖R‖` over `G`'s least eigenvalue of ours, which is under `2·‖R‖`.
fn proved_bound<const N: usize, const M: u32>(
    [a, b]: [&ScsMatrix<N, M>; 2],
    values: &ScsVec<N, M>,
    x: &ScsMatrix<N, M>,
) -> Option<Scs<N, M>> {
    let (order, transpose) = (values.len(), x.transpose());
    let magnitudes = transpose.magnitudes();
    let carried = |errors: &ScsMatrix<N, M>| norm(&magnitudes.mul_round(errors, Up).rows);
    let bx = b.mul_round(x, Away);
    let skew = transpose.mul_add_round(&bx, &-&ScsMatrix::identity(order), Away);
    let bx_errors = bx.roundings();
    (norm(&skew.rows) + carried(&bx_errors)).is_under(-2).then_some(())?;

    let image = |i: usize, j: usize| bx.rows[i].at(j).mul_round(-values.at(j), Away).0;
    let images = ScsMatrix::from_fn(order, order, image);
    let residual = a.mul_add_round(x, &images, Away);
    let (image_errors, own_errors) = (images.roundings(), residual.roundings());
    let errors = ScsMatrix::from_fn(order, order, |i, j| {
        let at = |errors: &ScsMatrix<N, M>| Bound(errors.rows[i].at(j));
        (at(&bx_errors) * Bound::of(values.at(j)) + at(&image_errors) + at(&own_errors)).0
    });
    let bound = norm(&transpose.mul_round(&residual, Away).rows) + carried(&errors);
    Some(bound.times_pow2(1).0.min(Scs::INFINITY))
}

impl<const N: usize, const M: u32> GeneralizedSymmetricEigen<N, M> {
    /// From the least up.
    pub fn values(&self) -> &ScsVec<N, M> {
        &self.values
    }

    /// Each column is the vector of the value with its number.
    pub fn vectors(&self) -> &ScsMatrix<N, M> {
        &self.vectors
    }

    /// A proved bound on the distance of every value from the true one with its number, for the stored `A` and `B`.
    pub fn error_bound(&self) -> Scs<N, M> {
        self.error_bound
    }
}
