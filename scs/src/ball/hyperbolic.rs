//! Hyperbolic functions and their inverses, in forms that subtract nothing inexact.

use super::Ball;
use crate::ball::kernels::precision::Precision;

/// A value as a quotient, so that its reciprocal costs no more.
pub(crate) struct Quotient<P: Precision>(Ball<P>, Ball<P>);

impl<P: Precision> Quotient<P> {
    pub(crate) fn value(&self) -> Ball<P> {
        self.0.div(&self.1)
    }

    pub(crate) fn reciprocal(&self) -> Ball<P> {
        self.1.div(&self.0)
    }
}

impl<P: Precision> Ball<P> {
    fn plus_power(&self, exponent: i64) -> Self {
        self.add(&Self::power_of_two(exponent))
    }

    pub(crate) fn sinh(&self) -> Quotient<P> {
        let u = self.abs().exp_m1();
        Quotient(u.mul(&u.plus_power(1)).with_sign(self.negative), u.plus_power(0).mul_pow2(1))
    }

    pub(crate) fn cosh(&self) -> Quotient<P> {
        let e = self.abs().exp();
        Quotient(e.square().plus_power(0), e.mul_pow2(1))
    }

    pub(crate) fn tanh(&self) -> Quotient<P> {
        let u = self.abs().mul_pow2(1).exp_m1();
        Quotient(u.with_sign(self.negative), u.plus_power(1))
    }

    pub(crate) fn asinh(&self) -> Self {
        let square = self.square();
        let excess = square.div(&square.plus_power(0).sqrt().plus_power(0));
        self.abs().add(&excess).ln_1p().with_sign(self.negative)
    }

    /// `acosh(1 + self)`.
    pub(crate) fn acosh_1p(&self) -> Self {
        self.add(&self.mul(&self.plus_power(1)).sqrt()).ln_1p()
    }

    /// `atanh(self/divisor)`, for exact operands, one of which is ±1.
    pub(crate) fn atanh_over(&self, divisor: &Self) -> Self {
        let ratio = self.abs().mul_pow2(1).div(&divisor.abs().sub(&self.abs()));
        ratio.ln_1p().mul_pow2(-1).with_sign(self.negative != divisor.negative)
    }
}
