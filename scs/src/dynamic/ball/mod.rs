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
mod loop_ball;
pub(crate) mod pieces;
mod settle;
mod splitting;
mod tabled;
mod term_sizes;

pub(crate) use circular::turned;
pub(crate) use constants::Irrational;
pub use loop_ball::LoopBall;
#[cfg(any(feature = "complex", feature = "special"))]
pub(crate) use loop_ball::SATURATING_EXPONENT;
pub(crate) use settle::Effort;

use super::arith::Basic;
use super::draft::Draft;
use super::{DynOperand, ScsDyn};
use crate::Round;
use crate::ball::kernels::precision::BITS;
use crate::ball::size::{REACH, Size};
use crate::ball::{Algebraic, ScalarBall};
use core::cmp::Ordering;
use tabled::{fixed, run_time};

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

    /// A finite double, at a precision of at least 64 bits.
    #[inline(always)]
    pub fn of_double(value: f64, bits: u32) -> Self {
        Self { middle: ScsDyn::from_finite(value).relabelled(bits), radius: Size::ZERO }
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
        Size::power_of_two(self.middle.exponent - i64::from(self.middle.precision))
            .unless(side.is_eq())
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

    /// A value below every member and one above, for a finite radius. Their exponents may be out of range too.
    pub fn ends(&self) -> [ScsDyn; 2] {
        let Size { fraction, exponent } = self.radius;
        let reach =
            ScsDyn::from_word(false, (fraction * (1u64 << 53) as f64) as u64, exponent - 53);
        [(Basic::Sub, Round::Down), (Basic::Add, Round::Up)]
            .map(|(operation, mode)| operation.of(&self.middle, &reach, self.precision(), mode).0)
    }

    /// Such ends of about 60 bits, which are quicker to find.
    #[inline]
    pub fn rough_ends(&self) -> [ScsDyn; 2] {
        let scale = self.middle.exponent.max(self.radius.exponent) - 61;
        let in_units = |word: u64, exponent: i64| {
            word.unbounded_shr((64 + scale - exponent).min(64) as u32) as i64
        };
        let middle = in_units(self.middle.short[0], self.middle.exponent)
            * if self.middle.negative { -1 } else { 1 };
        // Each of the two was cut short by under a unit.
        let reach =
            in_units((self.radius.fraction * (1u64 << 63) as f64) as u64, self.radius.exponent + 1)
                + 2;
        [middle - reach, middle + reach]
            .map(|end| ScsDyn::from_word(end < 0, end.unsigned_abs(), scale))
    }

    /// A ball that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        self.add(other).widened(self.sub(other).size()).mul_pow2(-1)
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

impl DynBall {
    /// By an `Scs`'s kernel. The slope is under the root over a member, while the radius is under half the midpoint.
    fn short_cube_root(&self) -> Self {
        if self.accuracy() < 1 || self.middle.is_zero() {
            return if self.is_zero() { self.clone() } else { Self::unbounded() };
        }
        let (middle, bits) = (&self.middle, self.precision());
        let root = match bits.div_ceil(BITS) {
            ..=3 => run_time(fixed::<3>(middle).cbrt(), bits),
            4..=5 => run_time(fixed::<5>(middle).cbrt(), bits),
            _ => run_time(fixed::<9>(middle).cbrt(), bits),
        };
        let slope = root.size().times(self.inverse_size());
        root.widened(self.radius.times(slope))
    }
}

impl ScalarBall for DynBall {
    /// A long root corrects a shorter one `y`. With `x = y³·(1 + t)`, it is `y·(1 + t/3)`, within `y·t²` for `|t| ≤ 1/2`.
    fn cbrt(&self) -> Self {
        let bits = self.precision();
        if bits <= 512 {
            return self.short_cube_root();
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
