//! Exponentials.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::finding::Finding;
use super::formula::formulas;
use super::kernels::budget::{SPARE, U};
use super::kernels::exp::{NORMAL_REACH, REACH, exp, exp_by, final_exp, final_exp2, unscaled};
use super::kernels::polynomials::COARSE_EXP;
use super::kernels::tables::{LN_2, LN_10};
use super::margins::ONE_IS_LOST;
use super::pair::Pair;
use super::pow2;
use super::scalar::Scalar;
use super::shortcuts::{TINY, near_origin, near_zero, special, two_terms};
use scs::__private::Side;

/// Below this in magnitude, the result is nearest to 1 in any base up to 10.
pub(super) const NEGLIGIBLE: f64 = pow2(-56);

/// `e^x` outside the kernel's range, with the sign of `sign`. From [`REACH`] on, `e^x` overflows and
/// `e^-x` rounds to zero, even if doubled or halved.
#[inline(always)]
pub(super) fn saturated(x: f64, sign: f64) -> Finding {
    if x.abs() < 1.0 {
        near_zero(x, sign, if x < 0.0 { Side::Below } else { Side::Above })
    } else if !x.is_finite() {
        special(x)
    } else if x > 0.0 {
        Finding::overflow(sign)
    } else {
        Finding::underflow(sign)
    }
}

/// `e^(x·logarithm)`, where that may be near either end of the range, or near 1.
#[inline(always)]
fn extreme<T: Scalar>(x: f64, logarithm: Pair) -> Finding {
    if T::from(x).is_within(1.0, (REACH - 0.5) / logarithm.hi) {
        exp(Pair::from(logarithm).times(T::from(x))).finding(1.0, 0)
    } else {
        saturated(x, 1.0)
    }
}

const LN_E: Pair = Pair { hi: 1.0, lo: 0.0 };

/// `e^x − 1`, for `|x|` from [`TINY`] to [`ONE_IS_LOST`].
#[inline(always)]
fn less_one<T: Real>(x: Pair<T>) -> Approximation<T> {
    // Below 1/2, taking 1 off adds up to U to the low part, which then needs its own spare twice.
    const DIFFERENCE_ERROR: f64 = 2.0 * U * SPARE;
    let Approximation { value, error } = unscaled(x);
    Approximation { value: value.plus(-1.0), error: error + (DIFFERENCE_ERROR + T::roughness(0.0)) }
}

/// The same, from [`ONE_IS_LOST`] on. `margins` counts the 1.
#[inline(always)]
fn far_less_one<T: Scalar>(x: f64, logarithm: Pair) -> Finding {
    if x < 0.0 && x.is_finite() {
        Finding::beside(-1.0, Side::Below)
    } else {
        extreme::<T>(x, logarithm)
    }
}

#[inline(always)]
fn rare_less_one<T: Scalar>(x: f64, logarithm: Pair) -> Finding {
    if x.abs() < TINY {
        near_origin::<T>(x, logarithm, logarithm.hi / 2.0)
    } else {
        far_less_one::<T>(x, logarithm)
    }
}

// `margins` counts the errors of the products with a logarithm.
formulas! { <T>
    Exp(x) {
        where x.is_within(NEGLIGIBLE, NORMAL_REACH) => final_exp(x),
        else extreme::<T>(x, LN_E)
    }
    Exp2(x) {
        where x.is_within(NEGLIGIBLE, NORMAL_REACH / LN_2.hi) => final_exp2(x),
        else extreme::<T>(x, LN_2)
    }
    Exp10(x) {
        where x.is_within(NEGLIGIBLE, NORMAL_REACH / LN_10.hi) => exp_by(&COARSE_EXP, Pair::from(LN_10).times(x)),
        else extreme::<T>(x, LN_10)
    }
    Expm1(x) {
        where x.is_within(TINY, ONE_IS_LOST) => less_one(Pair::of(x)),
        else if x.abs() < TINY { two_terms(x, 0.5) } else { far_less_one::<T>(x, LN_E) }
    }
    Exp2m1(x) {
        where x.is_within(TINY, ONE_IS_LOST / LN_2.hi) => less_one(Pair::from(LN_2).times(x)),
        else rare_less_one::<T>(x, LN_2)
    }
    Exp10m1(x) {
        where x.is_within(TINY, ONE_IS_LOST / LN_10.hi) => less_one(Pair::from(LN_10).times(x)),
        else rare_less_one::<T>(x, LN_10)
    }
}
