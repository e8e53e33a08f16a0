//! `sin x = S·cos r + C·sin r`, where `x = k·π/256 + r`, and `S` and `C` belong to `k`.

use super::SHIFTER;
use super::budget::{SPARE, U, with_margin};
use super::polynomials::{COS, SIN, TAN};
use super::tables::{ANGLE_STEP, PI, SINES, TURNS_PER_RADIAN};
use crate::fast::approximation::Approximation;
use crate::fast::arithmetic::{Number, Real};
use crate::fast::double_double::{PAIR_ERROR, STEP_ERROR};
use crate::fast::pair::Pair;
use crate::fast::pow2;
use crate::fast::scalar::Scalar;

/// The core's error, over `|S| + |r|`. The low part is about `S·r²/2`; the terms in `C·r³` are smaller.
pub const ERROR: f64 = {
    // The square, and a product and a sum for the curvature and for the low part.
    let roundings = 5.0 * U / 2.0;
    // Two sums just below 1/2 in magnitude, where half an ulp is U/4.
    let evaluation = 2.0 * U / 4.0;
    // `sin.lo·r²/2`, and `S·r.hi·r.lo`.
    let left_out = 0.5 * U + U;
    with_margin(roundings + evaluation + left_out + COS.error + SPARE / 2.0)
        * COS.radius
        * COS.radius
};

/// The relative error of [`tangent_core`]. The low part is about `r³/3`, and the result is at least `r`.
pub const TANGENT_ERROR: f64 = {
    // The square, the cube, and a product and a sum for the tangent and for the low part.
    let roundings = 6.0 * U / 3.0;
    // Two sums near 1/3, where half an ulp is U/4.
    let evaluation = 2.0 * U / 4.0;
    // `r.lo·r²`, and `cos.lo·r³/3`.
    let left_out = U + U / 3.0;
    // Gappa judges a whole slice of arguments by its largest.
    let slicing = 0.5 * U;
    with_margin(roundings + evaluation + left_out + TAN.error + SPARE / 3.0 + slicing)
        * TAN.radius
        * TAN.radius
};

/// Rough arithmetic takes one term of the sine's polynomial, and two of the others. This is what that leaves out of a wave,
/// over `|S| + |r|`, and out of a quotient of two, over itself.
const ROUGH_TAIL: f64 = SIN.largest_tail(1, 2) + COS.largest_tail(2, 2);
const ROUGH_TANGENT_TAIL: f64 = 2.0 * TAN.largest_tail(2, 2);

/// Below this, `k` has at most 26 bits, so its products with the step's first two parts are exact.
pub const CODY_WAITE_LIMIT: f64 = pow2(19);

/// Below this, one sum rounds a number of half turns to whole steps.
pub(crate) const HALF_TURNS_LIMIT: f64 = pow2(43);

/// `steps·π/256 + rest`, modulo 2π.
#[derive(Clone, Copy)]
pub struct Angle<T: Real> {
    /// Only the low nine bits count.
    pub steps: T::Bits,
    /// Normalised, and below `(1 + 2^-25)·π/512`.
    pub rest: Pair<T>,
    /// The rest's absolute error.
    pub error: T,
}

impl<T: Real> Angle<T> {
    /// The first two parts end at `2^-60`, as `x` does unless `k` is zero, so both differences are
    /// exact.
    #[inline(always)]
    pub fn by_cody_waite(x: T) -> Self {
        // The third part is below 2^-61, and `k ≤ 163|x|`. That part and its product are rounded, and
        // `quick_sum` may lose an ulp.
        const REDUCTION_ERROR: f64 = (2.0 * U + 2.0 * U) * pow2(-61) * 163.0;
        let shifted = x.mul_add(256.0 * core::f64::consts::FRAC_1_PI, SHIFTER);
        let k = shifted - SHIFTER;
        let exact = k.mul_add(-ANGLE_STEP[1], k.mul_add(-ANGLE_STEP[0], x));
        Self {
            steps: shifted.bits(),
            rest: exact.quick_sum(k * -ANGLE_STEP[2]).kept(),
            error: x.abs() * REDUCTION_ERROR,
        }
    }

