//! Power series at a small argument.

use super::blocks::{LONGEST_BLOCK, Powers};
use super::constants::LN_2;
use super::fixed::{Fixed, MASK, UNIT, column, narrowed};
use super::precision::{BITS, Precision, TABLE_DIGITS};
use super::ratio::Ratio;
use super::split::Residue;
use super::tables::TANGENT;
use scs_macros::{const_loops, unroll};

/// The series with the most terms has fewer than this.
pub(crate) const MOST_TERMS: usize = 52;
/// No table serves more digits.
pub(crate) const MOST_DIGITS: usize = LN_2.in_lanes.len() - 1;

/// `Σ c[k]·(±x)^k`, for `x` below `2^-bits`, in digits of `W` bits.
#[derive(Clone, Copy)]
pub(crate) struct Series<const W: u32 = BITS> {
    pub(crate) ratio: Ratio,
    pub(crate) bits: usize,
    /// One after another, each with only the digits that the longest tabled precision reads.
    pub(crate) coefficients: &'static [u64],
    pub(crate) starts: [u16; MOST_TERMS],
    /// By the number of digits, how many terms leave under half an ulp.
    pub(crate) terms: [u8; MOST_DIGITS + 1],
}

/// A series for up to `$length` digits, whose first coefficient has the first digit `$first`. A generic
/// function could not size the statics.
macro_rules! tabled {
    ($ratio:expr, $bits:expr, $W:expr, $length:expr, $first:expr) => {{
        use crate::ball::kernels::series::{MOST_DIGITS, MOST_TERMS, Series};
        const TERMS: [u8; MOST_DIGITS + 1] = $ratio.terms($bits, $W);
        const STARTS: [u16; MOST_TERMS] = Series::<$W>::starts($bits, $length);
        static COEFFICIENTS: [u64; STARTS[TERMS[$length] as usize] as usize] =
            Series::<$W>::coefficients(&$ratio, &STARTS, $first);
        Series {
            ratio: $ratio,
            bits: $bits,
            coefficients: &COEFFICIENTS,
            starts: STARTS,
            terms: TERMS,
        }
    }};
}
pub(crate) use tabled;

