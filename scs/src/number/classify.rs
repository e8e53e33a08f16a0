//! Classes and signs.

use super::head::Head;
use crate::Scs;
use core::num::FpCategory;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Whether this is NaN.
    #[inline(always)]
    pub const fn is_nan(self) -> bool {
        self.head.index() == Head::NAN_INDEX
    }

    /// Whether this is ±∞.
    #[inline(always)]
    pub const fn is_infinite(self) -> bool {
        self.head.index() == Head::INFINITE_INDEX
    }

    /// Whether this is neither infinite nor NaN.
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
    #[inline(always)]
    pub const fn is_normal(self) -> bool {
        self.digits[0] != 0
    }

    /// Always false: the format has no subnormals.
    #[inline(always)]
    pub const fn is_subnormal(self) -> bool {
        false
    }

    /// The value's class, which is never `Subnormal`.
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
    #[inline(always)]
    pub const fn is_sign_negative(self) -> bool {
        self.head.is_negative()
    }

    /// Whether the sign is plus, as it is for +0.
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
    #[inline(always)]
    pub const fn neg(self) -> Self {
        Self::from_parts(self.head.negated(), self.digits)
    }

    /// The magnitude.
    #[inline(always)]
    pub const fn abs(self) -> Self {
        self.with_sign(false)
    }

    /// The magnitude of `self` with the sign of `sign`.
    #[inline(always)]
    pub const fn copysign(self, sign: Self) -> Self {
        self.with_sign(sign.is_sign_negative())
    }

    /// ±1 by the sign, zeros included, as for `f64`. NaN stays NaN.
    #[inline]
    pub const fn signum(self) -> Self {
        if self.is_nan() { Self::NAN } else { Self::ONE.copysign(self) }
    }

    #[inline(always)]
    pub(crate) const fn with_sign(self, negative: bool) -> Self {
        Self::from_parts(Head::new(negative, self.head.index()), self.digits)
    }
}
