//! Power series at a small argument.

use super::blocks::Powers;
use super::fixed::{Fixed, MASK, UNIT, column};
use super::precision::{BITS, Precision, TABLE_DIGITS};
use crate::digits::bit_length;
use scs_macros::{const_loops, unroll};

/// The series with the most terms has fewer than this.
const MOST_TERMS: usize = 52;

/// `c[k + 1]/c[k] = (p[0] + p[1]·k) / ((q[0] + q[1]·k)·(r[0] + r[1]·k))`, at most 1, with `c[0] = 1`.
#[derive(Clone, Copy)]
pub(super) struct Ratio {
    p: [u64; 2],
    q: [u64; 2],
    r: [u64; 2],
}

/// `Σ c[k]·(±x)^k`, for `x` below `2^-bits`.
#[derive(Clone, Copy)]
pub(crate) struct Series {
    ratio: Ratio,
    bits: usize,
    /// One after another, each with only the digits that the longest tabled precision reads.
    coefficients: &'static [u64],
    starts: &'static [u16; MOST_TERMS],
    /// By the number of digits, how many terms leave under half an ulp.
    terms: [u8; TABLE_DIGITS + 1],
}

macro_rules! series {
    ($($(#[$doc:meta])* $NAME:ident: $p:tt / $q:tt $r:tt, $bits:literal;)*) => {$(
        $(#[$doc])*
        pub(crate) const $NAME: Series = {
            const RATIO: Ratio = Ratio { p: $p, q: $q, r: $r };
            const TERMS: [u8; TABLE_DIGITS + 1] = RATIO.terms($bits);
            static STARTS: [u16; MOST_TERMS] = starts($bits);
            static COEFFICIENTS: [u64; STARTS[TERMS[TABLE_DIGITS] as usize] as usize] =
                RATIO.coefficients(&STARTS);
            Series { ratio: RATIO, bits: $bits, coefficients: &COEFFICIENTS, starts: &STARTS, terms: TERMS }


        };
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
    /// `(1 − x)^-1`.
    INVERSE: [1, 0] / [1, 0] [1, 0], 56;
    /// `(1 − x)^(−1/2)`.
    INVERSE_ROOT: [1, 2] / [2, 2] [1, 0], 56;
    /// `(1 − x)^(−1/3)`.
    INVERSE_CUBE_ROOT: [1, 3] / [3, 3] [1, 0], 46;
}

/// The sign of `x`.
pub(crate) const PLUS: i8 = 1;
pub(crate) const ALTERNATING: i8 = -1;

/// The bound on any sum's error, for an exact `x`. An error in `x` adds at most itself.
///
/// With tables, a step of `l` digits errs by `l + 3` of its own ulps. The last step gives `L + 3`.
/// Each shorter length is used only where the powers of `x` shrink its ulp to 1/16 of the last, so
/// they add `Σ (l + 3)/16 < L + 2`. The tail adds under 1.
///
/// Without, each of a block's 8 terms or fewer errs by a power's error and one division, under `L + 3`, and
/// the block's product by twice that. Later blocks add under 1/256 as much each, as they shrink.
pub(crate) const fn error<P: Precision>() -> f64 {
    if P::IS_TABLED { 2.0 * P::L + 6.0 } else { 16.0 * (P::L + 3.0) }
}

/// A term whose power of `x` has gained this many bits may be summed in `length` digits, of `all`.
const fn least_gain(length: usize, all: usize) -> usize {
    if length == all { 0 } else { (all - length) * BITS as usize + 4 }
}

#[const_loops]
const fn starts(bits: usize) -> [u16; MOST_TERMS] {
    let (mut starts, mut length) = ([0; MOST_TERMS], TABLE_DIGITS);
    for k in 0..MOST_TERMS - 1 {
        while length > 1 && k * bits >= least_gain(length - 1, TABLE_DIGITS) {
            length -= 1;
        }
        starts[k + 1] = starts[k] + length as u16;
    }
    starts
}

impl Ratio {
    pub(super) const fn at(&self, k: usize) -> (u64, u64) {
        let k = k as u64;
        (self.p[0] + self.p[1] * k, (self.q[0] + self.q[1] * k) * (self.r[0] + self.r[1] * k))
    }

    /// The terms to sum for an `x` below `2^-bits`, so that the next is below `2^-(precision + 1)`.
    pub(super) const fn terms_for(&self, bits: usize, precision: usize) -> usize {
        let (mut count, mut gained) = (0, 0);
        while gained <= precision {
            let (p, q) = self.at(count);
            (count, gained) = (count + 1, gained + bits + bit_length(q / p) as usize - 1);
        }
        count
    }

    #[const_loops]
    const fn terms(&self, bits: usize) -> [u8; TABLE_DIGITS + 1] {
        let mut terms = [0; TABLE_DIGITS + 1];
        for length in 0..TABLE_DIGITS + 1 {
            terms[length] = self.terms_for(bits, length * BITS as usize) as u8;
        }
        terms
    }

    /// A digit more is carried, so each is too small by hardly more than an ulp.
    #[const_loops]
    const fn coefficients<const TOTAL: usize>(&self, starts: &[u16; MOST_TERMS]) -> [u64; TOTAL] {
        let (mut coefficients, mut next, mut k) = ([0; TOTAL], [0; TABLE_DIGITS + 1], 0);
        next[0] = UNIT;
        while (starts[k] as usize) < TOTAL {
            for j in starts[k] as usize..starts[k + 1] as usize {
                coefficients[j] = next[j - starts[k] as usize];
            }
            self.apply(k, &mut next);
            k += 1;
        }
        coefficients
    }

    /// Multiplies by the ratio at `k`, truncating.
    #[const_loops]
    const fn apply(&self, k: usize, digits: &mut [u64]) {
        let (p, q) = self.at(k);
        if p == q {
            return;
        }
        let mut remainder = 0;
        for j in 0..digits.len() {
            let dividend = ((remainder as u128) << BITS) + digits[j] as u128 * p as u128;
            digits[j] = (dividend / q as u128) as u64;
            remainder = (dividend as u64).wrapping_sub(digits[j].wrapping_mul(q));
        }
        for j in (1..digits.len()).rev() {
            digits[j - 1] += digits[j] >> BITS;
            digits[j] &= MASK;
        }
    }
}

impl Series {
    #[inline(always)]
    pub(crate) fn sum<P: Precision, const SIGN: i8>(&self, x: &Fixed<P>) -> Fixed<P> {
        if const { P::INLINES } {
            self.horner::<P, SIGN>(x)
        } else if const { P::IS_TABLED } {
            self.horner_called::<P, SIGN>(x)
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

    #[inline(never)]
    fn horner_called<P: Precision, const SIGN: i8>(&self, x: &Fixed<P>) -> Fixed<P> {
        self.horner::<P, SIGN>(x)
    }

    /// Horner's rule, with only as many digits in each step as reach the result.
    #[unroll(P::TRIPS)]
    fn horner<P: Precision, const SIGN: i8>(&self, x: &Fixed<P>) -> Fixed<P> {
        let mut sum = Fixed::<P>::ZERO;
        let mut remaining = self.terms[P::LEN.min(TABLE_DIGITS)] as usize;
        for length in 1..P::LEN + 1 {
            while remaining > 0 && (remaining - 1) * self.bits >= least_gain(length, P::LEN) {
                remaining -= 1;
                let coefficient = &self.coefficients[self.starts[remaining] as usize..][..length];
                horner_step::<P, SIGN>(&mut sum, x, coefficient, length);
            }
        }
        sum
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
    let mut total = 0;
    for k in (0..length).rev() {
        let products = column::<P>(x, sum, k, 0).0 as i128;
        total += if SIGN == PLUS { products } else { -products };
        if k + 1 < length {
            sum[k + 1] = total as u64 & MASK;
        }
        total = (total >> BITS) + coefficient[k] as i128;
    }
    sum[0] = total as u64;
}
