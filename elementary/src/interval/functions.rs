//! Functions that are monotonic, or so on each side of one point.

use super::arithmetic::Position;
use super::end::Whole;
use super::sets::{greatest, least};
use super::{Endpoint, Interval};
use crate::Round::{self, Down, Up};
use scs::__private::{called, with_names};

/// The catalogue's domains that are one interval. A pole at an end gives an infinity, which is no member.
#[derive(Clone, Copy)]
pub(crate) enum Domain {
    Reals,
    FromMinusOne,
    FromZero,
    FromOne,
    ZeroToOne,
    WithinOne,
}

/// Makes a method of each catalogue entry whose domain and trend say where its extremes lie.
macro_rules! declare {
    (@method $name:ident $Domain:ident $(.$fold:ident)?, $direction:ident) => { with_names! {
        #[doc = concat!("[`", stringify!($name), "`](scs::Scs::", stringify!($name), ") of the members in its domain.")]
        #[called]
        pub fn $name(self) -> Self {
            self.within(Domain::$Domain)$(.$fold())?.$direction(T::[<$name _round>])
        }
    }};
    ($name:ident () $lanes:ident { $Domain:ident, Rising, $($facts:tt)* } $($doc:tt)*) => {
        declare!(@method $name $Domain, rising);
    };
    ($name:ident () $lanes:ident { $Domain:ident, Falling, $($facts:tt)* } $($doc:tt)*) => {
        declare!(@method $name $Domain, falling);
    };
    ($name:ident () $lanes:ident { $Domain:ident, Valley, $($facts:tt)* } $($doc:tt)*) => {
        declare!(@method $name $Domain.abs, rising);
    };
    ($name:ident () $lanes:ident { $Domain:ident, Peak, $($facts:tt)* } $($doc:tt)*) => {
        declare!(@method $name $Domain.abs, falling);
    };
    ($($other:tt)*) => {};
}

impl<T: Endpoint> Interval<T> {
    scs::__catalogue!(declare);

    #[inline(always)]
    pub(crate) fn within(self, domain: Domain) -> Self {
        let (lower, upper) = match domain {
            Domain::Reals => return self,
            Domain::FromZero if T::is_positive(self.lower) => return self,
            Domain::FromMinusOne => (-T::ONE, T::INFINITY),
            Domain::FromZero => (T::ZERO, T::INFINITY),
            Domain::FromOne => (T::ONE, T::INFINITY),
            Domain::ZeroToOne => (T::ZERO, T::ONE),
            Domain::WithinOne => (-T::ONE, T::ONE),
        };
        self.intersection(Self { lower, upper })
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
    fn falling(self, function: impl Fn(T, Round) -> T) -> Self {
        if self.is_empty() {
            self
        } else {
            Self::between_ordered(function(self.upper(), Down), function(self.lower(), Up))
        }
    }

    /// The range of a function that rises with each argument.
    #[inline(always)]
    pub(super) fn rising_with(self, other: Self, function: impl Fn(T, T, Round) -> T) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self {
            lower: function(self.lower, other.lower, Down),
            upper: function(self.upper, other.upper, Up),
        }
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

    /// The members to a whole power. A negative power leaves zero out, and `0^0` is 1.
    #[called]
    pub fn powi(self, exponent: i32) -> Self {
        let power = |x, mode| T::pown_round(x, exponent, mode);
        let bases = if exponent % 2 == 0 { self.abs() } else { self };
        match bases.position(T::ZERO) {
            _ if exponent >= 0 => bases.rising(power),
            Position::Across => Self::ENTIRE,
            Position::Below => -(-bases).falling(power),
            Position::At | Position::Above => bases.falling(power),
        }
    }

    /// The same as [`powi`](Self::powi).
    pub fn pown(self, exponent: i32) -> Self {
        self.powi(exponent)
    }

    /// `x^y` where `x > 0`, or where `x = 0` and `y > 0`: the standard's `pow`. **Negative bases are left out**, even
    /// under a whole exponent. Use [`powi`](Self::powi) for them.
    #[called]
    pub fn powf(self, exponent: Self) -> Self {
        let bases = self.within(Domain::FromZero);
        if bases == Self::ZERO {
            return if exponent.upper > T::ZERO { bases } else { Self::EMPTY };
        }
        // This is `e^(y·ln x)`, and `ln x` changes sign at 1.
        Self { lower: bases.lower(), ..bases }.over_corners(T::ONE, exponent, T::powf_round)
    }

    /// The members' signs: −1, 0 or 1. Unlike a float's, that of zero is 0.
    #[called]
    pub fn signum(self) -> Self {
        self.rising(|x, _| match Self::only(x).position(T::ZERO) {
            Position::Above => T::ONE,
            Position::Below => -T::ONE,
            _ => T::ZERO,
        })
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
    fn whole(self, rounding: Whole) -> Self {
        self.rising(|x, _| T::whole(x, rounding))
    }
}
