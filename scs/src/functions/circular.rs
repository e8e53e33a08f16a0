//! The sine with the cosine, and the angle of a point.

use super::evaluate::{BallFormula, Doubt, Rounded};
use super::methods::{Atan2, Cos, Sin};
use crate::ball::kernels::precision::TIGHT;
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::f64::consts::PI;

/// Circular functions reduce an angle exactly below `2^MAX_ANGLE_EXP`, and give NaN from there on.
pub const MAX_ANGLE_EXP: i32 = 17_000;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The sine and the cosine, for little more than the cost of one.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::E.sin_cos(), (Scs209::E.sin(), Scs209::E.cos()));
    /// ```
    pub fn sin_cos(self) -> (Self, Self) {
        let [(sin, _), (cos, _)] = self.sin_cos_to(Goal::NearestValue);
        (sin, cos)
    }

    /// [`sin_cos`](Self::sin_cos) in the given mode.
    pub fn sin_cos_round(self, mode: Round) -> ((Self, Ordering), (Self, Ordering)) {
        self.sin_cos_to(Goal::Ordered(mode)).into()
    }

    fn sin_cos_to(self, goal: Goal) -> [Rounded<N, M>; 2] {
        match self.decided::<Sin>(goal).zip(self.decided::<Cos>(goal)) {
            Some(both) => both.into(),
            None => Sin.at([self]).evaluate_with_cosine(goal),
        }
    }

    /// The angle of the point `(x, self)` in half turns, to the nearest axis, or the diagonal if it lies on one.
    pub(super) fn rough_half_turns(self, x: Self) -> f64 {
        let from_axis: f64 = match self.cmp_magnitude(&x) {
            _ if self.is_nan() || x.is_nan() => return f64::NAN,
            Ordering::Equal if !self.is_zero() => 0.25,
            Ordering::Less | Ordering::Equal => 0.0,
            Ordering::Greater => 0.5,
        };
        let magnitude = if x.is_sign_negative() { 1.0 - from_axis } else { from_axis };
        if self.is_sign_negative() { -magnitude } else { magnitude }
    }

    pub(super) fn angle(self, x: Self, goal: Goal) -> Rounded<N, M> {
        let point = if self.is_normal() && x.is_normal() {
            [self, x]
        } else if self.is_infinite() && x.is_infinite() {
            [self.signum(), x.signum()]
        } else {
            return Self::from_listed(self.rough_half_turns(x) * PI, goal);
        };
        // A tiny angle is below its tangent z by under z³/3, and z may be a boundary.
        Atan2.at(point).evaluate::<TIGHT>(&Doubt::beside(Side::Below), goal)
    }
}
