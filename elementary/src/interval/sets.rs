//! Intervals as sets, and their order relations.

use super::{Endpoint, Interval};
use scs::__private::called;

#[inline(always)]
pub(super) fn least<T: Endpoint>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

#[inline(always)]
pub(super) fn greatest<T: Endpoint>(a: T, b: T) -> T {
    if b > a { b } else { a }
}

/// `a < b`, where an infinity counts as below itself, since no member reaches it.
fn is_short_of<T: Endpoint>(a: T, b: T) -> bool {
    a < b || a == b && (a == T::INFINITY || a == T::NEG_INFINITY)
}

impl<T: Endpoint> Interval<T> {
    /// Whether it has no members.
    #[inline]
    pub fn is_empty(self) -> bool {
        T::is_infinity(self.lower)
    }

    /// Whether it is all real numbers.
    pub fn is_entire(self) -> bool {
        self == Self::ENTIRE
    }

    /// Whether it has exactly one member.
    pub fn is_singleton(self) -> bool {
        self.lower == self.upper
    }

    /// Whether its members are bounded. The empty interval's are.
    #[inline]
    pub fn is_bounded(self) -> bool {
        !T::is_negative_infinity(self.lower) & !T::is_infinity(self.upper)
    }

    /// Whether the value is a member. Infinities and NaN never are.
    ///
    /// ```
    /// # use scs_elementary::Interval;
    /// assert!(Interval::<f64>::PI.sin().contains(0.0));
    /// ```
    pub fn contains(self, value: T) -> bool {
        Self::point(value).is_ok_and(|point| point.is_subset(self))
    }

    /// Whether every member is one of `other`.
    pub fn is_subset(self, other: Self) -> bool {
        other.lower <= self.lower && self.upper <= other.upper
    }

    /// Whether every member has members of `other` on both sides.
    pub fn is_interior(self, other: Self) -> bool {
        is_short_of(other.lower, self.lower) && is_short_of(self.upper, other.upper)
    }

    /// Whether they share no member.
    pub fn is_disjoint(self, other: Self) -> bool {
        self.intersection(other).is_empty()
    }

    /// Whether neither end is above the same end of `other`. The empty interval is so only to itself.
    pub fn is_less(self, other: Self) -> bool {
        self.lower <= other.lower && self.upper <= other.upper
    }

    /// Whether each end is below the same end of `other`, or is the same infinity.
    pub fn is_strictly_less(self, other: Self) -> bool {
        is_short_of(self.lower, other.lower) && is_short_of(self.upper, other.upper)
    }

    /// Whether `x ≤ y` for every member `x` of this, and `y` of `other`.
    pub fn precedes(self, other: Self) -> bool {
        self.upper <= other.lower
    }

    /// Whether `x < y` for every member `x` of this, and `y` of `other`.
    pub fn strictly_precedes(self, other: Self) -> bool {
        is_short_of(self.upper, other.lower)
    }

    /// The least interval that holds both, with the weaker of their decorations.
    ///
    /// ```
    /// # use scs_elementary::Interval;
    /// let (a, b) = (Interval::new(0.0, 2.0)?, Interval::new(1.0, 3.0)?);
    /// assert_eq!([a.hull(b), a.intersection(b)], [Interval::new(0.0, 3.0)?, Interval::new(1.0, 2.0)?]);
    /// # Ok::<(), scs_elementary::IntervalError>(())
    /// ```
    #[called]
    pub fn hull(self, other: Self) -> Self {
        Self::bare(least(self.lower, other.lower), greatest(self.upper, other.upper))
            .decorated(self.decoration_with(&other))
    }

    /// The members of both, with the weaker of their decorations.
    #[called]
    pub fn intersection(self, other: Self) -> Self {
        Self::between(greatest(self.lower, other.lower), least(self.upper, other.upper))
            .decorated(self.decoration_with(&other))
    }
}
