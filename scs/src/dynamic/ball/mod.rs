//! A ball of any precision: a midpoint, and a radius with an exponent of its own.
//!
//! Every operation encloses its result for all the members of its operands, or gives an unbounded ball. It keeps the
//! greater of their precisions, and is exact where the result fits that. [`settle`] rounds a formula on such balls.

pub(crate) mod agm;
mod arithmetic;
pub(crate) mod bernoulli;
pub(crate) mod chain;
mod circular;
mod constants;
mod error_function;
mod exponential;
pub(crate) mod field;
pub(crate) mod gamma;
pub(crate) mod hypergeometric;
#[cfg(any(feature = "complex", feature = "special"))]
mod loop_ball;
pub(crate) mod pieces;
mod settle;
mod splitting;
mod tabled;
mod term_sizes;

pub(crate) use constants::Irrational;
pub(crate) use settle::Effort;
#[cfg(any(feature = "complex", feature = "special"))]
pub(crate) use {
    circular::turned,
    loop_ball::{LoopBall, SATURATING_EXPONENT},
};

use super::draft::Draft;
use super::{DynOperand, ScsDyn};
use crate::Round;
use crate::ball::size::{REACH, Size};
use crate::ball::{Algebraic, Exponential, ScalarBall};
use core::cmp::Ordering;

/// No ball has less precision, so the `f64` next above a midpoint's first bits is also above what a truncation dropped.
const LEAST_BITS: u32 = 64;

/// The reals within the radius of the midpoint. Not for users: it may change in any release.
#[derive(Clone, Debug)]
#[must_use]
pub struct DynBall {
    /// Finite, and with an exponent within [`REACH`]. Its precision is the ball's.
    middle: ScsDyn,
    radius: Size,
}

impl ScsDyn {
    /// At least the magnitude, for a finite value.
    #[inline(always)]
    pub(crate) fn size(&self) -> Size {
        let leading = (self.short[0] >> 11) + (self.short[0] >> 63);
        Size { fraction: leading as i64 as f64 * (0.5 * f64::EPSILON), exponent: self.exponent }
    }
}

impl DynBall {
    /// The value at this precision. It is unbounded unless the value is finite.
    #[inline]
    pub fn new(value: impl DynOperand, bits: u32) -> Self {
        Self::of(&value.exact(), bits)
    }

    #[inline(never)]
    fn of(value: &ScsDyn, bits: u32) -> Self {
        let bits = bits.max(LEAST_BITS);
        if !value.is_finite() {
            Self::unbounded()
        } else if value.precision <= bits {
            Self { middle: value.lengthened(bits), radius: Size::ZERO }
        } else {
            Self::truncating(value, Size::ZERO, bits)
        }
    }

    /// Zero, and all within this size of it.
    pub fn around_zero(radius: Size, bits: u32) -> Self {
        Self { middle: ScsDyn::from_word(false, 0, 0).relabelled(bits), radius }
    }

    #[inline]
    fn from_draft(draft: Draft<'_>, radius: Size, bits: u32) -> Self {
        let mut side = Ordering::Equal;
        let mut ball = Self { middle: draft.round_in(None, bits, Round::Zero, &mut side), radius };
        ball.finish([radius, ball.truncation(side)]);
        ball
    }

    /// `±0.words · 2^exponent`, within two ulps of its last word, at a precision that fits the inline words.
    #[inline(always)]
    fn from_leading_words(negative: bool, exponent: i64, words: &[u64], bits: u32) -> Self {
        let mut middle = ScsDyn::special(exponent, negative, bits);
        for (j, (kept, word)) in middle.short.iter_mut().zip(words).enumerate() {
            *kept = word & !u64::MAX.unbounded_shr(bits.saturating_sub(64 * j as u32));
        }
        Self { middle, radius: Size { fraction: 0.75, exponent: exponent + 2 - i64::from(bits) } }
    }

    #[inline]
    fn truncating(value: &ScsDyn, radius: Size, bits: u32) -> Self {
        let mut side = Ordering::Equal;
        let mut ball = Self { middle: value.truncated(bits, &mut side), radius };
        ball.finish([radius, ball.truncation(side)]);
        ball
    }

    /// What a truncation of the midpoint lost, given its side.
    #[inline(always)]
    fn truncation(&self, side: Ordering) -> Size {
        let ulp = Size::power_of_two(self.middle.exponent - i64::from(self.middle.precision));
        if side.is_eq() { Size::ZERO } else { ulp }
    }

    /// Sets the radius to a sum, and brings the exponent within reach.
    #[inline(always)]
    fn finish<const K: usize>(&mut self, terms: [Size; K]) {
        self.radius = Size::sum(terms);
        if self.middle.exponent.unsigned_abs() > REACH as u64 && !self.middle.is_zero() {
            self.leave_reach();
        }
    }

