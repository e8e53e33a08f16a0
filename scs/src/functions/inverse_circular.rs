//! Inverse circular functions, all as the angle of a point.

use super::evaluate::{Doubt, Rounded, evaluate};
use crate::Scs;
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::kernels::constants::PI;
use crate::ball::kernels::precision::TIGHT;
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering::{Equal, Greater, Less};

twins! {
    /// The arcsine, in `[−π/2, π/2]`. It is NaN outside `[−1, 1]`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(0.5).asin(), Scs209::FRAC_PI_6);
    /// ```
    asin(), asin_round = asin_to;
    /// The arccosine, in `[0, π]`. It is +0 at 1, and NaN outside `[−1, 1]`.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-1).acos(), Scs209::PI);
    /// ```
    acos(), acos_round = acos_to;
    /// The arctangent, in `[−π/2, π/2]`. It is ±π/2 at ±∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::ONE.atan(), Scs209::FRAC_PI_4);
    /// ```
    atan(), atan_round = atan_to;
    /// The angle of the point `(other, self)`, in `[−π, π]`. It has the sign of `self`. At the origin it is ±0,
    /// or ±π if `other` is −0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::NEG_ZERO.atan2(-Scs209::ONE), -Scs209::PI);
    /// ```
    atan2(other: Self), atan2_round = atan2_to;
    /// `atan(1/self)`, rounded once. It is odd, and ±π/2 at ±0.
    acot(), acot_round = acot_to;
    /// `acos(1/self)`, rounded once. It is NaN inside `(−1, 1)`.
    asec(), asec_round = asec_to;
    /// `asin(1/self)`, rounded once. It is NaN inside `(−1, 1)`.
    acsc(), acsc_round = acsc_to;
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// `count·π/4`, with the sign of `sign`.
    #[inline(never)]
    fn eighth_turns(count: u8, sign: Self, goal: Goal) -> Rounded<N, M> {
        let count = Self::from(count).copysign(sign);
        if count.is_zero() {
            return exactly(count);
        }
        evaluate::<N, M, TIGHT>(
            formula!([count = count] => count.mul(&Ball::constant(&PI)).mul_pow2(-2)),
            &Doubt::UNKNOWN,
            goal,
        )
    }

    /// 0 or π, by the sign.
    fn flat_angle(self, goal: Goal) -> Rounded<N, M> {
        Self::eighth_turns(if self.is_sign_negative() { 4 } else { 0 }, Self::ONE, goal)
    }

    fn atan2_to(self, x: Self, goal: Goal) -> Rounded<N, M> {
        if self.is_normal() && x.is_normal() {
            // A tiny angle is below its tangent z by under z³/3, and z may be a boundary.
            return evaluate::<N, M, TIGHT>(
                formula!([y = self, x = x] => y.atan2(&x)),
                &Doubt::beside(Side::Below),
                goal,
            );
        }
        if self.is_nan() || x.is_nan() {
            return exactly(Self::NAN);
        }
        let from_axis = match self.cmp_magnitude(&x) {
            Equal if self.is_infinite() => 1,
            Less | Equal => 0,
            Greater => 2,
        };
        Self::eighth_turns(if x.is_sign_negative() { 4 - from_axis } else { from_axis }, self, goal)
    }

    fn atan_to(self, goal: Goal) -> Rounded<N, M> {
        self.odd_near_zero(Side::Below, goal).unwrap_or_else(|| self.atan2_to(Self::ONE, goal))
    }

    fn acot_to(self, goal: Goal) -> Rounded<N, M> {
        Self::ONE.copysign(self).atan2_to(self.abs(), goal)
    }

    fn asin_to(self, goal: Goal) -> Rounded<N, M> {
        self.odd_near_zero(Side::Above, goal).unwrap_or_else(|| match self.cmp_one() {
            Less => evaluate::<N, M, TIGHT>(
                formula!([x = self] => x.atan2(&x.other_leg())),
                &Doubt::UNKNOWN,
                goal,
            ),
            Equal => Self::eighth_turns(2, self, goal),
            Greater => exactly(Self::NAN),
        })
    }

    fn acos_to(self, goal: Goal) -> Rounded<N, M> {
        match self.cmp_one() {
            Less if self.is_zero() => Self::eighth_turns(2, Self::ONE, goal),
            Less => evaluate::<N, M, TIGHT>(
                formula!([x = self] => x.other_leg().atan2(&x)),
                &Doubt::UNKNOWN,
                goal,
            ),
            Equal => self.flat_angle(goal),
            Greater => exactly(Self::NAN),
        }
    }

    fn asec_to(self, goal: Goal) -> Rounded<N, M> {
        match self.cmp_one() {
            Greater if self.is_infinite() => Self::eighth_turns(2, Self::ONE, goal),
            Greater if self.is_finite() => {
                let formula =
                    formula!([x = self, sign = self.signum()] => x.other_leg().atan2(&sign));
                evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal)
            }
            Equal => self.flat_angle(goal),
            _ => exactly(Self::NAN),
        }
    }

    fn acsc_to(self, goal: Goal) -> Rounded<N, M> {
        match self.cmp_one() {
            Greater if self.is_infinite() => exactly(Self::ZERO.copysign(self)),
            Greater if self.is_finite() => {
                let formula =
                    formula!([x = self, sign = self.signum()] => sign.atan2(&x.other_leg()));
                evaluate::<N, M, TIGHT>(formula, &Doubt::beside(Side::Above), goal)
            }
            Equal => Self::eighth_turns(2, self, goal),
            _ => exactly(Self::NAN),
        }
    }
}
