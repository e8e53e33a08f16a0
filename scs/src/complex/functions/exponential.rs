//! Exponentials and logarithms.

use super::{ComplexArgument, INF, NAN, StandIns, known};
use crate::ScsDyn;
use crate::ball::kernels::constants::{LN_2, LN_10, LOG2_E, LOG10_E};
use crate::complex::ScsComplex;
use crate::dynamic::ball::{LoopBall, SATURATING_EXPONENT};
use crate::dynamic::sparse::settle;

#[derive(Clone, Copy)]
pub(super) enum Base {
    E,
    Two,
    Ten,
}

impl ComplexArgument<'_> {
    /// Runs a function of `e^x` and of the angle `y`, for a finite `y` and an `x` that is not NaN.
    ///
    /// A nearer `x` stands for a huge one. At infinity, each part is then what its stand-in nears: 0, ±1 or ±∞.
    #[inline(always)]
    pub(super) fn saturating(
        self,
        function: impl FnOnce(ComplexArgument<'_>) -> StandIns,
    ) -> StandIns {
        if ScsDyn::is_beyond_angles(self.y.exponent, self.bits) {
            return known([NAN; 2]);
        }
        if self.x.exponent <= SATURATING_EXPONENT {
            return function(self);
        }
        let parts = function(ComplexArgument {
            x: &ScsDyn::from_word(self.x.negative, 1, SATURATING_EXPONENT),
            ..self
        });
        if self.x.is_infinite() {
            parts.map(|part| part.with_precision(ScsDyn::MIN_PRECISION))
        } else {
            parts
        }
    }

    /// The exponential, if `x` is NaN or `y` is not finite.
    fn special_exp(self, at_minus_infinity: f64) -> Option<StandIns> {
        (self.x.is_nan() || !self.y.is_finite()).then(|| {
            known(match self.x.to_f64() {
                _ if self.y.is_zero() => [NAN, 0.0],
                _ if !self.x.is_infinite() => [NAN, NAN],
                INF => [INF, NAN],
                _ => [at_minus_infinity, 0.0],
            })
        })
    }
}

pub(super) fn exp(z: ComplexArgument<'_>, base: Base) -> StandIns {
    z.mirrored(|z| {
        z.special_exp(0.0).unwrap_or_else(|| {
            z.saturating(|z| {
                let lost_bits = if let Base::E = base { 0 } else { z.x.exponent.max(z.y.exponent) };
                settle!(z.effort(lost_bits), x = z.x, y = z.y => exp_parts(x, y, base))
            })
        })
    })
}

fn exp_parts<B: LoopBall>(x: &B, y: &B, base: Base) -> [B; 2] {
    let (norm, [sin, cos]) = match base {
        Base::E => (x.exp(), y.sin_cos()),
        Base::Two => (x.exp2(), y.times(&LN_2).sin_cos()),
        Base::Ten => (x.exp10(), y.times(&LN_10).sin_cos()),
    };
    [norm.mul(&cos), norm.mul(&sin)]
}

pub(super) fn exp_m1(z: ComplexArgument<'_>) -> StandIns {
    if z.is_zero() {
        return [z.x.clone(), z.y.clone()];
    }
    z.mirrored(|z| {
        z.special_exp(-1.0).unwrap_or_else(|| {
            z.saturating(|z| settle!(z.effort(0), x = z.x, y = z.y => exp_m1_parts(x, y)))
        })
    })
}

/// Near zero, the real part is `(e^x − 1)·cos y − sin²y/(1 + cos y)`.
fn exp_m1_parts<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    let [sin, cos] = y.sin_cos();
    if x.scale() > 0 || cos.leans_negative() {
        let norm = x.exp();
        return [norm.mul(&cos).minus_one(), norm.mul(&sin)];
    }
    let excess = x.exp_m1();
    [excess.mul(&cos).sub(&sin.square().div(&cos.plus_one())), excess.plus_one().mul(&sin)]
}

pub(super) fn log(z: ComplexArgument<'_>, base: Base) -> StandIns {
    z.mirrored(|z| {
        if z.is_finite() && !z.is_zero() {
            return settle!(z.effort(0), x = z.x, y = z.y => log_parts(x, y, base));
        }
        let [re, nan] = known([
            if z.is_zero() {
                -INF
            } else if z.has_infinity() {
                INF
            } else {
                NAN
            },
            NAN,
        ]);
        if z.x.is_nan() || z.y.is_nan() {
            return [re, nan];
        }
        let [x, y] = ScsComplex::new(z.x.clone(), z.y.clone()).direction();
        let [x, y] = &known([if z.is_zero() { 1f64.copysign(x) } else { x }, y]);
        let [_, im] = log(ComplexArgument { x, y, ..z }, base);
        [re, im]
    })
}

fn log_parts<B: LoopBall>(x: &B, y: &B, base: Base) -> [B; 2] {
    let (square, angle) = (x.square().add(&y.square()), y.atan2(x));
    match base {
        Base::E => [square.ln().mul_pow2(-1), angle],
        Base::Two => [square.log2().mul_pow2(-1), angle.times(&LOG2_E)],
        Base::Ten => [square.log10().mul_pow2(-1), angle.times(&LOG10_E)],
    }
}

pub(super) fn ln_1p(z: ComplexArgument<'_>) -> StandIns {
    if z.is_zero() {
        return [z.x.clone(), z.y.clone()];
    }
    if !z.is_finite() || z.y.is_zero() && *z.x == -1 {
        return log(
            ComplexArgument { x: &if z.is_finite() { z.x + 1 } else { z.x.clone() }, ..z },
            Base::E,
        );
    }
    z.mirrored(|z| settle!(z.effort(0), x = z.x, y = z.y => ln_1p_parts(x, y)))
}

fn ln_1p_parts<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    if x.scale() >= 0 {
        return log_parts(&x.plus_one(), y, Base::E);
    }
    [x.mul(&x.plus_two()).add(&y.square()).ln_1p().mul_pow2(-1), y.atan2(&x.plus_one())]
}
