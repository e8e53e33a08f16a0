//! Where to cut a hypergeometric series, and a bound on its tail, from bounds on its terms.

use super::DynBall;
use super::hypergeometric::{BallSeries, RatioFactors, SeriesCut};
use crate::ball::size::Size;
use alloc::vec::Vec;

/// A longer series is unbounded.
const MOST_TERMS: u32 = 1 << 25;

/// A parameter, with an `f64` near it, which bounds most of its sums with a term's number.
struct NearParameter<'a> {
    /// A whole factor, over its step, has none. It never cancels.
    ball: Option<&'a DynBall>,
    near: f64,
    error: f64,
}

impl NearParameter<'_> {
    /// The magnitude of the sum, unless it cancels or is out of reach.
    #[inline(always)]
    fn plus(&self, k: u32) -> Option<f64> {
        Some((self.near + f64::from(k)).abs()).filter(|&sum| sum > 1e6 * self.error)
    }

    fn exact_sum(&self, k: u32) -> DynBall {
        self.ball.expect("a whole factor is never zero").add_whole(k.into())
    }

    /// At least the sum's magnitude.
    fn above(&self, k: u32) -> Size {
        self.plus(k).map_or_else(|| self.exact_sum(k).size(), |sum| Size::new(sum + self.error, 0))
    }

    /// At least its inverse.
    fn inverse(&self, k: u32) -> Size {
        self.plus(k).map_or_else(
            || self.exact_sum(k).inverse_size(),
            |sum| Size::new(1.0 / (sum - self.error), 0),
        )
    }

    fn is_past_pole(&self, k: u32) -> bool {
        self.plus(k).map_or_else(|| self.exact_sum(k).is_positive(), |_| self.near > -f64::from(k))
    }
}

impl RatioFactors<DynBall> {
    fn near(&self) -> Vec<NearParameter<'_>> {
        let of_ball = self.parameters.iter().map(|ball| {
            let near = if ball.middle.exponent < 100 { ball.near() } else { f64::NAN };
            NearParameter {
                ball: Some(ball),
                near,
                error: ball.radius.to_f64() + near.abs() * f64::EPSILON + 1e-30,
            }
        });
        let of_whole = self.wholes.iter().map(|whole| {
            let near = whole.first as f64 / whole.step as f64;
            NearParameter { ball: None, near, error: near.abs() * f64::EPSILON }
        });
        of_ball.chain(of_whole).collect()
    }

    fn steps(&self) -> f64 {
        self.wholes.iter().map(|whole| whole.step as f64).product()
    }
}

/// The sizes of a series' terms, one after another.
struct TermSizes<'a> {
    upper: Vec<NearParameter<'a>>,
    lower: Vec<NearParameter<'a>>,
    argument: Size,
    /// The number of the term, and its size.
    k: u32,
    term: Size,
    /// A term is negligible below two to this power.
    floor: i64,
    bits: i64,
}

impl TermSizes<'_> {
    /// At least the next term over this one.
    #[inline(always)]
    fn ratio(&self) -> Size {
        /// Covers the roundings of under ten factors.
        const SLACK: f64 = 1.0 + 1e-12;
        let above = self
            .upper
            .iter()
            .try_fold(SLACK, |product, a| Some(product * (a.plus(self.k)? + a.error)));
        let below = self
            .lower
            .iter()
            .try_fold(1.0, |product, b| Some(product * (b.plus(self.k)? - b.error)));
        if let Some((above, below)) = above.zip(below) {
            return self.argument.scaled(above / below, 0);
        }
        let above = self.upper.iter().fold(self.argument, |size, a| size.times(a.above(self.k)));
        self.lower.iter().fold(above, |size, b| size.times(b.inverse(self.k)))
    }

    #[inline(always)]
    fn advance(&mut self, ratio: Size) {
        (self.k, self.term) = (self.k + 1, self.term.times(ratio));
        self.floor = self.floor.max(self.term.exponent - self.bits);
    }

    /// At least the sum of this term and later ones, whose ratios are at most this.
    fn geometric(&self, ratio: Size) -> Size {
        let gap = 1.0 - ratio.to_f64();
        if gap > 0.0 { self.term.scaled(1.0 / gap, 0) } else { Size::INFINITE }
    }

    /// At least every later ratio, in a series with no more upper parameters than lower ones.
    ///
    /// Once `b + k` is positive, `1/(b + k)` falls, and `|a + k|/(b + k)` never exceeds both 1 and its present value.
    fn later_ratios(&self) -> Size {
        let factor = |(j, b): (usize, &NearParameter<'_>)| match self
            .upper
            .get(j)
            .map(|a| a.above(self.k).times(b.inverse(self.k)))
        {
            _ if !b.is_past_pole(self.k) => Size::INFINITE,
            Some(pair) if pair.exponent <= 0 => Size::ONE,
            pair => pair.unwrap_or(b.inverse(self.k)),
        };
        self.lower.iter().enumerate().map(factor).fold(self.argument, Size::times)
    }

    fn cut(&self, tail: Size) -> SeriesCut {
        SeriesCut { count: self.k, tail, is_sharp: tail.exponent <= self.floor }
    }
}

impl BallSeries<DynBall> {
    fn sizes(&self) -> TermSizes<'_> {
        let (bits, argument) = (
            i64::from(self.precision()),
            self.argument.size().scaled(self.upper.steps() / self.lower.steps(), 0),
        );
        TermSizes {
            upper: self.upper.near(),
            lower: self.lower.near(),
            argument,
            k: 0,
            term: Size::ONE,
            floor: -bits,
            bits,
        }
    }

    /// For a series that converges or ends. Unless it ends, it takes at least this many terms.
    pub(crate) fn convergent_cut(&self, fewest: u32) -> SeriesCut {
        let mut sizes = self.sizes();
        debug_assert!(sizes.upper.len() <= sizes.lower.len());
        while sizes.k < MOST_TERMS && sizes.term.is_finite() && !sizes.term.is_zero() {
            if sizes.term.exponent < sizes.floor && sizes.k >= fewest {
                let cut = sizes.cut(sizes.geometric(sizes.later_ratios()));
                if cut.is_sharp {
                    return cut;
                }
            }
            sizes.advance(sizes.ratio());
        }
        sizes.cut(if sizes.term.is_zero() { Size::ZERO } else { Size::INFINITE })
    }

    /// For an asymptotic series, where its terms are negligible or least.
    ///
    /// From term `turn` on, the remainder must be under the first term left out. Until then the ratios must fall, or stay
    /// under 1/2, so that a geometric series bounds the terms on the way.
    pub(crate) fn asymptotic_cut(&self, turn: f64, fewest: u32) -> SeriesCut {
        let mut sizes = self.sizes();
        while sizes.k < MOST_TERMS && sizes.term.is_finite() && !sizes.term.is_zero() {
            let (ratio, has_turned) = (sizes.ratio(), f64::from(sizes.k) >= turn);
            if has_turned && ratio.exponent > 0 {
                return sizes.cut(sizes.term);
            }
            if sizes.term.exponent < sizes.floor && sizes.k >= fewest {
                let later = if ratio.exponent < 0 { Size::power_of_two(-1) } else { ratio };
                let cut = sizes.cut(if has_turned { sizes.term } else { sizes.geometric(later) });
                if cut.is_sharp {
                    return cut;
                }
            }
            sizes.advance(ratio);
        }
        sizes.cut(if sizes.term.is_zero() { Size::ZERO } else { Size::INFINITE })
    }
}
