//! `exp` and `ln`.

use super::fraction::Weight::{Minus, Plus};
use super::fraction::{ColumnSums, Short, nearest, product_error};
use super::reduction::{
    ENTRIES_ERROR, LaneIndices, OFFSET_BITS, OFFSET_LN_2, TableFactors, taylor,
};
use super::series::{self, EXP, LOG};
use super::{LaneBall, SHIFT_ERROR, carried, sign_if};
use crate::ball::kernels::constants::LN_2;
use crate::ball::kernels::tables::LOGARITHMS;
use crate::ball::{Algebraic, Exponential, formulas};
use crate::lanes::kernels::heads::is_negative;
use crate::simd::{FloatLanes, Lanes};
use scs_macros::inline_closures;

/// The error of a product by a factor of two digits.
const FACTOR_ERROR: f64 = product_error(2) as f64;

#[inline_closures]
impl<L: Lanes, const N: usize, const M: u32> Exponential for LaneBall<L, N, M> {
    // Lanes have no series near zero, so these shorter forms cancel no more than the shared ones.
    formulas! {
        sinh(x) = { let e = x.exp(); e.sub(&e.inv()).mul_pow2(-1) };
        asinh(x) = x.abs().add(&x.square().plus_one().sqrt()).ln().copysign(x);
    }

    #[inline(always)]
    fn exp(&self) -> Self {
        L::called(|| {
            let ((magnitude, error), length) = (self.mixed(), Self::LEN);
            // The estimate errs by under 2^-20. Rounding down from 2^-19 too low therefore leaves a rest
            // that is positive, and below ln 2 + 2^-18.
            let x = (self.near().words() | self.sign).floats();
            let twos = nearest(
                x.mul_add(core::f64::consts::LOG2_E.into(), (-0.5 - 1.0 / (1 << 19) as f64).into()),
            );
            // Only the fraction matters, and the offset makes the multiple positive.
            let flip = L::splat(u64::MAX).keep(is_negative(self.sign));
            let mut sums = ColumnSums::<L, N, M>::new(length, |j| {
                (magnitude[j + 1] ^ flip) - flip - L::splat(OFFSET_LN_2[j])
            });
            sums.add_multiple(Plus(0), L::splat(1 << OFFSET_BITS) - twos, &LN_2, 1);
            let rest = sums.carried();

            // Eleven terms are too small by under 2^-30.
            let indices = LaneIndices::<L>::new(
                TableFactors::Real,
                taylor::<_, 11>(rest.near(), 0, 1) - 1.0.into(),
            );
            let mut sums = ColumnSums::<L, N, M>::of(&rest[..length]);
            indices.add_entries(&mut sums, Minus(0), &LOGARITHMS);
            let half = EXP.half_sum(Plus(0), &sums.carried());
            // A quarter of the result, which is below 2.01.
            let (mut quarter, factor) = (ColumnSums::zeros(length), indices.factor::<N, M>());
            quarter.add_product::<Short<2, N, M>>(Plus(2), &factor[..2], &half[..length], 0);

            let offset_error = 1.0;
            let argument_error = error
                + (offset_error + ColumnSums::<L, N, M>::MULTIPLE_ERROR + ENTRIES_ERROR).into();
            let error = carried(argument_error, 0.5)
                + (1.01 * series::error(length) + 4.0 * FACTOR_ERROR).into();
            Self::new(L::splat(0), &quarter.carried(), twos + L::splat(2), error)
        })
    }

    #[inline(always)]
    fn ln(&self) -> Self {
        L::called(|| {
            let length = Self::LEN;
            let indices = LaneIndices::<L>::new(
                TableFactors::Real,
                L::Floats::from(1.0) / self.fraction.near() - 1.0.into(),
            );
            // The factors bring the fraction just below 1. Adding the product's error keeps the gap positive.
            let mut sums = ColumnSums::<L, N, M>::zeros(length);
            sums.add_product::<Short<2, N, M>>(
                Minus(3),
                &indices.factor::<N, M>()[..2],
                &self.fraction[..length],
                0,
            );
            sums.add_ulps(8 * FACTOR_ERROR as i64);
            let gap = sums.carried();

            let mut sums =
                ColumnSums::<L, N, M>::product(Plus(1), &gap, &LOG.half_sum(Plus(0), &gap));
            indices.add_entries(&mut sums, Plus(0), &LOGARITHMS);
            // The logarithm is exponent·ln 2 less that. Its magnitude is formed directly.
            let is_small = L::splat(1).exceeds(self.exponent);
            let flip = L::splat(u64::MAX).keep(!is_small);
            let mut total = sums.after_whole(flip);
            let twos = L::select(is_small, L::splat(0) - self.exponent, self.exponent);
            total.add_multiple(Plus(0), twos, &LN_2, 0);
            let (magnitude, flips) = total.magnitude();

            // The gap shrinks the series' error to under 1.
            let (gap_error, series_error) = (1.01 * 16.0 * FACTOR_ERROR, 1.0);
            let own_error = gap_error
                + series_error
                + 2.0 * Self::PRODUCT_ERROR
                + ENTRIES_ERROR
                + ColumnSums::<L, N, M>::MULTIPLE_ERROR
                + SHIFT_ERROR;
            let error = carried(self.unless_negative().error, 2.0) + own_error.into();
            Self::from_mixed(sign_if(is_small ^ flips), &magnitude, error)
        })
    }
}
