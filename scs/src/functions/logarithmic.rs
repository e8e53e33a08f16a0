//! Logarithms.

use super::evaluate::{Doubt, Formula, Rounded, evaluate};
use crate::Round;
use crate::Scs;
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::kernels::constants::{LOG2_E, LOG10_E};
use crate::ball::kernels::precision::{ROOMY, TIGHT};
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;

twins! {
    /// The natural logarithm. It is −∞ at ±0, +0 at 1, and NaN below zero.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(10).ln(), Scs209::LN_10);
    /// ```
    ln(), ln_round = ln_to;
    /// The logarithm to base 2. It is −∞ at ±0, and NaN below zero.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(0.125).log2(), -3.0);
    /// ```
    log2(), log2_round = log2_to;
    /// The logarithm to base 10. It is −∞ at ±0, and NaN below zero.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(1000).log10(), 3.0);
    /// ```
    log10(), log10_round = log10_to;
    /// `ln(1 + self)`, which keeps its accuracy near zero. It is −∞ at −1, and NaN below that.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let tiny = Scs209::from(1e-100);
    /// assert_eq!([tiny.ln_1p(), (1.0 + tiny).ln()], [tiny, Scs209::ZERO]);
    /// ```
    ln_1p(), ln_1p_round = ln_1p_to;
    /// `log2(1 + self)`, likewise.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(7).log2_1p(), 3.0);
    /// ```
    log2_1p(), log2_1p_round = log2_1p_to;
    /// `log10(1 + self)`, likewise.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(99).log10_1p(), 2.0);
    /// ```
    log10_1p(), log10_1p_round = log10_1p_to;
    /// `ln(self)/ln(base)`, rounded once. Special values are those of that quotient.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(9).log(Scs209::from(3)), 2.0);
    /// ```
    log(base: Self), log_round = log_to;
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The logarithm, if it is zero, infinite or NaN.
    #[inline(always)]
    fn special_logarithm(&self) -> Option<Self> {
        if self.is_normal() && self.is_sign_positive() {
            return self.cmp_one().is_eq().then_some(Self::ZERO);
        }
        Some(if self.is_zero() {
            Self::NEG_INFINITY
        } else if self.is_sign_negative() {
            Self::NAN
        } else {
            *self
        })
    }

    /// An exact logarithm has under 64 bits, so it is representable and never a tie.
    fn exact_logarithm(self, base: Self, nearest: Self) -> Option<Rounded<N, M>> {
        (base.exact_power(nearest, Round::Zero)? == exactly(self)).then_some(exactly(nearest))
    }

    fn ln_to(self, goal: Goal) -> Rounded<N, M> {
        let ordinary =
            || evaluate::<N, M, TIGHT>(formula!([x = self] => x.ln()), &Doubt::UNKNOWN, goal);
        self.special_logarithm().map_or_else(ordinary, exactly)
    }

    fn log2_to(self, goal: Goal) -> Rounded<N, M> {
        let doubt = Doubt {
            exact: &|nearest, _| self.exact_logarithm(Self::from(2), nearest),
            ..Doubt::UNKNOWN
        };
        let ordinary = || {
            evaluate::<N, M, TIGHT>(
                formula!([x = self] => x.ln().mul(&Ball::constant(&LOG2_E))),
                &doubt,
                goal,
            )
        };
        self.special_logarithm().map_or_else(ordinary, exactly)
    }

    fn log10_to(self, goal: Goal) -> Rounded<N, M> {
        let doubt = Doubt {
            exact: &|nearest, _| self.exact_logarithm(Self::from(10), nearest),
            ..Doubt::UNKNOWN
        };
        let ordinary = || {
            evaluate::<N, M, TIGHT>(
                formula!([x = self] => x.ln().mul(&Ball::constant(&LOG10_E))),
                &doubt,
                goal,
            )
        };
        self.special_logarithm().map_or_else(ordinary, exactly)
    }

    fn log_to(self, base: Self, goal: Goal) -> Rounded<N, M> {
        if self.special_logarithm().is_some() || base.special_logarithm().is_some() {
            // Beside a special value, only the other logarithm's sign matters.
            let logarithm =
                |x: Self| x.special_logarithm().unwrap_or(Self::ONE.with_sign(x.cmp_one().is_lt()));
            return exactly(logarithm(self) / logarithm(base));
        }
        let doubt =
            Doubt { exact: &|nearest, _| self.exact_logarithm(base, nearest), ..Doubt::UNKNOWN };
        evaluate::<N, M, ROOMY>(
            formula!([x = self, base = base] => x.ln().div(&base.ln())),
            &doubt,
            goal,
        )
    }

    /// The logarithm of one more than this, if it is zero, infinite or NaN.
    #[inline(always)]
    fn special_logarithm_1p(self) -> Option<Self> {
        if self.is_sign_negative() && self.cmp_one().is_ge() {
            return Some(if self.cmp_one().is_eq() { Self::NEG_INFINITY } else { Self::NAN });
        }
        (!self.is_normal()).then_some(self)
    }

    fn log2_1p_to(self, goal: Goal) -> Rounded<N, M> {
        self.log_1p_to(2, formula!([x = self] => x.ln_1p().mul(&Ball::constant(&LOG2_E))), goal)
    }

    fn log10_1p_to(self, goal: Goal) -> Rounded<N, M> {
        self.log_1p_to(10, formula!([x = self] => x.ln_1p().mul(&Ball::constant(&LOG10_E))), goal)
    }

    /// The result lies just above an integer if `self` is a huge power of the base.
    #[inline(always)]
    fn log_1p_to(self, base: u8, formula: &impl Formula, goal: Goal) -> Rounded<N, M> {
        let exact = |nearest, _| match self.add_round(Self::ONE, Round::Zero) {
            (sum, Ordering::Equal) => sum.exact_logarithm(base.into(), nearest),
            _ => None,
        };
        let ordinary =
            || evaluate::<N, M, TIGHT>(formula, &Doubt { exact: &exact, side: Side::Above }, goal);
        self.special_logarithm_1p().map_or_else(ordinary, exactly)
    }

    fn ln_1p_to(self, goal: Goal) -> Rounded<N, M> {
        if let Some(special) = self.special_logarithm_1p() {
            exactly(special)
        } else if self.is_negligible() {
            self.beside(if self.is_sign_negative() { Side::Above } else { Side::Below }, goal)
        } else {
            evaluate::<N, M, TIGHT>(formula!([x = self] => x.ln_1p()), &Doubt::UNKNOWN, goal)
        }
    }
}
