//! The error function and the gamma function.

use super::evaluate::{Doubt, Formula, Rounded, attempt, evaluate, evaluate_doubled};
use crate::arith::exactly;
use crate::ball::Ball;
use crate::ball::Circular::Sin;
use crate::ball::kernels::precision::{BITS, Precision, ROOMY, digits_for};
use crate::convert::round_words;
use crate::digits::natural::multiply_word;
use crate::round::Side;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::f64::consts::LOG2_E;

twins! {
    /// The error function. It is ±1 at ±∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.20}", Scs209::ONE.erf()), "0.84270079294971486934");
    /// ```
    erf(), erf_round = erf_to;
    /// `1 − erf(self)`, which keeps its accuracy in the tail. It is +0 at +∞, and 2 at −∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(format!("{:.10e}", Scs209::from(30).erfc()), "2.5646562038e-393");
    /// ```
    erfc(), erfc_round = erfc_to;
    /// The gamma function. It is ±∞ at ±0, and NaN at negative integers and at −∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(6).gamma(), 120.0);
    /// ```
    gamma(), gamma_round = gamma_to;
    /// `ln |Γ(self)|`. It is +∞ at the poles and at ±∞, and +0 at 1 and 2.
    ln_abs_gamma(), ln_abs_gamma_round = ln_abs_gamma_to;
}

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

    fn gamma_sign(self) -> i32 {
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

    fn erf_to(self, goal: Goal) -> Rounded<N, M> {
        if !self.is_normal() {
            return exactly(if self.is_infinite() { self.signum() } else { self });
        }
        if self.has_negligible_tail() {
            return self.signum().beside(Side::Below, goal);
        }
        evaluate::<N, M, ROOMY>(formula!([x = self] => x.erf()), &Doubt::UNKNOWN, goal)
    }

    fn erfc_to(self, goal: Goal) -> Rounded<N, M> {
        if self.is_nan() || self.is_infinite() {
            return exactly(Self::ONE - self.signum());
        }
        if self.is_zero() {
            return exactly(Self::ONE);
        }
        if self.normal_exponent() + 1 < -2 - (N as u32 * M) as i32 {
            return Self::ONE
                .beside(if self.is_sign_negative() { Side::Above } else { Side::Below }, goal);
        }
        if self.is_sign_negative() && self.has_negligible_tail() {
            return Self::from(2).beside(Side::Below, goal);
        }
        // A difference from 1 loses the tail's bits, and the asymptotic series has no more than those.
        let (needed, available) =
            (f64::from(N as u32 * M), (digits_for(N, M, ROOMY) * BITS as usize) as f64);
        let is_hopeless =
            self.is_sign_positive() && (available - needed..needed).contains(&self.tail_bits());
        let formula = formula!([x = self] => x.erfc());
        let first = if is_hopeless { None } else { attempt::<N, M, ROOMY>(formula, goal) };
        first.unwrap_or_else(|| evaluate_doubled(formula, &Doubt::UNKNOWN, goal))
    }

    fn gamma_to(self, goal: Goal) -> Rounded<N, M> {
        if self.is_zero() || self == Self::INFINITY {
            return exactly(Self::INFINITY.copysign(self));
        }
        if !self.is_finite() || self.is_sign_negative() && self.is_integer() {
            return exactly(Self::NAN);
        }
        if self.normal_exponent() > GAMMA_REACH {
            let scale = if self.is_sign_negative() { i32::MIN } else { i32::MAX };
            return Self::from(self.gamma_sign()).mul_pow2_round(scale, goal.mode());
        }
        if self.normal_exponent() < -2 * (N as u32 * M) as i32 - 8 {
            // It is `1/x − γ`, and `1/x` is nearer to a boundary than γ only if it is on one.
            let side = if self.is_sign_negative() { Side::Above } else { Side::Below };
            return evaluate::<N, M, ROOMY>(
                formula!([x = self] => x.inv()),
                &Doubt::beside(side),
                goal,
            );
        }
        self.factorial(goal.mode()).unwrap_or_else(|| GammaOf::<N, M, false>(self).round(goal))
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

    fn ln_abs_gamma_to(self, goal: Goal) -> Rounded<N, M> {
        if self.is_nan() {
            exactly(Self::NAN)
        } else if !self.is_normal() || self.is_sign_negative() && self.is_integer() {
            exactly(Self::INFINITY)
        } else if self == 1.0 || self == 2.0 {
            exactly(Self::ZERO)
        } else {
            GammaOf::<N, M, true>(self).round(goal)
        }
    }
}

/// `Γ` or its logarithm, at a normal value that is not a pole.
struct GammaOf<const N: usize, const M: u32, const IS_LOGARITHM: bool>(Scs<N, M>);

impl<const N: usize, const M: u32, const IS_LOGARITHM: bool> GammaOf<N, M, IS_LOGARITHM> {
    /// Beside a zero of the logarithm, all the first attempt's bits may cancel.
    fn round(&self, goal: Goal) -> Rounded<N, M> {
        attempt::<N, M, ROOMY>(self, goal)
            .unwrap_or_else(|| evaluate_doubled(self, &Doubt::UNKNOWN, goal))
    }
}

impl<const N: usize, const M: u32, const IS_LOGARITHM: bool> Formula
    for GammaOf<N, M, IS_LOGARITHM>
{
    fn approximate<P: Precision>(&self) -> Ball<P> {
        let sine = || {
            let (rest, is_odd) = self.0.half_turns();
            Ball::from_scs(&rest).circular_pi(Sin).negated_if(is_odd)
        };
        let x = Ball::from_scs(&self.0);
        if IS_LOGARITHM { x.ln_gamma(sine) } else { x.gamma(sine) }
    }
}
