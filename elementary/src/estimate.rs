//! A pair of doubles with a proved bound, for users' own fast phases and the formulas' first rung.

use crate::Round;
use crate::fast::approximation::{Approximation, Rounding};
use crate::fast::arithmetic::Real;
use crate::fast::double_double::PAIR_ERROR;
use crate::fast::finding::Finding;
use crate::fast::kernels::budget::{SPARE, U};
use crate::fast::pair::Pair;
use crate::fast::pow2;
use crate::fast::scalar::{Dekker, Scalar};
use core::cmp::Ordering;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use scs::__private::ROUNDS_ONCE;
use scs::{BinaryFormat, Scs105, sum_round, to_odd};

/// Covers a bound's own roundings, and its use of a high part for the whole value.
const INFLATION: f64 = 1.0 + pow2(-48);
/// Covers all that one step loses below the normal range, where each rounding errs by up to `2^-1075`.
const UNDERFLOW: f64 = f64::from_bits(64);

/// A real number that is known to lie within `error` of `hi + lo`.
///
/// Each function gives one, as in [`Function::estimate`](crate::Function::estimate). Arithmetic keeps the bound true, and adds
/// about `2^-98` of each result to it. [`round`](Self::round) gives the correctly rounded number, if the bound decides it.
///
/// ```
/// use scs_elementary::{Estimate, Function, Round};
///
/// let sinc = Function::Sin.estimate(0.5) / 0.5;
/// assert_eq!(sinc.round(Round::NearestEven), Some(0.958851077208406));
///
/// let nearly_one = Estimate::new(1.0, 0.0, 1e-20);
/// assert_eq!(nearly_one.round(Round::NearestEven), Some(1.0));
/// assert_eq!(nearly_one.round(Round::Down), None); // It may be just below 1.
/// ```
///
/// An estimate is [`UNKNOWN`](Self::UNKNOWN) where there is no finite value, or no bound. So is one that has a factor or a
/// divisor above `2^995`, or whose divisor is uncertain by half. On the x87, whose arithmetic rounds twice, all are.
///
/// A sum that is exactly zero is +0, in every mode. Products and quotients give a zero its usual sign.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Estimate {
    hi: f64,
    lo: f64,
    error: f64,
}

impl Estimate {
    /// It says nothing, never rounds, and makes every result that uses it unknown too.
    pub const UNKNOWN: Self = Self { hi: f64::NAN, lo: 0.0, error: f64::INFINITY };

    /// A number within `error` of the exact sum `hi + lo`. Either part may be the larger. It is unknown unless all three
    /// are finite, and `error` is not negative.
    #[inline]
    pub fn new(hi: f64, lo: f64, error: f64) -> Self {
        if error < 0.0 {
            return Self::UNKNOWN;
        }
        // A sum would lose the sign of a zero.
        Self::normalised(hi, if lo == 0.0 { -0.0 } else { lo }, error)
    }

    #[inline(always)]
    fn normalised(hi: f64, lo: f64, error: f64) -> Self {
        let sum = Pair::sum(Dekker::from(hi), lo);
        Self { hi: sum.hi.get(), lo: sum.lo.get(), error }.vetted()
    }

    /// Itself if its parts are finite. A high part that is not comes with such a low part.
    #[inline(always)]
    pub(crate) fn vetted(self) -> Self {
        if ROUNDS_ONCE && self.spread() <= f64::MAX { self } else { Self::UNKNOWN }
    }

    /// The double nearest to the estimate's middle.
    #[inline]
    pub const fn hi(self) -> f64 {
        self.hi
    }

    /// The rest of the middle.
    #[inline]
    pub const fn lo(self) -> f64 {
        self.lo
    }

    /// How far the number may be from `hi + lo`.
    #[inline]
    pub const fn error(self) -> f64 {
        self.error
    }

