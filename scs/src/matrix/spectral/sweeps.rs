//! The implicit QR iteration with Wilkinson's shift. Each sweep chases a bulge down the diagonals by rotations.

use super::{Diagonals, is_vanishing};
use crate::matrix::engine::Engine;
use crate::matrix::view::pair;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Scs, ScsVec};
use alloc::vec::Vec;
use core::ops::Range;

/// A sweep triples the bits of a value, so even the longest format needs about ten for each.
const MOST_SWEEPS_A_VALUE: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Rotation<const N: usize, const M: u32> {
    pub(super) cos: Scs<N, M>,
    pub(super) sin: Scs<N, M>,
}

impl<const N: usize, const M: u32> Rotation<N, M> {
    /// The one that turns `(x, y)` onto the first axis, and the length that it has there.
    #[inline(never)]
    pub(super) fn onto_axis(x: Scs<N, M>, y: Scs<N, M>) -> (Self, Scs<N, M>) {
        let square = x.square() + y.square();
        if is_vanishing(square) {
            return (Self { cos: Scs::ONE, sin: Scs::ZERO }, x);
        }
        let length = square.sqrt();
        let inverse = length.inv();
        (Self { cos: x * inverse, sin: y * inverse }, length)
    }

    #[inline(never)]
    fn turn(self, x: Scs<N, M>, y: Scs<N, M>) -> [Scs<N, M>; 2] {
        [self.cos * x + self.sin * y, self.cos * y - self.sin * x]
    }
}

/// Vectors that follow a matrix's rotations. There may be none.
#[derive(Default)]
pub(super) struct Followers<const N: usize, const M: u32> {
    pub(super) vectors: Vec<ScsVec<N, M>>,
    scratch: ScsVec<N, M>,
}

impl<const N: usize, const M: u32> Followers<N, M> {
    pub(super) fn new(vectors: Vec<ScsVec<N, M>>) -> Self {
        Self { scratch: vectors.first().cloned().unwrap_or_default(), vectors }
    }

    pub(super) fn axes(engine: Engine, order: usize) -> Self {
        Self::new(ScsMatrix::new(ScsMatrix::identity(order).rows, order, engine.choice).rows)
    }

    pub(super) fn turn(&mut self, Rotation { cos, sin }: Rotation<N, M>, i: usize, j: usize) {
        if self.vectors.is_empty() {
            return;
        }
        let [x, y] = pair(&mut self.vectors, i, j);
        if cos == Scs::<N, M>::ONE {
            // The sine's square is a rounding error, so two shears do it in half the products.
            x.axpy(sin, y);
            y.axpy(-sin, x);
        } else {
            x.rotate_with(y, [cos, sin], &mut self.scratch);
        }
    }
}

/// The eigenvalue of `[a b; b c]` that is nearer to `c`, given the square of a `b` that is not zero.
fn shift<const N: usize, const M: u32>(a: Scs<N, M>, square: Scs<N, M>, c: Scs<N, M>) -> Scs<N, M> {
    let half_gap = (a - c) * 0.5;
    c - square / (half_gap + (half_gap.square() + square).sqrt().copysign(half_gap))
}

impl<const N: usize, const M: u32> Diagonals<N, M> {
    /// Hands `sweep` the last block that has no negligible link, until there is none.
    fn iterate(
        &mut self,
        tolerance: Scs<N, M>,
        mut sweep: impl FnMut(&mut Self, Range<usize>),
    ) -> Result<(), MatrixError> {
        let mut links = self.upper.len();
        for _ in 0..=MOST_SWEEPS_A_VALUE * self.main.len() {
            let is_linked = |link: &Scs<N, M>| link.cmp_magnitude(&tolerance).is_gt();
            let Some(last) = self.upper[..links].iter().rposition(is_linked) else { return Ok(()) };
            let first = self.upper[..last]
                .iter()
                .rposition(|link| !is_linked(link))
                .map_or(0, |before| before + 1);
            if first > 0 {
                self.upper[first - 1] = Scs::ZERO;
            }
            links = last + 1;
            sweep(self, first..links);
        }
        Err(MatrixError::NoConvergence)
    }

