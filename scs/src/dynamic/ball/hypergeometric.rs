//! Hypergeometric series on balls: `Σ z^k·Π (a)ₖ/Π (b)ₖ`. A factorial is a lower parameter of 1.
//!
//! A [scan](super::term_sizes) of the terms' sizes finds where to stop. Horner's rule then sums a fraction, and divides once.

use super::DynBall;
use super::chain::{Chain, ChainBall, PlainChainBall};
use crate::ball::series::TermRatio;
use crate::ball::size::Size;
use alloc::vec::Vec;

/// The factor `first + step·k` of the ratio of term `k + 1` to term `k`. It is never zero.
#[derive(Clone, Copy)]
pub(super) struct WholeFactor {
    pub(super) first: i64,
    pub(super) step: i64,
}

/// The factors above that ratio's bar, or those below. At most two are whole.
#[derive(Clone)]
pub(super) struct RatioFactors<B> {
    /// Each stands for itself plus `k`.
    pub(super) parameters: Vec<B>,
    pub(super) wholes: Vec<WholeFactor>,
}

#[derive(Clone)]
pub(crate) struct BallSeries<B> {
    pub(super) argument: B,
    pub(super) upper: RatioFactors<B>,
    pub(super) lower: RatioFactors<B>,
}

/// Where a series is cut.
#[derive(Clone, Copy)]
pub(crate) struct SeriesCut {
    pub(crate) count: u32,
    /// At least all that is left out.
    pub(crate) tail: Size,
    /// Whether that is negligible beside the largest term.
    pub(crate) is_sharp: bool,
}

impl<B> RatioFactors<B> {
    const NONE: Self = Self { parameters: Vec::new(), wholes: Vec::new() };

    #[inline(always)]
    fn whole_part(&self, k: i64) -> i64 {
        self.wholes.iter().map(|whole| whole.first + whole.step * k).product()
    }

    /// Whether the product is a positive integer below `2^20`, up to this term.
    fn is_short_to(&self, count: u32) -> bool {
        self.parameters.is_empty()
            && self.wholes.iter().all(|whole| whole.first > 0 && whole.step > 0)
            && self.whole_part(count.into()) < 1 << 20
    }

    fn map<C>(&self, convert: impl Fn(&B) -> C) -> RatioFactors<C> {
        RatioFactors {
            parameters: self.parameters.iter().map(convert).collect(),
            wholes: self.wholes.clone(),
        }
    }
}

impl<B: ChainBall> RatioFactors<B> {
    #[inline(always)]
    fn multiply(&self, mut product: B, k: i64) -> B {
        for parameter in &self.parameters {
            product = product.chained(&parameter.plus_integer(k));
        }
        match self.whole_part(k) {
            1 => product,
            factor => product.times_integer(factor),
        }
    }
}

impl<B> BallSeries<B> {
    /// With no parameters yet.
    pub(crate) fn at(argument: B) -> Self {
        Self { argument, upper: RatioFactors::NONE, lower: RatioFactors::NONE }
    }

    #[cfg(feature = "special")]
    pub(crate) fn above(mut self, parameter: B) -> Self {
        self.upper.parameters.push(parameter);
        self
    }

    #[cfg(feature = "special")]
    pub(crate) fn below(mut self, parameter: B) -> Self {
        self.lower.parameters.push(parameter);
        self
    }

    pub(crate) fn above_whole(mut self, first: i64, step: i64) -> Self {
        self.upper.wholes.push(WholeFactor { first, step });
        self
    }

    pub(crate) fn below_whole(mut self, first: i64, step: i64) -> Self {
        self.lower.wholes.push(WholeFactor { first, step });
        self
    }

    pub(crate) fn map<C>(&self, convert: impl Fn(&B) -> C) -> BallSeries<C> {
        BallSeries {
            argument: convert(&self.argument),
            upper: self.upper.map(&convert),
            lower: self.lower.map(&convert),
        }
    }
}

impl<B: ChainBall> BallSeries<B> {
    /// The first terms, of which there is at least one. `one` has the precision.
    pub(crate) fn horner(&self, count: u32, one: B) -> B {
        let (mut numerator, mut denominator) = (one.clone(), one);
        for k in (0..i64::from(count) - 1).rev() {
            denominator = self.lower.multiply(denominator, k);
            numerator = denominator.add(&self.upper.multiply(numerator.chained(&self.argument), k));
        }
        numerator.div(&denominator)
    }
}

struct FirstTerms<'a>(&'a BallSeries<DynBall>, u32);

impl Chain for FirstTerms<'_> {
    fn run<C: PlainChainBall>(&self, lift: impl Fn(&DynBall) -> C) -> C {
        let Self(series @ BallSeries { argument, upper, lower }, count) = *self;
        let step = |k| TermRatio {
            numerator: upper.whole_part(k as i64) as u64,
            denominator: lower.whole_part(k as i64) as u64,
        };
        (upper.is_short_to(count) && lower.is_short_to(count))
            .then(|| lift(argument).blocked_sum(count.into(), step))
            .flatten()
            .unwrap_or_else(|| series.map(&lift).horner(count, lift(&DynBall::whole(1))))
    }
}

impl BallSeries<DynBall> {
    pub(crate) fn precision(&self) -> u32 {
        let parameters = self.upper.parameters.iter().chain(&self.lower.parameters);
        parameters.fold(self.argument.precision(), |bits, ball| bits.max(ball.precision()))
    }

    /// Its error is a few ulps of the largest term, for each term.
    pub(crate) fn sum_to(&self, cut: SeriesCut) -> DynBall {
        match cut.count {
            _ if !cut.tail.is_finite() => DynBall::around_zero(cut.tail, self.precision()),
            ..=1 => DynBall::new(cut.count, self.precision()).widened(cut.tail),
            count => FirstTerms(self, count).run_at(self.precision()).widened(cut.tail),
        }
    }
}
