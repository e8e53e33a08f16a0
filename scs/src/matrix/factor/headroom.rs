//! Redoes work that overflowed on its way to a result that may be in range.
//!
//! Factors and solutions are linear in each column, and scaling one by a power of the radix changes
//! none of their digits. It may flush the smallest entries to zero, so it is only ever a second try.

use crate::matrix::view::View;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// No step of a factorisation exceeds its column's largest factor by more than the order squared.
const HEADROOM_BITS: u32 = 64;

/// A solve that overflows is tried again with its right side divided by two to each of these powers. The last is for a
/// product of an entry and an unknown, which may have twice the largest exponent.
const SOLVE_BITS: [u32; 4] = [HEADROOM_BITS, 1 << 12, 1 << 20, (1 << 28) + HEADROOM_BITS];

const fn whole_digits<const M: u32>(bits: u32) -> i32 {
    bits.next_multiple_of(M) as i32
}

/// Factors a matrix. `upper` gives the factor whose upper triangle scales with the matrix's columns.
pub(super) fn factor_in_range<F, const N: usize, const M: u32>(
    matrix: &ScsMatrix<N, M>,
    factor: impl Fn(&ScsMatrix<N, M>) -> Result<F, MatrixError>,
    upper: fn(&mut F) -> &mut ScsMatrix<N, M>,
) -> Result<F, MatrixError> {
    match factor(matrix) {
        Err(MatrixError::Overflow { .. }) => {}
        outcome => return outcome,
    }
    let is_large = |&j: &usize| matrix.rows.iter().any(|row| row.at(j).index() > 0);
    let large: Vec<_> = (0..matrix.column_count).filter(is_large).collect();
    let shift = |row: &mut ScsVec<N, M>, j, bits| row.set(j, row.at(j).mul_pow2(bits));
    let (mut lowered, bits) = (matrix.clone(), whole_digits::<M>(HEADROOM_BITS));
    for row in &mut lowered.rows {
        large.iter().for_each(|&j| shift(row, j, -bits));
    }
    let mut factors = factor(&lowered)?;
    let upper = upper(&mut factors);
    for (i, row) in upper.rows.iter_mut().enumerate() {
        large.iter().filter(|&&j| j >= i).for_each(|&j| shift(row, j, bits));
    }
    upper.check_in_range().map(|()| factors)
}

/// Solves for a right side, which must have `expected` rows. A column whose solution overflows is solved again at a
/// smaller scale, and keeps its first solution if that fails too.
#[track_caller]
pub(super) fn solve_in_range<const N: usize, const M: u32>(
    expected: usize,
    right: View<'_, N, M>,
    solve: impl Fn(View<'_, N, M>) -> ScsMatrix<N, M>,
) -> ScsMatrix<N, M> {
    let rows = right.shape().0;
    assert!(rows == expected, "{}", MatrixError::RightSideRows { rows, expected });
    let mut solution = solve(right);
    if solution.first_not_finite().is_none() {
        return solution;
    }
    let is_finite = |column: &ScsVec<N, M>| column.iter().all(Scs::is_finite);
    for j in 0..solution.column_count {
        let column = right.transposed().row(j);
        if is_finite(&solution.view().transposed().row(j)) || !is_finite(&column) {
            continue;
        }
        let redone = SOLVE_BITS.map(whole_digits::<M>).into_iter().find_map(|bits| {
            let lowered = ScsVec::from_iter(column.iter().map(|entry| entry.mul_pow2(-bits)));
            let lowered = solve(lowered.view()).into_column();
            is_finite(&lowered).then(|| lowered.iter().map(|entry| entry.mul_pow2(bits)).collect())
        });
        redone.into_iter().for_each(|column| solution.set_column(j, &column));
    }
    solution
}
