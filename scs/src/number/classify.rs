//! Classes, signs and the binary exponent.

use super::head::Head;
use crate::Scs;
use crate::digits::{all_zero, bit_length};
use core::num::FpCategory;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Whether this is NaN.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert!((Scs209::ZERO / 0.0).is_nan() && !Scs209::INFINITY.is_nan());
    /// ```
    #[inline(always)]
    pub const fn is_nan(self) -> bool {
        self.head.index() == Head::NAN_INDEX
    }

    /// Whether this is ±∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert!((Scs209::MAX * 2.0).is_infinite() && !Scs209::NAN.is_infinite());
    /// ```
    #[inline(always)]
    pub const fn is_infinite(self) -> bool {
        self.head.index() == Head::INFINITE_INDEX
    }

    /// Whether this is neither infinite nor NaN.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert!(Scs209::MAX.is_finite() && !Scs209::NAN.is_finite());
    /// ```
    #[inline(always)]
    pub const fn is_finite(self) -> bool {
        self.head.index() < Head::INFINITE_INDEX
    }

    /// Whether this is ±0.
    #[inline(always)]
    pub const fn is_zero(self) -> bool {
        self.head.index() == Head::ZERO_INDEX
    }

    /// Whether this is finite and not zero.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert!(Scs209::MIN_POSITIVE.is_normal() && !Scs209::ZERO.is_normal());
    /// ```
    #[inline(always)]
    pub const fn is_normal(self) -> bool {
        self.digits[0] != 0
    }

    /// Always false: the format has no subnormals.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert!(!Scs209::from(5e-324).is_subnormal());
    /// ```
    #[inline(always)]
    pub const fn is_subnormal(self) -> bool {
        false
    }

    /// The value's class, which is never `Subnormal`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!((Scs209::MIN_POSITIVE / 4.0).classify(), std::num::FpCategory::Zero);
    /// ```
    #[inline]
    pub const fn classify(self) -> FpCategory {
        match self.head.index() {
            Head::ZERO_INDEX => FpCategory::Zero,
            Head::INFINITE_INDEX => FpCategory::Infinite,
            Head::NAN_INDEX => FpCategory::Nan,
            _ => FpCategory::Normal,
        }
    }

    /// Whether the sign is minus, as it is for −0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert!(Scs209::NEG_ZERO.is_sign_negative());
    /// ```
    #[inline(always)]
    pub const fn is_sign_negative(self) -> bool {
        self.head.is_negative()
    }

    /// Whether the sign is plus, as it is for +0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert!(Scs209::ZERO.is_sign_positive());
    /// ```
    #[inline(always)]
    pub const fn is_sign_positive(self) -> bool {
        !self.head.is_negative()
    }

    #[inline(always)]
    pub(crate) const fn is_below_zero(self) -> bool {
        self.is_sign_negative() && !self.is_zero() && !self.is_nan()
    }

    /// `-self`, for `const` contexts.
    #[allow(clippy::should_implement_trait, reason = "the trait exists too, but cannot be const")]
    #[called]
    pub const fn neg(self) -> Self {
        Self::reread(self.head.negated(), &self.digits)
    }

    /// The magnitude.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-3).abs(), 3.0);
    /// ```
    #[called]
    pub const fn abs(self) -> Self {
        Self::reread(Head::new(false, self.head.index()), &self.digits)
    }

    /// The magnitude of `self` with the sign of `sign`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(3).copysign(Scs209::NEG_ZERO), -3.0);
    /// ```
    #[called]
    pub const fn copysign(self, sign: Self) -> Self {
        Self::reread(Head::new(sign.is_sign_negative(), self.head.index()), &self.digits)
    }

    /// ±1 by the sign, zeros included, as for `f64`. NaN stays NaN.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::NEG_ZERO.signum(), -1.0);
    /// ```
    #[called]
    pub const fn signum(self) -> Self {
        if self.is_nan() { Self::NAN } else { Self::ONE.with_sign(self.is_sign_negative()) }
    }

    /// Whether this is a finite whole number.
    #[called]
    pub const fn is_integer(self) -> bool {
        let index = self.head.index();
        self.is_zero()
            || self.is_normal() && index >= 0 && all_zero(&self.digits, index as usize + 1)
    }

    /// The `e` with `2^(e−1) ≤ |self| < 2^e`, as in MPFR and C's `frexp`. `None` for zero, infinity
    /// and NaN.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(8).exponent(), Some(4));
    /// ```
    #[inline]
    pub const fn exponent(self) -> Option<i32> {
        if self.is_normal() { Some(self.normal_exponent()) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn normal_exponent(&self) -> i32 {
        self.head.index() * M as i32 + bit_length(self.digits[0]) as i32
    }

    #[inline(always)]
    pub(crate) const fn with_sign(self, negative: bool) -> Self {
        Self::from_parts(Head::new(negative, self.head.index()), self.digits)
    }
}
