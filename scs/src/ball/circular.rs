//! Circular functions of a ball, and their inverse.

use super::Circular::{Cos, Sin};
use super::turns::{Rest, Turns};
use super::{
    Algebraic, Angular, Ball, Circular, MIXED_ERROR, Mixed, SHIFT_ERROR, SMALL_EXPONENT, carried,
    pow2,
};
use crate::ball::kernels::circular::{
    LARGEST_SCALE, TurnedPoint, WantedSize, angle, angle_error, direction_error,
};
use crate::ball::kernels::constants::PI;
use crate::ball::kernels::fixed::{Fixed, UNIT};
use crate::ball::kernels::precision::Precision;
use crate::ball::kernels::series::{self, ALTERNATING, ATAN, COS, SIN, Series};
use crate::digits::all_zero;
use core::hint::select_unpredictable;

impl<P: Precision> Turns<P> {
    /// The `g` for which `function(angle) = ±g(rest)`, and whether the sign is minus.
    #[inline(always)]
    fn source(&self, function: Circular, angle_is_negative: bool) -> (Circular, bool) {
        let quarters = self.quarters + (function == Cos) as u64;
        let is_sine = quarters & 1 == 0;
        let negative = (quarters & 2 != 0)
            ^ (is_sine & self.is_short)
            ^ (angle_is_negative & (function == Sin));
        (if is_sine { Sin } else { Cos }, negative)
    }
}

impl<P: Precision> Angular for Ball<P> {
    fn circular(&self, function: Circular) -> Self {
        let [value] = self.circulars([function], WantedSize::True);
        value
    }

    fn circular_ratio(&self, functions: [Circular; 2]) -> Self {
        let [dividend, divisor] = self.circulars(functions, WantedSize::Any);
        dividend.div(&divisor)
    }

    /// For an exact value of up to 1/2 in magnitude, at which the function is not zero.
    fn circular_pi(&self, function: Circular) -> Self {
        let is_negated = self.negative && function == Sin;
        if self.exponent == 0 && function == Sin {
            assert!(self.is_exact() && self.fraction[0] == UNIT / 2 && all_zero(&self.fraction, 1));
            return Self::one().with_sign(is_negated);
        }
        let (angle, is_complement) = self.octant();
        let is_sine = (function == Sin) != is_complement;
        angle.circular(if is_sine { Sin } else { Cos }).with_sign(is_negated)
    }

    /// Likewise, the tangent, below 1/2.
    fn tan_pi(&self) -> Self {
        let (angle, is_complement) = self.octant();
        let ratio = if is_complement { [Cos, Sin] } else { [Sin, Cos] };
        angle.circular_ratio(ratio).with_sign(self.negative)
    }

    fn atan2(&self, x: &Self) -> Self {
        if !self.is_sharp() || !x.is_sharp() {
            return Self::unbounded();
        }
        let is_steep = (self.exponent, self.fraction[0]) > (x.exponent, x.fraction[0]);
        let (small, large) = if is_steep { (x, self) } else { (self, x) };
        let gap = large.exponent - small.exponent;
        if !is_steep && !x.negative && gap > -SMALL_EXPONENT {
            let z = self.div(x);
            return z.times_even_series(&ATAN, &z);
        }
        let least = angle(&small.fraction.shr(gap as u64), &large.fraction);
        // In eighths of a turn: 0 + least, 2 ∓ least, or 4 − least.
        let eighths = if is_steep { 2 } else { 4 * x.negative as i64 };
        let sign = select_unpredictable(is_steep == x.negative, 1, -1);
        let sum = Mixed::new(&least, sign, eighths, &PI).wrapped();
        // The slopes are at most 2 and 1.
        let error = carried(small.error * pow2(-gap) + SHIFT_ERROR, 2.0)
            + carried(large.error, 1.0)
            + angle_error::<P>()
            + MIXED_ERROR;
        // A quarter is below 1, so normalising it takes no branch on which way to shift.
        Self::new(self.negative, &sum.shr_within_digit(2), 2, error / 4.0 + SHIFT_ERROR)
    }
}

impl<P: Precision> Ball<P> {
    /// `(π·|self|, false)` for a magnitude below 1/4, and otherwise `(π/2 − π·|self|, true)`. The angle is up to π/4.
    #[inline(always)]
    fn octant(&self) -> (Self, bool) {
        assert!(self.is_exact() && self.exponent < 0);
        let is_complement = self.exponent == -1;
        let turns =
            if is_complement { Self::power_of_two(-1).sub(&self.abs()) } else { self.abs() };
        (turns.times(&PI), is_complement)
    }

    /// An inexact angle is unbounded from `2^30` on.
    #[inline(always)]
    pub(super) fn circulars<const K: usize>(
        &self,
        functions: [Circular; K],
        size: WantedSize,
    ) -> [Self; K] {
        let turns = self.turns();
        let mut results = [Self::one(); K];
        let (angle, error) = match &turns.rest {
            Rest::Small(rest) => {
                return functions
                    .map(|function| rest.small_circular(turns.source(function, self.negative)));
            }
            Rest::Ordinary { angle, error } => {
                (angle, LARGEST_SCALE * error + direction_error::<P>())
            }
        };
        let direction = TurnedPoint::new(angle);
        for (result, function) in results.iter_mut().zip(functions) {
            let (source, negative) = turns.source(function, self.negative);
            *result = Self::new(negative, &direction.coordinate(source, size), 0, error);
        }
        results
    }

    #[inline(never)]
    fn small_circular(&self, (function, negative): (Circular, bool)) -> Self {
        let (factor, series) = if function == Sin { (*self, &SIN) } else { (Self::one(), &COS) };
        factor.times_even_series(series, self).with_sign(negative)
    }

    /// `self` times the alternating series at the square of a small `z`.
    fn times_even_series(&self, series: &Series, z: &Self) -> Self {
        let (z, error) = z.fixed();
        self.scaled(
            &series.sum::<P, ALTERNATING>(&z.square()),
            error + Fixed::<P>::MUL_ERROR + series::error::<P>(),
        )
    }
}
