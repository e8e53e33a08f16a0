//! A smooth function of `a ≥ 0`, as a polynomial in `h = a − t`, where `1 + t` is `1 + a` rounded to
//! six bits.
//!
//! The workbench derives each piece's bound. Tests measure it, but Gappa does not prove it.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
mod erf;
#[rustfmt::skip]
mod ln_factorial;
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
mod scaled_erfc;

pub(crate) use {erf::ERF, ln_factorial::LN_FACTORIAL, scaled_erfc::SCALED_ERFC};

use crate::fast::approximation::Approximation;
use crate::fast::arithmetic::Real;
use crate::fast::double_double::PAIR_ERROR;
use crate::fast::pair::Pair;

/// How many coefficients are plain `f64`s, from that of `h³` on.
pub const TAIL: usize = 8;

/// The terms' magnitudes sum to at most this many times the result, and no partial sum is below the
/// next term. The workbench checks both.
pub const CANCELLATION: f64 = 4.0;

/// The low parts of three coefficients, three products and two sums are under 3U of the terms. They
/// go through eight roundings and the test's.
const RELATIVE_ERROR: f64 = CANCELLATION / 2.0 * PAIR_ERROR;

/// Piece `j` is centred where `1 + t` has these bits.
pub const fn centre_bits(j: usize) -> u64 {
    1f64.to_bits() + ((j as u64) << 47)
}

/// The polynomial around one centre.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Piece {
    /// The coefficients of 1, `h` and `h²`.
    head: [Pair; 3],
    tail: [f64; TAIL],
    /// The error, over `|h³|`.
    cubic_error: f64,
}

/// The pieces of one function, from `t = 0` on.
pub(crate) struct Pieces<const COUNT: usize>([Piece; COUNT]);

impl<const COUNT: usize> Pieces<COUNT> {
    /// The last centre. Beyond its piece, results mean nothing.
    pub(crate) const fn reach(&self) -> f64 {
        f64::from_bits(centre_bits(COUNT - 1)) - 1.0
    }

    #[inline(always)]
    pub(crate) fn at<T: Real>(&self, a: T) -> Approximation<T> {
        // A tie goes down. So `a` is above half of `t` even if its sum was rounded, and `h` is exact.
        let rounded = ((a + 1.0).bits() + T::word((1 << 46) - 1)) >> 47;
        let h = a - (T::from_bits(rounded << 47) - 1.0);
        let [constant, slope, bend, tail @ .., bound] = T::look_up(
            rounded - T::word(centre_bits(0) >> 47),
            #[inline(always)]
            |j| {
                let Piece { head: [a, b, c], tail, cubic_error } = &self.0[j.min(COUNT - 1)];
                let two = |k: usize| Pair { hi: tail[k], lo: tail[k + 1] };
                [*a, *b, *c, two(0), two(2), two(4), two(6), Pair { hi: *cubic_error, lo: 0.0 }]
            },
        );
        let square = h.product(h);
        let (cube, fourth) = (square.hi * h, square.hi * square.hi);
        let [first, second, third, last] = [0, 1, 2, 3].map(
            #[inline(always)]
            |k: usize| tail[k].lo.mul_add(h, tail[k].hi),
        );
        let rest = last.mul_add(square.hi, third).mul_add(fourth, second.mul_add(square.hi, first));
        let Pair { hi, lo } = constant.plus_smaller(slope.times(h)).plus_smaller(bend.mul(square));
        Approximation {
            value: Pair { hi, lo: cube.mul_add(rest, lo) },
            error: cube.abs().mul_add(bound.hi, hi.abs() * RELATIVE_ERROR),
        }
    }
}
