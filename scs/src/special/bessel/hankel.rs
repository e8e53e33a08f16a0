//! Hankel's expansions for a large argument. Their terms are `a[k]/x^k`, with `a[k] = (−1/2)^k·(1/2 + ν)ₖ·(1/2 − ν)ₖ/k!`.
//!
//! The ratios of those fall until `k = |ν|`. From there on, each remainder is under the first term left out (DLMF 10.17(iii)
//! and 10.40(ii)), but for that of `I`.

use super::BesselKind::{self, I, J, K, Y};
use crate::ball::size::Size;
use crate::ball::{Algebraic, ScalarBall};
use crate::dynamic::ball::hypergeometric::BallSeries;
use crate::dynamic::ball::{DynBall, LoopBall};
use crate::special::steps::pi;

/// The least term is about `e^(−2x)`. The bound for `I` grows as `e^(ν²/x)`.
pub(super) fn may_serve(kind: BesselKind, order: f64, x: f64, bits: f64) -> bool {
    2.88 * x > bits && x > order && (kind != I || 64.0 * x > order * order)
}

fn parameters(order: &DynBall) -> [DynBall; 2] {
    [order, &order.neg()].map(|signed| signed.add(&DynBall::power_of_two(-1)))
}

/// `J` and `Y`, from the sums of the even terms and of the odd ones, whose signs alternate (DLMF 10.17.3).
pub(in crate::special) fn oscillating(order: &DynBall, x: &DynBall) -> Option<[DynBall; 2]> {
    let (parameters, argument) = (parameters(order), x.square().inv().mul_pow2(2).neg());
    let alternate = |first: i64| {
        let halves = parameters
            .iter()
            .flat_map(|parameter| [first, first + 1].map(|j| parameter.add_whole(j).mul_pow2(-1)));
        let series = halves.fold(BallSeries::at(argument.clone()), BallSeries::above);
        series
            .below_whole(first + 1, 2)
            .below_whole(first + 2, 2)
            .asymptotic_sum(order.near().abs() / 2.0 + 1.0, |_| Size::ONE)
    };
    let (even, odd) = (
        alternate(0)?,
        alternate(1)?.mul(&parameters[0]).mul(&parameters[1]).div(x).mul_pow2(-1).neg(),
    );
    // The phase is `x − (ν/2 + 1/4)·π`.
    let ([sin, cos], [lag_sin, lag_cos]) = (x.sin_cos(), parameters[0].mul_pow2(-1).sin_cos_pi());
    let (sin, cos) =
        (sin.mul(&lag_cos).sub(&cos.mul(&lag_sin)), cos.mul(&lag_cos).add(&sin.mul(&lag_sin)));
    let scale = pi(x).mul(x).mul_pow2(-1).rsqrt();
    Some(
        [even.mul(&cos).sub(&odd.mul(&sin)), even.mul(&sin).add(&odd.mul(&cos))]
            .map(|sum| sum.mul(&scale)),
    )
}

fn series(order: &DynBall, signed_x: &DynBall) -> BallSeries<DynBall> {
    parameters(order)
        .into_iter()
        .fold(BallSeries::at(signed_x.inv().mul_pow2(-1)), BallSeries::above)
        .below_whole(1, 1)
}

/// `K` (DLMF 10.40.2).
pub(in crate::special) fn decaying(order: &DynBall, x: &DynBall) -> Option<DynBall> {
    let sum = series(order, &x.neg()).asymptotic_sum(order.near().abs() + 1.0, |_| Size::ONE)?;
    Some(sum.mul(&x.neg().saturating_exp()).mul(&pi(x).div(x).mul_pow2(-1).sqrt()))
}

/// `I`, from `K` at `x·e^(πi)` and at `x` (DLMF 10.34.3).
///
/// The first's remainder is under `2(n + 1)·e^(π|ν² − 1/4|/2x)` times term `n` (DLMF 10.40.11). The second is under
/// `e^(ν²/2x − 2x)` of the same scale.
pub(in crate::special) fn growing(order: &DynBall, x: &DynBall) -> Option<DynBall> {
    let (near, size) = (x.near().min(1e15), order.near().abs());
    let growth = (2.3 * (size * size + 0.25) / near) as i64 + 1;
    let sum = series(order, x)
        .asymptotic_sum(size + 1.0, |count| Size::new(f64::from(count + 1), growth + 1))?;
    let other = Size::power_of_two(growth - (2.88 * near) as i64);
    Some(sum.widened(other).mul(&x.saturating_exp()).mul(&pi(x).mul(x).mul_pow2(1).rsqrt()))
}

/// The function, unless its terms stop falling too soon.
pub(super) fn expansion(kind: BesselKind, order: &DynBall, x: &DynBall) -> Option<DynBall> {
    if !may_serve(kind, order.near().abs(), x.near(), x.precision().into()) {
        return None;
    }
    match kind {
        J | Y => oscillating(order, x).map(|[j, y]| if kind == J { j } else { y }),
        I => growing(order, x),
        K => decaying(order, x),
    }
}
