//! Roots of equations: a guess is polished with no proof, and one step of Newton's on balls then encloses the root.

use crate::ball::size::Size;
use crate::ball::{Algebraic, pow2};
use crate::dynamic::ball::DynBall;
use core::f64::consts::{LN_2, SQRT_2};

/// `ln |x·2^twos|`, to about 50 bits, for a normal `x`. It is `2·atanh((x − 1)/(x + 1))` near 1.
pub(super) fn rough_ln(x: f64, twos: i64) -> f64 {
    let exponent = ((x.abs() * SQRT_2).to_bits() >> 52) as i64 - 1023;
    let x = x.abs() * pow2(-exponent);
    let ratio = (x - 1.0) / (x + 1.0);
    let series = (0..10).rfold(0.0, |sum, k| sum * (ratio * ratio) + 2.0 / f64::from(2 * k + 1));
    (exponent + twos) as f64 * LN_2 + ratio * series
}

/// `f(x) = 0`, near a simple root that is not zero.
pub(super) trait RootEquation {
    /// A step of Halley's method, which triples the bits that are right. It works at the precision of `x`.
    fn step(&self, x: &DynBall) -> DynBall;
    /// `f(x)/f′(X)`, where `X` is all within reach of the point `x`.
    fn correction(&self, x: &DynBall, reach: Size) -> DynBall;

    /// The root near a guess. Before its steps gain, they need `steep_bits` to be right. The guess likely has `good_bits` more.
    ///
    /// If `x − f(x)/f′(X)` lies within the ball `X` around `x`, it holds the only root there, by the mean value theorem.
    fn root(&self, guess: DynBall, good_bits: i64, bits: u32, steep_bits: i64) -> DynBall {
        let (mut x, mut right, needed) =
            (guess.centre(), steep_bits + good_bits, (i64::from(bits) + steep_bits) / 2 + 4);
        for _ in 0..40 {
            if right >= needed {
                break;
            }
            let precision = (3 * right).min(needed) + steep_bits + 16;
            let step = self.step(&x.at(precision as u32).centre());
            x = x.at(precision as u32).add(&step).centre();
            let agreed = x.middle().exponent - step.size().exponent();
            right = (3 * agreed - 2 * steep_bits - 2).clamp(steep_bits + 8, precision);
        }
        let reach = x.middle().exponent + 3 - needed;
        let correction = self.correction(&x.at(bits), Size::power_of_two(reach));
        if correction.size().exponent() <= reach {
            x.at(bits).sub(&correction)
        } else {
            DynBall::unbounded()
        }
    }
}
