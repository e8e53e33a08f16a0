//! Rounding to odd, after which a second rounding makes no error.

use crate::Scs;
use core::cmp::Ordering;

/// Turns what a `_round` method gives, in any mode, into a value whose last bit stands for all that follow.
///
/// An exact result stays as it is. Any other becomes whichever neighbour of the exact value is odd, so it is never zero or
/// infinite. Rounding that again is as rounding the exact value, in every mode, if the second format has a smaller range and
/// at least 2 bits fewer than [`PRECISION`](Scs::PRECISION).
///
/// ```
/// use scs::{Round, Scs105, to_odd};
///
/// let x = 1e-30f32;
/// let sine = to_odd(Scs105::from(x).sin_round(Round::Zero));
/// assert_eq!(sine.to_f32_round(Round::Down), x.next_down());
/// assert_eq!(Scs105::from(x).sin().to_f32_round(Round::Down), x); // This rounds twice, and is above the sine.
/// ```
#[inline]
pub const fn to_odd<const N: usize, const M: u32>(
    (value, side): (Scs<N, M>, Ordering),
) -> Scs<N, M> {
    if side.is_eq() {
        return value;
    }
    let was_raised = side.is_gt() != value.is_sign_negative();
    let truncated = if was_raised { value.abs().next_down() } else { value.abs() };
    let mut magnitude = truncated.max(Scs::MIN_POSITIVE);
    magnitude.digits[N - 1] |= 1;
    magnitude.copysign(value)
}
