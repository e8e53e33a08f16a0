//! Products in lanes.

use super::columns::{EqualLengths, Factor, columns};
use super::heads::{Zero, is_out_of_range, is_zero, product_head, round_last, zero_like};
use crate::digits::mask;
use crate::lanes::block::{LaneOperand, Slot};
use crate::simd::{Extended, Halves, LaneMask, Lanes};
use scs_macros::{inline_closures, unroll};

/// The last guard digit is within this many units, either way: under `N` for the columns left out,
/// as in the scalar kernel, and under `N` for the low halves of the last column.
pub(crate) const fn error(digit_count: usize) -> u64 {
    2 * digit_count as u64
}

/// Hands `take` the first `count` columns of two operands' product, from the last.
#[inline(always)]
#[inline_closures]
pub(super) fn product_columns<L: Lanes, const N: usize, const M: u32, const ARE_EQUAL: bool>(
    a: &impl LaneOperand<L>,
    b: &impl LaneOperand<L>,
    count: usize,
    take: impl FnMut(usize, Halves<L>),
) {
    columns::<L, EqualLengths<N, ARE_EQUAL>, N, M>(
        Factor::new(N, |j| a.digit(j)),
        Factor::new(N, |j| b.digit(j)),
        0..count,
        take,
    );
}

/// A carried product, with one or two guard digits. A special factor puts its index out of range.
pub(crate) struct GuardedProduct<L: Lanes, const N: usize> {
    head: L,
    /// The first may be zero.
    digits: Extended<L, N, 3>,
    has_top: L::Mask,
}

impl<L: Lanes, const N: usize> GuardedProduct<L, N> {
    #[inline(always)]
    pub(crate) fn new<const M: u32, const GUARDS: usize>(
        a: &impl LaneOperand<L>,
        b: &impl LaneOperand<L>,
    ) -> Self {
        Self::of::<M, GUARDS, false>(a, b)
    }

    #[inline(always)]
    #[inline_closures]
    fn of<const M: u32, const GUARDS: usize, const ARE_EQUAL: bool>(
        a: &impl LaneOperand<L>,
        b: &impl LaneOperand<L>,
    ) -> Self {
        // Low halves may be negative, and AVX2 has no signed shift. So each column borrows N from the next.
        let (loan, last) = (N as u64, N + GUARDS);
        let (mut digits, mut carry) = (Extended::filled(L::splat(0)), L::splat(0));
        product_columns::<L, N, M, ARE_EQUAL>(a, b, last + 1, |k, column| {
            if k == last {
                carry = column.high + L::splat(loan);
            } else {
                let sum = column.low + L::splat((loan << M) - loan) + carry;
                (digits[k + 1], carry) = (sum & L::splat(mask(M)), column.high + (sum >> M));
            }
        });
        digits[0] = carry - L::splat(loan);
        let has_top = digits[0].exceeds(L::splat(0));
        Self { head: product_head(a.head(), b.head()) + L::splat(1).keep(has_top), digits, has_top }
    }
}

impl<L: Lanes, const N: usize> LaneOperand<L> for GuardedProduct<L, N> {
    #[inline(always)]
    fn head(&self) -> L {
        self.head
    }

    #[inline(always)]
    fn digit(&self, position: usize) -> L {
        L::select(self.has_top, self.digits[position], self.digits[position + 1])
    }
}

#[inline(always)]
pub(crate) fn mul<L: Lanes, const N: usize, const M: u32>(
    a: &impl LaneOperand<L>,
    b: &impl LaneOperand<L>,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    rounded::<L, N, M, false>(a, b, out)
}

#[inline(always)]
pub(crate) fn square<L: Lanes, const N: usize, const M: u32>(
    a: &impl LaneOperand<L>,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    rounded::<L, N, M, true>(a, a, out)
}

#[unroll(N)]
fn rounded<L: Lanes, const N: usize, const M: u32, const ARE_EQUAL: bool>(
    a: &impl LaneOperand<L>,
    b: &impl LaneOperand<L>,
    out: &mut Slot<'_, L, N, M>,
) -> L::Mask {
    // Sparse data often leaves a narrow register nothing to multiply.
    let head = product_head(a.head(), b.head());
    if L::WIDTH <= 4 && !(!is_zero(head)).any() {
        out.set(&Zero(head));
        return L::Mask::from_bits(0);
    }
    let product = GuardedProduct::<L, N>::of::<M, 1, ARE_EQUAL>(a, b);
    for j in 0..N {
        out.set_digit(j, product.digit(j));
    }
    let is_zero = is_zero(product.head);
    out.set_head(L::select(is_zero, zero_like(product.head), product.head));
    round_last(out, product.digit(N), L::splat(error(N)))
        | (is_out_of_range::<L, N, M>(product.head) & !is_zero)
}
