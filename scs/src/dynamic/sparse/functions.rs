//! Functions of a sparse ball. Where the value at its first term is a fraction, Taylor's series gives the next terms.
//! Elsewhere the value is irrational, and a plain ball will do.

use super::SparseBall;
use super::fraction::ExactFraction;
use crate::ball::kernels::constants::{LN_2, LN_10, LOG2_E, LOG10_E, PI, Stored};
use crate::ball::size::Size;
use crate::ball::{Algebraic, Angular, Circular, Exponential, ScalarBall};
use crate::dynamic::ScsDyn;
use crate::dynamic::ball::chain::ChainBall;
use crate::dynamic::ball::{DynBall, Irrational, LoopBall, turned};
use alloc::borrow::Cow;

impl SparseBall {
    fn is_tiny(&self) -> bool {
        self.plain().size().exponent < -i64::from(self.bits())
    }

    /// `Σ x^k/divisors[k]`, where a divisor of 0 stands for no term. `None` unless `x` is tiny.
    ///
    /// No later coefficient is above 1, so the rest is under twice the next power.
    fn series<const K: usize>(&self, divisors: [i64; K]) -> Option<Self> {
        let rest = Self::of(DynBall::around_zero(Size::power_of_two(1), self.bits()));
        let step = |later: Self, &divisor: &i64| match (later.mul(self), divisor) {
            (later, 0) => later,
            (later, _) => later.add(&Self::of(DynBall::whole(divisor).at(self.bits())).inv()),
        };
        self.is_tiny().then(|| divisors.iter().rfold(rest, step))
    }

    fn plainly(&self, function: impl FnOnce(&DynBall) -> DynBall) -> Self {
        Self::of(function(&self.plain()))
    }

    /// The nearest integer to a ball, as a word that a power can take.
    fn nearest_count(ball: &DynBall) -> i32 {
        ball.nearest_integer().middle().to_i32().unwrap_or(0)
    }

    fn whole(&self, value: i32) -> Self {
        Self::of(DynBall::whole(value.into()).at(self.bits()))
    }

    /// `base^n·e^((x − n)·ln base)`, whose first factor is exact.
    fn power_of(&self, base: i32, ln_base: &Stored) -> Self {
        let count = Self::nearest_count(&self.plain());
        self.whole(base).powi(count).mul(&self.sub(&self.whole(count)).times(ln_base).exp())
    }

    /// `n + log(x/base^n)`. The count comes in two parts, since it may not fit one word.
    fn logarithm(&self, base: i32, log_e: &Stored) -> Self {
        let rough = self.plain().ln().times(log_e);
        let half = Self::nearest_count(&rough.mul_pow2(-1));
        let rest = Self::nearest_count(&rough.add_whole(-2 * i64::from(half)));
        let power = self.whole(base * base).powi(half).mul(&self.whole(base).powi(rest));
        self.div(&power).ln().times(log_e).add(&self.whole(half).mul_pow2(1)).add(&self.whole(rest))
    }
}

impl Exponential for SparseBall {
    fn exp(&self) -> Self {
        if self.is_tiny() { self.exp_m1().plus_one() } else { self.plainly(DynBall::exp) }
    }

    /// Far below zero, the −1 stays exact.
    fn exp_m1(&self) -> Self {
        self.series([0, 1, 2, 6, 24, 120]).unwrap_or_else(|| match self.plain().near() {
            ..-1.0 => self.exp().minus_one(),
            _ => self.plainly(DynBall::exp_m1),
        })
    }

    fn ln(&self) -> Self {
        let excess = self.minus_one();
        if excess.plain().size().exponent < 0 { excess.ln_1p() } else { self.plainly(DynBall::ln) }
    }

    fn ln_1p(&self) -> Self {
        self.series([0, 1, -2, 3, -4, 5]).unwrap_or_else(|| self.plainly(DynBall::ln_1p))
    }

    /// A fraction to a short power may be one too. Its roots come first, while they stay exact.
    fn powf(&self, exponent: &Self) -> Self {
        let by_roots = || {
            let exponent = Some(exponent.plain())
                .filter(|ball| ball.is_exact() && ball.middle().is_normal())?;
            let roots = (-exponent.middle().lowest_bit()).clamp(0, 32);
            let count = i32::try_from(exponent.middle().clone().scaled(roots)).ok()?;
            let root = (0..roots)
                .try_fold(self.clone(), |root, _| Some(root.sqrt()).filter(Self::is_point))?;
            let reach = root.scale().saturating_mul(count.into()).unsigned_abs();
            (self.terms.len() == 1 && self.is_point() && reach < 1 << 55).then(|| root.powi(count))
        };
        by_roots().unwrap_or_else(|| exponent.mul(&self.ln()).exp())
    }

