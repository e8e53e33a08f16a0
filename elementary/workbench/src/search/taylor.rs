//! Taylor coefficients in interval arithmetic. Over a whole interval, they bound the remainder.

use super::derivatives::derivative;
use super::series::{DEGREE, Interval, Real, Series, enclosed, point};
use scs_elementary::{Decoration, Function};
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
        let (origin, step, span) = (point(start), point(step), Interval::ZERO.hull(reach.into()));
        let integrated =
            |slope: &Series, k: usize| slope.0[k - 1] / Interval::from(k) * step.powi(k as i32);
        let slope = derivative(function, origin);
        let value = enclosed(|mode| function.of_scs(start.into(), mode));
        let terms: [Interval; DEGREE + 1] =
            from_fn(|k| if k == 0 { value } else { integrated(&slope, k) });
        let remainder = integrated(&derivative(function, origin + span * step), DEGREE + 1)
            * span.powi(DEGREE as i32 + 1);
        let sum = |part: fn(Interval) -> Interval| {
            let sum = (0..=DEGREE)
                .map(|k| part(terms[k]) * span.powi(k as i32))
                .fold(remainder, Interval::add);
            // An interval leaves out what is not in a function's domain, but Taylor's theorem needs all of it.
            if sum.decoration() >= Decoration::Dac { sum } else { Interval::ENTIRE }
        };
        Self {
            coefficients: terms.map(Interval::lower),
            error: sum(|term| term - point(term.lower())).magnitude(),
            image: sum(|term| term),
        }
    }
}
