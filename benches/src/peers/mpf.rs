//! GMP's `mpf`, which truncates.

use super::mpfr::Mpfr;
use super::{Peer, call};
use crate::results::Results;
use gmp_mpfr_sys::{gmp, mpfr};
use rug::Float;
use scs::Scs;
use std::mem::MaybeUninit;

pub struct Mpf(gmp::mpf_t);

/// GMP rounds the precision up to whole words.
impl Results for Mpf {
    fn numbers(&self) -> Vec<Float> {
        let mut value = Float::new(call!(gmp::mpf_get_prec(&self.0)) as u32);
        call!(mpfr::set_f(value.as_raw_mut(), &self.0, mpfr::rnd_t::RNDN));
        vec![value]
    }
}

impl Mpf {
    #[inline(always)]
    pub fn sqrt(&mut self, a: &Self) {
        call!(gmp::mpf_sqrt(&mut self.0, &a.0));
    }
}

impl Drop for Mpf {
    fn drop(&mut self) {
        call!(gmp::mpf_clear(&mut self.0));
    }
}

impl Peer for Mpf {
    const NAME: &'static str = "mpf";

    fn with_bits<const N: usize, const M: u32>(bits: u32, value: Scs<N, M>) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: `mpf_init2` initialises the value.
        let mut raw = unsafe {
            gmp::mpf_init2(raw.as_mut_ptr(), bits.into());
            raw.assume_init()
        };
        call!(mpfr::get_f(&mut raw, Mpfr::with_bits(bits, value).0.as_raw(), mpfr::rnd_t::RNDN));
        Self(raw)
    }

    #[inline(always)]
    fn add(&mut self, a: &Self, b: &Self) {
        call!(gmp::mpf_add(&mut self.0, &a.0, &b.0));
    }

    #[inline(always)]
    fn mul(&mut self, a: &Self, b: &Self) {
        call!(gmp::mpf_mul(&mut self.0, &a.0, &b.0));
    }

    #[inline(always)]
    fn square(&mut self, a: &Self) {
        self.mul(a, a);
    }

    #[inline(always)]
    fn div(&mut self, a: &Self, b: &Self) {
        call!(gmp::mpf_div(&mut self.0, &a.0, &b.0));
    }

    #[inline(always)]
    fn set_f64(&mut self, value: f64) {
        call!(gmp::mpf_set_d(&mut self.0, value));
    }

    #[inline(always)]
    fn get_f64(&self) -> f64 {
        call!(gmp::mpf_get_d(&self.0))
    }
}
