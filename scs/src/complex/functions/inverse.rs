//! The inverse circular and hyperbolic functions.

use super::{ComplexArgument, INF, NAN, StandIns, known};
use crate::ball::{Algebraic, Angular, Exponential};
use crate::dynamic::ball::LoopBall;
use crate::dynamic::sparse::settle;

/// Where a point lies among the ellipses whose foci are ±1, for a `y` that is not negative.
///
/// Its ellipse's long half axis is `A`, the mean of its distances from the foci. This is Hull, Fairgrieve and Tang's
/// form. Unlike Kahan's, it takes one root for each result, so a rational result has only rational steps.
struct Elliptic<B> {
    /// `√(A² − x²)`, which is `A` times the cosine of the arcsine's real part.
    across: B,
    /// `acosh A`.
    depth: B,
}

impl<B: LoopBall> Elliptic<B> {
    fn new(x: &B, y: &B) -> Self {
        let (x, square) = (x.abs(), y.square());
        let beyond = x.minus_one();
        // A distance exceeds its part `t` along the axis by `y²/(distance + t)`.
        let gain = |t: &B| {
            if y.plain().is_zero() {
                y.clone()
            } else {
                square.div(&t.square().add(&square).sqrt().add(t))
            }
        };
        let (is_inside, gap) = (beyond.leans_negative(), beyond.abs());
        let excess = gain(&x.plus_one()).add(&gain(&gap)).mul_pow2(-1);
        let (above_x, above_one) =
            if is_inside { (excess.add(&gap), excess) } else { (excess.clone(), excess.add(&gap)) };
        Self {
            across: above_x.mul(&above_x.add(&x.mul_pow2(1))).sqrt(),
            depth: above_one.acosh_1p(),
        }
    }
}

impl ComplexArgument<'_> {
    /// The imaginary part of an arcsine whose argument is not finite.
    fn unbounded_depth(self) -> f64 {
        if self.has_infinity() { INF } else { NAN }
    }
}

pub(super) fn asin(z: ComplexArgument<'_>) -> StandIns {
    z.odd(|z| {
        if !z.is_finite() {
            let [zero, depth] = known([0.0, z.unbounded_depth()]);
            return [if z.x.is_zero() { zero } else { z.angle(z.x, z.y) }, depth];
        }
        settle!(z.effort(0), x = z.x, y = z.y => {
            let Elliptic { across, depth } = Elliptic::new(x, y);
            [x.atan2(&across), depth]
        })
    })
}

/// The arccosine's real part, and the magnitude of its imaginary one, for a `y` that is not negative.
fn upper_acos(z: ComplexArgument<'_>) -> StandIns {
    if !z.is_finite() {
        let [one, depth] = known([1.0, z.unbounded_depth()]);
        return [z.angle(if z.x.is_zero() { &one } else { z.y }, z.x), depth];
    }
    settle!(z.effort(0), x = z.x, y = z.y => {
        let Elliptic { across, depth } = Elliptic::new(x, y);
        [across.atan2(x), depth]
    })
}

pub(super) fn acos(z: ComplexArgument<'_>) -> StandIns {
    let [angle, depth] = z.mirrored(upper_acos);
    [angle, -depth]
}

pub(super) fn acosh(z: ComplexArgument<'_>) -> StandIns {
    z.mirrored(|z| {
        let [angle, depth] = upper_acos(z);
        [depth, angle]
    })
}

pub(super) fn atanh(z: ComplexArgument<'_>) -> StandIns {
    z.odd(|z| {
        if !z.is_finite() {
            let [re, nan] = known([if z.has_infinity() || z.x.is_zero() { 0.0 } else { NAN }, NAN]);
            return [re, if z.has_infinity() && !z.y.is_nan() { z.angle(1, 0) } else { nan }];
        }
        if z.y.is_zero() && *z.x == 1 {
            return known([INF, 0.0]);
        }
        settle!(z.effort(0), x = z.x, y = z.y => {
            let (beyond, square) = (x.minus_one(), y.square());
            let re = x.mul_pow2(2).div(&beyond.square().add(&square)).ln_1p().mul_pow2(-2);
            [re, y.mul_pow2(1).atan2(&beyond.mul(&x.plus_one()).add(&square).neg()).mul_pow2(-1)]
        })
    })
}
