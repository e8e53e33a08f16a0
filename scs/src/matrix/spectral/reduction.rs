//! Householder's reduction to two diagonals.
//!
//! Each reflection changes the rest of the matrix by one or two outer products. Those of a panel wait, and are taken off
//! together by one matrix product.

use super::{Diagonals, is_vanishing};
use crate::lanes::block::BLOCK;
use crate::matrix::ScsMatrix;
use crate::matrix::engine::Engine;
use crate::matrix::factor::qr::{Reflected, reflect};
use crate::matrix::factor::triangular::Triangle;
use crate::matrix::view::View;
use crate::vector::reductions::StreamedRow;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// The steps between products. Results depend on it.
const PANEL: usize = 16;

/// A dot product.
pub(super) fn inner<const N: usize, const M: u32>(a: &ScsVec<N, M>, b: &ScsVec<N, M>) -> Scs<N, M> {
    row_inner(core::slice::from_ref(a), 0, b)
}

/// A row's dot product. A short one is quicker term by term than exactly.
fn row_inner<const N: usize, const M: u32>(
    rows: &[ScsVec<N, M>],
    index: usize,
    b: &ScsVec<N, M>,
) -> Scs<N, M> {
    let a = &rows[index];
    if a.len() > BLOCK {
        return StreamedRow::new(rows, index).dot(b);
    }
    a.iter().zip(b).filter(|(_, b)| !b.is_zero()).fold(Scs::ZERO, |sum, (a, b)| sum + a * b)
}

/// A product of reflections `I − τ·v·vᵀ`, from the left to the right.
#[derive(Default)]
pub(super) struct Reflections<const N: usize, const M: u32> {
    vectors: Vec<ScsVec<N, M>>,
    taus: Vec<Scs<N, M>>,
}

impl<const N: usize, const M: u32> Reflections<N, M> {
    /// Appends the one that clears a line after `place`, unless that is negligible already. The line lacks its first `skipped`
    /// places. Returns what is left at `place`, and the new `v` and `τ`.
    fn clear(
        &mut self,
        mut line: ScsVec<N, M>,
        place: usize,
        skipped: usize,
    ) -> (Scs<N, M>, Option<Mirror<N, M>>) {
        let leading = line.at(place);
        (0..=place).for_each(|k| line.set(k, Scs::ZERO));
        let rest = inner(&line, &line);
        if is_vanishing(rest) {
            return (leading, None);
        }
        line.set(place, leading);
        let Reflected { image, tau } =
            reflect(&mut line, place, leading.mul_add(leading, rest).sqrt());
        let mut whole = ScsVec::zeros(skipped + line.len());
        whole.overwrite(skipped, &line);
        self.vectors.push(whole);
        self.taus.push(tau);
        (image, Some(Mirror { vector: line, tau }))
    }

    /// The matrix whose columns are this product times each of these vectors.
    pub(super) fn apply(
        self,
        engine: Engine,
        mut vectors: Vec<ScsVec<N, M>>,
        length: usize,
    ) -> ScsMatrix<N, M> {
        if self.vectors.len().min(vectors.len()) < 2 * PANEL {
            for vector in &mut vectors {
                self.vectors
                    .iter()
                    .zip(&self.taus)
                    .rev()
                    .for_each(|(v, &tau)| vector.axpy(-tau * inner(vector, v), v));
            }
            return engine.copy(View::new(&vectors, length).transposed());
        }
        // The product is `I − V·T·Vᵀ`, where the inverse of `T` has each `1/τ` on its diagonal, and above that `VᵀV`.
        let rows = View::new(&self.vectors, length);
        let given = View::new(&vectors, length).transposed();
        let mut inverse = engine.upper_gram(rows);
        self.taus.iter().enumerate().for_each(|(k, tau)| inverse.set(k, k, tau.inv()));
        let weights = engine.substitute(
            inverse.view(),
            Triangle::Upper,
            engine.product(rows, given, None).view(),
        );
        engine.product(rows.transposed().negated(), weights.view(), Some(given))
    }
}

/// One reflection's `v` and `τ`.
struct Mirror<const N: usize, const M: u32> {
    vector: ScsVec<N, M>,
    tau: Scs<N, M>,
}

/// A way to form `a·b + addend`.
type Multiply<const N: usize, const M: u32> =
    fn(Engine, View<'_, N, M>, View<'_, N, M>, Option<View<'_, N, M>>) -> ScsMatrix<N, M>;

/// `stored − Σ lefts[k]·rights[k]ᵀ`.
struct Deferred<'a, const N: usize, const M: u32> {
    stored: &'a ScsMatrix<N, M>,
    lefts: &'a [ScsVec<N, M>],
    rights: &'a [ScsVec<N, M>],
}

