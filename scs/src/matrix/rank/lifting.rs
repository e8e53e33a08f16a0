//! Proves that a column depends on those before it, by Dixon's lifting.
//!
//! Let `A` be the earlier columns and `c` this one, as integers. Each step adds to a residual, at first
//! `c`, the combination of `A` that makes it a multiple of the prime `p`, and divides it by `p`. After `k`
//! steps some `A·y + c` is a multiple of `p^k`, and so is every largest minor of `(A c)`. Once `p^k` is above
//! those that hold the pivots' rows, they are all zero, and `c` is a combination of `A`.

use super::elimination::Elimination;
use super::integers::{DIGIT_BITS, EntryDigit};
use super::primes::{Drawn, Prime};
use alloc::vec::Vec;

/// For the column at which the elimination stopped. `rows` are the integers up to that column, in the
/// elimination's order, and their minors are below `2^minor_bits`.
#[inline]
pub(super) fn is_dependent(
    elimination: &Elimination<Drawn>,
    mut rows: Vec<Vec<EntryDigit>>,
    minor_bits: u64,
) -> bool {
    let prime = i128::from(elimination.prime.value());
    let mut residual: Vec<_> =
        rows.iter_mut().map(|row| Uncarried::last_column(row, elimination.rank())).collect();
    let mut earlier = residual.clone();
    for step in 1..=minor_bits.div_ceil(u64::from(Drawn::BITS - 1)) {
        let residues = residual.iter().map(|entry| entry.modulo(prime)).collect();
        let Some(weights) = elimination.cancel(residues) else { return false };
        for (entry, row) in residual.iter_mut().zip(&rows) {
            entry.add_products(row, &weights);
            entry.divide_exactly(prime);
        }
        // Once a residual repeats, the steps cycle and none can fail. That happens early if the weights are simple.
        if residual == earlier {
            break;
        }
        if step.is_power_of_two() {
            earlier.clone_from(&residual);
        }
    }
    true
}

/// An integer as signed columns, from the least significant.
///
/// Under `2^20` products of a digit and a residue keep a column below `2^126`. A division takes it
/// back under `2^74`, so nothing need be carried.
#[derive(Clone, PartialEq)]
struct Uncarried(Vec<i128>);

impl Uncarried {
    /// Removes a row's entry in the last column, and returns it with room for the row's longest entry.
    #[inline]
    fn last_column(row: &mut Vec<EntryDigit>, column: usize) -> Self {
        let length = row.iter().map(|term| term.place as usize + 1).max().unwrap_or(0);
        let mut places = alloc::vec![0; length];
        for term in row.drain(row.partition_point(|term| (term.column as usize) < column)..) {
            places[term.place as usize] = term.digit.into();
        }
        Self(places)
    }

    #[inline]
    fn modulo(&self, prime: i128) -> u128 {
        self.0.iter().rfold(0, |rest, place| ((rest << DIGIT_BITS) + place).rem_euclid(prime))
            as u128
    }

    #[inline]
    fn add_products(&mut self, row: &[EntryDigit], weights: &[u64]) {
        for term in row {
            let weight = weights[term.column as usize] as i64;
            self.0[term.place as usize] += i128::from(term.digit) * i128::from(weight);
        }
    }

    #[inline]
    fn divide_exactly(&mut self, prime: i128) {
        let mut rest = 0;
        for place in self.0.iter_mut().rev() {
            let dividend = (rest << DIGIT_BITS) + *place;
            *place = dividend / prime;
            rest = dividend - *place * prime;
        }
        assert!(rest == 0, "the weights cancel the residual modulo the prime");
    }
}
