//! The methods of a formula's real numbers. Most are a few steps on a rung, which are as exact together as alone.

use super::attempt::steps;
use super::error::{FormulaError::Undefined, Step};
use super::literal::Literal;
use super::operators::remainder_by;
use super::rung::{Elementary, Integer, Rung};
use super::rung_interval::StepFunction;
use crate::interval::Whole;
use core::cmp::Ordering::{Equal, Less};
use scs::__private::catalogue::{self, *};
use scs::__private::with_names;

#[inline(always)]
fn whole<R: Rung>(rung: &R, x: &R::Value, rounding: Whole) -> Step<R::Value> {
    rung.stepped(x, StepFunction::Whole(rounding))
}

#[inline(always)]
fn negated_if<R: Rung>(rung: &R, x: R::Value, negates: bool) -> Step<R::Value> {
    if negates { rung.neg(&x) } else { Ok(x) }
}

/// Zero counts as positive.
#[inline(always)]
fn is_negative<R: Rung>(rung: &R, x: &R::Value) -> Step<bool> {
    rung.is_below(x, &rung.double(0.0)?)
}

#[inline(always)]
fn of_half_turns<F: Elementary, R: Rung>(rung: &R, x: &R::Value) -> Step<R::Value> {
    rung.apply::<F>(&rung.mul(x, &rung.literal(Literal::PI)?)?)
}

