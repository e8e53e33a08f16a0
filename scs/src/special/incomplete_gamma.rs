//! The incomplete gamma functions. The *scaled* one is `Γ(a, x)/(x^a·e^−x)`.

use super::integrals::exponential_integral;
use super::steps::{INF, NAN, SpecialBall, is_too_large, known, logarithm_bits, value};
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential, ScalarBall};
use crate::dynamic::ball::hypergeometric::BallSeries;
use crate::dynamic::ball::{DynBall, LoopBall};
use crate::functions::methods::Gamma;
use crate::round::guard::Goal;
use crate::{Round, ScsDyn};

#[derive(Clone, Copy, PartialEq)]
enum GammaShare {
    P,
    Q,
    Upper,
}

/// `Σ x^k/(a + 1)ₖ`, which is `a` times the scaled lower function (DLMF 8.7.1).
fn lower_series<B: LoopBall>(a: &B, x: &B) -> B {
    BallSeries::at(x.clone()).below(a.plus_one()).sum()
}

/// Legendre's `1/(x + (1 − a)/(1 + 1/(x + (2 − a)/(1 + 2/(x + …)))))`, for `a < 1` (DLMF 8.9.2).
///
/// Every element is positive, so the value lies between any two convergents in a row.
fn continued_fraction(a: &DynBall, x: &DynBall) -> DynBall {
    let bits = i64::from(x.precision());
    let (mut earlier, mut later) = ([0, 1].map(DynBall::whole), [DynBall::one(), x.clone()]);
    // The product of the partial numerators, which is the two convergents' determinant.
    let mut determinant = Size::ONE;
    for k in 1.. {
        let element = a.neg().add_whole(k);
        earlier = [0, 1].map(|j| later[j].add(&earlier[j].mul(&element)));
        later = [0, 1].map(|j| earlier[j].mul(x).add(&later[j].mul_whole(k)));
        determinant = determinant.times(element.size()).scaled(k as f64, 0);
        let relative = determinant.times(earlier[1].inverse_size()).times(later[0].inverse_size());
        if relative.exponent() < -bits || k > 8 * bits {
            return later[0].div(&later[1]).mul(&DynBall::one().widened(relative));
        }
    }
    unreachable!("the count has a limit")
}

/// The scaled function, for `a < 1`.
fn scaled_below_one(a: &DynBall, x: &DynBall) -> DynBall {
    let bits = f64::from(x.precision());
    if 8.0 * x.near() > bits || a.near() < -bits {
        return continued_fraction(a, x);
    }
    let at_zero = || exponential_integral(&x.neg()).neg().mul(&x.exp());
    if a.is_tiny() {
        // Its logarithm's slope in `a` is the mean of `ln(t/x)` over the integral, which is under `|ln x| + 2`.
        let slope = x.at(64).ln().abs().plus_two().size();
        return at_zero().mul(&DynBall::one().widened(a.size().times(slope).scaled(2.0, 0)));
    }
    if a.is_exact() && a.middle().is_integer() {
        return (1..=-a.near() as u64)
            .fold(at_zero(), |scaled, n| DynBall::one().sub(&scaled.mul(x)).div_word(n));
    }
    a.gamma().div(&x.power_with(a, &x.neg())).sub(&lower_series(a, x).div(a))
}

/// The scaled function of a positive `a`, where the lower series would be slow or would cancel.
fn scaled_tail(a: &DynBall, x: &DynBall) -> Option<DynBall> {
    if a.near() < 1.0 && (a.is_tiny() || 8.0 * x.near() > f64::from(x.precision())) {
        return Some(scaled_below_one(a, x));
    }
    // What term `n` leaves is that term times the same sum at `a − n`, which is at most 1 once that is (DLMF 8.8.10).
    let series = || {
        BallSeries::at(x.inv().neg())
            .above(DynBall::one().sub(a))
            .asymptotic_sum(a.near(), |_| Size::ONE)
    };
    Some((x.middle() >= a.middle()).then(series)??.div(x))
}

fn share_of<B: LoopBall>(a: &B, x: &B, share: GammaShare) -> B {
    let (plain_a, plain_x) = (&*a.plain(), &*x.plain());
    if !plain_a.is_positive() {
        // One step of the recurrence keeps the first term exact.
        let scaled = match x.is_tiny() && a.scale() > -32 {
            true => x
                .mul(&B::from_plain(scaled_below_one(&plain_a.plus_one(), plain_x)))
                .minus_one()
                .div(a),
            false => B::from_plain(scaled_below_one(plain_a, plain_x)),
        };
        return x.power_with(a, &x.neg()).mul(&scaled);
    }
    let complement = |part: B| B::one().sub(&part);
    match scaled_tail(plain_a, plain_x).map(B::from_plain) {
        Some(scaled) if share == GammaShare::Upper => x.power_with(a, &x.neg()).mul(&scaled),
        Some(scaled) => {
            let q = x.power_over_gamma(a, &x.neg()).mul(a).mul(&scaled);
            if share == GammaShare::Q { q } else { complement(q) }
        }
        None => {
            let p = x.power_over_gamma(a, &x.neg()).mul(&lower_series(a, x));
            match share {
                GammaShare::P => p,
                GammaShare::Q => complement(p),
                GammaShare::Upper => complement(p).mul(&a.gamma()),
            }
        }
    }
}

/// For a finite `a` and a normal `x` above zero.
fn settled(a: &ScsDyn, x: &ScsDyn, bits: u32, share: GammaShare) -> ScsDyn {
    if is_too_large(a, bits) {
        return known(NAN);
    }
    // Beyond this the tail has a series of its own, and cancels nothing.
    let excess = Some(x.to_f64() - a.to_f64().max(0.0))
        .filter(|&excess| share != GammaShare::P && 1.44 * excess < f64::from(bits + 60));
    let lost_bits = logarithm_bits(a, x).max(x.exponent.min(38))
        + excess.map_or(0, |excess| (1.45 * excess).max(0.0) as i64);
    value!(bits, lost_bits + 2, a = a, x = x => share_of(a, x, share))
}

fn regularised(a: &ScsDyn, x: &ScsDyn, bits: u32, share: GammaShare) -> ScsDyn {
    let p = match (a.is_zero() || x.is_infinite(), x.is_zero() || a.is_infinite()) {
        _ if !(*a >= 0 && *x >= 0) => NAN,
        (true, true) => NAN,
        (true, false) => 1.0,
        (false, true) => 0.0,
        (false, false) => return settled(a, x, bits, share),
    };
    known(if share == GammaShare::P { p } else { 1.0 - p })
}

pub fn gamma_p(a: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    regularised(a, x, bits, GammaShare::P)
}

pub fn gamma_q(a: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    regularised(a, x, bits, GammaShare::Q)
}

pub fn gamma_upper(a: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    known(match () {
        _ if a.is_nan() || x.is_nan() || *x < 0 || x.is_infinite() && *a == INF => NAN,
        _ if x.is_infinite() || *a == -INF && *x >= 1 => 0.0,
        _ if a.is_infinite() || x.is_zero() && *a <= 0 => INF,
        _ if x.is_zero() => {
            return ScsDyn::odd(Gamma::of(
                &a.lengthened(bits.max(a.precision)),
                Goal::Ordered(Round::Zero),
            ));
        }
        _ => return settled(a, x, bits, GammaShare::Upper),
    })
}
