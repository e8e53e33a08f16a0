//! Matrix products whose every entry is the exact sum, rounded once.
//!
//! Large ones go through residues. Each row of the left factor and each column of the right is scaled
//! to integers ([`lines`]), and those are taken modulo primes of 12 to 14 bits ([`moduli`], [`reduction`]). That
//! leaves products of 16-bit matrices ([`tiles`], [`panels`]). The Chinese remainder theorem gives each sum back
//! ([`rebuilding`]), which is then rounded ([`entries`]).
//!
//! Here a *line* is such a row or column, a *place* is an index along the inner dimension, and a *strip* holds one word
//! for each of 16 lines. An entry is *in doubt* if its error bound does not decide its rounding.
//!
//! Where the inner dimension is short, [`rows`] is quicker. The result starts as NaN. Whatever is still
//! NaN after either method, or all of it if neither pays, is computed by [`dots`].

mod cost;
mod dots;
mod entries;
mod group;
mod lines;
mod moduli;
mod panels;
mod problem;
mod rebuilding;
mod reduction;
mod rows;
#[cfg(test)]
mod tests;
mod tiles;
mod workspace;

use super::ScsMatrix;
use super::engine::Engine;
use super::view::View;
use crate::arith::operator;
use crate::round::guard::Goal;
use crate::vector::reductions::StreamedRow;
use crate::{Round, Scs, ScsVec};
use cost::Method;
use problem::{Form, Problem};

#[allow(clippy::should_implement_trait, reason = "this takes references, and may panic")]
impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The product. Each entry is the exact sum, rounded once to nearest, as [`dot`](crate::dot) gives it. If one factor
    /// is the other's transpose, it does half the work.
    ///
    /// # Panics
    /// Unless `other` has as many rows as this has columns.
    #[track_caller]
    pub fn mul(&self, other: &Self) -> Self {
        self.checked_product(other, None, Round::NearestEven, Engine::alone(self.choice))
    }

    /// [`mul`](Self::mul) in the given mode.
    ///
    /// ```
    /// use scs::{Round, Scs209, ScsMatrix};
    ///
    /// let a = ScsMatrix::from_fn(3, 3, |i, j| Scs209::from(i + j + 2).sqrt());
    /// let (lower, upper) = (a.mul_round(&a, Round::Down), a.mul_round(&a, Round::Up));
    /// assert_eq!(lower.map(Scs209::next_up), upper);
    /// ```
    ///
    /// # Panics
    /// As `mul` does.
    #[track_caller]
    pub fn mul_round(&self, other: &Self, mode: Round) -> Self {
        self.checked_product(other, None, mode, Engine::alone(self.choice))
    }

    /// `self·factor + addend`, with each entry rounded once to nearest. That makes residuals exact.
    ///
    /// # Panics
    /// As [`mul`](Self::mul) does, or unless `addend` has the product's shape.
    #[track_caller]
    pub fn mul_add(&self, factor: &Self, addend: &Self) -> Self {
        self.mul_add_round(factor, addend, Round::NearestEven)
    }

    /// [`mul_add`](Self::mul_add) in the given mode.
    ///
    /// # Panics
    /// As `mul_add` does.
    #[track_caller]
    pub fn mul_add_round(&self, factor: &Self, addend: &Self, mode: Round) -> Self {
        self.checked_product(factor, Some(addend), mode, Engine::alone(self.choice))
    }

    /// [`mul`](Self::mul) on rayon's threads, with the same bits. Needs the feature `rayon`.
    ///
    /// # Panics
    /// As `mul` does.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_mul(&self, other: &Self) -> Self {
        self.par_mul_round(other, Round::NearestEven)
    }

    /// [`mul_round`](Self::mul_round) on rayon's threads, with the same bits. Needs the feature `rayon`.
    ///
    /// # Panics
    /// As `mul` does.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_mul_round(&self, other: &Self, mode: Round) -> Self {
        self.checked_product(other, None, mode, Engine::shared(self.choice))
    }

    /// [`mul_add`](Self::mul_add) on rayon's threads, with the same bits. Needs the feature `rayon`.
    ///
    /// # Panics
    /// As `mul_add` does.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_mul_add(&self, factor: &Self, addend: &Self) -> Self {
        self.checked_product(factor, Some(addend), Round::NearestEven, Engine::shared(self.choice))
    }

    /// The product with a column vector.
    ///
    /// # Panics
    /// Unless the vector is as long as a row.
    #[track_caller]
    pub fn mul_vec(&self, vector: &ScsVec<N, M>) -> ScsVec<N, M> {
        self.assert_multiplies((vector.len(), 1));
        (0..self.rows.len()).map(|i| StreamedRow::new(&self.rows, i).dot(vector)).collect()
    }

    #[track_caller]
    fn assert_multiplies(&self, (inner, columns): (usize, usize)) {
        let (rows, own) = self.shape();
        assert!(
            own == inner,
            "cannot multiply a {rows} × {own} matrix by a {inner} × {columns} one"
        );
    }

    #[track_caller]
    fn checked_product(
        &self,
        factor: &Self,
        addend: Option<&Self>,
        mode: Round,
        engine: Engine,
    ) -> Self {
        self.assert_multiplies(factor.shape());
        let (rows, columns) = (self.rows.len(), factor.column_count);
        if let Some((height, width)) = addend.map(Self::shape) {
            assert!(
                (height, width) == (rows, columns),
                "cannot add a {height} × {width} matrix to a {rows} × {columns} product"
            );
        }
        let goal =
            if mode == Round::NearestEven { Goal::NearestValue } else { Goal::Ordered(mode) };
        let (left, right) = (self.view(), factor.view().transposed());
        if addend.is_none() && left.has_the_bits_of(right) {
            let problem = Problem { goal, form: Form::Symmetric, ..Problem::new(right, right) };
            return engine.mirrored(engine.compute(&problem));
        }
        engine.compute(&Problem {
            addend: addend.map(Self::view),
            goal,
            ..Problem::new(left, right)
        })
    }
}

