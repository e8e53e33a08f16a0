//! Powers of two for the rows and the columns, after which every entry is below 1 in magnitude.

use crate::matrix::ScsMatrix;
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

/// The exponents by which to scale.
#[derive(Clone, PartialEq)]
pub(super) struct Balance {
    pub(super) rows: Vec<i64>,
    pub(super) columns: Vec<i64>,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// An entry's magnitude is under two to this power, unless it is zero.
    #[inline(always)]
    pub(super) fn exponent_at(&self, row: usize, column: usize) -> Option<i64> {
        self.rows[row].at(column).exponent().map(i64::from)
    }

    /// For each column, what brings its largest entry to just under 1, once the rows are scaled.
    pub(super) fn column_scales(&self, rows: &[i64]) -> Vec<i64> {
        let mut largest = vec![None; self.column_count];
        for (i, scale) in rows.iter().enumerate() {
            for (j, largest) in largest.iter_mut().enumerate() {
                *largest = self.exponent_at(i, j).map(|exponent| exponent + scale).max(*largest);
            }
        }
        largest.into_iter().map(|largest| -largest.unwrap_or(0)).collect()
    }

    /// Likewise for each row.
    pub(super) fn row_scales(&self, columns: &[i64]) -> Vec<i64> {
        let largest = |i| {
            columns
                .iter()
                .enumerate()
                .filter_map(|(j, scale)| Some(self.exponent_at(i, j)? + scale))
                .max()
        };
        (0..self.rows.len()).map(|i| -largest(i).unwrap_or(0)).collect()
    }
}

impl Balance {
    /// By each row's largest entry, and then each column's. That is quick, and good for dense matrices.
    pub(super) fn by_largest<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Self {
        let rows = matrix.row_scales(&vec![0; matrix.column_count]);
        Self { columns: matrix.column_scales(&rows), rows }
    }

    /// Gives the same scaled system however its rows and columns were scaled before, with an entry near 1 in each
    /// row and column. For a regular matrix.
    pub(super) fn canonical<const N: usize, const M: u32>(
        matrix: &ScsMatrix<N, M>,
        right: &ScsMatrix<N, M>,
    ) -> Self {
        let Self { rows, columns } = Self::along_a_tree(matrix, right);
        let cost = |i: usize, j: usize| Some(-(matrix.exponent_at(i, j)? + rows[i] + columns[j]));
        let prices = Matching::cheapest(rows.len(), &cost).prices;
        let plus = |own: &[i64], more: Vec<i64>| own.iter().zip(more).map(|(a, b)| a + b).collect();
        Self { rows: plus(&rows, prices.rows), columns: plus(&columns, prices.columns) }
    }

    /// Gives the exponent 0 to the entries of a forest that links rows and columns. The forest depends only on where the
    /// zeros are, and so the result does not depend on earlier scales. The right side links what the matrix leaves apart.
    fn along_a_tree<const N: usize, const M: u32>(
        matrix: &ScsMatrix<N, M>,
        right: &ScsMatrix<N, M>,
    ) -> Self {
        let order = matrix.rows.len();
        let mut rows = vec![None; order];
        let mut columns = vec![None; order];
        let mut sides = vec![None; right.column_count];
        for root in 0..order {
            if rows[root].is_some() {
                continue;
            }
            let (mut tree, mut waiting) = (Vec::new(), VecDeque::from([(root, 0)]));
            rows[root] = Some(0);
            while let Some((i, scale)) = waiting.pop_front() {
                let new = (0..order)
                    .filter(|&j| columns[j].is_none())
                    .filter_map(|j| Some((j, matrix.exponent_at(i, j)?)));
                let new = Vec::from_iter(new);
                for &(j, exponent) in &new {
                    columns[j] = Some(-exponent - scale);
                    for k in 0..order {
                        if let (None, Some(own)) = (rows[k], matrix.exponent_at(k, j)) {
                            rows[k] = Some(exponent + scale - own);
                            waiting.push_back((k, exponent + scale - own));
                        }
                    }
                }
                tree.push((i, new));
            }
            // A tree may trade a power of two between its rows and its columns. The right side settles that.
            let entries = || {
                tree.iter().flat_map(|&(i, _)| {
                    (0..right.column_count)
                        .filter_map(move |k| Some((i, k, right.exponent_at(i, k)?)))
                })
            };
            let excess = entries()
                .find_map(|(i, k, exponent)| Some(exponent + rows[i]? + sides[k]?))
                .unwrap_or(0);
            for (i, new) in &tree {
                rows[*i] = rows[*i].map(|scale| scale - excess);
                new.iter().for_each(|&(j, _)| columns[j] = columns[j].map(|scale| scale + excess));
            }
            entries().for_each(|(i, k, exponent)| {
                sides[k] = sides[k].or(rows[i].map(|scale| -exponent - scale))
            });
        }
        let settled =
            |scales: Vec<Option<i64>>| scales.into_iter().map(|scale| scale.unwrap_or(0)).collect();
        Self { rows: settled(rows), columns: settled(columns) }
    }
}

/// A row for each column, at the least total cost.
pub(super) struct Matching {
    pub(super) row_of_column: Vec<Option<usize>>,
    /// No cost is below the sum of its row's and its column's price, and each chosen cost is equal to it.
    prices: Balance,
}

impl Matching {
    /// The Hungarian method, by shortest augmenting paths. Some whole assignment must have costs.
    #[inline]
    pub(super) fn cheapest(order: usize, cost: &dyn Fn(usize, usize) -> Option<i64>) -> Self {
        let mut this = Self {
            row_of_column: vec![None; order],
            prices: Balance { rows: vec![0; order], columns: vec![0; order] },
        };
        for root in 0..order {
            // For each column, its distance from the root, and the column whose row it is reached from.
            let (mut paths, mut is_settled) = (vec![(i64::MAX, None); order], vec![false; order]);
            let (mut row, mut through, mut distance) = (root, None, 0);
            loop {
                for j in (0..order).filter(|&j| !is_settled[j]) {
                    let slack = cost(row, j)
                        .map(|cost| cost - this.prices.rows[row] - this.prices.columns[j]);
                    if let Some(slack) = slack.filter(|slack| distance + slack < paths[j].0) {
                        paths[j] = (distance + slack, through);
                    }
                }
                let unsettled = (0..order).filter(|&j| !is_settled[j] && paths[j].0 < i64::MAX);
                let nearest =
                    unsettled.min_by_key(|&j| (paths[j].0, this.row_of_column[j].is_some()));
                let nearest = nearest.expect("a regular matrix has a transversal");
                (through, distance) = (Some(nearest), paths[nearest].0);
                let Some(next) = this.row_of_column[nearest] else { break };
                (row, is_settled[nearest]) = (next, true);
            }
            this.prices.rows[root] += distance;
            for (j, row) in this.row_of_column.iter().enumerate().filter(|&(j, _)| is_settled[j]) {
                this.prices.columns[j] -= distance - paths[j].0;
                row.iter().for_each(|&i| this.prices.rows[i] += distance - paths[j].0);
            }
            while let Some(j) = through {
                through = paths[j].1;
                this.row_of_column[j] =
                    through.map_or(Some(root), |before| this.row_of_column[before]);
            }
        }
        this
    }
}
