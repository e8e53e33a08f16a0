//! The catalogue's functions.
//!
//! Their rules run toward zero, with two more bits than the result has and with no limit on the exponent. Rounding that to
//! odd, and then again, gives the result in any mode.

use super::arith::Basic;
use super::ball::{DynBall, Effort, Irrational};
use super::{DynOperand, ScsDyn};
use crate::Round;
use crate::ball::kernels::precision::TIGHT;
use crate::ball::{Algebraic, ScalarBall};
use crate::digits::all_zero;
use crate::functions::evaluate::{Asymptote, BallFormula, Doubt, Evaluation, Rounded};
use crate::functions::facts::{Trend, decided};
use crate::functions::methods::{self, Cos, Sin};
use crate::functions::rules::{gamma_sign, is_power, whole_power};
use crate::functions::value::FloatValue;
use crate::round::guard::Goal;
use core::cmp::Ordering;
use scs_macros::with_names;

const TOWARD_ZERO: Goal = Goal::Ordered(Round::Zero);

impl ScsDyn {
    /// Circular functions reduce an angle exactly below `2^MAX_ANGLE_EXP`, and give NaN from there on.
    pub const MAX_ANGLE_EXP: i32 = 1 << 24;
    /// Beyond this precision, the error, gamma and special functions, and Euler's and Catalan's constants, give NaN. They would take minutes.
    pub const MAX_SPECIAL_PRECISION: u32 = 1 << 16;

    /// Whether an angle below two to this power is beyond a complex or a special function. They must answer promptly.
    #[cfg(any(feature = "complex", feature = "special"))]
    pub(crate) fn is_beyond_angles(exponent: i64, bits: u32) -> bool {
        exponent > i64::from(crate::MAX_ANGLE_EXP).max(bits.into())
    }

    /// Rounds a rule's result to this precision. The rule gets the arguments at its own.
    #[inline(always)]
    pub(crate) fn by_rule<const K: usize>(
        arguments: [&Self; K],
        precision: u32,
        mode: Round,
        rule: impl FnOnce(&[Self; K]) -> Rounded<Self>,
    ) -> Rounded<Self> {
        let longest = arguments.iter().fold(precision + 2, |bits, x| bits.max(x.precision)).max(64);
        let (mut value, side) = rule(&arguments.map(|x| x.lengthened(longest)));
        if side.is_ne() {
            value.set_last_bit();
        }
        value.with_precision_round(precision, mode)
    }
}

impl Asymptote {
    /// Whether it equals this value exactly.
    fn is(self, value: &ScsDyn, arguments: &[&ScsDyn]) -> bool {
        let x = arguments[0];
        let is_quotient = |dividend: &ScsDyn, divisor| {
            dividend.over(divisor, Round::Zero) == (value.clone(), Ordering::Equal)
        };
        match self {
            Self::None => false,
            Self::One => *value == 1,
            Self::Reciprocal => is_quotient(&x.like(1.0), x),
            Self::Pole => x.exponent <= 0 && Self::Reciprocal.is(value, arguments),
            Self::Quotient => is_quotient(x, arguments[1]),
            #[cfg(feature = "complex")]
            Self::Product => *value == x.exact_product(arguments[1]),
            Self::Power(count) => !x.negative && is_power(value, x, &x.like(count.into())),
            Self::Logarithm(base) => is_power(x, &x.like(base.into()), value),
        }
    }
}

impl Doubt<'_, ScsDyn> {
    /// The result rounded to odd, if it is known to lie on or beside this boundary.
    #[cold]
    fn at(&self, boundary: &ScsDyn, arguments: &[&ScsDyn]) -> Option<ScsDyn> {
        let beside = || {
            self.asymptote.is(boundary, arguments).then(|| boundary.beside(self.side, TOWARD_ZERO))
        };
        (self.exact)(boundary, Round::Zero).or_else(beside).map(ScsDyn::odd)
    }
}

/// A function that is monotonic far out, and tends to zero or infinity, stays out of range once it has left it. So a nearer
/// argument stands for one at which even a ball's exponent overflows.
#[cold]
fn saturated<F: BallFormula>(formula: F, x: &ScsDyn) -> Option<DynBall> {
    let limit = F::FACTS.at(x.signed_like(f64::INFINITY).to_f64());
    if matches!(F::FACTS.trend, Trend::Periodic | Trend::Irregular) || limit.is_normal() {
        return None;
    }
    let at =
        |exponent| formula.approximate(|_| DynBall::power_of_two(exponent).negated_if(x.negative));
    [20, 40].into_iter().filter(|&exponent| exponent < x.exponent).map(at).find(DynBall::is_far_out)
}

