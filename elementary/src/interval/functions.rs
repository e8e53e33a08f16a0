//! Functions that are monotonic, or so on each side of one point.

use super::arithmetic::Position;
use super::end::Whole;
use super::sets::{greatest, least};
use super::{Decoration, Endpoint, Interval};
use crate::Round::{self, Down, Up};
use scs::__private::catalogue::{self, Domain, Function, Trend::*};
use scs::__private::{called, with_names};

/// A pole at an end gives an infinity, which is no member.
#[inline(always)]
fn ends_of<T: Endpoint>(domain: Domain) -> [T; 2] {
    match domain {
        Domain::Reals => [T::NEG_INFINITY, T::INFINITY],
        Domain::FromMinusOne => [-T::ONE, T::INFINITY],
        Domain::FromZero => [T::ZERO, T::INFINITY],
        Domain::FromOne => [T::ONE, T::INFINITY],
        Domain::ZeroToOne => [T::ZERO, T::ONE],
        Domain::WithinOne => [-T::ONE, T::ONE],
        Domain::Angles | Domain::BeyondOne => unreachable!("no monotonic function has these"),
    }
}

macro_rules! methods {
    ($($shape:ident $V:ident $family:ident $name:ident;)*) => { $(methods!($shape $name);)* };
    (periodic $name:ident) => {};
    (monotonic $name:ident) => { with_names! {
        #[doc = concat!("[`", stringify!($name), "`](scs::Scs::", stringify!($name), ") of the members in its domain.")]
        #[called]
        pub fn $name(self) -> Self {
            self.monotonic::<catalogue::[<type $name>]>(T::[<$name _round>])
        }
    }};
}

impl<T: Endpoint> Interval<T> {
    with_shapes!(methods);
    methods!(monotonic to_degrees);
    methods!(monotonic to_radians);

    /// `function` rounds `F`. It does not compile unless `F` is monotonic, or so on each side of zero.
    #[inline(always)]
    fn monotonic<F: Function>(self, function: impl Fn(T, Round) -> T) -> Self {
        const { assert!(matches!(F::FACTS.trend, Rising | Falling | Valley | Peak)) };
        let (members, step) =
            (self.within(F::FACTS.domain), self.decoration_in(F::FACTS.domain, &function));
        let members =
            if const { matches!(F::FACTS.trend, Valley | Peak) } { members.abs() } else { members };
        let rises = const { matches!(F::FACTS.trend, Rising | Valley) };
        let values = if rises { members.rising(function) } else { members.falling(function) };
        values.decorated(self.decoration.and(step))
    }

    #[inline(always)]
    pub(crate) fn within(self, domain: Domain) -> Self {
        match domain {
            Domain::Reals => self,
            Domain::FromZero if T::is_positive(self.lower) => self,
            _ => self.intersection(Self::from_ends(ends_of(domain))),
        }
    }

    /// Of a function that is continuous on its domain, but for a pole at an end.
    #[inline(always)]
    fn decoration_in(&self, domain: Domain, function: impl Fn(T, Round) -> T) -> Decoration {
        let [first, last] = ends_of(domain);
        let is_allowed = |end: T| Self::only(function(end, Down)).is_bounded();
        Decoration::defined_if(
            matches!(domain, Domain::Reals)
                || (first < self.lower || first == self.lower && is_allowed(first))
                    && (self.upper < last
                        || T::is_infinity(last)
                        || self.upper == last && is_allowed(last)),
        )
    }

    #[inline(always)]
    pub(super) fn rising(self, function: impl Fn(T, Round) -> T) -> Self {
        if self.is_empty() {
            self
        } else {
            Self::between_ordered(function(self.lower, Down), function(self.upper, Up))
        }
    }

    /// A zero end counts as +0, so a pole there is approached from above.
    #[inline(always)]
    pub(super) fn falling(self, function: impl Fn(T, Round) -> T) -> Self {
        if self.is_empty() {
            self
        } else {
            Self::between_ordered(function(self.upper(), Down), function(self.lower(), Up))
        }
    }

    /// The range of a continuous function that rises with each argument.
    #[inline(always)]
    fn rising_with(self, other: Self, function: impl Fn(T, T, Round) -> T) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self::bare(function(self.lower, other.lower, Down), function(self.upper, other.upper, Up))
            .decorated(self.decoration_with(&other))
    }

    /// The lesser of each pair of members.
    #[called]
    pub fn min(self, other: Self) -> Self {
        self.rising_with(other, |a, b, _| least(a, b))
    }

    /// The greater of each pair of members.
    #[called]
    pub fn max(self, other: Self) -> Self {
        self.rising_with(other, |a, b, _| greatest(a, b))
    }

    /// `√(x² + y²)` of each pair of members.
    #[called]
    pub fn hypot(self, other: Self) -> Self {
        self.abs().rising_with(other.abs(), T::hypot_round)
    }

    /// The members' signs: −1, 0 or 1. Unlike a float's, that of zero is 0.
    #[called]
    pub fn signum(self) -> Self {
        let signs = self.rising(|x, _| match Self::only(x).position(T::ZERO) {
            Position::Above => T::ONE,
            Position::Below => -T::ONE,
            _ => T::ZERO,
        });
        self.on_steps(signs, |end| end == T::ZERO)
    }

    /// The members, rounded down to integers.
    pub fn floor(self) -> Self {
        self.whole(Whole::Floor)
    }

    /// The members, rounded up to integers.
    pub fn ceil(self) -> Self {
        self.whole(Whole::Ceil)
    }

    /// The members' integer parts.
    pub fn trunc(self) -> Self {
        self.whole(Whole::Trunc)
    }

    /// The members' nearest integers, with ties away from zero.
    pub fn round(self) -> Self {
        self.whole(Whole::TiesAway)
    }

    /// The members' nearest integers, with ties to even.
    pub fn round_ties_even(self) -> Self {
        self.whole(Whole::TiesEven)
    }

    #[called]
    pub(crate) fn whole(self, rounding: Whole) -> Self {
        let jumps_at = |end: T| match rounding {
            Whole::Floor | Whole::Ceil => T::leaves(end, 1.0, 0.0),
            Whole::Trunc => T::leaves(end, 1.0, 0.0) && end != T::ZERO,
            Whole::TiesAway | Whole::TiesEven => T::leaves(end, 1.0, 0.5),
        };
        self.on_steps(self.rising(|x, _| T::whole(x, rounding)), jumps_at)
    }

    /// Decorates the values of a step function.
    fn on_steps(self, values: Self, jumps_at: impl Fn(T) -> bool) -> Self {
        let step = if !values.is_singleton() {
            Decoration::Def
        } else if jumps_at(self.lower) || jumps_at(self.upper) {
            Decoration::Dac
        } else {
            Decoration::Com
        };
        values.decorated(self.decoration.and(step))
    }
}
