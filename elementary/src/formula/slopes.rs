//! Each function's derivative, which carries the fast phase's value from a double to the numbers beside it.

use crate::Function::{self, *};
use crate::Round;
use crate::fast::pow2;
use core::f64::consts::{FRAC_1_PI, FRAC_2_SQRT_PI, LN_2, LN_10, LOG2_E, LOG10_E};

/// The fraction of a reach within which a slope holds.
pub(super) const REACH_USED: f64 = pow2(-20);

/// A derivative at a point.
pub(super) struct Slope {
    /// NaN if it is unknown. It has a few roundings, of which an exponential magnifies one 750 times at most.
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

    pub(super) fn of(function: Function, x: f64) -> Self {
        let at = |function: Function, x| {
            function.dispatched(x).round(Round::NearestEven).unwrap_or(f64::NAN)
        };
        let (size, leg_squared) = (x.abs(), (1.0 - x) * (1.0 + x));
        let new = |value, reach| Self { value, reach };
        let scaled = |function, factor: f64| {
            let Self { value, reach } = Self::of(function, x);
            new(value * factor, reach)
        };
        let wave = |value: f64| new(value, value.abs());
        match function {
            Exp | Expm1 => new(at(Exp, x), 1.0),
            Exp2 | Exp2m1 => new(at(Exp2, x) * LN_2, 1.0),
            Exp10 | Exp10m1 => new(at(Exp10, x) * LN_10, 1.0),
            Log => new(1.0 / x, x),
            Log2 => scaled(Log, LOG2_E),
            Log10 => scaled(Log, LOG10_E),
            Log1p => new(1.0 / (1.0 + x), 1.0 + x),
            Log2p1 => scaled(Log1p, LOG2_E),
            Log10p1 => scaled(Log1p, LOG10_E),
            Cbrt => new(at(Cbrt, x) / (3.0 * x), size),
            Sin => wave(at(Cos, x)),
            Cos => wave(-at(Sin, x)),
            Tan => {
                let cosine = at(Cos, x);
                new(1.0 / (cosine * cosine), cosine.abs())
            }
            Asin => new(at(Rsqrt, leg_squared), 1.0 - size),
            Acos => scaled(Asin, -1.0),
            Atan => new(1.0 / (1.0 + x * x), size.max(1.0)),
            Asinpi => scaled(Asin, FRAC_1_PI),
            Acospi => scaled(Asin, -FRAC_1_PI),
            Atanpi => scaled(Atan, FRAC_1_PI),
            Sinh => new(at(Cosh, x), 1.0),
            Cosh => new(at(Sinh, x), size.min(1.0)),
            Tanh => new(at(Sech, x) * at(Sech, x), 1.0),
            Sech => new(-at(Sech, x) * at(Tanh, x), size.min(1.0)),
            Asinh => new(at(Rsqrt, 1.0 + x * x), size.max(1.0)),
            Acosh => new(at(Rsqrt, -leg_squared), x - 1.0),
            Atanh => new(1.0 / leg_squared, 1.0 - size),
            Asech => new(-at(Rsqrt, leg_squared) / x, x.min(1.0 - x)),
            Erf => new(at(Exp, -x * x) * FRAC_2_SQRT_PI, 1.0 / (1.0 + size)),
            Erfc => scaled(Erf, -1.0),
            _ => new(f64::NAN, 0.0),
        }
    }
}
