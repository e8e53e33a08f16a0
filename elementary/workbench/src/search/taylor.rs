//! Taylor coefficients in interval arithmetic. Over a whole interval, they bound the remainder.

use super::derivatives::derivative;
use super::interval::{Interval, Real};
use super::series::{DEGREE, Series};
use scs_elementary::Function;
use std::array::from_fn;
use std::ops::Add;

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