impl FloatValue for ScsDyn {
    const MOST_ANGLE_EXP: i64 = Self::MAX_ANGLE_EXP as i64;

    fn like(&self, value: f64) -> Self {
        value.exact().into_owned().relabelled(self.precision)
    }

    fn signed_pi(&self, negative: bool, scale: i64, _: Round) -> Rounded<Self> {
        (Irrational::PI.stand_in(self.precision).scaled(scale).with_sign(negative), Ordering::Equal)
    }

    fn signed(&self, negative: bool) -> Self {
        self.clone().with_sign(negative)
    }

    fn cmp_abs(&self, other: &Self) -> Ordering {
        self.cmp_magnitude(other)
    }

    #[inline]
    fn cmp_one(&self) -> Ordering {
        let within_binade =
            || if self.is_power_of_two() { Ordering::Equal } else { Ordering::Greater };
        self.exponent.cmp(&1).then_with(within_binade)
    }

    fn is_odd(&self) -> bool {
        self.is_integer() && self.modulo_4() % 2 == 1
    }

    fn is_power_of_two(&self) -> bool {
        self.short[0] == 1 << 63 && all_zero(self.words(), 1)
    }

    fn nearest_f64(&self) -> f64 {
        self.to_f64()
    }

    fn whole_i32(&self) -> Option<i32> {
        self.is_integer().then(|| self.to_i32())?
    }

    fn split_at_point(&self) -> [Self; 2] {
        [self.trunc(), self.fract()]
    }

    fn plus(&self, other: &Self, mode: Round) -> Rounded<Self> {
        Basic::Add.of(self, other, self.precision, mode)
    }

    fn over(&self, divisor: &Self, mode: Round) -> Rounded<Self> {
        Basic::Div.of(self, divisor, self.precision, mode)
    }

    fn root(&self, mode: Round) -> Rounded<Self> {
        self.sqrt_round(mode)
    }

    fn times_pow2(&self, exponent: i64, _: Round) -> Rounded<Self> {
        (self.clone().scaled(exponent.clamp(-1 << 40, 1 << 40)), Ordering::Equal)
    }

    fn nudge(&self, side: Ordering, mode: Round) -> Rounded<Self> {
        self.nudged(side, mode)
    }

    /// An odd number of `n` bits has a power of over `(n − 1)·count`.
    fn short_power(&self, negative: bool, count: i64, mode: Round) -> Option<Rounded<Self>> {
        let length = self.exponent - self.lowest_bit();
        ((length - 1) * count <= i64::from(self.precision)).then(|| {
            let power = DynBall::new(self.abs(), (length * count) as u32).pow_word(count as u64);
            power.middle().signed(negative).draft().round(self.precision, mode)
        })
    }

    fn short_factorial(&self, count: u64, mode: Round) -> Option<Rounded<Self>> {
        let mut product = DynBall::new(1, self.precision);
        for factor in 2..count {
            product = Some(product.mul(&DynBall::from_word(factor))).filter(DynBall::is_exact)?;
        }
        Some(product.middle().draft().round(self.precision, mode))
    }

    /// The result is a stand-in, which may be longer than the arguments, whatever the goal.
    fn evaluate<F: BallFormula, const K: usize, const LEVEL: u8>(
        &Evaluation { formula, arguments }: &Evaluation<'_, F, Self, K>,
        doubt: &Doubt<'_, Self>,
        _: Goal,
    ) -> Rounded<Self> {
        let ball = |bits| {
            let approximate =
                || formula.approximate(|position| DynBall::new(arguments[position], bits));
            if K == 1 && arguments[0].exponent > 20 {
                let ball = approximate();
                return [(ball.accuracy() < 0)
                    .then(|| saturated(formula, arguments[0]))
                    .flatten()
                    .unwrap_or(ball)];
            }
            [approximate()]
        };
        let bits = arguments[0].precision;
        let effort = Effort::usual(bits, if LEVEL == TIGHT { 10 } else { 24 });
        let [result] = effort.settle(&ball, &|boundary| doubt.at(boundary, &arguments));
        (result, Ordering::Equal)
    }

