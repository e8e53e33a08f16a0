//! The steps that several families share.

use super::MAX_SHAPE_PARAMETER;
use crate::ball::gamma::GammaParts;
use crate::ball::size::Size;
use crate::dynamic::ball::hypergeometric::{BallSeries, SeriesCut};
use crate::dynamic::ball::{DynBall, Irrational, LoopBall};
use crate::{DynOperand, ScsDyn};

pub(super) const NAN: f64 = f64::NAN;
pub(super) const INF: f64 = f64::INFINITY;

/// Settles one formula, given the bits that are wanted, and a guess at those that it loses beyond the usual.
macro_rules! value {
    ($bits:expr, $lost_bits:expr, $($name:ident = $value:expr),* => $formula:expr) => {{
        let effort = $crate::dynamic::ball::Effort::usual($bits, 8 + i64::max($lost_bits, 0) as u32);
        let [value] = $crate::dynamic::sparse::settle!(effort, $($name = $value),* => [$formula]);
        value
    }};
}
pub(super) use value;

pub(super) fn known(value: f64) -> ScsDyn {
    value.exact().into_owned()
}

pub(super) fn pi(like: &DynBall) -> DynBall {
    Irrational::PI.enclose(like.precision())
}

/// At least the bits before the point of `factor·ln x`.
pub(super) fn logarithm_bits(factor: &ScsDyn, x: &ScsDyn) -> i64 {
    factor.exponent.max(0) + i64::from((x.exponent.unsigned_abs() + 1).ilog2()) + 1
}

/// Whether a finite parameter would need too many terms.
pub(super) fn is_too_large(parameter: &ScsDyn, bits: u32) -> bool {
    parameter.abs() > if bits <= 1026 { MAX_SHAPE_PARAMETER } else { f64::from(1 << 20) }
}

pub(super) fn is_pole(x: &ScsDyn) -> bool {
    x.is_integer() && *x <= 0
}

/// What a formula may ask, beside a ball's functions.
pub(super) trait SpecialBall: LoopBall {
    /// A series needs this many terms to show a side.
    const FEWEST_TERMS: u32 = if Self::IS_SPARSE { 4 } else { 0 };

    #[inline]
    fn bits(&self) -> u32 {
        self.plain().precision()
    }

    #[inline]
    fn plainly(&self, function: impl FnOnce(&DynBall) -> DynBall) -> Self {
        Self::from_plain(function(&self.plain()))
    }

    /// Whether adding it to 1 would lose all of it.
    fn is_tiny(&self) -> bool {
        let plain = self.plain();
        plain.size().exponent() < -i64::from(plain.precision())
    }

    /// Its value, if it is a whole number that is short enough to count to.
    fn count(&self) -> Option<i64> {
        let plain =
            Some(self.plain()).filter(|plain| plain.is_exact() && plain.middle().is_integer())?;
        let most = if Self::IS_SPARSE { 4 * i64::from(plain.precision()) } else { 24 };
        plain.middle().to_i64().filter(|count| (0..=most).contains(count))
    }

    /// `self^a·e^extra`, for a positive ball.
    fn power_with(&self, a: &Self, extra: &Self) -> Self {
        if Self::IS_SPARSE && a.scale() <= 16 && extra.scale() <= 32 {
            return self.powf(a).mul(&extra.exp());
        }
        a.mul(&self.ln()).add(extra).saturating_exp()
    }

    /// The same, over `Γ(a + 1)`.
    fn power_over_gamma(&self, a: &Self, extra: &Self) -> Self {
        match a.count().filter(|_| !Self::IS_SPARSE && extra.plain().is_zero()) {
            Some(count) => {
                (2..=count).fold(self.powi(count as i32), |power, k| power.div_word(k as u64))
            }
            None if Self::IS_SPARSE && a.scale() <= 16 => {
                self.power_with(a, extra).div(&a.plus_one().gamma())
            }
            None => {
                let GammaParts { factor, exponent } = GammaParts::of(&a.plus_one().plain());
                self.power_with(a, &extra.sub(&Self::from_plain(exponent)))
                    .div(&Self::from_plain(factor))
            }
        }
    }
}

impl<B: LoopBall> SpecialBall for B {}

impl<B: LoopBall> BallSeries<B> {
    fn plain(&self) -> BallSeries<DynBall> {
        self.map(|ball| ball.plain().into_owned())
    }

    /// Sparse balls sum a short series themselves, and one that ends soon.
    fn summed(&self, plain: &BallSeries<DynBall>, cut: SeriesCut) -> B {
        let bits = plain.precision();
        if !B::IS_SPARSE
            || cut.count == 0
            || cut.count > if cut.tail.is_zero() { 4 * bits } else { 8 }
        {
            return B::from_plain(plain.sum_to(cut));
        }
        self.horner(cut.count, B::from_plain(DynBall::new(1, bits)))
            .add(&B::from_plain(DynBall::around_zero(cut.tail, bits)))
    }

    /// A polynomial.
    pub(super) fn first_terms(&self, count: u32) -> B {
        self.summed(&self.plain(), SeriesCut { count, tail: Size::ZERO, is_sharp: true })
    }

    /// The sum of a series that converges or ends.
    pub(super) fn sum(&self) -> B {
        let plain = self.plain();
        self.summed(&plain, plain.convergent_cut(B::FEWEST_TERMS))
    }

    /// The sum of an asymptotic series, if its terms become negligible. [`asymptotic_cut`](BallSeries::asymptotic_cut) says
    /// what its remainder must be, and `slack` how many times more it may be, given the count.
    pub(super) fn asymptotic_sum(&self, turn: f64, slack: impl FnOnce(u32) -> Size) -> Option<B> {
        let plain = self.plain();
        let cut = Some(plain.asymptotic_cut(turn, B::FEWEST_TERMS)).filter(|cut| cut.is_sharp)?;
        Some(self.summed(&plain, SeriesCut { tail: cut.tail.times(slack(cut.count)), ..cut }))
    }
}
