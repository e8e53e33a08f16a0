//! Classes, signs and order.

use super::{DynOperand, INFINITE_EXPONENT, NAN_EXPONENT, ScsDyn, ZERO_EXPONENT};
use crate::digits::bits::{any_from, field};
use crate::digits::compare;
use crate::number::parts::{FloatParts, own_classes};
use core::cmp::Ordering;
use core::num::FpCategory;

impl FloatParts for ScsDyn {
    own_classes!(|x| x);

    #[inline(always)]
    fn binary_exponent(&self) -> i64 {
        self.exponent
    }

    #[inline(always)]
    fn most_bits(&self) -> i64 {
        self.precision.into()
    }
}

impl ScsDyn {
    /// Whether this is NaN.
    #[inline]
    pub fn is_nan(&self) -> bool {
        self.exponent == NAN_EXPONENT
    }

    /// Whether this is ±∞.
    #[inline]
    pub fn is_infinite(&self) -> bool {
        self.exponent == INFINITE_EXPONENT
    }

    /// Whether this is neither infinite nor NaN.
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.exponent < INFINITE_EXPONENT
    }

    /// Whether this is ±0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.exponent == ZERO_EXPONENT
    }

    /// Whether this is finite and not zero.
    #[inline]
    pub fn is_normal(&self) -> bool {
        self.short[0] != 0
    }

    /// Always false: there are no subnormals.
    #[inline]
    pub fn is_subnormal(&self) -> bool {
        false
    }

    /// The value's class, which is never `Subnormal`.
    #[inline]
    pub fn classify(&self) -> FpCategory {
        match self.exponent {
            ZERO_EXPONENT => FpCategory::Zero,
            INFINITE_EXPONENT => FpCategory::Infinite,
            NAN_EXPONENT => FpCategory::Nan,
            _ => FpCategory::Normal,
        }
    }

    /// Whether the sign is minus, as it is for −0.
    #[inline]
    pub fn is_sign_negative(&self) -> bool {
        self.negative
    }

    /// Whether the sign is plus, as it is for +0.
    #[inline]
    pub fn is_sign_positive(&self) -> bool {
        !self.negative
    }

    /// Whether this is a finite whole number.
    pub fn is_integer(&self) -> bool {
        self.is_zero()
            || self.is_normal() && self.exponent > 0 && !any_from::<64>(self.words(), self.exponent)
    }

    /// An integer's value modulo 4.
    pub(crate) fn modulo_4(&self) -> u64 {
        let bits = field::<64>(self.words(), self.exponent - 2, 2);
        if self.negative { bits.wrapping_neg() % 4 } else { bits }
    }

    /// The `e` with `2^(e−1) ≤ |self| < 2^e`, as in MPFR and C's `frexp`. `None` for zero, infinity and NaN.
    #[inline]
    pub fn exponent(&self) -> Option<i32> {
        self.is_normal().then_some(self.exponent as i32)
    }

    /// The magnitude.
    pub fn abs(&self) -> Self {
        self.clone().with_sign(false)
    }

    /// The magnitude of `self` with the sign of `sign`. It keeps its precision.
    pub fn copysign(&self, sign: impl DynOperand) -> Self {
        self.clone().with_sign(sign.exact().negative)
    }

    /// ±1 by the sign, zeros included, as for `f64`. NaN stays NaN.
    pub fn signum(&self) -> Self {
        if self.is_nan() {
            return self.clone();
        }
        Self::from_word(self.negative, 1, 0).relabelled(self.precision)
    }

    #[inline(always)]
    pub(crate) fn with_sign(mut self, negative: bool) -> Self {
        self.negative = negative;
        self
    }

    /// Orders zero, then finite magnitudes, then infinity, then NaN.
    #[inline]
    pub(crate) fn cmp_magnitude(&self, other: &Self) -> Ordering {
        let leading = |x: &Self| (x.exponent, x.short[0]);
        leading(self).cmp(&leading(other)).then_with(|| compare(self.words(), other.words()))
    }

    /// IEEE 754's total order: −NaN, −∞, …, −0, +0, …, +∞, +NaN. Precisions do not count.
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        let order = self.cmp_magnitude(other);
        other.negative.cmp(&self.negative).then(if self.negative { order.reverse() } else { order })
    }

    pub(super) fn order(&self, other: &Self) -> Option<Ordering> {
        let are_zeros = self.is_zero() && other.is_zero();
        (!self.is_nan() && !other.is_nan())
            .then(|| if are_zeros { Ordering::Equal } else { self.total_cmp(other) })
    }

    /// The smaller value, ignoring a NaN. −0 counts as below +0.
    pub fn min(&self, other: impl DynOperand) -> Self {
        self.extreme(&other.exact(), self.precision_with(&other), Ordering::Less)
    }

    /// The larger value, ignoring a NaN. +0 counts as above −0.
    pub fn max(&self, other: impl DynOperand) -> Self {
        self.extreme(&other.exact(), self.precision_with(&other), Ordering::Greater)
    }

    fn extreme(&self, other: &Self, precision: u32, wanted: Ordering) -> Self {
        let changes = !other.is_nan() && (self.is_nan() || other.total_cmp(self) == wanted);
        if changes { other } else { self }.with_precision(precision)
    }

    /// The value moved into `[min, max]`. NaN stays NaN.
    ///
    /// If `min > max` or either is NaN there is no such interval, and the result is NaN, where `f64::clamp` panics.
    pub fn clamp(&self, min: impl DynOperand, max: impl DynOperand) -> Self {
        let precision = self.precision_with(&min).max(self.precision_with(&max));
        let (min, max) = (&*min.exact(), &*max.exact());
        match (min <= max, self < min, self > max) {
            (false, ..) => Self::nan(precision),
            (_, true, _) => min.with_precision(precision),
            (.., true) => max.with_precision(precision),
            _ => self.with_precision(precision),
        }
    }
}

/// Exact, whatever the precisions.
impl<T: DynOperand> PartialEq<T> for ScsDyn {
    #[inline]
    fn eq(&self, other: &T) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<T: DynOperand> PartialOrd<T> for ScsDyn {
    #[inline]
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        self.order(&other.exact())
    }
}

macro_rules! compared_from_the_left {
    ($([$($generics:tt)*] $Left:ty),*) => {$(
        impl<$($generics)*> PartialEq<ScsDyn> for $Left {
            #[inline]
            fn eq(&self, other: &ScsDyn) -> bool {
                other == self
            }
        }

        impl<$($generics)*> PartialOrd<ScsDyn> for $Left {
            #[inline]
            fn partial_cmp(&self, other: &ScsDyn) -> Option<Ordering> {
                other.partial_cmp(self).map(Ordering::reverse)
            }
        }
    )*};
}

// Integers are left out. A second impl for them would stop `n < m.into()` from compiling, in every crate that uses this one.
compared_from_the_left!([] f64, [const N: usize, const M: u32] crate::Scs<N, M>);