    /// The loop has no need of a separate attempt.
    fn attempt<F: BallFormula, const K: usize, const LEVEL: u8>(
        _: &Evaluation<'_, F, Self, K>,
        _: Goal,
    ) -> Option<Rounded<Self>> {
        None
    }
}

macro_rules! declare {
    ($name:ident $arguments:tt $lanes:ident {} $($doc:tt)*) => {};
    ($name:ident ($($other:ident)? $(; $n:ident: $Int:ty)?) $lanes:ident $scalar:tt $($doc:tt)*) => { with_names! {
        declare!(@methods $name [$($other)?] [$($n: $Int)?], |x, goal| methods::[<type $name>]::of(x, $($other,)? $($n,)? goal));
    }};
    (@methods $name:ident [$($other:ident)?] [$($n:ident: $Int:ty)?], |$x:ident, $goal:ident| $result:expr) => { with_names! {
        impl ScsDyn {
            #[doc = concat!("As [`Scs::", stringify!($name), "`](crate::Scs::", stringify!($name), ").")]
            pub fn $name(&self $(, $other: impl DynOperand)? $(, $n: $Int)?) -> Self {
                self.[<$name _round>]($($other,)? $($n,)? Round::NearestEven).0
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") in the given mode.")]
            #[inline]
            pub fn [<$name _round>](&self $(, $other: impl DynOperand)? $(, $n: $Int)?, mode: Round) -> (Self, Ordering) {
                let precision = self.precision $(.max($other.own_precision()))?;
                self.[<$name _at>]($(&$other.exact(),)? $($n,)? precision, mode)
            }

            fn [<$name _at>](&self $(, $other: &Self)? $(, $n: $Int)?, precision: u32, mode: Round) -> Rounded<Self> {
                if const { is_special(stringify!($name)) } && precision > Self::MAX_SPECIAL_PRECISION {
                    return (Self::nan(precision), Ordering::Equal);
                }
                let $goal = TOWARD_ZERO;
                Self::by_rule([self $(, $other)?], precision, mode, |[$x $(, $other)?]| $result)
            }
        }
    }};
}

const fn is_special(name: &str) -> bool {
    matches!(name.as_bytes(), b"erf" | b"erfc" | b"gamma" | b"ln_abs_gamma")
}

crate::__catalogue!(declare);
declare!(@methods powi [] [exponent: i32], |x, goal| whole_power(x, exponent, goal));
declare!(@methods pown [] [exponent: i32], |x, goal| whole_power(x, exponent, goal));

impl ScsDyn {
    /// The sine and the cosine, for little more than the cost of one.
    pub fn sin_cos(&self) -> (Self, Self) {
        let ((sin, _), (cos, _)) = self.sin_cos_round(Round::NearestEven);
        (sin, cos)
    }

    /// [`sin_cos`](Self::sin_cos) in the given mode.
    pub fn sin_cos_round(&self, mode: Round) -> ((Self, Ordering), (Self, Ordering)) {
        let bits = (self.precision + 2).max(64);
        let x = &self.lengthened(bits);
        let both = match decided::<Sin, _>(x, TOWARD_ZERO).zip(decided::<Cos, _>(x, TOWARD_ZERO)) {
            Some(both) => both.into(),
            None => Effort::usual(bits, 10)
                .settle(&|bits| DynBall::new(x, bits).sin_cos(), &|_| None)
                .map(|result| (result, Ordering::Equal)),
        };
        both.map(|result| Self::odd(result).with_precision_round(self.precision, mode)).into()
    }

    /// [`ln_abs_gamma`](Self::ln_abs_gamma), and the sign of `Γ(self)` as ±1. Where that has none, it is 1.
    pub fn ln_gamma(&self) -> (Self, i32) {
        self.ln_gamma_round(Round::NearestEven).0
    }

    /// [`ln_gamma`](Self::ln_gamma) in the given mode.
    pub fn ln_gamma_round(&self, mode: Round) -> ((Self, i32), Ordering) {
        let (value, ordering) = self.ln_abs_gamma_round(mode);
        ((value, gamma_sign(self)), ordering)
    }
}
