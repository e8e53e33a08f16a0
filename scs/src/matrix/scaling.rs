//! Scaling rows and columns by powers of two.

use super::ScsMatrix;
use super::upper_bound::Bound;
use crate::Scs;
use alloc::borrow::Cow;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// A finite value times a power of the radix, if that is in range.
    #[inline(always)]
    pub(super) fn shifted(self, digits: i64) -> Option<Self> {
        let is_in_range =
            i32::try_from(i64::from(self.index()) + digits).is_ok_and(Self::index_is_in_range);
        if self.is_zero() {
            Some(self)
        } else {
            is_in_range.then(|| Self { head: self.head.moved(digits), ..self })
        }
    }
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Each entry times two to `exponent(row, column)`, rounded.
    pub(super) fn rescaled(&self, exponent: impl Fn(usize, usize) -> i32) -> Self {
        let mut copy = self.clone();
        for (i, row) in copy.rows.iter_mut().enumerate() {
            (0..row.len()).for_each(|j| row.set(j, row.at(j).mul_pow2(exponent(i, j))));
        }
        copy
    }

    /// Each entry [`shifted`](Scs::shifted) by its row's and its column's digits.
    pub(super) fn shifted(&self, rows: &[i64], columns: &[i64]) -> Option<Cow<'_, Self>> {
        if rows.iter().chain(columns).all(|&shift| shift == 0) {
            return Some(Cow::Borrowed(self));
        }
        let mut copy = self.clone();
        for (row, own) in copy.rows.iter_mut().zip(rows) {
            for (j, shift) in columns.iter().enumerate() {
                row.set(j, row.at(j).shifted(own + shift)?);
            }
        }
        Some(Cow::Owned(copy))
    }

    /// Likewise for bounds, which may be rounded up.
    pub(super) fn shifted_bounds(&self, rows: &[i64], columns: &[i64]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| {
            let bits = (rows[i] + columns[j]) * i64::from(M);
            Bound(self.rows[i].at(j))
                .times_pow2(bits.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
                .0
        })
    }
}
