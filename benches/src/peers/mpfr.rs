//! MPFR, rounding to nearest.

use super::{Peer, call};
use crate::operands::{COUNT, usual};
use crate::race::Contender;
use gmp_mpfr_sys::mpfr::{self, mpfr_t, rnd_t, rnd_t::RNDN};
use rug::{Float, Integer};
use scs::{Scs, ScsMatrix};
use std::ffi::{CStr, c_int, c_long};

pub struct Mpfr(pub Float);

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

    /// Fills the buffer with digits, leaving room for a sign and a NUL.
    pub fn print(&self, buffer: &mut [u8]) {
        assert!(buffer.len() >= 7, "MPFR writes at least 7 bytes");
        call!(mpfr::get_str(
            buffer.as_mut_ptr().cast(),
            &mut 0,
            10,
            buffer.len() - 2,
            self.0.as_raw(),
            RNDN
        ));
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

    fn from_scs<const N: usize, const M: u32>(value: Scs<N, M>) -> Self {
        let whole = value.digits().iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
        let magnitude = Float::with_val(Scs::<N, M>::PRECISION, whole)
            << ((value.index() + 1 - N as i32) * M as i32);
        Self(if value.is_sign_negative() { -magnitude } else { magnitude })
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

/// `count` terms, as dot products of `COUNT` at most.
pub fn dot_products<const N: usize, const M: u32>(count: usize) -> Contender {
    let (a, b) = (Mpfr::convert(&usual::<N, M>(1)), Mpfr::convert(&usual::<N, M>(2)));
    let [mut sum, mut product] = [(); 2].map(|()| Mpfr::from_scs(Scs::<N, M>::ONE));
    Contender::answering(Mpfr::NAME, move |rotation| {
        for start in (0..count).step_by(COUNT) {
            sum.set_f64(0.0);
            let (early, late) = b.split_at((rotation + start / COUNT) % COUNT);
            for (a, b) in a.iter().zip(late.iter().chain(early)).take(count - start) {
                product.mul(a, b);
                sum.accumulate(&product);
            }
        }
        sum.get_f64()
    })
}

/// Checks the first column and the diagonal of a product, by the loop that [`dot_products`] times.
pub fn assert_product<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
    expected: &ScsMatrix<N, M>,
) {
    let mut product = Mpfr::from_scs(Scs::<N, M>::ONE);
    for (i, row) in a.rows().enumerate() {
        for j in [0, i % b.shape().1] {
            let (mut residual, mut size) =
                (Mpfr::from_scs(-expected.get(i, j).expect("inside")), 0.0);
            for (a, b) in row.iter().zip(b.column(j).expect("inside")) {
                product.mul(&Mpfr::from_scs(a), &Mpfr::from_scs(b));
                residual.accumulate(&product);
                size += product.get_f64().abs();
            }
            assert!(residual.get_f64().abs() <= size * 1e-20, "MPFR differs at ({i}, {j})");
        }
    }
}

/// Solves a system whose rows end with their right sides, in place and with no pivot search. It
/// answers with the first unknown.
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
        work[at(0, order)].get_f64() / work[0].get_f64()
    };
    Contender::answering(Mpfr::NAME, peer)
}
