//! What the factorisations share: where they split, and how they form triangles and determinants.

use crate::matrix::ScsMatrix;
use crate::matrix::view::View;
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::ops::Range;

/// Up to this many columns are done one by one. Results depend on it, so it must never change.
const LEAF: usize = 8;

/// Where a range is split, unless it is a leaf.
pub(super) fn middle(range: &Range<usize>) -> Option<usize> {
    (range.len() > LEAF).then(|| range.start + (range.len() / 2).next_multiple_of(LEAF))
}

/// The entries for which `keeps(row, column)`, and zeros.
pub(super) fn masked<const N: usize, const M: u32>(
    view: View<'_, N, M>,
    keeps: fn(usize, usize) -> bool,
) -> ScsMatrix<N, M> {
    let (rows, columns) = view.shape();
    ScsMatrix::from_fn(rows, columns, |i, j| if keeps(i, j) { view.get(i, j) } else { Scs::ZERO })
}

/// The product of finite values that are not zero. Only the whole can overflow or underflow.
pub(super) fn long_product<const N: usize, const M: u32>(
    factors: impl Iterator<Item = Scs<N, M>>,
) -> Scs<N, M> {
    let near_one =
        |value: Scs<N, M>| Scs { head: value.head.moved(-i64::from(value.index())), ..value };
    let (product, index) = factors.fold((Scs::ONE, 0), |(product, index), factor| {
        let product = product * near_one(factor);
        (near_one(product), index + i64::from(product.index()) + i64::from(factor.index()))
    });
    let exact = Exact { index, ..product.as_exact() };
    Scs::round_digits(exact, Beyond::Nothing, Round::NearestEven).0
}
