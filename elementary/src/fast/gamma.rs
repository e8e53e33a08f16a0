//! The gamma function and its logarithm, from `ln a!` at `a = |x|`.
//!
//! `Γ(x)` is `a!/x` above zero, and `π/(a!·sin πx)` below.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::double_double::PAIR_ERROR;
use super::finding::Finding;
use super::formula::{either, formulas};
use super::half_turns::{is_off_grid, within_a_turn};
use super::kernels::angle::{Angle, HALF_TURNS_LIMIT};
use super::kernels::budget::U;
use super::kernels::exp::ScaledEstimate;
use super::kernels::log::{log, nudged};
use super::kernels::pieces::LN_FACTORIAL;
use super::kernels::tables::{FRAC_1_PI, LN_2, LN_SQRT_TAU};
use super::logarithmic::natural;
use super::pair::Pair;
use super::power::exp_of;
use super::scalar::Scalar;
use super::shortcuts::{reciprocal, special};
use super::{decompose, pow2};

/// Below this, `Γ(x)` is `1/x` within a relative `2^-70`.
const NEAR_POLE: f64 = pow2(-70);
/// Up to here, `a!` is far from the end of the range.
const LARGE: f64 = 160.0;
/// From here on, `Γ(a)` overflows and `Γ(−a)` rounds to zero, however near a pole.
const SATURATED: f64 = 190.0;
/// From here on, Stirling's series takes over from the table.
const STIRLING: f64 = LN_FACTORIAL.reach;
/// From here on, `ln Γ(x)` is `x·(ln x − 1)` within a relative `2^-100`.
const VAST: f64 = pow2(100);

/// The sign of `Γ(x)`, or 1 where that has none.
#[inline]
pub(crate) fn sign(x: f64) -> i32 {
    let rest = if x.is_finite() { within_a_turn(x) } else { 1.0 };
    if -1.0 < rest && rest < 0.0 || x == 0.0 && x.is_sign_negative() { -1 } else { 1 }
}

/// `ln x − 1`, from `x = 4` on.
#[inline(always)]
fn less_one<T: Real>(logarithm: Approximation<T>) -> Approximation<T> {
    // The high part stays a multiple of its own ulp.
    let Pair { hi, lo } = logarithm.value;
    Approximation { value: Pair { hi: hi - 1.0, lo }, ..logarithm }.normalised()
}

/// `ln Γ(x)` from [`STIRLING`] up, and `ln a!` from its negative down. They are
/// `(a ∓ 1/2)·(ln a − 1) ∓ 1/2 + ln √2π + 1/12a − 1/360a³ + 1/1260a⁵ − …`
#[inline(always)]
fn stirling<T: Real>(x: T) -> Approximation<T> {
    // The next term; and the roundings of the series and of the sums of low parts, with the spare.
    const SERIES_ERROR: f64 = pow2(-49) / 1680.0 + 10.0 * U / (12.0 * STIRLING);
    const _: () = assert!(STIRLING > 128.0);
    let (a, half) = (x.abs(), x.sign() * -0.5);
    let (factor, logarithm, inverse) = (a.quick_sum(half), less_one(log(a)), a.recip());
    let square = inverse * inverse;
    let series = square.mul_add(square.mul_add(1.0 / 1260.0, -1.0 / 360.0), 1.0 / 12.0);
    let constant = Pair::from(LN_SQRT_TAU).plus(half);
    let head = logarithm.value.mul(factor).plus_smaller(constant);
    Approximation {
        value: head.plus_product(inverse, series),
        error: factor.hi.mul_add(logarithm.error, head.hi.mul_add(PAIR_ERROR, SERIES_ERROR)),
    }
}

/// `(sin πx)/π`, normalised.
#[inline(always)]
fn sine_over_pi<T: Real>(x: T) -> Approximation<T> {
    Angle::of_half_turns(x).point().sin().times(FRAC_1_PI)
}

