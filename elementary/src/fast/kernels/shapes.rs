//! The shapes of the generated tables.

use crate::fast::arithmetic::Arithmetic;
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
    pub(super) fn at<A: Arithmetic>(&self, x: A::Number, square: A::Number) -> A::Number {
        let pair = |terms: &[f64]| match *terms {
            [constant, slope] => A::mul_add(slope.into(), x, constant.into()),
            _ => terms[0].into(),
        };
        let mut pairs = self.coefficients.chunks(2).rev();
        let mut sum = pair(pairs.next().expect("there are terms"));
        for terms in pairs {
            sum = A::mul_add(sum, square, pair(terms));
        }
        sum
    }
}
