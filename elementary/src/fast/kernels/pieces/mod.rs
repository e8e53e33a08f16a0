//! A smooth function of `a ≥ 0`, as a polynomial in `h = a − t`, where `1 + t` is `1 + a` rounded to
//! six bits.
//!
//! The workbench derives each piece's bound. Tests measure it, but Gappa does not prove it.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
mod erf;
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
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

/// The polynomial around one centre. Lanes load it pair by pair, so it is stored as pairs.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Piece([Pair; 8]);

/// From the coefficients of 1, `h` and `h²`, those that follow, and the error over `|h³|`.
const fn piece(head: [Pair; 3], tail: [f64; TAIL], cubic_error: f64) -> Piece {
    let mut row = [Pair { hi: cubic_error, lo: 0.0 }; 8];
    (row[0], row[1], row[2]) = (head[0], head[1], head[2]);
    let mut k = 0;
    while k < TAIL / 2 {
        row[3 + k] = Pair { hi: tail[2 * k], lo: tail[2 * k + 1] };
        k += 1;
    }
    Piece(row)
}

#[inline(always)]
fn linear<T: Real>(terms: Pair<T>, h: T) -> T {
    terms.lo.mul_add(h, terms.hi)
}

/// The pieces of one function, from `t = 0` on. The first repeats up to a power of two, so that no index needs a check.
pub(crate) struct Pieces<const ROOM: usize> {
    rows: [Piece; ROOM],
    /// The last centre. Beyond its piece, results mean nothing.
    pub(crate) reach: f64,
}

impl<const ROOM: usize> Pieces<ROOM> {
    const fn new(pieces: &[Piece]) -> Self {
        let mut rows = [pieces[0]; ROOM];
        rows.split_at_mut(pieces.len()).0.copy_from_slice(pieces);
        Self { rows, reach: f64::from_bits(centre_bits(pieces.len() - 1)) - 1.0 }
    }

    #[inline(always)]
    pub(crate) fn at<T: Real>(&self, a: T) -> Approximation<T> {
        // A tie goes down. So `a` is above half of `t` even if its sum was rounded, and `h` is exact.
        let rounded = ((a + 1.0).bits() + T::word((1 << 46) - 1)) >> 47;
        let h = a - (T::from_bits(rounded << 47) - 1.0);
        let index = rounded - T::word(centre_bits(0) >> 47);
        let [constant, slope, bend, first, second, third, last, bound] =
            T::look_up(index, |j| self.rows[j % ROOM].0);
        let square = h.product(h);
        let (cube, fourth) = (square.hi * h, square.hi * square.hi);
        let late = linear(last, h).mul_add(square.hi, linear(third, h));
        let rest = late.mul_add(fourth, linear(second, h).mul_add(square.hi, linear(first, h)));
        let head = constant.plus_smaller(slope.times(h)).plus_smaller(bend.mul(square));
        Approximation {
            value: head.plus_product(cube, rest),
            error: cube
                .abs()
                .mul_add(bound.hi, head.hi.abs() * (RELATIVE_ERROR + T::roughness(0.0))),
        }
    }
}
