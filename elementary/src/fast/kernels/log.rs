//! `ln x = k·ln 2 − ln c + ln(1 + r)`, where `c` has so few bits that `r = c·x/2^k − 1` is exact.

use super::budget::{SPARE, U, with_margin};
use super::polynomials::LOG;
use super::tables::{LOG_STEP, LOGARITHMS};
use crate::fast::arithmetic::{Arithmetic, Hardware};
use crate::fast::estimate::Approximation;
use crate::fast::pair::Pair;
use crate::fast::pow2;

/// The bits of the first cell's start, just above √½. One of the 128 cells has 1 in its middle.
pub const FIRST_CELL: u64 = 0x3fe6_b000_0000_0000;

/// The kernel's error, over `|r³|`. The low part is about a third of that.
const CUBIC_ERROR: f64 = {
    // The square, the cube, and the last product and sum.
    let roundings = 4.0 * U / 3.0;
    // Two sums near 1/3, where half an ulp is U/4.
    let evaluation = 2.0 * U / 4.0;
    // Gappa judges a whole slice of arguments by its largest.
    let slicing = 0.7 * U;
    with_margin(roundings + evaluation + LOG.error + SPARE / 3.0 + slicing)
};

/// The kernel's error, over the result. The low parts of `k·ln 2` and of the cell cause it.
pub const RELATIVE_ERROR: f64 = {
    // The proof pairs the most twos with the least result that has any.
    let (low_parts, least_result) = (1101.0 * pow2(-43), 0.3);
    // The table, a product, and four sums.
    let roundings = 6.0 * U;
    with_margin((roundings + SPARE) * low_parts / least_result)
};

/// The kernel's error, from the magnitudes of `r³` and of the result.
#[inline(always)]
pub const fn error(cube: f64, result: f64) -> f64 {
    cube * CUBIC_ERROR + result * RELATIVE_ERROR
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

/// For a normalised `x` with the given relative error.
#[inline(always)]
pub(crate) fn log_of_pair<A: Hardware>(x: Pair, relative_error: f64) -> Approximation {
    // `d = x.lo/x.hi` stands for `ln(1 + d)`. It is rounded, and so is its sum.
    const D: f64 = pow2(-51);
    const LOW_PART_ERROR: f64 = D * D / 2.0 + 2.0 * U * D + SPARE * D;
    let Approximation { value, error } = log::<A>(x.hi, 0);
    Approximation {
        value: Pair { hi: value.hi, lo: value.lo + x.lo / x.hi },
        error: error + (relative_error + LOW_PART_ERROR),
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
