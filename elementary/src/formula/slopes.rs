//! Each function's derivative, which carries the fast phase's value from a double to the numbers beside it.

use crate::fast::finding::Finding;
use crate::fast::formula::FastPhase;
use crate::fast::kernels::budget::U;
use crate::fast::scalar::{Scalar, dispatch};
use crate::fast::{
    circular::*, error_function::*, exponential::*, gamma::*, half_turns::*, hyperbolic::*,
};
use crate::fast::{inverse_circular::*, inverse_hyperbolic::*, logarithmic::*, pow2, roots::*};
use crate::{Estimate, Round};
use core::f64::consts::{FRAC_1_PI, FRAC_2_SQRT_PI, LN_2, LN_10, LOG2_E, LOG10_E};

/// The fraction of a reach within which a slope holds.
const REACH_USED: f64 = pow2(-20);

/// A derivative at a point.
pub(super) struct Slope {
    /// NaN where the fast phase declines. It has a few roundings, of which an exponential magnifies one 750 times at most.
    value: f64,
    /// Near the point, `|f″/f′| ≤ 4/reach`. So this is at most about the distance to a pole, to the domain's end,
    /// or to a zero of `f′`.
    reach: f64,
}

impl Slope {
    /// How far the derivative may be from `value`, over `|value|`, within a fraction of the reach. The first
    /// term is above `e^(4·fraction) − 1`, and the second above the roundings.
    fn relative_change(fraction_of_reach: f64) -> f64 {
        5.0 * fraction_of_reach + pow2(-40)
    }

    fn new(value: f64, reach: f64) -> Self {
        Self { value, reach }
    }

    /// Of a sine or a cosine, which holds until the derivative's next zero.
    fn wave(value: f64) -> Self {
        Self::new(value, value.abs())
    }

    fn times(self, factor: f64) -> Self {
        Self::new(self.value * factor, self.reach)
    }
}

/// A function that the first rung can apply. Its code is generic, so a program builds only those that it uses.
pub(super) trait Smooth: FastPhase<1> {
    /// `value` is the function's own, within an ulp or two.
    fn slope(x: f64, value: f64) -> Slope;
}

/// Whether it is between `2^-450` and `2^450` in magnitude, so that no slope leaves the range.
#[inline(always)]
fn is_moderate(x: f64) -> bool {
    (pow2(-450)..pow2(450)).contains(&x.abs())
}

/// The fast phase's value at the high part, moved along the tangent by the low part.
#[inline(always)]
fn along_the_tangent<T: Scalar, F: Smooth>(x: Estimate) -> Estimate {
    let value = F::finding::<T>([x.hi()]).estimate();
    if x.is_double() && x.hi().is_finite() {
        return value;
    }
    let slope = F::slope(x.hi(), value.hi());
    let fraction_of_reach = x.spread() / slope.reach;
    let is_value_sharp = is_moderate(value.hi()) && value.error() <= value.hi().abs() * pow2(-50);
    if !(is_moderate(x.hi()) && is_value_sharp && (0.0..=REACH_USED).contains(&fraction_of_reach)) {
        return Estimate::UNKNOWN;
    }
    let lo = value.lo() + slope.value * x.lo();
    let drift = x.error() + x.spread() * Slope::relative_change(fraction_of_reach);
    Estimate::inexact(value.hi(), lo, value.error() + U * lo.abs() + slope.value.abs() * drift)
}

/// The function of an estimate. It is unknown unless that is certainly in the domain.
#[inline(never)]
pub(super) fn of_estimate<F: Smooth>(x: Estimate) -> Estimate {
    dispatch!(<T, F: Smooth>(x: Estimate) -> Estimate { along_the_tangent::<T, F>(x) })
}

/// The fast phase, before rounding.
#[inline(never)]
fn finding<F: FastPhase<1>>(x: f64) -> Finding {
    dispatch!(<T, F: FastPhase<1>>(x: f64) -> Finding { F::finding::<T>([x]) })
}

fn at<F: FastPhase<1>>(x: f64) -> f64 {
    finding::<F>(x).round(Round::NearestEven).unwrap_or(f64::NAN)
}

/// `1 − x²`, which does not cancel in this form.
fn leg_squared(x: f64) -> f64 {
    (1.0 - x) * (1.0 + x)
}

