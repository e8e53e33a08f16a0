//! `f64` as an end, with no change of the processor's rounding mode.
//!
//! An operation rounds to nearest, finds the sign of its error exactly, and steps to the neighbour if it went
//! the wrong way. Extreme operands go through `Scs105`. That holds every `f64`, so rounding first to it and
//! then to `f64`, in one direction, is the same as rounding once.

use super::end::{End, Whole};
use crate::Round;
use crate::fast::arithmetic::Number;
use crate::fast::pair::Pair;
use crate::fast::pow2;
use crate::fast::scalar::{Dekker, Scalar};
use core::fmt;
use scs::__private::{Notation, ROUNDS_ONCE, print_round, with_names};
use scs::{ParseError, Scs105};

#[cold]
fn through_scs<const K: usize>(
    operands: [f64; K],
    mode: Round,
    operation: impl FnOnce([Scs105; K]) -> Scs105,
) -> f64 {
    operation(operands.map(Scs105::from_f64)).to_f64_round(mode)
}

/// The same for a lower and an upper end of each operand.
#[cold]
fn ends_through_scs<const K: usize>(
    operands: [[f64; 2]; K],
    operation: impl FnOnce([[Scs105; 2]; K]) -> [Scs105; 2],
) -> [f64; 2] {
    let [lower, upper] = operation(operands.map(|ends| ends.map(Scs105::from_f64)));
    [lower.to_f64_round(Round::Down), upper.to_f64_round(Round::Up)]
}

/// Whether it is zero, or within `2^±450`. Then no part of an exact product or remainder leaves the range.
#[inline(always)]
fn is_moderate(x: f64) -> bool {
    let size = x.abs();
    ROUNDS_ONCE & ((size >= pow2(-450)) | (size == 0.0)) & (size < pow2(450))
}

/// Moves a rounded result in the mode's direction if the exact one, `nearest + error`, lies that way. Only
/// the error's sign matters, and it is zero if `nearest` is.
#[inline(always)]
fn directed(nearest: f64, error: f64, mode: Round) -> f64 {
    let step = if mode == Round::Up { i64::from(error > 0.0) } else { -i64::from(error < 0.0) };
    // A negative value's bits run the other way.
    let sign = nearest.to_bits() as i64 >> 63;
    f64::from_bits(nearest.to_bits().wrapping_add_signed((step ^ sign) - sign))
}

/// [`directed`] for both ends. They take the same steps, so that they can share a vector register.
#[inline(always)]
fn outward(nearest: [f64; 2], errors: [f64; 2]) -> [f64; 2] {
    // The compiler would fold factors of ±1 into two different comparisons.
    const OUTWARD: [f64; 2] = [-4.0, 4.0];
    both(|k| {
        let mask = |holds: bool| -i64::from(holds);
        // Toward zero, a value's bits count down.
        let step = mask(errors[k] * OUTWARD[k] > 0.0) & (mask(nearest[k] * OUTWARD[k] < 0.0) | 1);
        f64::from_bits(nearest[k].to_bits().wrapping_add_signed(step))
    })
}

#[inline(always)]
fn both<T>(of_end: impl Fn(usize) -> T) -> [T; 2] {
    [of_end(0), of_end(1)]
}

/// `c − a·b`, with the right sign, where the product is within a factor 2 of `c`. Dekker's product is inline, so it
/// beats a call to a function that has FMA.
#[inline(always)]
fn remainder(a: f64, b: f64, c: f64) -> f64 {
    Dekker::from(a).residual(b.into(), c).get()
}

macro_rules! constants {
    ($($NAME:ident)*) => {$(
        const $NAME: [f64; 2] = {
            let [below, above] = <Scs105 as End>::$NAME;
            [below.to_f64_round(Round::Down), above.to_f64_round(Round::Up)]
        };
    )*};
}

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => { with_names! {
        #[inline]
        fn [<$method _round>]($($x: $Type,)* mode: Round) -> f64 {
            crate::$twin($($x,)* mode)
        }
    }};
}

impl End for f64 {
    const ZERO: f64 = 0.0;
    const ONE: f64 = 1.0;
    const MAX: f64 = f64::MAX;
    const INFINITY: f64 = f64::INFINITY;
    const NEG_INFINITY: f64 = f64::NEG_INFINITY;
    const NAN: f64 = f64::NAN;
    const EPSILON: f64 = f64::EPSILON;

    scs::__constants!(constants);

    for_each_function!(function);

