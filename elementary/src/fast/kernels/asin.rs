//! `asin x = asin t + asin d`, where `1 − t` is `1 − x` rounded to five bits, and
//! `d = x·√(1 − t²) − t·√(1 − x²)`.

use super::budget::{SPARE, U, with_margin};
use super::polynomials::ASIN;
use super::tables::{ARCS, PI};
use crate::fast::approximation::Approximation;
use crate::fast::arithmetic::{Number, Real};
use crate::fast::double_double::{Leg, PAIR_ERROR};
use crate::fast::pair::Pair;
use crate::fast::pow2;

/// The table's least `1 − t` but zero, which stands in for all below it.
pub const NEAREST: f64 = pow2(-13);

/// The most that `d`'s low part can be, over the result.
///
/// Both products in `d` are under 2.1 times the arcsine and the arccosine. The first is rounded once
/// and has a low part of U. The second is rounded once, and its root is within 1.5U.
pub const LOW_PART: f64 = 2.1 * (2.0 + 2.5) * U + U;

/// The core's error, over the result times `d²`. The low part is about `d³/6`, and `d` is at most the result.
const QUADRATIC_ERROR: f64 = {
    // The square, the cube, its product and two sums.
    let roundings = 5.0 * U / 6.0;
    // Two sums near 1/6, where half an ulp is U/8.
    let evaluation = 2.0 * U / 8.0;
    // Gappa judges a whole slice of arguments by its largest.
    let slicing = 0.6 * U;
    with_margin(roundings + evaluation + ASIN.error + SPARE / 6.0 + slicing)
};

/// The most that a start's low part can be. A start is zero, or above `2^-6`.
pub const START_LOW: f64 = 3.0 * U;

/// The core's error at `d = 0`, over the result, which is then above `2^-7`. The low parts are
/// rounded in the table, in the reflection and in three sums.
const CONSTANT_ERROR: f64 = with_margin((5.0 * U + SPARE) * (pow2(7) * START_LOW + 4.0 * LOW_PART));

/// The core's error, over the result.
pub const fn core_error(square: f64) -> f64 {
    square * QUADRATIC_ERROR + CONSTANT_ERROR
}

/// With the steps to `d`, whose two products may each be 2.1 times the result, and one product more.
const RELATIVE_ERROR: f64 = CONSTANT_ERROR + (4.2 + 1.0) * PAIR_ERROR;

/// Rough arithmetic takes this many terms. It leaves out the rest, and a start's low part.
const ROUGH_TERMS: usize = 2;
const ROUGH_TAIL: f64 = ASIN.largest_tail(ROUGH_TERMS, 2) + pow2(7) * START_LOW;

// `Approximation::rebased` needs this.
const _: () = assert!(
    QUADRATIC_ERROR > 8.0 * U / 6.0
        && RELATIVE_ERROR > 8.0 * U * (pow2(7) * START_LOW + 4.0 * LOW_PART)
);

/// For `|x| < 1`.
#[inline(always)]
pub(crate) fn asin<T: Real>(x: T) -> Approximation<T> {
    let (start, d) = reduce(x);
    Approximation::relative(core(start.scaled(x.sign()), d), relative_error(d))
}

/// `π/2 + asin(−x)`, for `|x| < 1`.
#[inline(always)]
pub(crate) fn acos<T: Real>(x: T) -> Approximation<T> {
    let (start, d) = reduce(-x);
    let value = core(from_right_angle(start, (-x).sign()), d);
    Approximation { value, error: value.hi * relative_error(d) }
}

/// `π/2 + sign·start`. The high parts are multiples of `2^-51`, so their sum is exact.
#[inline(always)]
pub fn from_right_angle<T: Real>(start: Pair<T>, sign: T) -> Pair<T> {
    Pair { hi: sign.mul_add(start.hi, PI.hi / 2.0), lo: sign.mul_add(start.lo, PI.lo / 2.0) }
}

#[inline(always)]
fn relative_error<T: Real>(d: Pair<T>) -> T {
    if T::IS_ROUGH {
        return T::roughness(ROUGH_TAIL).into();
    }
    (d.hi * d.hi).mul_add(QUADRATIC_ERROR, RELATIVE_ERROR)
}

/// `asin |t|`, and `d`. The sign of `t` is that of `x`.
#[inline(always)]
fn reduce<T: Real>(x: T) -> (Pair<T>, Pair<T>) {
    const BEFORE_FIRST: u64 = (NEAREST.to_bits() >> 48) - 1;
    let rounded = ((-x.abs() + 1.0).bits() + T::word(1 << 47)) >> 48;
    let (mut minus_t, mut entry) =
        (T::from_bits(rounded << 48) - 1.0, rounded - T::word(BEFORE_FIRST));
    let is_steep = T::exceeds(T::word(1), entry);
    if T::any(is_steep) {
        (minus_t, entry) = (
            T::select(is_steep, -1.0, minus_t),
            T::select(is_steep, 0.0, T::from_bits(entry)).bits(),
        );
    }
    let [cos, start] = T::look_up(entry, |j| [ARCS[j].cos, ARCS[j].angle]);
    let (minus_t, leg) = (minus_t * x.sign(), Pair::leg(x, Leg::BelowOne));
    let (rise, fall) = (cos.times(x), leg.hi.product(minus_t));
    // Where the rise is the larger, it is under twice the fall, or the fall is zero. So this is exact.
    let d = fall.hi.quick_sum(rise.hi);
    // The leg's low part is ready last.
    (start, Pair { hi: d.hi, lo: leg.lo.mul_add(minus_t, d.lo + (rise.lo + fall.lo)) })
}

/// `start + asin d`, leaving out `d.lo·d.hi⁴` and `d.lo²·d.hi`.
#[inline(always)]
pub fn core<T: Number>(start: Pair<T>, d: Pair<T>) -> Pair<T> {
    let square = d.hi * d.hi;
    let sum = start.hi.quick_sum(d.hi);
    let series = ASIN.at(square, square * square, ROUGH_TERMS);
    let early = Pair { hi: sum.hi, lo: sum.lo + start.lo }.plus_product(square * d.hi, series);
    Pair { hi: early.hi, lo: d.lo.mul_add(square.mul_add(0.5, 1.0), early.lo) }
}
