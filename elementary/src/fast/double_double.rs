//! Double-double arithmetic.

use super::arithmetic::Real;
use super::pair::Pair;
use super::pow2;

/// The relative error of one operation on normalised pairs.
///
/// It rounds under five terms, each at most `2^-51` of the result, and drops the product of two such.
pub(super) const STEP_ERROR: f64 = pow2(-100);
const _: () = assert!(5.0 * (pow2(-51) * pow2(-53)) + pow2(-51) * pow2(-51) < STEP_ERROR);

/// The relative error of any chain of operations that one function makes. None has over four steps.
pub(crate) const PAIR_ERROR: f64 = 4.0 * STEP_ERROR;

impl<T: Real> Pair<T> {
    /// `a + b`, exactly.
    #[inline(always)]
    pub(crate) fn sum(a: T, b: impl Into<T>) -> Self {
        let b = b.into();
        let hi = a + b;
        let from_b = hi - a;
        Self { hi, lo: (a - (hi - from_b)) + (b - from_b) }
    }

    #[inline(always)]
    pub(super) fn select(mask: T::Mask, if_set: Self, if_clear: Self) -> Self {
        Self {
            hi: T::select(mask, if_set.hi, if_clear.hi),
            lo: T::select(mask, if_set.lo, if_clear.lo),
        }
    }

    #[inline(always)]
    pub(super) fn normalised(self) -> Self {
        if T::IS_ROUGH { self.kept() } else { self.hi.quick_sum(self.lo) }
    }

    /// Times a signed power of two.
    #[inline(always)]
    pub(super) fn scaled(self, factor: impl Into<T>) -> Self {
        let factor = factor.into();
        Self { hi: self.hi * factor, lo: self.lo * factor }
    }

    /// The sum, if `|self| ≥ |other|`. Its error is relative to `self`.
    #[inline(always)]
    pub(super) fn plus_smaller(self, other: Self) -> Self {
        let sum = self.hi.quick_sum(other.hi);
        Self { hi: sum.hi, lo: sum.lo + (self.lo + other.lo) }
    }

    /// The sum. Its error is relative to the larger operand.
    #[inline(always)]
    pub(super) fn plus(self, other: impl Into<T>) -> Self {
        let sum = Self::sum(self.hi, other);
        Self { hi: sum.hi, lo: sum.lo + self.lo }
    }

    #[inline(always)]
    pub(super) fn times(self, factor: T) -> Self {
        let product = self.hi.product(factor);
        Self { hi: product.hi, lo: self.lo.mul_add(factor, product.lo) }
    }

    #[inline(always)]
    pub(crate) fn mul(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        let product = self.hi.product(other.hi);
        // The first factor's low part comes last, since it is often ready last.
        Self {
            hi: product.hi,
            lo: self.lo.mul_add(other.hi, self.hi.mul_add(other.lo, product.lo)),
        }
    }

    #[inline(always)]
    pub(crate) fn div(self, divisor: Self) -> Self {
        self.div_by_inverse(divisor, divisor.hi.recip())
    }

    /// The quotient, given the divisor's reciprocal to within 2 ulps.
    #[inline(always)]
    fn div_by_inverse(self, divisor: Self, inverse: T) -> Self {
        let hi = self.hi * inverse;
        Self {
            hi,
            lo: (-hi).mul_add(divisor.lo, hi.residual(divisor.hi, self.hi) + self.lo) * inverse,
        }
    }

    #[inline(always)]
    pub(super) fn inv(self) -> Self {
        Self::of(1.0).div(self)
    }

    #[inline(always)]
    pub(crate) fn sqrt(self) -> Self {
        self.root_and_inverse().0
    }

    /// `self/√square`, with one division.
    #[inline(always)]
    pub(super) fn over_root(self, square: Self) -> Self {
        let (root, inverse) = square.root_and_inverse();
        self.div_by_inverse(root, inverse)
    }

    #[inline(always)]
    fn root_and_inverse(self) -> (Self, T) {
        // The division need not wait for the root.
        let hi = self.hi.sqrt();
        let half_inverse = hi * (T::from(0.5) / self.hi);
        (Self { hi, lo: (hi.residual(hi, self.hi) + self.lo) * half_inverse }, half_inverse * 2.0)
    }

    /// `|1 − x²|`. Where the difference cancels, it is exact.
    #[inline(always)]
    pub(super) fn leg_squared(x: T, side: Leg) -> Self {
        if let Leg::BelowOne = side {
            // `square` is `1 − hi` but for an error that the last term finds exactly.
            let hi = x.residual(x, 1.0);
            let square = -hi + 1.0;
            return Self { hi, lo: x.residual(x, square) + ((-square + 1.0) - hi) };
        }
        // The high part is formed apart, so that what follows need not wait for the sum.
        let (hi, square) = (x.excess(x, 1.0), x.product(x));
        let sum = match side {
            Leg::Moderate => Self { hi: square.hi - 1.0, ..square },
            _ => square.plus_smaller(Self::of(-1.0)),
        };
        Self { hi, lo: (sum.hi - hi) + sum.lo }
    }

    /// `√|1 − x²|`, for `|x| ≠ 1`.
    #[inline(always)]
    pub(super) fn leg(x: T, side: Leg) -> Self {
        Self::leg_squared(x, side).sqrt()
    }
}

/// Below this, taking 1 from a rounded square is exact.
pub(super) const MODERATE: f64 = pow2(26);

/// Where `|x|` lies.
#[derive(Clone, Copy)]
pub(super) enum Leg {
    BelowOne,
    /// From 1 to [`MODERATE`].
    Moderate,
    AboveOne,
}
