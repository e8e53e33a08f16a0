//! Proved bounds on computed values, from exact residuals. Norms are Frobenius's, which are at least the spectral ones.

use crate::matrix::ScsMatrix;
use crate::matrix::upper_bound::Bound;
use crate::{Round, Scs, ScsVec};

pub(super) fn norm<'a, const N: usize, const M: u32>(
    rows: impl IntoIterator<Item = &'a ScsVec<N, M>>,
) -> Bound<N, M> {
    let squares = Bound::sum(rows.into_iter().map(|row| Bound(row.dot_round(row, Round::Up).0)));
    Bound(squares.0.sqrt_round(Round::Up).0)
}

/// At least `‖XᵀX − I‖`. It is infinite unless that is under 1/4.
pub(super) fn skew<const N: usize, const M: u32>(vectors: &ScsMatrix<N, M>) -> Bound<N, M> {
    let identity = ScsMatrix::identity(vectors.column_count);
    let skew = norm(&vectors.transpose().mul_add_round(vectors, &-&identity, Round::Away).rows);
    if skew.is_under(-2) { skew } else { Bound(Scs::INFINITY) }
}

/// At least `‖A·V − U·diag(values)‖`, if `U`'s [`skew`] is finite.
pub(super) fn residual<const N: usize, const M: u32>(
    matrix: &ScsMatrix<N, M>,
    [u, v]: [&ScsMatrix<N, M>; 2],
    values: &ScsVec<N, M>,
) -> Bound<N, M> {
    let negated = -values;
    let images = u.map_rows(|row| row * &negated);
    // The images are rounded to nearest, and no column of `U` is twice as long as 1.
    norm(&matrix.mul_add_round(v, &images, Round::Away).rows) + Bound::ROUNDING * norm([values])
}
