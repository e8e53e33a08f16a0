//! The leading places of a product. Each digit of one factor multiplies a whole register of the other's digits.

use super::row::Row;
use crate::simd::{Halves, Lanes, Multiplier};
use scs_macros::{inline_closures, unroll};

/// Cutting a product after any of its places errs by under this many units of that place.
///
/// The next place has `N` high halves and `N` low ones, each under a unit. Later ones add under one.
pub(crate) const fn product_error(digit_count: usize) -> u64 {
    2 * digit_count as u64 + 1
}

/// The first `places` places of `a·b`, uncarried and signed. The first is the one above
/// that of `a[0]·b[0]`. Each is below `2N·β` in magnitude.
#[inline(always)]
#[inline_closures]
pub(crate) fn product<L: Lanes, const N: usize, const M: u32>(
    a: &[u64],
    b: &[u64],
    places: usize,
) -> Row<L, N> {
    let right = Row::<L, N>::load(b, L::Multiplier::right::<N, M>);
    let readied = Row::<L, N>::load(a, L::Multiplier::left::<N, M>);
    let left = if const { L::Multiplier::IS_INTEGER } { a } else { readied.first(a.len()) };
    // Lanes that no place needs go in the first register, which has the fewest rows.
    let idle = places.next_multiple_of(L::WIDTH) - places;
    let (mut highs, mut lows) = (Row::<L, N>::zeros(), Row::<L, N>::zeros());
    Row::<L, N>::for_registers(places, |v| {
        let Halves { high, low } = columns::<L, N, M>(left, idle, right.for_shifting(), v);
        highs.set(v, high);
        lows.set(v, low);
    });
    Row::from_fn(places, |v| {
        highs.advanced(v, idle)
            + if idle == 0 { lows.delayed(v, 1) } else { lows.advanced(v, idle - 1) }
    })
}

/// One register of the columns `Σ left[i]·right[k − delay − i]`, for a delay below `WIDTH`.
#[unroll(Row::<L, N>::TRIPS)]
pub(super) fn columns<L: Lanes, const N: usize, const M: u32>(
    left: &[u64],
    delay: usize,
    right: &Row<L, N>,
    register: usize,
) -> Halves<L> {
    let mut sums = [Halves { high: L::splat(0), low: L::splat(0) }; 2];
    let (first, later) = left.split_at(left.len().min(L::WIDTH - delay));
    add_rows::<L, N, M>(&mut sums, first, delay, right, register);
    let (groups, rest) = (later.len() / L::WIDTH, later.len() % L::WIDTH);
    for group in 0..groups.min(register) {
        add_rows::<L, N, M>(
            &mut sums,
            &later[group * L::WIDTH..][..L::WIDTH],
            0,
            right,
            register - 1 - group,
        );
    }
    if register > groups {
        add_rows::<L, N, M>(
            &mut sums,
            &later[later.len() - rest..],
            0,
            right,
            register - 1 - groups,
        );
    }
    let total = Halves { high: sums[0].high + sums[1].high, low: sums[0].low + sums[1].low };
    L::Multiplier::finish::<N, M>(total, first.len() + later.len().min(register * L::WIDTH))
}

/// Adds the products of digits that share a register. Two sums hide the integer multiplier's latency.
#[unroll(L::WIDTH)]
fn add_rows<L: Lanes, const N: usize, const M: u32>(
    sums: &mut [Halves<L>],
    digits: &[u64],
    delay: usize,
    right: &Row<L, N>,
    register: usize,
) {
    for i in 0..digits.len() {
        let sum = &mut sums[i % 2 * L::Multiplier::IS_INTEGER as usize];
        let row = right.shifted(register, delay + i);
        *sum = L::Multiplier::multiply_add::<N, M>(*sum, L::splat(digits[i]), row);
    }
}