    /// A tridiagonal matrix's eigenvalues, in no order. These sweeps, by Pal, Walker and Kahan, keep the squares of the
    /// links, sines and cosines, so they take no roots.
    pub(super) fn eigenvalues(mut self) -> Result<Vec<Scs<N, M>>, MatrixError> {
        let tolerance = self.tolerance().square();
        self.upper.iter_mut().for_each(|link| *link = link.square());
        self.iterate(tolerance, |Self { main, upper }, links| {
            let (first, end) = (links.start, links.end);
            let shift = shift(main[end - 1], upper[end - 1], main[end]);
            let (mut shifted, mut cos, mut sin) = (main[first] - shift, Scs::ONE, Scs::ZERO);
            let mut pivot = shifted.square();
            for k in links {
                let length = pivot + upper[k];
                if k > first {
                    upper[k - 1] = sin * length;
                }
                let (inverse, last_shifted, last_cos) = (length.inv(), shifted, cos);
                (cos, sin) = (pivot * inverse, upper[k] * inverse);
                shifted = cos * (main[k + 1] - shift) - sin * last_shifted;
                main[k] = last_shifted + (main[k + 1] - shifted);
                // The limit for a cosine of zero also serves where the square could underflow.
                pivot =
                    if is_vanishing(cos) { last_cos * upper[k] } else { shifted.square() / cos };
            }
            (main[end], upper[end - 1]) = (shifted + shift, sin * pivot);
        })?;
        Ok(self.main)
    }

    /// Leaves a tridiagonal matrix's eigenvalues on its diagonal. The rotations also turn `vectors`.
    pub(super) fn diagonalise(
        &mut self,
        tolerance: Scs<N, M>,
        vectors: &mut Followers<N, M>,
    ) -> Result<(), MatrixError> {
        self.iterate(tolerance, |Self { main, upper }, links| {
            let (first, end) = (links.start, links.end);
            let mut x = main[first] - shift(main[end - 1], upper[end - 1].square(), main[end]);
            let mut bulge = upper[first];
            for k in links {
                let (rotation @ Rotation { cos, sin }, length) = Rotation::onto_axis(x, bulge);
                if k > first {
                    upper[k - 1] = length;
                }
                let mixed = sin * (main[k + 1] - main[k]) + (cos + cos) * upper[k];
                let moved = sin * mixed;
                (main[k], main[k + 1], upper[k]) =
                    (main[k] + moved, main[k + 1] - moved, cos * mixed - upper[k]);
                if k + 1 < end {
                    (x, bulge, upper[k + 1]) = (upper[k], sin * upper[k + 1], cos * upper[k + 1]);
                }
                vectors.turn(rotation, k, k + 1);
            }
        })
    }

    /// Leaves a bidiagonal matrix's singular values on its diagonal, with either sign. Likewise for its two sets of vectors.
    pub(super) fn diagonalise_bidiagonal(
        &mut self,
        left: &mut Followers<N, M>,
        right: &mut Followers<N, M>,
    ) -> Result<(), MatrixError> {
        let tolerance = self.tolerance();
        self.iterate(tolerance, |this, links| {
            match links.clone().rfind(|&k| this.main[k].abs() <= tolerance) {
                Some(row) => this.clear_row(row, links.end, left),
                None => this.sweep_bidiagonal(links, left, right),
            }
        })
    }

    /// A sweep would stop at a zero on the diagonal. The rows below clear the rest of its row instead.
    fn clear_row(&mut self, row: usize, last: usize, left: &mut Followers<N, M>) {
        let Self { main, upper } = self;
        let mut bulge = upper[row];
        (main[row], upper[row]) = (Scs::ZERO, Scs::ZERO);
        for k in row + 1..=last {
            let rotation;
            (rotation, main[k]) = Rotation::onto_axis(main[k], bulge);
            if k < last {
                (upper[k], bulge) = (rotation.cos * upper[k], -rotation.sin * upper[k]);
            }
            left.turn(rotation, k, row);
        }
    }

    /// Golub and Kahan's step, which is a sweep on `BᵀB` without forming it.
    fn sweep_bidiagonal(
        &mut self,
        links: Range<usize>,
        left: &mut Followers<N, M>,
        right: &mut Followers<N, M>,
    ) {
        let (Self { main, upper }, first, end) = (self, links.start, links.end);
        let column_square =
            |k: usize| main[k].square() + if k > first { upper[k - 1].square() } else { Scs::ZERO };
        let shift = shift(
            column_square(end - 1),
            (main[end - 1] * upper[end - 1]).square(),
            column_square(end),
        );
        let (mut x, mut bulge) = (main[first].square() - shift, main[first] * upper[first]);
        for k in links {
            let (of_columns, length) = Rotation::onto_axis(x, bulge);
            if k > first {
                upper[k - 1] = length;
            }
            let [diagonal, link] = of_columns.turn(main[k], upper[k]);
            let (of_rows, length) = Rotation::onto_axis(diagonal, of_columns.sin * main[k + 1]);
            [upper[k], main[k + 1]] = of_rows.turn(link, of_columns.cos * main[k + 1]);
            main[k] = length;
            if k + 1 < end {
                (x, bulge, upper[k + 1]) =
                    (upper[k], of_rows.sin * upper[k + 1], of_rows.cos * upper[k + 1]);
            }
            right.turn(of_columns, k, k + 1);
            left.turn(of_rows, k, k + 1);
        }
    }
}