    #[cold]
    fn leave_reach(&mut self) {
        *self = Self::around_zero(self.size(), self.precision());
    }

    /// The same reals, or a few more, at another precision.
    pub fn at(&self, bits: u32) -> Self {
        if bits >= self.precision() {
            Self { middle: self.middle.lengthened(bits), radius: self.radius }
        } else {
            Self::truncating(&self.middle, self.radius, bits.max(LEAST_BITS))
        }
    }

    /// With room for an unknown term of up to this size.
    #[inline]
    pub fn widened(mut self, size: Size) -> Self {
        self.radius = self.radius.plus(size);
        self
    }

    /// The bits that its operations keep.
    #[inline]
    pub fn precision(&self) -> u32 {
        self.middle.precision
    }

    /// The midpoint, whose exponent may be out of an `ScsDyn`'s range.
    #[inline]
    pub fn middle(&self) -> &ScsDyn {
        &self.middle
    }

    /// The midpoint as a ball.
    pub fn centre(&self) -> Self {
        Self { middle: self.middle.clone(), radius: Size::ZERO }
    }

    /// The radius.
    #[inline]
    pub fn radius(&self) -> Size {
        self.radius
    }

    /// Whether it is one point.
    #[inline]
    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether it is the point zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.is_exact() && self.middle.is_zero()
    }

    /// At least every member's magnitude.
    #[inline]
    pub fn size(&self) -> Size {
        self.middle.size().plus(self.radius)
    }

    /// At least every member's inverse. It is infinite unless the radius is under 15/16 of the midpoint.
    #[inline]
    pub fn inverse_size(&self) -> Size {
        let leading = (self.middle.short[0] >> 11) as i64 as f64 * (0.5 * f64::EPSILON);
        let spread = self.radius.scaled(1.0, -self.middle.exponent).to_f64();
        // The difference is exact, or else over a quarter, and rounded once.
        if spread < leading * (15.0 / 16.0) {
            Size::new(1.0 / (leading - spread), -self.middle.exponent)
        } else {
            Size::INFINITE
        }
    }

    /// The sign of all its members, unless it may hold zero and more.
    #[inline]
    pub fn sign(&self) -> Option<Ordering> {
        let sign = if self.middle.negative { Ordering::Less } else { Ordering::Greater };
        if self.inverse_size().is_finite() {
            Some(sign)
        } else {
            self.is_zero().then_some(Ordering::Equal)
        }
    }

    /// Whether every member is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    /// How many leading bits of the midpoint lie above the radius. It is huge for a point, and negative if zero is a member.
    #[inline]
    pub fn accuracy(&self) -> i64 {
        if self.is_exact() { REACH } else { self.middle.exponent - self.radius.exponent - 1 }
    }

    /// The nearest `f64` to the midpoint, for choosing a method.
    #[inline]
    pub fn near(&self) -> f64 {
        self.middle.to_f64()
    }

    /// The same ball, negated if asked.
    #[inline]
    pub fn negated_if(mut self, negates: bool) -> Self {
        self.middle.negative ^= negates;
        self
    }

    /// An integer as a ball of the least precision.
    #[inline(always)]
    pub fn whole(value: i64) -> Self {
        Self { middle: ScsDyn::from_word(value < 0, value.unsigned_abs(), 0), radius: Size::ZERO }
    }

    /// The integer nearest the midpoint.
    pub fn nearest_integer(&self) -> Self {
        Self { middle: self.middle.round_ties_even(), radius: Size::ZERO }
    }
}

impl ScalarBall for DynBall {
    /// A long root corrects a shorter one `y`. With `x = y³·(1 + t)`, it is `y·(1 + t/3)`, within `y·t²` for `|t| ≤ 1/2`.
    fn cbrt(&self) -> Self {
        let bits = self.precision();
        if bits <= 512 {
            return if self.is_zero() { self.clone() } else { self.rootn(3) };
        }
        let root = self.at(bits / 2 + 64).cbrt().centre().at(bits);
        let excess = self.div(&root.powi(3)).minus_one();
        if excess.size().exponent >= 0 {
            return Self::unbounded();
        }
        root.mul(&excess.div_word(3).plus_one().widened(excess.size().times(excess.size())))
    }

    fn sin_cos(&self) -> [Self; 2] {
        self.point_on_circle()
    }

    fn erf(&self) -> Self {
        self.error_function()
    }

    fn erfc(&self) -> Self {
        self.error_tail()
    }

    fn gamma(&self) -> Self {
        gamma::gamma(self)
    }

    fn ln_abs_gamma(&self) -> Self {
        gamma::ln_abs_gamma(self)
    }
}