    /// The angle `πx`, for `|x| < HALF_TURNS_LIMIT`. `margins` counts the product with π.
    #[inline(always)]
    pub(crate) fn of_half_turns(x: T) -> Self {
        let shifted = x + SHIFTER / 256.0;
        let exact = x - (shifted - SHIFTER / 256.0);
        Self {
            steps: shifted.bits(),
            rest: Pair::from(PI).times(exact).normalised(),
            error: T::from(-0.0),
        }
    }

    /// Takes one row of the table, for all that follows.
    #[inline(always)]
    pub(crate) fn point(self) -> ReducedAngle<T> {
        let [sin, cos] = T::look_up(self.steps, |j| [SINES[j], SINES[j + 128]]);
        ReducedAngle { angle: self, sin, cos }
    }
}

/// An angle, with the sine and the cosine of its steps modulo π.
#[derive(Clone, Copy)]
pub(crate) struct ReducedAngle<T: Real> {
    angle: Angle<T>,
    sin: Pair<T>,
    cos: Pair<T>,
}

impl<T: Real> ReducedAngle<T> {
    #[inline(always)]
    pub(crate) fn sin(self) -> Approximation<T> {
        self.signed(self.wave(self.sin, self.cos))
    }

    #[inline(always)]
    pub(crate) fn cos(self) -> Approximation<T> {
        self.signed(self.wave(self.cos, self.sin.scaled(-1.0)))
    }

    #[inline(always)]
    pub(crate) fn tan(self) -> Approximation<T> {
        self.with_angle_error(self.exact_tan())
    }

    /// For an angle that has no error, as one in half turns has.
    #[inline(always)]
    pub(crate) fn exact_tan(self) -> Approximation<T> {
        let [sin, cos] = self.over_cosine();
        ratio(sin, cos)
    }

    #[inline(always)]
    pub(crate) fn cot(self) -> Approximation<T> {
        let [sin, cos] = self.over_cosine();
        self.with_angle_error(ratio(cos, sin))
    }

    /// The sine and the cosine, both over `cos r`, which takes one polynomial for the two.
    #[inline(always)]
    fn over_cosine(self) -> [Pair<T>; 2] {
        let rest = self.angle.rest;
        [
            tangent_core(self.sin, self.cos, rest),
            tangent_core(self.cos, self.sin.scaled(-1.0), rest),
        ]
    }

    /// The slope of a tangent or a cotangent is 1 more than its square. The spare 1% allows it a relative
    /// error of 1/200; beyond that, the bound decides nothing.
    #[inline(always)]
    fn with_angle_error(
        self,
        Approximation { value, error }: Approximation<T>,
    ) -> Approximation<T> {
        Approximation {
            value,
            error: value.hi.mul_add(value.hi, 1.0).mul_add(self.angle.error * 1.01, error),
        }
    }

    /// `height·cos r + slope·sin r`.
    #[inline(always)]
    fn wave(self, height: Pair<T>, slope: Pair<T>) -> Approximation<T> {
        let Angle { rest, error, .. } = self.angle;
        Approximation {
            value: core(height, slope, rest),
            error: (height.hi.abs() + rest.hi.abs())
                .mul_add(ERROR + T::roughness(ROUGH_TAIL), error),
        }
    }

    /// Each half turn negates.
    #[inline(always)]
    fn signed(self, wave: Approximation<T>) -> Approximation<T> {
        Approximation {
            value: wave.value.scaled(T::from(1.0).negated_by(self.angle.steps >> 8)),
            ..wave
        }
    }
}

