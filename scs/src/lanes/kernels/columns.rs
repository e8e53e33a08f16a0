//! The columns of a product, `Σ a[i]·b[k − i]`, uncarried.
//!
//! Short products are straight-line code. Long ones would outgrow the registers and the processor's
//! cache of decoded instructions, so they loop over tiles of neighbouring columns. A tile's sums are
//! independent, which hides the multiplier's latency, and they share each load.

use crate::simd::{Extended, Halves, Lanes, Multiplier};
use core::ops::Range;
use scs_macros::{inline_closures, unroll};

/// The longest first factor whose products are straight-line code.
pub(crate) const MOST_STRAIGHT_DIGITS: usize = 8;
/// A tile's six sums, its factors and the constants fill AVX2's sixteen registers. A fourth column spills.
const TILE: usize = 3;

/// Bounds on a product, whose factors have up to `N + 2` digits. Every term within them is compiled
/// before those that are not needed drop out, so tight bounds keep builds short.
pub(crate) trait ProductShape {
    /// The most digits in the first factor, and in the second.
    const FIRST: usize;
    const SECOND: usize;
    /// The most columns that are wanted.
    const COLUMNS: usize;
    const IS_STRAIGHT: bool = Self::FIRST <= MOST_STRAIGHT_DIGITS;
    /// Whether the factors are equal, so that straight code may form half the products.
    const IS_SYMMETRIC: bool = false;
}

/// Two factors of `N` digits.
pub(crate) struct EqualLengths<const N: usize, const IS_SYMMETRIC: bool = false>;

impl<const N: usize, const IS_SYMMETRIC: bool> ProductShape for EqualLengths<N, IS_SYMMETRIC> {
    const IS_SYMMETRIC: bool = IS_SYMMETRIC;
    const FIRST: usize = N;
    const SECOND: usize = N;
    const COLUMNS: usize = if N < 4 { N + 3 } else { 2 * N - 1 };
    /// An operation has only one such product, so it can afford a longer one.
    const IS_STRAIGHT: bool = N <= 12;
}

/// A factor's digits, by position.
#[derive(Clone, Copy)]
pub(crate) struct Factor<F> {
    digit: F,
    length: usize,
}

impl<F> Factor<F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(length: usize, digit: F) -> Self {
        Self { digit, length }
    }
}

/// Hands `take` each column in the range, from the last, as `high·β + low`. Of `count` products, `low`
/// is from `−count·β/2` to `count·β`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn columns<L: Lanes, S: ProductShape, const N: usize, const M: u32>(
    a: Factor<impl Fn(usize) -> L>,
    b: Factor<impl Fn(usize) -> L>,
    range: Range<usize>,
    take: impl FnMut(usize, Halves<L>),
) {
    let mut left = Extended::<L, N, 2>::filled(L::splat(0));
    if const { S::IS_STRAIGHT } {
        let mut right = Extended::<L, N, 2>::filled(L::splat(0));
        prepare::<L, S, N, M>(&a, &b, &mut left, &mut right);
        straight::<L, S, N, M>(&left[..a.length], &right[..b.length], range, take);
    } else {
        // Zeros on both sides of `b` make every tile a rectangle. Each multiplier reads them as zeros.
        let mut right = Extended::<L, N, { 2 + 2 * (TILE - 1) }>::filled(L::splat(0));
        prepare::<L, S, N, M>(&a, &b, &mut left, &mut right[TILE - 1..]);
        tiled::<L, N, M>(&left[..a.length], &right[..b.length + 2 * (TILE - 1)], range, take);
    }
}

