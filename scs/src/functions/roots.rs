//! The standard's other powers and roots.

use super::evaluate::{Doubt, Rounded, evaluate};
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::kernels::precision::{ROOMY, TIGHT};
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

twins! {
    /// `1/√self`, rounded once. It is ±∞ at ±0. It is NaN below zero.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(2).rsqrt(), Scs209::FRAC_1_SQRT_2);
    /// ```
    rsqrt(), rsqrt_round = rsqrt_to;
    /// `self^(1/degree)`. It is NaN for a degree of zero, and for an even root of a negative value.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-32).rootn(5), -2.0);
    /// ```
    rootn(degree: i32), rootn_round = rootn_to;
    /// `(1 + self)^periods`, with no rounding of the sum. It is NaN below −1.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(0.5).compound(3), 3.375);
    /// ```
    compound(periods: i32), compound_round = compound_to;
    /// `e^(exponent·ln self)`. Unlike [`powf`](Self::powf), it is NaN below zero, and for `0^0`, `∞^0` and `1^∞`.
    powr(exponent: Self), powr_round = powr_to;
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// [`powi`](Self::powi), under IEEE 754's name.
    #[inline]
    pub fn pown(self, exponent: i32) -> Self {
        self.powi(exponent)
    }

    /// [`powi_round`](Self::powi_round), under IEEE 754's name.
    #[inline]
    pub fn pown_round(self, exponent: i32, mode: Round) -> (Self, Ordering) {
        self.powi_round(exponent, mode)
    }

    /// The nearest value, if it is the exact root. A root has fewer bits than its power, so it is never a tie.
    pub(super) fn exact_root(self, degree: i32, nearest: Self) -> Option<Rounded<N, M>> {
        (nearest.exact_power(degree.into(), Round::Zero)? == exactly(self))
            .then_some(exactly(nearest))
    }

    fn rsqrt_to(self, goal: Goal) -> Rounded<N, M> {
        if !self.is_normal() || self.is_sign_negative() {
            return exactly(self.sqrt().inv());
        }
        let doubt = Doubt { exact: &|nearest, _| self.exact_root(-2, nearest), ..Doubt::UNKNOWN };
        evaluate::<N, M, TIGHT>(formula!([x = self] => x.rsqrt()), &doubt, goal)
    }

    fn rootn_to(self, degree: i32, goal: Goal) -> Rounded<N, M> {
        if degree == 0 || self.is_nan() || degree % 2 == 0 && self.is_below_zero() {
            return exactly(Self::NAN);
        }
        let base = if degree % 2 == 0 { self.abs() } else { self };
        if !base.is_normal() || base.cmp_one().is_eq() || degree.unsigned_abs() == 1 {
            return if degree > 0 { exactly(base) } else { base.inv_round(goal.mode()) };
        }
        let doubt =
            Doubt { exact: &|nearest, _| base.exact_root(degree, nearest), ..Doubt::UNKNOWN };
        evaluate::<N, M, ROOMY>(formula!([x = base; degree: i32] => x.rootn(degree)), &doubt, goal)
    }

    fn compound_to(self, periods: i32, goal: Goal) -> Rounded<N, M> {
        if self < -1.0 {
            return exactly(Self::NAN);
        }
        let (base, side) = self.add_round(Self::ONE, goal.mode());
        if side.is_eq() || periods == 0 {
            return base.abs().powi_to(periods, goal);
        }
        if periods == 1 {
            return (base, side);
        }
        let grows =
            if self.is_sign_negative() == (periods < 0) { Side::Above } else { Side::Below };
        if self.normal_exponent() + 32 < -2 - (N as u32 * M) as i32 {
            return Self::ONE.beside(grows, goal);
        }
        // The base has more bits than the format, so no power of it is a boundary. That of a huge
        // one lies very near a power of `self`, which may be.
        let formula = formula!([x = self; periods: i32] => x.add(&Ball::one()).powi(periods));
        evaluate::<N, M, ROOMY>(formula, &Doubt::beside(grows), goal)
    }

    fn powr_to(self, exponent: Self, goal: Goal) -> Rounded<N, M> {
        let is_indeterminate =
            exponent.is_zero() && !self.is_normal() || self == 1.0 && exponent.is_infinite();
        if self.is_nan() || exponent.is_nan() || self.is_below_zero() || is_indeterminate {
            return exactly(Self::NAN);
        }
        self.abs().powf_to(exponent, goal)
    }
}
