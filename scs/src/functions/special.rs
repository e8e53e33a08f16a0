//! The error function and the gamma function.

use super::evaluate::{BallFormula, Doubt, Rounded};
use super::methods::{Erf, Erfc, Gamma, LnAbsGamma};
use crate::arith::exactly;
use crate::ball::kernels::precision::{BITS, ROOMY, digits_for};
use crate::convert::round_words;
use crate::digits::natural::multiply_word;
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::f64::consts::LOG2_E;

/// From two to this power on, the gamma function is out of every format's range.
const GAMMA_REACH: i32 = 25;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// [`ln_abs_gamma`](Self::ln_abs_gamma), and the sign of `Γ(self)` as ±1. Where that has none, it is 1.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let (logarithm, sign) = Scs209::from(-0.5).ln_gamma();
    /// assert_eq!((format!("{logarithm:.10}"), sign), ("1.2655121235".into(), -1));
    /// ```
    pub fn ln_gamma(self) -> (Self, i32) {
        (self.ln_abs_gamma(), self.gamma_sign())
    }

    /// [`ln_gamma`](Self::ln_gamma) in the given mode.
    pub fn ln_gamma_round(self, mode: Round) -> ((Self, i32), Ordering) {
        let (value, ordering) = self.ln_abs_gamma_round(mode);
        ((value, self.gamma_sign()), ordering)
    }

    pub(crate) fn gamma_sign(self) -> i32 {
        let is_between_poles = self.is_normal() && !self.is_integer();
        let is_negative = self.is_zero() || is_between_poles && !self.trunc().is_odd();
        if self.is_sign_negative() && is_negative { -1 } else { 1 }
    }

    /// `erfc |self|` is below two to the minus this, from 1 on.
    fn tail_bits(&self) -> f64 {
        self.to_f64() * self.to_f64() * LOG2_E
    }

    fn has_negligible_tail(&self) -> bool {
        self.tail_bits() > f64::from(N as u32 * M + 4)
    }

    pub(super) fn error_function(self, goal: Goal) -> Rounded<N, M> {
        if self.has_negligible_tail() {
            return self.signum().beside(Side::Below, goal);
        }
        Erf.at([self]).evaluate::<ROOMY>(&Doubt::ASSUME_ABOVE, goal)
    }

    pub(super) fn error_tail(self, goal: Goal) -> Rounded<N, M> {
        if self.is_sign_negative() && self.has_negligible_tail() {
            return Self::from(2).beside(Side::Below, goal);
        }
        // A difference from 1 loses the tail's bits, and the asymptotic series has no more than those.
        let (needed, available) =
            (f64::from(N as u32 * M), (digits_for(N, M, ROOMY) * BITS as usize) as f64);
        let is_hopeless =
            self.is_sign_positive() && (available - needed..needed).contains(&self.tail_bits());
        let call = Erfc.at([self]);
        if is_hopeless { call.evaluate_doubled(goal) } else { call.evaluate_cancelling(goal) }
    }

    fn is_pole_of_gamma(&self) -> bool {
        self.is_sign_negative() && self.is_integer()
    }

    pub(super) fn gamma_function(self, goal: Goal) -> Rounded<N, M> {
        if self.is_pole_of_gamma() {
            return exactly(Self::NAN);
        }
        if self.normal_exponent() > GAMMA_REACH {
            let scale = if self.is_sign_negative() { i32::MIN } else { i32::MAX };
            return Self::from(self.gamma_sign()).mul_pow2_round(scale, goal.mode());
        }
        if self.normal_exponent() < -2 * (N as u32 * M) as i32 - 8 {
            // It is `1/x − γ`, and `1/x` is nearer to a boundary than γ only if it is on one.
            return match self.inv_round(goal.mode()) {
                (exact, Ordering::Equal) => exact.nudged(Ordering::Less, goal.mode()),
                rounded => rounded,
            };
        }
        self.factorial(goal.mode()).unwrap_or_else(|| Gamma.at([self]).evaluate_cancelling(goal))
    }

    /// `Γ` of a whole number, if that is small enough for it to be a rounding boundary.
    fn factorial(self, mode: Round) -> Option<Rounded<N, M>> {
        let count =
            self.to_u64().filter(|&count| self.is_integer() && count <= u64::from(N as u32 * M))?;
        let (mut words, mut twos) = ([0; 8192 / 64 + 2], 0);
        let odd_part = &mut words[..N * M as usize / 64 + 2];
        odd_part[odd_part.len() - 1] = 1;
        for factor in 2..count {
            twos += factor.trailing_zeros();
            if multiply_word::<64>(odd_part, factor >> factor.trailing_zeros(), 0) != 0 {
                return None;
            }
        }
        Some(round_words(false, odd_part, twos.into(), mode))
    }

    pub(super) fn log_gamma(self, goal: Goal) -> Rounded<N, M> {
        if self.is_pole_of_gamma() {
            exactly(Self::INFINITY)
        } else if self == 2.0 {
            exactly(Self::ZERO)
        } else {
            LnAbsGamma.at([self]).evaluate_cancelling(goal)
        }
    }
}