/// Puts the digits in the multiplier's form.
#[unroll(if S::FIRST > S::SECOND { S::FIRST } else { S::SECOND })]
fn prepare<L: Lanes, S: ProductShape, const N: usize, const M: u32>(
    a: &Factor<impl Fn(usize) -> L>,
    b: &Factor<impl Fn(usize) -> L>,
    left: &mut [L],
    right: &mut [L],
) {
    for j in 0..a.length {
        let digit = (a.digit)(j);
        left[j] = L::as_one_step(move || L::Multiplier::left::<N, M>(digit));
    }
    for j in 0..b.length {
        let digit = (b.digit)(j);
        right[j] = L::as_one_step(move || L::Multiplier::right::<N, M>(digit));
    }
}

#[inline(always)]
fn zeros<L: Lanes>() -> Halves<L> {
    Halves { high: L::splat(0), low: L::splat(0) }
}

#[unroll(S::COLUMNS)]
fn straight<L: Lanes, S: ProductShape, const N: usize, const M: u32>(
    left: &[L],
    right: &[L],
    range: Range<usize>,
    mut take: impl FnMut(usize, Halves<L>),
) {
    for k in (range.start..range.end).rev() {
        take(k, column::<L, S, N, M>(left, right, k));
    }
}

#[unroll(S::FIRST)]
fn column<L: Lanes, S: ProductShape, const N: usize, const M: u32>(
    left: &[L],
    right: &[L],
    k: usize,
) -> Halves<L> {
    let (first, end, mut sum) =
        ((k + 1).saturating_sub(right.len()), left.len().min(k + 1), zeros());
    let before_middle = if S::IS_SYMMETRIC { end.min(k.div_ceil(2)) } else { end };
    for i in first..before_middle {
        sum = add_term::<L, N, M>(sum, left, right, [i, k - i]);
    }
    if S::IS_SYMMETRIC {
        sum = Halves { high: sum.high + sum.high, low: sum.low + sum.low };
        if k.is_multiple_of(2) && k / 2 < end {
            sum = add_term::<L, N, M>(sum, left, right, [k / 2; 2]);
        }
    }
    L::as_one_step(move || L::Multiplier::finish::<N, M>(sum, end.saturating_sub(first)))
}

/// Adds `left[i]·right[j]`.
#[inline(always)]
#[inline_closures]
fn add_term<L: Lanes, const N: usize, const M: u32>(
    sum: Halves<L>,
    left: &[L],
    right: &[L],
    [i, j]: [usize; 2],
) -> Halves<L> {
    L::as_one_step(move || L::Multiplier::multiply_add::<N, M>(sum, left[i], right[j]))
}

/// `right` has its zeros on both sides.
#[cfg_attr(not(debug_assertions), inline(always))]
fn tiled<L: Lanes, const N: usize, const M: u32>(
    left: &[L],
    right: &[L],
    range: Range<usize>,
    mut take: impl FnMut(usize, Halves<L>),
) {
    // The last tile ends at the last column. The first, which has the fewest rows, may overhang.
    let mut end = range.end;
    while end > range.start {
        let rows =
            (end + TILE - 1).saturating_sub(right.len()).min(left.len())..end.min(left.len());
        let mut sums = [zeros(); TILE];
        if !rows.is_empty() {
            let windows = right[end - rows.end..end - rows.start + TILE - 1].windows(TILE);
            for (&digit, window) in left[rows.clone()].iter().rev().zip(windows) {
                for lane in 0..TILE {
                    sums[lane] =
                        L::Multiplier::multiply_add::<N, M>(sums[lane], digit, window[lane]);
                }
            }
        }
        finish_tile::<L, N, M>(&sums, rows.len(), range.start..end, &mut take);
        end = end.saturating_sub(TILE);
    }
}

#[unroll(TILE)]
fn finish_tile<L: Lanes, const N: usize, const M: u32>(
    sums: &[Halves<L>; TILE],
    count: usize,
    wanted: Range<usize>,
    take: &mut impl FnMut(usize, Halves<L>),
) {
    let last = sums.len() - 1;
    for back in 0..sums.len() {
        if back < wanted.len() {
            take(wanted.end - 1 - back, L::Multiplier::finish::<N, M>(sums[last - back], count));
        }
    }
}
