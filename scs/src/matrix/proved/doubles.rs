//! An approximate inverse in `f64`s, which serves up to a condition number of about 10^10.

use super::double_matrix::{DoubleMatrix, VerifiedInverse};
use super::refinement::ApproximateInverse;
use super::system::System;
use crate::digits::digit_or_zero;
use crate::matrix::upper_bound::Bound;
use crate::simd::Backend;
use crate::vector::reductions::StreamedRow;
use crate::{Accumulator, Scs, ScsMatrix, ScsVec};
use alloc::vec::Vec;

/// From this many bits on, each step of refinement is made of `SHORT_STEPS` cheaper ones in `Scs<5, 52>`.
const LONG_BITS: usize = 500;
const SHORT_STEPS: usize = 6;

/// The inverse `R` of the matrix with its lines scaled.
pub(super) struct DoubleInverse<'a> {
    /// For a long format, a shorter copy of the matrix. Several steps on that take the place of each long one.
    short: Option<ScsMatrix<5, 52>>,
    pub(super) inverse: VerifiedInverse,
    rows: &'a [i32],
    columns: &'a [i32],
    backend: Backend,
}

/// `value·2^exponent`, for a result below 1. It errs by at most `2^-50` of that, plus `2^-900`.
#[inline(always)]
pub(super) fn to_double<const N: usize, const M: u32>(value: Scs<N, M>, exponent: i64) -> f64 {
    let count = N.min(56usize.div_ceil(M as usize) + 1);
    let digits = value.digits[..count]
        .iter()
        .rfold(0.0, |sum, &digit| sum / (1u64 << M) as f64 + digit as i64 as f64);
    // The sign is the top bit of both.
    let power = (i64::from(value.index()) * i64::from(M) + exponent + 1023).clamp(0, 2046) as u64;
    digits * f64::from_bits(power << 52 | value.head.0 & 1 << 63)
}

/// If the digits have 52 bits already, this truncates, and so reads only the first five.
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
        // What was cut from a row must be negligible beside its entry near 1, as the later terms are.
        if let Some(cut) = &system.cut {
            let cut = cut.matrix.rescaled(|i, j| rows[i] + columns[j]);
            cut.rows.iter().flatten().all(|bound| Bound(bound).is_under(-100)).then_some(())?;
        }
        for ((out, row), &scale) in matrix.rows_mut().zip(&system.matrix[0].rows).zip(rows) {
            for (j, (out, &own)) in out.iter_mut().zip(columns).enumerate() {
                *out = to_double(row.at(j), (scale + own).into());
            }
        }
        let backend = system.matrix[0].choice.widest::<52>();
        let inverse = matrix.verified_inverse(backend)?;
        let short = (const { N * M as usize >= LONG_BITS } && rows.len() >= 32)
            .then(|| system.matrix[0].map(shortened));
        Some(Self { short, inverse, rows, columns, backend })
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
        let product = self.inverse.matrix.product(&doubles, self.backend, |entry| entry);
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
                StreamedRow::new(&matrix.rows, i).add_exact_dot_to(&negated, longest, &mut rest);
                rest.value()
            };
            residual = residual.iter().enumerate().map(rest).collect();
            change = self.step(&residual);
            total += &change;
        }
        total.iter().map(Scs::cast).collect()
    }

    fn bound(&self, residual: &ScsVec<N, M>) -> ScsVec<N, M> {
        let norm = Bound::of(Scs::from_f64(self.inverse.norm));
        let Some(top) = self.largest(residual) else { return ScsVec::zeros(residual.len()) };
        self.columns.iter().map(|scale| norm.times_pow2(scale + top).0).collect()
    }

    /// The steps that an ordinary solution may need, plus as many as take the time of forming the wide inverse.
    fn most_steps(&self) -> usize {
        N * M as usize / 8 + 16 + self.rows.len() / 2
    }
}
