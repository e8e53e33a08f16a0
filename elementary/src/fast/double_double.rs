//! Double-double arithmetic.

use super::arithmetic::{Hardware, sqrt};
use super::pair::Pair;
use super::pow2;

/// The relative error of one operation on normalised pairs.
///
/// It rounds under five terms, each at most `2^-51` of the result, and drops the product of two such.
pub(super) const STEP_ERROR: f64 = pow2(-100);
const _: () = assert!(5.0 * (pow2(-51) * pow2(-53)) + pow2(-51) * pow2(-51) < STEP_ERROR);

/// The relative error of any chain of operations that one function makes. None has over four steps.
pub(super) const PAIR_ERROR: f64 = 4.0 * STEP_ERROR;

impl Pair {
    /// `a + b`, exactly.
    #[inline(always)]
    pub(super) fn sum(a: f64, b: f64) -> Self {
        let hi = a + b;
        let from_b = hi - a;
        Self { hi, lo: (a - (hi - from_b)) + (b - from_b) }
    }

    #[inline(always)]
    pub(super) fn normalised<A: Hardware>(self) -> Self {
        A::quick_sum(self.hi, self.lo)
    }

    /// Times a signed power of two.
    #[inline(always)]
    pub(super) fn scaled(self, factor: f64) -> Self {
        Self { hi: self.hi * factor, lo: self.lo * factor }
    }

    /// The sum, if `|self| ≥ |other|`. Its error is relative to `self`.
    #[inline(always)]
    pub(super) fn plus_smaller<A: Hardware>(self, other: Self) -> Self {
        let sum = A::quick_sum(self.hi, other.hi);
        Self { hi: sum.hi, lo: sum.lo + (self.lo + other.lo) }
    }

    /// The sum. Its error is relative to the larger operand.
    #[inline(always)]
    pub(super) fn plus(self, other: f64) -> Self {
        let sum = Self::sum(self.hi, other);
        Self { hi: sum.hi, lo: sum.lo + self.lo }
    }

    #[inline(always)]
    pub(super) fn times<A: Hardware>(self, factor: f64) -> Self {
        let product = A::product(self.hi, factor);
        Self { hi: product.hi, lo: A::mul_add(self.lo, factor, product.lo) }
    }

    #[inline(always)]
    pub(super) fn mul<A: Hardware>(self, other: Self) -> Self {
        let product = self.times::<A>(other.hi);
        Self { hi: product.hi, lo: A::mul_add(self.hi, other.lo, product.lo) }
    }

    #[inline(always)]
    pub(super) fn div<A: Hardware>(self, divisor: Self) -> Self {
        self.div_by_inverse::<A>(divisor, 1.0 / divisor.hi)
    }

    /// The quotient, given the divisor's reciprocal to within 2 ulps.
    #[inline(always)]
    fn div_by_inverse<A: Hardware>(self, divisor: Self, inverse: f64) -> Self {
        let hi = self.hi * inverse;
        Self {
            hi,
            lo: A::mul_add(-hi, divisor.lo, A::residual(hi, divisor.hi, self.hi) + self.lo)
                * inverse,
        }
    }

    #[inline(always)]
    pub(super) fn inv<A: Hardware>(self) -> Self {
        Self::from(1.0).div::<A>(self)
    }

    #[inline(always)]
    pub(super) fn sqrt<A: Hardware>(self) -> Self {
        self.root_and_inverse::<A>().0
    }

    /// `self/√square`, with one division.
    #[inline(always)]
    pub(super) fn over_root<A: Hardware>(self, square: Self) -> Self {
        let (root, inverse) = square.root_and_inverse::<A>();
        self.div_by_inverse::<A>(root, inverse)
    }

    #[inline(always)]
    fn root_and_inverse<A: Hardware>(self) -> (Self, f64) {
        // The division need not wait for the root.
        let hi = sqrt(self.hi);
        let half_inverse = hi * (0.5 / self.hi);
        (
            Self { hi, lo: (A::residual(hi, hi, self.hi) + self.lo) * half_inverse },
            2.0 * half_inverse,
        )
    }

    /// `|1 − x²|`. Where the difference cancels, it is exact.
    #[inline(always)]
    pub(super) fn leg_squared<A: Hardware>(x: f64, side: Leg) -> Self {
        let square = A::product(x, x);
        // The high part is formed apart, so that what follows need not wait for the sum.
        let (hi, sum) = match side {
            Leg::BelowOne => {
                (A::residual(x, x, 1.0), Self::from(1.0).plus_smaller::<A>(square.scaled(-1.0)))
            }
            Leg::AboveOne => (-A::residual(x, x, 1.0), square.plus_smaller::<A>((-1.0).into())),
        };
        Self { hi, lo: (sum.hi - hi) + sum.lo }
    }

    /// `√|1 − x²|`, for `|x| ≠ 1`.
    #[inline(always)]
    pub(super) fn leg<A: Hardware>(x: f64, side: Leg) -> Self {
        Self::leg_squared::<A>(x, side).sqrt::<A>()
    }
}

/// Where `|x|` lies.
#[derive(Clone, Copy)]
pub(super) enum Leg {
    BelowOne,
    AboveOne,
}