    /// The square root. It is unknown unless the number is an exact zero, or is positive and certain to within half.
    #[inline]
    pub fn sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        if self.has_root() { self.root::<Dekker>().vetted() } else { Self::UNKNOWN }
    }

    /// The number rounded once to an `f64`, if every value within the bound gives the same.
    #[inline]
    #[must_use]
    pub fn round(self, mode: Round) -> Option<f64> {
        let in_full = || Some(f64::from_bits(self.round_in(BinaryFormat::F64, mode)? as u64));
        self.round_quickly(mode).or_else(in_full)
    }

    /// Likewise, to an `f32`.
    #[inline]
    #[must_use]
    pub fn round_f32(self, mode: Round) -> Option<f32> {
        let in_full = || Some(f32::from_bits(self.round_in(BinaryFormat::F32, mode)? as u32));
        let is_moderate = (pow2(-126)..pow2(128)).contains(&self.hi.abs());
        let quick = mode.apply_f32(self.with_room_to_round()).decided();
        quick.filter(|_| is_moderate).map(|value| value as f32).or_else(in_full)
    }

    /// Likewise, to the bits of any format. It rounds both ends in exact arithmetic, which is slower.
    #[cold]
    #[inline]
    #[must_use]
    pub fn round_in(self, format: BinaryFormat, mode: Round) -> Option<u128> {
        let end = |offset: f64| {
            let terms = [self.hi, self.lo, offset].map(scs::Scs157::from_f64);
            let end =
                if self.is_zero() { terms[0] } else { to_odd(sum_round(&terms, Round::Zero)) };
            end.to_bits_in(format, mode)
        };
        let lower = end(-self.error);
        (!self.hi.is_nan() && lower == end(self.error)).then_some(lower)
    }

    /// The fast phase's test, which declines ties and the ends of the range.
    #[inline]
    pub(crate) fn round_quickly(self, mode: Round) -> Option<f64> {
        if self.lo == 0.0 && self.error == 0.0 {
            return Some(self.hi);
        }
        let is_moderate = (pow2(-900)..pow2(1000)).contains(&self.hi.abs());
        mode.apply(self.with_room_to_round()).decided().filter(|_| is_moderate)
    }

    #[inline(always)]
    fn with_room_to_round(self) -> Approximation<Dekker> {
        let error = self.error * INFLATION + SPARE * self.lo.abs() + UNDERFLOW;
        Approximation { value: self.pair(), error: error.into() }
    }

    /// For a value and a bound that were both computed in doubles.
    #[inline(always)]
    pub(crate) fn inexact(hi: f64, lo: f64, error: f64) -> Self {
        Self::normalised(hi, lo, error * INFLATION + UNDERFLOW)
    }

    /// From an operation's rounded result. A zero is unknown, since its sign may depend on the mode.
    #[inline]
    pub(crate) fn from_rounded((value, side): (Scs105, Ordering)) -> Self {
        let hi = value.to_f64();
        let (lo, low_side) = (value - Scs105::from_f64(hi)).to_f64_ordered(Round::NearestEven);
        match (side, low_side) {
            _ if value.is_zero() => Self::UNKNOWN,
            (Ordering::Equal, Ordering::Equal) => Self::new(hi, lo, 0.0),
            _ => Self::inexact(hi, lo, hi.abs() * pow2(-103)),
        }
    }
}

/// Arithmetic that checks nothing. Where it finds no bound, some part of the result is not finite.
impl Estimate {
    /// Any double, even one that is not finite. Adding −0 compiles to nothing.
    #[cfg(feature = "formula")]
    #[inline(always)]
    pub(crate) const fn of_double(value: f64) -> Self {
        Self { hi: value, lo: -0.0, error: 0.0 }
    }

    /// For a pair whose low part is at most half an ulp of the high one.
    #[cfg(feature = "formula")]
    #[inline(always)]
    pub(crate) const fn of_pair(Pair { hi, lo }: Pair, error: f64) -> Self {
        Self { hi, lo, error }
    }

    /// For a pair whose high part is a multiple of an ulp of the low one, as it is if it is the larger.
    #[inline(always)]
    fn tidied<T: Scalar>(Pair { hi, lo }: Pair<T>, error: f64) -> Self {
        let Pair { hi, lo } = hi.quick_sum(lo);
        Self { hi: hi.get(), lo: lo.get(), error }
    }

    /// The result of one operation on pairs, whose operands' errors may move it by `spread`.
    #[inline(always)]
    fn computed<T: Scalar>(value: Pair<T>, spread: T, is_exact: bool) -> Self {
        let error = value.hi.abs().mul_add(PAIR_ERROR, spread) * INFLATION + UNDERFLOW;
        Self::tidied(value, if is_exact { 0.0 } else { error.get() })
    }

    #[inline(always)]
    fn pair<T: Scalar>(self) -> Pair<T> {
        Pair { hi: self.hi.into(), lo: self.lo.into() }
    }

    /// How far the number may be from `hi`.
    #[inline(always)]
    pub(crate) fn spread(self) -> f64 {
        self.lo.abs() + self.error
    }

    #[cfg(feature = "formula")]
    #[inline(always)]
    pub(crate) fn is_double(self) -> bool {
        self.spread() == 0.0
    }

    #[inline(always)]
    pub(crate) fn is_zero(self) -> bool {
        self.hi == 0.0 && self.error == 0.0
    }

    /// What a quotient or a root of this may lose below the normal range. From `2^-900` on, the error of a step on pairs
    /// covers it, which spares the division of a subnormal.
    #[inline(always)]
    fn underflow_in_residual(self) -> f64 {
        if self.hi.abs() < pow2(-900) { UNDERFLOW } else { 0.0 }
    }

