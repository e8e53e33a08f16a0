//! `atan z = atan t + atan u`, where `t` is `z` rounded to five bits and `u = (z − t)/(1 + z·t)`.

use super::budget::{SPARE, U, with_margin};
use super::polynomials::ATAN;
use super::tables::{ARCTANGENTS, PI};
use crate::fast::arithmetic::{Arithmetic, Hardware};
use crate::fast::estimate::Approximation;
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

/// For a normalised positive `z`, far from the ends of the range.
#[inline(always)]
pub(crate) fn atan<A: Hardware>(z: Pair) -> Approximation {
    let (start, u) = reduce::<A>(z);
    Approximation::relative(core::<A>(start, u), ERROR)
}

/// `atan z`, or `π − atan z` if `x` is negative.
#[inline(always)]
pub(crate) fn angle<A: Hardware>(z: Pair, x: f64) -> Approximation {
    let ((start, u), sign) = (reduce::<A>(z), 1f64.copysign(x));
    Approximation::relative(core::<A>(reflected::<A>(start, sign), u.scaled(sign)), ERROR)
}

/// `start` if the sign is 1, and `π − start` if it is −1. This need not wait for `u`.
#[inline(always)]
pub fn reflected<A: Hardware>(start: Pair, sign: f64) -> Pair {
    PI.scaled(0.5 - 0.5 * sign).plus_smaller::<A>(start.scaled(sign))
}

/// `atan t` and `u`.
#[inline(always)]
fn reduce<A: Hardware>(z: Pair) -> (Pair, Pair) {
    let rounded = (z.hi.to_bits() + (1 << 47)) >> 48;
    match ARCTANGENTS.get(rounded.wrapping_sub((1.0 / REACH).to_bits() >> 48) as usize) {
        Some(&start) => {
            // Both `gap` and 1 + t² are exact.
            let t = f64::from_bits(rounded << 48);
            let gap = z.hi - t;
            let divisor = A::product_sum(t, gap, A::mul_add(t, t, 1.0));
            let divisor = Pair { hi: divisor.hi, lo: A::mul_add(t, z.lo, divisor.lo) };
            (start, Pair { hi: gap, lo: z.lo }.div::<A>(divisor))
        }
        None if z.hi < 1.0 => (0.0.into(), z),
        None => (PI.scaled(0.5), Pair::from(-1.0).div::<A>(z)),
    }
}

/// `start + atan u`, leaving out `u.lo·u.hi⁴` and `u.lo²·u.hi`.
#[inline(always)]
pub fn core<A: Arithmetic>(start: Pair<A::Number>, u: Pair<A::Number>) -> Pair<A::Number> {
    let square = u.hi * u.hi;
    let sum = A::quick_sum(start.hi, u.hi);
    let small = sum.lo + (start.lo + A::mul_add(-square, u.lo, u.lo));
    Pair { hi: sum.hi, lo: A::mul_add(square * u.hi, ATAN.at::<A>(square, square * square), small) }
}
