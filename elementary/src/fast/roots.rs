//! Roots.

use super::approximation::Approximation;
use super::arithmetic::Real;
use super::double_double::PAIR_ERROR;
use super::finding::Finding;
use super::formula::{Guess, formulas};
use super::kernels::SHIFTER;
use super::kernels::budget::U;
use super::kernels::polynomials::CUBE_ROOT;
use super::pair::Pair;
use super::scalar::Scalar;
use super::shortcuts::{outside_domain, special};
use super::{decompose, pow2};
use scs::__private::Side;

/// `∛2` and `∛4`, to 30 bits.
const ROOTS_OF_TWO: [f64; 2] = [1.259_921_050, 1.587_401_052];

/// The root of a normal `x` as a magnitude in `[1, 2]`, and its exponent in the low bits of a word.
#[inline(always)]
fn cube_root<T: Real>(x: T) -> (Approximation<T>, T::Bits) {
    // The seed's relative error, and so `lack`'s magnitude.
    const LACK: f64 = 3.01 * (CUBE_ROOT.error + pow2(-30));
    // The series of `(1 − lack)^(−1/3)` goes on with `14·lack³/81`. Eight roundings touch `lack/3`.
    const ERROR: f64 = 2.01 * (0.18 * LACK * LACK + 8.0 * U / 3.0) * LACK + PAIR_ERROR;
    const BEND: f64 = (ROOTS_OF_TWO[1] + 1.0) / 2.0 - ROOTS_OF_TWO[0];

    let magnitude = x.abs().bits();
    let exponent_less_one = T::from_top_bits(magnitude - T::word(2f64.to_bits()));
    let shifted = exponent_less_one.mul_add(1.0 / 3.0, SHIFTER);
    // The exponent modulo 3, less one, and two to a third of it from the parabola through its three values.
    let rest = (shifted - SHIFTER).mul_add(-3.0, exponent_less_one);
    let factor = rest.mul_add(rest.mul_add(BEND, (ROOTS_OF_TWO[1] - 1.0) / 2.0), ROOTS_OF_TWO[0]);
    let cube = T::from_bits(magnitude - ((shifted.bits() << 52) + (shifted.bits() << 53)));

    let offset = T::from_bits(magnitude & T::word((1 << 52) - 1) | T::word(1f64.to_bits())) - 1.5;
    let hi = CUBE_ROOT.at(offset, offset * offset, CUBE_ROOT.coefficients.len()) * factor;
    let square = hi.product(hi).kept();
    let lack = (-square.lo).mul_add(hi, square.hi.residual(hi, cube)) * cube.recip();
    let value = Pair::of(hi).plus_product(hi * lack, lack.mul_add(2.0 / 9.0, 1.0 / 3.0));
    (
        Approximation { value, error: (ERROR + 2.0 * T::roughness(0.0)).into() }.with_sign_of(x),
        shifted.bits(),
    )
}

/// `1/√x`, far from the ends of the range.
#[inline(always)]
fn inverse_root<T: Real>(x: T) -> Approximation<T> {
    // Within 4U, so `lack` is under 8U. Its series goes on with 24U², and its roundings add 12U².
    let hi = x.sqrt() * x.recip();
    let root = x.product(hi);
    let lack = (-root.lo).mul_add(hi, root.hi.residual(hi, 1.0));
    Approximation::relative(Pair { hi, lo: hi * 0.5 * lack }, PAIR_ERROR + T::roughness(0.0))
}

#[inline(always)]
fn hypotenuse<T: Real>(large: T, small: T) -> Approximation<T> {
    Approximation::relative(
        large.product(large).plus_smaller(small.product(small)).sqrt(),
        PAIR_ERROR + T::roughness(0.0),
    )
}

/// The larger magnitude and the smaller. A NaN goes to one of the two.
#[inline(always)]
fn by_size<T: Real>(x: T, y: T) -> [T; 2] {
    [x.abs().larger(y.abs()), y.abs().smaller(x.abs())]
}

/// A side this many times shorter than the other adds under a quarter of an ulp.
const SLENDER: f64 = pow2(28);

#[inline(always)]
fn rare_hypotenuse<T: Scalar>(x: f64, y: f64) -> Finding {
    // NaN counts as the largest.
    let (a, b) = (x.abs().to_bits(), y.abs().to_bits());
    let (large, small) = (f64::from_bits(a.max(b)), f64::from_bits(a.min(b)));
    if !large.is_finite() {
        return if small.is_finite() { special(large) } else { Finding::Unknown };
    }
    if small * SLENDER <= large {
        return Finding::beside(large, if small == 0.0 { Side::On } else { Side::Above });
    }
    let ((large, exponent), (small, lower)) = (decompose(large), decompose(small));
    hypotenuse(T::from(large), T::from(small * pow2(lower - exponent))).times_pow2(exponent)
}

formulas! { <T>
    Cbrt(x) {
        where x.is_within(f64::MIN_POSITIVE, f64::INFINITY) => {
            let (root, exponent) = cube_root(x);
            Guess::scaled(root, T::pow2(exponent))
        },
        else if x == 0.0 || !x.is_finite() {
            Finding::exact(x + x)
        } else {
            let (root, exponent) = cube_root(T::from(x * pow2(54)));
            root.times_pow2(exponent.0 as i32 - 54 / 3)
        }
    }
    Rsqrt(x) {
        where x.is_between(pow2(-900), pow2(900)) => inverse_root(x),
        else if x > 0.0 && x.is_finite() {
            let (significand, exponent) = decompose(x);
            inverse_root(T::from(significand * pow2(exponent & 1))).times_pow2(-(exponent >> 1))
        } else {
            outside_domain(x, x < 0.0)
        }
    }
    Hypot(x, y) {
        where {
            let [large, small] = by_size(x, y);
            large.is_below(small * SLENDER) & large.is_between(pow2(-400), pow2(400))
        } => {
            let [large, small] = by_size(x, y);
            hypotenuse(large, small)
        },
        else rare_hypotenuse::<T>(x, y)
    }
}
