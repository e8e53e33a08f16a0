//! The series, its checks, and its sum.

use super::enclosure::length;
use super::guess::Forecast;
use super::splitting::Terms;
use super::{Enclosure, MAX_BITS, RBig, SeriesError};
use alloc::vec::Vec;
use core::cmp::Ordering;
use dashu_int::ops::Abs;
use dashu_ratio::Relaxed;
use scs::{Round, Scs};

/// `pFq(a; b; z) = Σ (a₁)ₙ…(aₚ)ₙ / ((b₁)ₙ…(b_q)ₙ) · zⁿ/n!`, with rational parameters and argument.
#[derive(Clone, Debug)]
pub struct Hypergeometric {
    /// Both lists are sorted, and share no value. `lower` includes the 1 that stands for `n!`.
    pub(super) upper: Vec<RBig>,
    pub(super) lower: Vec<RBig>,
    /// In lowest terms. `RBig` would keep its products so, with gcds that are slow for long arguments.
    pub(super) argument: Relaxed,
    /// The number of terms, if the series ends. It saturates.
    pub(super) count: Option<usize>,
}

/// `m`, for a parameter `−m ≤ 0`, at which the products reach zero.
pub(super) fn last_term(parameter: &RBig) -> Option<RBig> {
    (parameter.is_int() && *parameter <= RBig::ZERO).then(|| -parameter)
}

impl Hypergeometric {
    /// The series with these upper and lower parameters, at `argument`.
    ///
    /// # Errors
    /// If it has a pole or diverges, or if `p = q + 1` and the argument is ±1.
    pub fn new(
        upper: impl IntoIterator<Item = RBig>,
        lower: impl IntoIterator<Item = RBig>,
        argument: RBig,
    ) -> Result<Self, SeriesError> {
        let argument = argument.relax();
        let mut upper: Vec<_> = upper.into_iter().collect();
        let mut lower: Vec<_> = lower.into_iter().chain([RBig::ONE]).collect();
        let last = upper.iter().filter_map(last_term).min();
        let is_pole =
            |b| last_term(b).is_some_and(|pole| last.as_ref().is_none_or(|last| pole < *last));
        if let Some(parameter) = lower.iter().position(is_pole) {
            return Err(SeriesError::Pole { parameter });
        }
        let last = if argument.is_zero() { Some(RBig::ZERO) } else { last };
        let count = last.map(|last| usize::try_from(last.trunc() + 1u8).unwrap_or(usize::MAX));
        upper.retain(|a| {
            lower
                .iter()
                .position(|b| a == b && last_term(a).is_none())
                .map(|j| lower.remove(j))
                .is_none()
        });
        upper.sort();
        lower.sort();
        let series = Self { upper, lower, argument, count };
        if count.is_none() {
            series.check_convergence()?;
        }
        Ok(series)
    }

    fn check_convergence(&self) -> Result<(), SeriesError> {
        match self
            .upper
            .len()
            .cmp(&self.lower.len())
            .then(self.argument.clone().abs().cmp(&Relaxed::ONE))
        {
            Ordering::Less => Ok(()),
            Ordering::Greater => Err(SeriesError::Divergent),
            Ordering::Equal => {
                // The terms fall as n^-decay. They alternate at −1, where any fall will do.
                let sum = |parameters: &[RBig]| {
                    parameters.iter().fold(RBig::ZERO, |sum, parameter| sum + parameter)
                };
                let decay = sum(&self.lower) - sum(&self.upper);
                let converges = decay.relax() > self.argument.clone().max(Relaxed::ZERO);
                Err(if converges {
                    SeriesError::OnCircleOfConvergence
                } else {
                    SeriesError::Divergent
                })
            }
        }
    }

    pub(super) fn terms(&self) -> Terms {
        Terms::new(&self.upper, &self.lower, &self.argument)
    }

