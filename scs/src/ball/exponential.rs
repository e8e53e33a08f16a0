//! Exponentials and logarithms of a ball.

use super::{Algebraic, Ball, Exponential, MIXED_ERROR, Mixed, SMALL_EXPONENT, carried, pow2};
use crate::ball::kernels::constants::LN_2;
use crate::ball::kernels::exponential::{exp, exp_error, log_error, minus_log};
use crate::ball::kernels::fixed::UNIT;
use crate::ball::kernels::precision::Precision;
use crate::ball::kernels::series::{self, ALTERNATING, EXP_M1, LOG, PLUS, Series};

impl<P: Precision> Exponential for Ball<P> {
    /// From `2^30` on it gives a stand-in, which like the true value is far outside every format's range.
    fn exp(&self) -> Self {
        let sign = if self.negative { -1 } else { 1 };
        if self.exponent > 30 {
            if !self.is_sharp() || !self.error.is_finite() {
                return Self::unbounded();
            }
            return Self::power_of_two(sign << 40);
        }
        // A few terms of the series then cost less than undoing a long reduction.
        if !P::IS_TABLED && self.exponent < -Self::PRECISION / 16 {
            return self.times_series(&EXP_M1, self.negative).plus_one();
        }
        // The estimate errs by under 2^-20. Rounding down from 2^-19 too low therefore leaves a rest
        // that is positive, and below ln 2 + 2^-18.
        const OFFSET: i64 = 1 << 31;
        let estimate = self.near_times(sign as f64 * core::f64::consts::LOG2_E);
        let twos = (estimate + (OFFSET as f64 - 2.0 / (1 << 20) as f64)) as i64 - OFFSET;
        let (magnitude, error) = self.fixed();
        if error >= pow2(Self::ERROR_BITS) {
            return Self::unbounded();
        }
        let rest = Mixed::new(&magnitude, sign, -twos, &LN_2).fraction;
        Self::new(false, &exp(&rest), twos, carried(error + MIXED_ERROR, 2.0) + exp_error::<P>())
    }

    fn exp_m1(&self) -> Self {
        if self.exponent <= SMALL_EXPONENT {
            self.times_series(&EXP_M1, self.negative)
        } else {
            self.exp().minus_one()
        }
    }

    fn ln(&self) -> Self {
        if !self.is_sharp() || self.negative {
            return Self::unbounded();
        }
        let from_one = match self.exponent {
            0 => UNIT - self.fraction[0],
            1 => 2 * self.fraction[0] - UNIT,
            _ => UNIT,
        };
        if from_one < UNIT >> (1 - SMALL_EXPONENT) {
            let gap = self.minus_one();
            return if gap.exponent <= SMALL_EXPONENT {
                gap.times_series(&LOG, !gap.negative)
            } else {
                Self::unbounded()
            };
        }
        // The slope is at most 2. The magnitude is |exponent|·ln 2 ∓ minus_log.
        let sign = if self.exponent > 0 { 1 } else { -1 };
        let sum = Mixed::new(&minus_log(&self.fraction), -sign, sign * self.exponent, &LN_2);
        Self::from_mixed(
            sign < 0,
            sum.whole as u64,
            &sum.fraction,
            carried(self.error, 2.0) + log_error::<P>() + MIXED_ERROR,
        )
    }

    fn ln_1p(&self) -> Self {
        if self.exponent <= SMALL_EXPONENT {
            self.times_series(&LOG, !self.negative)
        } else {
            self.plus_one().ln()
        }
    }
}

impl<P: Precision> Ball<P> {
    /// `self` times the series at `±|self|`, for a small value.
    #[inline(never)]
    fn times_series(&self, series: &Series, alternates: bool) -> Self {
        let (x, error) = self.fixed();
        let sum =
            if alternates { series.sum::<P, ALTERNATING>(&x) } else { series.sum::<P, PLUS>(&x) };
        self.scaled(&sum, error + series::error::<P>())
    }
}
