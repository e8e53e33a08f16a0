//! The exponential integral and the dilogarithm.

use super::steps::{INF, NAN, SpecialBall, known, pi, value};
use crate::ScsDyn;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential};
use crate::dynamic::ball::bernoulli::stirling_coefficients;
use crate::dynamic::ball::hypergeometric::BallSeries;
use crate::dynamic::ball::{DynBall, Irrational, LoopBall};
use core::f64::consts::LOG2_E;

/// Far out it is `e^x/x·Σ k!/x^k`. The remainder is under the first term left out below zero, and under `n + 3` times term
/// `n` above (DLMF 6.12(i)). Nearer, it is `γ + ln |x| + Σ x^k/(k·k!)`.
pub(super) fn exponential_integral(x: &DynBall) -> DynBall {
    let slack =
        |count| if x.leans_negative() { Size::ONE } else { Size::new(f64::from(count + 3), 0) };
    let is_far = x.near().abs() * LOG2_E > f64::from(x.precision());
    if is_far
        && let Some(sum) = BallSeries::at(x.inv()).above_whole(1, 1).asymptotic_sum(0.0, slack)
    {
        return sum.mul(&x.saturating_exp()).div(x);
    }
    let series = BallSeries::at(x.clone()).above_whole(1, 1).below_whole(2, 1).below_whole(2, 1);
    series.sum().mul(x).add(&x.abs().ln()).add(&Irrational::EULER_GAMMA.enclose(x.precision()))
}

pub fn ei(x: &ScsDyn, bits: u32) -> ScsDyn {
    let near = x.to_f64();
    let cancels = near < 0.0 && -near * LOG2_E < f64::from(bits + 40);
    known(match near {
        _ if x.is_normal() => {
            return value!(bits, if cancels { (-2.9 * near) as i64 } else { 0 }, x = x => x.plainly(exponential_integral));
        }
        _ if x.is_zero() => -INF,
        _ if x.negative => 1.0 / near,
        _ => near,
    })
}

/// `u − u²/4 + Σ B(2k)·u^(2k + 1)/(2k + 1)!` at `u = −ln(1 − x)`, for `x` in `[−1, 1/2]`.
///
/// Term `k` is under `2|u|·(u/2π)^(2k)`, and `|u| < 1`, so the rest is under twice the bound on the first left out.
fn near_zero<B: LoopBall>(x: &B) -> B {
    let u = x.neg().ln_1p().neg();
    let later = u.plainly(|u| {
        let (bits, square) = (u.precision(), u.square());
        let ratio = square.size().scaled(1.0 / 39.0, 0);
        let (mut count, mut rest) = (1, ratio.times(ratio).scaled(4.0, 0));
        while rest.exponent() > -i64::from(bits) && ratio.exponent() < -4 {
            (count, rest) = (count + 1, rest.times(ratio));
        }
        let coefficient = stirling_coefficients(count, bits);
        let step = |later: DynBall, k: usize| {
            let twos = 2 * k as u64;
            later
                .mul(&square)
                .div_word((twos + 1) * (twos + 2))
                .add(&coefficient(k).div_word(twos + 3))
        };
        let rest = if ratio.exponent() < -4 { rest } else { Size::INFINITE };
        (0..count).rfold(DynBall::whole(0), step).mul(&square).widened(rest).mul(u)
    });
    u.sub(&u.square().mul_pow2(-2)).add(&later)
}

/// By reflection and inversion (DLMF 25.12.4 and 25.12.6).
fn dilogarithm<B: LoopBall>(x: &B) -> B {
    let near = x.plain().near();
    if (-1.0..=0.5).contains(&near) {
        return near_zero(x);
    }
    x.plainly(|x| {
        let (sixth, rest) = (pi(x).square().div_word(6), DynBall::one().sub(x));
        match near {
            _ if rest.is_zero() => sixth,
            0.0..=2.0 => sixth.sub(&x.ln().mul(&rest.abs().ln())).sub(&near_zero(&rest)),
            _ => {
                let constant = if near < 0.0 { sixth.neg() } else { sixth.mul_pow2(1) };
                constant.sub(&x.abs().ln().square().mul_pow2(-1)).sub(&near_zero(&x.inv()))
            }
        }
    })
}

pub fn li2(x: &ScsDyn, bits: u32) -> ScsDyn {
    match () {
        _ if x.is_normal() => value!(bits, 2, x = x => dilogarithm(x)),
        _ if x.is_zero() => x.clone(),
        _ => known(if x.is_nan() { NAN } else { -INF }),
    }
}
