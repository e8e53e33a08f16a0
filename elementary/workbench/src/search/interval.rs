//! Intervals, with ends rounded outward.

use scs::Round::{self, Down, Up};
use scs::Scs469;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

pub(super) type Real = Scs469;

#[derive(Clone, Copy, Debug)]
pub(super) struct Interval {
    pub(super) lower: Real,
    pub(super) upper: Real,
}

impl<T: Into<Real>> From<T> for Interval {
    fn from(point: T) -> Self {
        let point = point.into();
        Self { lower: point, upper: point }
    }
}

impl Interval {
    /// The least interval that holds a function's values at some points.
    fn hull<T: Copy>(points: &[T], function: impl Fn(T, Round) -> (Real, Ordering)) -> Self {
        let mut hull = Self { lower: Real::INFINITY, upper: Real::NEG_INFINITY };
        for &point in points {
            let (below, side) = function(point, Down);
            if below.is_nan() {
                return Self::EVERYTHING;
            }
            hull = Self {
                lower: hull.lower.min(below),
                upper: hull.upper.max(if side.is_eq() { below } else { below.next_up() }),
            };
        }
        hull
    }

    const EVERYTHING: Self = Self { lower: Real::NEG_INFINITY, upper: Real::INFINITY };

    /// The image under a function that is monotone here.
    pub(super) fn map(self, function: impl Fn(Real, Round) -> (Real, Ordering)) -> Self {
        Self::hull(&[self.lower, self.upper][..1 + (self.lower != self.upper) as usize], function)
    }

    /// The image under a function whose second derivative is at most 1 in magnitude.
    pub(super) fn map_gentle(self, function: impl Fn(Real, Round) -> (Real, Ordering)) -> Self {
        let sag = self.width().square_round(Up).0;
        self.map(function) + Self { lower: -sag, upper: sag }
    }

    pub(super) fn inv(self) -> Self {
        if self.least().is_zero() { Self::EVERYTHING } else { self.map(Real::inv_round) }
    }

    pub(super) fn width(self) -> Real {
        self.upper.sub_round(self.lower, Up).0
    }

    /// The largest magnitude.
    pub(super) fn most(self) -> Real {
        self.lower.abs().max(self.upper.abs())
    }

    /// The smallest magnitude.
    pub(super) fn least(self) -> Real {
        self.lower.max(-self.upper).max(Real::ZERO)
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::hull(&[(self.lower, other.lower), (self.upper, other.upper)], |(a, b), mode| {
            a.add_round(b, mode)
        })
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { lower: -self.upper, upper: -self.lower }
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let corners = [self.lower, self.upper].map(|a| [(a, other.lower), (a, other.upper)]);
        Self::hull(corners.as_flattened(), |(a, b), mode| a.mul_round(b, mode))
    }
}
