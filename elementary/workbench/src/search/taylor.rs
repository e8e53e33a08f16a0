//! Taylor coefficients in interval arithmetic. Over a whole interval, they bound the remainder.

use super::interval::{Interval, Real};
use scs_elementary::Function;
use std::array::from_fn;
use std::ops::{Add, Mul};

/// The degree of the polynomials.
pub(super) const DEGREE: usize = 6;
/// The coefficients of a derivative, up to the one that gives the remainder.
const TERMS: usize = DEGREE + 1;

#[derive(Clone, Copy)]
struct Series([Interval; TERMS]);

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Circular,
    Hyperbolic,
}

fn factorial(k: usize) -> Interval {
    (1..=k).product::<usize>().into()
}

impl Series {
    fn variable(x: Interval) -> Self {
        Self(from_fn(|k| [x, 1.into(), 0.into()][k.min(2)]))
    }

    /// `exp(rate·x)`, whose value is given.
    fn exponential(value: Interval, rate: Interval) -> Self {
        Self(from_fn(|k| (0..k).fold(value, |term, _| term * rate) * factorial(k).inv()))
    }

    /// The sine and the cosine.
    fn waves(x: Interval, family: Family) -> (Self, Self) {
        let cycle = if family == Family::Circular {
            let (sin, cos) = (x.map_gentle(Real::sin_round), x.map_gentle(Real::cos_round));
            [sin, cos, -sin, -cos]
        } else {
            let (sinh, cosh) = (x.map(Real::sinh_round), x.map(Real::cosh_round));
            [sinh, cosh, sinh, cosh]
        };
        [0, 1].map(|phase| Self(from_fn(|k| cycle[(k + phase) % 4] * factorial(k).inv()))).into()
    }

    fn times(self, factor: impl Into<Interval>) -> Self {
        let factor = factor.into();
        Self(self.0.map(|term| term * factor))
    }

    /// `self^(p/q)`, whose value is given, from `u·y' = (p/q)·u'·y`.
    fn power(self, p: i32, q: i32, value: Interval) -> Self {
        let (mut y, inverse) = ([value; TERMS], self.0[0].inv());
        for k in 1..TERMS {
            let term =
                |j: usize| Interval::from(p * j as i32 - q * (k - j) as i32) * self.0[j] * y[k - j];
            y[k] = (1..=k).map(term).fold(0.into(), Interval::add)
                * inverse
                * Interval::from(q * k as i32).inv();
        }
        Self(y)
    }

    fn inv(self) -> Self {
        self.power(-1, 1, self.0[0].inv())
    }

    fn inverse_root(self) -> Self {
        self.power(-1, 2, self.0[0].map(Real::sqrt_round).inv())
    }
}

impl Add<i32> for Series {
    type Output = Self;

    fn add(mut self, constant: i32) -> Self {
        self.0[0] = self.0[0] + constant.into();
        self
    }
}

impl Mul for Series {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(from_fn(|k| (0..=k).map(|j| self.0[j] * other.0[k - j]).fold(0.into(), Interval::add)))
    }
}

/// For an interval that does not hold zero.
fn derivative(function: Function, at: Interval) -> Series {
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
        Exp2 => Series::exponential(at.map(Real::exp2_round) * ln(2), ln(2)),
        Exp10 => Series::exponential(at.map(Real::exp10_round) * ln(10), ln(10)),
        Log => x.inv(),
        Log2 => x.times(ln(2)).inv(),
        Log10 => x.times(ln(10)).inv(),
        Log1p => (x + 1).inv(),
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
        other => unreachable!("{other} has no derivative here"),
    }
}

/// `f(start + t·step)`, for `t` from 0 to a reach.
pub(super) struct Expansion {
    pub(super) coefficients: [Real; DEGREE + 1],
    pub(super) error: Real,
    /// It holds every value.
    pub(super) image: Interval,
}

impl Expansion {
    pub(super) fn new(function: Function, start: f64, step: f64, reach: u64) -> Self {
        let (origin, span) =
            (Interval::from(start), Interval { lower: Real::ZERO, upper: reach.into() });
        let power =
            |base: Interval, k: usize| (0..k).fold(Interval::from(1), |power, _| power * base);
        let integrated = |slope: &Series, k: usize| {
            slope.0[k - 1] * Interval::from(k).inv() * power(step.into(), k)
        };
        let slope = derivative(function, origin);
        let terms: [Interval; DEGREE + 1] = from_fn(|k| {
            if k == 0 {
                origin.map(|x, mode| function.of_scs(x, mode))
            } else {
                integrated(&slope, k)
            }
        });
        let remainder = integrated(&derivative(function, origin + span * step.into()), DEGREE + 1)
            * power(span, DEGREE + 1);
        let sum = |part: fn(Interval) -> Interval| {
            (0..=DEGREE).map(|k| part(terms[k]) * power(span, k)).fold(remainder, Interval::add)
        };
        Self {
            coefficients: terms.map(|term| term.lower),
            error: sum(|term| term - term.lower.into()).most(),
            image: sum(|term| term),
        }
    }
}