    fn exp2(&self) -> Self {
        self.power_of(2, &LN_2)
    }

    fn exp10(&self) -> Self {
        self.power_of(10, &LN_10)
    }

    fn log2(&self) -> Self {
        self.logarithm(2, &LOG2_E)
    }

    fn log10(&self) -> Self {
        self.logarithm(10, &LOG10_E)
    }
}

impl Angular for SparseBall {
    fn circular(&self, function: Circular) -> Self {
        function.of(self.sin_cos())
    }

    fn circular_ratio(&self, [dividend, divisor]: [Circular; 2]) -> Self {
        self.circular(dividend).div(&self.circular(divisor))
    }

    fn circular_pi(&self, function: Circular) -> Self {
        function.of(self.sin_cos_pi())
    }

    fn atan2(&self, x: &Self) -> Self {
        let (across, along) = (self.plain(), x.plain());
        let is_near_axis =
            along.is_positive() && across.size().times(along.inverse_size()).exponent < 0;
        let series = is_near_axis.then(|| self.div(x).series([0, 1, 0, -3, 0, 5, 0]));
        series.flatten().unwrap_or_else(|| Self::of(across.atan2(&along)))
    }
}

impl ScalarBall for SparseBall {
    fn sin_cos(&self) -> [Self; 2] {
        let series = self.series([0, 1, 0, -6, 0, 120, 0]).zip(self.series([1, 0, -2, 0, 24, 0]));
        series.map_or_else(|| self.plain().sin_cos().map(Self::of), Into::into)
    }

    fn cbrt(&self) -> Self {
        self.plainly(DynBall::cbrt)
    }

    fn erf(&self) -> Self {
        self.plainly(DynBall::erf)
    }

    fn erfc(&self) -> Self {
        if self.is_tiny() { Self::one().sub(&self.erf()) } else { self.plainly(DynBall::erfc) }
    }

    /// It is a factorial at a whole number, and `1 − γt` within `t²` at `1 + t`.
    fn gamma(&self) -> Self {
        let (bits, count, excess) =
            (self.bits(), Self::nearest_count(&self.plain()), self.minus_one());
        if (1..=bits as i32).contains(&count) && self.sub(&self.whole(count)).plain().is_zero() {
            return Self::of(
                (2..count).fold(DynBall::new(1, bits), |product, factor| {
                    product.mul_whole(factor.into())
                }),
            );
        }
        if excess.is_tiny() {
            let slope = Irrational::EULER_GAMMA.enclose(bits).widened(excess.plain().size());
            return Self::one().sub(&excess.mul(&Self::of(slope)));
        }
        self.plainly(DynBall::gamma)
    }

    fn ln_abs_gamma(&self) -> Self {
        self.plainly(DynBall::ln_abs_gamma)
    }
}

impl ChainBall for SparseBall {
    fn integer(value: i64) -> Self {
        Self::of(DynBall::whole(value))
    }
}

impl LoopBall for SparseBall {
    const IS_SPARSE: bool = true;

    fn from_plain(ball: DynBall) -> Self {
        Self::of(ball)
    }

    fn exact(value: &ScsDyn, bits: u32) -> Self {
        Self::exactly(ExactFraction::of(value), bits)
    }

    fn plain(&self) -> Cow<'_, DynBall> {
        Cow::Owned(self.ball_at(self.bits()))
    }

    /// If the first term fits the precision, the others are too small to reach the next value that does. So any other
    /// small term of their sign will do.
    fn stand_in(&self) -> Cow<'_, DynBall> {
        let bits = self.bits();
        let Some((first, later)) = self.terms.split_first() else {
            return Cow::Borrowed(&self.rest);
        };
        match (first.ball(bits), self.joined(later, bits).sign()) {
            (first, Some(sign)) if first.is_exact() => {
                let small = DynBall::whole(sign as i64)
                    .mul_pow2(first.middle().exponent - i64::from(bits) - 4);
                Cow::Owned(first.at(bits + 8).add(&small))
            }
            _ => self.plain(),
        }
    }

    fn is_bounded(&self) -> bool {
        self.rest.is_bounded()
    }

    fn is_point(&self) -> bool {
        self.rest.is_zero()
    }

    fn sin_cos_pi(&self) -> [Self; 2] {
        let count = self.plain().mul_pow2(1).nearest_integer();
        let quarters = count.middle().modulo_4();
        turned(self.sub(&Self::of(count).mul_pow2(-1)).times(&PI).sin_cos(), quarters)
    }
}
