//! Arrays, slices and ranges in a formula.

use super::attempt::{Attempt, Blank};
use super::error::FormulaError::{Undecided, Undefined};
use super::rung::{Integer, Rung};
use super::types::{FormulaType, most_binades};
use core::ops::Range;

#[diagnostic::on_unimplemented(
    message = "this is a `{Self}`, where a formula needs an array or a slice"
)]
pub trait Sequence<R> {
    type Element;

    fn length(&self) -> usize;
    fn element(&self, index: usize, attempt: &Attempt<R>) -> Self::Element;
}

impl<R, T: Clone, const N: usize> Sequence<R> for [T; N] {
    type Element = T;

    inlined! {
        fn length(&self) -> usize = N;
        fn element(&self, index: usize, _: &Attempt<R>) -> T = self[index].clone();
    }
}

/// There may be no heap to hold a slice's elements on a rung, so each enters when it is read.
impl<R: Rung, T: FormulaType> Sequence<R> for &[T] {
    type Element = T::On<R>;

    inlined! {
        fn length(&self) -> usize = self.len();
        fn element(&self, index: usize, attempt: &Attempt<R>) -> T::On<R> = self[index].enter(attempt);
    }
}

/// A slice of an argument or of an array. It is its own iterator.
pub struct SliceView<'a, R, T> {
    whole: &'a dyn Sequence<R, Element = T>,
    places: Range<usize>,
    attempt: &'a Attempt<R>,
}

impl<R, T> Clone for SliceView<'_, R, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { places: self.places.clone(), ..*self }
    }
}

impl<R, T> Sequence<R> for SliceView<'_, R, T> {
    type Element = T;

    inlined! {
        fn length(&self) -> usize = self.places.len();
        fn element(&self, index: usize, attempt: &Attempt<R>) -> T = self.whole.element(self.places.start + index, attempt);
    }
}

impl<R: Rung, T> Iterator for SliceView<'_, R, T> {
    type Item = T;

    inlined! {
        fn next(&mut self) -> Option<T> = self.places.next().and_then(|index| self.read(index));
        fn size_hint(&self) -> (usize, Option<usize>) = self.places.size_hint();
    }
}

impl<R: Rung, T> DoubleEndedIterator for SliceView<'_, R, T> {
    inlined! { fn next_back(&mut self) -> Option<T> = self.places.next_back().and_then(|index| self.read(index)); }
}

impl<R: Rung, T> ExactSizeIterator for SliceView<'_, R, T> {}

impl<'a, R: Rung, T> SliceView<'a, R, T> {
    #[inline(always)]
    fn of(whole: &'a dyn Sequence<R, Element = T>, attempt: &'a Attempt<R>) -> Self {
        Self { whole, places: 0..whole.length(), attempt }
    }

    #[inline(always)]
    fn read(&self, index: usize) -> Option<T> {
        if self.attempt.has_failed() { None } else { Some(self.whole.element(index, self.attempt)) }
    }

    /// `self[start..end]`.
    #[inline(always)]
    pub fn part(self, start: Integer, end: Option<Integer>) -> Self {
        let length = self.places.len() as Integer;
        let (end, first) = (end.unwrap_or(length), self.places.start);
        if !(0 <= start && start <= end && end <= length) {
            self.attempt.fail::<()>(Undefined);
            return self;
        }
        Self { places: first + start as usize..first + end as usize, ..self }
    }
}

/// The type of a formula's argument or variable.
#[diagnostic::on_unimplemented(
    message = "a formula cannot hold a `{Self}`",
    label = "its types are floats, integers, `bool` and `Ordering`, and tuples, arrays, `Option`s and shared slices of those"
)]
pub trait FormulaArgument<'a, R> {
    type On;

    fn enter(&'a self, attempt: &'a Attempt<R>) -> Self::On;
    fn binades(&self) -> u32;
}

#[diagnostic::do_not_recommend]
impl<R: Rung, T: FormulaType> FormulaArgument<'_, R> for T {
    type On = T::On<R>;

    inlined! {
        fn enter(&self, attempt: &Attempt<R>) -> T::On<R> = FormulaType::enter(self, attempt);
        fn binades(&self) -> u32 = FormulaType::binades(self);
    }
}

impl<'a, R: Rung, T: FormulaType> FormulaArgument<'a, R> for &[T] {
    type On = SliceView<'a, R, T::On<R>>;

    inlined! {
        fn enter(&'a self, attempt: &'a Attempt<R>) -> Self::On = SliceView::of(self, attempt);
        fn binades(&self) -> u32 = most_binades(self);
    }
}

/// How a value becomes the argument of another formula. An array may become a slice, as in Rust.
#[diagnostic::on_unimplemented(message = "this argument has another type than the formula takes")]
pub trait PassedAs<'a, R, Target> {
    fn passed(&'a self, attempt: &'a Attempt<R>) -> Target;
}

impl<R, T: Clone> PassedAs<'_, R, T> for T {
    inlined! { fn passed(&self, _: &Attempt<R>) -> T = self.clone(); }
}

impl<'a, R: Rung, T: Clone, const N: usize> PassedAs<'a, R, SliceView<'a, R, T>> for [T; N] {
    inlined! { fn passed(&'a self, attempt: &'a Attempt<R>) -> SliceView<'a, R, T> = SliceView::of(self, attempt); }
}

