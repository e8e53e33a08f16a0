//! Householder's QR, and least squares.
//!
//! The reflections `I − τ·v·vᵀ` multiply to `I − V·T·Vᵀ`, with `T` upper triangular, so applying
//! many of them is three matrix products.

use super::ALIKE_BITS;
use super::blocks::middle;
use super::condition::condition;
use super::headroom::{factor_in_range, solve_in_range};
use super::pivoted::PivotedQr;
use super::triangular::Triangle;
use crate::matrix::engine::Engine;
use crate::matrix::view::{View, pair};
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

/// `A = Q·R`, from [`ScsMatrix::qr`].
///
/// With `n` columns, each column of `A − Q·R` has a norm under `32·n·u` times that of `A`'s, and no
/// entry of `QᵀQ − I` is above `32·n·u`. Here `u` is half of [`Scs::EPSILON`], and no entry underflows.
///
/// ```
/// use scs::{Scs209, ScsMatrix, ScsVec};
///
/// // The line that best fits (0, 1), (1, 2) and (2, 6).
/// let design = ScsMatrix::from_fn(3, 2, |x, power| Scs209::from(x).powi(power as i32));
/// let line = design.qr()?.solve_vec(&ScsVec::from_f64_slice(&[1.0, 2.0, 6.0]));
/// assert_eq!(line.to_f64_vec(), [0.5, 2.5]);
/// # Ok::<(), scs::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Qr<const N: usize, const M: u32> {
    /// `Vᵀ`. Until its turn comes, a row holds a column of the matrix.
    reflectors: ScsMatrix<N, M>,
    t: ScsMatrix<N, M>,
    pub(in crate::matrix) r: ScsMatrix<N, M>,
    weighted: Option<Weighted<N, M>>,
}

/// What rows of very different sizes need besides.
#[derive(Clone, Debug, PartialEq)]
struct Weighted<const N: usize, const M: u32> {
    /// The rows were factored in this order, from the largest down.
    rows: Vec<usize>,
    /// For the solves. `R` itself must keep the columns' order, which sorted rows alone do not make safe.
    pivoted: PivotedQr<N, M>,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Factors a matrix with independent columns, for least squares. With the feature `rayon` this and
    /// the solves use all cores, and give the same bits.
    ///
    /// If the rows differ over 16 times in size, it also factors with pivots, so that heavy rows cost the solves no digits.
    ///
    /// # Errors
    /// If the matrix has more columns than rows, is not finite, or has a column that is exactly a
    /// combination of others; if rounding leaves nothing of a column; or if a factor is out of range.
    pub fn qr(&self) -> Result<Qr<N, M>, MatrixError> {
        let (rows, columns) = self.shape();
        if rows < columns {
            return Err(MatrixError::TooFewRows { rows, columns });
        }
        self.check_finite()?;
        let engine = Engine::for_solver::<N>(self.choice, [rows, columns, columns]);
        let factor = |matrix: &Self, weighted: &Option<_>| {
            let qr = Qr::unchecked(engine, matrix.view().transposed());
            qr.r.check_in_range().and(qr.t.check_in_range())?;
            let can_solve = weighted.is_some() || !qr.r.diagonal().any(Scs::is_zero);
            if can_solve { Ok(qr) } else { Err(Self::ILL_CONDITIONED) }
        };
        self.if_independent(engine, || {
            let weighted = self.weighted(engine);
            let sorted = weighted.as_ref().map(|weighted| {
                Self::from_rows(weighted.rows.iter().map(|&i| self.rows[i].clone()))
            });
            let matrix = sorted.as_ref().unwrap_or(self);
            let qr = factor_in_range(matrix, |matrix| factor(matrix, &weighted), |qr| &mut qr.r)?;
            Ok(Qr { weighted, ..qr })
        })
    }

    fn weighted(&self, engine: Engine) -> Option<Weighted<N, M>> {
        if self.row_spread() <= ALIKE_BITS {
            return None;
        }
        let (sizes, mut rows) =
            (Vec::from_iter(self.row_sizes()), Vec::from_iter(0..self.rows.len()));
        rows.sort_by_key(|&i| Reverse(sizes[i]));
        Some(Weighted { rows, pivoted: PivotedQr::new(engine, self)? })
    }
}

