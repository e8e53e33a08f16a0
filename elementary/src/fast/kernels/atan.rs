//! `atan z = atan t + atan u`, where `t` is `z` rounded to five bits and `u = (z − t)/(1 + z·t)`.

use super::budget::{SPARE, U, with_margin};
use super::polynomials::ATAN;
use super::tables::{ARCTANGENTS, PI};
use crate::fast::approximation::Approximation;
use crate::fast::arithmetic::{Number, Real};
use crate::fast::pair::Pair;

/// The table runs from the reciprocal of this to this. Outside it, `t` is 0 or ∞.
pub const REACH: f64 = 128.0;

/// The kernel's relative error. The low part is about `u³/3`, and `u³` is largest beside the result
/// below the table, where the ratio is `u²`.
pub const ERROR: f64 = {
    // The square, the cube, and the last product and sum.
    let roundings = 4.0 * U / 3.0;
    // Two sums near 1/3, where half an ulp is U/4.
    let evaluation = 2.0 * U / 4.0;
    // Gappa judges a whole slice of arguments by its largest.
    let slicing = 1.1 * U;
    with_margin(roundings + evaluation + ATAN.error + SPARE / 3.0 + slicing) / (REACH * REACH)
};

/// Rough arithmetic takes this many terms. The rest is this much of `u`, which is no more than about the result.
const ROUGH_TERMS: usize = 2;
const ROUGH_TAIL: f64 = ATAN.largest_tail(ROUGH_TERMS, 2);

// `Approximation::rebased` needs this.
const _: () = assert!(ERROR > 8.0 * U / 3.0 * 1.1 / (REACH * REACH));

/// For a normalised positive `z`, far from the ends of the range.
#[inline(always)]
pub(crate) fn atan<T: Real>(z: Pair<T>) -> Approximation<T> {
    let (start, u) = reduce(z);
    Approximation::relative(core(start, u), ERROR + T::roughness(ROUGH_TAIL))
}

/// `atan z`, or `π − atan z` if `x` is negative.
#[inline(always)]
pub(crate) fn angle<T: Real>(z: Pair<T>, x: T) -> Approximation<T> {
    let (start, u) = reduce(z);
    Approximation::relative(
        core(reflected(start, x.sign()), u.scaled(x.sign())),
        ERROR + T::roughness(ROUGH_TAIL),
    )
}

/// `start` if the sign is 1, and `π − start` if it is −1. This need not wait for `u`.
#[inline(always)]
pub fn reflected<T: Real>(start: Pair<T>, sign: T) -> Pair<T> {
    Pair::from(PI).scaled(sign.mul_add(-0.5, 0.5)).plus_smaller(start.scaled(sign))
}

/// `atan t` and `u`.
#[inline(always)]
fn reduce<T: Real>(z: Pair<T>) -> (Pair<T>, Pair<T>) {
    let rounded = (z.hi.bits() + T::word(1 << 47)) >> 48;
    let t = T::from_bits(rounded << 48);
    // Both `gap` and 1 + t² are exact.
    let gap = z.hi - t;
    let divisor = t.product_sum(gap, t.mul_add(t, 1.0));
    let (mut dividend, mut divisor) =
        (Pair { hi: gap, lo: z.lo }, Pair { hi: divisor.hi, lo: t.mul_add(z.lo, divisor.lo) });
    let [mut start] =
        T::look_up(rounded - T::word((1.0 / REACH).to_bits() >> 48), |j| [ARCTANGENTS[j]]);
    let is_outside = !t.is_between(1.0 / REACH, REACH.next_up());
    if T::any(is_outside) {
        let is_small = z.hi.is_below(1.0);
        start =
            Pair::select(is_outside, Pair::from(PI).scaled(T::select(is_small, 0.0, 0.5)), start);
        dividend = Pair::select(is_outside, Pair::select(is_small, z, Pair::of(-1.0)), dividend);
        divisor = Pair::select(is_outside, Pair::select(is_small, Pair::of(1.0), z), divisor);
    }
    (start, dividend.div(divisor))
}

/// `start + atan u`, leaving out `u.lo·u.hi⁴` and `u.lo²·u.hi`.
#[inline(always)]
pub fn core<T: Number>(start: Pair<T>, u: Pair<T>) -> Pair<T> {
    let square = u.hi * u.hi;
    let sum = start.hi.quick_sum(u.hi);
    let small = sum.lo + (start.lo + (-square).mul_add(u.lo, u.lo));
    Pair { hi: sum.hi, lo: small }
        .plus_product(square * u.hi, ATAN.at(square, square * square, ROUGH_TERMS))
}