impl<const N: usize, const M: u32> Deferred<'_, N, M> {
    /// A row of the difference. Only its entries from `first` on are valid.
    fn row(&self, row: usize, first: usize) -> ScsVec<N, M> {
        self.caught_up(self.stored.rows[row].clone(), 0, row, first)
    }

    /// The same, from a `line` that has had the first `done` terms taken off.
    fn caught_up(
        &self,
        mut line: ScsVec<N, M>,
        done: usize,
        row: usize,
        first: usize,
    ) -> ScsVec<N, M> {
        for (left, right) in self.lefts.iter().zip(self.rights).skip(done) {
            line.axpy_from(first, -left.at(row), right);
        }
        line
    }

    /// The product with `τ·v`. Only its entries from `first` on are valid.
    fn times(
        &self,
        engine: Engine,
        Mirror { vector, tau }: &Mirror<N, M>,
        first: usize,
    ) -> ScsVec<N, M> {
        let rows = &self.stored.rows[first..];
        let mut sums = alloc::vec![Scs::ZERO; self.stored.rows.len()];
        // Each row's dot product fetches the next row, so a thread takes many neighbours at a time.
        let share = rows.len().div_ceil(4 * engine.threads).max(BLOCK);
        let shares = (0..).step_by(share).zip(sums[first..].chunks_mut(share));
        let engine = engine.for_work((rows.len() * vector.len() * N) as f64);
        let of_stored = || {
            engine.for_each(shares, |(start, sums)| {
                (start..).zip(sums).for_each(|(i, sum)| *sum = row_inner(rows, i, vector))
            })
        };
        let of_waiting = || {
            let mut sum = ScsVec::zeros(self.stored.rows.len());
            sum.choice = vector.choice;
            for (left, right) in self.lefts.iter().zip(self.rights) {
                sum.axpy_from(first, -inner(right, vector), left);
            }
            sum
        };
        let (mut product, ()) = engine.join(of_waiting, of_stored);
        product += &ScsVec::from_slice(&sums);
        product *= *tau;
        product
    }

    /// What is left after a panel's rows and columns.
    fn rest(&self, engine: Engine, multiply: Multiply<N, M>) -> ScsMatrix<N, M> {
        let (rows, columns) = self.stored.shape();
        if columns <= PANEL {
            return ScsMatrix::default();
        }
        let part =
            |vectors, length| View::new(vectors, length).block(0..self.lefts.len(), PANEL..length);
        let addend = self.stored.view().block(PANEL..rows, PANEL..columns);
        let lefts = part(self.lefts, rows).transposed().negated();
        multiply(engine, lefts, part(self.rights, columns), Some(addend))
    }
}

/// `A = Q·T·Qᵀ`, for a symmetric matrix.
pub(super) fn tridiagonalise<const N: usize, const M: u32>(
    engine: Engine,
    matrix: &ScsMatrix<N, M>,
) -> (Diagonals<N, M>, Reflections<N, M>) {
    let mut diagonals = Diagonals::default();
    let mut reflections = Reflections::default();
    let mut rest = None;
    for skipped in (0..matrix.column_count).step_by(PANEL) {
        let stored = rest.as_ref().unwrap_or(matrix);
        let mut lefts = Vec::new();
        let mut rights = Vec::new();
        // Each row is started during the step before, so that no thread idles long enough to fall asleep.
        let mut started = None;
        for j in 0..PANEL.min(stored.column_count) {
            let current = Deferred { stored, lefts: &lefts, rights: &rights };
            let line = match started.take() {
                Some(line) => current.caught_up(line, lefts.len() - 2, j, j),
                None => current.row(j, j),
            };
            diagonals.main.push(line.at(j));
            if j + 1 == line.len() {
                break;
            }
            let (image, mirror) = reflections.clear(line, j + 1, skipped);
            diagonals.upper.push(image);
            // On both sides, the reflection takes off `v·wᵀ + w·vᵀ`.
            if let Some(mirror) = mirror {
                let mut w;
                (w, started) = engine.for_work((stored.column_count.pow(2) * N) as f64).join(
                    || current.times(engine, &mirror, j + 1),
                    || (j + 1 < PANEL).then(|| current.row(j + 1, j + 1)),
                );
                let v = mirror.vector;
                w.axpy_from(j + 1, inner(&w, &v) * mirror.tau * -0.5, &v);
                lefts.extend([v.clone(), w.clone()]);
                rights.extend([w, v]);
            }
        }
        rest = Some(
            Deferred { stored, lefts: &lefts, rights: &rights }
                .rest(engine, Engine::mirrored_product),
        );
    }
    (diagonals, reflections)
}

/// `A = Q·B·Pᵀ`, for a matrix with no more columns than rows. The reflections are `Q`'s, and then `P`'s.
pub(super) fn bidiagonalise<const N: usize, const M: u32>(
    engine: Engine,
    matrix: &ScsMatrix<N, M>,
) -> (Diagonals<N, M>, [Reflections<N, M>; 2]) {
    let mut diagonals = Diagonals::default();
    let [mut of_columns, mut of_rows] = [Reflections::default(), Reflections::default()];
    let mut rest = None;
    for skipped in (0..matrix.column_count).step_by(PANEL) {
        let stored = rest.as_ref().unwrap_or(matrix);
        let mut lefts = Vec::new();
        let mut rights = Vec::new();
        // With both at hand, every product with a vector is dot products.
        let transpose = &engine.copy(stored.view().transposed());
        for j in 0..PANEL.min(stored.column_count) {
            let current = Deferred { stored: transpose, lefts: &rights, rights: &lefts };
            let (image, mirror) = of_columns.clear(current.row(j, j), j, skipped);
            diagonals.main.push(image);
            if j + 1 == stored.column_count {
                break;
            }
            if let Some(mirror) = mirror {
                rights.push(current.times(engine, &mirror, j + 1));
                lefts.push(mirror.vector);
            }
            let current = Deferred { stored, lefts: &lefts, rights: &rights };
            let (image, mirror) = of_rows.clear(current.row(j, j + 1), j + 1, skipped);
            diagonals.upper.push(image);
            if let Some(mirror) = mirror {
                lefts.push(current.times(engine, &mirror, j + 1));
                rights.push(mirror.vector);
            }
        }
        rest =
            Some(Deferred { stored, lefts: &lefts, rights: &rights }.rest(engine, Engine::product));
    }
    (diagonals, [of_columns, of_rows])
}
