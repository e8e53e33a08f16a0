//! The methods of `Scs` that the catalogue does not write: those with two results, and the whole power.

use super::evaluate::{BallFormula, Rounded};
use super::facts::decided;
use super::methods::{Cos, Sin};
use super::rules::{gamma_sign, whole_power};
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The sine and the cosine, for little more than the cost of one.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::E.sin_cos(), (Scs209::E.sin(), Scs209::E.cos()));
    /// ```
    pub fn sin_cos(self) -> (Self, Self) {
        let [(sin, _), (cos, _)] = self.sin_cos_to(Goal::NearestValue);
        (sin, cos)
    }

    /// [`sin_cos`](Self::sin_cos) in the given mode.
    pub fn sin_cos_round(self, mode: Round) -> ((Self, Ordering), (Self, Ordering)) {
        self.sin_cos_to(Goal::Ordered(mode)).into()
    }

    fn sin_cos_to(self, goal: Goal) -> [Rounded<Self>; 2] {
        match decided::<Sin, _>(&self, goal).zip(decided::<Cos, _>(&self, goal)) {
            Some(both) => both.into(),
            None => Sin.at([&self]).evaluate_with_cosine(goal),
        }
    }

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
        gamma_sign(&self)
    }

    /// `self` to a whole power, rounded once. Any value to the power 0 is 1, NaN included.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(10).powi(40).to_string(), format!("1{:040}", 0));
    /// assert_eq!(Scs209::NEG_ZERO.powi(-1), Scs209::NEG_INFINITY);
    /// ```
    #[inline(always)]
    pub fn powi(self, exponent: i32) -> Self {
        if exponent == 2 { self.quick_square() } else { self.nearest_powi(exponent) }
    }

    /// [`powi`](Self::powi) in the given mode.
    #[called]
    pub fn powi_round(self, exponent: i32, mode: Round) -> (Self, Ordering) {
        whole_power(&self, exponent, Goal::Ordered(mode))
    }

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

    #[called]
    fn nearest_powi(self, exponent: i32) -> Self {
        if exponent == 1 && self.is_normal() {
            return Self::reread(self.head, &self.digits);
        }
        whole_power(&self, exponent, Goal::NearestValue).0
    }
}