    /// Only the two sums of low parts round. A sum that underflows is exact.
    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        let Pair { hi, lo: lost } = Pair::sum(Dekker::from(self.hi), other.hi);
        let lows = Dekker::from(self.lo + other.lo);
        let lo = lost + lows;
        // The second errs by no more than its smaller term, so a sum of two doubles is exact.
        let roundings = lows.abs() * U + (lo.abs() * U).smaller(lows.abs());
        // Where the high parts cancel, their sum is still a multiple of an ulp of one of them.
        Self::tidied(Pair { hi, lo }, (self.error + other.error + roundings.get()) * INFLATION)
    }

    /// A product of two doubles is exact, unless its low part underflows.
    #[inline(always)]
    pub(crate) fn times<T: Scalar>(self, other: Self) -> Self {
        let (a, b) = (self.pair::<T>(), other.pair::<T>());
        let product = a.mul(b);
        let spread = (a.hi.abs() + self.error).mul_add(other.error, b.hi.abs() * self.error);
        let is_exact = match product.hi.get().abs() < pow2(-900) {
            true => self.is_zero() || other.is_zero(),
            false => self.spread() + other.spread() == 0.0,
        };
        Self::computed(product, spread, is_exact)
    }

    /// Whether it is certain to within half, and its reciprocal is normal.
    #[inline(always)]
    pub(crate) fn is_divisor(self) -> bool {
        2.0 * self.error < self.hi.abs() && self.hi.abs() < pow2(1000)
    }

    /// For a divisor that [is one](Self::is_divisor). The quotient's slopes are at most 1 and itself, over the least divisor.
    /// That magnifies what underflowed, too. For `t ≤ 1/2`, `1/(1 − t)` is at most `1 + 2t`.
    #[inline(always)]
    pub(crate) fn over<T: Scalar>(self, divisor: Self) -> Self {
        let quotient = self.pair::<T>().div(divisor.pair());
        let inverse = T::from(divisor.hi).recip().abs();
        let spread =
            quotient.hi.abs().mul_add(divisor.error, self.error + self.underflow_in_residual());
        let slope = inverse * inverse.mul_add(2.0 * divisor.error, 1.0);
        Self::computed(quotient, spread * slope, self.is_zero())
    }

    /// Whether it is positive, and certain to within half.
    #[inline(always)]
    pub(crate) fn has_root(self) -> bool {
        2.0 * self.error < self.hi && self.hi >= f64::MIN_POSITIVE
    }

    /// For a number that [has one](Self::has_root). `√v − √(v − e)` is `e/(√v + √(v − e))`, and that divisor is at least
    /// `(2v − e)/√v`. With `t = e/2v`, it is therefore at most `√v·t·(1 + 2t)`.
    #[inline(always)]
    pub(crate) fn root<T: Scalar>(self) -> Self {
        let root = self.pair::<T>().sqrt();
        let t = T::from(0.5) / T::from(self.hi) * (self.error + self.underflow_in_residual());
        Self::computed(root, root.hi * t * t.mul_add(2.0, 1.0), false)
    }
}

impl Finding {
    #[inline(always)]
    pub(crate) fn estimate(self) -> Estimate {
        match self {
            Self::Near(Approximation { value, error }) => {
                Estimate::normalised(value.hi, value.lo, error)
            }
            Self::Scaled(Approximation { value, error }, scale @ -2000..=2000) => {
                let scaled = |part: f64| part * pow2(scale / 2) * pow2(scale - scale / 2);
                Estimate::inexact(scaled(value.hi), scaled(value.lo), scaled(error))
            }
            Self::Known(bracket) => match bracket.span() {
                (nearest, None) => nearest.into(),
                (nearest, Some(span)) => Estimate::inexact(nearest, span / 2.0, span.abs() / 2.0),
            },
            _ => Estimate::UNKNOWN,
        }
    }
}

impl From<f64> for Estimate {
    /// That number exactly, if it is finite.
    #[inline]
    fn from(value: f64) -> Self {
        if ROUNDS_ONCE && value.is_finite() {
            Self { hi: value, lo: 0.0, error: 0.0 }
        } else {
            Self::UNKNOWN
        }
    }
}

impl Neg for Estimate {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { hi: -self.hi, lo: -self.lo, ..self }
    }
}

// Dekker's products can be inlined, which is quicker than a call to a function that is compiled with FMA.
macro_rules! operators {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident = |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl<T: Into<Self>> $Trait<T> for Estimate {
            type Output = Self;

            #[inline]
            fn $method(self, other: T) -> Self {
                let ($a, $b): (Self, Self) = (self, other.into());
                $result
            }
        }

        impl $Trait<Estimate> for f64 {
            type Output = Estimate;

            #[inline]
            fn $method(self, other: Estimate) -> Estimate {
                Estimate::from(self).$method(other)
            }
        }

        impl<T: Into<Self>> $Assign<T> for Estimate {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = self.$method(other);
            }
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign = |a, b| a.plus(b).vetted();
    Sub sub, SubAssign sub_assign = |a, b| a.plus(-b).vetted();
    Mul mul, MulAssign mul_assign = |a, b| match a.is_zero() || b.is_zero() {
        true => Self::from(a.hi * b.hi),
        false => a.times::<Dekker>(b).vetted(),
    };
    Div div, DivAssign div_assign = |a, b| match a.is_zero() {
        _ if !b.is_divisor() => Self::UNKNOWN,
        true => Self::from(a.hi / b.hi),
        false => a.over::<Dekker>(b).vetted(),
    };
}
