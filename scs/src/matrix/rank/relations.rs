//! Proves that a column depends on those before it, from simple relations among the rows.
//!
//! If each row without a pivot is a combination of those with one, as far as this column, then these columns have no
//! greater rank than the earlier ones. A repeated row shows that at once, though the columns' own relation is huge.

use super::Subject;
use super::elimination::Elimination;
use super::integers::Scaling;
use super::primes::{Drawn, Prime};
use crate::{Round, Scs};
use alloc::vec::Vec;

/// At most one fraction with its numerator and denominator under this has a given residue.
const LIMIT: i64 = 1 << (Drawn::BITS / 2 - 1);

impl<const N: usize, const M: u32> Subject<'_, N, M> {
    /// For the column at which the elimination stopped. The residues only suggest the weights, which are then checked exactly.
    pub(super) fn has_simple_row_relations(
        &self,
        elimination: &Elimination<Drawn>,
        scaling: &Scaling,
    ) -> bool {
        let (rank, rows) = (elimination.rank(), &elimination.rows);
        let is_combination = |place: usize| {
            let mut residues = elimination.cancel_row(place);
            residues.push(1);
            let wholes = small_multiples(elimination.prime, &residues)?;
            let (mut weights, mut used) = (Vec::new(), Vec::new());
            for (&i, whole) in rows[..rank].iter().chain([&rows[place]]).zip(wholes) {
                if whole != 0 {
                    let exponent =
                        i32::try_from(scaling.unit(rows[place]) - scaling.unit(i)).ok()?;
                    let weight = Scs::<N, M>::from(whole).mul_pow2(exponent);
                    weights.push(weight.is_normal().then_some(weight)?);
                    used.push(i);
                }
            }
            let cancels = |j| {
                let entries = Vec::from_iter(used.iter().map(|&i| self.entry(i, j)));
                crate::dot_round(&weights, &entries, Round::Away).0.is_zero()
            };
            (0..=rank).all(cancels).then_some(())
        };
        (rank..rows.len()).all(|place| is_combination(place).is_some())
    }
}

/// Reads the residues as fractions, and returns them times a common denominator. `None` if that reaches [`LIMIT`].
#[inline]
fn small_multiples(prime: Drawn, residues: &[u64]) -> Option<Vec<i64>> {
    let (modulus, mut factor) = (prime.value() as i64, 1);
    for &residue in residues {
        // Euclid's algorithm, in which each remainder is the residue times its cofactor.
        let mut remainders = [modulus, prime.times(residue, factor as u64) as i64];
        let mut cofactors = [0, 1];
        while remainders[1] >= LIMIT {
            let quotient = remainders[0] / remainders[1];
            [remainders, cofactors] = [remainders, cofactors].map(|[a, b]| [b, a - quotient * b]);
        }
        factor = Some(factor * cofactors[1].abs()).filter(|&factor| factor < LIMIT)?;
    }
    let nearest_zero = |&residue| match prime.times(residue, factor as u64) as i64 {
        whole if 2 * whole > modulus => whole - modulus,
        whole => whole,
    };
    Some(residues.iter().map(nearest_zero).collect())
}
