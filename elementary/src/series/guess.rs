//! Where to stop: a quick scan of the terms' sizes in `f64`. No result rests on its being right.

use super::enclosure::length;
use super::{Hypergeometric, IBig, MAX_TERMS, RBig, SeriesError};
use alloc::vec::Vec;
use dashu_ratio::Relaxed;

/// `fraction·2^exponent`, with the fraction in `[1, 2)`: a magnitude that cannot overflow.
#[derive(Clone, Copy)]
struct RoughSize {
    fraction: f64,
    exponent: i64,
}

impl RoughSize {
    const ONE: Self = Self { fraction: 1.0, exponent: 0 };

    /// Zero counts as `2^-1023`.
    fn new(value: f64, exponent: i64) -> Self {
        let bits = value.abs().to_bits();
        Self {
            fraction: f64::from_bits(bits << 12 >> 12 | 1f64.to_bits()),
            exponent: exponent + (bits >> 52) as i64 - 1023,
        }
    }

    fn of(value: &Relaxed) -> Self {
        let size = |integer: &IBig| {
            let dropped = length(integer).saturating_sub(53);
            Self::new((integer >> dropped).to_f64().value(), dropped as i64)
        };
        size(value.numerator()).over(size(value.denominator().as_ibig()))
    }

    fn times(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }

    fn over(self, other: Self) -> Self {
        Self::new(self.fraction / other.fraction, self.exponent - other.exponent)
    }
}

/// A parameter, held so that adding a term's number neither overflows nor cancels.
enum Parameter {
    /// So large that no term's number changes its size.
    Far(RoughSize),
    /// Its nearest integer, and the rest, which may be too small for an `f64`.
    Near { whole: f64, rest: f64, size_of_rest: RoughSize },
}

impl Parameter {
    fn new(value: &RBig) -> Self {
        let size = RoughSize::of(value.as_relaxed());
        if size.exponent >= 52 {
            return Self::Far(size);
        }
        let whole = value.round();
        let rest = value - &whole;
        Self::Near {
            whole: whole.to_f64().value(),
            rest: rest.to_f64().value(),
            size_of_rest: RoughSize::of(rest.as_relaxed()),
        }
    }

    fn plus(&self, n: usize) -> RoughSize {
        match *self {
            Self::Far(size) => size,
            Self::Near { whole, size_of_rest, .. } if whole + n as f64 == 0.0 => size_of_rest,
            Self::Near { whole, rest, .. } => RoughSize::new(whole + n as f64 + rest, 0),
        }
    }
}

/// What the scan suggests.
pub(super) struct Forecast {
    pub(super) count: usize,
    /// The binary exponent of the largest term.
    pub(super) peak: i64,
}

impl Hypergeometric {
    /// The number of terms after which the rest is below `2^exponent`.
    pub(super) fn guess(&self, exponent: i64) -> Result<Forecast, SeriesError> {
        // The bound from the exact sum may be a few bits above the scan's.
        const SPARE_BITS: i64 = 8;
        let [upper, lower] = [&self.upper, &self.lower]
            .map(|list| list.iter().map(Parameter::new).collect::<Vec<_>>());
        let (argument, mut term, mut peak) = (RoughSize::of(&self.argument), RoughSize::ONE, 0);
        // Bounding the tail is slow, and in blocks slower still, so the checks spread out as they fail.
        let (mut next_check, mut next_check_in_blocks) = (1, 1);
        for n in 0..MAX_TERMS {
            if Some(n) == self.count {
                return Ok(Forecast { count: n, peak });
            }
            let room = exponent - term.exponent - SPARE_BITS;
            if n >= next_check && room > 0 {
                next_check = n + 1 + n / 64;
                let factor = if n >= next_check_in_blocks {
                    next_check_in_blocks = n + 1 + n / 2;
                    self.tail_factor(n)
                } else {
                    self.geometric_factor(&n.into())
                };
                if factor.is_some_and(|factor| factor < room) {
                    return Ok(Forecast { count: n, peak });
                }
            }
            term = upper.iter().fold(term.times(argument), |term, a| term.times(a.plus(n)));
            term = lower.iter().fold(term, |term, b| term.over(b.plus(n)));
            peak = peak.max(term.exponent);
        }
        Err(SeriesError::TooManyTerms)
    }
}
