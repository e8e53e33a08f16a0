//! Correctly rounded formulas: the language, the hard cases, and random formulas against MPFR.

mod language;
mod random;
mod verdicts;

use rug::Float;
use scs_elementary::Round;
use scs_testing::oracle::Real;

fn wide(x: f64) -> Float {
    Float::with_val(5000, x)
}

fn rounded(value: Float, mode: Round) -> f64 {
    Real::new(5000, &value).rounded_to_binary(53, 1024, mode)
}
