//! Householder's QR with the largest entry as each pivot, for rows of very different sizes.
//!
//! Without pivots, a large row's rounding errors swamp the small rows. With them each row's backward error is small
//! beside that row (Powell and Reid, 1969; Cox and Higham, 1998). Each choice needs all the columns up to date, so
//! there are no blocks.

use super::qr::{Reflected, apply_reflection, norm, reflect};
use super::triangular::Triangle;
use crate::matrix::ScsMatrix;
use crate::matrix::engine::Engine;
use crate::matrix::view::View;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// `Q·R` is the matrix with its rows and columns in another order.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::matrix) struct PivotedQr<const N: usize, const M: u32> {
    /// The `v` and `τ` of each reflection `I − τ·v·vᵀ`.
    reflectors: Vec<ScsVec<N, M>>,
    taus: Vec<Scs<N, M>>,
    pub(in crate::matrix) r: ScsMatrix<N, M>,
    /// For each row and column of `Q·R`, the matrix's.
    rows: Vec<usize>,
    pub(in crate::matrix) columns: Vec<usize>,
}

impl<const N: usize, const M: u32> PivotedQr<N, M> {
    /// For a finite matrix with no more columns than rows. `None` if a pivot is zero, or a step overflows.
    pub(in crate::matrix) fn new(engine: Engine, matrix: &ScsMatrix<N, M>) -> Option<Self> {
        let (height, width) = matrix.shape();
        let mut qr = Self {
            // Until its turn comes, each is what is left of a column.
            reflectors: engine.copy(matrix.view().transposed()).rows,
            taus: Vec::new(),
            r: engine.filled(Scs::ZERO, width, width),
            rows: (0..height).collect(),
            columns: (0..width).collect(),
        };
        for k in 0..width {
            qr.move_largest_to(k)?;
            let (v, later) = qr.reflectors[k..].split_first_mut()?;
            let Reflected { image, tau } = reflect(v, k, norm(v));
            qr.taus.push(tau.is_normal().then_some(tau)?);
            qr.r.set(k, k, image);
            let (v, work) = (&*v, (later.len() * (height - k) * N * 4) as f64);
            let reflect = |column| apply_reflection(v, tau, k, column);
            engine.for_work(work).for_each(later.iter_mut(), reflect);
            for (j, column) in (k + 1..).zip(later) {
                qr.r.set(k, j, column.at(k));
                column.set(k, Scs::ZERO);
            }
        }
        qr.r.first_not_finite().is_none().then_some(qr)
    }

    /// Swaps an entry that is within a factor 2 of the largest left to this place on the diagonal.
    fn move_largest_to(&mut self, k: usize) -> Option<()> {
        let (mut largest, mut row, mut column) = (None, k, k);
        for (j, entries) in self.reflectors.iter().enumerate().skip(k) {
            for i in k..entries.len() {
                if entries.at(i).exponent() > largest {
                    (largest, row, column) = (entries.at(i).exponent(), i, j);
                }
            }
        }
        self.reflectors.swap(k, column);
        self.columns.swap(k, column);
        self.r.rows[..k].iter_mut().for_each(|entries| entries.swap(k, column));
        self.reflectors.iter_mut().for_each(|entries| entries.swap(k, row));
        self.rows.swap(k, row);
        largest.map(drop)
    }

    fn reflect(&self, k: usize, vector: &mut ScsVec<N, M>) {
        apply_reflection(&self.reflectors[k], self.taus[k], k, vector);
    }

    /// `Q` times a vector, in the order of the matrix's rows.
    pub(in crate::matrix) fn times_q(&self, vector: &ScsVec<N, M>) -> ScsVec<N, M> {
        let mut padded = ScsVec::zeros(self.rows.len());
        padded.overwrite(0, vector);
        (0..self.taus.len()).rev().for_each(|k| self.reflect(k, &mut padded));
        padded.scattered(&self.rows)
    }

    /// The best fit to each column.
    pub(super) fn solve(&self, engine: Engine, right: View<'_, N, M>) -> ScsMatrix<N, M> {
        let order = self.taus.len();
        let tops = engine.collect(right.shape().1, |j| {
            let mut column = self.rows.iter().map(|&i| right.get(i, j)).collect();
            (0..order).for_each(|k| self.reflect(k, &mut column));
            column.part(0..order)
        });
        engine
            .substitute(self.r.view(), Triangle::Upper, View::new(&tops, order).transposed())
            .with_rows_at(&self.columns)
    }
}
