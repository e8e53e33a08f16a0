//! The error function and its complement, on a run-time ball.

use super::hypergeometric::BallSeries;
use super::{DynBall, Irrational};
use crate::ball::{Algebraic, Exponential};
use core::f64::consts::LOG2_E;

impl DynBall {
    /// `erfc |x|` is about two to the minus this. The asymptotic series is good to as many bits.
    pub fn tail_bits(&self) -> f64 {
        self.near() * self.near() * LOG2_E
    }

    /// `e^(−x²)/√π`. The square gets as many more bits as it has before its point.
    pub(crate) fn bell(&self) -> Self {
        let (bits, whole_bits) = (self.precision(), 2 * self.middle.exponent.clamp(0, 32) as u32);
        self.at(bits + whole_bits)
            .square()
            .neg()
            .exp()
            .at(bits)
            .mul(&Irrational::FRAC_1_SQRT_PI.enclose(bits))
    }

    /// `e^(x²)·erf(x)·√π = 2x·Σ x^(2k)/(3/2)ₖ`, whose terms are positive (DLMF 7.6.2).
    pub(crate) fn scaled_erf_by_series(&self) -> Self {
        let series = BallSeries::at(self.square().mul_pow2(1)).below_whole(3, 2);
        series.sum_to(series.convergent_cut(0)).mul(self).mul_pow2(1)
    }

    fn erf_by_series(&self) -> Self {
        self.scaled_erf_by_series().mul(&self.bell())
    }

    /// `e^(x²)·erfc(x)·√π`, for a positive `x`. The remainder is less than the first term left out (DLMF 7.12.1).
    pub(crate) fn scaled_tail_by_series(&self) -> Self {
        let series = BallSeries::at(self.square().inv().mul_pow2(-1).neg()).above_whole(1, 2);
        series.sum_to(series.asymptotic_cut(0.0, 0)).div(&self.unless_negative())
    }

    pub(super) fn error_function(&self) -> Self {
        let (bits, tail_bits) = (self.precision(), self.tail_bits());
        if 2.0 * tail_bits < f64::from(bits + 16) {
            return self.erf_by_series();
        }
        // The tail needs only the bits that reach the result.
        let magnitude = self.abs().at((f64::from(bits + 16) - tail_bits) as u32);
        Self::one()
            .at(bits)
            .sub(&magnitude.scaled_tail_by_series().mul(&magnitude.bell()))
            .copysign(self)
    }

    pub(super) fn error_tail(&self) -> Self {
        let (bits, tail_bits) = (self.precision(), self.tail_bits());
        if self.middle.negative {
            Self::one().sub(&self.error_function())
        } else if tail_bits > f64::from(bits + 8) {
            self.scaled_tail_by_series().mul(&self.bell())
        } else {
            Self::one().sub(&self.at(bits + tail_bits as u32).erf_by_series()).at(bits)
        }
    }
}
