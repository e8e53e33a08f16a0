//! The error function and its complement.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::exponential::NEGLIGIBLE;
use super::finding::Finding;
use super::formula::{Guess, either, formulas};
use super::kernels::exp::{NORMAL_REACH, REACH, ScaledEstimate, exp};
use super::kernels::pieces::{ERF, SCALED_ERFC};
use super::kernels::tables::FRAC_2_SQRT_PI;
use super::scalar::Scalar;
use super::shortcuts::{TINY, near_origin, near_zero, special};
use scs::__private::Side;

/// From here on, `erfc` is under a quarter of the spacing below 1.
const FLAT: f64 = 6.0;
/// From here on, taking `erf` from 1 would cancel too much.
const TAIL: f64 = 1.0;
/// Up to here, `erfc` is far from the end of the range.
const FAINT: f64 = 26.25;
/// From here on, `erfc` is under a quarter of the least `f64`.
const VANISHING: f64 = 27.3;

const _: () = assert!(FLAT <= ERF.reach && VANISHING <= SCALED_ERFC.reach);
const _: () = assert!(FAINT * FAINT < NORMAL_REACH && VANISHING * VANISHING < REACH);

#[inline(always)]
fn erf<T: Real>(x: T) -> Approximation<T> {
    ERF.at(x.abs()).with_sign_of(x)
}

/// `e^-x²`, times a smooth function that is between 1/50 and 1/2.
#[inline(always)]
fn tail<T: Real>(x: T) -> ScaledEstimate<T> {
    let decay = exp((-x).product(x));
    decay.with(decay.significand.mul(SCALED_ERFC.at(x)))
}

#[inline(always)]
fn erfc<T: Real>(x: T) -> Guess<T> {
    let (approximation, factor) = either!(<T> x.is_below(TAIL)
        => (Approximation::exact(1.0).plus(erf(-x)), T::from(1.0)),
        else {
            let tail = tail(x);
            (tail.significand, tail.factor())
        }
    );
    Guess::scaled(approximation, factor)
}

#[inline(always)]
fn rare_erfc<T: Scalar>(x: f64) -> Finding {
    if x.abs() < NEGLIGIBLE {
        near_zero(x, 1.0, if x < 0.0 { Side::Above } else { Side::Below })
    } else if !x.is_finite() {
        special(x)
    } else if x < 0.0 {
        Finding::beside(2.0, Side::Below)
    } else if x < VANISHING {
        tail(T::from(x)).finding(1.0, 0)
    } else {
        Finding::underflow(1.0)
    }
}

formulas! { <T>
    Erf(x) {
        where x.is_within(TINY, FLAT) => erf(x),
        else if x.abs() < TINY {
            near_origin::<T>(x, FRAC_2_SQRT_PI, 0.0)
        } else if x.is_finite() {
            Finding::beside(1f64.copysign(x), Side::Below)
        } else {
            special(x)
        }
    }
    Erfc(x) {
        where x.is_within(NEGLIGIBLE, FAINT) & T::from(-FLAT).is_below(x) => erfc(x),
        else rare_erfc::<T>(x)
    }
}
