//! Forward and back substitution.

use super::blocks::middle;
use crate::Scs;
use crate::matrix::ScsMatrix;
use crate::matrix::engine::Engine;
use crate::matrix::view::{View, pair};
use alloc::vec::Vec;
use core::ops::Range;

/// Which part of a square view is read.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::matrix) enum Triangle {
    /// Below the diagonal, which counts as ones.
    UnitLower,
    Lower,
    Upper,
}

/// The narrowest part of a right side that is worth a thread of its own.
const NARROWEST_SHARE: usize = 16;

impl Engine {
    /// The `x` with `triangle·x = right`.
    pub(in crate::matrix) fn substitute<const N: usize, const M: u32>(
        self,
        matrix: View<'_, N, M>,
        triangle: Triangle,
        right: View<'_, N, M>,
    ) -> ScsMatrix<N, M> {
        let (order, width) = right.shape();
        let solve = |engine: Self, columns: Range<usize>| {
            let mut part = engine.copy(right.block(0..order, columns));
            Substitution { engine, matrix, triangle, solution: &mut part }.solve(0..order);
            part
        };
        if self.threads == 1 || width < self.threads * NARROWEST_SHARE {
            return solve(self, 0..width);
        }
        // The columns do not depend on each other.
        let share = width.div_ceil(self.threads).next_multiple_of(NARROWEST_SHARE);
        let mut parts: Vec<_> =
            (0..width).step_by(share).map(|start| (start, ScsMatrix::default())).collect();
        self.for_each(parts.iter_mut(), |(start, part)| {
            *part = solve(Self::alone(self.choice), *start..width.min(*start + share))
        });
        let mut solution = self.filled(Scs::ZERO, order, width);
        parts.iter().for_each(|(start, part)| self.place(part, &mut solution, [0, *start]));
        solution
    }
}

struct Substitution<'a, const N: usize, const M: u32> {
    engine: Engine,
    matrix: View<'a, N, M>,
    triangle: Triangle,
    /// It starts as the right side.
    solution: &'a mut ScsMatrix<N, M>,
}

impl<const N: usize, const M: u32> Substitution<'_, N, M> {
    fn solve(&mut self, rows: Range<usize>) {
        let Some(middle) = middle(&rows) else { return self.solve_leaf(rows) };
        let (upper, lower) = (rows.start..middle, middle..rows.end);
        let (early, late) =
            if self.triangle == Triangle::Upper { (lower, upper) } else { (upper, lower) };
        self.solve(early.clone());
        let part = |rows| self.solution.view().block(rows, 0..self.solution.column_count);
        let coupling = self.matrix.block(late.clone(), early.clone()).negated();
        let updated = self.engine.product(coupling, part(early), Some(part(late.clone())));
        self.solution.set_block(late.start, 0, &updated);
        self.solve(late);
    }

    fn solve_leaf(&mut self, rows: Range<usize>) {
        let in_order =
            |k| if self.triangle == Triangle::Upper { rows.end - 1 - k } else { rows.start + k };
        for k in 0..rows.len() {
            let i = in_order(k);
            for j in (0..k).map(in_order) {
                let [row, known] = pair(&mut self.solution.rows, i, j);
                row.axpy_from(0, -self.matrix.get(i, j), known);
            }
            if self.triangle != Triangle::UnitLower {
                self.solution.rows[i].divide_from(0, self.matrix.get(i, i));
            }
        }
    }
}
