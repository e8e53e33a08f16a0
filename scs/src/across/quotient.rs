//! A quotient, a register of digits at a time.
//!
//! Both operands are multiplied by a short reciprocal `s`, so that the divisor becomes `1 − e`. Then
//! `q = a·s + q·e`, and `e` is so small that each register of `q` depends only on those before it.

use super::product::{columns, product, product_error};
use super::row::Row;
use crate::digits::mask;
use crate::digits::recurrence::{Dividend, quotient as short_quotient};
use crate::simd::{Halves, Lanes, MOST_LANES, Multiplier};
use scs_macros::inline_closures;

/// The length of the reciprocal `s`: `width` digits for a register, 1 for the place that carries into it, 1 for the
/// column that ends in that place, and 1 because the divisor's first digit may be short.
pub(crate) const fn reciprocal_digits(width: usize) -> usize {
    width + 3
}

/// The exact quotient is within this many units of place `N` if it is at least 1, and otherwise of
/// place `N + 1`. That is the errors of the three products, and a unit for complementing `e`.
pub(crate) const fn quotient_error(digit_count: usize) -> u64 {
    product_error(digit_count) + 2 * product_error(reciprocal_digits(MOST_LANES)) + 1
}

/// The first `N + 2` places of `a/b`, of which the first is the units'. It declines unless a single
/// carry makes each a digit, as it nearly always does but for a run of zeros.
#[inline(always)]
#[inline_closures]
pub(crate) fn quotient<L: Lanes, const N: usize, const M: u32>(
    a: &[u64; N],
    b: &[u64; N],
) -> Option<Row<L, N>> {
    let mut room = [0; reciprocal_digits(MOST_LANES)];
    let scale = &mut room[..reciprocal_digits(L::WIDTH)];
    match const { L::WIDTH } {
        2 => scale.copy_from_slice(&reciprocal::<{ reciprocal_digits(2) }, M>(b)),
        4 => scale.copy_from_slice(&reciprocal::<{ reciprocal_digits(4) }, M>(b)),
        _ => scale.copy_from_slice(&reciprocal::<{ reciprocal_digits(8) }, M>(b)),
    }
    let near_one = product::<L, N, M>(scale, b, N + 2).carried::<M>(N + 2);
    // The digits of `e` from place `WIDTH + 2` on. The rest are zeros.
    let shortfall = Row::<L, N>::from_fn(N.saturating_sub(L::WIDTH), |v| {
        L::Multiplier::right::<N, M>(near_one.advanced(v + 1, 2) ^ L::splat(mask(M)))
    });
    let dividend = product::<L, N, M>(scale, a, N + 2);

    let mut left = Row::<L, N>::zeros();
    let (mut lows, mut places) = (L::splat(0), L::splat(0).window(dividend.get(0), 1));
    let digits = Row::<L, N>::from_fn(N + 2, |v| {
        // These run one place ahead of the digits.
        let mut next = dividend.advanced(v, 1);
        if v > 0 {
            let Halves { high, low } =
                columns::<L, N, M>(left.first(v * L::WIDTH), 0, shortfall.for_shifting(), v - 1);
            next = next + high + core::mem::replace(&mut lows, low).window(low, L::WIDTH - 1);
        }
        let own = core::mem::replace(&mut places, next).window(next, L::WIDTH - 1);
        let digits = (own & L::splat(mask(M))) + next.signed_shr(M);
        left.set(v, L::Multiplier::left::<N, M>(digits));
        digits
    });
    digits.all_fit::<M>(N + 2).then_some(digits)
}

/// `β/b`, too small by a fraction of 1 to 7 times `u = β^(1 − K)`.
///
/// The dividend falls short by `4u`. Cutting the divisor adds under `u`, and dropping the quotient's
/// guard digit moves it by under `u`.
#[inline(always)]
fn reciprocal<const K: usize, const M: u32>(b: &[u64]) -> [u64; K] {
    let mut dividend = [mask(M); K];
    (dividend[K - 2], dividend[K - 1]) = (mask(M) - 3, 0);
    let divisor = b.first_chunk::<K>().expect("only long formats divide in lanes");
    short_quotient::<K, K, M>(&dividend, divisor, Dividend::NotSmaller).carried::<M>(0)
}
