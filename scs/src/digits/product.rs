//! The leading digits of a product, by the quickest method that a `const fn` can use.

use super::columns::{Factors, column_product, is_straight};
use super::{joined, tiles};

/// The exact product is above [`high_product`]'s by less than this many units of its last digit.
///
/// Column `N + 2` has `N − 3` products below `β²`, each worth under one unit. Later columns add
/// under `2N/β < 1` in all, and the dropped low part of column `N + 1` under one more.
pub(crate) const fn product_error(digit_count: usize) -> u64 {
    digit_count as u64
}

/// Writes the product's first `N + 2` digits, from columns `0..=N + 1`. The first may be zero.
#[inline(always)]
pub(crate) const fn high_product<const N: usize, const M: u32>(
    factors: Factors<'_, N>,
    digits: &mut [u64],
) {
    if const { cfg!(target_feature = "sse2") && tiles::pays(N, M) }
        && !(const { is_straight(N, M) } && matches!(factors, Factors::Square(_)))
    {
        tiles::tiled_product::<N, M>(factors, digits);
    } else if const { joined::pays(N, M) } {
        joined::joined_product::<N, M>(factors, digits);
    } else {
        column_product::<N, M>(factors, digits);
    }
}
