//! Powers and roots.

use super::evaluate::{BallFormula, Doubt, Rounded};
use super::methods::{Compound, Hypot, Powf, Powi, Rootn};
use crate::Round;
use crate::Scs;
use crate::arith::exactly;
use crate::ball::kernels::precision::{Precision, ROOMY, TIGHT};
use crate::ball::{Algebraic, Ball};
use crate::convert::round_words;
use crate::digits::bits::field;
use crate::digits::truncated::{Truncated, room_for};
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;
use scs_macros::called;

/// Holds any rounding boundary of any format, wherever its bits start.
const MOST_POWER_WORDS: usize = 8192 / 64 + 3;

/// Up to here, a power's error seldom reaches the end of the tight precision's guard bits.
const MOST_TIGHT_POWER: u32 = 1024;

impl BallFormula<1> for Powi {
    #[inline(always)]
    fn approximate<P: Precision, const N: usize, const M: u32>(
        self,
        [x]: &[Scs<N, M>; 1],
    ) -> Ball<P> {
        Ball::from_scs(x).powi(self.0)
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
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
        self.powi_to(exponent, Goal::Ordered(mode))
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
        self.powi_to(exponent, Goal::NearestValue).0
    }

    #[inline(always)]
    fn powi_to(self, exponent: i32, goal: Goal) -> Rounded<N, M> {
        if self.is_normal()
            && (1..=MOST_TIGHT_POWER).contains(&exponent.unsigned_abs())
            && let Some(power) = Powi(exponent).at([self]).attempt::<TIGHT>(goal)
        {
            return power;
        }
        self.roomy_powi(exponent, goal)
    }

