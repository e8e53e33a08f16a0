//! Exact sums and dot products.

use super::ScsDyn;
use super::arith::{Basic, product};
use super::ball::DynBall;
use super::draft::WordRoom;
use crate::Round;
use crate::ball::Algebraic;
use crate::reduce::assert_same_length;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

/// `±a·b`, as a term of a sum.
pub(crate) struct SignedProduct<'a, T> {
    pub(crate) a: &'a T,
    pub(crate) b: &'a T,
    pub(crate) is_subtracted: bool,
}

impl<'a, T> SignedProduct<'a, T> {
    #[inline(always)]
    pub(crate) fn plus(a: &'a T, b: &'a T) -> Self {
        Self { a, b, is_subtracted: false }
    }

    #[cfg(feature = "complex")]
    #[inline(always)]
    pub(crate) fn minus(a: &'a T, b: &'a T) -> Self {
        Self { a, b, is_subtracted: true }
    }
}

impl<T> Copy for SignedProduct<'_, T> {}

impl<T> Clone for SignedProduct<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl ScsDyn {
    /// The exact sum, rounded once to nearest, whatever the order or the cancellation.
    ///
    /// It has the greatest precision among the values. An empty sum is +0, with the least.
    ///
    /// ```
    /// # use scs::ScsDyn;
    /// let terms = ["1e100000", "0.1", "-1e100000"].map(|text| ScsDyn::parse(99, text).unwrap());
    /// assert_eq!(ScsDyn::sum(&terms), terms[1]);
    /// ```
    pub fn sum(values: &[Self]) -> Self {
        Self::sum_round(values, Round::NearestEven).0
    }

    /// [`sum`](Self::sum) in the given mode.
    pub fn sum_round(values: &[Self], mode: Round) -> (Self, Ordering) {
        let precision = greatest_precision(values);
        let balls = |bits| values.iter().map(move |value| DynBall::new(value, bits));
        total(balls, || values.to_vec(), precision, mode)
    }

    /// The exact `Σ a[i]·b[i]`, rounded once to nearest. No product overflows or underflows.
    ///
    /// # Panics
    /// If the lengths differ.
    #[track_caller]
    pub fn dot(a: &[Self], b: &[Self]) -> Self {
        Self::dot_round(a, b, Round::NearestEven).0
    }

    /// [`dot`](Self::dot) in the given mode.
    ///
    /// # Panics
    /// If the lengths differ.
    #[track_caller]
    pub fn dot_round(a: &[Self], b: &[Self], mode: Round) -> (Self, Ordering) {
        assert_same_length(a.len(), b.len());
        let terms = a.iter().zip(b).map(|(a, b)| SignedProduct::plus(a, b));
        Self::total_of_products(terms, greatest_precision(a).max(greatest_precision(b)), mode)
    }

    pub(crate) fn total_of_products<'a>(
        terms: impl Iterator<Item = SignedProduct<'a, Self>> + Clone,
        precision: u32,
        mode: Round,
    ) -> (Self, Ordering) {
        let ball = |SignedProduct { a, b, is_subtracted }: SignedProduct<'_, Self>, bits| {
            DynBall::new(a, bits).mul(&DynBall::new(b, bits)).negated_if(is_subtracted)
        };
        let exact = |SignedProduct { a, b, is_subtracted }: SignedProduct<'_, Self>| {
            if is_subtracted { -a.exact_product(b) } else { a.exact_product(b) }
        };
        total(
            |bits| terms.clone().map(move |term| ball(term, bits)),
            || terms.clone().map(exact).collect(),
            precision,
            mode,
        )
    }

    /// With any exponent, and as many bits as it takes.
    pub(crate) fn exact_product(&self, other: &Self) -> Self {
        product(self.draft(), other.draft(), None, &mut WordRoom::Empty).exactly()
    }
}

fn greatest_precision(values: &[ScsDyn]) -> u32 {
    values.iter().fold(ScsDyn::MIN_PRECISION, |bits, value| bits.max(value.precision))
}

/// A sum of balls decides nearly every total that is not zero.
fn total<I: Iterator<Item = DynBall>>(
    balls: impl Fn(u32) -> I,
    terms: impl Fn() -> Vec<ScsDyn>,
    precision: u32,
    mode: Round,
) -> (ScsDyn, Ordering) {
    let ball = balls(precision + 48).reduce(|sum, term| sum.add(&term));
    match ball.filter(|ball| ball.middle().is_normal() && ball.decides(precision + 2)) {
        Some(ball) => ball.middle().with_precision_round(precision, mode),
        None => exact_sum(terms(), precision + 2, mode).with_precision_round(precision, mode),
    }
}

/// The sum rounded to odd. The mode decides only the sign of a zero.
///
/// From the largest term down, the sum is exact until the others together lie below both its last bit and the rounding
/// place. Then only their sign matters, which the same method finds.
pub(crate) fn exact_sum(mut terms: Vec<ScsDyn>, bits: u32, mode: Round) -> ScsDyn {
    terms.sort_unstable_by_key(|term| Reverse(term.exponent));
    let spread = i64::from(terms.len().max(1).ilog2()) + 1;
    let mut terms = terms.into_iter().peekable();
    let mut leading_part = |bits: u32| {
        let mut sum = terms.next()?;
        let floor = |sum: &ScsDyn| sum.lowest_bit().min(sum.exponent - i64::from(bits)) - 1;
        while let Some(term) =
            terms.next_if(|term| !sum.is_normal() || term.exponent + spread > floor(&sum))
        {
            let (top, bottom) =
                (sum.exponent.max(term.exponent), sum.lowest_bit().min(term.lowest_bit()));
            let span = if sum.is_normal() && term.is_normal() { top + 1 - bottom } else { 0 };
            sum = Basic::Add
                .of(&sum, &term, sum.precision.max(term.precision).max(span as u32), mode)
                .0;
        }
        let floor = floor(&sum);
        Some((sum, floor))
    };
    let Some((sum, floor)) = leading_part(bits) else { return ScsDyn::from_word(false, 0, 0) };
    let rest = leading_part(0).filter(|(rest, _)| rest.is_normal());
    let stand_in = ScsDyn::from_word(
        rest.as_ref().map_or(sum.negative, |(rest, _)| rest.negative),
        rest.is_some().into(),
        floor,
    );
    ScsDyn::odd(Basic::Add.of(&sum, &stand_in, bits, Round::Zero))
}
