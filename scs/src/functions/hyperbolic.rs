//! Hyperbolic functions and their inverses.

use super::evaluate::{Doubt, Formula, Rounded, evaluate};
use crate::Scs;
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::kernels::precision::TIGHT;
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering::{Equal, Greater, Less};

twins! {
    /// The hyperbolic sine. It keeps ±0 and ±∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::ONE.sinh()), "1.1752011936438014568823819");
    /// ```
    sinh(), sinh_round = sinh_to;
    /// The hyperbolic cosine. It is 1 at ±0, and +∞ at ±∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::ONE.cosh()), "1.5430806348152437784779056");
    /// ```
    cosh(), cosh_round = cosh_to;
    /// The hyperbolic tangent. It keeps ±0, and is ±1 at ±∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::ONE.tanh()), "0.7615941559557648881194583");
    /// ```
    tanh(), tanh_round = tanh_to;
    /// `1/tanh`, rounded once. It is ±∞ at ±0.
    coth(), coth_round = coth_to;
    /// `1/cosh`, rounded once.
    sech(), sech_round = sech_to;
    /// `1/sinh`, rounded once. It is ±∞ at ±0.
    csch(), csch_round = csch_to;
    /// The inverse hyperbolic sine. It keeps ±0 and ±∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(0.75).asinh(), Scs209::LN_2);
    /// ```
    asinh(), asinh_round = asinh_to;
    /// The inverse hyperbolic cosine. It is +0 at 1, and NaN below that.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(1.25).acosh(), Scs209::LN_2);
    /// ```
    acosh(), acosh_round = acosh_to;
    /// The inverse hyperbolic tangent. It is ±∞ at ±1, and NaN beyond.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.25}", Scs209::from(0.5).atanh()), "0.5493061443340548456976226");
    /// ```
    atanh(), atanh_round = atanh_to;
    /// `atanh(1/self)`, rounded once. It is ±∞ at ±1, and NaN between.
    acoth(), acoth_round = acoth_to;
    /// `acosh(1/self)`, rounded once. It is +∞ at both zeros. It is NaN below zero and above 1.
    asech(), asech_round = asech_to;
    /// `asinh(1/self)`, rounded once. It is ±∞ at ±0.
    acsch(), acsch_round = acsch_to;
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The formula at a normal value, and `special` at any other. `side` is where a result lies
    /// against a leading term `1/self` that it nearly equals.
    #[inline(always)]
    fn normally(
        self,
        formula: &impl Formula,
        side: Side,
        special: Self,
        goal: Goal,
    ) -> Rounded<N, M> {
        if self.is_normal() {
            return evaluate::<N, M, TIGHT>(formula, &Doubt::beside(side), goal);
        }
        exactly(if self.is_nan() { Self::NAN } else { special })
    }

    /// `1/self` for zeros and infinities.
    fn special_inverse(self) -> Self {
        (if self.is_zero() { Self::INFINITY } else { Self::ZERO }).copysign(self)
    }

    fn sinh_to(self, goal: Goal) -> Rounded<N, M> {
        let side = Side::Above;
        self.odd_near_zero(side, goal).unwrap_or_else(|| {
            self.normally(formula!([x = self] => x.sinh().value()), side, self, goal)
        })
    }

    fn cosh_to(self, goal: Goal) -> Rounded<N, M> {
        let (formula, side) = (formula!([x = self] => x.cosh().value()), Side::Above);
        self.even_near_zero(side, goal)
            .unwrap_or_else(|| self.normally(formula, side, Self::INFINITY, goal))
    }

    fn tanh_to(self, goal: Goal) -> Rounded<N, M> {
        let (formula, side) = (formula!([x = self] => x.tanh().value()), Side::Below);
        if self.is_normal() && self.has_negligible_decay() {
            return self.signum().beside(side, goal);
        }
        self.odd_near_zero(side, goal)
            .unwrap_or_else(|| self.normally(formula, side, self.signum(), goal))
    }

    fn coth_to(self, goal: Goal) -> Rounded<N, M> {
        if self.is_normal() && self.has_negligible_decay() {
            return self.signum().beside(Side::Above, goal);
        }
        let special = if self.is_zero() { self.special_inverse() } else { self.signum() };
        self.normally(formula!([x = self] => x.tanh().reciprocal()), Side::Above, special, goal)
    }

    fn sech_to(self, goal: Goal) -> Rounded<N, M> {
        let (formula, side) = (formula!([x = self] => x.cosh().reciprocal()), Side::Below);
        self.even_near_zero(side, goal)
            .unwrap_or_else(|| self.normally(formula, side, Self::ZERO, goal))
    }

    fn csch_to(self, goal: Goal) -> Rounded<N, M> {
        self.normally(
            formula!([x = self] => x.sinh().reciprocal()),
            Side::Below,
            self.special_inverse(),
            goal,
        )
    }

    fn asinh_to(self, goal: Goal) -> Rounded<N, M> {
        let side = Side::Below;
        self.odd_near_zero(side, goal)
            .unwrap_or_else(|| self.normally(formula!([x = self] => x.asinh()), side, self, goal))
    }

    fn acsch_to(self, goal: Goal) -> Rounded<N, M> {
        self.normally(
            formula!([x = self] => x.inv().asinh()),
            Side::Below,
            self.special_inverse(),
            goal,
        )
    }

    fn acosh_to(self, goal: Goal) -> Rounded<N, M> {
        match self.compare(Self::ONE) {
            Some(Greater) => self.normally(
                formula!([x = self] => x.sub(&Ball::one()).acosh_1p()),
                Side::Below,
                self,
                goal,
            ),
            Some(Equal) => exactly(Self::ZERO),
            _ => exactly(Self::NAN),
        }
    }

    fn asech_to(self, goal: Goal) -> Rounded<N, M> {
        match self.compare(Self::ONE) {
            Some(Less) if !self.is_below_zero() => self.normally(
                formula!([x = self] => Ball::one().sub(&x).div(&x).acosh_1p()),
                Side::Below,
                Self::INFINITY,
                goal,
            ),
            Some(Equal) => exactly(Self::ZERO),
            _ => exactly(Self::NAN),
        }
    }

    fn atanh_to(self, goal: Goal) -> Rounded<N, M> {
        self.odd_near_zero(Side::Above, goal).unwrap_or_else(|| match self.cmp_one() {
            Less => self.normally(
                formula!([x = self] => x.atanh_over(&Ball::one())),
                Side::Above,
                self,
                goal,
            ),
            Equal => exactly(Self::INFINITY.copysign(self)),
            Greater => exactly(Self::NAN),
        })
    }

    fn acoth_to(self, goal: Goal) -> Rounded<N, M> {
        match self.cmp_one() {
            Greater => self.normally(
                formula!([x = self] => Ball::one().atanh_over(&x)),
                Side::Above,
                self.special_inverse(),
                goal,
            ),
            Equal => exactly(Self::INFINITY.copysign(self)),
            Less => exactly(Self::NAN),
        }
    }
}
