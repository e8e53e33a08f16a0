//! Bounds on a matrix's entries, as powers of two. Their products are cheap, however far apart the entries are.

use crate::Scs;
use crate::matrix::ScsMatrix;
use crate::matrix::upper_bound::Bound;
use crate::simd::Backend;
use alloc::vec::Vec;
use scs_macros::inline_closures;

/// Stands for zero. Its sum with any other exponent is below [`LEAST`].
const ZERO: i32 = -(1 << 30);
/// Other exponents are kept from this to its negative, which stands for infinity. All of a format's lie between.
const LEAST: i32 = -(1 << 28) - (1 << 20);

/// Each entry's magnitude is at most two to its exponent.
#[derive(Clone, PartialEq)]
pub(super) struct Exponents {
    /// Column after column.
    values: Vec<i32>,
    height: usize,
}

#[inline_closures]
impl Exponents {
    pub(super) fn of<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Self {
        let (height, width) = matrix.shape();
        let mut values = alloc::vec![ZERO; height * width];
        for (i, row) in matrix.rows.iter().enumerate() {
            for (j, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                values[j * height + i] = entry.exponent().unwrap_or(-LEAST);
            }
        }
        Self { values, height }
    }

    pub(super) fn bound<const N: usize, const M: u32>(
        &self,
        row: usize,
        column: usize,
    ) -> Bound<N, M> {
        match self.values[column * self.height + row] {
            ZERO => Bound::ZERO,
            exponent => Bound(Scs::ONE).times_pow2(exponent),
        }
    }

    /// Whether an entry stands for infinity, after which no product means anything.
    #[inline]
    fn is_unbounded(&self) -> bool {
        self.values.contains(&-LEAST)
    }

    /// Times `2^exponent`, which is under `2^20`.
    #[inline]
    pub(super) fn times_pow2(mut self, exponent: i32) -> Self {
        let is_unbounded = self.is_unbounded();
        for value in &mut self.values {
            *value = match *value {
                _ if is_unbounded => -LEAST,
                own if own <= ZERO - LEAST => ZERO,
                own => (own + exponent).clamp(LEAST, -LEAST),
            };
        }
        self
    }

    #[inline]
    pub(super) fn plus(mut self, other: &Self) -> Self {
        self.values.iter_mut().zip(&other.values).for_each(|(own, &other)| *own = other.max(*own));
        self.times_pow2(1)
    }

    /// For a square matrix on the left. A sum is at most its largest term times their number.
    #[inline]
    pub(super) fn times(&self, other: &Self) -> Self {
        let start = if self.is_unbounded() || other.is_unbounded() { -LEAST } else { ZERO };
        let mut values = alloc::vec![start; other.values.len()];
        Backend::widest::<52>().vectorise(|| {
            for (sums, factors) in
                values.chunks_mut(self.height).zip(other.values.chunks(self.height))
            {
                for (column, &factor) in self
                    .values
                    .chunks(self.height)
                    .zip(factors)
                    .filter(|&(_, &factor)| factor != ZERO)
                {
                    sums.iter_mut()
                        .zip(column)
                        .for_each(|(sum, own)| *sum = (own + factor).max(*sum));
                }
            }
        });
        Self { values, height: self.height }
            .times_pow2(self.height.next_power_of_two().ilog2() as i32)
    }

    /// A bound on any `e` with `|e| ≤ first + self·|e|`, for a matrix that contracts. Any `E ≥ first + self·E` is one.
    #[inline]
    pub(super) fn fixed_point(&self, first: &Self) -> Option<Self> {
        let mut guess = first.clone().times_pow2(2);
        for _ in 0..6 {
            let image = self.times(&guess).plus(first);
            if image.values.iter().zip(&guess.values).all(|(image, guess)| image <= guess) {
                return Some(image);
            }
            guess = image.times_pow2(2);
        }
        None
    }
}
