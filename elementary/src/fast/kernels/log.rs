//! `ln x = k·ln 2 − ln c + ln(1 + r)`, where `c` has so few bits that `r = c·x/2^k − 1` is exact.

use super::budget::{SPARE, U, with_margin};
use super::polynomials::{COARSE_LOG, LOG};
use super::shapes::Cell;
use super::tables::{LOG_STEP, LOGARITHMS};
use crate::fast::approximation::Approximation;
use crate::fast::arithmetic::{Number, Real};
use crate::fast::formula::either;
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

/// The coarse core's error, over `r²`. The low part is about half of that.
const QUADRATIC_ERROR: f64 = {
    // The square, and the last product and sum.
    let roundings = 3.0 * U / 2.0;
    // Two sums near 1/2 in magnitude, where half an ulp is up to U.
    let evaluation = 2.0 * U;
    // Gappa judges a whole slice of arguments by its largest.
    let slicing = 0.5 * U;
    with_margin(roundings + evaluation + COARSE_LOG.error + SPARE / 2.0 + slicing)
};

/// Its error at `r = 0`, from the same low parts as [`RELATIVE_ERROR`].
pub const CONSTANT_ERROR: f64 = RELATIVE_ERROR / 2.0;

/// The coarse core's error, from `r²`.
#[inline(always)]
pub const fn coarse_error(square: f64) -> f64 {
    square * QUADRATIC_ERROR + CONSTANT_ERROR
}

/// Within this of 1, the logarithm is so small that the coarse core's error would often leave it in doubt.
const NEAR: f64 = 1.0 / 32.0;

/// Outside the cell around 1, no logarithm is smaller. Within that cell it is about `r`, which is less than twice this.
pub const LEAST_RESULT: f64 = 0.003;

/// Rough arithmetic takes this many terms of the coarse core. The rest is this much of the result.
const ROUGH_TERMS: usize = 4;
const ROUGH_TAIL: f64 = COARSE_LOG.largest_tail(ROUGH_TERMS, 1) / LEAST_RESULT;
/// The low parts of a cell and of `k·ln 2`, over the result.
const LOW_PARTS: f64 = pow2(-43) / LEAST_RESULT + pow2(-42);

/// For a positive normal `x`.
#[inline(always)]
pub(crate) fn log<T: Real>(x: T) -> Approximation<T> {
    scaled_log(x, -0.0)
}

/// `ln(x·2^twos)`.
#[inline(always)]
pub(crate) fn scaled_log<T: Real>(x: T, twos: f64) -> Approximation<T> {
    Reduced::new(x, twos).fine()
}

/// [`log`], for a result that is only to be rounded. Away from 1 that needs fewer bits.
#[inline(always)]
pub(crate) fn final_log<T: Real>(x: T) -> Approximation<T> {
    let reduced = Reduced::new(x, -0.0);
    if T::IS_ROUGH {
        return reduced.rough(LOW_PARTS);
    }
    either!(<T> x.is_between(1.0 - NEAR, 1.0 + NEAR) => reduced.fine(), else reduced.coarse())
}

/// The logarithm is `start + k·LOG_STEP.lo + low + ln(1 + r)`.
#[derive(Clone, Copy)]
struct Reduced<T> {
    start: T,
    k: T,
    low: T,
    r: T,
}

impl<T: Real> Reduced<T> {
    #[inline(always)]
    fn new(x: T, twos: f64) -> Self {
        let offset = x.bits() - T::word(FIRST_CELL);
        let [first, logarithm] = T::look_up(offset >> 45, |j| {
            let Cell { inverse, logarithm } = LOGARITHMS[j & 127];
            [Pair { hi: inverse, lo: logarithm.hi }, logarithm]
        });
        // Rough arithmetic may need only the first pair.
        let (inverse, start, low) =
            (first.hi, if T::IS_ROUGH { first.lo } else { logarithm.hi }, logarithm.lo);
        let r = T::from_bits(x.bits() - (offset & T::word(0xfff << 52))).excess(inverse, 1.0);
        let k = T::from_top_bits(offset) + twos;
        Self { start: k.mul_add(LOG_STEP.hi, start), k, low, r }
    }

    #[inline(always)]
    fn fine(self) -> Approximation<T> {
        let Self { start, k, low, r } = self;
        if T::IS_ROUGH {
            return Self { start: start + k.mul_add(LOG_STEP.lo, low), ..self }.rough(0.0);
        }
        let value = core(start, k, low, r);
        Approximation {
            value,
            error: (r * r * r).abs().mul_add(CUBIC_ERROR, value.hi.abs() * RELATIVE_ERROR),
        }
    }

    /// This leaves out the low parts, which are that much of the result.
    #[inline(always)]
    fn rough(self, low_parts: f64) -> Approximation<T> {
        let Self { start, k, low, r } = self;
        Approximation::relative(coarse_core(start, k, low, r), T::roughness(ROUGH_TAIL + low_parts))
    }

    #[inline(always)]
    fn coarse(self) -> Approximation<T> {
        let Self { start, k, low, r } = self;
        Approximation {
            value: coarse_core(start, k, low, r),
            error: (r * r).mul_add(QUADRATIC_ERROR, CONSTANT_ERROR),
        }
    }
}

/// [`final_log`], for a normalised `x` with the given relative error.
#[inline(always)]
pub(crate) fn log_of_pair<T: Real>(x: Pair<T>, relative_error: f64) -> Approximation<T> {
    nudged(final_log(x.hi), x.lo / x.hi, relative_error)
}

/// `ln(x·(1 + nudge))` from `ln x`, for a nudge that was rounded, and is at most `2^-51`.
#[inline(always)]
pub(crate) fn nudged<T: Real>(
    Approximation { value, error }: Approximation<T>,
    nudge: T,
    relative_error: f64,
) -> Approximation<T> {
    // The nudge stands for its own logarithm. It is rounded, and so is its sum.
    const D: f64 = pow2(-51);
    const LOW_PART_ERROR: f64 = D * D / 2.0 + 2.0 * U * D + SPARE * D;
    Approximation {
        value: Pair { hi: value.hi, lo: value.lo + nudge },
        error: error + (relative_error + LOW_PART_ERROR + T::roughness(0.0)),
    }
}

// `Approximation::rebased` needs this.
const _: () = assert!(CUBIC_ERROR > 8.0 * U / 3.0 && QUADRATIC_ERROR > 8.0 * U / 2.0);

/// `start + k·LOG_STEP.lo + low + ln(1 + r)`.
#[inline(always)]
pub fn core<T: Number>(start: T, k: T, low: T, r: T) -> Pair<T> {
    let square = r * r;
    let quadratic = (r * T::from(-0.5)).product_sum(r, r);
    let sum = start.quick_sum(quadratic.hi);
    let small = sum.lo + (quadratic.lo + k.mul_add(LOG_STEP.lo, low));
    Pair { hi: sum.hi, lo: (square * r).mul_add(LOG.at(r, square, LOG.coefficients.len()), small) }
}

/// The same, with `r²/2` rounded.
#[inline(always)]
pub fn coarse_core<T: Number>(start: T, k: T, low: T, r: T) -> Pair<T> {
    let (square, sum) = (r * r, start.quick_sum(r));
    Pair { hi: sum.hi, lo: sum.lo + k.mul_add(LOG_STEP.lo, low) }
        .plus_product(square, COARSE_LOG.at(r, square, ROUGH_TERMS))
}
