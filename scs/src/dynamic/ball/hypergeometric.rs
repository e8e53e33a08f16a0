//! Hypergeometric series on balls: `Σ z^k·Π (a)ₖ/Π (b)ₖ`. A factorial is a lower parameter of 1.
//!
//! A scan of the terms' sizes finds where to stop. Horner's rule then sums a fraction, and divides once.

use super::DynBall;
use crate::ball::Algebraic;
use crate::ball::size::Size;

/// A longer series is unbounded.
const MOST_TERMS: u32 = 1 << 23;

/// A series with `P` upper and `Q` lower parameters.
pub(crate) struct BallSeries<'a, const P: usize, const Q: usize> {
    pub(crate) upper: [&'a DynBall; P],
    pub(crate) lower: [&'a DynBall; Q],
    pub(crate) argument: &'a DynBall,
}

/// The first terms of an asymptotic series.
pub(crate) struct FirstTerms {
    pub(crate) sum: DynBall,
    /// At least the first term left out.
    pub(crate) next: Size,
}

/// A parameter, with an `f64` near it, which bounds most of its sums with a term's number.
struct NearParameter<'a> {
    ball: &'a DynBall,
    near: f64,
    error: f64,
}

impl<'a> NearParameter<'a> {
    fn new(ball: &'a DynBall) -> Self {
        let near = if ball.middle.exponent < 100 { ball.near() } else { f64::NAN };
        Self { ball, near, error: ball.radius.to_f64() + near.abs() * f64::EPSILON + 1e-30 }
    }

    /// The magnitude of the sum, unless it cancels or is out of reach.
    #[inline(always)]
    fn plus(&self, k: u32) -> Option<f64> {
        Some((self.near + f64::from(k)).abs()).filter(|&sum| sum > 1e6 * self.error)
    }

    /// At least the sum's magnitude.
    #[inline(always)]
    fn above(&self, k: u32) -> Size {
        match self.plus(k) {
            Some(sum) => Size::new(sum + self.error, 0),
            None => self.ball.add_whole(k.into()).size(),
        }
    }

    /// At least its inverse.
    #[inline(always)]
    fn inverse(&self, k: u32) -> Size {
        match self.plus(k) {
            Some(sum) => Size::new(1.0 / (sum - self.error), 0),
            None => self.ball.add_whole(k.into()).inverse_size(),
        }
    }

    fn is_past_pole(&self, k: u32) -> bool {
        self.plus(k).map_or_else(
            || self.ball.add_whole(k.into()).is_positive(),
            |_| self.near > -f64::from(k),
        )
    }
}

/// The sizes of a series' terms, one after another.
struct TermSizes<'a, const P: usize, const Q: usize> {
    upper: [NearParameter<'a>; P],
    lower: [NearParameter<'a>; Q],
    argument: Size,
    /// The number of the term, and its size.
    k: u32,
    term: Size,
    /// A term is negligible below two to this power.
    floor: i64,
    bits: i64,
}

impl<const P: usize, const Q: usize> TermSizes<'_, P, Q> {
    /// At least the next term over this one.
    #[inline(always)]
    fn ratio(&self) -> Size {
        let above = self.upper.iter().fold(self.argument, |size, a| size.times(a.above(self.k)));
        self.lower.iter().fold(above, |size, b| size.times(b.inverse(self.k)))
    }

    #[inline(always)]
    fn advance(&mut self, ratio: Size) {
        (self.k, self.term) = (self.k + 1, self.term.times(ratio));
        self.floor = self.floor.max(self.term.exponent - self.bits);
    }

    /// At least the sum of this term and all that follow, in a series with no more upper parameters than lower ones.
    ///
    /// Once `b + k` is positive, `1/(b + k)` falls, and `|a + k|/(b + k)` never exceeds both 1 and its present value. So
    /// every later ratio is at most `d` below, and the sum at most `1/(1 − d)` times the term.
    fn tail(&self) -> Size {
        let mut most = self.argument;
        for (j, b) in self.lower.iter().enumerate() {
            let factor = match self.upper.get(j).map(|a| a.above(self.k).times(b.inverse(self.k))) {
                _ if !b.is_past_pole(self.k) => Size::INFINITE,
                Some(pair) if pair.exponent <= 0 => Size::ONE,
                pair => pair.unwrap_or(b.inverse(self.k)),
            };
            most = most.times(factor);
        }
        let gap = 1.0 - most.to_f64();
        if gap > 0.0 { self.term.scaled(1.0 / gap, 0) } else { Size::INFINITE }
    }
}

impl<'a, const P: usize, const Q: usize> BallSeries<'a, P, Q> {
    fn precision(&self) -> u32 {
        let parameters = self.upper.iter().chain(&self.lower);
        parameters.fold(self.argument.precision(), |bits, ball| bits.max(ball.precision()))
    }

    fn sizes(&self) -> TermSizes<'a, P, Q> {
        let bits = i64::from(self.precision());
        let (upper, lower) =
            (self.upper.map(NearParameter::new), self.lower.map(NearParameter::new));
        TermSizes {
            upper,
            lower,
            argument: self.argument.size(),
            k: 0,
            term: Size::ONE,
            floor: -bits,
            bits,
        }
    }

    /// The sum of a series that converges or ends. Its error is a few ulps of the largest term, for each term.
    pub(crate) fn sum(&self) -> DynBall {
        const { assert!(P <= Q) };
        let mut sizes = self.sizes();
        while sizes.k < MOST_TERMS && sizes.term.is_finite() {
            sizes.advance(sizes.ratio());
            if sizes.term.exponent < sizes.floor {
                let tail = if sizes.term.is_zero() { Size::ZERO } else { sizes.tail() };
                if tail.exponent <= sizes.floor {
                    return self.first_terms(sizes.k).widened(tail);
                }
            }
        }
        DynBall::unbounded()
    }

    /// An asymptotic series, until its terms are negligible, or until they have fallen and start to grow.
    pub(crate) fn until_least(&self) -> FirstTerms {
        let (mut sizes, mut has_fallen) = (self.sizes(), false);
        while sizes.term.exponent >= sizes.floor && sizes.k < MOST_TERMS {
            let ratio = sizes.ratio();
            if ratio.exponent > 0 && (has_fallen || !ratio.is_finite()) {
                break;
            }
            has_fallen = ratio.exponent <= 0;
            sizes.advance(ratio);
        }
        FirstTerms { sum: self.first_terms(sizes.k), next: sizes.term }
    }

    fn first_terms(&self, count: u32) -> DynBall {
        let one = DynBall::one().at(self.precision());
        let (mut numerator, mut denominator) = (one.clone(), one);
        for k in (0..i64::from(count) - 1).rev() {
            for b in self.lower {
                denominator = denominator.mul(&b.add_whole(k));
            }
            let later = self
                .upper
                .iter()
                .fold(numerator.mul(self.argument), |later, a| later.mul(&a.add_whole(k)));
            numerator = denominator.add(&later);
        }
        if count == 0 { DynBall::new(0, self.precision()) } else { numerator.div(&denominator) }
    }
}
