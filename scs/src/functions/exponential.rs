//! The exact and saturating cases of exponentials, logarithms and hyperbolic functions.

use super::evaluate::{BallFormula, Doubt, Rounded};
use super::methods::{ExpM1, Ln, Log};
use crate::arith::exactly;
use crate::ball::kernels::precision::{ROOMY, TIGHT};
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Whether `e^-|self|` is negligible.
    fn has_negligible_decay(&self) -> bool {
        self.cmp_magnitude(&Self::from(N as u32 * M)).is_gt()
    }

    pub(super) fn power_of(
        self,
        formula: impl BallFormula<1>,
        base: u8,
        goal: Goal,
    ) -> Rounded<N, M> {
        let exact = |_, mode| Self::from(base).exact_power(self, mode);
        formula.at([self]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
    }

    pub(super) fn less_one(self, goal: Goal) -> Rounded<N, M> {
        if self.is_sign_negative() && self.has_negligible_decay() {
            return (-Self::ONE).beside(Side::Below, goal);
        }
        ExpM1.at([self]).evaluate_irrational(goal)
    }

    pub(super) fn power_less_one(
        self,
        formula: impl BallFormula<1>,
        base: u8,
        goal: Goal,
    ) -> Rounded<N, M> {
        if self.is_sign_negative() && self.cmp_magnitude(&Self::from(N as u32 * M + 2)).is_gt() {
            return (-Self::ONE).beside(Side::Below, goal);
        }
        // The result can be a boundary, or lie very near one, only where the power is exact or a tie.
        let exact = |_, mode| match Self::from(base).exact_power(self, Round::Zero)? {
            (power, Ordering::Equal) => Some(power.sub_round(Self::ONE, mode)),
            _ => None,
        };
        formula.at([self]).evaluate::<ROOMY>(&Doubt { exact: &exact, side: Side::Below }, goal)
    }

    /// For `tanh` and `coth`, which lie on the same side of `x` or `1/x` near zero as of ±1 far out.
    pub(super) fn tending_to_one(
        self,
        formula: impl BallFormula<1>,
        side: Side,
        goal: Goal,
    ) -> Rounded<N, M> {
        if self.has_negligible_decay() {
            return self.signum().beside(side, goal);
        }
        formula.at([self]).evaluate::<TIGHT>(&Doubt::beside(side), goal)
    }

    /// An exact logarithm has under 64 bits, so it is representable and never a tie.
    fn exact_logarithm(self, base: Self, nearest: Self) -> Option<Rounded<N, M>> {
        (base.exact_power(nearest, Round::Zero)? == exactly(self)).then_some(exactly(nearest))
    }

    pub(super) fn logarithm(
        self,
        formula: impl BallFormula<1>,
        base: u8,
        goal: Goal,
    ) -> Rounded<N, M> {
        let exact = |nearest, _| self.exact_logarithm(base.into(), nearest);
        formula.at([self]).evaluate::<TIGHT>(&Doubt::exact(&exact), goal)
    }

    /// The result lies just above an integer if `self` is a huge power of the base.
    pub(super) fn logarithm_1p(
        self,
        formula: impl BallFormula<1>,
        base: u8,
        goal: Goal,
    ) -> Rounded<N, M> {
        let exact = |nearest, _| match self.add_round(Self::ONE, Round::Zero) {
            (sum, Ordering::Equal) => sum.exact_logarithm(base.into(), nearest),
            _ => None,
        };
        formula.at([self]).evaluate::<TIGHT>(&Doubt { exact: &exact, side: Side::Above }, goal)
    }

    pub(super) fn logarithm_to_base(self, base: Self, goal: Goal) -> Rounded<N, M> {
        if self.listed::<Ln>().or(base.listed::<Ln>()).is_some() {
            // Beside a special value, only the other logarithm's sign matters.
            let logarithm = |x: Self| x.listed::<Ln>().unwrap_or(if x < 1.0 { -1.0 } else { 1.0 });
            return exactly(Self::from_f64(logarithm(self)).div(logarithm(base).into()));
        }
        let exact = |nearest, _| self.exact_logarithm(base, nearest);
        Log.at([self, base]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
    }
}
