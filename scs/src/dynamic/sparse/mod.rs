//! A ball that keeps its leading terms exactly, however far apart they lie.
//!
//! At `y = 2^-1000000`, `cos y` lies just below 1, and no precision within reach can tell that. Here it is the exact terms
//! `1 − y²/2 + y⁴/24`, and a ball for the rest. So a formula that runs on this type finds for itself which results are
//! exact, and on which side of a rounding boundary the others lie.

mod fraction;
mod functions;
#[cfg(any(feature = "complex", feature = "special"))]
mod settle;

#[cfg(any(feature = "complex", feature = "special"))]
pub(crate) use settle::settle;

use super::ball::{DynBall, LoopBall};
use crate::ball::Algebraic;
use crate::ball::kernels::constants::Stored;
use crate::ball::size::{REACH, Size};
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
pub use fraction::ExactFraction;

/// Later terms join the rest. A side shows in the second, unless that many cancel.
const MOST_TERMS: usize = 5;

/// The sum of the terms and the rest, whose precision is the ball's. Each lies more than that precision below the last.
#[derive(Clone, Debug)]
pub struct SparseBall {
    terms: Vec<ExactFraction>,
    rest: DynBall,
}

impl SparseBall {
    /// Joins terms that lie near each other. From one that is too long, too far out or too near the rest, all join that.
    fn new(mut terms: Vec<ExactFraction>, rest: DynBall) -> Self {
        let bits = rest.precision();
        let is_near =
            |larger: &ExactFraction, scale: i64| scale > larger.scale() - i64::from(bits) - 16;
        terms.sort_unstable_by_key(|term| Reverse(term.scale()));
        let (mut terms, mut kept) = (terms.into_iter().peekable(), Vec::new());
        while let Some(first) = terms.next() {
            let mut sum = Some(first);
            while let Some(so_far) = &sum
                && let Some(term) = terms.next_if(|term| is_near(so_far, term.scale()))
            {
                sum = so_far.add(&term);
            }
            let Some(sum) = sum else { continue };
            if kept.len() == MOST_TERMS
                || sum.length() > 4 * i64::from(bits)
                || sum.scale().abs() > REACH / 4
                || is_near(&sum, rest.size().exponent)
            {
                let rest =
                    terms.fold(sum.ball(bits).add(&rest), |rest, term| rest.add(&term.ball(bits)));
                return Self { terms: kept, rest };
            }
            kept.push(sum);
        }
        Self { terms: kept, rest }
    }

    fn of(ball: DynBall) -> Self {
        if !ball.is_exact() {
            return Self { terms: Vec::new(), rest: ball };
        }
        Self::exactly(ExactFraction::of(ball.middle()), ball.precision())
    }

    fn exactly(terms: impl IntoIterator<Item = ExactFraction>, bits: u32) -> Self {
        Self::new(terms.into_iter().collect(), DynBall::around_zero(Size::ZERO, bits))
    }

    fn bits(&self) -> u32 {
        self.rest.precision()
    }

    /// These of its terms, and the rest, as one ball.
    fn joined(&self, terms: &[ExactFraction], bits: u32) -> DynBall {
        terms.iter().rfold(self.rest.at(bits), |sum, term| sum.add(&term.ball(bits)))
    }

    fn ball_at(&self, bits: u32) -> DynBall {
        self.joined(&self.terms, bits)
    }

    /// Its terms, if there is nothing else. Equal lists stand for equal values.
    pub fn exact_terms(&self) -> Option<&[ExactFraction]> {
        self.is_point().then_some(&self.terms)
    }

    /// The bits of its terms that are no binary fractions, whose common factors take the most time to find.
    pub fn fraction_bits(&self) -> i64 {
        self.terms.iter().filter(|term| !term.is_binary()).map(ExactFraction::length).sum()
    }
}

impl Algebraic for SparseBall {
    fn unbounded() -> Self {
        Self::of(DynBall::unbounded())
    }

    fn power_of_two(exponent: i64) -> Self {
        Self::of(DynBall::power_of_two(exponent))
    }

    fn from_word(word: u64) -> Self {
        Self::of(DynBall::from_word(word))
    }

    fn constant(&self, constant: &Stored) -> Self {
        Self::of(self.rest.constant(constant))
    }

    fn neg(&self) -> Self {
        Self { terms: self.terms.iter().map(ExactFraction::neg).collect(), rest: self.rest.neg() }
    }

    fn copysign(&self, sign: &Self) -> Self {
        let (own, wanted) = (self.plain(), sign.plain());
        match own.sign().zip(wanted.sign().filter(|sign| sign.is_ne())) {
            Some((own, wanted)) if own == wanted => self.clone(),
            Some(_) => self.neg(),
            None => Self::of(own.copysign(&wanted)),
        }
    }

    fn unless_negative(&self) -> Self {
        if self.plain().sign().is_some_and(Ordering::is_ge) {
            self.clone()
        } else {
            Self::unbounded()
        }
    }

    fn mul_pow2(&self, exponent: i64) -> Self {
        let terms = self.terms.iter().map(|term| term.mul_pow2(exponent)).collect();
        Self { terms, rest: self.rest.mul_pow2(exponent) }
    }

    fn add(&self, other: &Self) -> Self {
        Self::new([&self.terms[..], &other.terms].concat(), self.rest.add(&other.rest))
    }

    fn mul(&self, other: &Self) -> Self {
        let bits = self.bits().max(other.bits());
        let mut rest = DynBall::around_zero(Size::ZERO, bits);
        if !self.is_point() {
            rest = self.rest.mul(&other.ball_at(bits));
        }
        if !other.is_point() {
            rest = self
                .terms
                .iter()
                .fold(rest, |rest, term| rest.add(&term.ball(bits).mul(&other.rest)));
        }
        Self::new(
            self.terms.iter().flat_map(|a| other.terms.iter().map(|b| a.mul(b))).collect(),
            rest,
        )
    }

    /// Long division, so that an exact quotient leaves nothing.
    fn div(&self, divisor: &Self) -> Self {
        let bits = self.bits().max(divisor.bits());
        let (mut left, mut terms) = (self.clone(), Vec::new());
        while terms.len() < MOST_TERMS
            && let Some((first, leading)) = left.terms.first().zip(divisor.terms.first())
        {
            let term = first.mul(&leading.inv());
            left = left.sub(&divisor.mul(&Self::exactly([term.clone()], bits)));
            terms.push(term);
        }
        Self::new(terms, left.ball_at(bits).div(&divisor.ball_at(bits)))
    }

    /// Likewise. With `r` the terms so far, the rest is `(a − r²)/(√a + r)`.
    fn sqrt(&self) -> Self {
        let (bits, rough) = (self.bits(), self.plain().sqrt());
        let Some(first) = self.terms.first().and_then(ExactFraction::sqrt) else {
            return Self::of(rough);
        };
        let (slope, mut terms) = (first.inv().mul_pow2(-1), alloc::vec![first]);
        loop {
            let root = Self::exactly(terms.clone(), bits);
            let left = self.sub(&root.square());
            match left.terms.first().filter(|_| terms.len() < MOST_TERMS) {
                Some(first) => terms.push(first.mul(&slope)),
                None => return Self::new(terms, left.plain().div(&rough.add(&root.plain()))),
            }
        }
    }
}