/// The slope of `ln Γ`, away from its zero and above `x = 0`. Its reach serves `Γ` too.
///
/// Its series errs by less than the first term left out, which is under `2^-51` from 16 on. The sum errs by under `2^-47`
/// of `1 + |ψ|`. For `Γ`, `|f″/f′|` is at most `|ψ| + ψ′/|ψ|`, and `ψ′` is under `1/x + 1/x²`.
fn digamma(x: f64) -> Slope {
    let (mut shifted, mut sum) = (x, 0.0);
    while 0.0 < shifted && shifted < 16.0 {
        (sum, shifted) = (sum + 1.0 / shifted, shifted + 1.0);
    }
    let square = 1.0 / (shifted * shifted);
    let coefficients = [1.0 / 12.0, -1.0 / 120.0, 1.0 / 252.0, -1.0 / 240.0, 1.0 / 132.0];
    let series =
        coefficients.iter().rfold(0.0, |later, coefficient| (later + coefficient) * square);
    let slope = at::<Log>(shifted) - 0.5 / shifted - series - sum;
    let bend = slope.abs() + (1.0 + 1.0 / x) / (x * slope.abs());
    Slope::new(slope, if x > 0.0 && slope.abs() > pow2(-5) { (1.0 / bend).min(x) } else { 0.0 })
}

macro_rules! slopes {
    (|$x:ident, $value:ident| $($($Function:ident)|+ => $slope:expr,)*) => {$($(
        impl Smooth for $Function {
            #[inline(always)]
            #[allow(unused_variables)]
            fn slope($x: f64, $value: f64) -> Slope {
                $slope
            }
        }
    )+)*};
}

slopes! { |x, value|
    Exp => Slope::new(value, 1.0),
    Exp2 => Slope::new(value * LN_2, 1.0),
    Exp10 => Slope::new(value * LN_10, 1.0),
    Expm1 => Exp::slope(x, at::<Exp>(x)),
    Exp2m1 => Exp2::slope(x, at::<Exp2>(x)),
    Exp10m1 => Exp10::slope(x, at::<Exp10>(x)),
    Log => Slope::new(1.0 / x, x),
    Log2 => Log::slope(x, value).times(LOG2_E),
    Log10 => Log::slope(x, value).times(LOG10_E),
    Log1p => Slope::new(1.0 / (1.0 + x), 1.0 + x),
    Log2p1 => Log1p::slope(x, value).times(LOG2_E),
    Log10p1 => Log1p::slope(x, value).times(LOG10_E),
    Cbrt => Slope::new(value / (3.0 * x), x.abs()),
    Sin => Slope::wave(at::<Cos>(x)),
    Cos => Slope::wave(-at::<Sin>(x)),
    Tan => Slope::new(1.0 + value * value, 1.0 / (1.0 + value.abs())),
    Asin => Slope::new(at::<Rsqrt>(leg_squared(x)), 1.0 - x.abs()),
    Acos => Asin::slope(x, value).times(-1.0),
    Atan => Slope::new(1.0 / (1.0 + x * x), x.abs().max(1.0)),
    Asinpi => Asin::slope(x, value).times(FRAC_1_PI),
    Acospi => Asin::slope(x, value).times(-FRAC_1_PI),
    Atanpi => Atan::slope(x, value).times(FRAC_1_PI),
    Sinh => Slope::new(at::<Cosh>(x), 1.0),
    Cosh => Slope::new(at::<Sinh>(x), x.abs().min(1.0)),
    Tanh => {
        let secant = at::<Sech>(x);
        Slope::new(secant * secant, 1.0)
    },
    Sech => Slope::new(-value * at::<Tanh>(x), x.abs().min(1.0)),
    Asinh => Slope::new(at::<Rsqrt>(1.0 + x * x), x.abs().max(1.0)),
    Acosh => Slope::new(at::<Rsqrt>(-leg_squared(x)), x - 1.0),
    Atanh => Slope::new(1.0 / leg_squared(x), 1.0 - x.abs()),
    Asech => Slope::new(-at::<Rsqrt>(leg_squared(x)) / x, x.min(1.0 - x)),
    Erf => Slope::new(at::<Exp>(-x * x) * FRAC_2_SQRT_PI, 1.0 / (1.0 + x.abs())),
    Erfc => Erf::slope(x, value).times(-1.0),
    Lgamma => digamma(x),
    Tgamma => digamma(x).times(value),
}
