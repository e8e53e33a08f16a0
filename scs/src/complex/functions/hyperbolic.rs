//! The hyperbolic functions. The circular ones are these, turned by a right angle.

use super::{ComplexArgument, INF, NAN, StandIns, known, magnitude};
use crate::dynamic::ball::LoopBall;
use crate::dynamic::sparse::settle;

/// What a function gives in the first quadrant, if `x` is NaN or `y` is not finite. Elsewhere there, it is two NaNs.
struct Undefined {
    at_zero_x: [f64; 2],
    at_infinite_x: [f64; 2],
}

impl ComplexArgument<'_> {
    #[inline(always)]
    fn hyperbolic(
        self,
        undefined: Undefined,
        function: impl FnOnce(ComplexArgument<'_>) -> StandIns,
    ) -> StandIns {
        known(match undefined {
            _ if !self.x.is_nan() && self.y.is_finite() => return self.saturating(function),
            _ if self.y.is_zero() => [NAN, 0.0],
            Undefined { at_zero_x, .. } if self.x.is_zero() => at_zero_x,
            Undefined { at_infinite_x, .. } if self.x.is_infinite() => at_infinite_x,
            _ => [NAN; 2],
        })
    }
}

/// For an `x` that is not negative.
fn sinh_cosh<B: LoopBall>(x: &B) -> [B; 2] {
    let excess = x.exp_m1();
    let inverse = excess.plus_one().inv();
    let sinh = excess.mul(&inverse.plus_one()).mul_pow2(-1);
    let cosh = sinh.add(&inverse);
    [sinh, cosh]
}

fn sinh_parts<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    let ([sinh, cosh], [sin, cos]) = (sinh_cosh(x), y.sin_cos());
    [sinh.mul(&cos), cosh.mul(&sin)]
}

fn cosh_parts<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    let ([sinh, cosh], [sin, cos]) = (sinh_cosh(x), y.sin_cos());
    [cosh.mul(&cos), sinh.mul(&sin)]
}

/// With `e = e^(−2x)`, it is `(1 − e² + 4i·e·sin y·cos y)/((1 − e)² + 4e·cos²y)`. Nothing overflows or cancels.
fn tanh_parts<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    let (exponent, [sin, cos]) = (x.mul_pow2(1).neg(), y.sin_cos());
    let (power, excess) = if x.scale() > -2 {
        let power = exponent.exp();
        (power.clone(), power.minus_one())
    } else {
        let excess = exponent.exp_m1();
        (excess.plus_one(), excess)
    };
    let weight = power.mul(&cos).mul_pow2(2);
    let divisor = excess.square().add(&weight.mul(&cos));
    [excess.abs().mul(&power.plus_one()).div(&divisor), weight.mul(&sin).div(&divisor)]
}

pub(super) fn sinh(z: ComplexArgument<'_>) -> StandIns {
    let undefined = Undefined { at_zero_x: [0.0, NAN], at_infinite_x: [INF, NAN] };
    z.odd(|z| {
        z.hyperbolic(undefined, |z| settle!(z.effort(0), x = z.x, y = z.y => sinh_parts(x, y)))
    })
}

pub(super) fn cosh(z: ComplexArgument<'_>) -> StandIns {
    let undefined = Undefined { at_zero_x: [NAN, 0.0], at_infinite_x: [INF, NAN] };
    let mut parts = ComplexArgument { x: &magnitude(z.x), ..z }.mirrored(|z| {
        z.hyperbolic(undefined, |z| settle!(z.effort(0), x = z.x, y = z.y => cosh_parts(x, y)))
    });
    parts[1].negative ^= z.x.negative;
    parts
}

pub(super) fn tanh(z: ComplexArgument<'_>) -> StandIns {
    let undefined = Undefined { at_zero_x: [0.0, NAN], at_infinite_x: [1.0, 0.0] };
    z.odd(|z| {
        z.hyperbolic(undefined, |z| settle!(z.effort(0), x = z.x, y = z.y => tanh_parts(x, y)))
    })
}
