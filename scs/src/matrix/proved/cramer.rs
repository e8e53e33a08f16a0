//! Cramer's rule in exact integers, rebuilt from residues. It is slow, but works at any condition number.

use super::structure::{LeastGap, LineBits};
use super::system::System;
use crate::digits::division::{WordDivisor, divide};
use crate::digits::natural::{accumulate, multiply_word};
use crate::digits::{all_zero, bit_length};
use crate::matrix::rank::Pivots;
use crate::matrix::rank::elimination::Elimination;
use crate::matrix::rank::primes::{Drawn, Prime, Residues};
use crate::matrix::{MatrixError, ScsMatrix};
use crate::round::exact::{Beyond, Exact};
use crate::simd::Choice;
use crate::{Round, Scs, ScsVec};
use alloc::borrow::{Cow, ToOwned};
use alloc::vec;
use alloc::vec::Vec;

/// No more than this many products of words are spent, which is about half a minute.
pub(super) const MOST_WORK: f64 = 3e10;

/// Finds the determinant `D`, and `D·x` for each entry `x` of the answer to the first right side, scaled to integers.
pub(super) struct Cramer<'a, const N: usize, const M: u32> {
    system: &'a System<'a, N, M>,
    /// The entries are multiples of two to these powers, over the determinant.
    units: Vec<i64>,
    /// None of those integers has more bits than this.
    bits: i64,
}

/// A whole number, most significant word first.
struct BigInteger {
    is_negative: bool,
    words: Vec<u64>,
}

impl<'a, const N: usize, const M: u32> Cramer<'a, N, M> {
    /// For a regular matrix from which nothing was cut, and at most one right side.
    pub(super) fn new(system: &'a System<'a, N, M>) -> Self {
        let bits = system.structure().equations.iter().map(LineBits::norm_bits).sum();
        if system.right[0].column_count == 0 {
            return Self { system, units: Vec::new(), bits };
        }
        // An unknown's numerator is a sum of products of a minor and an entry of the right side.
        let LeastGap { structure, right, .. } = system.separation(0);
        let lowest = right.iter().flatten().map(|bits| bits.start).min().unwrap_or(0);
        let right_bits = right.iter().flatten().map(|bits| bits.end - lowest).max().unwrap_or(0);
        let spans = structure
            .outputs
            .iter()
            .map(|line| line.as_ref().map_or(0..0, |line| line.span.clone()));
        let output_bits = spans.clone().map(|span| span.end - span.start).max().unwrap_or(0);
        let units = spans.map(|span| lowest + span.start).collect();
        let sum_bits = 2 * i64::from(bit_length(system.order() as u64));
        Self { system, units, bits: bits + right_bits + output_bits + sum_bits }
    }

    /// In products of words.
    pub(super) fn work(&self) -> f64 {
        let primes = self.bits as f64 / 53.0 + 1.0;
        let order = self.system.order() as f64;
        let entries = self.units.len() as f64;
        let residues =
            (order * self.system.matrix.len() as f64 + entries) * order * (N + 50) as f64;
        primes
            * (30_000.0 + order * order * order / 3.0 + residues + 3.0 * primes * (entries + 2.0))
    }

    /// The answer, unless it would take too long.
    pub(super) fn solution(&self) -> Result<ScsVec<N, M>, MatrixError> {
        let wholes = self.wholes()?;
        let entry = |(i, (numerator, &unit))| {
            let value = BigInteger::quotient(numerator, &wholes[0], unit)
                .ok_or(MatrixError::OutOfRange { row: i, column: 0 })?;
            self.system.unscaled(i, 0, value)
        };
        wholes[1..].iter().zip(&self.units).enumerate().map(entry).collect()
    }

    /// The determinant times `2^exponent`, unless it would take too long.
    pub(super) fn determinant(&self, exponent: i64) -> Result<Scs<N, M>, MatrixError> {
        let one = BigInteger { is_negative: false, words: vec![1] };
        BigInteger::quotient(&self.wholes()?[0], &one, self.determinant_unit() + exponent)
            .ok_or(MatrixError::OutOfRange { row: 0, column: 0 })
    }

    fn determinant_unit(&self) -> i64 {
        let rows = self.system.structure().equations.iter().map(|line| line.span.start);
        rows.chain(self.system.columns.iter().map(|&scale| -i64::from(scale))).sum()
    }

