//! `sin x = S·cos r + C·sin r`, where `x = k·π/256 + r`, and `S` and `C` belong to `k`.

use super::SHIFTER;
use super::budget::{SPARE, U, with_margin};
use super::polynomials::{COS, SIN};
use super::tables::{ANGLE_STEP, PI, SINES, TURNS_PER_RADIAN};
use crate::fast::arithmetic::{Arithmetic, Hardware};
use crate::fast::double_double::STEP_ERROR;
use crate::fast::estimate::Approximation;
use crate::fast::pair::Pair;
use crate::fast::{is_within, pow2};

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

/// Below this, `k` has at most 26 bits, so its products with the step's first two parts are exact.
const CODY_WAITE_LIMIT: f64 = pow2(19);

/// `steps·π/256 + rest`, modulo 2π.
#[derive(Clone, Copy)]
pub struct Angle {
    /// Only the low nine bits count.
    pub steps: u64,
    /// Normalised, and below `(1 + 2^-25)·π/512`.
    pub rest: Pair,
    /// The rest's absolute error.
    pub error: f64,
}

impl Angle {
    /// `None` unless `x` is finite and at least `least` in magnitude.
    #[inline(always)]
    pub fn new<A: Hardware>(x: f64, least: f64) -> Option<Self> {
        if is_within(x, least, CODY_WAITE_LIMIT) {
            Some(Self::by_cody_waite::<A>(x))
        } else if is_within(x, CODY_WAITE_LIMIT, f64::INFINITY) {
            Some(Self::by_payne_hanek::<A>(x))
        } else {
            None
        }
    }

    /// The first two parts end at `2^-60`, as `x` does unless `k` is zero, so both differences are
    /// exact.
    #[inline(always)]
    fn by_cody_waite<A: Hardware>(x: f64) -> Self {
        // The third part is below 2^-61, and `k ≤ 163|x|`. That part and its product are rounded, and
        // `quick_sum` may lose an ulp.
        const REDUCTION_ERROR: f64 = (2.0 * U + 2.0 * U) * pow2(-61) * 163.0;
        let shifted = A::mul_add(x, 256.0 * core::f64::consts::FRAC_1_PI, SHIFTER);
        let k = shifted - SHIFTER;
        let exact = A::mul_add(k, -ANGLE_STEP[1], A::mul_add(k, -ANGLE_STEP[0], x));
        Self {
            steps: shifted.to_bits(),
            rest: A::quick_sum(exact, k * -ANGLE_STEP[2]),
            error: x.abs() * REDUCTION_ERROR,
        }
    }

    /// Forms 128 bits of the fraction of `x/2π`, within 2 units, and keeps 115 after the steps' 9.
    #[inline(always)]
    pub fn by_payne_hanek<A: Hardware>(x: f64) -> Self {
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
        let rest = A::quick_sum(high, low * pow2(-62)).mul::<A>(PI.scaled(pow2(-61)));
        Self {
            steps: (fraction.wrapping_add(1 << 118) >> 119) as u64,
            rest: rest.normalised::<A>(),
            error: FRACTION_ERROR + PRODUCT_ERROR,
        }
    }

    #[inline(always)]
    pub(crate) fn sin<A: Hardware>(self) -> Approximation {
        let entry = |steps: u64| {
            let Pair { hi, lo } = SINES[steps as usize & 255];
            let signed = |part: f64| f64::from_bits(part.to_bits() ^ (steps >> 8) << 63);
            Pair { hi: signed(hi), lo: signed(lo) }
        };
        let value = core::<A>(entry(self.steps), entry(self.steps + 128), self.rest);
        Approximation {
            value,
            error: A::mul_add(
                SINES[self.steps as usize & 255].hi + self.rest.hi.abs(),
                ERROR,
                self.error,
            ),
        }
    }

    #[inline(always)]
    pub(crate) fn cos<A: Hardware>(self) -> Approximation {
        Self { steps: self.steps + 128, ..self }.sin::<A>()
    }
}

/// `sin·cos r + cos·sin r`, leaving out the low parts' shares of the polynomials.
#[inline(always)]
pub fn core<A: Arithmetic>(
    sin: Pair<A::Number>,
    cos: Pair<A::Number>,
    r: Pair<A::Number>,
) -> Pair<A::Number> {
    let square = r.hi * r.hi;
    let fourth = square * square;
    let linear = A::product_sum(cos.hi, r.hi, sin.hi);
    let small = linear.lo + A::mul_add(cos.hi, r.lo, A::mul_add(cos.lo, r.hi, sin.lo));
    let curvature = A::mul_add(
        sin.hi,
        COS.at::<A>(square, fourth),
        cos.hi * r.hi * SIN.at::<A>(square, fourth),
    );
    Pair { hi: linear.hi, lo: A::mul_add(square, curvature, small) }
}
