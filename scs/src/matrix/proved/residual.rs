//! Residuals, which are exact down to some depth and bounded below it.
//!
//! Where entries decay, an exact sum has far more digits than any rounding needs. So a sum keeps its leading parts and a
//! bound on the rest, and goes deeper only if that bound is what leaves an entry of the answer in doubt.

use super::structure::RowSet;
use super::system::System;
use crate::matrix::upper_bound::Bound;
use crate::reduce::Parts;
use crate::vector::reductions::StreamedRow;
use crate::{Accumulator, Round, Scs, ScsVec};
use alloc::vec::Vec;

/// How many parts a sum keeps.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Depth(pub(super) usize);

impl Depth {
    /// In the order of trial.
    pub(super) const ALL: [Self; 4] = [Self(8), Self(32), Self::EVERY_PRODUCT, Self(512)];
    /// From here on no product is left out, so digits that are few but far apart stay exact.
    const EVERY_PRODUCT: Self = Self(128);

    /// `start` plus the dot products of some rows with a vector. `None` if it overflows.
    pub(super) fn sum<'a, const N: usize, const M: u32>(
        self,
        start: Parts<N, M>,
        rows: impl IntoIterator<Item = StreamedRow<'a, N, M>>,
        vector: &ScsVec<N, M>,
        longest: usize,
    ) -> Option<Parts<N, M>> {
        // At the first depth, the products within reach fit one window.
        let reach = if self < Self::EVERY_PRODUCT { (3 * N * self.0 / 8) as i32 } else { i32::MAX };
        let (mut total, mut rest) = (Accumulator::from_iter(start.values), Bound(start.rest));
        for row in rows {
            if let Some(left_out) = row.add_dot_to(vector, longest, reach, &mut total) {
                rest = rest + Bound(left_out);
            }
        }
        let parts = total.into_parts(self.0)?;
        let rest = if rest.0.is_zero() { parts.rest } else { (rest + Bound(parts.rest)).0 };
        Some(Parts { rest, ..parts })
    }
}

/// For each equation, the right side less the left.
pub(super) struct CutResidual<const N: usize, const M: u32>(Vec<Parts<N, M>>);

impl<const N: usize, const M: u32> System<'_, N, M> {
    /// The residual of `x = 0`, which is the right side.
    pub(super) fn first_residual(&self, side: usize) -> CutResidual<N, M> {
        let entry = |i: usize| Parts {
            values: self.right.iter().map(|term| term.rows[i].at(side)).collect(),
            rest: self.cut.as_ref().map_or(Scs::ZERO, |cut| cut.right.rows[i].at(side)),
        };
        CutResidual((0..self.order()).map(entry).collect())
    }

    /// The equations that the sum of these finite vectors does not satisfy exactly, in a system from which nothing was cut.
    pub(super) fn unsatisfied(&self, side: usize, solution: &[ScsVec<N, M>]) -> RowSet {
        RowSet::new(self.order(), |i| {
            let mut excess: Accumulator<N, M> =
                self.right.iter().map(|term| -term.rows[i].at(side)).collect();
            for part in solution {
                self.equation(i).for_each(|row| row.add_exact_dot_to(part, N, &mut excess));
            }
            !excess.value_round(Round::Away).0.is_zero()
        })
    }

    fn equation(&self, row: usize) -> impl Iterator<Item = StreamedRow<'_, N, M>> {
        self.matrix.iter().map(move |term| StreamedRow::new(&term.rows, row))
    }
}

impl<const N: usize, const M: u32> CutResidual<N, M> {
    /// What is kept of each entry, rounded away from zero.
    pub(super) fn leading(&self) -> ScsVec<N, M> {
        self.0.iter().map(|parts| parts.values.first().copied().unwrap_or(Scs::ZERO)).collect()
    }

    /// Bounds on what was cut from the entries, if anything was.
    pub(super) fn cut(&self) -> Option<ScsVec<N, M>> {
        let rests = self.0.iter().map(|parts| parts.rest);
        rests.clone().any(|rest| !rest.is_zero()).then(|| rests.collect())
    }

    /// An estimate, in digits sorted, of the work on entries with unusually many parts. It is zero for an entry whose
    /// digits are dense and span no more than a product of two `f64`s can.
    pub(super) fn extra_work(&self) -> u64 {
        let ordinary = 16 + 5000 / Scs::<N, M>::PRECISION as usize;
        let work = |parts: &Parts<N, M>| parts.values.len().saturating_sub(ordinary).pow(2) * N;
        self.0.iter().map(|parts| work(parts) as u64).sum()
    }

    /// The residual after `change` is added to the solution. `None` if it overflows.
    pub(super) fn after(
        mut self,
        system: &System<'_, N, M>,
        change: &ScsVec<N, M>,
        depth: Depth,
    ) -> Option<Self> {
        let negated = change.iter().all(Scs::is_finite).then(|| -change)?;
        if let Some(cut) = &system.cut {
            for (parts, more) in self.0.iter_mut().zip(&cut.matrix.bound_product(&change.abs())) {
                parts.rest = (Bound(parts.rest) + Bound(more)).0;
            }
        }
        let longest = change.longest();
        let entry = |(i, parts)| {
            let parts = depth.sum(parts, system.equation(i), &negated, longest)?;
            parts.rest.is_finite().then_some(parts)
        };
        self.0.into_iter().enumerate().map(entry).collect::<Option<_>>().map(Self)
    }
}
