//! Arithmetic. Each operation tries a kernel with a proved bound, then an exact path.

mod add;
mod boundary;
mod div;
mod mul;
mod mul_add;
mod operators;
mod rem;
mod sqrt;
mod word;

use crate::Scs;
use core::cmp::Ordering;

/// Up to this many digits, add and mul are inlined into their callers. Beyond it a call costs
/// little beside the work, and inlining would only bloat the program.
const MOST_INLINED_DIGITS: usize = 8;

/// A result that needed no rounding.
#[inline(always)]
pub(crate) const fn exactly<const N: usize, const M: u32>(
    value: Scs<N, M>,
) -> (Scs<N, M>, Ordering) {
    (value, Ordering::Equal)
}

/// A called function's result, copied as [`Scs::by_words`] explains.
#[inline(always)]
const fn returned<const N: usize, const M: u32>(
    result: &(Scs<N, M>, Ordering),
) -> (Scs<N, M>, Ordering) {
    (result.0.by_words(), result.1)
}
