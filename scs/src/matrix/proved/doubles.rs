//! An approximate inverse in `f64`s, which serves up to a condition number of about 10^10.

use super::refinement::ApproximateInverse;
use super::system::System;
use crate::digits::digit_or_zero;
use crate::matrix::bounds::Bound;
use crate::simd::Backend;
use crate::vector::reductions::StreamedRow;
use crate::{Accumulator, Scs, ScsMatrix, ScsVec};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use scs_macros::inline_closures;

/// Columns that are eliminated one by one.
const LEAF: usize = 8;
/// An inverse that gains fewer bits a step than this is not worth its steps.
const LEAST_GAIN: f64 = 256.0;
/// Formats of this many bits take their steps through a shorter one, about so many at a time.
const LONG_BITS: usize = 500;
const SHORT_STEPS: usize = 6;

/// The inverse `R` of the matrix with its lines scaled.
pub(super) struct DoubleInverse<'a> {
    /// For a long format, a shorter copy of the matrix. Several steps on that take the place of each long one.
    short: Option<ScsMatrix<5, 52>>,
    inverse: DoubleMatrix,
    rows: &'a [i32],
    columns: &'a [i32],
    /// At least the norm of the true inverse.
    norm: f64,
    backend: Backend,
}

/// `value·2^exponent`, within `2^-50` of it and `2^-900`, for a result below 1.
#[inline(always)]
fn to_double<const N: usize, const M: u32>(value: Scs<N, M>, exponent: i64) -> f64 {
    let count = N.min(56usize.div_ceil(M as usize) + 1);
    let digits = value.digits[..count]
        .iter()
        .rfold(0.0, |sum, &digit| sum / (1u64 << M) as f64 + digit as i64 as f64);
    // The sign is the top bit of both.
    let power = (i64::from(value.index()) * i64::from(M) + exponent + 1023).clamp(0, 2046) as u64;
    digits * f64::from_bits(power << 52 | value.head.0 & 1 << 63)
}

/// With equal digits it only cuts them off, and so reads no others.
#[inline(always)]
fn shortened<const N: usize, const M: u32>(value: Scs<N, M>) -> Scs<5, 52> {
    if M == 52 {
        Scs::from_parts(value.head, core::array::from_fn(|j| digit_or_zero(&value.digits, j)))
    } else {
        value.cast()
    }
}

impl<'a> DoubleInverse<'a> {
    /// `None` unless `‖I − R·A‖` is proved small, in the norm of the largest row sum.
    pub(super) fn new<const N: usize, const M: u32>(system: &'a System<'_, N, M>) -> Option<Self> {
        let (rows, columns) = (&system.rows[..], &system.columns[..]);
        let mut matrix = DoubleMatrix::zeros(system.order());
        for ((out, row), &scale) in matrix.rows_mut().zip(&system.matrix[0].rows).zip(rows) {
            for (j, (out, &own)) in out.iter_mut().zip(columns).enumerate() {
                *out = to_double(row.at(j), (scale + own).into());
            }
        }
        let backend = system.matrix[0].choice().widest::<52>();
        let (inverse, norm) = matrix.verified_inverse(backend)?;
        let short = (const { N * M as usize >= LONG_BITS } && rows.len() >= 32)
            .then(|| system.matrix[0].map(shortened));
        Some(Self { short, inverse, rows, columns, norm, backend })
    }

