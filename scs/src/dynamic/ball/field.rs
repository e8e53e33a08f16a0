//! What Stirling's sum and Euler and Maclaurin's need of a ball, so that each serves real and complex ones alike.

use super::DynBall;
use super::chain::{Chain, ChainBall};
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential};

pub(crate) trait FieldBall: Clone {
    fn from_real(real: DynBall) -> Self;
    fn real_part(&self) -> &DynBall;
    /// At least every member's modulus.
    fn modulus(&self) -> Size;
    /// At least `sec²(θ/2)`, for the angle `θ` of any member. The real part is not negative.
    fn slant(&self) -> f64;
    fn added(&self, other: &Self) -> Self;
    fn multiplied(&self, other: &Self) -> Self;
    fn moved_by(&self, real: &DynBall) -> Self;
    #[cfg(feature = "special")]
    fn scaled_by(&self, real: &DynBall) -> Self;
    fn inverse(&self) -> Self;
    fn logarithm(&self) -> Self;
    #[cfg(feature = "special")]
    fn exponential(&self) -> Self;
    /// With room for the remainder of a sum at this argument.
    fn with_remainder(self, size: Size, argument: &Self) -> Self;

    /// `Σ coefficient(k)·self^k`, for a count above zero.
    fn polynomial(&self, count: usize, coefficient: &dyn Fn(usize) -> DynBall) -> Self {
        (0..count - 1).rfold(Self::from_real(coefficient(count - 1)), |sum, k| {
            sum.multiplied(self).moved_by(&coefficient(k))
        })
    }
}

struct RealPolynomial<'a> {
    argument: &'a DynBall,
    count: usize,
    coefficient: &'a dyn Fn(usize) -> DynBall,
}

impl Chain for RealPolynomial<'_> {
    fn run<C: ChainBall>(&self, lift: impl Fn(&DynBall) -> C) -> C {
        let (argument, coefficient) = (lift(self.argument), |k| lift(&(self.coefficient)(k)));
        (0..self.count - 1).rfold(coefficient(self.count - 1), |sum, k| {
            sum.chained(&argument).add(&coefficient(k))
        })
    }
}

impl FieldBall for DynBall {
    fn from_real(real: DynBall) -> Self {
        real
    }

    fn real_part(&self) -> &DynBall {
        self
    }

    fn modulus(&self) -> Size {
        self.size()
    }

    fn slant(&self) -> f64 {
        1.0
    }

    fn added(&self, other: &Self) -> Self {
        self.add(other)
    }

    fn multiplied(&self, other: &Self) -> Self {
        self.mul(other)
    }

    fn moved_by(&self, real: &DynBall) -> Self {
        self.add(real)
    }

    #[cfg(feature = "special")]
    fn scaled_by(&self, real: &DynBall) -> Self {
        self.mul(real)
    }

    fn inverse(&self) -> Self {
        self.inv()
    }

    fn logarithm(&self) -> Self {
        self.ln()
    }

    #[cfg(feature = "special")]
    fn exponential(&self) -> Self {
        self.exp()
    }

    fn with_remainder(self, size: Size, _: &Self) -> Self {
        self.widened(size)
    }

    fn polynomial(&self, count: usize, coefficient: &dyn Fn(usize) -> DynBall) -> Self {
        RealPolynomial { argument: self, count, coefficient }.run_at(self.precision())
    }
}
