//! How far a matrix may be from symmetric, for every method that needs one.

use super::engine::Engine;
use super::sizes::largest;
use super::{MatrixError, ScsMatrix};
use crate::Scs;
use alloc::vec::Vec;

/// A small row's entries may be sums of terms that are this many times as large.
const CANCELLATION: f64 = 1024.0;

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// For a finite square matrix. Entries `(i, j)` and `(j, i)` may differ by `16·n·EPSILON` times the lesser of the
    /// largest entry and `CANCELLATION·√(sᵢ·sⱼ)`, where `sᵢ` is row `i`'s largest. Without the second limit, any two
    /// entries of small rows would pass.
    pub(super) fn check_symmetric(&self) -> Result<(), MatrixError> {
        let order = self.rows.len();
        let mirrored = |&(i, j): &(usize, usize)| (self.rows[i].at(j), self.rows[j].at(i));
        let places = (0..order).flat_map(|i| (0..i).map(move |j| (i, j)));
        let mut unequal = places.filter(|place| mirrored(place).0 != mirrored(place).1).peekable();
        if unequal.peek().is_none() {
            return Ok(());
        }
        let sizes = Vec::from_iter(self.rows.iter().map(|row| largest(row.iter())));
        let roots = Vec::from_iter(sizes.iter().map(|size| size.sqrt()));
        let (greatest, unit) = (largest(sizes.into_iter()), Scs::EPSILON * (16 * order) as f64);
        let differs = |place @ &(i, j): &(usize, usize)| {
            let (own, other) = mirrored(place);
            (own - other).abs() > unit * greatest.min(roots[i] * roots[j] * CANCELLATION)
        };
        unequal
            .find(differs)
            .map_or(Ok(()), |(row, column)| Err(MatrixError::NotSymmetric { row, column }))
    }

    /// The symmetric matrix that the lower triangle gives, if the upper one is near enough to it.
    pub(super) fn symmetric_from_lower(&self) -> Result<Self, MatrixError> {
        self.check_square()?;
        self.check_symmetric()?;
        Ok(Engine::alone(self.choice).mirrored(self.transpose()))
    }
}
