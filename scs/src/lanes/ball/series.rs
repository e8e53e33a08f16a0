//! Power series at a small argument. They give half the sum, which is a fraction.

use super::fraction::{BITS, Fixed, Fraction, Sums, Weight, Working, product_error};
use crate::ball::kernels::ratio::Ratio;
use crate::ball::kernels::series as scalar;
use crate::lanes::kernels::columns::{MOST_STRAIGHT_DIGITS, Shape};
use crate::simd::Lanes;
use scs_macros::const_loops;

/// The longest precision that the scalar code's tables of logarithms and angles can serve.
pub(super) const MOST_DIGITS: usize = 21;

/// `Σ c[k]·(±x)^k / 2`, for `x` below `2^-bits`.
#[derive(Clone, Copy)]
pub(super) struct Series {
    bits: usize,
    /// Each is `c[k]/2`, too small by hardly more than an ulp.
    coefficients: &'static [[u64; MOST_DIGITS]],
    /// By the number of digits, how many terms leave under half an ulp.
    terms: [u8; MOST_DIGITS + 1],
}

macro_rules! series {
    ($($NAME:ident),*) => {$(
        pub(super) const $NAME: Series = {
            const TERMS: [u8; MOST_DIGITS + 1] = scalar::$NAME.ratio.terms(scalar::$NAME.bits, BITS);
            static COEFFICIENTS: [[u64; MOST_DIGITS]; TERMS[MOST_DIGITS] as usize] = coefficients(&scalar::$NAME.ratio);
            Series { bits: scalar::$NAME.bits, coefficients: &COEFFICIENTS, terms: TERMS }
        };
    )*};
}

series!(EXP, LOG, SIN, COS, ATAN);

#[const_loops]
const fn coefficients<const COUNT: usize>(ratio: &Ratio) -> [[u64; MOST_DIGITS]; COUNT] {
    let (mut coefficients, mut next) = ([[0; MOST_DIGITS]; COUNT], [0; MOST_DIGITS + 1]);
    next[0] = 1 << (BITS - 1);
    for k in 0..COUNT {
        coefficients[k] = *next.first_chunk().expect("it has a digit more");
        ratio.apply::<BITS>(k, &mut next);
    }
    coefficients
}

/// The error of a sum, for an exact `x`. An error in `x` adds under half of itself.
pub(super) const fn error(length: usize) -> f64 {
    // A product, the truncation of `x`, and a coefficient.
    let step = product_error(length) as f64 + 3.0;
    // A shorter length is used only where the powers of `x` shrink its ulp to 1/16 of the last. Up to
    // 27 digits, those steps add no more than the last does.
    let (shorter_steps, tail) = (step, 1.0);
    step + shorter_steps + tail
}

impl Series {
    /// Horner's rule, with only as many digits in each step as reach the result. No sum is negative,
    /// as each coefficient is far above the next one's product.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sum<L: Lanes, const N: usize, const M: u32>(
        &self,
        sign: Weight,
        x: &Fraction<L, N, M>,
    ) -> Fraction<L, N, M> {
        let all = Working::<N, M>::LEN;
        let remaining = self.terms[all.min(MOST_DIGITS)] as usize;
        let mut horner = Horner { series: self, sign, x, sum: Fraction::zero(), remaining };
        macro_rules! straight {
            ($($length:literal)*) => {$(
                if const { $length <= Working::<N, M>::LEN } {
                    horner.steps::<Fixed<$length, $length>>($length);
                }
            )*};
        }
        straight!(1 2 3 4 5 6 7 8);
        if const { Working::<N, M>::LEN > MOST_STRAIGHT_DIGITS } {
            for length in MOST_STRAIGHT_DIGITS + 1..all + 1 {
                horner.steps::<Working<N, M>>(length);
            }
        }
        horner.sum
    }
}

struct Horner<'a, L, const N: usize, const M: u32> {
    series: &'a Series,
    sign: Weight,
    x: &'a Fraction<L, N, M>,
    sum: Fraction<L, N, M>,
    /// The terms that are not yet in the sum.
    remaining: usize,
}

impl<L: Lanes, const N: usize, const M: u32> Horner<'_, L, N, M> {
    /// Takes the steps for which this many digits are enough.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn steps<S: Shape>(&mut self, length: usize) {
        let all = Working::<N, M>::LEN;
        let least_gain = if length == all { 0 } else { (all - length) * BITS as usize + 4 };
        while self.remaining > 0 && (self.remaining - 1) * self.series.bits >= least_gain {
            self.remaining -= 1;
            let coefficient = &self.series.coefficients[self.remaining];
            let mut sums = Sums::new(
                length,
                #[inline(always)]
                |j| L::splat(coefficient[j]),
            );
            sums.add_product::<S>(self.sign, &self.x[..length], &self.sum[..length], 0);
            self.sum = sums.carried();
        }
    }
}
