//! How large a matrix's rows and columns are, in powers of two. Choices of pivots, scales and methods start from these.

use super::ScsMatrix;
use crate::Scs;
use crate::digits::digit_or_zero;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// [`fine_log`] is in units of `1/PARTS_A_BIT`.
pub(super) const PARTS_A_BIT: i64 = 1024;

/// `log₂ |value|`, within 0.01. `None` for zero, infinity and NaN.
pub(super) fn fine_log<const N: usize, const M: u32>(value: Scs<N, M>) -> Option<i64> {
    let exponent = value.exponent()?;
    let leading =
        value.digits[0] as f64 + digit_or_zero(&value.digits, 1) as f64 / (1u64 << M) as f64;
    // For a significand `1 + f`, a parabola through the ends is that near to the logarithm.
    let fraction = f64::from_bits(leading.to_bits() << 12 >> 12 | 1f64.to_bits()) - 1.0;
    let carry = i64::from(leading >= (2u64 << value.digits[0].ilog2()) as f64);
    let curve = fraction * (1.3466 - 0.3466 * fraction);
    Some((i64::from(exponent) - 1 + carry) * PARTS_A_BIT + (curve * PARTS_A_BIT as f64) as i64)
}

/// The range of `k` from the value's lowest set bit `2^k` to its highest. `None` for zero.
pub(super) fn set_bits<const N: usize, const M: u32>(value: &Scs<N, M>) -> Option<Range<i64>> {
    let last = value.digits.iter().rposition(|&digit| digit != 0)?;
    let unit = (i64::from(value.index()) - last as i64) * i64::from(M);
    Some(unit + i64::from(value.digits[last].trailing_zeros())..value.normal_exponent().into())
}

/// The least range that holds both.
pub(super) fn hull(a: Range<i64>, b: Range<i64>) -> Range<i64> {
    a.start.min(b.start)..a.end.max(b.end)
}

/// The least and the greatest of some exponents.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) lowest: i64,
    pub(super) highest: i64,
}

impl Span {
    /// Of no exponents.
    const EMPTY: Self = Self { lowest: i64::MAX, highest: i64::MIN };

    pub(super) fn of(exponents: impl IntoIterator<Item = i64>) -> Self {
        exponents.into_iter().fold(Self::EMPTY, Self::with)
    }

    #[inline(always)]
    fn with(self, exponent: i64) -> Self {
        Self { lowest: self.lowest.min(exponent), highest: self.highest.max(exponent) }
    }

    pub(super) fn top(self) -> Option<i64> {
        (self.lowest <= self.highest).then_some(self.highest)
    }

    /// In bits.
    pub(super) fn width(self) -> i64 {
        self.top().map_or(0, |top| top - self.lowest)
    }

    /// The exponent to add so that the greatest becomes 0, which puts that magnitude in `[1/2, 1)`.
    pub(super) fn scale(self) -> i64 {
        -self.top().unwrap_or(0)
    }
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// An entry's magnitude is under two to this power, unless it is zero.
    #[inline(always)]
    pub(super) fn exponent_at(&self, row: usize, column: usize) -> Option<i64> {
        self.rows[row].at(column).exponent().map(i64::from)
    }

    /// The exponents in each column, once the rows are scaled.
    pub(super) fn column_spans(&self, rows: &[i64]) -> Vec<Span> {
        let mut spans = vec![Span::EMPTY; self.column_count];
        for (i, scale) in rows.iter().enumerate() {
            for (j, span) in spans.iter_mut().enumerate() {
                *span =
                    self.exponent_at(i, j).map_or(*span, |exponent| span.with(exponent + scale));
            }
        }
        spans
    }

    /// For each column, the exponent that scales its largest entry into `[1/2, 1)`, after row `i` is scaled by
    /// `2^rows[i]`.
    pub(super) fn column_scales(&self, rows: &[i64]) -> Vec<i64> {
        self.column_spans(rows).into_iter().map(Span::scale).collect()
    }

    /// Likewise for each row.
    pub(super) fn row_scales(&self, columns: &[i64]) -> Vec<i64> {
        let span = |i| {
            let scaled = |(j, scale)| Some(self.exponent_at(i, j)? + scale);
            Span::of(columns.iter().enumerate().filter_map(scaled))
        };
        (0..self.rows.len()).map(|i| span(i).scale()).collect()
    }

    /// The exponent of each row's largest entry.
    pub(super) fn row_sizes(&self) -> impl Iterator<Item = Option<i64>> {
        (0..self.rows.len())
            .map(|i| (0..self.column_count).filter_map(|j| self.exponent_at(i, j)).max())
    }

    /// By how many bits the rows differ in size, apart from those of zeros.
    pub(super) fn row_spread(&self) -> i64 {
        Span::of(self.row_sizes().flatten()).width()
    }

    /// Likewise for the columns.
    pub(super) fn column_spread(&self) -> i64 {
        let spans = self.column_spans(&vec![0; self.rows.len()]);
        Span::of(spans.into_iter().filter_map(Span::top)).width()
    }
}

/// The largest magnitude.
pub(super) fn largest<const N: usize, const M: u32>(
    values: impl Iterator<Item = Scs<N, M>>,
) -> Scs<N, M> {
    values.fold(Scs::ZERO, |largest, value| {
        if value.cmp_magnitude(&largest).is_gt() { value.abs() } else { largest }
    })
}
