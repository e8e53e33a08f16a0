//! Arithmetic. Each operation tries a kernel with a proved bound, then an exact path.

mod add;
mod aligned_sum;
mod boundary;
mod declare;
mod dispatch;
mod div;
mod exact_product;
mod exact_sum;
#[cfg(test)]
mod hot_paths;
mod in_lanes;
mod integral;
mod long;
mod long_sum;
pub(crate) mod mul;
mod mul_add;
mod operators;
mod ordered_sum;
pub(crate) mod quick_sum;
mod rem;
mod scale;
mod sqrt;
mod word;

pub(crate) use declare::operator;

use crate::Scs;
use core::cmp::Ordering;
use core::hint::black_box;
use scs_macros::unroll;

/// A result that needed no rounding.
#[inline(always)]
pub(crate) const fn exactly<const N: usize, const M: u32>(
    value: Scs<N, M>,
) -> (Scs<N, M>, Ordering) {
    (value, Ordering::Equal)
}

/// The result of a kernel that was called, not inlined, read a word at a time.
///
/// LLVM would use vector loads, which stall on the callee's word stores. Where a rare call's result
/// meets the common path's, it would even pack the latter into vectors.
/// It cannot once neighbouring words come through pointers that it does not know to be equal.
#[unroll(N)]
const fn reread_by_words<const N: usize, const M: u32>(value: &Scs<N, M>) -> Scs<N, M> {
    let aliases = [value, black_box(value), black_box(value)];
    let mut digits = [0; N];
    for j in 0..N {
        digits[j] = aliases[j % 3].digits[j];
    }
    Scs::from_parts(aliases[2].head, digits)
}

/// [`reread_by_words`], for a result with its `Ordering`.
#[inline(always)]
pub(crate) const fn reread_rounded<const N: usize, const M: u32>(
    result: &(Scs<N, M>, Ordering),
) -> (Scs<N, M>, Ordering) {
    (reread_by_words(&result.0), result.1)
}
