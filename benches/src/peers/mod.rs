//! The C libraries, called directly, with destinations allocated beforehand.
#![allow(unsafe_code, reason = "calls into C")]
#![cfg_attr(not(feature = "all-suites"), allow(dead_code, reason = "other suites use the rest"))]

#[cfg(has_flint)]
pub mod flint;
#[cfg(feature = "scalar-suites")]
pub mod heap;
#[cfg(feature = "all-suites")]
pub mod inari;
pub mod mpf;
pub mod mpfr;
#[cfg(feature = "all-suites")]
pub mod mpfr_matrices;
#[cfg(all(feature = "all-suites", target_arch = "x86_64"))]
pub mod mvec;
#[cfg(feature = "all-suites")]
pub mod rival;
#[cfg(feature = "scalar-suites")]
pub mod scslib;

use crate::operands::{each, pairwise};
use crate::race::Contender;
use crate::results::Results;
use scs::Scs;

/// A peer's number type. Each method is one call into its library.
pub trait Peer: Results + Sized + 'static {
    const NAME: &'static str;

    fn with_bits<const N: usize, const M: u32>(bits: u32, value: Scs<N, M>) -> Self;
    fn add(&mut self, a: &Self, b: &Self);
    fn mul(&mut self, a: &Self, b: &Self);
    fn square(&mut self, a: &Self);
    fn div(&mut self, a: &Self, b: &Self);
    fn set_f64(&mut self, value: f64);
    fn get_f64(&self) -> f64;

    /// The value at the format's guaranteed precision.
    fn from_scs<const N: usize, const M: u32>(value: Scs<N, M>) -> Self {
        Self::with_bits(Scs::<N, M>::PRECISION, value)
    }

    fn convert<const N: usize, const M: u32>(values: &[Scs<N, M>]) -> Vec<Self> {
        Self::convert_to(Scs::<N, M>::PRECISION, values)
    }

    fn convert_to<const N: usize, const M: u32>(bits: u32, values: &[Scs<N, M>]) -> Vec<Self> {
        values.iter().map(|&value| Self::with_bits(bits, value)).collect()
    }

    fn unary<const N: usize, const M: u32>(
        bits: u32,
        a: &[Scs<N, M>],
        operation: impl Fn(&mut Self, &Self) + 'static,
    ) -> Contender {
        let [a, outputs] = [a, a].map(|values| Self::convert_to(bits, values));
        Contender::new(Self::NAME, each(a, outputs, operation))
    }

    fn binary<const N: usize, const M: u32>(
        bits: u32,
        [a, b]: [&[Scs<N, M>]; 2],
        operation: impl Fn(&mut Self, &Self, &Self) + 'static,
    ) -> Contender {
        let [a, b, outputs] = [a, b, a].map(|values| Self::convert_to(bits, values));
        Contender::new(Self::NAME, pairwise(a, b, outputs, operation))
    }
}

macro_rules! call {
    ($call:expr) => {
        // SAFETY: every pointer comes from a reference to an initialised value of the C type.
        unsafe { $call }
    };
}
pub(crate) use call;
