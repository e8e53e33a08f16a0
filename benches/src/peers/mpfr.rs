//! MPFR, rounding to nearest.

use super::{Peer, call};
use crate::race::Contender;
use crate::results::{Results, Roughly};
use gmp_mpfr_sys::mpfr::{self, mpfr_t, rnd_t, rnd_t::RNDN};
use rug::Float;
use scs::Scs;
use std::ffi::{CStr, c_int, c_long};

#[derive(Clone)]
pub struct Mpfr(pub Float);

impl Results for Mpfr {
    fn numbers(&self) -> Vec<Float> {
        self.0.numbers()
    }
}

/// The number `0.digits·10^exponent`. Its buffer has room for a sign and a NUL too.
#[derive(Clone)]
pub struct Printed {
    pub digits: Vec<u8>,
    pub exponent: mpfr::exp_t,
}

impl Results for Printed {
    fn numbers(&self) -> Vec<Float> {
        let text =
            CStr::from_bytes_until_nul(&self.digits).expect("MPFR ends it").to_string_lossy();
        let places = text.trim_start_matches('-').len() as mpfr::exp_t;
        format!("{text}e{}", self.exponent - places).numbers()
    }
}

pub type Unary = unsafe extern "C" fn(*mut mpfr_t, *const mpfr_t, rnd_t) -> c_int;
pub type Binary = unsafe extern "C" fn(*mut mpfr_t, *const mpfr_t, *const mpfr_t, rnd_t) -> c_int;
pub type WithInteger = unsafe extern "C" fn(*mut mpfr_t, *const mpfr_t, c_long, rnd_t) -> c_int;

impl Mpfr {
    pub fn apply(&mut self, function: Unary, a: &Self) {
        call!(function(self.0.as_raw_mut(), a.0.as_raw(), RNDN));
    }

    pub fn apply_to_pair(&mut self, function: Binary, a: &Self, b: &Self) {
        call!(function(self.0.as_raw_mut(), a.0.as_raw(), b.0.as_raw(), RNDN));
    }

    pub fn accumulate(&mut self, term: &Self) {
        let sum = self.0.as_raw_mut();
        call!(mpfr::add(sum, sum, term.0.as_raw(), RNDN));
    }

    /// Adds `Σ a[k]·b[k]`, by a mul and an add a term. That is quicker than MPFR's own `fma` or `dot`.
    pub fn add_dot<'a>(
        &mut self,
        a: &[Self],
        b: impl IntoIterator<Item = &'a Self>,
        product: &mut Self,
    ) {
        for (a, b) in a.iter().zip(b) {
            product.mul(a, b);
            self.accumulate(product);
        }
    }

    pub fn negate(&mut self) {
        rug::ops::NegAssign::neg_assign(&mut self.0);
    }

    pub fn apply_with_integer(&mut self, function: WithInteger, a: &Self, n: i32) {
        call!(function(self.0.as_raw_mut(), a.0.as_raw(), n.into(), RNDN));
    }

    pub fn ln_gamma(&mut self, a: &Self) {
        call!(mpfr::lgamma(self.0.as_raw_mut(), &mut 0, a.0.as_raw(), RNDN));
    }

    pub fn sin_cos(&mut self, cos: &mut Self, a: &Self) {
        call!(mpfr::sin_cos(self.0.as_raw_mut(), cos.0.as_raw_mut(), a.0.as_raw(), RNDN));
    }

    pub fn parse(&mut self, text: &CStr) {
        call!(mpfr::set_str(self.0.as_raw_mut(), text.as_ptr(), 10, RNDN));
    }

    pub fn print(&self, Printed { digits, exponent }: &mut Printed) {
        assert!(digits.len() >= 7, "MPFR writes at least 7 bytes");
        let (buffer, count) = (digits.as_mut_ptr().cast(), digits.len() - 2);
        call!(mpfr::get_str(buffer, exponent, 10, count, self.0.as_raw(), RNDN));
    }

    #[inline(always)]
    pub fn sqrt(&mut self, a: &Self) {
        call!(mpfr::sqrt(self.0.as_raw_mut(), a.0.as_raw(), RNDN));
    }

    #[inline(always)]
    pub fn mul_add(&mut self, a: &Self, b: &Self, c: &Self) {
        call!(mpfr::fma(self.0.as_raw_mut(), a.0.as_raw(), b.0.as_raw(), c.0.as_raw(), RNDN));
    }
}

impl Peer for Mpfr {
    const NAME: &'static str = "MPFR";

    fn with_bits<const N: usize, const M: u32>(bits: u32, value: Scs<N, M>) -> Self {
        Self(Float::with_val(bits, value.to_rug()))
    }

    #[inline(always)]
    fn add(&mut self, a: &Self, b: &Self) {
        call!(mpfr::add(self.0.as_raw_mut(), a.0.as_raw(), b.0.as_raw(), RNDN));
    }

    #[inline(always)]
    fn mul(&mut self, a: &Self, b: &Self) {
        call!(mpfr::mul(self.0.as_raw_mut(), a.0.as_raw(), b.0.as_raw(), RNDN));
    }

    #[inline(always)]
    fn square(&mut self, a: &Self) {
        call!(mpfr::sqr(self.0.as_raw_mut(), a.0.as_raw(), RNDN));
    }

    #[inline(always)]
    fn div(&mut self, a: &Self, b: &Self) {
        call!(mpfr::div(self.0.as_raw_mut(), a.0.as_raw(), b.0.as_raw(), RNDN));
    }

    #[inline(always)]
    fn set_f64(&mut self, value: f64) {
        call!(mpfr::set_d(self.0.as_raw_mut(), value, RNDN));
    }

    #[inline(always)]
    fn get_f64(&self) -> f64 {
        call!(mpfr::get_d(self.0.as_raw(), RNDN))
    }
}

/// Solves a system whose rows end with their right sides, in place and with no pivot search. It
/// gives the first unknown.
pub fn elimination<const N: usize, const M: u32>(order: usize, entries: &[Scs<N, M>]) -> Contender {
    let (original, mut work) = (Mpfr::convert(entries), Mpfr::convert(entries));
    let [mut factor, mut product, zero] =
        [Scs::<N, M>::ONE, Scs::ONE, Scs::ZERO].map(Mpfr::from_scs);
    let at = move |i: usize, j: usize| i * (order + 1) + j;
    let peer = move |_| {
        work.iter_mut().zip(&original).for_each(|(entry, original)| entry.add(original, &zero));
        let forward = (0..order).flat_map(|k| (k + 1..order).map(move |i| (k, i, k + 1)));
        let backward = (0..order).rev().flat_map(|k| (0..k).map(move |i| (k, i, order)));
        for (k, i, first) in forward.chain(backward) {
            factor.div(&work[at(i, k)], &work[at(k, k)]);
            factor.negate();
            for j in first..=order {
                product.mul(&factor, &work[at(k, j)]);
                work[at(i, j)].accumulate(&product);
            }
        }
        Roughly(work[at(0, order)].get_f64() / work[0].get_f64())
    };
    Contender::giving(Mpfr::NAME, peer)
}
