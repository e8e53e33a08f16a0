//! The errors that functions add to each kernel's. The build fails unless their sum fits the kernel's [`MARGIN`].

use super::double_double::{PAIR_ERROR, STEP_ERROR};
use super::kernels::budget::{MARGIN, U};
use super::kernels::polynomials::EXP;
use super::kernels::{angle, atan, exp, log};
use super::pow2;

/// From here on, `expm1` drops its 1.
pub(super) const ONE_IS_LOST: f64 = 60.0;
/// From here on, `sinh` and its kin drop their smaller exponential.
pub(super) const ONE_SIDED: f64 = 30.0;
/// From here on, `log1p` drops its 1.
pub(super) const LOG_ONE_IS_LOST: f64 = pow2(88);

/// A bound is itself computed with a few roundings, and from a square or a cube that was rounded.
const OWN_ROUNDINGS: f64 = 16.0 * U;

/// At least `e^-x`, as `log2 e > 1.44`.
const fn decay(x: f64) -> f64 {
    pow2(-((x * 1.44) as i32))
}

const fn fits(spent: f64, bound: f64) -> bool {
    spent < bound * (MARGIN - OWN_ROUNDINGS)
}

const _: () = {
    // These are relative, and the value is below 2.
    let argument_of_exp2_and_exp10 = exp::REACH * PAIR_ERROR;
    let dropped = decay(ONE_IS_LOST) + decay(2.0 * ONE_SIDED);
    let (bound, step_in_cosh) = (exp::core_error(&EXP, EXP.radius * EXP.radius), STEP_ERROR);
    // A significand is below 1 by under the radius.
    let slope_of_tanh = 2.0 * EXP.radius * bound;
    let spent = 2.0 * (argument_of_exp2_and_exp10 + dropped) + step_in_cosh + slope_of_tanh;
    assert!(fits(spent, bound));
};

const _: () = {
    let (product_in_log2_and_log10, product_in_pow) = (PAIR_ERROR, PAIR_ERROR);
    // The logarithm is then above 1.
    let dropped_one = 1.0 / LOG_ONE_IS_LOST;
    assert!(fits(product_in_log2_and_log10 + product_in_pow + dropped_one, log::RELATIVE_ERROR));
    let largest_logarithm = 710.0;
    assert!(fits(largest_logarithm * product_in_log2_and_log10, log::CONSTANT_ERROR));
};

const _: () = {
    // A relative error in a tangent is no larger in its angle.
    let (tangent, reduced_argument, reflection) = (PAIR_ERROR, PAIR_ERROR, PAIR_ERROR);
    let product_in_half_turns = PAIR_ERROR;
    assert!(fits(tangent + reduced_argument + reflection + product_in_half_turns, atan::ERROR));
};

const _: () = {
    let product_with_pi = PAIR_ERROR;
    assert!(fits(product_with_pi, angle::ERROR) && fits(product_with_pi, angle::TANGENT_ERROR));
};
