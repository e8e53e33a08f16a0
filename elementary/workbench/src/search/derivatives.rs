//! Each function's derivative, as a series over an interval.

use super::interval::{Interval, Real};
use super::series::{Family, Series};
use crate::tables::stirling;
use scs::Round;
use scs_elementary::Function;
use std::array::from_fn;
use std::sync::LazyLock;

/// For an interval that does not hold zero.
pub(super) fn derivative(function: Function, at: Interval) -> Series {
    use Family::{Circular, Hyperbolic};
    use Function::*;
    let (x, ln) = (Series::variable(at), |base: i32| Interval::from(base).map(Real::ln_round));
    let (above_one, below_one) = (|| (x + -1) * (x + 1), || (x + -1).times(-1) * (x + 1));
    let over_magnitude = || x.inv().times(at.lower.signum());
    let family =
        if matches!(function, Sin | Cos | Tan | Cot | Sec | Csc) { Circular } else { Hyperbolic };
    let waves = |formula: fn(Series, Series) -> Series| {
        let (sin, cos) = Series::waves(at, family);
        formula(sin, cos)
    };
    match function {
        Exp | Expm1 => Series::exponential(at.map(Real::exp_round), 1.into()),
        Exp2 | Exp2m1 => Series::exponential(at.map(Real::exp2_round) * ln(2), ln(2)),
        Exp10 | Exp10m1 => Series::exponential(at.map(Real::exp10_round) * ln(10), ln(10)),
        Log => x.inv(),
        Log2 => x.times(ln(2)).inv(),
        Log10 => x.times(ln(10)).inv(),
        Log1p => (x + 1).inv(),
        Log2p1 => (x + 1).times(ln(2)).inv(),
        Log10p1 => (x + 1).times(ln(10)).inv(),
        Cbrt => x.power(-2, 3, at.map(Real::cbrt_round) * at.inv()).times(Interval::from(3).inv()),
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
            let bell = Series::growing((-(at * at)).map(Real::exp_round), x.times(-2));
            bell.times(pi().map(Real::rsqrt_round)).times(if function == Erf { 2 } else { -2 })
        }
        Lgamma => digamma(at),
        Tgamma => {
            // `ln |Γ|` moves from its value at the lower end by at most its slope times the width.
            let (rate, span) = (digamma(at), Interval { lower: Real::ZERO, upper: at.width() });
            let value = Interval::from(at.lower).map(Real::gamma_round)
                * (rate.0[0] * span).map(Real::exp_round);
            Series::growing(value, rate) * rate
        }
        Sinpi => in_half_turns(Sin, at),
        Cospi => in_half_turns(Cos, at),
        Tanpi => in_half_turns(Tan, at),
        Asinpi => derivative(Asin, at).times(pi().inv()),
        Acospi => derivative(Acos, at).times(pi().inv()),
        Atanpi => derivative(Atan, at).times(pi().inv()),
        Rsqrt => x.power(-3, 2, at.map(Real::rsqrt_round) * at.inv()).times(-0.5),
        other => unreachable!("{other} has no derivative here"),
    }
}

fn pi() -> Interval {
    Interval::from(-1).map(Real::acos_round)
}

/// The derivative of `function(πx)`.
fn in_half_turns(function: Function, at: Interval) -> Series {
    derivative(function, at * pi()).stretched(pi()).times(pi())
}

/// `x^-power`, for a positive `x`.
fn inverse_power(x: Interval, power: i32) -> Series {
    let (mut term, inverse) = (x.map(|x, mode| x.powi_round(-power, mode)), x.inv());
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
        let whole = |digits: String| {
            Interval::from(Real::from_str_round(&digits, Round::Zero).expect("it is an integer").0)
        };
        let ratios = stirling::coefficients(13).into_iter();
        ratios
            .map(|ratio| {
                whole(ratio.numerator().to_string()) * whole(ratio.denominator().to_string()).inv()
            })
            .collect()
    });
    if at.lower < 0.0 {
        let (sin, cos) = Series::waves(at * pi(), Family::Circular);
        let cotangent = (cos * sin.inv()).stretched(pi());
        return digamma(Interval::from(1) - at).stretched((-1).into()) + cotangent.times(-pi());
    }
    let shift = (START - at.lower).ceil().to_u32().unwrap_or(0);
    let x = at + shift.into();
    let inverse = inverse_power(x, 1);
    let logarithm = Series(from_fn(|k| {
        if k == 0 { x.map(Real::ln_round) } else { inverse.0[k - 1] * Interval::from(k).inv() }
    }));
    let terms = COEFFICIENTS.iter().zip(1..).map(|(&coefficient, k)| {
        // The remainder is completely monotone (Alzer, 1997), so in every derivative it is a part of the
        // first term left out.
        let share = Interval {
            lower: Real::from(u8::from(k < COEFFICIENTS.len() as i32)),
            upper: Real::ONE,
        };
        inverse_power(x, 2 * k)
            .times(coefficient * share * Interval::from((2 * k - 1) * (-1i32).pow(k as u32)))
    });
    let steps = (0..shift).map(|j| inverse_power(at + j.into(), 1).times(-1));
    terms.chain(steps).fold(logarithm + inverse.times(-0.5), |sum, term| sum + term)
}
