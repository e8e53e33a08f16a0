//! Each function's derivative, as a series over an interval.

use super::series::{Family, Interval, Series, enclosed, point};
use crate::tables::stirling;
use scs_elementary::Function;
use std::array::from_fn;
use std::sync::LazyLock;

/// For an interval that does not hold zero.
pub(super) fn derivative(function: Function, at: Interval) -> Series {
    use Family::{Circular, Hyperbolic};
    use Function::*;
    let (x, ln) = (Series::variable(at), |base: i32| Interval::from(base).ln());
    let (above_one, below_one) = (|| (x + -1) * (x + 1), || (x + -1).times(-1) * (x + 1));
    let over_magnitude = || x.inv().times(at.signum());
    let family =
        if matches!(function, Sin | Cos | Tan | Cot | Sec | Csc) { Circular } else { Hyperbolic };
    let waves = |formula: fn(Series, Series) -> Series| {
        let (sin, cos) = Series::waves(at, family);
        formula(sin, cos)
    };
    match function {
        Exp | Expm1 => Series::exponential(at.exp(), 1.into()),
        Exp2 | Exp2m1 => Series::exponential(at.exp2() * ln(2), ln(2)),
        Exp10 | Exp10m1 => Series::exponential(at.exp10() * ln(10), ln(10)),
        Log => x.inv(),
        Log2 => x.times(ln(2)).inv(),
        Log10 => x.times(ln(10)).inv(),
        Log1p => (x + 1).inv(),
        Log2p1 => (x + 1).times(ln(2)).inv(),
        Log10p1 => (x + 1).times(ln(10)).inv(),
        Cbrt => x.power(-2, 3, at.cbrt() * at.inv()).times(Interval::from(3).inv()),
        Sin | Sinh => waves(|_, cos| cos),
        Cos => waves(|sin, _| sin.times(-1)),
        Cosh => waves(|sin, _| sin),
        Tan | Tanh => waves(|_, cos| cos.inv() * cos.inv()),
        Cot | Coth => waves(|sin, _| sin.inv() * sin.inv().times(-1)),
        Sec => waves(|sin, cos| sin * cos.inv() * cos.inv()),
        Sech => waves(|sin, cos| sin.times(-1) * cos.inv() * cos.inv()),
        Csc | Csch => waves(|sin, cos| cos.times(-1) * sin.inv() * sin.inv()),
        Asin => below_one().inverse_root(),
        Acos => below_one().inverse_root().times(-1),
        Atan => (x * x + 1).inv(),
        Acot => (x * x + 1).inv().times(-1),
        Asec => above_one().inverse_root() * over_magnitude(),
        Acsc => above_one().inverse_root() * over_magnitude().times(-1),
        Asinh => (x * x + 1).inverse_root(),
        Acosh => above_one().inverse_root(),
        Atanh | Acoth => below_one().inv(),
        Asech => below_one().inverse_root() * over_magnitude().times(-1),
        Acsch => (x * x + 1).inverse_root() * over_magnitude().times(-1),
        Erf | Erfc => {
            let bell = Series::growing((-at.square()).exp(), x.times(-2));
            bell.times(Interval::FRAC_1_SQRT_PI).times(if function == Erf { 2 } else { -2 })
        }
        Lgamma => digamma(at),
        Tgamma => {
            // `ln |Γ|` moves from its value at the lower end by at most its slope times the width.
            let (rate, span) = (digamma(at), at - point(at.lower()));
            let value = enclosed(|mode| at.lower().gamma_round(mode)) * (rate.0[0] * span).exp();
            Series::growing(value, rate) * rate
        }
        Sinpi => in_half_turns(Sin, at),
        Cospi => in_half_turns(Cos, at),
        Tanpi => in_half_turns(Tan, at),
        Asinpi => derivative(Asin, at).times(Interval::PI.inv()),
        Acospi => derivative(Acos, at).times(Interval::PI.inv()),
        Atanpi => derivative(Atan, at).times(Interval::PI.inv()),
        Sqrt => x.inverse_root().times(point(0.5)),
        Rsqrt => x.power(-3, 2, (at.sqrt() * at).inv()).times(point(-0.5)),
        other => unreachable!("{other} has no derivative here"),
    }
}

/// The derivative of `function(πx)`.
fn in_half_turns(function: Function, at: Interval) -> Series {
    derivative(function, at * Interval::PI).stretched(Interval::PI).times(Interval::PI)
}

/// `x^-power`, for a positive `x`.
fn inverse_power(x: Interval, power: i32) -> Series {
    let (mut term, inverse) = (x.powi(-power), x.inv());
    Series(from_fn(|k| {
        if k > 0 {
            term = term * inverse * Interval::from(1 - power - k as i32) * Interval::from(k).inv();
        }
        term
    }))
}

/// The derivative of `ln |Γ|`: by reflection below zero, and by recurrence up to Stirling's series.
fn digamma(at: Interval) -> Series {
    /// With this many terms from here on, the remainder is under `2^-110`.
    const START: f64 = 32.0;
    static COEFFICIENTS: LazyLock<Vec<Interval>> = LazyLock::new(|| {
        let whole = |digits: String| digits.parse::<Interval>().expect("it is an integer");
        let ratios = stirling::coefficients(13).into_iter();
        ratios
            .map(|ratio| {
                whole(ratio.numerator().to_string()) * whole(ratio.denominator().to_string()).inv()
            })
            .collect()
    });
    if at.lower() < 0.0 {
        let (sin, cos) = Series::waves(at * Interval::PI, Family::Circular);
        let cotangent = (cos * sin.inv()).stretched(Interval::PI);
        return digamma(Interval::from(1) - at).stretched((-1).into())
            + cotangent.times(-Interval::PI);
    }
    let shift = (START - at.lower()).ceil().to_u32().unwrap_or(0);
    let x = at + Interval::from(shift);
    let inverse = inverse_power(x, 1);
    let logarithm =
        Series(from_fn(
            |k| {
                if k == 0 { x.ln() } else { inverse.0[k - 1] * Interval::from(k).inv() }
            },
        ));
    let terms = COEFFICIENTS.iter().zip(1..).map(|(&coefficient, k)| {
        // The remainder is completely monotone (Alzer, 1997), so in every derivative it is a part of the
        // first term left out.
        let share = Interval::ONE.hull(u8::from(k < COEFFICIENTS.len() as i32).into());
        inverse_power(x, 2 * k)
            .times(coefficient * share * Interval::from((2 * k - 1) * (-1i32).pow(k as u32)))
    });
    let steps = (0..shift).map(|j| inverse_power(at + Interval::from(j), 1).times(-1));
    terms.chain(steps).fold(logarithm + inverse.times(point(-0.5)), |sum, term| sum + term)
}
