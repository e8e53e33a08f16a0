//! A running exact sum.

use super::leading::{Leading, Outcome};
use super::products;
use super::sparse::compact;
use super::term::{Entry, FINITE_INDICES, ProductTerm, Specials, Term, ValueTerm};
use super::window::Window;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::ops::{AddAssign, SubAssign};

/// An exact sum of values and products that arrive one by one. Needs the feature `alloc`.
///
/// Nothing is rounded until the sum is read, so any order, and any split into merged parts, gives
/// the same bits. Terms of like size need no allocation. Others take memory for their digits, but
/// none for the gaps between them.
///
/// ```
/// use scs::Accumulator;
///
/// let mut total = Accumulator::<3, 52>::new();
/// total.add_f64_product(1e200, 1e200);
/// total.add_f64(0.1);
/// total.add_f64_product(-1e200, 1e200);
/// assert_eq!(total.to_f64(), 0.1);
/// ```
#[derive(Clone)]
pub struct Accumulator<const N: usize, const M: u32> {
    window: Window<N, M>,
    /// What did not fit the window.
    spilled: Vec<Entry>,
    /// The length at which `spilled` is next compacted.
    spill_limit: usize,
    misses: u32,
    specials: Specials<N, M>,
}

/// A sum split into values. Each is the sum less all earlier values, rounded away from zero.
#[derive(Default)]
pub(crate) struct Parts<const N: usize, const M: u32> {
    pub(crate) values: Vec<Scs<N, M>>,
    /// An upper bound on `|sum − Σ values|`.
    pub(crate) rest: Scs<N, M>,
}

impl<const N: usize, const M: u32> Accumulator<N, M> {
    /// The window moves to the first term that misses it, and then to one in this many.
    const MISSES_PER_MOVE: u32 = 16;

    /// An empty sum, which is +0.
    pub fn new() -> Self {
        Self {
            window: Window::around(0),
            spilled: Vec::new(),
            spill_limit: 0,
            misses: 0,
            specials: Specials::default(),
        }
    }

    /// Adds a value.
    #[inline]
    pub fn add(&mut self, value: Scs<N, M>) {
        self.take(&ValueTerm(&value));
    }

    /// Adds the exact product.
    #[inline]
    pub fn add_product(&mut self, a: Scs<N, M>, b: Scs<N, M>) {
        self.take(&ProductTerm(&a, &b));
    }

    /// Adds an `f64`.
    #[inline]
    pub fn add_f64(&mut self, value: f64) {
        self.add(value.into());
    }

    /// Adds the exact product of two `f64`s.
    #[inline]
    pub fn add_f64_product(&mut self, a: f64, b: f64) {
        self.add_product(a.into(), b.into());
    }

    /// Adds every `a[i]·b[i]`.
    ///
    /// # Panics
    /// If the lengths differ. Nothing is added then.
    #[track_caller]
    pub fn add_dot(&mut self, a: &[Scs<N, M>], b: &[Scs<N, M>]) {
        products(a, b).for_each(|product| self.take(&product));
    }

    /// Adds finite terms. `fill` adds the same terms to a window, by the caller's quickest means. Terms whose indices
    /// are more than `reach` below the highest may be left out. Returns the highest index left out, if any.
    pub(crate) fn add_leading(
        &mut self,
        terms: impl Iterator<Item: Term<N, M>> + Clone,
        fill: impl Fn(&mut Window<N, M>),
        reach: i32,
    ) -> Option<i32> {
        let terms = terms.filter(|term| FINITE_INDICES.contains(&term.head().index()));
        let indices = terms.clone().map(|term| term.head().index());
        let mut window = Window::around(indices.clone().next()?);
        fill(&mut window);
        let mut left_out = None;
        if FINITE_INDICES.contains(&window.highest_skipped()) {
            let top = indices.max()?;
            window = Window::up_to(top);
            for term in terms {
                if top - term.head().index() > reach {
                    left_out = left_out.max(Some(term.head().index()));
                } else if !window.try_add(&term) {
                    self.take(&term);
                }
            }
        }
        self.spilled.extend(window.columns());
        self.tidy();
        left_out
    }

