//! MPFR, rounding to nearest.

use super::{Peer, call};
use gmp_mpfr_sys::mpfr::{self, mpfr_t, rnd_t, rnd_t::RNDN};
use rug::{Float, Integer};
use scs::Scs;
use std::ffi::{CStr, c_int};

pub struct Mpfr(pub Float);

pub type Unary = unsafe extern "C" fn(*mut mpfr_t, *const mpfr_t, rnd_t) -> c_int;
pub type Binary = unsafe extern "C" fn(*mut mpfr_t, *const mpfr_t, *const mpfr_t, rnd_t) -> c_int;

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

    pub fn powi(&mut self, a: &Self, exponent: i32) {
        call!(mpfr::pow_si(self.0.as_raw_mut(), a.0.as_raw(), exponent.into(), RNDN));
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
