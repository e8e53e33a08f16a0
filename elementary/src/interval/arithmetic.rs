//! Arithmetic.

use super::call::call;
use super::sets::{greatest, least};
use super::{Decoration, Endpoint, Interval};
use crate::Round::{self, Down, Up};
use core::borrow::Borrow;
use core::hint::select_unpredictable;
use core::iter::{Product, Sum};
use core::ops::Neg;

/// Where a non-empty interval lies against a pivot. `Above` and `Below` may touch it with one end.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    At,
    Above,
    Below,
    Across,
}

use Position::{Above, Across, At, Below};
use scs::__private::called;

impl<T: Endpoint> Interval<T> {
    #[inline(always)]
    pub(super) fn position(self, pivot: T) -> Position {
        match (self.lower < pivot, self.upper > pivot) {
            (false, false) => At,
            (false, true) => Above,
            (true, false) => Below,
            (true, true) => Across,
        }
    }

    /// Whether the members are negative, if there are any and all have one sign. That is the usual case of a
    /// product or a quotient.
    #[inline(always)]
    fn is_negative(&self) -> Option<bool> {
        let is_negative = T::is_negative(self.upper);
        (T::is_positive(self.lower) != is_negative).then_some(is_negative)
    }

    /// It does not branch, since signs are hard to predict.
    #[inline(always)]
    fn upper_if(&self, condition: bool) -> T {
        *select_unpredictable(condition, &self.upper, &self.lower)
    }

    /// The range of a function that rises with `(x − pivot)·y`'s factors as that product does. It is
    /// evaluated at the corners where its extremes lie. No corner pairs a zero factor with an infinite one.
    #[inline(always)]
    pub(super) fn over_corners(
        self,
        pivot: T,
        other: Self,
        function: impl Fn(T, T, Round) -> T,
    ) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let (Self { lower: a, upper: b, .. }, Self { lower: c, upper: d, .. }) = (self, other);
        let [lowest, highest] = match (self.position(pivot), other.position(T::ZERO)) {
            (At, _) | (_, At) => [(pivot, T::ZERO); 2],
            (Above, Above) => [(a, c), (b, d)],
            (Above, Below) => [(b, c), (a, d)],
            (Above, Across) => [(b, c), (b, d)],
            (Below, Above) => [(a, d), (b, c)],
            (Below, Below) => [(b, d), (a, c)],
            (Below, Across) => [(a, d), (a, c)],
            (Across, Above) => [(a, d), (b, d)],
            (Across, Below) => [(b, c), (a, c)],
            (Across, Across) => {
                return Self::bare(
                    least(function(a, d, Down), function(b, c, Down)),
                    greatest(function(a, c, Up), function(b, d, Up)),
                );
            }
        };
        Self::bare(function(lowest.0, lowest.1, Down), function(highest.0, highest.1, Up))
    }

    #[inline(always)]
    pub(super) fn plus(&self, other: &Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self::from_ends(T::add_ends(self.ends(), other.ends()))
            .decorated(self.decoration_with(other))
    }

    #[inline(always)]
    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { lower: -other.upper, upper: -other.lower, ..*other })
    }

    #[inline(always)]
    pub(super) fn times(&self, other: &Self) -> Self {
        let (Some(is_negative), Some(by_negative)) = (self.is_negative(), other.is_negative())
        else {
            return self.product_with_zero(*other);
        };
        Self::bare(
            T::mul_round(self.upper_if(by_negative), other.upper_if(is_negative), Down),
            T::mul_round(self.upper_if(!by_negative), other.upper_if(!is_negative), Up),
        )
        .decorated(self.decoration_with(other))
    }

    #[inline(always)]
    pub(super) fn over(&self, divisor: &Self) -> Self {
        let (Some(is_negative), Some(by_negative)) = (self.is_negative(), divisor.is_negative())
        else {
            let step = Decoration::defined_if(divisor.is_negative().is_some());
            return self
                .quotient_with_zero(*divisor)
                .decorated(self.decoration_with(divisor).and(step));
        };
        Self::bare(
            T::div_round(self.upper_if(by_negative), divisor.upper_if(!is_negative), Down),
            T::div_round(self.upper_if(!by_negative), divisor.upper_if(is_negative), Up),
        )
        .decorated(self.decoration_with(divisor))
    }

    /// `self·factor + addend`, with each end rounded once.
    #[called]
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        if addend.is_empty() {
            return Self::EMPTY;
        }
        self.over_corners(T::ZERO, factor, |a, b, mode| {
            T::mul_add_round(a, b, if mode == Down { addend.lower } else { addend.upper }, mode)
        })
        .decorated(self.decoration_with(&factor).and(addend.decoration))
    }

    /// The absolute values.
    #[called]
    pub fn abs(self) -> Self {
        // The empty interval's ends come out as they went in.
        Self::bare(
            greatest(T::ZERO, greatest(self.lower, -self.upper)),
            greatest(-self.lower, self.upper),
        )
        .decorated(self.decoration)
    }

    /// The squares. Across zero this is tighter than `self * self`, whose factors may differ.
    #[inline(always)]
    pub fn square(self) -> Self {
        call(
            #[inline(always)]
            |x, _| x.squares(),
            self,
            self,
        )
    }

    #[inline(always)]
    fn squares(&self) -> Self {
        self.abs().rising(|x, mode| T::mul_round(x, x, mode)).decorated(self.decoration)
    }

    /// The square roots of the members that have one.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        call(
            #[inline(always)]
            |x, _| x.roots(),
            self,
            self,
        )
    }

    #[inline(always)]
    fn roots(&self) -> Self {
        // The empty interval's upper end is negative too.
        if T::is_negative(self.upper) {
            return Self::EMPTY;
        }
        let is_defined = !T::is_negative(self.lower);
        let squares = [if is_defined { self.lower } else { T::ZERO }, self.upper];
        Self::from_ends(T::sqrt_ends(squares))
            .decorated(self.decoration.and(Decoration::defined_if(is_defined)))
    }

    /// The reciprocals of the members other than zero.
    #[inline]
    pub fn recip(self) -> Self {
        Self::ONE / self
    }

    /// The same as [`recip`](Self::recip).
    #[inline]
    pub fn inv(self) -> Self {
        self.recip()
    }

    /// Undoes an addition: the tightest `z` for which `other + z` holds `self`. It is all reals if an operand is
    /// unbounded, or if `other` is the wider.
    #[called]
    pub fn cancel_minus(self, other: Self) -> Self {
        let no_answer = Self::ENTIRE.decorated(Decoration::Trv);
        if !self.is_bounded() || !other.is_bounded() {
            no_answer
        } else if self.is_empty() {
            Self::EMPTY
        } else if other.is_empty()
            || T::is_sum_negative([self.upper, -self.lower, -other.upper, other.lower])
        {
            no_answer
        } else {
            Self::from_ends(T::add_ends(self.ends(), [-other.lower, -other.upper]))
                .decorated(self.decoration_with(&other))
        }
    }

    /// Undoes a subtraction: [`cancel_minus`](Self::cancel_minus) of `−other`.
    pub fn cancel_plus(self, other: Self) -> Self {
        self.cancel_minus(-other)
    }
}

