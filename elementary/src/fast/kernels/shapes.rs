//! The shapes of the generated tables.

use crate::fast::arithmetic::Number;
use crate::fast::pair::Pair;

/// A logarithm cell's `c` and `−ln c`. The high part is a multiple of `2^-42`, as that of ln 2 is, so that
/// their sum is exact. It is zero, or larger than `r`.
#[derive(Clone, Copy)]
#[repr(C)]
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
    /// Pairs of terms in parallel, then Horner's rule in `square = x²`. Rough arithmetic takes only the first `rough_terms`.
    #[inline(always)]
    pub(crate) fn at<T: Number>(&self, x: T, square: T, rough_terms: usize) -> T {
        let terms = &self.coefficients[..if T::IS_ROUGH { rough_terms } else { TERMS }];
        let last = (terms.len() - 1) / 2;
        let mut sum = pair(&terms[2 * last..], x);
        for k in (0..last).rev() {
            sum = sum.mul_add(square, pair(&terms[2 * k..], x));
        }
        sum
    }

    /// What the terms after the first few can add to a kernel's result, over `r²` or `r³`. The variable is `r^power`.
    pub(crate) const fn tail(&self, terms: usize, power: usize) -> f64 {
        let (mut sum, mut k) = (0.0, TERMS * power);
        while k > 0 {
            k -= 1;
            let is_left_out = k.is_multiple_of(power) && k / power >= terms;
            sum = sum * self.radius
                + if is_left_out { self.coefficients[k / power].abs() } else { 0.0 };
        }
        sum
    }

    /// That times the largest `r²`, with a tenth to spare.
    pub(crate) const fn largest_tail(&self, terms: usize, power: usize) -> f64 {
        1.1 * self.tail(terms, power) * self.radius * self.radius
    }
}

#[inline(always)]
fn pair<T: Number>(terms: &[f64], x: T) -> T {
    match *terms {
        [constant, slope, ..] => T::from(slope).mul_add(x, constant),
        _ => terms[0].into(),
    }
}
