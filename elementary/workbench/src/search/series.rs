//! Truncated power series with intervals for coefficients.

use super::interval::{Interval, Real};
use std::array::from_fn;
use std::ops::{Add, Mul};

/// The degree of the polynomials.
pub(super) const DEGREE: usize = 6;
/// The coefficients of a derivative, up to the one that gives the remainder.
pub(super) const TERMS: usize = DEGREE + 1;

#[derive(Clone, Copy)]
pub(super) struct Series(pub(super) [Interval; TERMS]);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Circular,
    Hyperbolic,
}

fn factorial(k: usize) -> Interval {
    (1..=k).product::<usize>().into()
}

impl Series {
    pub(super) fn variable(x: Interval) -> Self {
        Self(from_fn(|k| [x, 1.into(), 0.into()][k.min(2)]))
    }

    /// `exp(rate·x)`, whose value is given.
    pub(super) fn exponential(value: Interval, rate: Interval) -> Self {
        Self(from_fn(|k| (0..k).fold(value, |term, _| term * rate) * factorial(k).inv()))
    }

    /// The solution of `y' = rate·y`, whose value is given.
    pub(super) fn growing(value: Interval, rate: Self) -> Self {
        let mut y = [value; TERMS];
        for k in 1..TERMS {
            y[k] = (0..k).map(|j| rate.0[j] * y[k - 1 - j]).fold(0.into(), Interval::add)
                * Interval::from(k).inv();
        }
        Self(y)
    }

    /// `f(factor·x)`, from the series of `f` at `factor·x`.
    pub(super) fn stretched(self, factor: Interval) -> Self {
        Self(from_fn(|k| (0..k).fold(self.0[k], |term, _| term * factor)))
    }

    /// The sine and the cosine.
    pub(super) fn waves(x: Interval, family: Family) -> (Self, Self) {
        let cycle = if family == Family::Circular {
            let (sin, cos) = (x.map_gentle(Real::sin_round), x.map_gentle(Real::cos_round));
            [sin, cos, -sin, -cos]
        } else {
            let (sinh, cosh) = (x.map(Real::sinh_round), x.map(Real::cosh_round));
            [sinh, cosh, sinh, cosh]
        };
        [0, 1].map(|phase| Self(from_fn(|k| cycle[(k + phase) % 4] * factorial(k).inv()))).into()
    }

    pub(super) fn times(self, factor: impl Into<Interval>) -> Self {
        let factor = factor.into();
        Self(self.0.map(|term| term * factor))
    }

    /// `self^(p/q)`, whose value is given, from `u·y' = (p/q)·u'·y`.
    pub(super) fn power(self, p: i32, q: i32, value: Interval) -> Self {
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

    pub(super) fn inv(self) -> Self {
        self.power(-1, 1, self.0[0].inv())
    }

    pub(super) fn inverse_root(self) -> Self {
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

impl Add for Series {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|k| self.0[k] + other.0[k]))
    }
}

impl Mul for Series {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(from_fn(|k| (0..=k).map(|j| self.0[j] * other.0[k - j]).fold(0.into(), Interval::add)))
    }
}
