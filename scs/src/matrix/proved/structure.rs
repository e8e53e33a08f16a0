//! How near an unknown can come to zero or to a tie, without being equal to it.
//!
//! An unknown depends only on the equations that it reaches through entries that are not zero. Scaled by powers of two,
//! those have integer coefficients, so by Cramer's rule the unknown is `k·2^e/D`, for an integer `k` and their
//! determinant `D`. Hadamard's inequality bounds `D`.

use super::balance::Matching;
use super::system::System;
use crate::digits::bit_length;
use crate::matrix::ScsMatrix;
use crate::matrix::sizes::{hull, set_bits};
use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// A set of rows.
#[derive(Clone)]
pub(super) struct RowSet(Vec<u64>);

impl RowSet {
    pub(super) fn new(order: usize, holds: impl Fn(usize) -> bool) -> Self {
        let word = |first: usize| {
            (first..order.min(first + 64)).map(|i| u64::from(holds(i)) << (i % 64)).sum()
        };
        Self((0..order).step_by(64).map(word).collect())
    }

    fn contains(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    pub(super) fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    fn extend(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a |= b);
    }
}

/// The bits that are set somewhere in a line, once its entries are scaled.
#[derive(Clone)]
pub(super) struct LineBits {
    pub(super) span: Range<i64>,
    /// The entries that are not zero.
    pub(super) count: u64,
}

impl LineBits {
    /// Of one row of a sum of matrices, each entry times two to its column's scale. `None` if all are zeros.
    pub(super) fn new<const N: usize, const M: u32>(
        terms: &[Cow<'_, ScsMatrix<N, M>>],
        row: usize,
        scales: impl Iterator<Item = (usize, i32)>,
    ) -> Option<Self> {
        let entry = |(j, scale): (usize, i32)| {
            let bits = terms.iter().filter_map(|term| set_bits(&term.rows[row].at(j)));
            let Range { start, end } = bits.reduce(hull)?;
            Some(Self { span: start + i64::from(scale)..end + i64::from(scale), count: 1 })
        };
        scales
            .filter_map(entry)
            .reduce(|a, b| Self { span: hull(a.span, b.span), count: a.count + b.count })
    }

    /// As whole numbers, the line's Euclidean norm is at most two to this power.
    pub(super) fn norm_bits(&self) -> i64 {
        self.span.end - self.span.start + i64::from(bit_length(self.count - 1).div_ceil(2))
    }
}

pub(super) struct Structure {
    /// Each equation's coefficients.
    pub(super) equations: Vec<LineBits>,
    /// For each entry of the answer, its coefficients as a combination of the scaled unknowns.
    pub(super) outputs: Vec<Option<LineBits>>,
    /// The equations that each entry of the answer depends on.
    pub(super) sources: Vec<RowSet>,
}

impl Structure {
    pub(super) fn new<const N: usize, const M: u32>(system: &System<'_, N, M>) -> Self {
        let matrix = &system.matrix[0];
        let order = system.order();
        let scales = || system.columns.iter().copied().enumerate();
        let equation = |i| {
            LineBits::new(&system.matrix, i, scales())
                .expect("a regular matrix has no row of zeros")
        };
        // Match each unknown with an equation. That needs the equations matched with its other unknowns, and so on:
        // `needs` is the transitive closure.
        let own = Vec::from_iter(
            Matching::cheapest(order, &|i, j| matrix.exponent_at(i, j).and(Some(0)))
                .expect("a regular matrix has a transversal")
                .row_of_column
                .into_iter()
                .flatten(),
        );
        let mut unknowns = vec![0; order];
        own.iter().enumerate().for_each(|(j, &i)| unknowns[i] = j);
        let mut needs = Vec::from_iter(
            (0..order)
                .map(|i| RowSet::new(order, |k| matrix.exponent_at(i, unknowns[k]).is_some())),
        );
        for k in 0..order {
            let further = needs[k].clone();
            needs.iter_mut().filter(|set| set.contains(k)).for_each(|set| set.extend(&further));
        }
        let (outputs, sources) = match &system.outputs {
            Some(outputs) => (0..outputs.rows.len())
                .map(|i| {
                    let mut sources = RowSet::new(order, |_| false);
                    (0..order)
                        .filter(|&j| outputs.exponent_at(i, j).is_some())
                        .for_each(|j| sources.extend(&needs[own[j]]));
                    (LineBits::new(core::slice::from_ref(outputs), i, scales()), sources)
                })
                .unzip(),
            None => scales()
                .map(|(j, scale)| {
                    (
                        Some(LineBits { span: scale.into()..i64::from(scale) + 1, count: 1 }),
                        needs[own[j]].clone(),
                    )
                })
                .unzip(),
        };
        Self { equations: (0..order).map(equation).collect(), outputs, sources }
    }
}

/// The structure, with one right side.
pub(super) struct LeastGap<'a> {
    pub(super) structure: &'a Structure,
    /// The bits of each entry of the right side, once its equation's coefficients are whole.
    pub(super) right: Vec<Option<Range<i64>>>,
    not_zero: RowSet,
}

impl<const N: usize, const M: u32> System<'_, N, M> {
    pub(super) fn separation(&self, side: usize) -> LeastGap<'_> {
        let structure = self.structure();
        let entry = |(i, equation): (usize, &LineBits)| {
            let Range { start, end } = LineBits::new(&self.right, i, [(side, 0)].into_iter())?.span;
            Some(start - equation.span.start..end - equation.span.start)
        };
        let right = Vec::from_iter(structure.equations.iter().enumerate().map(entry));
        LeastGap { structure, not_zero: RowSet::new(right.len(), |i| right[i].is_some()), right }
    }
}

impl LeastGap<'_> {
    /// Whether the zeros of the system alone make this entry of the answer zero.
    pub(super) fn is_always_zero(&self, entry: usize) -> bool {
        !self.structure.sources[entry].meets(&self.not_zero)
    }

    /// An entry of the answer is either equal to a given multiple of `2^unit`, or at least two to this power from it.
    pub(super) fn exponent(&self, entry: usize, unit: i64) -> i64 {
        let Structure { equations, outputs, sources } = self.structure;
        let rows = (0..equations.len()).filter(|&i| sources[entry].contains(i));
        let lowest = rows.clone().filter_map(|i| {
            Some(self.right[i].as_ref()?.start + outputs[entry].as_ref()?.span.start)
        });
        lowest.fold(unit, i64::min) - rows.map(|i| equations[i].norm_bits()).sum::<i64>()
    }
}
