//! An `Scs` as a part. Nothing here allocates.

mod exact_quotient;
mod pair;
mod wide;

use super::part::{PartTarget, PartValue, numerators};
use super::{RoundedComplex, ScsComplex, joined};
use crate::dynamic::arith::Basic;
use crate::dynamic::sums::SignedProduct;
use crate::functions::evaluate::Rounded;
use crate::reduce::term::ProductTerm;
use crate::reduce::{dot_to, total_of};
use crate::round::guard::Goal;
use crate::{Scs, ScsDyn};
use core::cmp::Ordering;
use exact_quotient::exact_quotient;

impl<const N: usize, const M: u32> SignedProduct<'_, Scs<N, M>> {
    #[inline(always)]
    fn signed_factor(&self) -> Scs<N, M> {
        self.a.with_sign(self.a.is_sign_negative() != self.is_subtracted)
    }
}

impl<const N: usize, const M: u32> PartValue for Scs<N, M> {
    #[inline]
    fn from_integer(value: i128) -> Self {
        Self::from(value.unsigned_abs() as u64).with_sign(value < 0)
    }

    #[inline]
    fn from_double(value: f64) -> Self {
        Self::from_f64(value)
    }

    #[inline]
    fn from_stand_in(value: &ScsDyn, wanted: PartTarget) -> Rounded<Self> {
        value.to_scs_round(wanted.mode())
    }

    #[inline(always)]
    fn basic(operation: Basic, &a: &Self, &b: &Self, wanted: PartTarget) -> Rounded<Self> {
        let value = match (operation, wanted.goal) {
            (Basic::Keep, _) => a,
            (Basic::Add, Goal::NearestValue) => a + b,
            (Basic::Sub, Goal::NearestValue) => a - b,
            (Basic::Mul | Basic::Square, Goal::NearestValue) => a * b,
            (Basic::Div, Goal::NearestValue) => a / b,
            (Basic::Add, Goal::Ordered(mode)) => return a.add_round(b, mode),
            (Basic::Sub, Goal::Ordered(mode)) => return a.sub_round(b, mode),
            (Basic::Mul | Basic::Square, Goal::Ordered(mode)) => return a.mul_round(b, mode),
            (Basic::Div, Goal::Ordered(mode)) => return a.div_round(b, mode),
        };
        (value, Ordering::Equal)
    }

    fn total<'a>(
        terms: impl ExactSizeIterator<Item = SignedProduct<'a, Self>> + Clone,
        wanted: PartTarget,
    ) -> Rounded<Self> {
        total_of(terms.map(|term| ProductTerm(term.signed_factor(), *term.b)), wanted.goal)
    }

    #[inline(always)]
    fn fetched(self) -> Self {
        Self::reread(self.head, &self.digits)
    }

    #[inline(always)]
    fn quick_pair(terms: [SignedProduct<'_, Self>; 2], goal: Goal) -> Option<Rounded<Self>> {
        if const { pair::applies(N, M) } { pair::rounded::<N, M, N>(terms, goal) } else { None }
    }

    #[inline(never)]
    fn any_pair(terms: [SignedProduct<'_, Self>; 2], wanted: PartTarget) -> Rounded<Self> {
        dot_to(&terms.map(|term| term.signed_factor()), &terms.map(|term| *term.b), wanted.goal)
    }

    #[inline(always)]
    fn quick_root(z: &ScsComplex<Self>, goal: Goal) -> Option<RoundedComplex<Self>> {
        wide::root(z, goal)
    }

    #[inline(always)]
    fn quick_quotient(
        z: &ScsComplex<Self>,
        w: &ScsComplex<Self>,
        goal: Goal,
    ) -> Option<RoundedComplex<Self>> {
        wide::quotient(z, w, goal)
    }

    fn quotient(
        z: &ScsComplex<Self>,
        w: &ScsComplex<Self>,
        wanted: PartTarget,
    ) -> RoundedComplex<Self> {
        let [re, im] = numerators(z, w).map(|terms| exact_quotient(terms, w, wanted.mode()));
        joined(re, im)
    }

    #[inline]
    fn by_rule(
        a: &Self,
        b: &Self,
        wanted: PartTarget,
        rule: fn(&Self, &Self, Goal) -> Rounded<Self>,
    ) -> Rounded<Self> {
        rule(a, b, wanted.goal)
    }
}
