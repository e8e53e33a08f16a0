//! Each function's derivative, which carries the fast phase's value from a double to the numbers beside it.

use crate::Round;
use crate::fast::finding::Finding;
use crate::fast::formula::FastPhase;
use crate::fast::scalar::dispatch;
use crate::fast::{circular::*, error_function::*, exponential::*, half_turns::*, hyperbolic::*};
use crate::fast::{inverse_circular::*, inverse_hyperbolic::*, logarithmic::*, pow2, roots::*};
use core::f64::consts::{FRAC_1_PI, FRAC_2_SQRT_PI, LN_2, LN_10, LOG2_E, LOG10_E};

/// The fraction of a reach within which a slope holds.
pub(super) const REACH_USED: f64 = pow2(-20);

/// A derivative at a point.
pub(super) struct Slope {
    /// NaN where the fast phase declines. It has a few roundings, of which an exponential magnifies one 750 times at most.
    pub(super) value: f64,
    /// Near the point, `|f″/f′| ≤ 4/reach`. So this is at most about the distance to a pole, to the domain's end,
    /// or to a zero of `f′`.
    pub(super) reach: f64,
}

impl Slope {
    /// How far the derivative may be from `value`, over `|value|`, within a fraction of the reach. The first
    /// term is above `e^(4·fraction) − 1`, and the second above the roundings.
    pub(super) fn relative_change(fraction_of_reach: f64) -> f64 {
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
    fn slope(x: f64) -> Slope;
}

/// The fast phase, before rounding.
#[inline(never)]
pub(super) fn finding<F: FastPhase<1>>(x: f64) -> Finding {
    dispatch!(<T, F: FastPhase<1>>(x: f64) -> Finding { F::finding::<T>([x]) })
}

fn at<F: FastPhase<1>>(x: f64) -> f64 {
    finding::<F>(x).round(Round::NearestEven).unwrap_or(f64::NAN)
}

/// `1 − x²`, which does not cancel in this form.
fn leg_squared(x: f64) -> f64 {
    (1.0 - x) * (1.0 + x)
}

macro_rules! slopes {
    (|$x:ident| $($($Function:ident)|+ => $slope:expr,)*) => {$($(
        impl Smooth for $Function {
            #[inline]
            fn slope($x: f64) -> Slope {
                $slope
            }
        }
    )+)*};
}

slopes! { |x|
    Exp | Expm1 => Slope::new(at::<Exp>(x), 1.0),
    Exp2 | Exp2m1 => Slope::new(at::<Exp2>(x) * LN_2, 1.0),
    Exp10 | Exp10m1 => Slope::new(at::<Exp10>(x) * LN_10, 1.0),
    Log => Slope::new(1.0 / x, x),
    Log2 => Log::slope(x).times(LOG2_E),
    Log10 => Log::slope(x).times(LOG10_E),
    Log1p => Slope::new(1.0 / (1.0 + x), 1.0 + x),
    Log2p1 => Log1p::slope(x).times(LOG2_E),
    Log10p1 => Log1p::slope(x).times(LOG10_E),
    Cbrt => Slope::new(at::<Cbrt>(x) / (3.0 * x), x.abs()),
    Sin => Slope::wave(at::<Cos>(x)),
    Cos => Slope::wave(-at::<Sin>(x)),
    Tan => {
        let cosine = at::<Cos>(x);
        Slope::new(1.0 / (cosine * cosine), cosine.abs())
    },
    Asin => Slope::new(at::<Rsqrt>(leg_squared(x)), 1.0 - x.abs()),
    Acos => Asin::slope(x).times(-1.0),
    Atan => Slope::new(1.0 / (1.0 + x * x), x.abs().max(1.0)),
    Asinpi => Asin::slope(x).times(FRAC_1_PI),
    Acospi => Asin::slope(x).times(-FRAC_1_PI),
    Atanpi => Atan::slope(x).times(FRAC_1_PI),
    Sinh => Slope::new(at::<Cosh>(x), 1.0),
    Cosh => Slope::new(at::<Sinh>(x), x.abs().min(1.0)),
    Tanh => {
        let secant = at::<Sech>(x);
        Slope::new(secant * secant, 1.0)
    },
    Sech => Slope::new(-at::<Sech>(x) * at::<Tanh>(x), x.abs().min(1.0)),
    Asinh => Slope::new(at::<Rsqrt>(1.0 + x * x), x.abs().max(1.0)),
    Acosh => Slope::new(at::<Rsqrt>(-leg_squared(x)), x - 1.0),
    Atanh => Slope::new(1.0 / leg_squared(x), 1.0 - x.abs()),
    Asech => Slope::new(-at::<Rsqrt>(leg_squared(x)) / x, x.min(1.0 - x)),
    Erf => Slope::new(at::<Exp>(-x * x) * FRAC_2_SQRT_PI, 1.0 / (1.0 + x.abs())),
    Erfc => Erf::slope(x).times(-1.0),
}
