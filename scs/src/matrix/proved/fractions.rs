//! Systems of small integers often have solutions with a small denominator. One product then proves them.

use super::refinement::Answers;
use super::system::System;
use super::wide::is_clear_of_the_ends;
use crate::matrix::{MatrixError, ScsMatrix};
use crate::{Round, Scs, ScsVec};
use alloc::vec::Vec;

/// A factor that seems to make all the values whole, found by continued fractions. It has under a third of the format's bits.
fn common_denominator<const N: usize, const M: u32>(values: &ScsVec<N, M>) -> Option<Scs<N, M>> {
    let third = Scs::<N, M>::PRECISION as i32 / 3;
    let top = values.iter().filter_map(Scs::exponent).max()?;
    let fraction = |x: Scs<N, M>| x - x.round();
    let mut denominator = Scs::ONE;
    for value in values.iter().map(|value| value.mul_pow2(-top)) {
        let (mut before, mut rest) = (Scs::ZERO, fraction(value * denominator));
        while fraction(value * denominator)
            .exponent()
            .is_some_and(|exponent| exponent > 8 - 2 * third)
        {
            let reciprocal = rest.inv();
            (before, denominator, rest) = (
                denominator,
                reciprocal.round().mul_add(denominator, before),
                fraction(reciprocal),
            );
            denominator.exponent().filter(|&exponent| exponent < third - 8)?;
        }
    }
    Some(denominator.mul_pow2(-top))
}

impl<const N: usize, const M: u32> System<'_, N, M> {
    /// Each column of `estimates` is close to the solution for one of these right sides.
    pub(super) fn try_fractions(
        &self,
        sides: &[usize],
        estimates: &ScsMatrix<N, M>,
        answers: &mut Answers<N, M>,
    ) -> Result<(), MatrixError> {
        let ([matrix], [right]) = (&self.matrix[..], &self.right[..]) else { return Ok(()) };
        let (mut tried, mut numerators, mut multiples) = (Vec::new(), Vec::new(), Vec::new());
        for (&side, estimate) in sides.iter().zip(estimates.columns()) {
            let Some(denominator) = common_denominator(&estimate) else { continue };
            let exactly = |row: &ScsVec<N, M>| {
                let (product, rounding) = row.at(side).mul_round(-denominator, Round::Zero);
                rounding.is_eq().then_some(product)
            };
            let Some(multiple) = right.rows.iter().map(exactly).collect() else { continue };
            tried.push((side, denominator));
            numerators.push(estimate.iter().map(|value| (value * denominator).round()).collect());
            multiples.push(multiple);
        }
        if tried.is_empty() {
            return Ok(());
        }
        let [numerators, multiples] =
            [numerators, multiples].map(|columns| ScsMatrix::from_rows(columns).transpose());
        let residuals = matrix.mul_add_round(&numerators, &multiples, Round::Away);
        for (k, (side, denominator)) in tried
            .into_iter()
            .enumerate()
            .filter(|&(k, _)| residuals.rows.iter().all(|row| row.at(k).is_zero()))
        {
            for (i, numerator) in numerators.rows.iter().map(|row| row.at(k)).enumerate() {
                if numerator.is_zero() || is_clear_of_the_ends(numerator / denominator) {
                    answers.set(self, i, side, numerator / denominator)?;
                }
            }
        }
        Ok(())
    }
}
