//! Correctly rounded formulas: the language, the hard cases, and random formulas against MPFR.

macro_rules! formulas {
    ($($name:ident($($x:ident),*) $body:block)*) => {$(
        #[correctly_rounded]
        fn $name($($x: f64),*) -> f64 $body
    )*};
}

mod language;
mod random;
mod saturation;
mod ties;
mod verdicts;

use rug::Float;
use scs_elementary::Round;
use scs_testing::oracle::Real;

fn wide(x: f64) -> Float {
    Float::with_val(5000, x)
}

fn rounded(value: Float, mode: Round) -> f64 {
    Real::new(5000, &value).rounded_in(scs::BinaryFormat::F64, mode).to_f64()
}
