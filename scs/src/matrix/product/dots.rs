//! Entries one at a time, as exact dot products.

use super::cost;
use super::problem::Problem;
use crate::matrix::engine::Engine;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// The columns that share one pass over the rows fill about this much cache.
const PANEL_BYTES: usize = 256 << 10;

/// Computes the entries of `result` that are NaN.
pub(super) fn fill_nans<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    engine: Engine,
    result: &mut [ScsVec<N, M>],
) {
    let shape = problem.shape();
    // At least a few, since a row may have to be copied for each panel.
    let width = (PANEL_BYTES / size_of::<Scs<N, M>>() / shape.inner.max(8)).max(8);
    for first in (0..shape.columns).step_by(width) {
        let columns: Vec<_> = (first..shape.columns.min(first + width))
            .filter(|&j| {
                result
                    .iter()
                    .enumerate()
                    .any(|(i, row)| j >= problem.first_wanted(i) && row.at(j).is_nan())
            })
            .map(|j| (j, problem.right.row(j)))
            .collect();
        let fill_row = |(i, entries): (usize, &mut ScsVec<N, M>)| {
            let mut row = None;
            for (j, column) in &columns {
                if *j >= problem.first_wanted(i) && entries.at(*j).is_nan() {
                    let row = row.get_or_insert_with(|| problem.left.row(i));
                    let addend = problem.addend.map(|addend| addend.get(i, *j));
                    entries.set(*j, row.dot_plus(column, addend, engine.choice, problem.goal).0);
                }
            }
        };
        let time =
            (shape.rows * columns.len()) as f64 * cost::dot::<N, M>(shape.inner, engine.choice);
        engine.for_work(time).for_each(result.iter_mut().enumerate(), fill_row);
    }
}
