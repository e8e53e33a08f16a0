//! Truncated power series with intervals for coefficients.

use scs::{Round, Scs469};
use std::array::from_fn;
use std::cmp::Ordering;
use std::ops::{Add, Mul};

pub(super) type Real = Scs469;
pub(super) type Interval = scs_elementary::Interval<Real>;

/// A value alone, or nothing if it is not finite.
pub(super) fn point(value: impl Into<Real>) -> Interval {
    Interval::point(value.into()).unwrap_or(Interval::EMPTY)
}

/// The tightest interval around a function's value, or nothing if it has none.
pub(super) fn enclosed(function: impl Fn(Round) -> (Real, Ordering)) -> Interval {
    let (below, side) = function(Round::Down);
    Interval::new(below, if side.is_eq() { below } else { below.next_up() })
        .unwrap_or(Interval::EMPTY)
}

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
            y[k] = (0..k).map(|j| rate.0[j] * y[k - 1 - j]).sum::<Interval>()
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
            let (sin, cos) = (x.sin(), x.cos());
            [sin, cos, -sin, -cos]
        } else {
            let (sinh, cosh) = (x.sinh(), x.cosh());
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
            y[k] =
                (1..=k).map(term).sum::<Interval>() * inverse * Interval::from(q * k as i32).inv();
        }
        Self(y)
    }

    pub(super) fn inv(self) -> Self {
        self.power(-1, 1, self.0[0].inv())
    }

    pub(super) fn inverse_root(self) -> Self {
        self.power(-1, 2, self.0[0].sqrt().inv())
    }
}

impl Add<i32> for Series {
    type Output = Self;

    fn add(mut self, constant: i32) -> Self {
        self.0[0] += Interval::from(constant);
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
        Self(from_fn(|k| (0..=k).map(|j| self.0[j] * other.0[k - j]).sum::<Interval>()))
    }
}