/// An array or a slice, as a slice that may outlive the variable that held a slice.
pub trait Sliceable<'a, R, T> {
    fn sliced(self, attempt: &'a Attempt<R>) -> SliceView<'a, R, T>;
}

impl<'a, R: Rung, T: Clone, const N: usize> Sliceable<'a, R, T> for &'a [T; N] {
    inlined! { fn sliced(self, attempt: &'a Attempt<R>) -> SliceView<'a, R, T> = SliceView::of(self, attempt); }
}

impl<'a, R, T> Sliceable<'a, R, T> for &SliceView<'a, R, T> {
    inlined! { fn sliced(self, _: &'a Attempt<R>) -> SliceView<'a, R, T> = self.clone(); }
}

#[inline(always)]
fn place_within<R: Rung>(length: usize, index: Integer, attempt: &Attempt<R>) -> Option<usize> {
    usize::try_from(index).ok().filter(|&place| place < length).or_else(|| attempt.fail(Undefined))
}

#[inline(always)]
pub fn element<R: Rung, S: Sequence<R, Element: Blank>>(
    sequence: &S,
    &index: &Integer,
    attempt: &Attempt<R>,
) -> S::Element {
    match place_within(sequence.length(), index, attempt) {
        Some(place) => sequence.element(place, attempt),
        None => Blank::blank(),
    }
}

#[inline(always)]
pub fn element_mut<'a, R: Rung, T>(
    array: &'a mut [T],
    index: Integer,
    attempt: &Attempt<R>,
) -> Option<&'a mut T> {
    array.get_mut(place_within(array.len(), index, attempt)?)
}

#[inline(always)]
pub fn len<R: Rung>(sequence: &impl Sequence<R>, _: &Attempt<R>) -> Integer {
    sequence.length() as Integer
}

#[inline(always)]
pub fn is_empty<R: Rung>(sequence: &impl Sequence<R>, _: &Attempt<R>) -> bool {
    sequence.length() == 0
}

#[inline(always)]
pub fn get<R: Rung, S: Sequence<R>>(
    sequence: &S,
    &index: &Integer,
    attempt: &Attempt<R>,
) -> Option<S::Element> {
    (0..len(sequence, attempt)).contains(&index).then(|| sequence.element(index as usize, attempt))
}

#[inline(always)]
pub fn first<R: Rung, S: Sequence<R>>(sequence: &S, attempt: &Attempt<R>) -> Option<S::Element> {
    get(sequence, &0, attempt)
}

#[inline(always)]
pub fn last<R: Rung, S: Sequence<R>>(sequence: &S, attempt: &Attempt<R>) -> Option<S::Element> {
    get(sequence, &(len(sequence, attempt) - 1), attempt)
}

/// Each run of that many neighbours.
#[inline(always)]
pub fn windows<'a, R: Rung, T: 'a>(
    sequence: impl Sliceable<'a, R, T>,
    &width: &Integer,
    attempt: &'a Attempt<R>,
) -> impl DoubleEndedIterator<Item = SliceView<'a, R, T>> + ExactSizeIterator + Clone {
    let whole = sequence.sliced(attempt);
    let count =
        if width > 0 { whole.length() as Integer - width + 1 } else { attempt.fail(Undefined) };
    counting(0, Some(count), attempt)
        .map(move |start| whole.clone().part(start, Some(start + width)))
}

/// `[value; N]`.
#[inline(always)]
pub fn repeated<T: Clone, const N: usize>(value: T) -> [T; N] {
    core::array::from_fn(|_| value.clone())
}

#[inline(always)]
pub fn from_fn<T, const N: usize>(mut element: impl FnMut(Integer) -> T) -> [T; N] {
    core::array::from_fn(|index| element(index as Integer))
}

/// A range of integers, which stops at a failure. One with no end counts toward the limit on steps.
pub struct Counting<'a, R> {
    range: Range<Integer>,
    is_open: bool,
    attempt: &'a Attempt<R>,
}

#[inline(always)]
pub fn counting<R: Rung>(
    start: Integer,
    end: Option<Integer>,
    attempt: &Attempt<R>,
) -> Counting<'_, R> {
    Counting { range: start..end.unwrap_or(Integer::MAX), is_open: end.is_none(), attempt }
}

/// The end of a range that includes this.
#[inline(always)]
pub fn after<R: Rung>(last: Integer, attempt: &Attempt<R>) -> Integer {
    last.checked_add(1).unwrap_or_else(|| attempt.fail(Undecided))
}

impl<R> Clone for Counting<'_, R> {
    fn clone(&self) -> Self {
        Self { range: self.range.clone(), ..*self }
    }
}

impl<R: Rung> Iterator for Counting<'_, R> {
    type Item = Integer;

    #[inline(always)]
    fn next(&mut self) -> Option<Integer> {
        let may_go_on =
            if self.is_open { self.attempt.may_go_on() } else { !self.attempt.has_failed() };
        self.range.next().filter(|_| may_go_on)
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let length = self.range.size_hint().0;
        (length, Some(length))
    }
}

impl<R: Rung> DoubleEndedIterator for Counting<'_, R> {
    inlined! { fn next_back(&mut self) -> Option<Integer> = self.range.next_back().filter(|_| !self.attempt.has_failed()); }
}

impl<R: Rung> ExactSizeIterator for Counting<'_, R> {}
