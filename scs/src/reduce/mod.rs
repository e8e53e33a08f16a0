//! Exact sums and dot products, rounded once.
//!
//! Exponents count whole digits, so terms drop into a window of uncarried columns with no shifting.
//! What lies below the window is only bounded. If that leaves the rounding in doubt, sparse passes
//! work down through the columns that are occupied.

#[cfg(feature = "alloc")]
mod accumulator;
mod estimate;
mod leading;
#[cfg(feature = "alloc")]
pub(crate) mod norm;
#[cfg(feature = "rayon")]
mod parallel;
mod sparse;
pub(crate) mod term;
pub(crate) mod window;

#[cfg(feature = "alloc")]
pub use accumulator::Accumulator;
#[cfg(feature = "alloc")]
pub(crate) use accumulator::Parts;
#[cfg(feature = "rayon")]
pub use parallel::{par_dot, par_dot_round, par_sum, par_sum_round};

use crate::arith::exactly;
use crate::digits::bit_length;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;
use leading::{Leading, Outcome};
use term::{FINITE_INDICES, ProductTerm, Specials, Term, ValueTerm};
use window::Window;

/// The exact sum, rounded once to nearest, whatever the order or the cancellation. It never allocates.
///
/// An empty sum is +0.
///
/// ```
/// use scs::{Scs105, scs};
///
/// let terms: [Scs105; 3] = [scs!(1e100000), scs!(0.1), scs!(-1e100000)];
/// assert_eq!(scs::sum(&terms), terms[1]);
/// ```
pub fn sum<const N: usize, const M: u32>(values: &[Scs<N, M>]) -> Scs<N, M> {
    total_of(values.iter().map(ValueTerm), Goal::NearestValue).0
}

/// [`sum`] in the given mode.
pub fn sum_round<const N: usize, const M: u32>(
    values: &[Scs<N, M>],
    mode: Round,
) -> (Scs<N, M>, Ordering) {
    total_of(values.iter().map(ValueTerm), Goal::Ordered(mode))
}

/// The exact `Σ a[i]·b[i]`, rounded once to nearest. No product overflows or underflows.
///
/// # Panics
/// If the lengths differ.
#[track_caller]
pub fn dot<const N: usize, const M: u32>(a: &[Scs<N, M>], b: &[Scs<N, M>]) -> Scs<N, M> {
    dot_to(a, b, Goal::NearestValue).0
}

/// [`dot`] in the given mode.
///
/// # Panics
/// If the lengths differ.
#[track_caller]
pub fn dot_round<const N: usize, const M: u32>(
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
    mode: Round,
) -> (Scs<N, M>, Ordering) {
    dot_to(a, b, Goal::Ordered(mode))
}

#[track_caller]
pub(crate) fn dot_to<const N: usize, const M: u32>(
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
    goal: Goal,
) -> (Scs<N, M>, Ordering) {
    let terms = products(a, b);
    estimate::dot(a, b, goal).unwrap_or_else(|| total_of(terms, goal))
}

#[track_caller]
pub(crate) fn assert_same_length(first: usize, second: usize) {
    assert!(
        first == second,
        "the lengths of a dot product's operands differ: {first} and {second}"
    );
}

#[track_caller]
fn products<'a, T>(
    a: &'a [T],
    b: &'a [T],
) -> impl ExactSizeIterator<Item = ProductTerm<&'a T>> + Clone {
    assert_same_length(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| ProductTerm(a, b))
}

pub(crate) fn total_of<const N: usize, const M: u32>(
    terms: impl ExactSizeIterator<Item: Term<N, M>> + Clone,
    goal: Goal,
) -> (Scs<N, M>, Ordering) {
    total(terms.clone(), |window| terms.clone().for_each(|term| window.add_or_skip(&term)), goal)
}

/// `fill` offers a window all the terms, by the quickest means that the caller has.
pub(crate) fn total<const N: usize, const M: u32>(
    terms: impl ExactSizeIterator<Item: Term<N, M>> + Clone,
    fill: impl Fn(&mut Window<N, M>),
    goal: Goal,
) -> (Scs<N, M>, Ordering) {
    let special = || {
        let seen = terms.clone().fold(Specials::default(), |seen, term| seen.with(&term));
        exactly(seen.result(goal.mode()))
    };
    let first =
        terms.clone().map(|term| term.head().index()).find(|index| index >= FINITE_INDICES.start());
    let Some(first) = first.filter(|index| FINITE_INDICES.contains(index)) else {
        return special();
    };
    // Guessing from the first term saves a pass over memory.
    let mut window = Window::around(first);
    fill(&mut window);
    if window.highest_skipped() > *FINITE_INDICES.end() {
        return special();
    }
    if window.highest_skipped() > first {
        window = Window::up_to(window.highest_skipped());
        fill(&mut window);
    }
    // The terms' count spans this many digits.
    let growth = bit_length(terms.len() as u64).div_ceil(M) as i32;
    let rest = Some(window.highest_skipped())
        .filter(|index| FINITE_INDICES.contains(index))
        .map(|index| index + 2 + growth);
    let outcome = Leading::<N, M>::new(window.columns()).round(rest, goal);
    match outcome.unwrap_or_else(|| sparse::total(terms.clone(), growth, goal)) {
        Outcome::Rounded(result) => result,
        Outcome::Zero => special(),
    }
}
