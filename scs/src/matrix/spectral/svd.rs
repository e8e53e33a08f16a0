//! The singular value decomposition.

use super::accuracy::{residual, skew};
use super::graded::Wanted;
use super::halves::trim;
use super::reduction::bidiagonalise;
use super::sweeps::Followers;
use super::{Diagonals, Normalised, Triplets, arranged, ascending};
use crate::matrix::engine::Engine;
use crate::matrix::sizes::largest;
use crate::matrix::upper_bound::Bound;
use crate::matrix::{MatrixError, Qr, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Up to this many values, sweeps find the vectors sooner than halves do. Results depend on it.
const MOST_SWEPT: usize = 64;

/// `A·V = U·diag(values)` with orthonormal columns in `U` and `V`, from [`ScsMatrix::svd`]. It is thin: there is a
/// value and a column of each for each of `A`'s rows or columns, whichever are fewer.
///
/// With `n` the longer side, the residual stays under `60·n·EPSILON` of `A`'s norm, and `UᵀU − I` and `VᵀV − I` under
/// `60·n·EPSILON`. The tests check that, and [`error_bound`](Self::error_bound) proves a bound for your matrix.
///
/// ```
/// let svd = "3 0 \n 4 5 \n 0 0".parse::<scs::ScsMatrix<5, 52>>()?.svd()?;
/// assert_eq!(svd.values().to_f64_vec(), [45f64.sqrt(), 5f64.sqrt()]);
/// assert!(svd.u().shape() == (3, 2) && svd.error_bound() < 1e-59);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Svd<const N: usize, const M: u32> {
    values: ScsVec<N, M>,
    /// The matrix or its transpose, whichever is tall, and that one's `U` and `V`.
    source: Normalised<N, M>,
    vectors: [ScsMatrix<N, M>; 2],
    is_transposed: bool,
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The singular values, from the greatest down. They are as accurate as those of [`svd`](Self::svd), but their last
    /// bits may differ.
    ///
    /// ```
    /// let a: scs::ScsMatrix<5, 52> = "0 2 0 \n -3 0 0".parse()?;
    /// assert_eq!(a.singular_values()?.to_f64_vec(), [3.0, 2.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `svd`.
    pub fn singular_values(&self) -> Result<ScsVec<N, M>, MatrixError> {
        if self.rows.is_empty() {
            return Ok(ScsVec::new());
        }
        let source = self.normalised_tall()?;
        let engine = source.engine();
        if let Some(graded) = engine.enter(|| source.matrix.graded_triplets(engine, Wanted::Values))
        {
            return source.restored(graded.values);
        }
        let (mut diagonals, _) = engine.enter(|| bidiagonalise(engine, &source.matrix));
        diagonals.diagonalise_bidiagonal(&mut Followers::default(), &mut Followers::default())?;
        let mut values = Vec::from_iter(diagonals.main.into_iter().map(Scs::abs));
        values.sort_by(|a, b| b.total_cmp(a));
        source.restored(values)
    }

    /// The singular values and vectors, of any shape and rank. With the feature `rayon` it uses all cores, and gives the
    /// same bits. [`Svd`] has an example.
    ///
    /// The small values of a graded matrix keep their digits, as those of [`symmetric_eigen`](Self::symmetric_eigen) do.
    ///
    /// # Errors
    /// If the matrix is not finite, or a value is too large for the format.
    pub fn svd(&self) -> Result<Svd<N, M>, MatrixError> {
        let source = self.normalised_tall()?;
        let engine = source.engine();
        let (height, width) = source.matrix.shape();
        let (values, vectors) = engine.enter(|| {
            if let Some(Triplets { values, vectors }) =
                source.matrix.graded_triplets(engine, Wanted::Vectors)
            {
                return Ok((values, vectors.map(|columns| Self::from_rows(columns).transpose())));
            }
            let (diagonals, [q, p]) = bidiagonalise(engine, &source.matrix);
            let Triplets { values, vectors: [left, right] } = if width <= MOST_SWEPT {
                diagonals.by_sweeps(engine)
            } else {
                diagonals.by_halves(engine)
            }?;
            let mut padded = engine.filled(Scs::ZERO, width, height).rows;
            padded
                .iter_mut()
                .zip(left)
                .for_each(|(whole, vector)| whole.overwrite(0, &trim(vector)));
            let right = right.into_iter().map(trim).collect();
            Ok((
                values,
                engine
                    .join(|| q.apply(engine, padded, height), || p.apply(engine, right, width))
                    .into(),
            ))
        })?;
        Ok(Svd {
            values: source.restored(values)?,
            source,
            vectors,
            is_transposed: height > self.rows.len(),
        })
    }

    /// The matrix or its transpose, whichever has no more columns than rows.
    fn normalised_tall(&self) -> Result<Normalised<N, M>, MatrixError> {
        self.check_finite()?;
        let (rows, columns) = self.shape();
        Ok(Normalised::new(if rows < columns { self.transpose() } else { self.clone() }))
    }
}

