//! Arithmetic. An unrolled kernel for each [`short`] length takes the usual cases, and [`general`] code on slices the rest.

mod general;
mod integral;
mod methods;
mod operators;
mod rem;
mod root;
mod short;

use super::{SHORT_WORDS, ScsDyn, words_for};
use crate::Round;
use crate::digits::all_zero;
use core::cmp::Ordering;

/// The operations that have kernels.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Basic {
    Add,
    Sub,
    Mul,
    /// Both operands are the same.
    Square,
    Div,
    /// The first operand, at another precision.
    Keep,
}

/// What a result's exponent may be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ExponentLimits {
    Any,
    /// It overflows or underflows beyond an `ScsDyn`'s range.
    InRange,
}

/// An operation, and how to round it. It fits one register.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub(crate) operation: Basic,
    pub(crate) precision: u32,
    pub(crate) mode: Round,
    pub(crate) exponents: ExponentLimits,
}

impl Request {
    /// The result. The side is set apart, so that the value is built where the caller wants it.
    #[inline(always)]
    pub(crate) fn run(self, a: &ScsDyn, b: &ScsDyn, side: &mut Ordering) -> ScsDyn {
        let length = words_for(self.precision);
        let longest = if self.operation == Basic::Keep { SHORT_WORDS } else { length };
        if length > SHORT_WORDS || words_for(a.precision.max(b.precision)) > longest {
            return general::run(a, b, self, side);
        }
        let is_word = |x: &ScsDyn| x.short[1] == 0 && all_zero(&x.short, 2);
        let (kernels, a, b) = match self.operation {
            Basic::Add | Basic::Sub => (&short::SUMS, a, b),
            Basic::Mul | Basic::Square if is_word(b) => (&short::WORD_PRODUCTS, a, b),
            Basic::Mul if is_word(a) => (&short::WORD_PRODUCTS, b, a),
            Basic::Mul => (&short::PRODUCTS, a, b),
            Basic::Square => (&short::SQUARES, a, b),
            Basic::Div if is_word(b) => (&short::WORD_QUOTIENTS, a, b),
            Basic::Keep => (&short::ROUNDINGS, a, b),
            Basic::Div => (&short::QUOTIENTS, a, b),
        };
        kernels[length.wrapping_sub(1) % SHORT_WORDS](a, b, self, side)
    }

    #[inline(always)]
    fn rounded(self, a: &ScsDyn, b: &ScsDyn) -> (ScsDyn, Ordering) {
        let mut side = Ordering::Equal;
        (self.run(a, b, &mut side), side)
    }
}

impl Basic {
    /// The result with any exponent, and its side.
    #[inline(always)]
    pub(crate) fn of(
        self,
        a: &ScsDyn,
        b: &ScsDyn,
        precision: u32,
        mode: Round,
    ) -> (ScsDyn, Ordering) {
        Request { operation: self, precision, mode, exponents: ExponentLimits::Any }.rounded(a, b)
    }

    /// The same, in range.
    #[inline(always)]
    pub(crate) fn in_range(
        self,
        a: &ScsDyn,
        b: &ScsDyn,
        precision: u32,
        mode: Round,
    ) -> (ScsDyn, Ordering) {
        Request { operation: self, precision, mode, exponents: ExponentLimits::InRange }
            .rounded(a, b)
    }
}

impl ScsDyn {
    /// The value at this precision, with any exponent.
    #[inline(always)]
    pub(crate) fn truncated(&self, precision: u32, side: &mut Ordering) -> Self {
        Request {
            operation: Basic::Keep,
            precision,
            mode: Round::Zero,
            exponents: ExponentLimits::Any,
        }
        .run(self, self, side)
    }
}

pub(super) use general::product;
