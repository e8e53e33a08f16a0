//! Products, quotients and polar forms. Infinities and NaNs follow C's Annex G.

use super::operators::{ComplexOperand, MixedOperand};
use super::part::{ComplexPart, PartTarget, numerators};
use super::{RoundedComplex, ScsComplex, fetched, joined};
use crate::ball::Circular;
use crate::dynamic::arith::Basic;
use crate::dynamic::sums::SignedProduct;
use crate::functions::evaluate::Rounded;
use crate::functions::methods::{Atan2, Hypot};
use crate::functions::rules::polar::projection;
use crate::round::guard::Goal;
use crate::{DynOperand, Round};
use core::borrow::Borrow;
use core::cmp::Ordering;

/// Declares a method that rounds to nearest, and its twin, from one expression.
macro_rules! twins {
    ($($(#[$doc:meta])* $name:ident($z:ident $(, $other:ident: $Type:ty)*; $goal:ident) -> $Value:ty, $Side:ty = $result:expr;)*) => {
        scs_macros::with_names! {$(
            $(#[$doc])*
            #[inline(never)]
            pub fn $name(&self $(, $other: $Type)*) -> $Value {
                let ($z, $goal) = (self, Goal::NearestValue);
                $result.0
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") in the given mode.")]
            pub fn [<$name _round>](&self $(, $other: $Type)*, mode: Round) -> ($Value, $Side) {
                let ($z, $goal) = (self, Goal::Ordered(mode));
                $result
            }
        )*}
    };
}
pub(crate) use twins;

impl<T: ComplexPart> ScsComplex<T> {
    twins! {
        /// `self * self`.
        square(z; goal) -> Self, [Ordering; 2] = z.product(z, z.wanted(goal));
        /// `1 / self`.
        inv(z; goal) -> Self, [Ordering; 2] = z.beneath(&T::from_double(1.0), z.wanted(goal));
        /// `self · factor + addend`, with each part rounded once.
        mul_add(z, factor: impl Borrow<Self>, addend: impl Borrow<Self>; goal) -> Self, [Ordering; 2] = z.fused(factor.borrow(), addend.borrow(), goal);
        /// The distance from zero, with no overflow on the way.
        #[doc(alias = "abs")]
        norm(z; goal) -> T, Ordering = T::by_rule(&z.re, &z.im, z.wanted(goal), Hypot::of);
        /// `re² + im²`, rounded once. It is +∞ if either part is infinite.
        norm_sqr(z; goal) -> T, Ordering = z.squared_norm(z.wanted(goal));
        /// `|re| + |im|`.
        l1_norm(z; goal) -> T, Ordering = T::basic(Basic::Add, &z.re.magnitude(), &z.im.magnitude(), z.wanted(goal));
        /// The angle, in `[−π, π]`. It has the sign of the imaginary part.
        arg(z; goal) -> T, Ordering = T::by_rule(&z.im, &z.re, z.wanted(goal), Atan2::of);
    }

    /// [`norm`](Self::norm) and [`arg`](Self::arg).
    pub fn to_polar(&self) -> (T, T) {
        (self.norm(), self.arg())
    }

    /// `radius·(cos angle + i·sin angle)`.
    pub fn from_polar(radius: T, angle: T) -> Self {
        Self::new(radius, angle).as_polar(Goal::NearestValue).0
    }

    /// [`from_polar`](Self::from_polar) in the given mode.
    pub fn from_polar_round(radius: T, angle: T, mode: Round) -> (Self, [Ordering; 2]) {
        Self::new(radius, angle).as_polar(Goal::Ordered(mode))
    }

    /// `cos angle + i·sin angle`.
    pub fn cis(angle: T) -> Self {
        Self::from_polar(angle.like(1.0), angle)
    }

    /// Times a real number.
    pub fn scale(&self, factor: T) -> Self {
        self * factor
    }

    /// Over a real number.
    pub fn unscale(&self, divisor: T) -> Self {
        self / divisor
    }

    #[inline(always)]
    pub(crate) fn wanted(&self, goal: Goal) -> PartTarget {
        PartTarget { bits: self.bits(), goal }
    }

    /// Takes its parts for a radius and an angle.
    fn as_polar(&self, goal: Goal) -> RoundedComplex<T> {
        let part = |rule| T::by_rule(&self.re, &self.im, self.wanted(goal), rule);
        joined(
            part(|radius, angle, goal| projection(radius, angle, Circular::Cos, goal)),
            part(|radius, angle, goal| projection(radius, angle, Circular::Sin, goal)),
        )
    }

    fn squared_norm(&self, wanted: PartTarget) -> Rounded<T> {
        if self.has_infinity() {
            return T::from_stand_in(&f64::INFINITY.exact(), wanted);
        }
        T::pair([&self.re, &self.im].map(|part| SignedProduct::plus(part, part)), wanted)
    }

    /// One of the four operations. A real operand has no imaginary part, not even a zero.
    #[inline(always)]
    pub(super) fn combined(
        &self,
        operation: Basic,
        other: &impl ComplexOperand<T>,
        goal: Goal,
    ) -> RoundedComplex<T> {
        let wanted = PartTarget { bits: self.bits().max(other.brought_bits()), goal };
        let basic = |operation, a, b| T::basic(operation, a, b, wanted);
        match (operation, &other.operand()) {
            (Basic::Mul, MixedOperand::Complex(w)) => self.product(w, wanted),
            (Basic::Div, MixedOperand::Complex(w)) => self.quotient(w, wanted),
            (_, MixedOperand::Complex(w)) => {
                joined(basic(operation, &self.re, &w.re), basic(operation, &self.im, &w.im))
            }
            (Basic::Add | Basic::Sub, MixedOperand::Real(x)) => {
                joined(basic(operation, &self.re, x), basic(Basic::Keep, &self.im, &self.im))
            }
            (_, MixedOperand::Real(x)) => {
                joined(basic(operation, &self.re, x), basic(operation, &self.im, x))
            }
        }
    }

    /// Likewise, to nearest, with a real operand on the left.
    #[inline(always)]
    pub(super) fn after(&self, operation: Basic, other: &impl ComplexOperand<T>) -> Self {
        let wanted =
            PartTarget { bits: self.bits().max(other.brought_bits()), goal: Goal::NearestValue };
        match (operation, other.operand()) {
            (Basic::Div, MixedOperand::Real(x)) => self.beneath(&x, wanted).0,
            (Basic::Sub, _) => (-self).combined(Basic::Add, other, wanted.goal).0,
            _ => self.combined(operation, other, wanted.goal).0,
        }
    }

    /// The sums that are the parts of a product.
    #[inline(always)]
    pub(super) fn terms<'a>(&'a self, other: &'a Self) -> [[SignedProduct<'a, T>; 2]; 2] {
        [
            [SignedProduct::plus(&self.re, &other.re), SignedProduct::minus(&self.im, &other.im)],
            [SignedProduct::plus(&self.re, &other.im), SignedProduct::plus(&self.im, &other.re)],
        ]
    }

    #[inline(always)]
    fn product(&self, other: &Self, wanted: PartTarget) -> RoundedComplex<T> {
        let [re, im] = self.terms(other);
        match (T::quick_pair(re, wanted.goal), T::quick_pair(im, wanted.goal)) {
            (Some(re), Some(im)) => joined(re, im),
            _ => fetched(self.any_product(other, wanted)),
        }
    }

    #[inline(never)]
    fn any_product(&self, other: &Self, wanted: PartTarget) -> RoundedComplex<T> {
        let [re, im] = self.terms(other);
        let product = joined(T::any_pair(re, wanted), T::any_pair(im, wanted));
        if product.0.re.is_nan() && product.0.im.is_nan() {
            self.lost_product(other, wanted)
        } else {
            product
        }
    }

    /// An infinity times anything but zero is an infinity, even where the formula gives two NaNs.
    #[cold]
    fn lost_product(&self, other: &Self, wanted: PartTarget) -> RoundedComplex<T> {
        let ([a, b], [c, d]) = (self.direction(), other.direction());
        let scale =
            if self.has_infinity() || other.has_infinity() { f64::INFINITY } else { f64::NAN };
        Self::special([scale * (a * c - b * d), scale * (a * d + b * c)], wanted)
    }

    fn fused(&self, factor: &Self, addend: &Self, goal: Goal) -> RoundedComplex<T> {
        let wanted = PartTarget { bits: self.bits().max(factor.bits()).max(addend.bits()), goal };
        if !self.is_finite() || !factor.is_finite() {
            return self.product(factor, wanted).0.combined(Basic::Add, addend, goal);
        }
        let ([re, im], one) = (self.terms(factor), &T::from_double(1.0));
        let part = |[first, second]: [_; 2], last| {
            T::total([first, second, SignedProduct::plus(last, one)].into_iter(), wanted)
        };
        joined(part(re, &addend.re), part(im, &addend.im))
    }

    /// A real number over this one.
    fn beneath(&self, dividend: &T, wanted: PartTarget) -> RoundedComplex<T> {
        // The parts have the signs of `x·re` and `−x·im`, which this zero's products could change if those are zeros.
        let quotient = Self::new(dividend.clone(), T::from_double(0.0)).quotient(self, wanted);
        let (Self { re, im }, sides) = quotient;
        let signed = |part: T, negative: bool| {
            if part.is_nan() { part } else { part.signed(negative != dividend.is_sign_negative()) }
        };
        (
            Self::new(
                signed(re, self.re.is_sign_negative()),
                signed(im, !self.im.is_sign_negative()),
            ),
            sides,
        )
    }

    #[inline(always)]
    fn quotient(&self, divisor: &Self, wanted: PartTarget) -> RoundedComplex<T> {
        T::quick_quotient(self, divisor, wanted.goal)
            .unwrap_or_else(|| fetched(self.any_quotient(divisor, wanted)))
    }

    #[inline(never)]
    fn any_quotient(&self, divisor: &Self, wanted: PartTarget) -> RoundedComplex<T> {
        if !self.is_finite() || !divisor.is_finite() || divisor.is_zero() {
            return self.special_quotient(divisor, wanted);
        }
        let (mut quotient, sides) = T::quotient(self, divisor, wanted);
        for ((part, side), terms) in [&mut quotient.re, &mut quotient.im]
            .into_iter()
            .zip(sides)
            .zip(numerators(self, divisor))
        {
            if part.is_zero() && side.is_eq() {
                *part = part.signed(T::pair(terms, wanted).0.is_sign_negative());
            }
        }
        (quotient, sides)
    }

    #[cold]
    fn special_quotient(&self, divisor: &Self, wanted: PartTarget) -> RoundedComplex<T> {
        let ([a, b], [c, d]) = (self.direction(), divisor.direction());
        let scale = if divisor.is_zero() {
            let infinity = f64::INFINITY.copysign(c);
            return Self::special([&self.re, &self.im].map(|part| infinity * class(part)), wanted);
        } else if self.has_infinity() && divisor.is_finite() {
            f64::INFINITY
        } else if self.is_finite() && divisor.has_infinity() {
            0.0
        } else {
            f64::NAN
        };
        Self::special([scale * (a * c + b * d), scale * (b * c - a * d)], wanted)
    }

    /// Small numbers with the parts' signs and the order of their sizes. Beside an infinity a finite part counts as zero,
    /// and a NaN always does.
    pub(super) fn direction(&self) -> [f64; 2] {
        let size = |own: &T, other: &T| match own.cmp_abs(other) {
            _ if own.is_nan() || own.is_zero() || own.is_finite() && other.is_infinite() => 0.0,
            Ordering::Greater => 2.0,
            _ => 1.0,
        };
        [(&self.re, &self.im), (&self.im, &self.re)]
            .map(|(own, other)| f64::copysign(size(own, other), class(own)))
    }

    /// Zeros, infinities and NaNs.
    fn special(parts: [f64; 2], wanted: PartTarget) -> RoundedComplex<T> {
        let [re, im] = parts.map(|part| T::from_stand_in(&part.exact(), wanted));
        joined(re, im)
    }
}

/// An `f64` of the same sign and class.
fn class<T: ComplexPart>(part: &T) -> f64 {
    let magnitude = if part.is_normal() { 1.0 } else { part.nearest_f64().abs() };
    if part.is_sign_negative() { -magnitude } else { magnitude }
}
