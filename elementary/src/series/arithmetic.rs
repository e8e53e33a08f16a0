//! Arithmetic on enclosures. It keeps about `bits` significant bits, and widens to cover the rest.
//!
//! Only the workbench and the tests use it from outside. It trusts its precisions and exponents to
//! be of a sane size, so it is hidden from users.

use super::enclosure::length;
use super::{Enclosure, IBig, RBig, UBig};
use dashu_int::ops::{BitTest, DivRem, SquareRoot, UnsignedAbs};

fn shifted(integer: &IBig, places: i64) -> IBig {
    if places < 0 { integer >> places.unsigned_abs() as usize } else { integer << places as usize }
}

#[doc(hidden)]
#[allow(clippy::should_implement_trait, reason = "these take a precision")]
impl Enclosure {
    /// The rational, to `bits` significant bits.
    pub fn from_ratio(value: &RBig, bits: usize) -> Self {
        let denominator = IBig::from(value.denominator().clone());
        let exponent =
            length(value.numerator()) as i64 - length(&denominator) as i64 - bits as i64 - 1;
        Self::quotient(value.numerator(), &denominator, exponent)
    }

    /// `numerator/denominator` in units of `2^exponent`. The radius is 0 if that is exact, else 1.
    pub(super) fn quotient(numerator: &IBig, denominator: &IBig, exponent: i64) -> Self {
        let dropped = exponent > 0
            && numerator.trailing_zeros().is_some_and(|zeros| (zeros as i64) < exponent);
        // Both steps truncate toward zero, so together they do too.
        let (midpoint, remainder) = (shifted(&numerator.unsigned_abs().into(), -exponent)
            * numerator.sign())
        .div_rem(denominator);
        Self { midpoint, radius: (dropped || !remainder.is_zero()).into(), exponent }
    }

    /// Widens the interval by `2^exponent` each way.
    pub fn widened(mut self, exponent: i64) -> Self {
        self.radius += UBig::ONE << (exponent - self.exponent).max(0) as usize;
        self
    }

    /// `⌊value·2^bits⌋`, if the interval decides it.
    pub fn floor_scaled(&self, bits: i64) -> Option<IBig> {
        let floor = shifted(&self.lower(), self.exponent + bits);
        (floor == shifted(&self.upper(), self.exponent + bits)).then_some(floor)
    }

    /// Times `2^exponent`.
    pub fn mul_pow2(mut self, exponent: i64) -> Self {
        self.exponent += exponent;
        self
    }

    /// The sum.
    pub fn add(&self, other: &Self, bits: usize) -> Self {
        let top = |x: &Self| x.exponent + length(&x.midpoint).max(x.radius.bit_len()) as i64;
        let exponent =
            self.exponent.min(other.exponent).max(top(self).max(top(other)) - bits as i64 - 2);
        let (a, b) = (self.in_units(exponent), other.in_units(exponent));
        Self { midpoint: a.midpoint + b.midpoint, radius: a.radius + b.radius, exponent }
    }

    /// The difference.
    pub fn sub(&self, other: &Self, bits: usize) -> Self {
        self.add(&Self { midpoint: -&other.midpoint, ..other.clone() }, bits)
    }

    /// The product.
    pub fn mul(&self, other: &Self, bits: usize) -> Self {
        let (a, b) = ((&self.midpoint).unsigned_abs(), (&other.midpoint).unsigned_abs());
        let radius = a * &other.radius + (b + &other.radius) * &self.radius;
        let midpoint = if core::ptr::eq(self, other) {
            self.midpoint.sqr().into()
        } else {
            &self.midpoint * &other.midpoint
        };
        Self { midpoint, radius, exponent: self.exponent + other.exponent }.shortened(bits)
    }

    /// The quotient, unless the divisor is within twice its radius of zero.
    pub fn div(&self, divisor: &Self, bits: usize) -> Option<Self> {
        let (a, b) = (self.clone().shortened(bits + 4), divisor.clone().shortened(bits + 4));
        if b.midpoint.is_zero() || b.accuracy() == Some(0) {
            return None;
        }
        let exponent = length(&a.midpoint) as i64 - length(&b.midpoint) as i64 - bits as i64;
        let mut quotient = Self::quotient(&a.midpoint, &b.midpoint, exponent);
        // The error is at most (a.radius + |q|·b.radius)/(|b| − b.radius), and that is over |b|/2.
        let spread = shifted(&a.radius.into(), -exponent)
            + ((&quotient.midpoint).unsigned_abs() + 1u8) * &b.radius;
        if self.accuracy().is_some() || divisor.accuracy().is_some() || !spread.is_zero() {
            quotient.radius +=
                (spread.unsigned_abs() >> length(&b.midpoint).saturating_sub(2)) + 2u8;
        }
        Some(quotient.mul_pow2(a.exponent - b.exponent))
    }

    /// The square root, if the value is certainly positive.
    pub fn sqrt(&self, bits: usize) -> Option<Self> {
        if self.midpoint <= IBig::ZERO || self.accuracy() == Some(0) {
            return None;
        }
        let exponent = (self.exponent + length(&self.midpoint) as i64) / 2 - bits as i64 - 3;
        let square = self.in_units(2 * exponent);
        let root = square.midpoint.unsigned_abs().sqrt();
        // |√x − √m| ≤ |x − m|/√m.
        let radius = (square.radius >> (root.bit_len() - 1)) + 2u8;
        Some(Self { midpoint: root.into(), radius, exponent })
    }

    fn shortened(self, bits: usize) -> Self {
        let excess = length(&self.midpoint).max(self.radius.bit_len()).saturating_sub(bits);
        if excess == 0 { self } else { self.in_units(self.exponent + excess as i64) }
    }

    fn in_units(&self, exponent: i64) -> Self {
        let places = self.exponent - exponent;
        let radius = shifted(&self.radius.clone().into(), places).unsigned_abs()
            + if places < 0 { 2u8 } else { 0 };
        Self { midpoint: shifted(&self.midpoint, places), radius, exponent }
    }
}
