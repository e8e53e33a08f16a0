//! The determinant, as a factorisation's, corrected for that factorisation's error.
//!
//! With `F = Pᵀ·L·U − A` and `Y = A⁻¹·F`, the product of the pivots is `±det A·det(I + Y)`. `Y` is small, so the
//! logarithm of the last factor is a short series, `tr Y − tr Y²/2 + …`.

use super::balance::Balance;
use super::cramer::Cramer;
use super::system::{Question, System};
use super::wide::{Correction, Factorisation, WideInverse, column_norms};
use crate::matrix::upper_bound::Bound;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Round, Scs};
use alloc::vec::Vec;

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// The determinant, within one unit in the last place. It is exact if the format holds it, and +0 for a singular matrix.
    ///
    /// ```
    /// use scs::ScsMatrix;
    ///
    /// assert_eq!("3 7 \n 1 -4".parse::<ScsMatrix<5, 52>>()?.determinant()?, -19.0);
    /// assert_eq!("1 2 \n 1 2".parse::<ScsMatrix<5, 52>>()?.determinant()?, 0.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the matrix is not square or not finite, or the determinant is out of range. A large matrix that is too
    /// ill-conditioned for the format may reach the [limit on work](MatrixError::WorkLimit).
    pub fn determinant(&self) -> Result<Scs<N, M>, MatrixError> {
        let order = self.check_square()?;
        if order == 0 || self.check_independent().is_err() {
            return Ok(u8::from(order == 0).into());
        }
        let (no_right_side, mut last) = (Self::zeros(order, 0), None);
        let balances: [&dyn Fn() -> Balance; 2] =
            [&|| Balance::by_largest(self), &|| Balance::canonical(self, &no_right_side)];
        for balance in balances.into_iter().map(|balance| balance()) {
            let shift: i64 =
                balance.rows.iter().chain(&balance.columns).map(|bits| -bits / i64::from(M)).sum();
            let Some(system) = Question::square(self, &no_right_side).scaled(balance) else {
                continue;
            };
            if let Some(product) = system.corrected_pivots() {
                return product.rounded(shift).ok_or(MatrixError::OutOfRange { row: 0, column: 0 });
            }
            last = Some((system, shift));
        }
        let (system, shift) = last.ok_or(MatrixError::RangeLimit)?;
        Cramer::new(&system).determinant(shift * i64::from(M))
    }
}

/// `(high + low)·β^index`, with `high` near 1.
struct PivotProduct<const N: usize, const M: u32> {
    high: Scs<N, M>,
    low: Scs<N, M>,
    index: i64,
}

impl<const N: usize, const M: u32> PivotProduct<N, M> {
    /// Each factor adds a relative error under `4·EPSILON²`.
    fn times(self, factor: Scs<N, M>) -> Option<Self> {
        let shift = i64::from(factor.index()) + i64::from(self.high.index());
        let factor = factor.shifted(-shift)?;
        let rough = self.high * factor;
        let rest = self.low.mul_add(factor, self.high.mul_add(factor, -rough));
        let high = rough + rest;
        Some(Self { high, low: crate::sum(&[rough, rest, -high]), index: self.index + shift })
    }

    fn rounded(self, shift: i64) -> Option<Scs<N, M>> {
        (self.high + self.low).shifted(self.index + shift)
    }
}

impl<const N: usize, const M: u32> System<'_, N, M> {
    /// The determinant with a relative error under `2^-(N·M + 2)`, which is a quarter of an ulp at most.
    fn corrected_pivots(&self) -> Option<PivotProduct<N, M>> {
        let lu = self.balanced().lu().ok()?;
        let scale = |i: usize| self.rows[lu.permutation()[i]];
        let lower = lu.l().rescaled(|i, j| scale(j) - scale(i));
        let upper = lu.u().rescaled(|i, j| -scale(i) - self.columns[j]);
        let excess = lower.with_rows_at(lu.permutation()).mul_add_round(
            &upper,
            &-&*self.matrix[0],
            Round::Away,
        );
        let sign = PivotProduct {
            high: if lu.swap_count % 2 == 1 { -Scs::ONE } else { Scs::ONE },
            low: Scs::ZERO,
            index: 0,
        };
        let product = upper.diagonal().try_fold(sign, |product, pivot| {
            product.times(Some(pivot).filter(|pivot| pivot.is_normal())?)
        })?;
        let change = (-self.log_of_ratio(&excess)?).exp_m1();
        Some(PivotProduct { low: product.high.mul_add(change, product.low), ..product })
    }

    /// `ln det(I + A⁻¹·excess)`, if it and all the roundings around it err by little enough.
    ///
    /// In the inverse's weighted norm, let `‖Y‖ ≤ y ≤ 1/4`, with an error `e ≤ 1/4`. A trace is at most `n` times a norm. So
    /// that error moves the logarithm by under `2n·e`, and the terms after `Y^k` by under `2n·y^(k + 1)`. The roundings of
    /// the series and of its use are relative to `n·y`, and number under `2N + 16`. Those of the pivots add `4n·EPSILON²`.
    fn log_of_ratio(&self, excess: &ScsMatrix<N, M>) -> Option<Scs<N, M>> {
        let (order, epsilon) = (Bound::of(self.order()), Bound::ROUNDING);
        let is_negligible = |error: Bound<N, M>| {
            (order * (error + epsilon * epsilon.times_pow2(1)))
                .is_under(-(N as i64 * i64::from(M) + 5))
        };
        if excess.rows.iter().flatten().all(Scs::is_zero) {
            return is_negligible(Bound::ZERO).then_some(Scs::ZERO);
        }
        let inverse = WideInverse::new(self, self.approximate_inverse(Factorisation::Lu)?)
            .filter(|_| excess.has_relative_errors())?;
        let norm = |columns: Vec<Bound<N, M>>| {
            Bound::sum(
                columns
                    .into_iter()
                    .zip(&inverse.weights)
                    .map(|(norm, weight)| norm * Bound(weight)),
            )
        };
        let mut y = ScsMatrix::zeros(self.order(), self.order());
        let rounded_excess = epsilon * norm(inverse.solution_norms(excess));
        let mut steps = (0..N + 2).map(|_| {
            let Correction { change, errors, .. } = inverse.correct(&self.matrix[0], excess, &y);
            y += &change;
            let size = norm(column_norms(&y, &inverse.weights));
            (size, rounded_excess + epsilon * size * Bound::of(2 * N + 16), norm(errors))
        });
        let (size, floor, _) = steps
            .find(|&(_, floor, error)| !is_negligible(floor) || is_negligible(floor + error))?;
        if !is_negligible(floor) {
            return None;
        }
        // A negligible floor makes `y` under `2^-M`, so at most `N + 1` terms count.
        let (mut power, mut tail, mut terms) = (y.clone(), size, Vec::new());
        for k in 1.. {
            let trace = crate::sum(&Vec::from_iter(power.diagonal()));
            terms.push(trace / if k % 2 == 1 { f64::from(k) } else { -f64::from(k) });
            tail = tail * size;
            if is_negligible(tail) {
                break;
            }
            power = &power * &y;
        }
        Some(crate::sum(&terms))
    }
}
