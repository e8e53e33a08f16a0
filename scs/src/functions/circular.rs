//! Circular functions.

use super::evaluate::{Doubt, Formula, Rounded, evaluate, evaluate_sin_cos};
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::Circular::{Cos, Sin};
use crate::ball::kernels::constants::{FRAC_1_PI, PI};
use crate::ball::kernels::precision::TIGHT;
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

/// Circular functions reduce an angle exactly below `2^MAX_ANGLE_EXP`, and give NaN from there on.
pub const MAX_ANGLE_EXP: i32 = 17_000;

twins! {
    /// The sine. Like the other circular functions, it is NaN from `2^`[`MAX_ANGLE_EXP`] on. It is ±0 at ±0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::ONE.sin()), "0.8414709848078965066525023");
    /// ```
    sin(), sin_round = sin_to;
    /// The cosine. It is NaN from `2^`[`MAX_ANGLE_EXP`] on.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::ONE.cos()), "0.5403023058681397174009366");
    /// ```
    cos(), cos_round = cos_to;
    /// The tangent. It is ±0 at ±0, and NaN from `2^`[`MAX_ANGLE_EXP`] on. No value is a pole.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::ONE.tan()), "1.5574077246549022305069748");
    /// ```
    tan(), tan_round = tan_to;
    /// The cotangent, `1/tan`. It is ±∞ at ±0.
    cot(), cot_round = cot_to;
    /// The secant, `1/cos`.
    sec(), sec_round = sec_to;
    /// The cosecant, `1/sin`. It is ±∞ at ±0.
    csc(), csc_round = csc_to;
    /// Converts radians to degrees, rounding once.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::ONE.to_degrees()), "57.2957795130823208767981548");
    /// ```
    to_degrees(), to_degrees_round = degrees_to;
    /// Converts degrees to radians, rounding once.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(180).to_radians(), Scs209::PI);
    /// ```
    to_radians(), to_radians_round = radians_to;
}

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
        if !self.is_reducible() || self.has_negligible_square() {
            return [self.sin_to(goal), self.cos_to(goal)];
        }
        evaluate_sin_cos::<N, M, TIGHT>(
            &self,
            formula!([x = self] => x.circular(Sin)),
            formula!([x = self] => x.circular(Cos)),
            goal,
        )
    }

    fn is_reducible(&self) -> bool {
        self.is_normal() && self.normal_exponent() <= MAX_ANGLE_EXP
    }

    /// `side` is where a tiny angle's result lies against its leading term.
    #[inline(always)]
    fn of_angle(self, formula: &impl Formula, side: Side, goal: Goal) -> Rounded<N, M> {
        if self.is_reducible() {
            evaluate::<N, M, TIGHT>(formula, &Doubt::beside(side), goal)
        } else {
            exactly(Self::NAN)
        }
    }

    fn sin_to(self, goal: Goal) -> Rounded<N, M> {
        let side = Side::Below;
        self.odd_near_zero(side, goal)
            .unwrap_or_else(|| self.of_angle(formula!([x = self] => x.circular(Sin)), side, goal))
    }

    fn cos_to(self, goal: Goal) -> Rounded<N, M> {
        let side = Side::Below;
        self.even_near_zero(side, goal)
            .unwrap_or_else(|| self.of_angle(formula!([x = self] => x.circular(Cos)), side, goal))
    }

    fn tan_to(self, goal: Goal) -> Rounded<N, M> {
        let side = Side::Above;
        self.odd_near_zero(side, goal).unwrap_or_else(|| {
            self.of_angle(formula!([x = self] => x.circular_ratio([Sin, Cos])), side, goal)
        })
    }

    fn sec_to(self, goal: Goal) -> Rounded<N, M> {
        let side = Side::Above;
        self.even_near_zero(side, goal).unwrap_or_else(|| {
            self.of_angle(formula!([x = self] => x.circular(Cos).inv()), side, goal)
        })
    }

    fn cot_to(self, goal: Goal) -> Rounded<N, M> {
        if self.is_zero() {
            return exactly(Self::INFINITY.copysign(self));
        }
        self.of_angle(formula!([x = self] => x.circular_ratio([Cos, Sin])), Side::Below, goal)
    }

    fn csc_to(self, goal: Goal) -> Rounded<N, M> {
        if self.is_zero() {
            return exactly(Self::INFINITY.copysign(self));
        }
        self.of_angle(formula!([x = self] => x.circular(Sin).inv()), Side::Above, goal)
    }

    fn degrees_to(self, goal: Goal) -> Rounded<N, M> {
        let formula = formula!([x = self, half_turn = Self::from(180)] => x.mul(&half_turn).mul(&Ball::constant(&FRAC_1_PI)));
        if self.is_normal() {
            evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal)
        } else {
            exactly(self)
        }
    }

    fn radians_to(self, goal: Goal) -> Rounded<N, M> {
        let formula = formula!([x = self, half_turn = Self::from(180)] => x.mul(&Ball::constant(&PI)).div(&half_turn));
        if self.is_normal() {
            evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal)
        } else {
            exactly(self)
        }
    }
}
