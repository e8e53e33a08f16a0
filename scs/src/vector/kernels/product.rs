//! Products in lanes. Beyond 12 digits they loop, since straight-line code would outgrow the
//! processor's cache of decoded instructions.

use super::{Guarded, Pack};
use crate::digits::mask;
use crate::number::Head;
use crate::simd::{Halves, Lanes, Multiplier};
use scs_macros::unroll;

/// The guard digit is within this many units, either way: under `N` for the columns left out, as
/// in the scalar kernel, and under `N` for the low halves of column `N + 1`.
pub(super) const fn error(digit_count: usize) -> u64 {
    2 * digit_count as u64
}

/// A special factor puts the index out of range.
#[unroll(2 * N)]
pub(super) fn product<L: Lanes, const N: usize, const M: u32>(
    a: &Pack<L, N, M>,
    b: &Pack<L, N, M>,
) -> Guarded<L, N, M> {
    let (left, right) = factors(a, b);
    let head = product_head(a.head, b.head);
    let mut result = Pack { head, digits: [L::splat(0); N] }.guarded();
    // Low halves may be negative, and AVX2 has no signed shift. So each column borrows N from the next.
    let loan = N as u64;
    let mut carry = column::<L, N, M>(&left, &right, N + 1).high + L::splat(loan);
    for k in (0..N + 1).rev() {
        let column = column::<L, N, M>(&left, &right, k);
        let sum = column.low + L::splat((loan << M) - loan) + carry;
        *result.word_mut(k) = sum & L::splat(mask(M));
        carry = column.high + (sum >> M);
    }
    result.absorb(carry - L::splat(loan));
    result
}

#[unroll(N)]
pub(super) fn factors<L: Lanes, const N: usize, const M: u32>(
    a: &Pack<L, N, M>,
    b: &Pack<L, N, M>,
) -> ([L; N], [L; N]) {
    let (mut left, mut right) = (a.digits, b.digits);
    for j in 0..N {
        left[j] = L::Multiplier::left::<N, M>(left[j]);
        right[j] = L::Multiplier::right::<N, M>(right[j]);
    }
    (left, right)
}

#[inline(always)]
pub(super) fn product_head<L: Lanes>(a: L, b: L) -> L {
    a + b - L::splat(Head::BIAS as u64)
}

#[unroll(2 * N)]
pub(super) fn column<L: Lanes, const N: usize, const M: u32>(
    left: &[L; N],
    right: &[L; N],
    k: usize,
) -> Halves<L> {
    let first = (k + 1).saturating_sub(N);
    let mut sum = Halves { high: L::splat(0), low: L::splat(0) };
    for i in first..k + 1 - first {
        sum = L::Multiplier::multiply_add::<N, M>(sum, left[i], right[k - i]);
    }
    L::Multiplier::finish::<N, M>(sum, (k + 1).saturating_sub(2 * first))
}