macro_rules! products {
    ($($Right:ident by $method:ident),*) => {$(
        operator! {
            #[track_caller] Mul::mul(|a, b| -> $Right<N, M> { ScsMatrix::$method(a, b) })
            for (&ScsMatrix<N, M>, &$Right<N, M>), (ScsMatrix<N, M>, &$Right<N, M>)
        }
        operator! {
            #[track_caller] Mul::mul(|a, b| -> $Right<N, M> { ScsMatrix::$method(a, &b) })
            for (&ScsMatrix<N, M>, $Right<N, M>), (ScsMatrix<N, M>, $Right<N, M>)
        }
    )*};
}

products!(ScsMatrix by mul, ScsVec by mul_vec);

impl Engine {
    /// `a·b + addend`, to nearest.
    pub(super) fn product<const N: usize, const M: u32>(
        self,
        a: View<'_, N, M>,
        b: View<'_, N, M>,
        addend: Option<View<'_, N, M>>,
    ) -> ScsMatrix<N, M> {
        self.compute(&Problem { addend, ..Problem::new(a, b.transposed()) })
    }

    /// [`product`](Self::product) in half the time, where the caller knows that the result is symmetric.
    pub(super) fn mirrored_product<const N: usize, const M: u32>(
        self,
        a: View<'_, N, M>,
        b: View<'_, N, M>,
        addend: Option<View<'_, N, M>>,
    ) -> ScsMatrix<N, M> {
        let problem = Problem { addend, form: Form::Upper, ..Problem::new(a, b.transposed()) };
        self.mirrored(self.compute(&problem))
    }

    /// `rows·rowsᵀ`. Entries below the diagonal are unspecified.
    pub(super) fn upper_gram<const N: usize, const M: u32>(
        self,
        rows: View<'_, N, M>,
    ) -> ScsMatrix<N, M> {
        self.compute(&Problem { form: Form::Symmetric, ..Problem::new(rows, rows) })
    }

    /// `addend − aᵀ·b`, where `a` is the first columns of `b`. Entries below the diagonal are unspecified.
    pub(super) fn symmetric_update<const N: usize, const M: u32>(
        self,
        b: View<'_, N, M>,
        addend: View<'_, N, M>,
    ) -> ScsMatrix<N, M> {
        let right = b.transposed();
        let left = right.block(0..addend.shape().0, 0..b.shape().0).negated();
        let problem = Problem { addend: Some(addend), ..Problem::new(left, right) };
        self.compute(&Problem { form: Form::Symmetric, ..problem })
    }

    fn compute<const N: usize, const M: u32>(self, problem: &Problem<'_, N, M>) -> ScsMatrix<N, M> {
        let shape = problem.shape();
        let mut result = self.filled(Scs::NAN, shape.rows, shape.columns);
        if shape.rows == 0 || shape.columns == 0 {
            return result;
        }
        let plan = cost::plan(problem, self);
        let engine = self.for_work(plan.nanoseconds);
        engine.enter(|| {
            let is_done = match &plan.method {
                Method::Residues(scales) => {
                    let mut multiply =
                        |scales| tiles::multiply(problem, scales, engine, &mut result.rows);
                    let undecided = multiply(scales);
                    cost::second_try(problem, scales, undecided, engine)
                        .as_ref()
                        .map_or(undecided, multiply)
                        == 0
                }
                Method::Rows => rows::multiply(problem, engine, &mut result.rows) == 0,
                Method::Dots => false,
            };
            if !is_done {
                dots::fill_nans(problem, self, &mut result.rows);
            }
        });
        result
    }
}