impl<const N: usize, const M: u32> Diagonals<N, M> {
    fn by_sweeps(mut self, engine: Engine) -> Result<Triplets<N, M>, MatrixError> {
        let [mut left, mut right] = [(); 2].map(|()| Followers::axes(engine, self.main.len()));
        self.diagonalise_bidiagonal(&mut left, &mut right)?;
        let (mut left, right) = (left.vectors, right.vectors);
        for (value, vector) in
            self.main.iter_mut().zip(&mut left).filter(|(value, _)| value.is_sign_negative())
        {
            (*value, *vector) = (-*value, -&*vector);
        }
        let mut order = ascending(&self.main);
        order.reverse();
        Ok(Triplets {
            values: arranged(self.main, &order),
            vectors: [arranged(left, &order), arranged(right, &order)],
        })
    }

    /// The two diagonals, in turn, lie beside the zero diagonal of a symmetric matrix whose eigenvalues are `±σ`. Each
    /// of its vectors has the entries of `v` and of `u` in turn.
    fn by_halves(self, engine: Engine) -> Result<Triplets<N, M>, MatrixError> {
        let (order, tolerance) = (self.main.len(), self.tolerance());
        let upper = (0..2 * order - 1).map(|k| [&self.main, &self.upper][k % 2][k / 2]).collect();
        let pairs =
            Self { main: vec![Scs::ZERO; 2 * order], upper }.eigenpairs(engine, tolerance)?;
        // The halves of two vectors are orthogonal only to within a rounding error over the sum of their values. Taking the
        // greater's part out of the lesser mends that, and moves a residual by only a rounding error.
        let halves = |first: usize| {
            let half = |vector: &ScsVec<N, M>| {
                trim(&ScsVec::from_fn(order, |k| vector.at(2 * k + first)) * Scs::SQRT_2)
            };
            orthonormal(engine, ScsMatrix::from_rows(pairs.vectors[order..].iter().rev().map(half)))
        };
        let values = pairs.values[order..].iter().rev().map(|value| value.max(Scs::ZERO)).collect();
        Ok(Triplets { values, vectors: engine.join(|| halves(1), || halves(0)).into() })
    }
}

/// A square matrix's rows, each without its parts along those before it, and of length 1.
fn orthonormal<const N: usize, const M: u32>(
    engine: Engine,
    vectors: ScsMatrix<N, M>,
) -> Vec<ScsVec<N, M>> {
    let (order, overlaps) = (vectors.column_count, engine.upper_gram(vectors.view()));
    let excess = |i: usize, j: usize| match j.cmp(&i) {
        Ordering::Less => overlaps.rows[j].at(i),
        Ordering::Equal => (overlaps.rows[i].at(i) - 1.0) * 0.5,
        Ordering::Greater => Scs::ZERO,
    };
    let excess =
        ScsMatrix::from_rows((0..order).map(|i| trim(ScsVec::from_fn(order, |j| excess(i, j)))));
    // Unless some values are tiny, the squares of the overlaps are negligible, and one product does it.
    if (largest(excess.rows.iter().flatten()) * order as f64).square() < Scs::<N, M>::EPSILON {
        return engine.product(excess.view().negated(), vectors.view(), Some(vectors.view())).rows;
    }
    let qr = Qr::unchecked(engine, vectors.view());
    qr.q()
        .columns()
        .zip(qr.r.diagonal())
        .map(|(vector, sign)| if sign.is_sign_negative() { -&vector } else { vector })
        .collect()
}

impl<const N: usize, const M: u32> Svd<N, M> {
    /// From the greatest down.
    pub fn values(&self) -> &ScsVec<N, M> {
        &self.values
    }

    /// The left vectors, as columns.
    pub fn u(&self) -> &ScsMatrix<N, M> {
        &self.vectors[usize::from(self.is_transposed)]
    }

    /// The right vectors, as columns.
    pub fn v(&self) -> &ScsMatrix<N, M> {
        &self.vectors[usize::from(!self.is_transposed)]
    }

    /// A proved bound on the distance of every value from the true one with its number. Each call takes three matrix products.
    pub fn error_bound(&self) -> Scs<N, M> {
        // `V` is square, so it changes `A`'s singular values by factors within its skew of 1, as `U` does to ours. The
        // two products differ by the residual. A factor 1.25 would do, and the rest covers whatever has underflowed.
        let ([u, v], values) = (&self.vectors, self.source.lowered(&self.values));
        let stretch = Bound(largest(values.iter())) * (skew(u) + skew(v));
        let bound = (residual(&self.source.matrix, [u, v], &values) + stretch).times_pow2(1);
        self.source.restored_bound(bound.0.min(Scs::INFINITY))
    }
}
