//! The C libraries, called directly, with destinations allocated beforehand.
#![allow(unsafe_code, reason = "calls into C")]

#[cfg(has_flint)]
pub mod flint;
pub mod inari;
pub mod mpf;
pub mod mpfr;
#[cfg(target_arch = "x86_64")]
pub mod mvec;
pub mod rival;
pub mod scslib;

use crate::operands::{each, pairwise};
use crate::race::Contender;
use scs::Scs;

/// A peer's number type. Each method is one call into its library.
pub trait Peer: Sized + 'static {
    const NAME: &'static str;

    /// The value at the format's guaranteed precision.
    fn from_scs<const N: usize, const M: u32>(value: Scs<N, M>) -> Self;
    fn add(&mut self, a: &Self, b: &Self);
    fn mul(&mut self, a: &Self, b: &Self);
    fn square(&mut self, a: &Self);
    fn div(&mut self, a: &Self, b: &Self);
    fn set_f64(&mut self, value: f64);
    fn get_f64(&self) -> f64;

    fn convert<const N: usize, const M: u32>(values: &[Scs<N, M>]) -> Vec<Self> {
        values.iter().map(|&value| Self::from_scs(value)).collect()
    }

    fn unary<const N: usize, const M: u32>(
        a: &[Scs<N, M>],
        operation: impl Fn(&mut Self, &Self) + 'static,
    ) -> Contender {
        Contender::new(Self::NAME, each(Self::convert(a), Self::convert(a), operation))
    }

    fn binary<const N: usize, const M: u32>(
        a: &[Scs<N, M>],
        b: &[Scs<N, M>],
        operation: impl Fn(&mut Self, &Self, &Self) + 'static,
    ) -> Contender {
        Contender::new(
            Self::NAME,
            pairwise(Self::convert(a), Self::convert(b), Self::convert(a), operation),
        )
    }
}

macro_rules! call {
    ($call:expr) => {
        // SAFETY: every pointer comes from a reference to an initialised value of the C type.
        unsafe { $call }
    };
}
pub(crate) use call;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::operands::usual;

    /// A wrong layout, conversion or precision would time other work than ours.
    fn computes_what_we_do<P: Peer>() {
        for (a, b) in usual::<8, 30>(1).into_iter().zip(usual(2)) {
            let x = P::from_scs(a);
            let y = P::from_scs(b);
            let mut result = P::from_scs(a);
            let mut error = P::from_scs(a);
            let square: fn(&mut P, &P, &P) = |result, x, _| result.square(x);
            for (operation, ours) in
                [(square, a * a), (P::add, a + b), (P::mul, a * b), (P::div, a / b)]
            {
                operation(&mut result, &x, &y);
                error.add(&result, &P::from_scs(-ours));
                // A sum may cancel, so the operands' own roundings count too.
                let limit = (ours.abs() + a.abs()).mul_pow2(-200);
                assert!(error.get_f64().abs() < limit, "{} on {a:?} and {b:?}", P::NAME);
                assert!((result.get_f64() / ours - 1.0).abs() < f64::EPSILON);
            }
            result.set_f64(b.to_f64());
            assert_eq!(result.get_f64(), b.to_f64());
        }
    }

    #[test]
    fn peers_compute_what_we_do() {
        computes_what_we_do::<mpfr::Mpfr>();
        computes_what_we_do::<mpf::Mpf>();
        computes_what_we_do::<scslib::Scslib>();
    }
}