    /// `R·residual`, in `f64`s.
    fn step<const N: usize, const M: u32>(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M> {
        let top = self.largest(residual).unwrap_or(0);
        let doubles = Vec::from_iter(
            residual
                .iter()
                .zip(self.rows)
                .map(|(value, scale)| to_double(value, (scale - top).into())),
        );
        let product = self.inverse.product(&doubles, self.backend, |entry| entry);
        product
            .iter()
            .zip(self.columns)
            .map(|(&value, scale)| Scs::from_f64(value).mul_pow2(scale + top))
            .collect()
    }

    /// The exponent of a residual's largest entry, once its rows are scaled.
    fn largest<const N: usize, const M: u32>(&self, residual: &ScsVec<N, M>) -> Option<i32> {
        residual
            .iter()
            .zip(self.rows)
            .filter_map(|(value, scale)| Some(value.exponent()? + scale))
            .max()
    }
}

impl<const N: usize, const M: u32> ApproximateInverse<N, M> for DoubleInverse<'_> {
    fn apply(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M> {
        let Some(matrix) = self.short.as_ref().filter(|_| const { N * M as usize >= LONG_BITS })
        else {
            return self.step(residual);
        };
        let mut residual: ScsVec<5, 52> = residual.iter().map(shortened).collect();
        let mut total = self.step(&residual);
        let mut change = total.clone();
        for _ in 1..SHORT_STEPS {
            if !change.iter().all(Scs::is_finite) {
                break;
            }
            let (negated, longest) = (-&change, change.longest());
            let rest = |(i, before)| {
                let mut rest = Accumulator::from_iter([before]);
                StreamedRow::new(&matrix.rows, i).add_dot_to(&negated, longest, &mut rest);
                rest.value()
            };
            residual = residual.iter().enumerate().map(rest).collect();
            change = self.step(&residual);
            total += &change;
        }
        total.iter().map(Scs::cast).collect()
    }

    fn bound(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M> {
        let norm = Bound::of(Scs::from_f64(self.norm));
        let Some(top) = self.largest(residual) else { return ScsVec::zeros(residual.len()) };
        self.columns.iter().map(|scale| norm.times_pow2(scale + top).0).collect()
    }

    /// About the time of making the wide inverse, beyond what an ordinary solution may take.
    fn most_steps(&self) -> usize {
        N * M as usize / 8 + 16 + self.rows.len() / 2
    }
}

/// A square matrix, row after row. Each row is padded to an odd number of cache lines.
#[derive(Clone)]
struct DoubleMatrix {
    values: Vec<f64>,
    order: usize,
    stride: usize,
}

#[inline_closures]
impl DoubleMatrix {
    #[inline]
    fn zeros(order: usize) -> Self {
        let stride = (order.div_ceil(LEAF) | 1) * LEAF;
        Self { values: vec![0.0; order * stride], order, stride }
    }

    #[inline]
    fn rows_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.values.chunks_mut(self.stride)
    }

    /// The product of `entry` of each value with a vector.
    #[inline]
    fn product(&self, vector: &[f64], backend: Backend, entry: impl Fn(f64) -> f64) -> Vec<f64> {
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

    /// The inverse `R`, and a bound on the norm of the true one, of any matrix that this is `to_double` of.
    ///
    /// In whatever order its sums are formed, `R·A` errs by under `n·2^-52·|R|·|A|`. The entries' own errors, and a
    /// question's later terms, add under `2^-49·|R|·|A|`. A row of `A` has an entry near 1, which covers all that underflows.
    #[inline]
    fn verified_inverse(&self, backend: Backend) -> Option<(Self, f64)> {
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
        let (sizes, mut excesses) =
            (sums(&inverse, &sums(self, &ones)), sums(&residual, &ones).into_iter());
        let is_small = sizes
            .iter()
            .zip(&mut excesses)
            .all(|(size, excess)| excess + roundings * size < 1.0 / LEAST_GAIN);
        // The spare 1% covers `1/(1 − ‖I − R·A‖)`, and these sums' own roundings.
        let norm = 1.01 * sums(&inverse, &ones).into_iter().fold(0.0, f64::max);
        is_small.then_some((inverse, norm))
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
            let (mut operations, mut taken) =
                (vec![0.0; self.order * width], vec![0.0; own.len() * width]);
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
        let (own, kept) = (
            own.map(|entry| entry * reciprocal),
            core::array::from_fn::<_, LEAF, _>(|k| f64::from(k != lane)),
        );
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
        let (out, stride, own) =
            (self.values[columns.start..].as_mut_ptr(), stride as isize, self.stride as isize);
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