/// The quotient of two results of [`tangent_core`]. One of them is above 0.7, where the bound is 100 times its error.
#[inline(always)]
fn ratio<T: Real>(dividend: Pair<T>, divisor: Pair<T>) -> Approximation<T> {
    // The dividend is not normalised. Its low part meets five roundings or near misses, and needs its spare anew.
    const QUOTIENT_ERROR: f64 = (5.0 * U + SPARE) * TAN.radius * TAN.radius / 2.9 + PAIR_ERROR;
    Approximation::relative(
        dividend.div(divisor.normalised()),
        1.02 * TANGENT_ERROR + QUOTIENT_ERROR + T::roughness(ROUGH_TANGENT_TAIL),
    )
}

impl<T: Scalar> Angle<T> {
    /// Forms 128 bits of the fraction of `x/2π`, within 2 units, and keeps 115 after the steps' 9.
    #[inline(always)]
    pub fn by_payne_hanek(x: f64) -> Self {
        // The bits not kept, and the rounding of the low part to an `f64`.
        const FRACTION_ERROR: f64 = pow2(-121) + pow2(-112);
        // The rest is below 2^-7, and its product with π is one step on pairs.
        const PRODUCT_ERROR: f64 = pow2(-7) * STEP_ERROR;
        // The table starts with a word of zeros, which lets exponents below 52 index it.
        let first_bit = (x.to_bits() >> 52 & 0x7ff) as usize + 64 - 1075;
        let words = &TURNS_PER_RADIAN[first_bit / 64..][..4];
        let window = |j: usize| {
            (((words[j] as u128) << 64 | words[j + 1] as u128) << (first_bit % 64) >> 64) as u64
        };
        let significand = x.to_bits() << 12 >> 12 | 1 << 52;
        let product = |j| significand as u128 * window(j) as u128;
        let fraction = (product(0) << 64).wrapping_add(product(1)).wrapping_add(product(2) >> 64);
        let flip = (x.to_bits() as i64 >> 63) as u128;
        let fraction = fraction ^ flip;
        let rest = (fraction << 9) as i128;
        let (high, low) = ((rest >> 75) as i64 as f64, ((rest << 53) as u128 >> 66) as i64 as f64);
        let rest = T::from(high)
            .quick_sum(T::from(low * pow2(-62)))
            .mul(Pair::<T>::from(PI).scaled(pow2(-61)));
        Self {
            steps: T::word((fraction.wrapping_add(1 << 118) >> 119) as u64),
            rest: rest.normalised(),
            error: T::from(FRACTION_ERROR + PRODUCT_ERROR),
        }
    }
}

/// `sin·cos r + cos·sin r`, leaving out the low parts' shares of the polynomials.
#[inline(always)]
pub fn core<T: Number>(sin: Pair<T>, cos: Pair<T>, r: Pair<T>) -> Pair<T> {
    let square = r.hi * r.hi;
    let fourth = square * square;
    let linear = cos.hi.product_sum(r.hi, sin.hi);
    let small = linear.lo + cos.hi.mul_add(r.lo, cos.lo.mul_add(r.hi, sin.lo));
    let curvature =
        sin.hi.mul_add(COS.at(square, fourth, 2), cos.hi * r.hi * SIN.at(square, fourth, 1));
    Pair { hi: linear.hi, lo: small }.plus_product(square, curvature)
}

/// `sin + cos·tan r`, leaving out the low parts' shares of the polynomial.
#[inline(always)]
pub fn tangent_core<T: Number>(sin: Pair<T>, cos: Pair<T>, r: Pair<T>) -> Pair<T> {
    let square = r.hi * r.hi;
    let beyond = (square * r.hi).mul_add(TAN.at(square, square * square, 2), r.lo);
    let linear = cos.hi.product_sum(r.hi, sin.hi);
    Pair { hi: linear.hi, lo: linear.lo + cos.lo.mul_add(r.hi, sin.lo) }
        .plus_product(cos.hi, beyond)
}