    #[inline(never)]
    fn roomy_powi(self, exponent: i32, goal: Goal) -> Rounded<N, M> {
        if !self.is_normal() || exponent == 0 {
            return exactly(self.special_power(exponent.into()).expect("an operand is special"));
        }
        let exact = |_, mode| self.exact_power(exponent.into(), mode);
        Powi(exponent).at([self]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
    }

    pub(super) fn compounded(self, periods: i32, goal: Goal) -> Rounded<N, M> {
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
        if self.is_negligible(32) {
            return Self::ONE.beside(grows, goal);
        }
        // The base has more bits than the format, so no power of it is a boundary. That of a huge
        // one lies very near a power of `self`, which may be.
        Compound(periods).at([self]).evaluate::<ROOMY>(&Doubt::beside(grows), goal)
    }

    pub(super) fn real_power(self, exponent: Self, goal: Goal) -> Rounded<N, M> {
        let is_indeterminate =
            exponent.is_zero() && !self.is_normal() || self == 1.0 && exponent.is_infinite();
        if self.is_nan() || exponent.is_nan() || self.is_below_zero() || is_indeterminate {
            return exactly(Self::NAN);
        }
        self.abs().any_power(exponent, goal)
    }

    pub(super) fn any_power(self, exponent: Self, goal: Goal) -> Rounded<N, M> {
        if let Some(special) = self.special_power(exponent) {
            return exactly(special);
        }
        if let Some(whole) = exponent.to_i32().filter(|_| exponent.is_integer()) {
            return self.roomy_powi(whole, goal);
        }
        // A tiny exponent·ln(self) leaves the result too near 1 for any precision.
        let side = if self.cmp_one().is_lt() == exponent.is_sign_negative() {
            Side::Above
        } else {
            Side::Below
        };
        let doubt = Doubt { exact: &|_, mode| self.abs().exact_power(exponent, mode), side };
        Self::negated_if(self.is_sign_negative() && exponent.is_odd(), goal, |goal| {
            Powf.at([self.abs(), exponent]).evaluate::<ROOMY>(&doubt, goal)
        })
    }

    pub(super) fn is_odd(&self) -> bool {
        self.is_integer()
            && self.digits.get(self.index() as usize).is_some_and(|units| units & 1 == 1)
    }

    /// The power, if an operand is not normal, or the base is ±1, or there is none.
    fn special_power(self, exponent: Self) -> Option<Self> {
        let is_complex = self.is_normal()
            && self.is_sign_negative()
            && exponent.is_finite()
            && !exponent.is_integer();
        let magnitude = if exponent.is_zero() || self == Self::ONE {
            Self::ONE
        } else if self.is_nan() || exponent.is_nan() || is_complex {
            return Some(Self::NAN);
        } else if self.cmp_one().is_eq() {
            Self::ONE
        } else if self.is_normal() && exponent.is_normal() {
            return None;
        } else if self.cmp_one().is_lt() == exponent.is_sign_negative() {
            Self::INFINITY
        } else {
            Self::ZERO
        };
        Some(magnitude.with_sign(self.is_sign_negative() && exponent.is_odd()))
    }

    /// The rounded power of two normal values, if it is short enough to be a rounding boundary.
    pub(super) fn exact_power(self, mut exponent: Self, mode: Round) -> Option<Rounded<N, M>> {
        let (negative, mut base) = (self.is_sign_negative() && exponent.is_odd(), self.abs());
        // Each halving in the exponent's denominator must be an exact root. Only 1 has more than 28.
        while !exponent.is_integer() && base != Self::ONE {
            let (root, doubled) = (base.sqrt_round(mode), exponent.mul_pow2_round(1, mode));
            if root.1.is_ne() || doubled.1.is_ne() {
                return None;
            }
            (base, exponent) = (root.0, doubled.0);
        }
        let (count, top) = (i64::from(exponent.to_i32()?), i64::from(base.normal_exponent()) - 1);
        if base.digits[0].is_power_of_two() && base.digits[1..].iter().all(|&digit| digit == 0) {
            return Some(round_words(negative, &[1], top * count, mode));
        }
        // The base's odd part is at least 3.
        if !(1..=(N as u32 * M).into()).contains(&count) {
            return None;
        }
        let length = N * M as usize / 64 + 3;
        let ([base_words, power_words], room) =
            (&mut [[0; MOST_POWER_WORDS]; 2], &mut [0; room_for(MOST_POWER_WORDS)]);
        for j in 0..length {
            room[j] = field::<M>(&base.digits, 64 * j as i64, 64);
        }
        let factor = Truncated::new(&mut base_words[..length], &room[..length]);
        let mut power = Truncated::new(&mut power_words[..length], &[1]);
        for bit in (0..=count.ilog2()).rev() {
            power.multiply(None, room);
            if count >> bit & 1 == 1 {
                power.multiply(Some(&factor), room);
            }
        }
        let unit = (base.index() as i64 + 1) * M as i64 - 64 * length as i64;
        let scale = count * unit + 64 * (power.index + 1 - length as i64);
        power.is_exact().then(|| round_words(negative, power.words, scale, mode))
    }

    /// The nearest value, if it is the exact root. A root has fewer bits than its power, so it is never a tie.
    fn exact_root(self, degree: i32, nearest: Self) -> Option<Rounded<N, M>> {
        (nearest.exact_power(degree.into(), Round::Zero)? == exactly(self))
            .then_some(exactly(nearest))
    }

    pub(super) fn root(
        self,
        formula: impl BallFormula<1>,
        degree: i32,
        goal: Goal,
    ) -> Rounded<N, M> {
        let exact = |nearest, _| self.exact_root(degree, nearest);
        formula.at([self]).evaluate::<TIGHT>(&Doubt::exact(&exact), goal)
    }

    pub(super) fn any_root(self, degree: i32, goal: Goal) -> Rounded<N, M> {
        if degree == 0 || self.is_nan() || degree % 2 == 0 && self.is_below_zero() {
            return exactly(Self::NAN);
        }
        let base = if degree % 2 == 0 { self.abs() } else { self };
        if !base.is_normal() || base.cmp_one().is_eq() || degree.unsigned_abs() == 1 {
            return if degree > 0 { exactly(base) } else { base.inv_round(goal.mode()) };
        }
        let exact = |nearest, _| base.exact_root(degree, nearest);
        Rootn(degree).at([base]).evaluate::<ROOMY>(&Doubt::exact(&exact), goal)
    }

    pub(super) fn hypotenuse(self, other: Self, goal: Goal) -> Rounded<N, M> {
        if self.is_infinite() || other.is_infinite() {
            return exactly(Self::INFINITY);
        }
        // NaN counts as the largest magnitude.
        let (large, small) = if self.cmp_magnitude(&other).is_ge() {
            (self.abs(), other)
        } else {
            (other.abs(), self)
        };
        if !large.is_normal() || small.is_zero() {
            return exactly(large);
        }
        if 2 * (large.normal_exponent() - small.normal_exponent()) > (N as u32 * M) as i32 + 4 {
            return large.beside(Side::Above, goal);
        }
        // The sum of squares now spans at most 3·N·M + 6 bits. So a root that the widest precision
        // cannot tell from a boundary is on it.
        Hypot.at([large, small]).evaluate::<TIGHT>(&Doubt::beside(Side::On), goal)
    }
}
