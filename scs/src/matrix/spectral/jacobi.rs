//! One-sided Jacobi: rotations of pairs of rows, until all are orthogonal.
//!
//! A rotation errs by little beside each row that it makes, so every length keeps the relative accuracy that the rows
//! have once scaled to length 1 (Demmel and Veselić, 1992).

use super::eigen::ordinary_eigenpairs;
use super::sweeps::{Followers, Rotation};
use super::{Normalised, is_vanishing};
use crate::Scs;
use crate::matrix::ScsMatrix;
use crate::matrix::engine::Engine;
use crate::matrix::view::View;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// Near the end each sweep doubles the bits, so even the longest format needs under half of these.
const MOST_SWEEPS: usize = 50;
/// Fewer rows than this are quicker by rotations alone. Results depend on it.
const LEAST_GROUP: usize = 6;

pub(super) struct Jacobi<const N: usize, const M: u32> {
    pub(super) rows: Followers<N, M>,
    /// The squares of their lengths.
    pub(super) squares: Vec<Scs<N, M>>,
    pub(super) followers: Followers<N, M>,
}

impl<const N: usize, const M: u32> Jacobi<N, M> {
    /// For the rows of a square matrix, roughly from the longest down. `None` if one is so short that its products could underflow.
    pub(super) fn new(
        engine: Engine,
        matrix: ScsMatrix<N, M>,
        followers: Followers<N, M>,
    ) -> Option<Self> {
        let mut this = Self { rows: Followers::new(matrix.rows), squares: Vec::new(), followers };
        this.measure()?;
        let mut first = 0;
        while let Some(&top) = this.squares.get(first) {
            let floor = top.mul_pow2(-(Scs::<N, M>::PRECISION as i32) / 2);
            let count = this.squares[first..].iter().take_while(|&&square| square >= floor).count();
            if count >= LEAST_GROUP {
                this.turn_together(engine, first..first + count)?;
            }
            first += count;
        }
        let order = this.squares.len();
        let mut last_turned = vec![0; order];
        for sweep in 1..=MOST_SWEEPS {
            this.measure()?;
            for (i, j) in (0..order).flat_map(|i| (i + 1..order).map(move |j| (i, j))) {
                if last_turned[i].max(last_turned[j]) + 1 >= sweep && this.turn_apart(i, j) {
                    (last_turned[i], last_turned[j]) = (sweep, sweep);
                }
            }
            if !last_turned.contains(&sweep) {
                return Some(this);
            }
        }
        None
    }

    fn measure(&mut self) -> Option<()> {
        self.squares = self.rows.vectors.iter().map(|row| row.dot(row)).collect();
        self.squares.iter().all(|&square| square.is_finite() && !is_vanishing(square)).then_some(())
    }

    /// Rotations are slow among rows of like length. There the ordinary eigenvectors of their dot products do most of the
    /// work at once. They are orthogonal and each product is rounded once, so no accuracy is lost.
    fn turn_together(&mut self, engine: Engine, group: Range<usize>) -> Option<()> {
        let order = self.squares.len();
        let rows = View::new(&self.rows.vectors[group.clone()], order);
        let gram = Normalised::new(engine.product(rows, rows.transposed(), None));
        let mut turn = ordinary_eigenpairs(engine, &gram.matrix).ok()?.1.transpose();
        turn.rows.reverse();
        for vectors in [&mut self.rows.vectors, &mut self.followers.vectors] {
            if let Some(part) = vectors.get_mut(group.clone()) {
                let mut turned = engine.product(turn.view(), View::new(part, order), None);
                part.swap_with_slice(&mut turned.rows);
            }
        }
        Some(())
    }

    /// Returns whether it turned them. If not, their cosine is under `32·EPSILON`.
    fn turn_apart(&mut self, i: usize, j: usize) -> bool {
        let (a, b) = (self.squares[i], self.squares[j]);
        let overlap = self.rows.vectors[i].dot(&self.rows.vectors[j]);
        let [Some(own), Some(first), Some(second)] = [overlap, a, b].map(Scs::exponent) else {
            return false;
        };
        if 2 * (own + Scs::<N, M>::PRECISION as i32 - 5) <= first + second {
            return false;
        }
        let tangent = tangent((a - b) * 0.5, overlap);
        let secant_square = tangent.square() + 1.0;
        let cos = if secant_square == 1.0 { Scs::ONE } else { secant_square.sqrt().inv() };
        for vectors in [&mut self.rows, &mut self.followers] {
            vectors.turn(Rotation { cos, sin: cos * tangent }, i, j);
        }
        let moved = tangent * overlap;
        for (k, change) in [(i, moved), (j, -moved)] {
            let (square, row) = (self.squares[k] + change, &self.rows.vectors[k]);
            self.squares[k] = if square > -change { square } else { row.dot(row) };
        }
        true
    }
}

/// The lesser root of `overlap·t² + 2·half_gap·t = overlap`, with no square that could overflow.
fn tangent<const N: usize, const M: u32>(half_gap: Scs<N, M>, overlap: Scs<N, M>) -> Scs<N, M> {
    let root = |ratio: Scs<N, M>| (ratio.square() + 1.0).sqrt();
    if overlap.cmp_magnitude(&half_gap).is_lt() {
        let ratio = overlap / half_gap;
        ratio / (root(ratio) + 1.0)
    } else {
        let ratio = half_gap / overlap;
        (ratio + root(ratio).copysign(ratio)).inv()
    }
}