    inlined! {
        fn is_positive(x: f64) -> bool = x > 0.0;
        fn is_infinity(x: f64) -> bool = x == f64::INFINITY;
        fn is_negative_infinity(x: f64) -> bool = x == f64::NEG_INFINITY;
        fn is_negative(x: f64) -> bool = x < 0.0;
    }

    #[inline(always)]
    fn add_ends(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        let sums = both(|k| Pair::sum(Dekker::from(a[k]), b[k]));
        let errors = both(|k| sums[k].lo.get());
        // An overflow at any step leaves the error infinite or NaN.
        if ROUNDS_ONCE & (errors[0].abs() <= f64::MAX) & (errors[1].abs() <= f64::MAX) {
            return outward(both(|k| sums[k].hi.get()), errors);
        }
        ends_through_scs([a, b], |[a, b]| End::add_ends(a, b))
    }

    #[inline(always)]
    fn sqrt_ends(x: [f64; 2]) -> [f64; 2] {
        // Only `std` has the processor's square root.
        #[cfg(feature = "std")]
        if is_moderate(x[0]) & is_moderate(x[1]) {
            let roots = both(|k| x[k].sqrt());
            return outward(roots, both(|k| remainder(roots[k], roots[k], x[k])));
        }
        ends_through_scs([x], |[x]| End::sqrt_ends(x))
    }

    #[inline(always)]
    fn mul_round(a: f64, b: f64, mode: Round) -> f64 {
        if is_moderate(a) & is_moderate(b) {
            let Pair { hi, lo } = Dekker::from(a).product(b.into());
            return directed(hi.get(), lo.get(), mode);
        }
        through_scs([a, b], mode, |[a, b]| End::mul_round(a, b, mode))
    }

    #[inline(always)]
    fn div_round(a: f64, b: f64, mode: Round) -> f64 {
        if is_moderate(a) & is_moderate(b) & (b != 0.0) {
            let quotient = a / b;
            return directed(quotient, remainder(quotient, b, a) * 1f64.copysign(b), mode);
        }
        through_scs([a, b], mode, |[a, b]| End::div_round(a, b, mode))
    }

    #[inline]
    fn mul_add_round(a: f64, b: f64, c: f64, mode: Round) -> f64 {
        through_scs([a, b, c], mode, |[a, b, c]| End::mul_add_round(a, b, c, mode))
    }

    #[inline]
    fn to_degrees_round(x: f64, mode: Round) -> f64 {
        through_scs([x], mode, |[x]| End::to_degrees_round(x, mode))
    }

    #[inline]
    fn to_radians_round(x: f64, mode: Round) -> f64 {
        through_scs([x], mode, |[x]| End::to_radians_round(x, mode))
    }

    #[inline]
    fn sin_cos_round(x: f64, mode: Round) -> (f64, f64) {
        crate::sincos_round(x, mode)
    }

    #[inline]
    fn next_up(x: f64) -> f64 {
        x.next_up()
    }

    #[inline]
    fn whole(x: f64, rounding: Whole) -> f64 {
        End::whole(Scs105::from_f64(x), rounding).to_f64()
    }

    #[inline]
    fn leaves(x: f64, divisor: f64, remainder: f64) -> bool {
        x.abs() % divisor == remainder
    }

    #[inline]
    fn mean(a: f64, b: f64) -> f64 {
        a.midpoint(b)
    }

    #[inline]
    fn is_sum_negative(terms: [f64; 4]) -> bool {
        End::is_sum_negative(terms.map(Scs105::from_f64))
    }

    #[inline]
    fn member_to_f64(x: f64, mode: Round) -> f64 {
        if x.is_finite() { x } else { End::member_to_f64(Scs105::from_f64(x), mode) }
    }

    #[inline]
    fn from_integer(n: i128, mode: Round) -> Self {
        if n.unsigned_abs() <= 1 << 53 {
            n as i64 as f64
        } else {
            scs::Scs157::from(n).to_f64_round(mode)
        }
    }

    #[inline]
    fn parse(text: &str, mode: Round) -> Result<f64, ParseError> {
        Ok(<Scs105 as End>::parse(text, mode)?.to_f64_round(mode))
    }

    #[inline]
    fn print(x: f64, f: &mut fmt::Formatter<'_>, notation: Notation, mode: Round) -> fmt::Result {
        print_round(Scs105::from_f64(x), f, notation, mode, f64::MANTISSA_DIGITS as usize)
    }

    #[inline]
    fn print_exactly(x: f64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        End::print_exactly(Scs105::from_f64(x), f)
    }
}
