//! What the rules for exact and saturating cases need of a float, so that `Scs` and `ScsDyn` share them.

use super::evaluate::{BallFormula, Doubt, Evaluation, Rounded};
use crate::Round;
use crate::number::parts::FloatParts;
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;

/// A float of at least 64 bits. All the operands of a rule have one format, which is the result's too.
pub(crate) trait FloatValue: FloatParts + Clone + PartialEq + PartialOrd<f64> {
    /// Circular functions give NaN from two to this power on.
    const MOST_ANGLE_EXP: i64;

    /// The `f64`, exactly, in this value's format.
    fn like(&self, value: f64) -> Self;
    /// `±π·2^scale` in this value's format.
    fn signed_pi(&self, negative: bool, scale: i64, mode: Round) -> Rounded<Self>;
    fn signed(&self, negative: bool) -> Self;
    /// Orders zero, then finite magnitudes, then infinity, then NaN.
    fn cmp_abs(&self, other: &Self) -> Ordering;
    fn cmp_one(&self) -> Ordering;
    fn is_odd(&self) -> bool;
    /// For a normal value, whatever its sign.
    fn is_power_of_two(&self) -> bool;
    fn nearest_f64(&self) -> f64;
    /// The value, if it is an integer that fits.
    fn whole_i32(&self) -> Option<i32>;
    /// The integer part and the rest.
    fn split_at_point(&self) -> [Self; 2];

    fn plus(&self, other: &Self, mode: Round) -> Rounded<Self>;
    fn over(&self, divisor: &Self, mode: Round) -> Rounded<Self>;
    fn root(&self, mode: Round) -> Rounded<Self>;
    fn times_pow2(&self, exponent: i64, mode: Round) -> Rounded<Self>;
    /// Rounds a value that lies on the given side of this normal one, nearer than any midpoint.
    fn nudge(&self, side: Ordering, mode: Round) -> Rounded<Self>;
    /// `±|self|^count`, unless that is too long to be a rounding boundary. The count is from 1 to the format's bits.
    fn short_power(&self, negative: bool, count: i64, mode: Round) -> Option<Rounded<Self>>;
    /// `(count − 1)!` in this value's format, likewise.
    fn short_factorial(&self, count: u64, mode: Round) -> Option<Rounded<Self>>;

    /// Rounds a formula, from the precision `LEVEL` on.
    fn evaluate<F: BallFormula, const K: usize, const LEVEL: u8>(
        evaluation: &Evaluation<'_, F, Self, K>,
        doubt: &Doubt<'_, Self>,
        goal: Goal,
    ) -> Rounded<Self>;

    /// One attempt at the precision `LEVEL`, which declines in any doubt.
    fn attempt<F: BallFormula, const K: usize, const LEVEL: u8>(
        evaluation: &Evaluation<'_, F, Self, K>,
        goal: Goal,
    ) -> Option<Rounded<Self>>;

    #[inline(always)]
    fn magnitude(&self) -> Self {
        self.signed(false)
    }

    /// The `f64` with this value's sign.
    #[inline(always)]
    fn signed_like(&self, magnitude: f64) -> Self {
        self.like(if self.is_sign_negative() { -magnitude } else { magnitude })
    }

    /// Whether a relative change of this size, times `2^scale`, is under a quarter of the finest spacing.
    #[inline(always)]
    fn is_negligible(&self, scale: i64) -> bool {
        self.binary_exponent() + scale < -2 - self.most_bits()
    }

    /// Likewise, for the square of that.
    #[inline(always)]
    fn has_negligible_square(&self, scale: i64) -> bool {
        2 * (self.binary_exponent() + scale) < -2 - self.most_bits()
    }

    /// Rounds a value whose magnitude differs negligibly from this normal one's.
    fn beside(&self, side: Side, goal: Goal) -> Rounded<Self> {
        let is_greater = matches!(side, Side::Above) != self.is_sign_negative();
        self.nudge(if is_greater { Ordering::Greater } else { Ordering::Less }, goal.mode())
    }

    /// Rounds a result with this value's sign that lies far outside every range: above it, or else below.
    fn out_of_range(&self, side: Side, goal: Goal) -> Rounded<Self> {
        let exponent = if side == Side::Above { i32::MAX } else { i32::MIN };
        self.signed_like(1.0).times_pow2(exponent.into(), goal.mode())
    }
}

#[inline(always)]
pub(super) fn exact<T>(value: T) -> Rounded<T> {
    (value, Ordering::Equal)
}

/// Rounds what `round` would, or its negative.
#[inline(always)]
pub(super) fn negated_if<T: FloatValue>(
    negate: bool,
    goal: Goal,
    round: impl FnOnce(Goal) -> Rounded<T>,
) -> Rounded<T> {
    let (value, side) = round(if negate { goal.mirrored() } else { goal });
    (value.signed(value.is_sign_negative() != negate), if negate { side.reverse() } else { side })
}
