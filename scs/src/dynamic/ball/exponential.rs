//! Exponentials and logarithms of a run-time ball: the value at the midpoint, and the radius times the slope.

use super::tabled::TabledKernels;
use super::{DynBall, Irrational, pieces};
use crate::ball::size::{REACH, Size};
use crate::ball::{Algebraic, Exponential};
use crate::dynamic::ScsDyn;

/// From two to this power on, an argument first loses a multiple of ln 2.
const REDUCED_EXPONENT: i64 = 24;

/// `e^x`, for a magnitude under half of `REACH`.
fn exp_of_point(x: &ScsDyn) -> DynBall {
    let bits = x.precision;
    if x.is_zero() {
        return DynBall::one().at(bits);
    }
    if x.exponent > REDUCED_EXPONENT {
        let (x, ln_2) = (DynBall::of(x, bits + 64), Irrational::LN_2.enclose(bits + 64));
        let twos = x.at(96).div(&ln_2.at(96)).nearest_integer();
        let count = twos.middle.to_i64().expect("the argument is within reach");
        return x.sub(&ln_2.mul(&twos)).at(bits).exp().mul_pow2(count);
    }
    // A long kernel takes all its steps, however small the argument is.
    if bits > 512 && 3 * x.exponent < -i64::from(bits) {
        return DynBall::of(x, bits).two_terms(1).plus_one();
    }
    match TabledKernels::serving(bits) {
        Some(kernels) => (kernels.exp)(x, bits),
        None => pieces::exp_by_pieces(&DynBall::of(x, bits)),
    }
}

impl DynBall {
    /// `x + sign·x²/2`, within `|x|³`. It encloses `e^x − 1` and `ln(1 + x)`, for `|x| ≤ 1/2`.
    fn two_terms(&self, sign: i64) -> Self {
        let (size, half_square) = (self.size(), self.square().mul_pow2(-1).negated_if(sign < 0));
        self.add(&half_square).widened(size.times(size).times(size))
    }

    /// Those, if they are all the precision.
    pub(super) fn quadratic(&self, sign: i64) -> Option<Self> {
        (2 * self.size().exponent < -i64::from(self.precision())).then(|| self.two_terms(sign))
    }

    /// With as many more bits as adding 1 would drop.
    fn with_room_for_one(&self) -> Self {
        self.at(self.precision() + (-self.size().exponent).max(0) as u32)
    }
}

impl Exponential for DynBall {
    /// `e^r − 1` is at most `r + r²`, for `r ≤ 1`.
    fn exp(&self) -> Self {
        let (middle, radius) = (&self.middle, self.radius);
        if middle.exponent >= i64::from(REACH.ilog2()) || radius.exponent > 0 {
            return self.below_exp_of_end();
        }
        if self.is_exact() {
            return exp_of_point(middle);
        }
        let mut power = exp_of_point(middle);
        power.radius = power.radius.plus(power.size().times(radius.plus(radius.times(radius))));
        power
    }

    fn exp_m1(&self) -> Self {
        self.quadratic(1)
            .unwrap_or_else(|| self.with_room_for_one().exp().minus_one().at(self.precision()))
    }

    /// The slope is at most `1/(a − r)`.
    fn ln(&self) -> Self {
        let (middle, bits, slope) = (&self.middle, self.precision(), self.inverse_size());
        if middle.negative || !slope.is_finite() {
            return Self::unbounded();
        }
        let mut logarithm = match TabledKernels::serving(bits) {
            _ if middle.exponent == 1 && *middle == 1 => Self::around_zero(Size::ZERO, bits),
            Some(kernels) => (kernels.ln)(middle, bits),
            None => pieces::ln(&self.centre()),
        };
        if !self.is_exact() {
            logarithm.radius = Size::sum([logarithm.radius, self.radius.by(slope)]);
        }
        logarithm
    }

    fn ln_1p(&self) -> Self {
        self.quadratic(-1)
            .unwrap_or_else(|| self.with_room_for_one().plus_one().ln().at(self.precision()))
    }
}

impl DynBall {
    /// For a wide or far ball: all that is no larger than the exponential of its upper end `u`.
    ///
    /// That is under `2^(2u)` above zero, and at most `2^u` below.
    #[cold]
    fn below_exp_of_end(&self) -> Self {
        let reach =
            Self::new(self.radius.fraction, 64).mul_pow2(self.radius.exponent.clamp(-REACH, REACH));
        let end = self.centre().add(&reach);
        // The truncation and the conversion each err by under 2^-52 of it.
        let near = end.near() * if end.middle.negative { 0.99 } else { 2.0 };
        let size = match self.radius.is_finite() && near < REACH as f64 {
            true => Size::new(1.0, (near as i64).max(-REACH) + 1),
            false => Size::INFINITE,
        };
        Self::around_zero(size, self.precision())
    }
}
