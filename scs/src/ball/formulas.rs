//! Each function's formula, written once for a scalar ball, a ball in each lane, and a ball of any precision.
//!
//! A kind of ball supplies the few operations whose digits differ. Its bound grows with whatever
//! cancels, so formulas subtract nothing inexact where they can help it. Outside a function's domain
//! its formula is unbounded, since the square root and the logarithm of a negative ball are.

#![allow(missing_docs, reason = "each is named for the function that it encloses")]

use super::kernels::constants::{FRAC_1_PI, LN_2, LN_10, LOG2_E, LOG10_E, PI, Stored};
use Circular::{Cos, Sin};

/// Provided methods that are each one expression. Lanes need them inlined.
macro_rules! formulas {
    ($($(#[$doc:meta])* $name:ident($x:ident $(, $other:ident: $Type:ty)?) = $value:expr;)*) => {$(
        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name(&self $(, $other: $Type)?) -> Self {
            let $x = self;
            $value
        }
    )*};
}
pub(crate) use formulas;

/// A float with a bound on its error. Every operation takes any ball, and gives an unbounded one where it
/// can prove nothing.
pub trait Algebraic: Clone {
    fn unbounded() -> Self;
    fn power_of_two(exponent: i64) -> Self;
    /// For a word from 1 to `2^52 − 1`.
    fn from_word(word: u64) -> Self;
    /// The constant, at this ball's precision.
    fn constant(&self, constant: &Stored) -> Self;
    fn neg(&self) -> Self;
    fn copysign(&self, sign: &Self) -> Self;
    /// The same ball, or an unbounded one if it is below zero. A ball of a fixed precision reads only its middle.
    fn unless_negative(&self) -> Self;
    fn mul_pow2(&self, exponent: i64) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    fn div(&self, divisor: &Self) -> Self;
    fn sqrt(&self) -> Self;

    #[inline(always)]
    fn one() -> Self {
        Self::power_of_two(0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn powi(&self, exponent: i32) -> Self {
        let (count, mut power) = (exponent.unsigned_abs(), self.clone());
        let Some(top_bit) = count.checked_ilog2() else { return Self::one() };
        for bit in (0..top_bit).rev() {
            power = power.square();
            if count >> bit & 1 == 1 {
                power = power.mul(self);
            }
        }
        if exponent < 0 { power.inv() } else { power }
    }

    formulas! {
        abs(x) = x.copysign(&Self::one());
        signum(x) = Self::one().copysign(x);
        sub(x, y: &Self) = x.add(&y.neg());
        plus_one(x) = x.add(&Self::one());
        plus_two(x) = x.add(&Self::power_of_two(1));
        minus_one(x) = x.add(&Self::one().neg());
        times(x, constant: &Stored) = x.mul(&x.constant(constant));
        square(x) = x.mul(x);
        inv(x) = Self::one().div(x);
        /// For a word as [`from_word`](Self::from_word) takes it.
        div_word(x, word: u64) = x.div(&Self::from_word(word));
        /// `x² − 1`, which does not cancel for an exact `x`.
        square_less_one(x) = x.minus_one().mul(&x.plus_one());

        pown(x, exponent: i32) = x.powi(exponent);
        compound(x, periods: i32) = {
            let base = x.plus_one().unless_negative();
            // The power 0 would forget a base that is out of the domain.
            if periods == 0 { Self::unbounded() } else { base.powi(periods) }
        };
        rsqrt(x) = x.sqrt().inv();
        hypot(x, y: &Self) = x.square().add(&y.square()).sqrt();
    }
}

/// The functions that follow from `exp` and `ln`.
pub trait Exponential: Algebraic {
    fn exp(&self) -> Self;
    fn ln(&self) -> Self;

    formulas! {
        /// It cancels near zero, where a scalar ball has a series instead.
        exp_m1(x) = x.exp().minus_one();
        /// Likewise.
        ln_1p(x) = x.plus_one().ln();

        exp2(x) = x.times(&LN_2).exp();
        exp10(x) = x.times(&LN_10).exp();
        exp2_m1(x) = x.times(&LN_2).exp_m1();
        exp10_m1(x) = x.times(&LN_10).exp_m1();
        log2(x) = x.ln().times(&LOG2_E);
        log10(x) = x.ln().times(&LOG10_E);
        log2_1p(x) = x.ln_1p().times(&LOG2_E);
        log10_1p(x) = x.ln_1p().times(&LOG10_E);
        log(x, base: &Self) = x.ln().div(&base.ln());

        powf(x, exponent: &Self) = exponent.mul(&x.ln()).exp();
        powr(x, exponent: &Self) = x.powf(exponent);
        rootn(x, degree: i32) = {
            if degree == 0 {
                return Self::unbounded();
            }
            let base = if degree % 2 == 0 { x.clone() } else { x.abs() };
            let exponent = base.ln().div_word(degree.unsigned_abs().into());
            if degree < 0 { exponent.neg() } else { exponent }.exp().copysign(x)
        };

        sinh(x) = {
            let u = x.abs().exp_m1();
            u.add(&u.div(&u.plus_one())).mul_pow2(-1).copysign(x)
        };
        csch(x) = {
            let u = x.abs().exp_m1();
            u.plus_one().div(&u.mul(&u.plus_two())).mul_pow2(1).copysign(x)
        };
        cosh(x) = {
            let e = x.abs().exp();
            e.add(&e.inv()).mul_pow2(-1)
        };
        sech(x) = {
            let e = x.abs().exp();
            e.mul_pow2(1).div(&e.square().plus_one())
        };
        tanh(x) = {
            let u = x.abs().mul_pow2(1).exp_m1();
            u.div(&u.plus_two()).copysign(x)
        };
        coth(x) = {
            let u = x.abs().mul_pow2(1).exp_m1();
            u.plus_two().div(&u).copysign(x)
        };

        asinh(x) = {
            let square = x.square();
            x.abs().add(&square.div(&square.plus_one().sqrt().plus_one())).ln_1p().copysign(x)
        };
        acsch(x) = x.inv().asinh();
        /// `acosh(1 + t)`.
        acosh_1p(t) = t.unless_negative().add(&t.mul(&t.plus_two()).sqrt()).ln_1p();
        acosh(x) = x.minus_one().acosh_1p();
        asech(x) = x.minus_one().neg().div(x).acosh_1p();
        atanh(x) = x.abs().mul_pow2(1).div(&x.abs().minus_one().neg()).ln_1p().mul_pow2(-1).copysign(x);
        acoth(x) = Self::power_of_two(1).div(&x.abs().minus_one()).ln_1p().mul_pow2(-1).copysign(x);
    }
}

/// Which function of an angle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Circular {
    Sin,
    Cos,
}

/// The functions that follow from the point at an angle, and the angle of a point.
pub trait Angular: Algebraic {
    fn circular(&self, function: Circular) -> Self;
    /// The first function over the second.
    fn circular_ratio(&self, functions: [Circular; 2]) -> Self;
    /// The angle of the point `(x, self)`.
    fn atan2(&self, x: &Self) -> Self;

    formulas! {
        /// Of π times the ball. It cancels near the zeros, which a scalar ball takes out exactly instead.
        circular_pi(x, function: Circular) = x.times(&PI).circular(function);
        /// Likewise.
        tan_pi(x) = x.times(&PI).tan();

        sin(x) = x.circular(Sin);
        cos(x) = x.circular(Cos);
        tan(x) = x.circular_ratio([Sin, Cos]);
        cot(x) = x.circular_ratio([Cos, Sin]);
        sec(x) = x.cos().inv();
        csc(x) = x.sin().inv();
        sin_pi(x) = x.circular_pi(Sin);
        cos_pi(x) = x.circular_pi(Cos);
        to_degrees(x) = x.mul(&Self::from_word(180)).times(&FRAC_1_PI);
        to_radians(x) = x.times(&PI).div_word(180);

        asin(x) = x.atan2(&x.square_less_one().neg().sqrt());
        acos(x) = x.square_less_one().neg().sqrt().atan2(x);
        atan(x) = x.atan2(&Self::one());
        acot(x) = x.signum().atan2(&x.abs());
        asec(x) = x.square_less_one().sqrt().atan2(&x.signum());
        acsc(x) = x.signum().atan2(&x.square_less_one().sqrt());
        asin_pi(x) = x.asin().times(&FRAC_1_PI);
        acos_pi(x) = x.acos().times(&FRAC_1_PI);
        atan_pi(x) = x.atan().times(&FRAC_1_PI);
        atan2_pi(y, x: &Self) = y.atan2(x).times(&FRAC_1_PI);
    }
}

/// The functions that a ball in lanes lacks.
pub trait ScalarBall: Exponential + Angular {
    fn cbrt(&self) -> Self;
    fn sin_cos(&self) -> [Self; 2];
    fn erf(&self) -> Self;
    fn erfc(&self) -> Self;
    fn gamma(&self) -> Self;
    fn ln_abs_gamma(&self) -> Self;
}
