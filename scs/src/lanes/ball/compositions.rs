//! The functions that follow from the others. A ball's bound grows with whatever cancels, so a lane
//! that loses too many bits, as near a zero of the function, is left to the scalar code.

use super::Ball;
use super::reduction::{LN_2, LN_10, LOG2_E, LOG10_E};
use crate::consts::bits;
use crate::lanes::kernels::heads::is_negative;
use crate::simd::Lanes;

/// Declares methods whose bodies are one expression.
macro_rules! compositions {
    ($($(#[$doc:meta])* $name:ident($x:ident $(, $other:ident)?) = $value:expr;)*) => {
        impl<L: Lanes, const N: usize, const M: u32> Ball<L, N, M> {$(
            $(#[$doc])*
            #[inline(always)]
            pub(crate) fn $name(&self $(, $other: &Self)?) -> Self {
                let $x = self;
                $value
            }
        )*}
    };
}

compositions! {
    square(x) = x.mul(x);
    plus_one(x) = x.add(&Self::one());
    minus_one(x) = x.sub(&Self::one());
    /// `√|1 − x²|`.
    other_leg(x) = x.minus_one().mul(&x.plus_one()).abs().sqrt();
    /// `value`, but given up where `x` is negative.
    if_positive(x, value) = value.given_up(is_negative(x.sign));

    exp2(x) = x.mul(&Self::constant(&LN_2, bits::LN_2.exponent)).exp();
    exp10(x) = x.mul(&Self::constant(&LN_10, bits::LN_10.exponent)).exp();
    exp_m1(x) = x.exp().minus_one();
    log2(x) = x.ln().mul(&Self::constant(&LOG2_E, bits::LOG2_E.exponent));
    log10(x) = x.ln().mul(&Self::constant(&LOG10_E, bits::LOG10_E.exponent));
    ln_1p(x) = x.plus_one().ln();
    log(x, base) = x.ln().div(&base.ln());
    powf(x, exponent) = x.ln().mul(exponent).exp();
    hypot(x, y) = x.square().add(&y.square()).sqrt();

    sin(x) = { let point = x.direction(); point.sin.div(&point.scale()) };
    cos(x) = { let point = x.direction(); point.cos.div(&point.scale()) };
    tan(x) = { let point = x.direction(); point.sin.div(&point.cos) };
    cot(x) = { let point = x.direction(); point.cos.div(&point.sin) };
    sec(x) = { let point = x.direction(); point.scale().div(&point.cos) };
    csc(x) = { let point = x.direction(); point.scale().div(&point.sin) };

    atan(x) = x.atan2(&Self::one());
    acot(x) = Self::one().with_sign(x.sign).atan2(&x.abs());
    asin(x) = Self::one().sub(&x.abs()).if_positive(&x.atan2(&x.other_leg()));
    acos(x) = Self::one().sub(&x.abs()).if_positive(&x.other_leg().atan2(x));
    asec(x) = x.abs().minus_one().if_positive(&x.other_leg().atan2(&Self::one().with_sign(x.sign)));
    acsc(x) = x.abs().minus_one().if_positive(&Self::one().with_sign(x.sign).atan2(&x.other_leg()));

    sinh(x) = { let e = x.exp(); e.sub(&e.inv()).mul_pow2(-1) };
    cosh(x) = { let e = x.exp(); e.add(&e.inv()).mul_pow2(-1) };
    tanh(x) = { let e = x.mul_pow2(1).exp(); e.minus_one().div(&e.plus_one()) };
    coth(x) = { let e = x.mul_pow2(1).exp(); e.plus_one().div(&e.minus_one()) };
    sech(x) = { let e = x.exp(); e.mul_pow2(1).div(&e.square().plus_one()) };
    csch(x) = { let e = x.exp(); e.mul_pow2(1).div(&e.square().minus_one()) };

    asinh(x) = x.abs().add(&x.square().plus_one().sqrt()).ln().with_sign(x.sign);
    acosh(x) = x.minus_one().if_positive(&x.add(&x.other_leg()).ln());
    atanh(x) = x.plus_one().div(&x.minus_one().neg()).ln().mul_pow2(-1);
    acoth(x) = x.plus_one().div(&x.minus_one()).ln().mul_pow2(-1);
    asech(x) = x.inv().acosh();
    acsch(x) = x.inv().asinh();
}

impl<L: Lanes, const N: usize, const M: u32> Ball<L, N, M> {
    /// For an exponent that is not zero.
    #[inline(always)]
    pub(crate) fn powi(&self, exponent: i32) -> Self {
        let (count, mut power) = (exponent.unsigned_abs(), *self);
        for bit in (0..count.ilog2()).rev() {
            power = power.square();
            if count >> bit & 1 == 1 {
                power = power.mul(self);
            }
        }
        if exponent < 0 { power.inv() } else { power }
    }
}
