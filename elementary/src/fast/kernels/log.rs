//! `ln x = k·ln 2 − ln c + ln(1 + r)`, where `c` has so few bits that `r = c·x/2^k − 1` is exact.

use super::polynomials::LOG;
use super::tables::{LOG_STEP, LOGARITHMS};
use crate::fast::arithmetic::{Arithmetic, Hardware};
use crate::fast::estimate::Approximation;
use crate::fast::pair::Pair;
use crate::fast::pow2;

/// The bits of the first cell's start, just above √½. One of the 128 cells has 1 in its middle.
pub const FIRST_CELL: u64 = 0x3fe6_b000_0000_0000;

/// A cell's `c` and `−ln c`. The high part is a multiple of `2^-42`, as that of ln 2 is, so that
/// their sum is exact. It is zero, or larger than `r`.
#[derive(Clone, Copy)]
pub struct Cell {
    /// `c`.
    pub inverse: f64,
    /// `−ln c`.
    pub logarithm: Pair,
}

/// The kernel's error, from the magnitudes of `r³` and of the result.
#[inline(always)]
pub const fn error(cube: f64, result: f64) -> f64 {
    cube * (1.25 * pow2(-51)) + result * pow2(-81)
}

/// `ln(x·2^twos)`, for a positive normal `x`.
#[inline(always)]
pub(crate) fn log<A: Hardware>(x: f64, twos: i32) -> Approximation {
    let offset = x.to_bits().wrapping_sub(FIRST_CELL);
    let (k, cell) = (offset as i64 >> 52, LOGARITHMS[(offset >> 45) as usize & 127]);
    let r =
        -A::residual(f64::from_bits(x.to_bits().wrapping_sub((k << 52) as u64)), cell.inverse, 1.0);
    let k = f64::from(k as i32 + twos);
    let value = core::<A>(A::mul_add(k, LOG_STEP.hi, cell.logarithm.hi), k, cell.logarithm.lo, r);
    Approximation { value, error: error((r * r * r).abs(), value.hi.abs()) }
}

/// For a normalised `x` with the given relative error. `ln(1 + d)` is `d` to within `2^-102`.
#[inline(always)]
pub(crate) fn log_of_pair<A: Hardware>(x: Pair, relative_error: f64) -> Approximation {
    let Approximation { value, error } = log::<A>(x.hi, 0);
    Approximation {
        value: Pair { hi: value.hi, lo: value.lo + x.lo / x.hi },
        error: error + (relative_error + pow2(-101)),
    }
}

/// `start + k·LOG_STEP.lo + low + ln(1 + r)`.
#[inline(always)]
pub fn core<A: Arithmetic>(
    start: A::Number,
    k: A::Number,
    low: A::Number,
    r: A::Number,
) -> Pair<A::Number> {
    let square = r * r;
    let quadratic = A::product_sum(r * (-0.5).into(), r, r);
    let sum = A::quick_sum(start, quadratic.hi);
    let small = sum.lo + (quadratic.lo + A::mul_add(k, LOG_STEP.lo.into(), low));
    Pair { hi: sum.hi, lo: A::mul_add(square * r, LOG.at::<A>(r, square), small) }
}
