//! Circular functions and their inverses, with angles in half turns. Reducing those is exact.

use super::evaluate::{Doubt, Rounded, evaluate};
use crate::Scs;
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::Circular::{Cos, Sin};
use crate::ball::kernels::constants::FRAC_1_PI;
use crate::ball::kernels::precision::TIGHT;
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering::{Equal, Greater, Less};

twins! {
    /// `sin(π·self)`, at any magnitude. At an integer it is zero, with that integer's sign.
    ///
    /// ```
    /// # use scs::{Scs209, scs};
    /// let x: Scs209 = scs!(1000000.5);
    /// assert_eq!(x.sin_pi(), 1.0);
    /// ```
    sin_pi(), sin_pi_round = sin_pi_to;
    /// `cos(π·self)`. Its zeros are +0.
    cos_pi(), cos_pi_round = cos_pi_to;
    /// `tan(π·self)`. Its zeros and poles have the signs of `sin_pi` over `cos_pi`.
    tan_pi(), tan_pi_round = tan_pi_to;
    /// `asin(self)/π`, in `[−1/2, 1/2]`. It is NaN outside `[−1, 1]`.
    asin_pi(), asin_pi_round = asin_pi_to;
    /// `acos(self)/π`, in `[0, 1]`. It is NaN outside `[−1, 1]`.
    acos_pi(), acos_pi_round = acos_pi_to;
    /// `atan(self)/π`, in `[−1/2, 1/2]`.
    atan_pi(), atan_pi_round = atan_pi_to;
    /// `atan2(self, other)/π`, in `[−1, 1]`.
    atan2_pi(other: Self), atan2_pi_round = atan2_pi_to;
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// `count/4`, with the sign of `sign`.
    fn quarters(count: u8, sign: Self) -> Self {
        Self::from_f64(f64::from(count) / 4.0).copysign(sign)
    }

    /// What the nearest integer leaves, exactly, and whether that integer is odd. Ties go to zero.
    #[inline]
    pub(super) fn half_turns(self) -> (Self, bool) {
        if !self.is_normal() {
            return (self, false);
        }
        let (rest, is_odd) = if self.head.index() < 0 {
            (self, false)
        } else {
            (self.fract(), self.trunc().is_odd())
        };
        if rest.cmp_magnitude(&const { Self::from_f64(0.5) }).is_gt() {
            (rest - rest.signum(), !is_odd)
        } else {
            (rest, is_odd)
        }
    }

    /// The sine and the cosine, if they are ±0 or ±1, or NaN.
    fn on_an_axis(self, rest: Self, is_odd: bool) -> Option<[Self; 2]> {
        let unit = Self::ONE.with_sign(is_odd);
        if !self.is_finite() {
            Some([Self::NAN; 2])
        } else if rest.is_zero() {
            Some([Self::ZERO.copysign(self), unit])
        } else {
            (rest.abs() == 0.5).then(|| [unit * rest.signum(), Self::ZERO])
        }
    }

    fn sin_pi_to(self, goal: Goal) -> Rounded<N, M> {
        let (rest, is_odd) = self.half_turns();
        if let Some([sin, _]) = self.on_an_axis(rest, is_odd) {
            return exactly(sin);
        }
        let formula = formula!([x = rest; is_odd: bool] => x.circular_pi(Sin).negated_if(is_odd));
        evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal)
    }

    fn cos_pi_to(self, goal: Goal) -> Rounded<N, M> {
        let (rest, is_odd) = self.half_turns();
        if let Some([_, cos]) = self.on_an_axis(rest, is_odd) {
            return exactly(cos);
        }
        if 2 * (rest.normal_exponent() + 2) < -2 - (N as u32 * M) as i32 {
            return Self::ONE.with_sign(is_odd).beside(Side::Below, goal);
        }
        let formula = formula!([x = rest; is_odd: bool] => x.circular_pi(Cos).negated_if(is_odd));
        evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal)
    }

    fn tan_pi_to(self, goal: Goal) -> Rounded<N, M> {
        let (rest, is_odd) = self.half_turns();
        if let Some([sin, cos]) = self.on_an_axis(rest, is_odd) {
            return exactly(sin.div(cos));
        }
        if rest.abs() == 0.25 {
            return exactly(rest.signum());
        }
        evaluate::<N, M, TIGHT>(formula!([x = rest] => x.tan_pi()), &Doubt::UNKNOWN, goal)
    }

    fn asin_pi_to(self, goal: Goal) -> Rounded<N, M> {
        let formula =
            formula!([x = self] => x.atan2(&x.other_leg()).mul(&Ball::constant(&FRAC_1_PI)));
        match self.cmp_one() {
            Less if self.is_zero() => exactly(self),
            Less => evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal),
            Equal => exactly(Self::quarters(2, self)),
            Greater => exactly(Self::NAN),
        }
    }

    fn acos_pi_to(self, goal: Goal) -> Rounded<N, M> {
        let formula =
            formula!([x = self] => x.other_leg().atan2(&x).mul(&Ball::constant(&FRAC_1_PI)));
        let (half, side) = (
            Self::quarters(2, Self::ONE),
            if self.is_sign_negative() { Side::Above } else { Side::Below },
        );
        match self.cmp_one() {
            Less if self.is_zero() => exactly(half),
            Less if self.is_negligible() => half.beside(side, goal),
            Less => evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal),
            Equal => exactly(if self.is_sign_negative() { Self::ONE } else { Self::ZERO }),
            Greater => exactly(Self::NAN),
        }
    }

    fn atan_pi_to(self, goal: Goal) -> Rounded<N, M> {
        self.atan2_pi_to(Self::ONE, goal)
    }

    fn atan2_pi_to(self, x: Self, goal: Goal) -> Rounded<N, M> {
        if self.is_nan() || x.is_nan() {
            return exactly(Self::NAN);
        }
        let order = self.cmp_magnitude(&x);
        let from_axis = match order {
            Equal if !self.is_zero() => 1,
            Less | Equal => 0,
            Greater => 2,
        };
        let nearest_eighth =
            Self::quarters(if x.is_sign_negative() { 4 - from_axis } else { from_axis }, self);
        if !self.is_normal() || !x.is_normal() || order.is_eq() {
            return exactly(nearest_eighth);
        }
        let gap = (self.normal_exponent() - x.normal_exponent()).abs();
        if gap > (N as u32 * M) as i32 + 4 && !nearest_eighth.is_zero() {
            let is_beyond = order.is_gt() && x.is_sign_negative();
            return nearest_eighth.beside(if is_beyond { Side::Above } else { Side::Below }, goal);
        }
        let formula = formula!([y = self, x = x] => y.atan2(&x).mul(&Ball::constant(&FRAC_1_PI)));
        evaluate::<N, M, TIGHT>(formula, &Doubt::UNKNOWN, goal)
    }
}
