//! Circular functions of a run-time ball, and the angle of a point: the value at the midpoint, and the radius times the slope.

use super::tabled::TabledKernels;
use super::{DynBall, Irrational, pieces};
use crate::MAX_ANGLE_EXP;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Angular, Circular};
use crate::dynamic::ScsDyn;

/// The sine and the cosine of an angle that is this many quarter turns further on.
pub(crate) fn turned<B: Algebraic>([sin, cos]: [B; 2], quarters: u64) -> [B; 2] {
    match quarters {
        0 => [sin, cos],
        1 => [cos, sin.neg()],
        2 => [sin.neg(), cos.neg()],
        _ => [cos.neg(), sin],
    }
}

impl DynBall {
    /// The kernels, if they take this midpoint as it is.
    fn circular_kernels(&self) -> Option<&'static TabledKernels> {
        let is_served = self.middle.is_normal() && self.middle.exponent <= i64::from(MAX_ANGLE_EXP);
        TabledKernels::serving(self.precision()).filter(|_| is_served && self.radius.exponent <= 0)
    }

    /// The slope of each function is at most the other's size at the midpoint, plus the radius.
    pub(super) fn point_on_circle(&self) -> [Self; 2] {
        let (middle, bits) = (&self.middle, self.precision());
        let [mut sin, mut cos] = match self.circular_kernels() {
            Some(kernels) => (kernels.sin_cos)(middle, bits),
            None if self.radius.exponent > 0
                || middle.exponent > i64::from(ScsDyn::MAX_ANGLE_EXP) =>
            {
                return [0; 2].map(|_| Self::around_zero(Size::ONE, bits));
            }
            None if middle.is_zero() => [self.centre(), Self::one().at(bits)],
            None if middle.exponent > 3 => return self.reduced_point(),
            None => pieces::sin_cos_by_pieces(&self.centre()),
        };
        if !self.is_exact() {
            let [sin_slope, cos_slope] = [&cos, &sin].map(|other| other.size().plus(self.radius));
            sin.radius = Size::sum([sin.radius, self.radius.by(sin_slope)]);
            cos.radius = Size::sum([cos.radius, self.radius.by(cos_slope)]);
        }
        [sin, cos]
    }

    /// It takes out quarter turns, with as many more bits of π as the angle has before its point.
    fn reduced_point(&self) -> [Self; 2] {
        let (bits, whole_bits) = (self.precision(), self.middle.exponent as u32);
        let quarter = Irrational::PI.enclose(bits + whole_bits + 8).mul_pow2(-1);
        let count = self.at(whole_bits + 64).div(&quarter.at(whole_bits + 64)).nearest_integer();
        // An inexact angle has lost the bits before its point.
        let rest = self.sub(&quarter.mul(&count));
        let kept = (rest.accuracy() + 32).clamp(0, bits.into()) as u32;
        turned(rest.at(kept).point_on_circle().map(|value| value.at(bits)), count.middle.modulo_4())
    }

    /// The sine and the cosine of π times the ball. Taking out quarter turns is exact, and so are their values.
    pub(super) fn point_at_half_turns(&self) -> [Self; 2] {
        let count = self.mul_pow2(1).nearest_integer();
        let angle = self.sub(&count.mul_pow2(-1)).mul(&Irrational::PI.enclose(self.precision()));
        turned(angle.point_on_circle(), count.middle.modulo_4())
    }
}

impl Angular for DynBall {
    /// The sine's slope is at most 1, and the cosine's also at most the angle.
    fn circular(&self, function: Circular) -> Self {
        let Some(kernels) = self.circular_kernels() else {
            return function.of(self.point_on_circle());
        };
        if self.is_exact() {
            return (kernels.circular)(&self.middle, function, self.precision());
        }
        let is_flat = function == Circular::Cos && self.middle.exponent < 0;
        let slope = if is_flat { self.size() } else { Size::ONE };
        (kernels.circular)(&self.middle, function, self.precision())
            .widened(self.radius.times(slope))
    }

    fn circular_ratio(&self, [dividend, _]: [Circular; 2]) -> Self {
        // For a small angle, `tan x` is `x + x³/3`, within `|x|⁵`.
        let size = self.size();
        if dividend == Circular::Sin
            && 4 * size.exponent.max(-1 << 40) < -i64::from(self.precision())
        {
            let square = size.times(size);
            return self
                .add(&self.square().mul(self).div_word(3))
                .widened(square.times(square).times(size));
        }
        let [sin, cos] = self.point_on_circle();
        if dividend == Circular::Sin { sin.div(&cos) } else { cos.div(&sin) }
    }

    fn circular_pi(&self, function: Circular) -> Self {
        function.of(self.point_at_half_turns())
    }

    fn tan_pi(&self) -> Self {
        let [sin, cos] = self.point_at_half_turns();
        sin.div(&cos)
    }

    /// The slopes in `y` and `x` are `|x|/ρ²` and `|y|/ρ²`, with `ρ` the distance from the origin. It is unbounded across
    /// the cut. On the cut itself it is π.
    fn atan2(&self, x: &Self) -> Self {
        let (y, bits) = (self, self.precision().max(x.precision()));
        let [by_x, by_y] = [x, y].map(Self::inverse_size);
        let inverse = if by_x.exponent < by_y.exponent { by_x } else { by_y };
        if !inverse.is_finite() || y.sign().is_none() && !x.is_positive() {
            return Self::unbounded();
        }
        let pi = || Irrational::PI.enclose(bits);
        let mut angle = match TabledKernels::serving(bits) {
            _ if y.middle.is_zero() && x.middle.negative => pi(),
            _ if y.middle.is_zero() => Self::around_zero(Size::ZERO, bits),
            _ if x.middle.is_zero() => pi().mul_pow2(-1).negated_if(y.middle.negative),
            Some(kernels) => (kernels.atan2)(&y.middle, &x.middle, bits),
            None => pieces::atan2(&y.centre().at(bits), &x.centre().at(bits)),
        };
        if !y.is_exact() || !x.is_exact() {
            let spread = Size::sum([y.radius.by(x.size()), x.radius.by(y.size())]);
            angle.radius = angle.radius.plus(spread.times(inverse).times(inverse));
        }
        angle
    }
}

impl Circular {
    pub(crate) fn of<B>(self, [sin, cos]: [B; 2]) -> B {
        if self == Self::Sin { sin } else { cos }
    }
}