impl<T: Endpoint> Neg for Interval<T> {
    type Output = Self;

    #[called]
    fn neg(self) -> Self {
        Self { lower: -self.upper, upper: -self.lower, ..self }
    }
}

/// Where an operand holds zero, or is empty.
impl<T: Endpoint> Interval<T> {
    #[called]
    fn product_with_zero(self, other: Self) -> Self {
        self.over_corners(T::ZERO, other, T::mul_round).decorated(self.decoration_with(&other))
    }

    #[called]
    fn quotient_with_zero(self, divisor: Self) -> Self {
        if self.is_empty() || divisor.is_empty() {
            return Self::EMPTY;
        }
        let (dividend, divisor) = match divisor.position(T::ZERO) {
            At => return Self::EMPTY,
            _ if self == Self::ZERO => return self,
            Across => return Self::ENTIRE,
            Above => (self, divisor),
            Below => (-self, -divisor),
        };
        // An end that points away from zero takes the least divisor. That may be +0, and gives an infinity.
        let pick = |is_outward| if is_outward { divisor.lower() } else { divisor.upper };
        Self::bare(
            T::div_round(dividend.lower, pick(dividend.lower < T::ZERO), Down),
            T::div_round(dividend.upper, pick(dividend.upper > T::ZERO), Up),
        )
    }
}

impl<T: Endpoint> Neg for &Interval<T> {
    type Output = Interval<T>;

    #[inline]
    fn neg(self) -> Interval<T> {
        -*self
    }
}

impl<T: Endpoint, Term: Borrow<Self>> Sum<Term> for Interval<T> {
    fn sum<I: Iterator<Item = Term>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + *term.borrow())
    }
}

impl<T: Endpoint, Factor: Borrow<Self>> Product<Factor> for Interval<T> {
    fn product<I: Iterator<Item = Factor>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * *factor.borrow())
    }
}
