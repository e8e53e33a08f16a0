//! The original C scslib, with 8 digits of 30 bits, as the `crlibm` crate builds it. It truncates.

use super::{Peer, call};
use crate::results::Results;
use crlibm as _;
use rug::Float;
use scs::Scs;

#[repr(C)]
pub struct Scslib {
    digits: [u32; 8],
    /// 1 for an ordinary number, and otherwise the value.
    exception: f64,
    index: i32,
    sign: i32,
}

unsafe extern "C" {
    fn scs_add(result: *mut Scslib, a: *const Scslib, b: *const Scslib);
    fn scs_mul(result: *mut Scslib, a: *const Scslib, b: *const Scslib);
    fn scs_square(result: *mut Scslib, a: *const Scslib);
    fn scs_div(result: *mut Scslib, a: *const Scslib, b: *const Scslib);
    fn scs_set_d(result: *mut Scslib, value: f64);
    fn scs_get_d(result: *mut f64, a: *const Scslib);
}

impl Results for Scslib {
    fn numbers(&self) -> Vec<Float> {
        let value =
            Scs::<8, 30>::from_digits(self.sign < 0, self.index, self.digits.map(u64::from));
        value.filter(|_| self.exception == 1.0).unwrap_or(Scs::from_f64(self.exception)).numbers()
    }
}

impl Peer for Scslib {
    const NAME: &'static str = "scslib";

    fn with_bits<const N: usize, const M: u32>(_: u32, value: Scs<N, M>) -> Self {
        let value = value.cast::<8, 30>();
        let sign = if value.is_sign_negative() { -1 } else { 1 };
        Self {
            digits: value.digits().map(|digit| digit as u32),
            exception: if value.is_zero() { 0.0 } else { 1.0 },
            index: value.index(),
            sign,
        }
    }

    #[inline(always)]
    fn add(&mut self, a: &Self, b: &Self) {
        call!(scs_add(self, a, b));
    }

    #[inline(always)]
    fn mul(&mut self, a: &Self, b: &Self) {
        call!(scs_mul(self, a, b));
    }

    #[inline(always)]
    fn square(&mut self, a: &Self) {
        call!(scs_square(self, a));
    }

    #[inline(always)]
    fn div(&mut self, a: &Self, b: &Self) {
        call!(scs_div(self, a, b));
    }

    #[inline(always)]
    fn set_f64(&mut self, value: f64) {
        call!(scs_set_d(self, value));
    }

    #[inline(always)]
    fn get_f64(&self) -> f64 {
        let mut result = 0.0;
        call!(scs_get_d(&mut result, self));
        result
    }
}
