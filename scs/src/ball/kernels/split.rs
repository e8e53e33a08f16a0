//! Series at an argument that is split after its first digit.
//!
//! The first part is one word, so a term costs one pass, with no carries. The rest gains a whole digit
//! with each term, so it needs few. That does the work of tables 36 bits deeper, and reads no memory.

use super::fixed::{Fixed, MASK, UNIT, column};
use super::precision::{BITS, Precision, TABLE_DIGITS};
use super::series::{PLUS, Series, end_loop};
use crate::digits::wide_product;
use scs_macros::unroll;

/// The error of a series at a word.
///
/// A step errs by just over 2 of its own ulps. A shorter length is used only where the powers of `x` shrink
/// its ulp to 1/16 of the last, so those steps add under 2.4. The tail is under 1/2.
pub(super) const WORD_SERIES_ERROR: f64 = 5.0;

/// A number below `0.6·2^-60` in magnitude. Its first digit is zero, and its second is signed.
pub(super) struct Residue<P: Precision>(Fixed<P>);

impl<P: Precision> Residue<P> {
    /// The error of [`multiply_add`](Self::multiply_add): dropped products, a floor and the addend's last digit.
    pub(super) const STEP_ERROR: f64 = P::L + 3.0;
    /// The error of [`times_series`](Self::times_series). A step's error reaches the next at 0.6 of its size.
    pub(super) const SERIES_ERROR: f64 = Self::STEP_ERROR / (1.0 - 0.6) + 1.0;

    /// `value`, less a number that has only a first digit.
    #[inline(always)]
    pub(super) fn new(value: &Fixed<P>, first: u64) -> Self {
        let mut digits = *value;
        (digits[0], digits[1]) = (0, value[1].wrapping_add(value[0].wrapping_sub(first) << BITS));
        debug_assert!((digits[1] as i64).unsigned_abs() < UNIT / 5 * 3);
        Self(digits)
    }

    /// `x·Σ c[k]·x^k`, which is as small.
    #[inline(always)]
    pub(super) fn times_series(&self, series: &Series) -> Self {
        if const { P::INLINES } { self.horner(series) } else { self.horner_called(series) }
    }

    #[inline(never)]
    fn horner_called(&self, series: &Series) -> Self {
        self.horner(series)
    }

    #[unroll(P::TRIPS)]
    fn horner(&self, series: &Series) -> Self {
        let mut sum = Fixed::<P>::ZERO;
        for length in 1..P::LEN {
            self.multiply_add(&mut sum, series.coefficient(P::LEN - 1 - length, length));
        }
        self.multiply_add(&mut sum, &Fixed::<P>::ZERO);
        Self::new(&sum, 0)
    }

    /// `sum = addend + x·sum`, to the addend's length, for a sum in `[0, 2.01)`.
    #[unroll(P::TRIPS)]
    pub(super) fn multiply_add(&self, sum: &mut [u64], addend: &[u64]) {
        let (x, mut total) = (&self.0, 0);
        for k in (1..addend.len()).rev() {
            total += x[1] as i64 as i128 * sum[k - 1] as i64 as i128;
            if k >= 2 {
                total += column::<P>(&x[2..], sum, k - 2) as i128;
            }
            if k + 1 < addend.len() {
                sum[k + 1] = total as u64 & MASK;
            }
            total = (total >> BITS) + addend[k] as i128;
        }
        if addend.len() > 1 {
            sum[1] = total as u64 & MASK;
        }
        sum[0] = addend[0].wrapping_add((total >> BITS) as u64);
    }

    /// Its digits, each to be read as signed.
    #[inline(always)]
    pub(super) fn digits(&self) -> &Fixed<P> {
        &self.0
    }
}

impl Series {
    /// `Σ c[k]·(±x)^(k + LEAST_POWER)`, for an `x` that has only a first digit.
    ///
    /// The digits are uncarried, and from `−2^40` to `2^61 + 2^40`. Only an alternating series has negative ones.
    #[inline(always)]
    pub(super) fn at_word<P: Precision, const SIGN: i8, const LEAST_POWER: usize>(
        &self,
        x: u64,
    ) -> Fixed<P> {
        let mut sum = self.word_horner::<P, SIGN, LEAST_POWER>(x);
        for _ in 0..LEAST_POWER {
            word_step::<P, SIGN>(&mut sum, x, &Fixed::<P>::ZERO);
        }
        sum
    }

    #[unroll(P::TRIPS)]
    fn word_horner<P: Precision, const SIGN: i8, const LEAST_POWER: usize>(
        &self,
        x: u64,
    ) -> Fixed<P> {
        let mut sum = Fixed::<P>::ZERO;
        let mut power = self.terms[P::LEN.min(TABLE_DIGITS)] as usize;
        for length in 1..P::LEN + 1 {
            while power > LEAST_POWER && self.is_served(power - 1, length, P::LEN) {
                power -= 1;
                word_step::<P, SIGN>(&mut sum, x, self.coefficient(power - LEAST_POWER, length));
            }
            end_loop(&mut sum);
        }
        sum
    }
}

/// `sum = coefficient ± x·sum`, to the coefficient's length.
#[unroll(P::TRIPS)]
#[allow(unused_assignments, reason = "the last unrolled step hands nothing on")]
fn word_step<P: Precision, const SIGN: i8>(sum: &mut [u64], x: u64, coefficient: &[u64]) {
    // Scaled so that a product's two words are its two digits.
    let (x, mut low) = (x << (64 - BITS), 0);
    for j in 0..coefficient.len() {
        let product = if SIGN == PLUS {
            wide_product(sum[j], x)
        } else {
            (sum[j] as i64 as i128 * -(x as i64) as i128) as u128
        };
        sum[j] = (coefficient[j] + low).wrapping_add((product >> 64) as u64);
        low = product as u64 >> (64 - BITS);
    }
}
