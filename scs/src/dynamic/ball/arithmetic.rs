//! Arithmetic on run-time balls. With `a` and `b` the midpoints, and `r` and `s` the radii, each adds its bound to what
//! truncating the midpoint loses.

use super::tabled::rough_quotient;
use super::{DynBall, Irrational, LEAST_BITS};
use crate::Round;
use crate::ball::Algebraic;
use crate::ball::kernels::constants::Stored;
use crate::ball::size::{REACH, Size};
use crate::dynamic::arith::{Basic, ExponentLimits, Request};
use crate::dynamic::{ScsDyn, ZERO_EXPONENT};
use core::cmp::Ordering;

impl DynBall {
    /// The operation on the midpoints, which is below `2^top`. The radius gains its truncation.
    ///
    /// Nothing here reads the result, so that it is built where the caller wants it. A copy would wait for its stores.
    #[inline(always)]
    fn on_middles<const K: usize>(
        &self,
        operation: Basic,
        other: &Self,
        top: i64,
        terms: impl FnOnce(Size) -> [Size; K],
    ) -> Self {
        let precision = self.precision().max(other.precision());
        let (request, mut side) = (
            Request { operation, precision, mode: Round::Zero, exponents: ExponentLimits::Any },
            Ordering::Equal,
        );
        if top.unsigned_abs() > REACH as u64 / 2 && top > ZERO_EXPONENT / 2 {
            return self.far_result(request, other, Size::sum(terms(Size::ZERO)));
        }
        Self {
            middle: request.run(&self.middle, &other.middle, &mut side),
            radius: Size::sum(terms(
                Size::power_of_two(top - i64::from(precision)).unless(side.is_eq()),
            )),
        }
    }

    /// The same, where the result may be out of reach.
    #[cold]
    #[inline(never)]
    fn far_result(&self, request: Request, other: &Self, radius: Size) -> Self {
        let mut side = Ordering::Equal;
        let mut ball = Self { middle: request.run(&self.middle, &other.middle, &mut side), radius };
        ball.finish([radius, ball.truncation(side)]);
        ball
    }

    /// `r + s`.
    #[inline(always)]
    fn sum(&self, operation: Basic, other: &Self) -> Self {
        let top = self.middle.exponent.max(other.middle.exponent) + 1;
        self.on_middles(operation, other, top, |own| [own, self.radius, other.radius])
    }

    /// `|a|·s + |b|·r + r·s`.
    #[inline(always)]
    fn product(&self, operation: Basic, other: &Self) -> Self {
        let (a, b, r, s) = (self.middle.size(), other.middle.size(), self.radius, other.radius);
        self.on_middles(operation, other, a.exponent + b.exponent, |own| {
            [own, a.by(s), b.by(r), r.by(s)]
        })
    }

    /// Times an integer.
    #[inline]
    pub fn mul_whole(&self, factor: i64) -> Self {
        self.mul(&Self::whole(factor))
    }

    /// Plus an integer.
    #[inline]
    pub fn add_whole(&self, term: i64) -> Self {
        self.add(&Self::whole(term))
    }

    /// To a power that is not negative, by squaring.
    pub fn pow_word(&self, count: u64) -> Self {
        let Some(top_bit) = count.checked_ilog2() else { return Self::one().at(self.precision()) };
        (0..top_bit).rev().fold(self.clone(), |power, bit| {
            let square = power.square();
            if count >> bit & 1 == 1 { square.mul(self) } else { square }
        })
    }
}

impl Algebraic for DynBall {
    fn unbounded() -> Self {
        Self::around_zero(Size::INFINITE, LEAST_BITS)
    }

    #[inline(always)]
    fn power_of_two(exponent: i64) -> Self {
        Self { middle: ScsDyn::from_word(false, 1, exponent), radius: Size::ZERO }
    }

    /// It takes any word.
    #[inline(always)]
    fn from_word(word: u64) -> Self {
        Self { middle: ScsDyn::from_word(false, word, 0), radius: Size::ZERO }
    }

