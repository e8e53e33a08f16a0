//! The four kernels. Each has a reduction, a table of at most 4 KiB, and a `core`.
//!
//! A core is generic over the arithmetic, so `scs-workbench prove` runs this very code to write its
//! Gappa proof. That checks each bound against the rounding errors, the polynomial's error and the
//! table's, with and without FMA, and with 1/16 left as a margin. Reductions are argued by hand.

pub mod angle;
pub mod atan;
pub mod exp;
pub mod log;
#[rustfmt::skip]
#[allow(missing_docs)]
pub mod polynomials;
#[rustfmt::skip]
#[allow(missing_docs, clippy::approx_constant)]
pub mod tables;

use super::arithmetic::Arithmetic;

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
    fn at<A: Arithmetic>(&self, x: A::Number, square: A::Number) -> A::Number {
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

/// Adding this leaves the nearest integer in the low bits.
const SHIFTER: f64 = (3u64 << 51) as f64;
