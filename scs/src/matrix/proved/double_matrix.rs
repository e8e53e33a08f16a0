//! A square matrix of `f64`s, and its inverse with a proved bound.

use crate::simd::Backend;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use scs_macros::inline_closures;

/// Columns that are eliminated one by one.
const LEAF: usize = 8;
/// An inverse is not worth its steps unless each divides the error by this.
const LEAST_GAIN: f64 = 256.0;

/// A square matrix, row after row. Each row is padded to an odd number of cache lines.
#[derive(Clone)]
pub(super) struct DoubleMatrix {
    values: Vec<f64>,
    order: usize,
    stride: usize,
}

/// `R`, for a matrix `A`. Norms are the largest row sum.
pub(super) struct VerifiedInverse {
    pub(super) matrix: DoubleMatrix,
    /// At least the norm of the true inverse, and of `R`.
    pub(super) norm: f64,
    /// At least `‖I − R·A‖`, and under 1/250.
    pub(super) defect: f64,
}

#[inline_closures]
impl DoubleMatrix {
    #[inline]
    pub(super) fn zeros(order: usize) -> Self {
        let stride = (order.div_ceil(LEAF) | 1) * LEAF;
        Self { values: vec![0.0; order * stride], order, stride }
    }

    #[inline]
    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.values.chunks_mut(self.stride)
    }

    /// The product of `entry` of each value with a vector.
    #[inline]
    pub(super) fn product(
        &self,
        vector: &[f64],
        backend: Backend,
        entry: impl Fn(f64) -> f64,
    ) -> Vec<f64> {
        let (mut padded, mut result) = (vector.to_vec(), vec![0.0; self.order]);
        padded.resize(self.stride, 0.0);
        backend.vectorise(|| {
            for (row, out) in self.values.chunks(self.stride).zip(&mut result) {
                let mut sums = [0.0; LEAF];
                for (a, b) in row.as_chunks::<LEAF>().0.iter().zip(padded.as_chunks::<LEAF>().0) {
                    (0..LEAF).for_each(|k| sums[k] += entry(a[k]) * b[k]);
                }
                *out = sums.iter().sum();
            }
        });
        result
    }

    /// The trace of the product with `other`, and the largest magnitude in that product.
    #[inline]
    pub(super) fn trace_and_size_times(&self, other: &Self) -> (f64, f64) {
        let mut product = Self::zeros(self.order);
        product.add_product(0..self.order, [&self.values, &other.values], self.order, self.stride);
        let trace = product.values.iter().step_by(self.stride + 1).sum();
        (trace, product.values.iter().fold(0.0, |largest, entry| entry.abs().max(largest)))
    }

    /// An approximate inverse of any matrix within `2^-50` of this, entry by entry.
    ///
    /// In whatever order its sums are formed, `R·A` errs by under `n·2^-52·|R|·|A|`. The entries' own errors, and a
    /// question's later terms, add under `2^-49·|R|·|A|`. A row of `A` has an entry near 1, which covers all that underflows.
    #[inline]
    pub(super) fn verified_inverse(&self, backend: Backend) -> Option<VerifiedInverse> {
        let (inverse, mut residual) = (self.inverse(backend), Self::zeros(self.order));
        residual.add_product(
            0..self.order,
            [&inverse.values, &self.values],
            self.order,
            self.stride,
        );
        residual.rows_mut().enumerate().for_each(|(i, row)| row[i] -= 1.0);
        let ones = vec![1.0; self.order];
        let sums = |table: &Self, vector: &[f64]| table.product(vector, backend, f64::abs);
        let roundings = (self.order + 16) as f64 * f64::EPSILON;
        let sizes = sums(&inverse, &sums(self, &ones));
        let excesses = sums(&residual, &ones);
        let defects = sizes.iter().zip(&excesses).map(|(size, excess)| excess + roundings * size);
        let is_small = defects.clone().all(|defect| defect < 1.0 / LEAST_GAIN);
        // The spare 1% covers `1/(1 − ‖I − R·A‖)`, and these sums' own roundings.
        let norm = 1.01 * sums(&inverse, &ones).into_iter().fold(0.0, f64::max);
        is_small.then_some(VerifiedInverse {
            matrix: inverse,
            norm,
            defect: 1.01 * defects.fold(0.0, f64::max),
        })
    }

    /// By Gauss–Jordan elimination in place, with partial pivoting. A zero pivot gives NaN.
    #[inline]
    fn inverse(&self, backend: Backend) -> Self {
        let (mut inverse, mut pivots) = (self.clone(), Vec::new());
        inverse.eliminate(0..self.order, &mut pivots, backend);
        for row in inverse.rows_mut() {
            pivots.iter().enumerate().rev().for_each(|(j, &pivot)| row.swap(j, pivot));
        }
        inverse
    }

    /// Replaces these columns by the same columns of the row operations that make them the identity's.
    #[inline]
    fn eliminate(&mut self, columns: Range<usize>, pivots: &mut Vec<usize>, backend: Backend) {
        if columns.len() <= LEAF {
            return backend
                .vectorise(|| columns.for_each(|j| pivots.push(self.eliminate_in_leaf(j))));
        }
        let middle = columns.start + (columns.len() / 2).next_multiple_of(LEAF);
        let (early, late) = (columns.start..middle, middle..columns.end);
        for (own, others) in [(early.clone(), late.clone()), (late, early)] {
            self.eliminate(own.clone(), pivots, backend);
            let width = own.len().max(others.len());
            let mut operations = vec![0.0; self.order * width];
            let mut taken = vec![0.0; own.len() * width];
            for (i, row) in self.rows_mut().enumerate() {
                operations[i * width..][..own.len()].copy_from_slice(&row[own.clone()]);
                if own.contains(&i) {
                    taken[(i - own.start) * width..][..others.len()]
                        .swap_with_slice(&mut row[others.clone()]);
                }
            }
            self.add_product(others, [&operations, &taken], own.len(), width);
        }
    }

    /// Returns the row that it swapped to the diagonal.
    #[inline(always)]
    fn eliminate_in_leaf(&mut self, j: usize) -> usize {
        let (stride, leaf, lane) = (self.stride, j / LEAF, j % LEAF);
        let size = |i: usize| self.values[i * stride + j].abs();
        let (pivot, _) = (j + 1..self.order)
            .fold((j, size(j)), |best, i| if size(i) > best.1 { (i, size(i)) } else { best });
        if pivot != j {
            let (before, after) = self.values.split_at_mut(pivot * stride);
            before[j * stride..][..stride].swap_with_slice(&mut after[..stride]);
        }
        let mut own = self.values[j * stride..].as_chunks::<LEAF>().0[leaf];
        let reciprocal = 1.0 / core::mem::replace(&mut own[lane], 1.0);
        let own = own.map(|entry| entry * reciprocal);
        let kept = core::array::from_fn::<_, LEAF, _>(|k| f64::from(k != lane));
        for row in self.rows_mut() {
            let entries = &mut row.as_chunks_mut::<LEAF>().0[leaf];
            let factor = core::hint::black_box(entries[lane]);
            *entries = core::array::from_fn(|k| entries[k] * kept[k] - factor * own[k]);
        }
        self.values[j * stride..].as_chunks_mut().0[leaf] = own;
        pivot
    }

    /// Adds `a·b` to these columns. Both are row after row, `stride` apart.
    #[inline]
    #[allow(unsafe_code, reason = "the matrix kernel takes raw pointers")]
    fn add_product(
        &mut self,
        columns: Range<usize>,
        [a, b]: [&[f64]; 2],
        inner: usize,
        stride: usize,
    ) {
        assert!(columns.end <= self.order && inner.max(columns.len()) <= stride);
        assert!(a.len() >= self.order * stride && b.len() >= inner * stride);
        let out = self.values[columns.start..].as_mut_ptr();
        let stride = stride as isize;
        let own = self.stride as isize;
        // SAFETY: every entry lies within the lengths just checked.
        unsafe {
            matrixmultiply::dgemm(
                self.order,
                inner,
                columns.len(),
                1.0,
                a.as_ptr(),
                stride,
                1,
                b.as_ptr(),
                stride,
                1,
                1.0,
                out,
                own,
                1,
            )
        }
    }
}
