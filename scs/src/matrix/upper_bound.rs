//! Upper bounds, in arithmetic that rounds up. Nothing here underflows to zero.

use super::ScsMatrix;
use crate::Round::Up;
use crate::{Scs, ScsVec};
use core::ops::{Add, Mul};

/// A number that is at least some magnitude.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Bound<const N: usize, const M: u32>(pub(super) Scs<N, M>);

impl<const N: usize, const M: u32> Bound<N, M> {
    pub(super) const ZERO: Self = Self(Scs::ZERO);
    /// The relative error of one rounding, in any mode.
    pub(super) const ROUNDING: Self = Self(Scs::EPSILON);

    pub(super) fn of(value: impl Into<Scs<N, M>>) -> Self {
        Self(value.into().abs())
    }

    /// NaN counts as infinite.
    pub(super) fn largest(bounds: impl Iterator<Item = Self>) -> Self {
        Self(bounds.fold(Scs::ZERO, |largest, bound| largest.max(bound.0.min(Scs::INFINITY))))
    }

    pub(super) fn sum(bounds: impl Iterator<Item = Self>) -> Self {
        bounds.fold(Self::ZERO, Add::add)
    }

    /// The divisor is at most the true one, and positive.
    #[inline(never)]
    pub(super) fn over(self, divisor: Scs<N, M>) -> Self {
        Self(self.0.div_round(divisor, Up).0)
    }

    pub(super) fn times_pow2(self, exponent: i32) -> Self {
        Self(self.0.mul_pow2_round(exponent, Up).0)
    }

    /// Whether it is under `2^exponent`.
    pub(super) fn is_under(self, exponent: i64) -> bool {
        self.0.exponent().map_or(self.0.is_zero(), |own| i64::from(own) <= exponent)
    }
}

impl<const N: usize, const M: u32> Add for Bound<N, M> {
    type Output = Self;

    #[inline(never)]
    fn add(self, other: Self) -> Self {
        Self(self.0.add_round(other.0, Up).0)
    }
}

impl<const N: usize, const M: u32> Mul for Bound<N, M> {
    type Output = Self;

    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        Self(self.0.mul_round(other.0, Up).0)
    }
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    pub(super) fn magnitudes(&self) -> Self {
        self.map_rows(ScsVec::abs)
    }

    /// The product with a vector, rounded up.
    pub(super) fn bound_product(&self, vector: &ScsVec<N, M>) -> ScsVec<N, M> {
        self.rows.iter().map(|row| row.dot_round(vector, Up).0).collect()
    }
}

/// The least `t` with `|values| ≤ t·weights`, for positive weights.
pub(super) fn weighted_norm<const N: usize, const M: u32>(
    values: &ScsVec<N, M>,
    weights: &ScsVec<N, M>,
) -> Bound<N, M> {
    Bound::largest(values.iter().zip(weights).map(|(value, weight)| Bound::of(value).over(weight)))
}