    /// An interval no wider than `2^-bits` that holds the sum.
    ///
    /// # Errors
    /// If that takes more than [`MAX_TERMS`](super::MAX_TERMS) or [`MAX_BITS`].
    pub fn enclose(&self, bits: usize) -> Result<Enclosure, SeriesError> {
        if bits > MAX_BITS {
            return Err(SeriesError::TooManyBits);
        }
        // The result's unit, and the most that the tail may be, is two to this power.
        let (terms, unit) = (self.terms(), -(bits as i64) - 2);
        let mut aim = unit;
        loop {
            let count = self.affordable_count(&terms, aim)?;
            let (sum, is_whole) = (terms.sum(count), Some(count) == self.count);
            let tail = if is_whole {
                None
            } else {
                self.tail_factor(count).map(|factor| sum.next_exponent + factor)
            };
            if is_whole || tail.is_some_and(|tail| tail <= unit) {
                let value = Enclosure::quotient(&sum.numerator, &sum.denominator, unit + sum.shift);
                return Ok(Enclosure {
                    radius: value.radius + u8::from(!is_whole),
                    exponent: unit,
                    ..value
                });
            }
            aim = aim - 16 - (tail.unwrap_or(unit) - unit) - (unit - aim);
        }
    }

    fn affordable_count(&self, terms: &Terms, exponent: i64) -> Result<usize, SeriesError> {
        let count = self.guess(exponent)?.count;
        if terms.most_bits(count) > MAX_BITS { Err(SeriesError::TooManyBits) } else { Ok(count) }
    }

    /// The sum, rounded once.
    ///
    /// # Errors
    /// As for [`enclose`](Self::enclose). Also [`SeriesError::Undecided`], for a series that does not
    /// end and seems to sum exactly to a rounding boundary, unless it is a `0F0`, a `1F0`, or a `1F1`
    /// or `2F1` that Kummer's or Euler's transformation ends.
    pub fn round<const N: usize, const M: u32>(
        &self,
        mode: Round,
    ) -> Result<(Scs<N, M>, Ordering), SeriesError> {
        let precision = N * M as usize + 2;
        let mut bits = precision + 64;
        loop {
            let sum = self.enclose(bits)?;
            if let Some(result) = sum.round(mode) {
                return Ok(result);
            }
            let accuracy = sum.accuracy().unwrap_or(0);
            if accuracy == 0 || accuracy > precision + 16 {
                // Every boundary has at most `precision` bits, so only this one can be in the interval.
                let boundary = if accuracy == 0 {
                    Enclosure::from(0)
                } else {
                    let dropped = length(&sum.upper()) - precision;
                    Enclosure {
                        exponent: sum.exponent() + dropped as i64,
                        ..(sum.upper() >> dropped).into()
                    }
                };
                match self.equals(&boundary) {
                    Some(true) => return boundary.round(mode).ok_or(SeriesError::Undecided),
                    // A series that ends is decided at last by its exact sum.
                    None if self.count.is_none()
                        && bits > self.patience(precision, &boundary)? =>
                    {
                        return Err(SeriesError::Undecided);
                    }
                    _ => {}
                }
            }
            bits = self.next_bits(bits)?;
        }
    }

    /// Twice the bits, or fewer if that would take far more terms, as it does just past the size of
    /// a tiny parameter.
    fn next_bits(&self, bits: usize) -> Result<usize, SeriesError> {
        let count = |bits: usize| self.guess(-(bits as i64)).map(|guess| guess.count);
        let (most_terms, mut step) = (4 * count(bits)? + 64, bits);
        while step > 64 && !count(bits + step).is_ok_and(|count| count <= most_terms) {
            step /= 2;
        }
        Ok(bits + step)
    }

    /// The bits of agreement with a boundary beyond which the sum seems to equal it.
    fn patience(&self, precision: usize, boundary: &Enclosure) -> Result<usize, SeriesError> {
        let Forecast { count, peak } = self.guess(0)?;
        // An input of `k` bits can lie within about `2^-k` of one whose sum is exactly the boundary.
        let inputs = self.upper.iter().chain(&self.lower).map(RBig::as_relaxed);
        let input_bits: usize = (inputs.chain([&self.argument]))
            .map(|x| length(x.numerator()) + length(x.denominator().as_ibig()))
            .sum();
        // The large terms may cancel to their own last bits, as in (1 − z)^1000.5 near z = 1.
        let cancellation =
            if boundary.midpoint.is_zero() { self.terms().most_bits(count) } else { 0 };
        Ok((4096 + 8 * precision + 4 * input_bits + 2 * peak as usize).saturating_add(cancellation))
    }
}
