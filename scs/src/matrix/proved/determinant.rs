//! The determinant, as a factorisation's, corrected for that factorisation's error.
//!
//! With `F = Pᵀ·L·U − A` and `Y = A⁻¹·F`, the product of the pivots is `±det A·det(I + Y)`. `Y` is small, so the
//! logarithm of the last factor is a short series, `tr Y − tr Y²/2 + …`. Most often the first term is enough,
//! and an inverse in `f64`s gives it.

use super::balance::Balance;
use super::cramer::Cramer;
use super::double_matrix::DoubleMatrix;
use super::doubles::{DoubleInverse, to_double};
use super::system::{Question, System};
use super::wide::{Correction, Factorisation, WideInverse, column_norms};
use crate::matrix::upper_bound::Bound;
use crate::matrix::{Lu, MatrixError, ScsMatrix};
use crate::{Round, Scs};
use alloc::vec::Vec;

/// A matrix whose entries are this far below 1 has factors below 1 too, whose first digits are nearly full. They then
/// err far less than `EPSILON` suggests.
const GROWTH_BITS: i32 = 8;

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
            let quick =
                system.first_order_pivots().and_then(|(product, error)| product.if_decided(error));
            if let Some(product) = quick.or_else(|| system.corrected_pivots()) {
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
    /// The diagonal of `upper`, with the sign of the row exchanges.
    fn new(lu: &Lu<N, M>, upper: &ScsMatrix<N, M>) -> Option<Self> {
        let sign =
            Self { high: Scs::ONE.with_sign(lu.swap_count % 2 == 1), low: Scs::ZERO, index: 0 };
        upper.diagonal().try_fold(sign, |product, pivot| {
            product.times(Some(pivot).filter(|pivot| pivot.is_normal())?)
        })
    }

    /// Itself, if all values within this relative error round alike.
    fn if_decided(self, error: Bound<N, M>) -> Option<Self> {
        let margin = (error * Bound::of(self.high)).times_pow2(1).0;
        let [lower, upper] =
            [self.low.sub_round(margin, Round::Down), self.low.add_round(margin, Round::Up)];
        (self.high + lower.0 == self.high + upper.0).then_some(self)
    }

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
    /// The determinant, by the first term of the series, and a bound on its relative error.
    ///
    /// Scale `F` by `2^-top` to entries under 2, and let `G` be `R·F` in `f64`s. Its entries err by under
    /// `g = (n + 16)·2^-51·‖R‖`. Since `Y = R·F + (I − R·A)·Y`, no entry of `Y` exceeds `y = 1.01·(max |G| + g)`, and the
    /// trace of `G` errs by under `n·(g + defect·y + n·2^-52·y)`. With `z = n²·y·2^top`, the later terms and the roundings
    /// here add under `4z² + 8·EPSILON²`.
    fn first_order_pivots(&self) -> Option<(PivotProduct<N, M>, Bound<N, M>)> {
        let (inverse, order) = (DoubleInverse::new(self)?.inverse, self.order());
        let scale = |i: usize, j: usize| self.rows[i] + self.columns[j] - GROWTH_BITS;
        let lowered = self.matrix[0].rescaled(scale);
        let lu = lowered.lu().ok().filter(|_| lowered.has_relative_errors())?;
        let (lower, upper) = (lu.l().with_rows_at(lu.permutation()), lu.u());
        let excess = lower.mul_add_round(&upper, &-&lowered, Round::Away);
        // What the scaling rounded away, exactly.
        let lost = &*self.matrix[0] - &lowered.rescaled(|i, j| -scale(i, j));
        let parts =
            |i: usize, j: usize| [(excess.rows[i].at(j), 0), (-lost.rows[i].at(j), scale(i, j))];
        let all = (0..order).flat_map(|i| (0..order).flat_map(move |j| parts(i, j)));
        let least = -2 * (N as u32 * M) as i32;
        let top =
            all.filter_map(|(part, scale)| Some(part.exponent()? + scale)).fold(least, i32::max);
        let mut doubles = DoubleMatrix::zeros(order);
        for (i, row) in doubles.rows_mut().enumerate() {
            for (j, entry) in row[..order].iter_mut().enumerate() {
                *entry = parts(i, j)
                    .map(|(part, scale)| to_double(part, (scale - top).into()))
                    .iter()
                    .sum();
            }
        }
        let (trace, size) = inverse.matrix.trace_and_size_times(&doubles);
        let n = order as f64;
        let g = (n + 16.0) * 2.0 * f64::EPSILON * inverse.norm;
        let y = 1.01 * (size + g);
        let scaled = |value: f64| Scs::from_f64(value).mul_pow2(top + GROWTH_BITS);
        let [trace_error, z] =
            [1.01 * n * (g + (inverse.defect + n * f64::EPSILON) * y), n * n * y]
                .map(scaled)
                .map(Bound);
        let roundings = Bound::ROUNDING * Bound::ROUNDING * Bound::of(4 * order + 12);

        let bits = -(0..order).map(|k| i64::from(scale(k, k))).sum::<i64>();
        let product = PivotProduct::new(&lu, &upper)?
            .times(Scs::ONE.mul_pow2(bits.rem_euclid(M.into()) as i32))?;
        let low = product.high.mul_add(scaled(-trace), product.low);
        let corrected =
            PivotProduct { low, index: product.index + bits.div_euclid(M.into()), ..product };
        let is_small = excess.first_not_finite().is_none() && z.is_under(-1);
        is_small.then_some((corrected, trace_error + (z * z).times_pow2(2) + roundings))
    }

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
        let product = PivotProduct::new(&lu, &upper)?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use scs_testing::Source;

    fn check<const N: usize, const M: u32>(source: &mut Source, order: usize, reach: i32) {
        let mut random = || {
            Scs::<N, M>::from(source.word() as i64)
                .inv()
                .mul_pow2(63 + source.between(-reach, reach))
        };
        let (a, none) =
            (ScsMatrix::from_fn(order, order, |_, _| random()), ScsMatrix::zeros(order, 0));
        let system = Question::square(&a, &none).scaled(Balance::by_largest(&a)).unwrap();
        let (product, error) = system.first_order_pivots().unwrap();
        let exact = system.matrix[0].map(Scs::cast::<20, 52>).lu().unwrap().determinant();
        let computed = (product.high.cast::<20, 52>() + product.low.cast::<20, 52>())
            .mul_pow2(product.index as i32 * M as i32);
        assert!((computed / exact - 1.0).abs() <= error.0.cast::<20, 52>(), "order {order}");
        assert!(error.is_under(-i64::from(N as u32 * M) - 4), "order {order}: {:e}", error.0);
    }

    #[test]
    fn the_first_order_bound_holds_and_is_under_an_ulp() {
        let source = &mut Source(1);
        for (order, reach) in [(1, 0), (2, 200), (3, 3), (7, 10), (20, 1), (40, 10)].repeat(5) {
            check::<5, 52>(source, order, reach);
            check::<5, 16>(source, order, reach);
        }
    }
}
