//! The functions that only a scalar ball has. Those of the error and gamma families need an exact argument.

use super::Circular::{Cos, Sin};
use super::error_function::DirectSeries;
use super::gamma::GammaParts;
use super::kernels::circular::WantedSize;
use super::kernels::precision::Precision;
use super::{Algebraic, Ball, Exponential, ScalarBall};

impl<P: Precision> ScalarBall for Ball<P> {
    #[inline(always)]
    fn cbrt(&self) -> Self {
        self.cube_root()
    }

    fn sin_cos(&self) -> [Self; 2] {
        self.circulars([Sin, Cos], WantedSize::True)
    }

    fn erf(&self) -> Self {
        let value = match self.direct() {
            DirectSeries::Erf(value) => value,
            DirectSeries::Erfc(tail) => Self::one().sub(&tail),
        };
        value.with_sign(self.negative)
    }

    /// It keeps about half the precision or more.
    fn erfc(&self) -> Self {
        match self.direct() {
            DirectSeries::Erf(value) => Self::one().sub(&value.with_sign(self.negative)),
            DirectSeries::Erfc(tail) if self.negative => Self::power_of_two(1).sub(&tail),
            DirectSeries::Erfc(tail) => tail,
        }
    }

    /// For a value that is not a pole.
    fn gamma(&self) -> Self {
        let GammaParts { factor, exponent } = self.gamma_parts();
        factor.mul(&exponent.exp())
    }

    /// Likewise. Its error is absolute, so it cancels near a zero.
    fn ln_abs_gamma(&self) -> Self {
        let GammaParts { factor, exponent } = self.gamma_parts();
        factor.abs().ln().add(&exponent)
    }
}