    fn constant(&self, constant: &Stored) -> Self {
        Irrational::stored_as(constant.long).enclose(self.precision())
    }

    fn neg(&self) -> Self {
        self.clone().negated_if(true)
    }

    /// A sign that is not sure gives both.
    fn copysign(&self, sign: &Self) -> Self {
        match sign.sign() {
            Some(Ordering::Equal) | None => Self::around_zero(self.size(), self.precision()),
            _ => self.clone().negated_if(self.middle.negative != sign.middle.negative),
        }
    }

    fn abs(&self) -> Self {
        self.clone().negated_if(self.middle.negative)
    }

    fn unless_negative(&self) -> Self {
        if self.sign().is_some_and(Ordering::is_ge) { self.clone() } else { Self::unbounded() }
    }

    /// For an exponent that is within reach.
    #[inline]
    fn mul_pow2(&self, exponent: i64) -> Self {
        let (radius, own) = (self.radius.scaled(1.0, exponent), &self.middle);
        let moved = own.exponent + if own.is_zero() { 0 } else { exponent };
        if moved.unsigned_abs() > REACH as u64 && !own.is_zero() {
            return Self::around_zero(self.size().scaled(1.0, exponent), self.precision());
        }
        Self { middle: ScsDyn { exponent: moved, long: own.long.clone(), ..*own }, radius }
    }

    #[inline(never)]
    fn add(&self, other: &Self) -> Self {
        self.sum(Basic::Add, other)
    }

    #[inline(never)]
    fn sub(&self, other: &Self) -> Self {
        self.sum(Basic::Sub, other)
    }

    #[inline(never)]
    fn mul(&self, other: &Self) -> Self {
        self.product(Basic::Mul, other)
    }

    #[inline(never)]
    fn square(&self) -> Self {
        self.product(Basic::Square, self)
    }

    /// `(r + |a/b|·s)/(|b| − s)`.
    #[inline(never)]
    fn div(&self, divisor: &Self) -> Self {
        let top = self.middle.exponent - divisor.middle.exponent + 1;
        if self.is_exact() && divisor.is_exact() && !divisor.middle.is_zero() {
            return self.on_middles(Basic::Div, divisor, top, |own| [own]);
        }
        let inverse = divisor.inverse_size();
        if !inverse.is_finite() {
            return Self::unbounded();
        }
        let spread = Size::sum([self.radius, self.middle.size().times(inverse).by(divisor.radius)]);
        let bits = self.precision().max(divisor.precision());
        // After cancellation few bits are good, and a long quotient would be wasted.
        if bits > 128 && self.accuracy().min(divisor.accuracy()) < 108 && top.abs() < REACH / 2 {
            return rough_quotient(&self.middle, &divisor.middle, bits)
                .widened(spread.times(inverse));
        }
        self.on_middles(Basic::Div, divisor, top, |own| [own, spread.by(inverse)])
    }

    /// `|√x − √a| = |x − a|/(√x + √a)`, which is at most `r/(2·√(a − r))`, and so at most `r·√a/(2·(a − r))`.
    #[inline(never)]
    fn sqrt(&self) -> Self {
        let is_plainly_positive =
            self.is_exact() && self.middle.is_normal() && !self.middle.negative;
        if !is_plainly_positive && !self.is_positive() {
            return if self.is_zero() { self.clone() } else { Self::unbounded() };
        }
        // The root is below `2^top`. Nothing here reads it, as in `on_middles`.
        let (top, mut side) = ((self.middle.exponent + 1) >> 1, Ordering::Equal);
        let own = |side: Ordering| {
            Size::power_of_two(top - i64::from(self.precision())).unless(side.is_eq())
        };
        Self {
            middle: self.middle.unranged_sqrt(Round::Zero, &mut side),
            radius: match self.is_exact() {
                true => own(side),
                false => {
                    Size::sum([own(side), self.radius.by(self.inverse_size().scaled(0.5, top))])
                }
            },
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        let power = self.pow_word(exponent.unsigned_abs().into());
        if exponent < 0 { power.inv() } else { power }
    }
}
