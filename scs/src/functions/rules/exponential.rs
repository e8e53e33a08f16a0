//! The exact and saturating cases of exponentials, logarithms and hyperbolic functions.

use super::power::{exact_power, is_power};
use crate::Round;
use crate::ball::kernels::precision::{ROOMY, TIGHT};
use crate::functions::evaluate::{Asymptote, BallFormula, Doubt, Rounded};
use crate::functions::facts::listed;
use crate::functions::methods::{ExpM1, Ln, Log};
use crate::functions::value::{FloatValue, exact};
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;

/// Whether `2^-|x|` is negligible, and so `e^-|x|` and `10^-|x|` too.
fn has_negligible_decay<T: FloatValue>(x: &T) -> bool {
    x.cmp_abs(&x.like((x.most_bits() + 2) as f64)).is_gt()
}

pub(crate) fn power_of<T: FloatValue>(
    x: &T,
    formula: impl BallFormula,
    base: u8,
    goal: Goal,
) -> Rounded<T> {
    let exact = |_: &T, mode| exact_power(&x.like(base.into()), x, mode);
    formula.at([x]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
}

pub(crate) fn less_one<T: FloatValue>(x: &T, goal: Goal) -> Rounded<T> {
    if x.is_sign_negative() && has_negligible_decay(x) {
        return x.like(-1.0).beside(Side::Below, goal);
    }
    ExpM1.at([x]).evaluate_irrational(goal)
}

pub(crate) fn power_less_one<T: FloatValue>(
    x: &T,
    formula: impl BallFormula,
    base: u8,
    goal: Goal,
) -> Rounded<T> {
    if x.is_sign_negative() && has_negligible_decay(x) {
        return x.like(-1.0).beside(Side::Below, goal);
    }
    // The result can be a boundary, or lie very near one, only where the power is exact or a tie.
    let exact = |_: &T, mode| match exact_power(&x.like(base.into()), x, Round::Zero)? {
        (power, Ordering::Equal) => Some(power.plus(&x.like(-1.0), mode)),
        _ => None,
    };
    formula.at([x]).evaluate::<ROOMY>(&Doubt { side: Side::Below, ..Doubt::exact(&exact) }, goal)
}

/// For `tanh` and `coth`, which lie on the same side of `x` or `1/x` near zero as of ±1 far out.
pub(crate) fn tending_to_one<T: FloatValue, F: BallFormula>(
    x: &T,
    formula: F,
    goal: Goal,
) -> Rounded<T> {
    let doubt = F::FACTS.doubt();
    if has_negligible_decay(x) {
        return x.signed_like(1.0).beside(doubt.side, goal);
    }
    formula.at([x]).evaluate::<TIGHT>(&doubt, goal)
}

/// An exact logarithm has under 64 bits, so it is representable and never a tie.
fn exact_logarithm<T: FloatValue>(x: &T, base: &T, nearest: &T) -> Option<Rounded<T>> {
    is_power(x, base, nearest).then(|| exact(nearest.clone()))
}

pub(crate) fn logarithm<T: FloatValue>(
    x: &T,
    formula: impl BallFormula,
    base: u8,
    goal: Goal,
) -> Rounded<T> {
    let exact = |nearest: &T, _| exact_logarithm(x, &x.like(base.into()), nearest);
    formula.at([x]).evaluate::<TIGHT>(&Doubt::exact(&exact), goal)
}

/// The result lies just above an integer if `x` is a huge power of the base.
pub(crate) fn logarithm_1p<T: FloatValue>(
    x: &T,
    formula: impl BallFormula,
    base: u8,
    goal: Goal,
) -> Rounded<T> {
    let exact = |nearest: &T, _| match x.plus(&x.like(1.0), Round::Zero) {
        (sum, Ordering::Equal) => exact_logarithm(&sum, &x.like(base.into()), nearest),
        _ => None,
    };
    let doubt = Doubt { exact: &exact, side: Side::Above, asymptote: Asymptote::Logarithm(base) };
    formula.at([x]).evaluate::<TIGHT>(&doubt, goal)
}

pub(crate) fn logarithm_to_base<T: FloatValue>(x: &T, base: &T, goal: Goal) -> Rounded<T> {
    if listed::<Ln>(x).or(listed::<Ln>(base)).is_some() {
        // Beside a special value, only the other logarithm's sign matters.
        let logarithm =
            |x: &T| x.like(listed::<Ln>(x).unwrap_or(if *x < 1.0 { -1.0 } else { 1.0 }));
        return logarithm(x).over(&logarithm(base), goal.mode());
    }
    let exact = |nearest: &T, _| exact_logarithm(x, base, nearest);
    Log.at([x, base]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
}