    /// The sum of finite terms as at most this many values, none at the bottom of the range. `None` if it overflows.
    pub(crate) fn into_parts(mut self, most: usize) -> Option<Parts<N, M>> {
        let (mut entries, mut values) = (self.spilled, Vec::new());
        entries.extend(self.window.columns());
        loop {
            let count = compact(&mut entries);
            entries.truncate(count);
            let Some(Outcome::Rounded((part, side))) =
                Leading::new(entries.iter().rev().copied()).round(None, Goal::Ordered(Round::Away))
            else {
                break;
            };
            if !part.is_finite() {
                return None;
            }
            if values.len() == most || part.index() == Scs::<N, M>::MIN_INDEX {
                return Some(Parts { values, rest: part.abs() });
            }
            values.push(part);
            if side.is_eq() {
                break;
            }
            ValueTerm(&-part).for_each_digit(|digit| entries.push(digit));
        }
        Some(Parts { values, rest: Scs::ZERO })
    }

    /// Adds all that `other` has taken.
    pub fn merge(&mut self, other: &Self) {
        self.specials = self.specials.merged(other.specials);
        self.spilled
            .extend(other.spilled.iter().copied().chain(other.window.clone().carried_columns()));
        self.tidy();
    }

    /// The sum, rounded to nearest.
    pub fn value(&self) -> Scs<N, M> {
        self.value_round(Round::NearestEven).0
    }

    /// The sum in the given mode.
    pub fn value_round(&self, mode: Round) -> (Scs<N, M>, Ordering) {
        let (special, mut window) = (self.specials.result(mode), self.window.clone());
        let leading = if self.spilled.is_empty() {
            Leading::new(window.columns())
        } else {
            let mut entries: Vec<_> =
                self.spilled.iter().copied().chain(window.columns()).collect();
            let count = compact(&mut entries);
            Leading::new(entries[..count].iter().rev().copied())
        };
        match leading.round(None, Goal::Ordered(mode)) {
            Some(Outcome::Rounded(result)) if special.is_finite() => result,
            _ => (special, Ordering::Equal),
        }
    }

    /// The sum, rounded once to the nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        self.to_f64_round(Round::NearestEven)
    }

    /// The sum, rounded once to an `f64` in the given mode.
    pub fn to_f64_round(&self, mode: Round) -> f64 {
        match self.value_round(Round::Zero) {
            (zero, Ordering::Equal) if zero.is_zero() => self.specials.result(mode).to_f64(),
            truncated => crate::arith::to_odd(truncated).to_f64_round(mode),
        }
    }

    #[inline(always)]
    fn take(&mut self, term: &impl Term<N, M>) {
        self.specials = self.specials.with(term);
        if !self.window.try_add(term) && FINITE_INDICES.contains(&term.head().index()) {
            self.spill(term);
        }
    }

    #[cold]
    fn spill(&mut self, term: &impl Term<N, M>) {
        if self.misses == 0 {
            self.spilled.extend(self.window.carried_columns());
            self.window = Window::around(term.head().index());
            self.window.add_or_skip(term);
        } else {
            term.for_each_digit(|digit| self.spilled.push(digit));
        }
        self.misses = (self.misses + 1) % Self::MISSES_PER_MOVE;
        self.tidy();
    }

    fn tidy(&mut self) {
        if self.spilled.len() > self.spill_limit {
            // Merging a sum into itself doubles its columns, so large ones pass their excess up.
            for j in 0..self.spilled.len() {
                let Entry { column, value } = self.spilled[j];
                if value.unsigned_abs() >> 100 != 0 {
                    self.spilled[j].value -= value >> M << M;
                    self.spilled.push(Entry { column: column + 1, value: value >> M });
                }
            }
            let count = compact(&mut self.spilled);
            self.spilled.truncate(count);
            self.spill_limit = 2 * count + 256;
        }
    }
}

impl<const N: usize, const M: u32> Default for Accumulator<N, M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize, const M: u32> fmt::Debug for Accumulator<N, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Accumulator").field("value", &self.value()).finish_non_exhaustive()
    }
}

impl<const N: usize, const M: u32> AddAssign<Scs<N, M>> for Accumulator<N, M> {
    fn add_assign(&mut self, value: Scs<N, M>) {
        self.add(value);
    }
}

impl<const N: usize, const M: u32> SubAssign<Scs<N, M>> for Accumulator<N, M> {
    fn sub_assign(&mut self, value: Scs<N, M>) {
        self.add(-value);
    }
}

impl<const N: usize, const M: u32> Extend<Scs<N, M>> for Accumulator<N, M> {
    fn extend<I: IntoIterator<Item = Scs<N, M>>>(&mut self, values: I) {
        values.into_iter().for_each(|value| self.add(value));
    }
}

impl<const N: usize, const M: u32> FromIterator<Scs<N, M>> for Accumulator<N, M> {
    fn from_iter<I: IntoIterator<Item = Scs<N, M>>>(values: I) -> Self {
        let mut total = Self::new();
        total.extend(values);
        total
    }
}
