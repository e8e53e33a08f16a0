//! What complex arithmetic needs of a part, and how an `ScsDyn` gives it.

use super::ball::ComplexBall;
use super::{RoundedComplex, ScsComplex, joined};
use crate::dynamic::arith::Basic;
use crate::dynamic::ball::Effort;
use crate::dynamic::sparse::settle;
use crate::dynamic::sums::SignedProduct;
use crate::functions::evaluate::Rounded;
use crate::functions::value::FloatValue;
use crate::round::guard::Goal;
use crate::{DynOperand, Round, ScsDyn};
use core::fmt::{Debug, Display, LowerExp, UpperExp};
use core::ops::Neg;

/// A type that the parts of an [`ScsComplex`] may have: any [`Scs`](crate::Scs), or [`ScsDyn`].
#[allow(private_bounds, reason = "that seals it")]
pub trait ComplexPart:
    PartValue + Clone + PartialEq + Debug + Display + LowerExp + UpperExp
{
}

impl<T: PartValue + Debug + Display + LowerExp + UpperExp> ComplexPart for T {}

/// How to round a result. An `Scs` has no use for the bits.
#[derive(Clone, Copy)]
pub(crate) struct PartTarget {
    pub(crate) bits: u32,
    pub(crate) goal: Goal,
}

impl PartTarget {
    #[inline(always)]
    pub(crate) fn mode(self) -> Round {
        self.goal.mode()
    }
}

pub(crate) trait PartValue: FloatValue + DynOperand + Neg<Output = Self> {
    /// Exactly, for one of up to 64 bits.
    fn from_integer(value: i128) -> Self;
    fn from_double(value: f64) -> Self;
    fn from_stand_in(value: &ScsDyn, wanted: PartTarget) -> Rounded<Self>;
    fn basic(operation: Basic, a: &Self, b: &Self, wanted: PartTarget) -> Rounded<Self>;
    fn total<'a>(
        terms: impl ExactSizeIterator<Item = SignedProduct<'a, Self>> + Clone,
        wanted: PartTarget,
    ) -> Rounded<Self>
    where
        Self: 'a;
    /// For finite operands, and a divisor that is not zero. A part that is zero may have either sign.
    fn quotient(
        z: &ScsComplex<Self>,
        w: &ScsComplex<Self>,
        wanted: PartTarget,
    ) -> RoundedComplex<Self>;
    /// Runs one of the rules that the real functions share.
    fn by_rule(
        a: &Self,
        b: &Self,
        wanted: PartTarget,
        rule: fn(&Self, &Self, Goal) -> Rounded<Self>,
    ) -> Rounded<Self>;

    /// A call's result, in a form that the optimiser need not keep in memory.
    #[inline(always)]
    fn fetched(self) -> Self {
        self
    }

    /// The total of two terms.
    #[inline(always)]
    fn pair(terms: [SignedProduct<'_, Self>; 2], wanted: PartTarget) -> Rounded<Self> {
        Self::quick_pair(terms, wanted.goal).unwrap_or_else(|| Self::any_pair(terms, wanted))
    }

    fn any_pair(terms: [SignedProduct<'_, Self>; 2], wanted: PartTarget) -> Rounded<Self> {
        Self::total(terms.into_iter(), wanted)
    }

    /// The same, if it is finite and a kernel decides it.
    #[inline(always)]
    fn quick_pair(_: [SignedProduct<'_, Self>; 2], _: Goal) -> Option<Rounded<Self>> {
        None
    }

    /// A quotient, likewise.
    #[inline(always)]
    fn quick_quotient(
        _: &ScsComplex<Self>,
        _: &ScsComplex<Self>,
        _: Goal,
    ) -> Option<RoundedComplex<Self>> {
        None
    }

    /// The square root, likewise.
    #[inline(always)]
    fn quick_root(_: &ScsComplex<Self>, _: Goal) -> Option<RoundedComplex<Self>> {
        None
    }
}

/// The sums whose quotients by `|w|²` are the parts of `z/w`.
#[inline(always)]
pub(super) fn numerators<'a, T>(
    z: &'a ScsComplex<T>,
    w: &'a ScsComplex<T>,
) -> [[SignedProduct<'a, T>; 2]; 2] {
    [
        [SignedProduct::plus(&z.re, &w.re), SignedProduct::plus(&z.im, &w.im)],
        [SignedProduct::plus(&z.im, &w.re), SignedProduct::minus(&z.re, &w.im)],
    ]
}

impl PartValue for ScsDyn {
    fn from_integer(value: i128) -> Self {
        Self::from_word(value < 0, value.unsigned_abs() as u64, 0)
    }

    fn from_double(value: f64) -> Self {
        value.exact().into_owned()
    }

    #[inline]
    fn from_stand_in(value: &ScsDyn, wanted: PartTarget) -> Rounded<Self> {
        value.with_precision_round(wanted.bits, wanted.mode())
    }

    #[inline]
    fn basic(operation: Basic, a: &Self, b: &Self, wanted: PartTarget) -> Rounded<Self> {
        operation.in_range(a, b, wanted.bits, wanted.mode())
    }

    fn total<'a>(
        terms: impl ExactSizeIterator<Item = SignedProduct<'a, Self>> + Clone,
        wanted: PartTarget,
    ) -> Rounded<Self> {
        Self::total_of_products(terms, wanted.bits, wanted.mode())
    }

    fn quotient(
        z: &ScsComplex<Self>,
        w: &ScsComplex<Self>,
        wanted: PartTarget,
    ) -> RoundedComplex<Self> {
        let effort = Effort::usual((wanted.bits + 2).max(64), 10);
        let [re, im] = settle!(effort, a = &z.re, b = &z.im, c = &w.re, d = &w.im => {
            ComplexBall::new(a, b).div(&ComplexBall::new(c, d)).parts()
        });
        joined(Self::from_stand_in(&re, wanted), Self::from_stand_in(&im, wanted))
    }

    fn by_rule(
        a: &Self,
        b: &Self,
        wanted: PartTarget,
        rule: fn(&Self, &Self, Goal) -> Rounded<Self>,
    ) -> Rounded<Self> {
        Self::by_rule([a, b], wanted.bits, wanted.mode(), |[a, b]| {
            rule(a, b, Goal::Ordered(Round::Zero))
        })
    }
}
