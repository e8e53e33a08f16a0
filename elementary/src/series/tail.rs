//! Where to stop: a quick guess in `f64`, and a proved bound on what follows.

use super::enclosure::length;
use super::{Hypergeometric, IBig, MAX_TERMS, RBig, SeriesError};
use alloc::vec::Vec;
use dashu_int::ops::Abs;

/// `fraction·2^exponent`, with the fraction in `[1, 2)`: an `f64` that cannot overflow.
#[derive(Clone, Copy)]
struct Size {
    fraction: f64,
    exponent: i64,
}

impl Size {
    const ONE: Self = Self { fraction: 1.0, exponent: 0 };

    fn of(value: &RBig) -> Self {
        let top = |integer: IBig| {
            let dropped = length(&integer).saturating_sub(53);
            ((integer >> dropped).to_f64().value(), dropped as i64)
        };
        let ((p, up), (q, down)) =
            (top(value.numerator().clone()), top(value.denominator().clone().into()));
        Self { fraction: 1.0, exponent: up - down }.times(p / q)
    }

    fn times(self, factor: f64) -> Self {
        let bits = (self.fraction * factor.abs().clamp(1e-300, 1e300)).to_bits();
        Self {
            fraction: f64::from_bits(bits << 12 >> 12 | 1023 << 52),
            exponent: self.exponent + (bits >> 52) as i64 - 1023,
        }
    }
}

/// A parameter as its nearest integer and the rest, so that adding `n` does not cancel.
struct Parameter {
    whole: f64,
    rest: f64,
}

impl Parameter {
    fn new(value: &RBig) -> Self {
        let whole = value.round();
        Self { rest: (value - &whole).to_f64().value(), whole: whole.to_f64().value() }
    }

    fn plus(&self, n: usize) -> f64 {
        self.whole + n as f64 + self.rest
    }
}

/// What a scan of the terms' sizes suggests. Nothing rests on its being right.
pub(super) struct Guess {
    pub(super) count: usize,
    /// The binary exponent of the largest term.
    pub(super) peak: i64,
}

impl Hypergeometric {
    /// The number of terms after which the rest is below `2^exponent`.
    pub(super) fn guess(&self, exponent: i64) -> Result<Guess, SeriesError> {
        let [upper, lower] = [&self.upper, &self.lower]
            .map(|list| list.iter().map(Parameter::new).collect::<Vec<_>>());
        let (argument, mut term, mut peak) = (Size::of(&self.argument), Size::ONE, 0);
        let mut next_check = 1;
        for n in 0..MAX_TERMS {
            if Some(n) == self.count {
                return Ok(Guess { count: n, peak });
            }
            if n >= next_check && term.exponent + 8 < exponent {
                // The exact bound is slow, so the checks spread out while it fails.
                next_check = match self.tail_factor(n) {
                    Some(factor) if term.exponent + 8 + factor < exponent => {
                        return Ok(Guess { count: n, peak });
                    }
                    _ => n + 1 + n / 64,
                };
            }
            term = Size { exponent: term.exponent + argument.exponent, ..term }
                .times(argument.fraction);
            term = upper.iter().fold(term, |term, a| term.times(a.plus(n)));
            term = lower.iter().fold(term, |term, b| term.times(1.0 / b.plus(n)));
            peak = peak.max(term.exponent);
        }
        Err(SeriesError::TooManyTerms)
    }

    /// The terms from `n` on sum to at most two to this power times term `n`, if that can be shown.
    ///
    /// For `k ≥ n` and `b + n > 0`, `(|a| + k)/(b + k)` moves steadily toward 1, and `1/(b + k)` falls.
    /// So each ratio of terms is at most `r` below, and the tail is under a geometric series.
    pub(super) fn tail_factor(&self, n: usize) -> Option<i64> {
        if self.upper.len() > self.lower.len() {
            return None;
        }
        let (n, mut r) = (RBig::from(n), self.argument.clone().abs());
        for (j, b) in self.lower.iter().enumerate() {
            let below = Some(b + &n).filter(|below| *below > RBig::ZERO)?;
            r *= match self.upper.get(j) {
                Some(a) => ((a.clone().abs() + &n) / below).max(RBig::ONE),
                None => RBig::ONE / below,
            };
        }
        (r < RBig::ONE).then(|| Size::of(&(RBig::ONE / (RBig::ONE - r))).exponent + 2)
    }
}
