//! The methods of iterators and `Option`s that cannot stand as they are: they count, add, panic, or lend an item by reference.

use super::attempt::{Attempt, Blank};
use super::error::FormulaError::Undefined;
use super::operators::{self, Operand};
use super::rung::{Integer, Rung};
use core::iter::{Enumerate, Map, Skip, StepBy, Take};

/// Items are never references here.
#[inline(always)]
pub fn iter<R, I: IntoIterator>(items: I, _: &Attempt<R>) -> I::IntoIter {
    items.into_iter()
}

#[inline(always)]
pub fn copied<R, T>(items: T, _: &Attempt<R>) -> T {
    items
}

pub use {copied as cloned, iter as into_iter};

type Numbered<T> = (Integer, T);

#[inline(always)]
#[allow(clippy::type_complexity)]
pub fn enumerate<R, I: Iterator>(
    items: I,
    _: &Attempt<R>,
) -> Map<Enumerate<I>, impl Fn((usize, I::Item)) -> Numbered<I::Item> + Clone + use<R, I>> {
    let numbered = |(index, item): (usize, I::Item)| (index as Integer, item);
    items.enumerate().map(numbered)
}

/// A count that is at least this. One beyond `usize` is as good as its greatest.
#[inline(always)]
fn at_least<R: Rung>(least: Integer, count: Integer, attempt: &Attempt<R>) -> usize {
    attempt.fail_if(count < least, Undefined);
    count.max(least).try_into().unwrap_or(usize::MAX)
}

#[inline(always)]
pub fn skip<R: Rung, I: Iterator>(items: I, count: Integer, attempt: &Attempt<R>) -> Skip<I> {
    items.skip(at_least(0, count, attempt))
}

#[inline(always)]
pub fn take<R: Rung, I: Iterator>(items: I, count: Integer, attempt: &Attempt<R>) -> Take<I> {
    items.take(at_least(0, count, attempt))
}

#[inline(always)]
pub fn step_by<R: Rung, I: Iterator>(items: I, step: Integer, attempt: &Attempt<R>) -> StepBy<I> {
    items.step_by(at_least(1, step, attempt))
}

#[inline(always)]
pub fn filter<R, I: Iterator<Item: Clone> + Clone, F: FnMut(I::Item) -> bool + Clone>(
    items: I,
    mut holds: F,
    _: &Attempt<R>,
) -> impl Iterator<Item = I::Item> + Clone + use<R, I, F> {
    items.filter(move |item| holds(item.clone()))
}

#[inline(always)]
pub fn take_while<R, I: Iterator<Item: Clone> + Clone, F: FnMut(I::Item) -> bool + Clone>(
    items: I,
    mut holds: F,
    _: &Attempt<R>,
) -> impl Iterator<Item = I::Item> + Clone + use<R, I, F> {
    items.take_while(move |item| holds(item.clone()))
}

#[inline(always)]
pub fn count<R>(items: impl Iterator, _: &Attempt<R>) -> Integer {
    items.count() as Integer
}

#[inline(always)]
pub fn sum<R: Rung, T: Operand<R>>(terms: impl Iterator<Item = T>, attempt: &Attempt<R>) -> T {
    let mut sum = attempt.take(|rung| T::from_integer(rung, 0));
    for term in terms {
        sum = operators::add(&sum, &term, attempt);
    }
    sum
}

#[inline(always)]
pub fn product<R: Rung, T: Operand<R>>(
    factors: impl Iterator<Item = T>,
    attempt: &Attempt<R>,
) -> T {
    let mut product = attempt.take(|rung| T::from_integer(rung, 1));
    for factor in factors {
        product = operators::mul(&product, &factor, attempt);
    }
    product
}

/// `expect` too.
#[inline(always)]
pub fn unwrap<R: Rung, T: Blank>(option: Option<T>, attempt: &Attempt<R>) -> T {
    option.unwrap_or_else(|| attempt.fail(Undefined))
}
