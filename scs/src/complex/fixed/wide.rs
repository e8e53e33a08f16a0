//! Quotients and square roots, first tried in a format of at least two more digits.
//!
//! Each step there is rounded once, and cancels nothing that was rounded. So it errs by under `β^-(N + 1)/2` of its result,
//! which is at most half a unit of the guard digit that follows `N` digits.

use super::pair;
use crate::complex::part::numerators;
use crate::complex::{RoundedComplex, ScsComplex, joined};
use crate::digits::digit_or_zero;
use crate::dynamic::sums::SignedProduct;
use crate::functions::evaluate::Rounded;
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::hint::select_unpredictable;
use scs_macros::unroll;

/// No result here has more than eight roundings in it, and cutting it after the guard digit loses a unit.
const ERROR: u64 = 6;

/// Calls a function of `N`, `M` and the wider format's digits. Stable Rust has no `Scs<N + 2, M>`.
macro_rules! widely {
    ($function:ident $arguments:tt) => {
        widely!($function $arguments in 5 6 7 8 12 22 42 82 136)
    };
    ($function:ident $arguments:tt in $($digits:literal)*) => {
        $(if const { N + 2 <= $digits } { $function::<N, M, $digits> $arguments } else)* { None }
    };
}

/// Whether no step can leave the range.
#[inline(always)]
fn is_near_one<const N: usize, const M: u32>(z: &ScsComplex<Scs<N, M>>) -> bool {
    let is_near = |x: &Scs<N, M>| x.is_zero() || x.head.index().abs() < Scs::<N, M>::MAX_INDEX / 8;
    is_near(&z.re) && is_near(&z.im)
}

#[unroll(N)]
fn widened<const N: usize, const M: u32, const W: usize>(
    x: &Scs<N, M>,
    negative: bool,
) -> Scs<W, M> {
    let (x, mut digits) = (Scs::<N, M>::reread(x.head, &x.digits), [0; W]);
    for j in 0..N {
        digits[j] = x.digits[j];
    }
    Scs::from_parts(x.head, digits).with_sign(negative)
}

/// For a normal value. It may drop a bit, which counts as two roundings.
#[unroll(W + 1)]
fn halved<const W: usize, const M: u32>(x: &Scs<W, M>) -> Scs<W, M> {
    let x = Scs::<W, M>::reread(x.head, &x.digits);
    let half = |j: usize| {
        (digit_or_zero(&x.digits, j.wrapping_sub(1)) & 1) << (M - 1)
            | digit_or_zero(&x.digits, j) >> 1
    };
    let (shrinks, mut digits) = (x.digits[0] == 1, [0; W]);
    for j in 0..W {
        digits[j] = select_unpredictable(shrinks, half(j + 1), half(j));
    }
    Scs::from_parts(x.head.moved(-i64::from(shrinks)), digits)
}

/// Declines in doubt. A zero is exact.
#[inline(always)]
fn narrowed<const N: usize, const M: u32, const W: usize>(
    wide: &Scs<W, M>,
    goal: Goal,
) -> Option<Rounded<Scs<N, M>>> {
    if wide.is_zero() {
        return Some((Scs::zero(wide.is_sign_negative()), Ordering::Equal));
    }
    let wide = wide.copied_by_words();
    // Just below a power of β the grid is finer.
    let is_clear = wide.digits[0] != 1 || wide.digits[1..N].iter().any(|&digit| digit != 0);
    Guarded { head: wide.head, digits: *wide.digits.first_chunk()?, guard: wide.digits[N] }
        .round(ERROR, goal)
        .filter(|_| is_clear)
}

#[inline(always)]
fn wide_pair<const N: usize, const M: u32, const W: usize>(
    terms: [SignedProduct<'_, Scs<N, M>>; 2],
) -> Scs<W, M> {
    let quick =
        if const { pair::applies(W, M) } { pair::rounded(terms, Goal::NearestValue) } else { None };
    quick.map_or_else(|| any_wide_pair(terms), |(sum, _)| sum)
}

#[inline(never)]
fn any_wide_pair<const N: usize, const M: u32, const W: usize>(
    terms: [SignedProduct<'_, Scs<N, M>>; 2],
) -> Scs<W, M> {
    let left = terms.map(|term| widened(term.a, term.a.is_sign_negative() != term.is_subtracted));
    crate::dot(&left, &terms.map(|term| widened(term.b, term.b.is_sign_negative())))
}

#[inline(always)]
fn norm_sqr<const N: usize, const M: u32, const W: usize>(z: &ScsComplex<Scs<N, M>>) -> Scs<W, M> {
    wide_pair([SignedProduct::plus(&z.re, &z.re), SignedProduct::plus(&z.im, &z.im)])
}

/// `z/w`, unless either part is in doubt.
#[inline(always)]
pub(super) fn quotient<const N: usize, const M: u32>(
    z: &ScsComplex<Scs<N, M>>,
    w: &ScsComplex<Scs<N, M>>,
    goal: Goal,
) -> Option<RoundedComplex<Scs<N, M>>> {
    #[inline(always)]
    fn at<const N: usize, const M: u32, const W: usize>(
        z: &ScsComplex<Scs<N, M>>,
        w: &ScsComplex<Scs<N, M>>,
        goal: Goal,
    ) -> Option<RoundedComplex<Scs<N, M>>> {
        let (norm, [re, im]) = (norm_sqr::<N, M, W>(w), numerators(z, w));
        let inverse = if const { pair::applies(W, M) } { norm.inv() } else { Scs::ONE / norm };
        let (re, im) = (wide_pair::<N, M, W>(re) * inverse, wide_pair::<N, M, W>(im) * inverse);
        // The sums were rounded to nearest, and a cancelled one has another sign when rounded down.
        if goal.mode() == Round::Down && (re.is_zero() || im.is_zero()) {
            return None;
        }
        Some(joined(narrowed(&re, goal)?, narrowed(&im, goal)?))
    }
    if is_near_one(z) && is_near_one(w) && !w.is_zero() { widely!(at(z, w, goal)) } else { None }
}

/// The formula of [`upper_root`](crate::complex::ball::upper_root), likewise.
#[inline(always)]
pub(super) fn root<const N: usize, const M: u32>(
    z: &ScsComplex<Scs<N, M>>,
    goal: Goal,
) -> Option<RoundedComplex<Scs<N, M>>> {
    #[inline(always)]
    fn at<const N: usize, const M: u32, const W: usize>(
        z: &ScsComplex<Scs<N, M>>,
        goal: Goal,
    ) -> Option<RoundedComplex<Scs<N, M>>> {
        let (x, y) = (widened::<N, M, W>(&z.re, false), widened::<N, M, W>(&z.im, false));
        let larger = halved(&(norm_sqr::<N, M, W>(z).sqrt() + x)).sqrt();
        let smaller = if z.im.is_zero() { y } else { halved(&y) / larger };
        let (re, im) =
            select_unpredictable(z.re.is_sign_negative(), (&smaller, &larger), (&larger, &smaller));
        Some(joined(
            narrowed(re, goal)?,
            narrowed(
                &Scs::<W, M>::reread(im.head, &im.digits).with_sign(z.im.is_sign_negative()),
                goal,
            )?,
        ))
    }
    if is_near_one(z) && !z.is_zero() { widely!(at(z, goal)) } else { None }
}
