//! The leading digits of a product: columns summed with no carry handling, then one carry pass.

use super::{column_bits, mask};
use scs_macros::unroll;

/// The first `N + 2` digits of a product, from columns `0..=N + 1`.
pub(crate) struct HighProduct<const N: usize> {
    /// The carry out of column 0. It may be zero.
    pub(crate) top: u64,
    pub(crate) middle: [u64; N],
    pub(crate) low: u64,
}

impl<const N: usize> HighProduct<N> {
    /// The exact product is above this one by less than this many units of `low`.
    ///
    /// Column `N + 2` has `N − 3` products below `β²`, each worth under one unit. Later columns add
    /// under `2N/β < 1` in all, and the dropped low part of column `N + 1` under one more.
    pub(crate) const ERROR: u64 = N as u64;
}

/// What is multiplied.
#[derive(Clone, Copy)]
pub(crate) enum Factors<'a, const N: usize> {
    Pair(&'a [u64; N], &'a [u64; N]),
    Square(&'a [u64; N]),
}

#[unroll(N)]
pub(crate) const fn high_product<const N: usize, const M: u32>(
    factors: Factors<'_, N>,
) -> HighProduct<N> {
    let mut sum = column::<N, M>(factors, N + 1);
    sum = column::<N, M>(factors, N).plus(sum.carry());
    let low = sum.digit();
    let mut middle = [0; N];
    for k in (0..N).rev() {
        sum = column::<N, M>(factors, k).plus(sum.carry());
        middle[k] = sum.digit();
    }
    HighProduct { top: sum.carry().digit(), middle, low }
}

/// `Σ a[i]·b[k − i]`.
#[unroll(N)]
const fn column<const N: usize, const M: u32>(factors: Factors<'_, N>, k: usize) -> Column<N, M> {
    let first = (k + 1).saturating_sub(N);
    let mut sum = Column(0);
    match factors {
        Factors::Pair(a, b) => {
            for i in first..k + 1 - first {
                sum = sum.plus(Column::product(a[i], b[k - i]));
            }
        }
        Factors::Square(a) => {
            for i in first..k.div_ceil(2) {
                sum = sum.plus(Column::product(2 * a[i], a[k - i]));
            }
            if k.is_multiple_of(2) && k / 2 < N {
                sum = sum.plus(Column::product(a[k / 2], a[k / 2]));
            }
        }
    }
    sum
}

/// An uncarried sum of up to `N` products and a carry. `N(β − 1)² + N(β − 1) < Nβ²` bounds it.
#[derive(Clone, Copy)]
struct Column<const N: usize, const M: u32>(u128);

impl<const N: usize, const M: u32> Column<N, M> {
    /// When set, the high word is a constant zero and compiles to nothing.
    const FITS_A_WORD: bool = column_bits(N, M) <= 64;

    #[inline(always)]
    const fn product(a: u64, b: u64) -> Self {
        Self(if Self::FITS_A_WORD { (a * b) as u128 } else { a as u128 * b as u128 })
    }

    #[inline(always)]
    const fn plus(self, other: Self) -> Self {
        Self(if Self::FITS_A_WORD {
            (self.0 as u64 + other.0 as u64) as u128
        } else {
            self.0 + other.0
        })
    }

    #[inline(always)]
    const fn digit(self) -> u64 {
        self.0 as u64 & mask(M)
    }

    #[inline(always)]
    const fn carry(self) -> Self {
        let carry = self.0 >> M;
        Self(if column_bits(N, M) - M <= 64 { carry as u64 as u128 } else { carry })
    }
}