macro_rules! series {
    ($($(#[$doc:meta])* $NAME:ident: $p:tt / $q:tt $r:tt, $bits:literal;)*) => {$(
        $(#[$doc])*
        pub(crate) const $NAME: Series = tabled!(Ratio { p: $p, q: $q, r: $r }, $bits, BITS, TABLE_DIGITS, UNIT);
    )*};
}

series! {
    /// `e^x`.
    EXP: [1, 0] / [1, 1] [1, 0], 23;
    /// `(e^x − 1)/x`.
    EXP_M1: [1, 0] / [2, 1] [1, 0], 23;
    /// `−ln(1 − x)/x`.
    LOG: [1, 1] / [2, 1] [1, 0], 23;
    /// `sin(z)/z`, alternating, at `x = z²`.
    SIN: [1, 0] / [2, 2] [3, 2], 47;
    /// `cos z`, alternating, at `x = z²`.
    COS: [1, 0] / [1, 2] [2, 2], 47;
    /// `atan(z)/z`, alternating, at `x = z²`.
    ATAN: [1, 2] / [3, 2] [1, 0], 47;
    /// `(1 − x)^(−1/2)`.
    INVERSE_ROOT: [1, 2] / [2, 2] [1, 0], 56;
    /// `(1 − x)^(−1/3)`.
    INVERSE_CUBE_ROOT: [1, 3] / [3, 3] [1, 0], 46;
}

/// `tan(z)/z`, at `x = z²`, for tabled precisions. Its coefficients follow no ratio, but each is under half
/// the one before.
pub(crate) const TAN: Series = {
    const HALF: Ratio = Ratio { p: [1, 0], q: [2, 0], r: [1, 0] };
    const STARTS: [u16; MOST_TERMS] = Series::<BITS>::starts(0, TABLE_DIGITS);
    const TERMS: [u8; MOST_DIGITS + 1] = HALF.terms(47, BITS);
    assert!(TERMS[TABLE_DIGITS] as usize == TANGENT.len());
    Series {
        ratio: HALF,
        bits: 47,
        coefficients: TANGENT.as_flattened(),
        starts: STARTS,
        terms: TERMS,
    }
};

/// The sign of `x`.
pub(crate) const PLUS: i8 = 1;
pub(crate) const ALTERNATING: i8 = -1;

/// The bound on any sum's error, for an exact `x`. An error in `x` adds at most itself.
pub(crate) const fn error<P: Precision>() -> f64 {
    // A product, a coefficient that is too small by just over 1, or a division's truncation.
    let step = Fixed::<P>::MUL_ERROR + 2.0;
    if P::IS_TABLED {
        // A step of `l` digits errs by `l + 3` of its own ulps. A shorter length is used only where
        // the powers of `x` shrink its ulp to 1/16 of the last, and `Σ (l + 3)/16 < L + 2`.
        let (shorter_steps, tail) = (P::L + 2.0, 1.0);
        step + shorter_steps + tail
    } else {
        // Each term errs by its power's error and a division. Later blocks shrink by 256 or more.
        let (terms, block_product, later_blocks) = (LONGEST_BLOCK as f64, 2.0, 6.0);
        (terms + block_product + later_blocks) * step
    }
}

/// The error of an [odd sum](Series::odd_sum), for an exact `z`. The series is multiplied by `z`, or with a
/// digit less by `z³ < 2^-70`. Either shrinks its error, and the square's, to under 1.
pub(super) const fn odd_error<P: Precision>() -> f64 {
    let (series, tail) = (1.0, 1.0);
    let last_step = if P::IS_TABLED { Residue::<P>::STEP_ERROR } else { 0.0 };
    series + tail + Fixed::<P>::MUL_ERROR + last_step
}

impl<const W: u32> Series<W> {
    /// A term whose power of `x` is below `2^-least_gain` may be summed in `length` digits, of `all`.
    const fn least_gain(length: usize, all: usize) -> usize {
        if length == all { 0 } else { (all - length) * W as usize + 4 }
    }

    #[const_loops]
    pub(crate) const fn starts(bits: usize, all: usize) -> [u16; MOST_TERMS] {
        let (mut starts, mut length) = ([0; MOST_TERMS], all);
        for k in 0..MOST_TERMS - 1 {
            while length > 1 && k * bits >= Self::least_gain(length - 1, all) {
                length -= 1;
            }
            starts[k + 1] = starts[k] + length as u16;
        }
        starts
    }

    /// A digit more is carried, so each is too small by hardly more than an ulp.
    #[const_loops]
    pub(crate) const fn coefficients<const TOTAL: usize>(
        ratio: &Ratio,
        starts: &[u16; MOST_TERMS],
        first: u64,
    ) -> [u64; TOTAL] {
        let (mut coefficients, mut next, mut k) = ([0; TOTAL], [0; MOST_DIGITS + 1], 0);
        next[0] = first;
        while (starts[k] as usize) < TOTAL {
            for j in starts[k] as usize..starts[k + 1] as usize {
                coefficients[j] = next[j - starts[k] as usize];
            }
            ratio.apply::<W>(k, &mut next);
            k += 1;
        }
        coefficients
    }

    /// Whether a term with this power of `x` may be summed in `length` digits, of `all`. Horner's rule takes the terms
    /// from the last, with only as many digits in each step as reach the result.
    #[inline(always)]
    pub(crate) fn is_served(&self, power: usize, length: usize, all: usize) -> bool {
        power * self.bits >= Self::least_gain(length, all)
    }

    #[inline(always)]
    pub(crate) fn coefficient(&self, k: usize, length: usize) -> &'static [u64] {
        &self.coefficients[self.starts[k] as usize..][..length]
    }
}

impl Series {
    #[inline(always)]
    pub(crate) fn sum<P: Precision, const SIGN: i8>(&self, x: &Fixed<P>) -> Fixed<P> {
        if const { P::IS_TABLED } {
            self.tabled_sum::<P, SIGN, 0>(x)
        } else {
            Powers::new(x).sum(&self.ratio, SIGN)
        }
    }

    /// This series and another, at the same `x`.
    #[inline(always)]
    pub(crate) fn sum_with<P: Precision, const SIGN: i8>(
        &self,
        other: &Self,
        x: &Fixed<P>,
    ) -> [Fixed<P>; 2] {
        if const { P::IS_TABLED } {
            return [self.sum::<P, SIGN>(x), other.sum::<P, SIGN>(x)];
        }
        let powers = Powers::new(x);
        [powers.sum(&self.ratio, SIGN), powers.sum(&other.ratio, SIGN)]
    }

    /// `z·Σ c[k]·(±z²)^k`, for a series in `z²`. The first term stands apart, so the others need a digit less.
    #[inline(always)]
    pub(super) fn odd_sum<P: Precision, const SIGN: i8>(&self, z: &Fixed<P>) -> Fixed<P> {
        let square = z.square();
        if const { !P::IS_TABLED } {
            return z.mul(&self.sum::<P, SIGN>(&square));
        }
        let cube = Residue::new(&z.mul(&square).negated_if(SIGN == ALTERNATING), 0);
        let mut sum = self.tabled_sum::<P, SIGN, 1>(&square);
        cube.multiply_add(&mut sum, z);
        sum
    }

    #[inline(always)]
    fn tabled_sum<P: Precision, const SIGN: i8, const FIRST: usize>(
        &self,
        x: &Fixed<P>,
    ) -> Fixed<P> {
        if const { P::INLINES } {
            self.horner::<P, SIGN, FIRST>(x)
        } else {
            self.horner_called::<P, SIGN, FIRST>(x)
        }
    }

    #[inline(never)]
    fn horner_called<P: Precision, const SIGN: i8, const FIRST: usize>(
        &self,
        x: &Fixed<P>,
    ) -> Fixed<P> {
        self.horner::<P, SIGN, FIRST>(x)
    }

    /// `Σ c[k]·(±x)^(k − FIRST)` over `k ≥ FIRST`. With `FIRST = 1` it is for [`odd_sum`](Self::odd_sum), whose further
    /// factor `z` is below `2^-(bits/2)`, so each term needs `bits/2` fewer bits.
    #[unroll(P::TRIPS)]
    fn horner<P: Precision, const SIGN: i8, const FIRST: usize>(&self, x: &Fixed<P>) -> Fixed<P> {
        let (mut sum, gain) = (Fixed::<P>::ZERO, FIRST * self.bits / 2);
        let mut k = self.terms[P::LEN.min(TABLE_DIGITS)] as usize;
        if FIRST > 0 {
            k = k.min((P::LEN * BITS as usize - gain) / self.bits + 1);
        }
        for length in 1..P::LEN + 1 - FIRST {
            while k > FIRST && (k - 1) * self.bits + gain >= Self::least_gain(length, P::LEN) {
                k -= 1;
                horner_step::<P, SIGN>(&mut sum, x, self.coefficient(k, length), length);
            }
            end_loop(&mut sum);
        }
        sum
    }
}

/// Hides a long sum's digits from LLVM, which overflows its stack if it follows them through a chain of loops.
#[inline(always)]
pub(super) fn end_loop<P: Precision>(sum: &mut Fixed<P>) {
    if const { !P::INLINES } {
        core::hint::black_box(sum);
    }
}

/// `sum = coefficient ± x·sum`, to `length` digits. It is never negative, as the coefficients fall.
#[unroll(P::TRIPS)]
fn horner_step<P: Precision, const SIGN: i8>(
    sum: &mut [u64],
    x: &[u64],
    coefficient: &[u64],
    length: usize,
) {
    // To subtract is to add to the complement, and complement that. No carry is then negative.
    let flip = if SIGN == PLUS { 0 } else { u64::MAX };
    let mut carry = 0;
    for k in (0..length).rev() {
        let total = column::<P>(x, sum, k) + carry;
        if k + 1 < length {
            sum[k + 1] = (total as u64 ^ flip) & MASK;
        }
        let digit = coefficient[k] ^ if k == 0 { flip } else { flip & MASK };
        carry = narrowed::<P>((total >> BITS) + digit as u128);
    }
    sum[0] = carry as u64 ^ flip;
}
