//! What is checked before and after a factorisation.

use crate::Scs;
use crate::matrix::view::View;
use crate::matrix::{MatrixError, ScsMatrix};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The order, if the matrix is square and finite.
    pub(super) fn check_square(&self) -> Result<usize, MatrixError> {
        let (rows, columns) = self.shape();
        if rows != columns {
            return Err(MatrixError::NotSquare { rows, columns });
        }
        self.check_finite().map(|()| rows)
    }

    pub(super) fn check_finite(&self) -> Result<(), MatrixError> {
        self.first_not_finite()
            .map_or(Ok(()), |(row, column)| Err(MatrixError::NotFinite { row, column }))
    }

    pub(super) fn first_not_finite(&self) -> Option<(usize, usize)> {
        let in_row = |i: usize| {
            Some((i, (0..self.column_count).find(|&j| !self.rows[i].at(j).is_finite())?))
        };
        (0..self.rows.len()).find_map(in_row)
    }
}

/// The first column of `matrix` that is exactly a combination of earlier ones, if its triangular
/// factor `upper` suggests that there is one.
///
/// Rounding seldom leaves such a column's pivot at zero, only tiny. But a matrix that is merely ill
/// conditioned has tiny pivots too, and must be factored. Elimination modulo a prime has no rounding,
/// and tells them apart unless the prime happens to divide a determinant.
pub(super) fn dependent_column<const N: usize, const M: u32>(
    upper: View<'_, N, M>,
    row_count: usize,
    entry: impl Fn(usize, usize) -> Scs<N, M>,
) -> Option<usize> {
    let order = upper.shape().1;
    // Cholesky's pivots are square roots, so noise may be as large as half the precision.
    let is_tiny = |j: usize| {
        let largest = (0..j).filter_map(|i| upper.get(i, j).exponent()).max();
        largest > upper.get(j, j).exponent().map(|pivot| pivot + Scs::<N, M>::PRECISION as i32 / 4)
    };
    let last_suspect = (0..order).rfind(|&j| is_tiny(j))?;
    let mut radix_powers = BTreeMap::new();
    let mut residue = |value: Scs<N, M>| {
        let whole = value
            .digits
            .iter()
            .fold(0, |sum, &digit| modulo((u128::from(sum) << M) + u128::from(digit)));
        let exponent =
            (i64::from(value.index()) * i64::from(M)).rem_euclid(PRIME as i64 - 1) as u64;
        let magnitude =
            times(whole, *radix_powers.entry(exponent).or_insert_with(|| power(2, exponent)));
        if value.is_sign_negative() { PRIME - magnitude } else { magnitude }
    };
    // Pivots are swapped to the diagonal. Below it, `earlier` holds each column over minus its pivot.
    let (mut rows, mut earlier): (Vec<_>, Vec<Vec<u64>>) = ((0..row_count).collect(), Vec::new());
    (0..=last_suspect).find(|&j| {
        // Each sum gains under 2^100 a column, so it needs no reducing on the way.
        let mut sums: Vec<u128> = rows.iter().map(|&i| residue(entry(i, j)).into()).collect();
        for (k, column) in earlier.iter().enumerate() {
            let factor = u128::from(modulo(sums[k]));
            sums.iter_mut()
                .zip(column)
                .skip(k + 1)
                .for_each(|(sum, &entry)| *sum += factor * u128::from(entry));
        }
        let mut column: Vec<_> = sums.into_iter().map(modulo).collect();
        let Some(pivot) = (j..row_count).find(|&i| column[i] != 0) else { return true };
        let scale = PRIME - power(column[pivot], PRIME - 2);
        column.iter_mut().for_each(|entry| *entry = times(*entry, scale));
        earlier.push(column);
        earlier.iter_mut().for_each(|column| column.swap(j, pivot));
        rows.swap(j, pivot);
        false
    })
}

/// A safe prime of 50 bits, so that no two powers of two in any format's range have the same residue.
const PRIME: u64 = 884_279_719_003_679;

fn modulo(value: u128) -> u64 {
    (value % u128::from(PRIME)) as u64
}

fn times(a: u64, b: u64) -> u64 {
    modulo(u128::from(a) * u128::from(b))
}

fn power(base: u64, exponent: u64) -> u64 {
    let step = |power, bit: u32| {
        times(times(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
    };
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, step)
}