/// `ln |(sin πx)/π|`.
#[inline(always)]
fn ln_sine_over_pi<T: Real>(x: T) -> Approximation<T> {
    let Approximation { value, error } = sine_over_pi(x);
    let inverse = value.hi.recip();
    let logarithm = nudged(log(value.hi.abs()), value.lo * inverse, PAIR_ERROR);
    Approximation { error: (error * 1.01).mul_add(inverse.abs(), logarithm.error), ..logarithm }
}

/// `turns` differs from a negative `x` by an integer.
#[inline(always)]
fn ln_gamma<T: Real>(x: T, turns: T) -> Approximation<T> {
    let is_below_one = x.is_below(1.0);
    let body = either!(<T> x.abs().is_below(STIRLING) => LN_FACTORIAL.at(T::select(is_below_one, x.abs(), x - 1.0)), else stirling(x));
    either!(<T> is_below_one => {
        let divisor = either!(<T> x.is_below(0.0) => ln_sine_over_pi(turns), else log(x));
        body.with_sign_of(x).plus(divisor.negated())
    }, else body)
}

#[inline(always)]
fn rare_ln_gamma<T: Scalar>(x: f64) -> Finding {
    match natural::<T>(x.abs()) {
        None => special(x),
        Some(logarithm) if x.abs() < NEAR_POLE => {
            Approximation { error: logarithm.error + NEAR_POLE, ..logarithm }.negated().near()
        }
        Some(logarithm) if x > 0.0 => {
            let (significand, exponent) = decompose(x);
            less_one(logarithm).times(Pair { hi: significand, lo: 0.0 }).times_pow2(exponent)
        }
        Some(_) => match T::from(within_a_turn(x)) {
            turns if is_off_grid(turns, 1.0) => ln_gamma(T::from(x), turns).near(),
            _ => Finding::exact(f64::INFINITY),
        },
    }
}

/// `Γ(x)`, given `ln a!`. Given `ln a! − k·ln 2`, the result is `2^-k` times that above zero, and `2^k` times below.
#[inline(always)]
fn gamma<T: Real>(x: T, ln_factorial: Approximation<T>) -> ScaledEstimate<T> {
    let divisor = either!(<T> x.is_below(0.0) => sine_over_pi(x), else Approximation::exact(x));
    let power = exp_of(ln_factorial.normalised().with_sign_of(x));
    power.with(power.significand.div(divisor))
}

#[inline(always)]
fn rare_gamma<T: Scalar>(x: f64) -> Finding {
    /// Taking this many twos out brings every exponential within its kernel's reach.
    const TWOS: i32 = 128;
    if !x.is_finite() {
        special(x)
    } else if x.abs() < NEAR_POLE {
        reciprocal::<T>(x)
    } else if x < 0.0 && !is_off_grid(T::from(within_a_turn(x)), 1.0) {
        Finding::NAN
    } else if x.abs() >= SATURATED {
        if x > 0.0 { Finding::overflow(1.0) } else { Finding::underflow(sign(x).into()) }
    } else {
        let twos =
            Approximation::relative(Pair::<T>::from(LN_2).scaled(f64::from(-TWOS)), PAIR_ERROR);
        let reduced = LN_FACTORIAL.at(T::from(x.abs())).plus(twos);
        gamma(T::from(x), reduced).finding(1.0, if x > 0.0 { TWOS } else { -TWOS })
    }
}

#[inline(always)]
fn is_between_poles<T: Real>(x: T, limit: f64) -> T::Mask {
    (-x).is_between(NEAR_POLE, limit) & is_off_grid(x, 1.0)
}

formulas! { <T>
    Tgamma(x) {
        where x.is_between(NEAR_POLE, LARGE) | is_between_poles(x, LARGE) => gamma(x, LN_FACTORIAL.at(x.abs())),
        else rare_gamma::<T>(x)
    }
    Lgamma(x) {
        where x.is_between(NEAR_POLE, VAST) | is_between_poles(x, HALF_TURNS_LIMIT) => ln_gamma(x, x),
        else rare_ln_gamma::<T>(x)
    }
}
