//! The exact and saturating cases of the error function and the gamma function.

use crate::ball::kernels::precision::{BITS, ROOMY, digits_for};
use crate::functions::evaluate::{BallFormula, Doubt, Rounded};
use crate::functions::methods::{Erf, Erfc, Gamma, LnAbsGamma};
use crate::functions::value::{FloatValue, exact};
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;
use core::f64::consts::LOG2_E;

/// From two to this power on, the gamma function is out of every format's range.
const GAMMA_REACH: i64 = 26;

/// The sign of `Γ(x)` as ±1. Where that has none, it is 1.
pub(crate) fn gamma_sign<T: FloatValue>(x: &T) -> i32 {
    let is_between_poles = x.is_normal() && !x.is_integer();
    let is_negative = x.is_zero() || is_between_poles && !x.split_at_point()[0].is_odd();
    if x.is_sign_negative() && is_negative { -1 } else { 1 }
}

/// `erfc |x|` is below two to the minus this, from 1 on.
fn tail_bits<T: FloatValue>(x: &T) -> f64 {
    x.nearest_f64() * x.nearest_f64() * LOG2_E
}

fn has_negligible_tail<T: FloatValue>(x: &T) -> bool {
    tail_bits(x) > (x.most_bits() + 4) as f64
}

pub(crate) fn error_function<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    if has_negligible_tail(x) {
        return x.signed_like(1.0).beside(Side::Below, goal);
    }
    Erf.at([x]).evaluate::<ROOMY>(&Doubt::IRRATIONAL, goal)
}

pub(crate) fn error_tail<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    if x.is_sign_negative() && has_negligible_tail(x) {
        return x.like(2.0).beside(Side::Below, goal);
    }
    // A difference from 1 loses the tail's bits, and the asymptotic series has no more than those.
    let needed = x.most_bits() as f64;
    let available = (digits_for(1, x.most_bits() as u32, ROOMY) * BITS as usize) as f64;
    let is_hopeless = !x.is_sign_negative() && (available - needed..needed).contains(&tail_bits(x));
    let call = Erfc.at([x]);
    if is_hopeless { call.evaluate_doubled(goal) } else { call.evaluate_cancelling(goal) }
}

fn is_pole_of_gamma<T: FloatValue>(x: &T) -> bool {
    x.is_sign_negative() && x.is_integer()
}

pub(crate) fn gamma_function<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    if is_pole_of_gamma(x) {
        return exact(x.like(f64::NAN));
    }
    if x.binary_exponent() > GAMMA_REACH {
        let side = if x.is_sign_negative() { Side::Below } else { Side::Above };
        return x.like(gamma_sign(x).into()).out_of_range(side, goal);
    }
    if x.binary_exponent() < -2 * x.most_bits() - 8 {
        // It is `1/x − γ`, and `1/x` is nearer to a boundary than γ only if it is on one.
        return match x.like(1.0).over(x, goal.mode()) {
            (exact, Ordering::Equal) => exact.nudge(Ordering::Less, goal.mode()),
            rounded => rounded,
        };
    }
    let count = x.whole_i32().filter(|&count| i64::from(count) <= x.most_bits());
    let factorial = count.and_then(|count| x.short_factorial(count as u64, goal.mode()));
    factorial.unwrap_or_else(|| Gamma.at([x]).evaluate_cancelling(goal))
}

pub(crate) fn log_gamma<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    if is_pole_of_gamma(x) {
        exact(x.like(f64::INFINITY))
    } else if *x == 2.0 {
        exact(x.like(0.0))
    } else {
        LnAbsGamma.at([x]).evaluate_cancelling(goal)
    }
}
