//! Power series at a small argument. They give half the sum, which is a fraction.

use super::fraction::{
    BITS, ColumnSums, FixedShape, Fraction, LanePrecision, Weight, product_error,
};
use crate::ball::kernels::series::{self as scalar, MOST_DIGITS, Series, tabled};
use crate::lanes::kernels::columns::{MOST_STRAIGHT_DIGITS, ProductShape};
use crate::simd::Lanes;
use scs_macros::inline_closures;

macro_rules! halved {
    ($($NAME:ident),*) => {$(
        pub(super) const $NAME: Series<BITS> = tabled!(scalar::$NAME.ratio, scalar::$NAME.bits, BITS, MOST_DIGITS, 1 << (BITS - 1));
    )*};
}

halved!(EXP, LOG, SIN, COS, ATAN);

/// The error of a sum, for an exact `x`. An error in `x` adds under half of itself.
pub(super) const fn error(length: usize) -> f64 {
    // A product, the truncation of `x`, and a coefficient.
    let step = product_error(length) as f64 + 3.0;
    // A shorter length is used only where the powers of `x` shrink its ulp to 1/16 of the last. Up to
    // 27 digits, those steps add no more than the last does.
    let (shorter_steps, tail) = (step, 1.0);
    step + shorter_steps + tail
}

impl Series<BITS> {
    /// No sum is negative, as each coefficient is far above the next one's product.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn half_sum<L: Lanes, const N: usize, const M: u32>(
        &self,
        sign: Weight,
        x: &Fraction<L, N, M>,
    ) -> Fraction<L, N, M> {
        let all = LanePrecision::<N, M>::LEN;
        let (mut sum, mut remaining) =
            (Fraction::zero(), self.terms[all.min(MOST_DIGITS)] as usize);
        macro_rules! straight {
            ($($length:literal)*) => {$(
                if const { $length <= LanePrecision::<N, M>::LEN } {
                    self.steps::<FixedShape<$length, $length>, L, N, M>(&mut sum, &mut remaining, sign, &x[..$length]);
                }
            )*};
        }
        straight!(1 2 3 4 5 6 7 8);
        if const { LanePrecision::<N, M>::LEN > MOST_STRAIGHT_DIGITS } {
            for length in MOST_STRAIGHT_DIGITS + 1..all + 1 {
                self.steps::<LanePrecision<N, M>, L, N, M>(
                    &mut sum,
                    &mut remaining,
                    sign,
                    &x[..length],
                );
            }
        }
        sum
    }

    /// Takes the steps for which as many digits as `x` has are enough.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[inline_closures]
    fn steps<S: ProductShape, L: Lanes, const N: usize, const M: u32>(
        &self,
        sum: &mut Fraction<L, N, M>,
        remaining: &mut usize,
        sign: Weight,
        x: &[L],
    ) {
        while *remaining > 0 && self.is_served(*remaining - 1, x.len(), LanePrecision::<N, M>::LEN)
        {
            *remaining -= 1;
            let coefficient = self.coefficient(*remaining, x.len());
            let mut sums = ColumnSums::new(x.len(), |j| L::splat(coefficient[j]));
            sums.add_product::<S>(sign, x, &sum[..x.len()], 0);
            *sum = sums.carried();
        }
    }
}