impl<const N: usize, const M: u32> Qr<N, M> {
    /// The `x` for which `A·x − right` has the least norm.
    ///
    /// # Panics
    /// Unless `right` has a value for each row.
    #[track_caller]
    pub fn solve_vec(&self, right: &ScsVec<N, M>) -> ScsVec<N, M> {
        solve_in_range(self.height(), right.view(), |right| self.solve_view(right)).into_column()
    }

    /// [`solve_vec`](Self::solve_vec) for each column of `right`.
    ///
    /// # Panics
    /// Unless `right` has as many rows as the matrix.
    #[track_caller]
    pub fn solve(&self, right: &ScsMatrix<N, M>) -> ScsMatrix<N, M> {
        solve_in_range(self.height(), right.view(), |right| self.solve_view(right))
    }

    /// The factor with orthonormal columns, which has the matrix's shape.
    pub fn q(&self) -> ScsMatrix<N, M> {
        let (columns, rows) = self.reflectors.shape();
        let (engine, reflectors) = (self.engine(columns), self.reflectors.view());
        let identity = ScsMatrix::from_fn(rows, columns, |i, j| Scs::from(u8::from(i == j)));
        let weights = engine.product(self.t.view(), reflectors.block(0..columns, 0..columns), None);
        let q = engine.product(
            reflectors.transposed().negated(),
            weights.view(),
            Some(identity.view()),
        );
        match &self.weighted {
            Some(weighted) => q.with_rows_at(&weighted.rows),
            None => q,
        }
    }

    /// The square upper triangular factor. Its diagonal may have either sign.
    pub fn r(&self) -> ScsMatrix<N, M> {
        self.r.clone()
    }

    /// As [`Lu::condition_estimate`](super::Lu::condition_estimate), for the triangular factor. With `n` columns, its
    /// condition number is within a factor `n` of the ratio of the matrix's greatest singular value to its least.
    pub fn condition_estimate(&self) -> Scs<N, M> {
        let r = self.weighted.as_ref().map_or(&self.r, |weighted| &weighted.pivoted.r);
        condition(&[(r.clone(), Triangle::Upper)])
    }

    /// Factors the matrix that has these rows for its columns, whatever its rank.
    pub(in crate::matrix) fn unchecked(engine: Engine, columns: View<'_, N, M>) -> Self {
        let count = columns.shape().0;
        let [t, r] = [(); 2].map(|()| engine.filled(Scs::ZERO, count, count));
        let mut qr = Self { reflectors: engine.copy(columns), t, r, weighted: None };
        qr.factor(engine, 0..count);
        qr
    }

    fn height(&self) -> usize {
        self.reflectors.column_count
    }

    fn engine(&self, width: usize) -> Engine {
        let (columns, rows) = self.reflectors.shape();
        Engine::for_solver::<N>(self.reflectors.choice, [rows, columns, width])
    }

    fn solve_view(&self, right: View<'_, N, M>) -> ScsMatrix<N, M> {
        let (order, width) = (self.t.column_count, right.shape().1);
        let (engine, reflectors) = (self.engine(width), self.reflectors.view());
        engine.enter(|| {
            if let Some(weighted) = &self.weighted {
                return weighted.pivoted.solve(engine, right);
            }
            let overlaps = engine.product(reflectors, right, None);
            let weights = engine.product(self.t.view().transposed(), overlaps.view(), None);
            // Only the first rows of Qᵀ·right can be matched. The rest are the residual.
            let top = reflectors.block(0..order, 0..order).transposed().negated();
            let reflected =
                engine.product(top, weights.view(), Some(right.block(0..order, 0..width)));
            engine.substitute(self.r.view(), Triangle::Upper, reflected.view())
        })
    }

