//! Powers of two for the rows and the columns, after which every entry is below 1 in magnitude.

use crate::matrix::ScsMatrix;
use crate::matrix::sizes::{PARTS_A_BIT, Span, fine_log};
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

/// Entries that differ by more bits than this, once scaled, may give unknowns of very different sizes.
const GRADED_BITS: i64 = 100;

/// The exponents by which to scale.
#[derive(Clone, PartialEq)]
pub(super) struct Balance {
    pub(super) rows: Vec<i64>,
    pub(super) columns: Vec<i64>,
}

impl Balance {
    /// By each row's largest entry, and then each column's. That is quick, and good for dense matrices.
    pub(super) fn by_largest<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Self {
        let rows = matrix.row_scales(&vec![0; matrix.column_count]);
        Self { columns: matrix.column_scales(&rows), rows }
    }

    /// From the balance [by the largest](Self::by_largest), one that brings each unknown of a single right side near 1.
    /// Then one bound on all the errors decides every entry at once. `None` if the system does not look as if it needs it.
    ///
    /// Each unknown is matched with an equation in which it weighs most, and is taken to be as large as the largest other
    /// term there. Those sizes are longest paths from the right side, which Dijkstra's method finds.
    pub(super) fn by_solution<const N: usize, const M: u32>(
        &self,
        matrix: &ScsMatrix<N, M>,
        right: &ScsMatrix<N, M>,
    ) -> Option<Self> {
        let is_graded = |side: &ScsMatrix<N, M>| {
            side.column_spans(&self.rows).iter().any(|span| span.width() > GRADED_BITS)
        };
        if right.column_count != 1 || !is_graded(matrix) && !is_graded(right) {
            return None;
        }
        // Whole bits would not do, since their errors add up along a chain.
        let cost = |value, scale: i64| Some(-fine_log(value)? - scale * PARTS_A_BIT);
        let order = self.rows.len();
        let costs = Vec::from_iter(matrix.rows.iter().zip(&self.rows).flat_map(|(row, own)| {
            row.iter().zip(&self.columns).map(move |(entry, scale)| cost(entry, own + scale))
        }));
        let Matching { row_of_column, prices } =
            Matching::cheapest(order, &|i, j| costs[i * order + j])?;
        let own = Vec::from_iter(row_of_column.into_iter().flatten());
        // `depths` is `−log₂` of each unknown's size, in the system that the prices have scaled.
        let start = |&i: &usize| Some(cost(right.rows[i].at(0), self.rows[i])? - prices.rows[i]);
        let (mut depths, mut waiting) =
            (Vec::from_iter(own.iter().map(start)), Vec::from_iter(0..order));
        while let Some((depth, place)) =
            waiting.iter().enumerate().filter_map(|(place, &k)| Some((depths[k]?, place))).min()
        {
            let k = waiting.swap_remove(place);
            for &j in &waiting {
                let through = costs[own[j] * order + k]
                    .map(|cost| depth + cost - prices.rows[own[j]] - prices.columns[k]);
                depths[j] = depths[j].into_iter().chain(through).min();
            }
        }
        // Those that no path reaches are zero.
        let deepest = depths.iter().flatten().copied().max()?;
        let size = |j: usize| prices.columns[j] - depths[j].unwrap_or(deepest);
        let sizes = Vec::from_iter((0..order).map(|j| self.columns[j] + size(j) / PARTS_A_BIT));
        let scale = Span::of(sizes.iter().copied()).scale();
        let columns = Vec::from_iter(sizes.iter().map(|size| size + scale));
        Some(Self { rows: matrix.row_scales(&columns), columns })
    }

    /// Gives the same scaled system however its rows and columns were scaled before, with an entry near 1 in each
    /// row and column. For a regular matrix.
    pub(super) fn canonical<const N: usize, const M: u32>(
        matrix: &ScsMatrix<N, M>,
        right: &ScsMatrix<N, M>,
    ) -> Self {
        let Self { rows, columns } = Self::along_a_tree(matrix, right);
        let cost = |i: usize, j: usize| Some(-(matrix.exponent_at(i, j)? + rows[i] + columns[j]));
        let prices = Matching::cheapest(rows.len(), &cost)
            .expect("a regular matrix has a transversal")
            .prices;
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
            // Adding `k` to a tree's row exponents and `−k` to its columns' changes no entry. The right side fixes `k`.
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
    /// The Hungarian method, by shortest augmenting paths. A cost of `None` forbids a pair. Returns `None` if no
    /// complete matching is left.
    #[inline]
    pub(super) fn cheapest(
        order: usize,
        cost: &dyn Fn(usize, usize) -> Option<i64>,
    ) -> Option<Self> {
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
                    unsettled.min_by_key(|&j| (paths[j].0, this.row_of_column[j].is_some()))?;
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
        Some(this)
    }
}
