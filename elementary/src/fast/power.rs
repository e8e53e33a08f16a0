//! Powers and roots.

use super::arithmetic::Hardware;
use super::double_double::PAIR_ERROR;
use super::estimate::{Approximation, Estimate};
use super::exponential::{NEGLIGIBLE, SATURATING, saturated};
use super::kernels::exp::{ERROR, exp};
use super::logarithmic::natural;
use super::pair::Pair;
use super::shortcuts::special;
use super::{decompose, is_within, pow2};
use crate::accurate::is_signalling;
use scs::__private::Side;

/// `(−1)^y`, if that is real. `y` is finite.
#[inline(always)]
fn sign_of_power(y: f64) -> Option<f64> {
    let whole = if y.abs() < pow2(54) { y as i64 } else { return Some(1.0) };
    (whole as f64 == y).then_some(if whole & 1 == 0 { 1.0 } else { -1.0 })
}

/// A result that does not depend on `argument`, unless that is a signalling NaN.
#[inline(always)]
fn ignoring(argument: f64, result: f64) -> Estimate {
    if is_signalling(argument) { Estimate::NAN } else { Estimate::exact(result) }
}

#[inline(always)]
pub(crate) fn pow<A: Hardware>(x: f64, y: f64) -> Estimate {
    if x > 0.0 {
        return signed_power::<A>(x, y, 1.0);
    }
    if !(x < 0.0 && x.is_finite() && y.is_finite()) {
        return if y == 0.0 { ignoring(x, 1.0) } else { special(x + y.abs().min(1.0)) };
    }
    match sign_of_power(y) {
        Some(sign) => signed_power::<A>(-x, y, sign),
        None => Estimate::NAN,
    }
}

#[inline(always)]
fn signed_power<A: Hardware>(x: f64, y: f64, sign: f64) -> Estimate {
    let Some(logarithm) = natural::<A>(x) else { return Estimate::Unknown };
    let argument = logarithm.value.normalised::<A>().times::<A>(y);
    if is_within(argument.hi, NEGLIGIBLE, SATURATING) {
        // The result is below 2.01, which is its slope in the argument. `margins` counts the product.
        let (result, error) =
            (exp::<A>(argument), A::mul_add(2.02 * y.abs(), logarithm.error, ERROR));
        return Estimate::Scaled(
            Approximation { value: result.value.scaled(sign), error },
            result.scale,
        );
    }
    if x == 1.0 || y == 0.0 {
        return ignoring(y, sign);
    }
    if !y.is_finite() {
        return special(y);
    }
    // The product may have overflowed or underflowed.
    saturated(argument.hi.abs().clamp(f64::MIN_POSITIVE, f64::MAX).copysign(argument.hi), sign)
}

#[inline(always)]
pub(crate) fn cbrt<A: Hardware>(x: f64) -> Estimate {
    if x == 0.0 || !x.is_finite() {
        return Estimate::exact(x + x);
    }
    let (significand, exponent) = decompose(x);
    let third = ((exponent + 1200) as u32 / 3) as i32 - 400;
    let cube = significand * pow2(exponent - 3 * third);
    // A third of the bits, negated, is within 3.5% of cube^(−1/3). Each step cubes that error and
    // multiplies it by under 5, so two leave under 2^-33.
    let mut inverse = f64::from_bits(0x553e_f0ff_0000_0000 - cube.to_bits() / 3);
    for _ in 0..2 {
        let lack = A::mul_add(-cube * inverse, inverse * inverse, 1.0);
        inverse = A::mul_add(inverse * lack, A::mul_add(lack, 2.0 / 9.0, 1.0 / 3.0), inverse);
    }
    // Newton's step then errs by the slope's 2^-32 and by the root's own 2^-32.
    let (slope, hi) = (inverse * inverse, cube * (inverse * inverse));
    let square = A::product(hi, hi);
    let lo = A::mul_add(-square.lo, hi, A::residual(square.hi, hi, cube)) * (slope * (1.0 / 3.0));
    let error = A::mul_add(lo.abs(), pow2(-31), PAIR_ERROR);
    Estimate::Scaled(Approximation { value: Pair { hi, lo }, error }.with_sign_of(x), third)
}

#[inline(always)]
pub(crate) fn hypot<A: Hardware>(x: f64, y: f64) -> Estimate {
    let (a, b) = (x.abs().to_bits(), y.abs().to_bits());
    let (large, small) = (f64::from_bits(a.max(b)), f64::from_bits(a.min(b)));
    let root = |large: f64, small: f64| {
        Approximation::relative(
            A::product(large, large).plus_smaller::<A>(A::product(small, small)).sqrt::<A>(),
            PAIR_ERROR,
        )
    };
    if small * pow2(28) > large && is_within(large, pow2(-400), pow2(400)) {
        return Estimate::Near(root(large, small));
    }
    if !large.is_finite() {
        return if small.is_finite() { special(large) } else { Estimate::Unknown };
    }
    if small * pow2(28) <= large {
        return Estimate::beside(large, if small == 0.0 { Side::On } else { Side::Above });
    }
    let ((large, exponent), (small, lower)) = (decompose(large), decompose(small));
    Estimate::Scaled(root(large, small * pow2(lower - exponent)), exponent)
}