    /// By Garner's method: each prime adds a multiple of the product of those before it.
    fn wholes(&self) -> Result<Vec<BigInteger>, MatrixError> {
        if self.work() > MOST_WORK {
            return Err(MatrixError::WorkLimit);
        }
        // The product ends up over two words above every magnitude, so a negative number shows in the first word.
        let length = self.bits as usize / 64 + 4;
        let mut product = vec![0; length];
        let mut values = vec![vec![0; length]; self.units.len() + 1];
        let mut scratch = Vec::new();
        product[length - 1] = 1;
        let mut primes = (0..1 << Drawn::BITS)
            .rev()
            .step_by(2)
            .map(Drawn)
            .filter(|candidate| candidate.is_prime());
        while product[0] == 0 {
            let prime = primes.next().expect("there is no end of primes");
            let Some(residues) = self.residues(prime) else { continue };
            let divisor = WordDivisor::new(prime.value());
            let start = product.iter().take_while(|&&word| word == 0).count() - 1;
            let remainder = |words: &[u64], scratch: &mut Vec<u64>| {
                words[start..].clone_into(scratch);
                divisor.divide::<64>(scratch, 0)
            };
            let inverse = prime.inverse(remainder(&product, &mut scratch));
            for (value, residue) in values.iter_mut().zip(residues) {
                let multiple =
                    prime.times(residue + prime.value() - remainder(value, &mut scratch), inverse);
                product[start..].clone_into(&mut scratch);
                multiply_word::<64>(&mut scratch, multiple, 0);
                accumulate::<64>(value, &scratch, 1);
            }
            multiply_word::<64>(&mut product[start..], prime.value(), 0);
        }
        let signed = |words: Vec<u64>| {
            let is_negative = words[0] | words[1] != 0;
            let mut complement = product.clone();
            accumulate::<64>(&mut complement, &words, -1);
            BigInteger { is_negative, words: if is_negative { complement } else { words } }
        };
        Ok(values.into_iter().map(signed).collect())
    }

    /// `None` if the prime divides the determinant.
    fn residues(&self, prime: Drawn) -> Option<Vec<u64>> {
        let system = self.system;
        let mut residues = Residues::new(prime);
        let mut elimination =
            Elimination::new(prime, self.system.order(), Choice::Fastest.widest::<52>());
        let mut entry = |terms: &[Cow<'_, ScsMatrix<N, M>>], i: usize, j| {
            prime
                .reduce(terms.iter().map(|term| u128::from(residues.of(&term.rows[i].at(j)))).sum())
        };
        if !(0..system.order())
            .all(|j| elimination.push(|i| entry(&system.matrix, i, j), Pivots::AnyRow))
        {
            return None;
        }
        let determinant =
            prime.times(elimination.determinant, prime.power_of_two(-self.determinant_unit()));
        let mut wholes = vec![determinant];
        if !self.units.is_empty() {
            let negated = elimination.cancel(
                elimination.rows.iter().map(|&i| entry(&system.right, i, 0).into()).collect(),
            )?;
            for (i, &unit) in self.units.iter().enumerate() {
                let value = system.outputs.as_ref().map_or_else(
                    || negated[i],
                    |outputs| {
                        let term = |(j, &unknown)| {
                            u128::from(entry(core::slice::from_ref(outputs), i, j))
                                * u128::from(unknown)
                        };
                        prime.reduce(negated.iter().enumerate().map(term).sum())
                    },
                );
                wholes.push(prime.times(
                    prime.times(prime.value() - value, determinant),
                    prime.power_of_two(-unit),
                ));
            }
        }
        Some(wholes)
    }
}

impl BigInteger {
    /// `self/divisor·2^exponent`, to nearest. `None` if it is out of range.
    fn quotient<const N: usize, const M: u32>(
        &self,
        divisor: &Self,
        exponent: i64,
    ) -> Option<Scs<N, M>> {
        let [a, b] = [self, divisor]
            .map(|whole| &whole.words[whole.words.iter().take_while(|&&word| word == 0).count()..]);
        if a.is_empty() {
            return Some(Scs::ZERO);
        }
        // Zeros behind the dividend give the quotient two words more than the format has.
        let zeros = (b.len() + N * M as usize / 64 + 3).saturating_sub(a.len());
        let mut value = [&[0, 0], a, &vec![0; zeros + 1]].concat();
        let mut normal = [b, &[0]].concat();
        for words in [&mut value, &mut normal] {
            multiply_word::<64>(words, 1 << b[0].leading_zeros(), 0);
        }
        divide::<64>(&mut value, &normal);
        let length = value.len() - normal.len();
        let exact = Exact::<64>::new(
            self.is_negative != divisor.is_negative,
            (length - 1) as i64 - zeros as i64,
            &value[..length],
        );
        // Rounding near 1 and shifting afterwards shows an underflow too.
        let digits = (64 * exact.index + exponent).div_euclid(M.into());
        let beyond = Beyond::when(!all_zero(&value, length));
        Scs::round_bits(exact, exponent - digits * i64::from(M), beyond, Round::NearestEven)
            .0
            .shifted(digits)
    }
}
