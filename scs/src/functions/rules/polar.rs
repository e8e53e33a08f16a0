//! A coordinate of the point at a distance and an angle.

use crate::ball::kernels::precision::TIGHT;
use crate::ball::{Circular, ScalarBall};
use crate::functions::evaluate::{Asymptote, BallFormula, Doubt, Rounded};
use crate::functions::facts::Function;
use crate::functions::value::{FloatValue, exact, negated_if};
use crate::round::Side;
use crate::round::guard::Goal;

#[derive(Clone, Copy)]
struct Projection(Circular);

impl Function for Projection {}

impl BallFormula for Projection {
    fn approximate<B: ScalarBall>(self, argument: impl Fn(usize) -> B) -> B {
        argument(0).mul(&argument(1).circular(self.0))
    }
}

/// `radius·function(angle)`. Each function is smaller than its first term, 1 or the angle, and irrational but at zero.
pub(crate) fn projection<T: FloatValue>(
    radius: &T,
    angle: &T,
    function: Circular,
    goal: Goal,
) -> Rounded<T> {
    if !angle.is_finite() || angle.is_normal() && angle.binary_exponent() > T::MOST_ANGLE_EXP {
        return exact(radius.like(f64::NAN));
    }
    if angle.is_zero() {
        let across = radius.signed_like(if radius.is_finite() { 0.0 } else { f64::NAN });
        let across = across.signed(radius.is_sign_negative() != angle.is_sign_negative());
        return exact(if function == Circular::Cos { radius.clone() } else { across });
    }
    let asymptote =
        if function == Circular::Cos { Asymptote::Power(1) } else { Asymptote::Product };
    let magnitude = if radius.is_normal() { radius.magnitude() } else { radius.like(2.0) };
    let (value, side) = negated_if(radius.is_sign_negative(), goal, |goal| {
        Projection(function)
            .at([&magnitude, angle])
            .evaluate::<TIGHT>(&Doubt::beside(Side::Below, asymptote), goal)
    });
    if radius.is_normal() { (value, side) } else { exact(radius.signed(value.is_sign_negative())) }
}
