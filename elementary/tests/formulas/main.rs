//! Correctly rounded formulas: the language and the hard cases.

macro_rules! formulas {
    ($($name:ident($($x:ident),*) $body:block)*) => {$(
        #[correctly_rounded]
        fn $name($($x: f64),*) -> f64 $body
    )*};
}

mod angles;
mod collections;
mod control;
mod infinities;
mod language;
mod last_rung;
mod predicates;
mod saturation;
mod ties;
mod verdicts;

use rug::{Float, Rational};
use scs_elementary::Round;
use scs_testing::oracle::Real;

fn wide(x: f64) -> Float {
    Float::with_val(5000, x)
}

fn rounded(value: Float, mode: Round) -> f64 {
    Real::new(value.prec(), &value).rounded_in(scs::BinaryFormat::F64, mode).to_f64()
}

fn fraction(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

fn rounded_fraction(value: &Rational, mode: Round) -> f64 {
    Real::new(53, value).rounded_in(scs::BinaryFormat::F64, mode).to_f64()
}
