//! Arithmetic. Each operation tries a kernel with a proved bound, then an exact path.
//!
//! Each is one call, with its kernel inlined there. What the kernel declines goes to a further call that returns the
//! same type, so neither result is copied.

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
mod mul;
mod mul_add;
mod odd;
mod operators;
mod ordered_sum;
pub(crate) mod outward;
mod rem;
pub(crate) mod scale;
mod sqrt;
mod word;

pub(crate) use declare::operator;
pub use odd::to_odd;

use crate::Scs;
use core::cmp::Ordering;

/// A result that needed no rounding.
#[inline(always)]
pub(crate) const fn exactly<const N: usize, const M: u32>(
    value: Scs<N, M>,
) -> (Scs<N, M>, Ordering) {
    (value, Ordering::Equal)
}

/// A kernel's result without its ordering.
#[inline(always)]
const fn value<const N: usize, const M: u32>(
    result: Option<(Scs<N, M>, Ordering)>,
) -> Option<Scs<N, M>> {
    match result {
        Some((value, _)) => Some(value),
        None => None,
    }
}

/// A call's result, read so that no load waits for the call's stores.
#[inline(always)]
pub const fn reread_rounded<const N: usize, const M: u32>(
    (value, side): &(Scs<N, M>, Ordering),
) -> (Scs<N, M>, Ordering) {
    (Scs::reread(value.head, &value.digits), *side)
}
