//! The shapes of the generated tables.

use crate::fast::arithmetic::Number;
use crate::fast::pair::Pair;

/// A logarithm cell's `c` and `−ln c`. The high part is a multiple of `2^-42`, as that of ln 2 is, so that
/// their sum is exact. It is zero, or larger than `r`.
#[derive(Clone, Copy)]
pub struct Cell {
    /// `c`.
    pub inverse: f64,
    /// `−ln c`.
    pub logarithm: Pair,
}

/// A point of the unit circle whose sine is short.
#[derive(Clone, Copy)]
pub struct Arc {
    /// Its cosine.
    pub cos: Pair,
    /// Its angle, whose high part is a multiple of `2^-51`.
    pub angle: Pair,
}

/// A minimax polynomial from Sollya.
pub struct Polynomial<const TERMS: usize> {
    /// From degree 0 up.
    pub coefficients: [f64; TERMS],
    /// It holds for reduced arguments up to this magnitude.
    pub radius: f64,
    /// Sollya's bound on its absolute error.
    pub error: f64,
}

impl<const TERMS: usize> Polynomial<TERMS> {
    /// Pairs of terms in parallel, then Horner's rule in `square = x²`.
    #[inline(always)]
    pub(crate) fn at<T: Number>(&self, x: T, square: T) -> T {
        let mut sum = self.pair((TERMS - 1) / 2, x);
        for k in (0..(TERMS - 1) / 2).rev() {
            sum = sum.mul_add(square, self.pair(k, x));
        }
        sum
    }

    #[inline(always)]
    fn pair<T: Number>(&self, k: usize, x: T) -> T {
        match self.coefficients[2 * k..] {
            [constant, slope, ..] => T::from(slope).mul_add(x, constant),
            _ => self.coefficients[2 * k].into(),
        }
    }
}
