//! Exponentials.

use super::evaluate::{Doubt, Formula, Rounded, evaluate};
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::kernels::constants::{LN_2, LN_10};
use crate::ball::kernels::precision::{ROOMY, TIGHT};
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

twins! {
    /// `e^self`. It is +0 at −∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::ONE.exp(), Scs209::E);
    /// ```
    exp(), exp_round = exp_to;
    /// `2^self`. It is exact at integers, and +0 at −∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(0.5).exp2(), Scs209::SQRT_2);
    /// ```
    exp2(), exp2_round = exp2_to;
    /// `10^self`. It is +0 at −∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-1).exp10().to_string(), "0.1");
    /// ```
    exp10(), exp10_round = exp10_to;
    /// `e^self − 1`, which keeps its accuracy near zero. It is ±0 at ±0, and −1 at −∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let tiny = Scs209::from(1e-100);
    /// assert_eq!([tiny.exp_m1(), tiny.exp() - 1.0], [tiny, Scs209::ZERO]);
    /// ```
    exp_m1(), exp_m1_round = exp_m1_to;
    /// `2^self − 1`, likewise.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(10).exp2_m1(), 1023.0);
    /// ```
    exp2_m1(), exp2_m1_round = exp2_m1_to;
    /// `10^self − 1`, likewise.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(3).exp10_m1(), 999.0);
    /// ```
    exp10_m1(), exp10_m1_round = exp10_m1_to;
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// For any base from 2 to 10.
    #[inline(always)]
    fn special_exponential(self, goal: Goal) -> Option<Rounded<N, M>> {
        if self.is_normal() {
            let side = if self.is_sign_negative() { Side::Below } else { Side::Above };
            return (self.normal_exponent() < -4 - (N as u32 * M) as i32)
                .then(|| Self::ONE.beside(side, goal));
        }
        Some(exactly(if self.is_zero() {
            Self::ONE
        } else if self.is_below_zero() {
            Self::ZERO
        } else {
            self
        }))
    }

    fn exp_to(self, goal: Goal) -> Rounded<N, M> {
        self.special_exponential(goal).unwrap_or_else(|| {
            evaluate::<N, M, TIGHT>(formula!([x = self] => x.exp()), &Doubt::UNKNOWN, goal)
        })
    }

    fn exp2_to(self, goal: Goal) -> Rounded<N, M> {
        let doubt =
            Doubt { exact: &|_, mode| Self::from(2).exact_power(self, mode), ..Doubt::UNKNOWN };
        let formula = formula!([x = self] => x.mul(&Ball::constant(&LN_2)).exp());
        self.special_exponential(goal)
            .unwrap_or_else(|| evaluate::<N, M, ROOMY>(formula, &doubt, goal))
    }

    fn exp10_to(self, goal: Goal) -> Rounded<N, M> {
        let doubt =
            Doubt { exact: &|_, mode| Self::from(10).exact_power(self, mode), ..Doubt::UNKNOWN };
        let formula = formula!([x = self] => x.mul(&Ball::constant(&LN_10)).exp());
        self.special_exponential(goal)
            .unwrap_or_else(|| evaluate::<N, M, ROOMY>(formula, &doubt, goal))
    }

    fn exp_m1_to(self, goal: Goal) -> Rounded<N, M> {
        if !self.is_normal() {
            exactly(if self.is_below_zero() { -Self::ONE } else { self })
        } else if self.is_negligible() {
            self.beside(if self.is_sign_negative() { Side::Below } else { Side::Above }, goal)
        } else if self.is_sign_negative() && self.has_negligible_decay() {
            (-Self::ONE).beside(Side::Below, goal)
        } else {
            evaluate::<N, M, TIGHT>(formula!([x = self] => x.exp_m1()), &Doubt::UNKNOWN, goal)
        }
    }

    fn exp2_m1_to(self, goal: Goal) -> Rounded<N, M> {
        self.power_less_one(2, formula!([x = self] => x.mul(&Ball::constant(&LN_2)).exp_m1()), goal)
    }

    fn exp10_m1_to(self, goal: Goal) -> Rounded<N, M> {
        self.power_less_one(
            10,
            formula!([x = self] => x.mul(&Ball::constant(&LN_10)).exp_m1()),
            goal,
        )
    }

    #[inline(always)]
    fn power_less_one(self, base: u8, formula: &impl Formula, goal: Goal) -> Rounded<N, M> {
        if !self.is_normal() {
            return exactly(if self.is_below_zero() { -Self::ONE } else { self });
        }
        if self.is_sign_negative() && self.cmp_magnitude(&Self::from(N as u32 * M + 2)).is_gt() {
            return (-Self::ONE).beside(Side::Below, goal);
        }
        // The result can be a boundary, or lie very near one, only where the power is exact or a tie.
        let exact = |_, mode| match Self::from(base).exact_power(self, Round::Zero)? {
            (power, Ordering::Equal) => Some(power.sub_round(Self::ONE, mode)),
            _ => None,
        };
        evaluate::<N, M, ROOMY>(formula, &Doubt { exact: &exact, side: Side::Below }, goal)
    }

    /// Whether `e^-|self|` is negligible.
    pub(super) fn has_negligible_decay(&self) -> bool {
        self.cmp_magnitude(&Self::from(N as u32 * M)).is_gt()
    }
}
