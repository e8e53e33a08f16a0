//! Two values with the exact one between them. Each step rounds the first down and the second up.

use scs::{Round, ScsDyn};
use std::cmp::Ordering;

pub type Rounded = (ScsDyn, Ordering);

#[derive(Clone)]
pub struct Bounds {
    pub lower: ScsDyn,
    pub upper: ScsDyn,
}

impl Bounds {
    pub fn of(value: impl Fn(Round) -> Rounded) -> Self {
        let (lower, side) = value(Round::Down);
        // The exact value lies below the next one up, which saves a second evaluation. Adding 0 turns −0 into 0.
        let upper = if side.is_eq() { &lower + 0 } else { lower.next_up() };
        Self { lower, upper }
    }

    fn unknown() -> Self {
        Self::of(|_| (ScsDyn::nan(2), Ordering::Equal))
    }

    pub fn is_known(&self) -> bool {
        self.lower.is_finite() && self.upper.is_finite()
    }

    fn ends(&self) -> Vec<&ScsDyn> {
        if self.lower == self.upper { vec![&self.upper] } else { vec![&self.lower, &self.upper] }
    }

    fn hull(parts: impl Iterator<Item = Self>) -> Self {
        let join = |a: Self, b: Self| match a.is_known() && b.is_known() {
            true => Self { lower: a.lower.min(b.lower), upper: a.upper.max(b.upper) },
            false => Self::unknown(),
        };
        parts.reduce(join).expect("there is an end")
    }

    /// For a function that only rises, or only falls.
    pub fn monotonic(&self, function: impl Fn(&ScsDyn, Round) -> Rounded) -> Self {
        if !self.is_known() {
            return Self::unknown();
        }
        Self::hull(self.ends().into_iter().map(|x| Self::of(|mode| function(x, mode))))
    }

    /// For an operation that is so in each operand.
    pub fn with(&self, other: &Self, operation: fn(&ScsDyn, &ScsDyn, Round) -> Rounded) -> Self {
        if !other.is_known() {
            return Self::unknown();
        }
        Self::hull(
            other.ends().into_iter().map(|y| self.monotonic(|x, mode| operation(x, y, mode))),
        )
    }

    /// For a function whose slope is at most 1.
    pub fn gentle(&self, function: fn(&ScsDyn, Round) -> Rounded) -> Self {
        let width = self.upper.sub_round(&self.lower, Round::Up).0;
        let spread = Self { lower: -&width, upper: width };
        Self::of(|mode| function(&self.lower, mode))
            .with(&spread, |a, b, mode| a.add_round(b, mode))
    }

    fn holds_zero(&self) -> bool {
        self.lower <= 0 && self.upper >= 0
    }

    pub fn over(&self, divisor: &Self) -> Self {
        if divisor.holds_zero() {
            Self::unknown()
        } else {
            self.with(divisor, |a, b, mode| a.div_round(b, mode))
        }
    }

    /// A base that may be negative needs an exponent that is surely whole.
    pub fn power(&self, exponent: &Self) -> Self {
        let is_whole = exponent.lower == exponent.upper && exponent.lower.is_integer();
        if self.lower < 0 && !is_whole || self.holds_zero() && exponent.lower < 0 {
            return Self::unknown();
        }
        let zero = self.holds_zero().then(|| Self::of(|_| (ScsDyn::zero(2), Ordering::Equal)));
        let bases = [Some(self), zero.as_ref()].into_iter().flatten();
        Self::hull(bases.map(|base| base.with(exponent, |a, b, mode| a.powf_round(b, mode))))
    }
}
