//! The exact and saturating cases of angles in half turns. Reducing those is exact.

use super::evaluate::{BallFormula, Rounded};
use super::methods::{AcosPi, Atan2Pi, AtanPi, CosPi, SinPi, TanPi};
use crate::Scs;
use crate::arith::exactly;
use crate::round::Side;
use crate::round::guard::Goal;

impl<const N: usize, const M: u32> Scs<N, M> {
    const HALF: Self = Self::from_f64(0.5);

    /// What the nearest integer leaves of a normal value, exactly, and whether that integer is odd. Ties go to zero.
    #[inline]
    fn half_turns(self) -> (Self, bool) {
        let (rest, is_odd) = if self.head.index() < 0 {
            (self, false)
        } else {
            (self.fract(), self.trunc().is_odd())
        };
        if rest.cmp_magnitude(&Self::HALF).is_gt() {
            (rest - rest.signum(), !is_odd)
        } else {
            (rest, is_odd)
        }
    }

    /// The sine and the cosine, if they are ±0 or ±1.
    fn on_an_axis(self, rest: Self, is_odd: bool) -> Option<[Self; 2]> {
        let unit = Self::ONE.with_sign(is_odd);
        if rest.is_zero() {
            Some([Self::ZERO.copysign(self), unit])
        } else {
            (rest.abs() == Self::HALF).then(|| [unit * rest.signum(), Self::ZERO])
        }
    }

    pub(super) fn sine_of_half_turns(self, goal: Goal) -> Rounded<N, M> {
        let (rest, is_odd) = self.half_turns();
        if let Some([sin, _]) = self.on_an_axis(rest, is_odd) {
            return exactly(sin);
        }
        SinPi.at([if is_odd { -rest } else { rest }]).evaluate_irrational(goal)
    }

    pub(super) fn cosine_of_half_turns(self, goal: Goal) -> Rounded<N, M> {
        let (rest, is_odd) = self.half_turns();
        if let Some([_, cos]) = self.on_an_axis(rest, is_odd) {
            return exactly(cos);
        }
        if rest.has_negligible_square(2) {
            return Self::ONE.with_sign(is_odd).beside(Side::Below, goal);
        }
        Self::negated_if(is_odd, goal, |goal| CosPi.at([rest]).evaluate_irrational(goal))
    }

    pub(super) fn tangent_of_half_turns(self, goal: Goal) -> Rounded<N, M> {
        let (rest, is_odd) = self.half_turns();
        if let Some([sin, cos]) = self.on_an_axis(rest, is_odd) {
            return exactly(sin.div(cos));
        }
        if rest.abs() == 0.25 {
            return exactly(rest.signum());
        }
        TanPi.at([rest]).evaluate_irrational(goal)
    }

    /// For the arccosine.
    pub(super) fn half_near_zero(self, goal: Goal) -> Rounded<N, M> {
        if self.is_negligible(0) {
            return Self::HALF
                .beside(if self.is_sign_negative() { Side::Above } else { Side::Below }, goal);
        }
        AcosPi.at([self]).evaluate_irrational(goal)
    }

    /// For the arctangent.
    pub(super) fn half_when_huge(self, goal: Goal) -> Rounded<N, M> {
        if self.normal_exponent() > (N as u32 * M) as i32 + 5 {
            return Self::HALF.copysign(self).beside(Side::Below, goal);
        }
        AtanPi.at([self]).evaluate_irrational(goal)
    }

    pub(super) fn angle_in_half_turns(self, x: Self, goal: Goal) -> Rounded<N, M> {
        let (order, rough) = (self.cmp_magnitude(&x), Self::from_f64(self.rough_half_turns(x)));
        if !self.is_normal() || !x.is_normal() || order.is_eq() {
            return exactly(rough);
        }
        let gap = (self.normal_exponent() - x.normal_exponent()).abs();
        if gap > (N as u32 * M) as i32 + 4 && !rough.is_zero() {
            let is_beyond = order.is_gt() && x.is_sign_negative();
            return rough.beside(if is_beyond { Side::Above } else { Side::Below }, goal);
        }
        Atan2Pi.at([self, x]).evaluate_irrational(goal)
    }
}