    /// Factors these columns, and forms their block of `T`.
    fn factor(&mut self, engine: Engine, columns: Range<usize>) {
        let Some(middle) = middle(&columns) else { return self.factor_leaf(engine, columns) };
        let left = columns.start..middle;
        let right = middle..columns.end;
        let height = self.height();
        self.factor(engine, left.clone());

        let [v, rest] = [&left, &right]
            .map(|part| self.reflectors.view().block(part.clone(), left.start..height));
        let overlaps = engine.product(rest, v.transposed(), None);
        let weights =
            engine.product(overlaps.view(), self.t.view().block(left.clone(), left.clone()), None);
        let reflected = engine.product(weights.view().negated(), v, Some(rest));
        engine.place(&reflected, &mut self.reflectors, [middle, left.start]);
        self.factor(engine, right.clone());

        let [v, w] =
            [&left, &right].map(|part| self.reflectors.view().block(part.clone(), middle..height));
        let [before, after] =
            [&left, &right].map(|part| self.t.view().block(part.clone(), part.clone()));
        let overlaps = engine.product(v, w.transposed(), None);
        let corner = engine.product(
            engine.product(before.negated(), overlaps.view(), None).view(),
            after,
            None,
        );
        self.t.set_block(left.start, middle, &corner);
    }

    fn factor_leaf(&mut self, engine: Engine, range: Range<usize>) {
        let (first, height) = (range.start, self.height());
        let mut leaf = engine.copy(self.reflectors.view().block(range.clone(), first..height));
        for (k, j) in range.enumerate() {
            // What lies above the diagonal is final, and moves to R.
            for i in 0..j {
                let (row, place) = if i < first {
                    (&mut self.reflectors.rows[j], i)
                } else {
                    (&mut leaf.rows[k], i - first)
                };
                self.r.rows[i].set(j, row.at(place));
                row.set(place, Scs::ZERO);
            }
            let length = norm(&leaf.rows[k]);
            let Reflected { image, tau } = reflect(&mut leaf.rows[k], k, length);
            self.r.rows[j].set(j, image);
            for later in k + 1..leaf.rows.len() {
                let [column, v] = pair(&mut leaf.rows, later, k);
                apply_reflection(v, tau, k, column);
            }
            let overlaps: Vec<_> =
                leaf.rows[..k].iter().map(|earlier| earlier.dot(&leaf.rows[k])).collect();
            for row in &mut self.t.rows[first..j] {
                row.set(j, -tau * crate::dot(&row.part(first..j).to_vec(), &overlaps));
            }
            self.t.rows[j].set(j, tau);
        }
        self.reflectors.set_block(first, first, &leaf);
    }
}

/// What a reflection `I − τ·v·vᵀ` makes of a vector: it leaves `image` at one place, and zeros.
pub(in crate::matrix) struct Reflected<const N: usize, const M: u32> {
    pub(in crate::matrix) image: Scs<N, M>,
    pub(in crate::matrix) tau: Scs<N, M>,
}

/// Turns a vector of this length, with zeros before `place`, into that `v`. It has a 1 there.
pub(in crate::matrix) fn reflect<const N: usize, const M: u32>(
    vector: &mut ScsVec<N, M>,
    place: usize,
    length: Scs<N, M>,
) -> Reflected<N, M> {
    // The sign keeps the difference below from cancelling.
    let (leading, image) = (vector.at(place), -length.copysign(vector.at(place)));
    vector.set(place, Scs::ONE);
    if length.is_zero() {
        return Reflected { image, tau: Scs::ZERO };
    }
    vector.divide_from(place + 1, leading - image);
    Reflected { image, tau: (image - leading) / image }
}

/// Multiplies a vector by `I − τ·v·vᵀ`, where `v` has zeros before `place`.
pub(super) fn apply_reflection<const N: usize, const M: u32>(
    v: &ScsVec<N, M>,
    tau: Scs<N, M>,
    place: usize,
    vector: &mut ScsVec<N, M>,
) {
    vector.axpy_from(place, -tau * v.dot(vector), v);
}

/// The Euclidean norm, also where its square would be out of range.
pub(super) fn norm<const N: usize, const M: u32>(vector: &ScsVec<N, M>) -> Scs<N, M> {
    let square = vector.dot(vector);
    // At the bottom of the range, a sum may have been rounded up from far below.
    if square.is_normal() && square > Scs::MIN_POSITIVE {
        return square.sqrt();
    }
    let Some(largest) = vector.iter().filter(|value| value.is_normal()).map(Scs::index).max()
    else {
        return square;
    };
    let scaled: ScsVec<N, M> =
        vector.iter().map(|value| value.mul_pow2(-largest * M as i32)).collect();
    scaled.dot(&scaled).sqrt().mul_pow2(largest * M as i32)
}