/// Declares the methods, and the macro by which the attribute looks one up.
macro_rules! methods {
    (($d:tt) |$rung:ident| [$($shared:ident)*] [$($alias:ident = $module:ident::$aliased:ident),*]
        $($(#[$doc:meta])* $name:ident $parameters:tt -> $Output:ty = $value:expr;)*
    ) => {
        steps! { |$rung| $($(#[$doc])* $name $parameters -> $Output = $value;)* }

        #[doc(hidden)]
        #[macro_export]
        macro_rules! __formula_method {
            $(($name) => { $crate::__private::formula::methods::$name };)*
            $(($shared) => { $crate::__private::formula::operators::$shared };)*
            $(($alias) => { $crate::__private::formula::$module::$aliased };)*
            ($d other:ident) => { $crate::__formula_special!($d other, concat!($(" ", stringify!($name),)* $(" ", stringify!($shared),)*)) };
            // For the tests.
            (each $d declare:ident) => { $($d declare!($name $parameters -> $Output);)* };
        }
    };
}

macro_rules! with_elementary {
    ($($shape:ident $V:ident $family:ident $name:ident;)*) => { with_names! { methods! { ($) |rung|
        [abs signum min max clamp rem_euclid div_euclid pow is_multiple_of cmp partial_cmp reverse]
        [inv = methods::recip, pown = methods::powi, total_cmp = operators::cmp, unsigned_abs = operators::abs]

        $($name(x: R::Value) -> R::Value = rung.apply::<catalogue::[<type $name>]>(x);)*
        gamma(x: R::Value) -> R::Value = rung.apply::<Gamma>(x);
        ln_abs_gamma(x: R::Value) -> R::Value = rung.apply::<LnAbsGamma>(x);
        /// Below zero, gamma is negative just above each odd number.
        ln_gamma(x: R::Value) -> (R::Value, Integer) = {
            let is_negative = is_negative(rung, x)? && {
                let half = rung.mul(x, &rung.double(0.5)?)?;
                rung.is_below(&rung.double(0.5)?, &rung.sub(&half, &whole(rung, &half, Whole::Floor)?)?)?
            };
            Ok((rung.apply::<LnAbsGamma>(x)?, if is_negative { -1 } else { 1 }))
        };

        recip(x: R::Value) -> R::Value = rung.recip(x);
        square(x: R::Value) -> R::Value = rung.square(x);
        sqrt(x: R::Value) -> R::Value = rung.sqrt(x);
        rsqrt(x: R::Value) -> R::Value = rung.recip(&rung.sqrt(x)?);
        hypot(a: R::Value, b: R::Value) -> R::Value = rung.hypot(a, b);
        mul_add(a: R::Value, b: R::Value, c: R::Value) -> R::Value = rung.add(&rung.mul(a, b)?, c);
        midpoint(a: R::Value, b: R::Value) -> R::Value = rung.mul(&rung.add(a, b)?, &rung.double(0.5)?);
        log(x: R::Value, base: R::Value) -> R::Value = rung.log(x, base);
        powi(base: R::Value, exponent: Integer) -> R::Value = rung.powi(base, *exponent);
        powf(base: R::Value, exponent: R::Value) -> R::Value = rung.powf(base, exponent);
        powr(base: R::Value, exponent: R::Value) -> R::Value = match rung.sign(base)? {
            Less => Err(Undefined),
            Equal if rung.sign(exponent)?.is_eq() => Err(Undefined),
            _ => rung.powf(base, exponent),
        };
        rootn(x: R::Value, degree: Integer) -> R::Value = {
            let negates = degree % 2 != 0 && is_negative(rung, x)?;
            let exponent = rung.recip(&rung.integer(*degree)?)?;
            negated_if(rung, rung.powf(&negated_if(rung, x.clone(), negates)?, &exponent)?, negates)
        };
        compound(rate: R::Value, periods: Integer) -> R::Value = {
            let base = rung.add(rate, &rung.double(1.0)?)?;
            if is_negative(rung, &base)? { Err(Undefined) } else { rung.powi(&base, *periods) }
        };

        sin_cos(x: R::Value) -> (R::Value, R::Value) = Ok((rung.apply::<Sin>(x)?, rung.apply::<Cos>(x)?));
        cot(x: R::Value) -> R::Value = rung.div(&rung.apply::<Cos>(x)?, &rung.apply::<Sin>(x)?);
        sec(x: R::Value) -> R::Value = rung.recip(&rung.apply::<Cos>(x)?);
        csc(x: R::Value) -> R::Value = rung.recip(&rung.apply::<Sin>(x)?);
        atan2(y: R::Value, x: R::Value) -> R::Value = rung.atan2(y, x);
        acot(x: R::Value) -> R::Value = match rung.sign(x)? {
            Equal => rung.literal(Literal::FRAC_PI_2),
            _ => rung.apply::<Atan>(&rung.recip(x)?),
        };
        asec(x: R::Value) -> R::Value = rung.apply::<Acos>(&rung.recip(x)?);
        acsc(x: R::Value) -> R::Value = rung.apply::<Asin>(&rung.recip(x)?);
        sin_pi(x: R::Value) -> R::Value = of_half_turns::<Sin, R>(rung, x);
        cos_pi(x: R::Value) -> R::Value = of_half_turns::<Cos, R>(rung, x);
        tan_pi(x: R::Value) -> R::Value = of_half_turns::<Tan, R>(rung, x);
        atan2_pi(y: R::Value, x: R::Value) -> R::Value = rung.mul(&rung.atan2(y, x)?, &rung.literal(Literal::FRAC_1_PI)?);
        to_degrees(x: R::Value) -> R::Value =
            rung.mul(&rung.mul(x, &rung.double(180.0)?)?, &rung.literal(Literal::FRAC_1_PI)?);
        to_radians(x: R::Value) -> R::Value = rung.div(&rung.mul(x, &rung.literal(Literal::PI)?)?, &rung.double(180.0)?);

        coth(x: R::Value) -> R::Value = rung.recip(&rung.apply::<Tanh>(x)?);
        csch(x: R::Value) -> R::Value = rung.recip(&rung.apply::<Sinh>(x)?);
        acoth(x: R::Value) -> R::Value = rung.apply::<Atanh>(&rung.recip(x)?);
        acsch(x: R::Value) -> R::Value = rung.apply::<Asinh>(&rung.recip(x)?);

        floor(x: R::Value) -> R::Value = whole(rung, x, Whole::Floor);
        ceil(x: R::Value) -> R::Value = whole(rung, x, Whole::Ceil);
        trunc(x: R::Value) -> R::Value = whole(rung, x, Whole::Trunc);
        round(x: R::Value) -> R::Value = whole(rung, x, Whole::TiesAway);
        round_ties_even(x: R::Value) -> R::Value = whole(rung, x, Whole::TiesEven);
        fract(x: R::Value) -> R::Value = rung.sub(x, &whole(rung, x, Whole::Trunc)?);
        remainder(a: R::Value, b: R::Value) -> R::Value = remainder_by(rung, a, b, Whole::TiesEven);
        copysign(x: R::Value, sign: R::Value) -> R::Value = negated_if(rung, rung.abs(x)?, is_negative(rung, sign)?);

        is_sign_negative(x: R::Value) -> bool = is_negative(rung, x);
        is_sign_positive(x: R::Value) -> bool = Ok(!is_negative(rung, x)?);
        is_finite(x: R::Value) -> bool = Ok(rung.unless_finite(x)?.is_none());
        is_infinite(x: R::Value) -> bool = Ok(rung.unless_finite(x)?.is_some_and(f64::is_infinite));
        is_nan(x: R::Value) -> bool = Ok(rung.unless_finite(x)?.is_some_and(f64::is_nan));
    }}};
}

with_shapes!(with_elementary);
