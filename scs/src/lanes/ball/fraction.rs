//! Fractions in `[0, 1)`, in digits of 52 bits, which every back end can multiply.
//!
//! An ulp is one unit of the last digit that is in use. `B` is `2^52`.

use crate::ball::kernels::constants::LANE_BITS;
use crate::digits::mask;
use crate::lanes::kernels::columns::{Factor, ProductShape, columns};
use crate::simd::{Extended, FloatLanes, LaneMask, Lanes};
use core::ops::{Deref, DerefMut};
use scs_macros::{inline_closures, unroll};

pub(super) const BITS: u32 = LANE_BITS;
pub(super) const MASK: u64 = mask(BITS);
/// A kernel's error is about `2^10` ulps. This leaves 26 bits to spare beyond the format's.
const GUARD_BITS: usize = 36;

/// The working precision for `Scs<N, M>`.
pub(super) struct LanePrecision<const N: usize, const M: u32>;

impl<const N: usize, const M: u32> LanePrecision<N, M> {
    /// At most `N + 1`, for the digits that lanes take.
    pub(super) const LEN: usize = (N * M as usize + GUARD_BITS).div_ceil(BITS as usize);
    /// For `#[unroll]`: the digits, and an integer part.
    pub(super) const TRIPS: usize = Self::LEN + 1;
}

/// Two whole fractions.
impl<const N: usize, const M: u32> ProductShape for LanePrecision<N, M> {
    const FIRST: usize = Self::LEN;
    const SECOND: usize = Self::LEN;
    const COLUMNS: usize = Self::LEN;
}

/// A factor of `K` digits, by a fraction and its integer part.
pub(super) struct Short<const K: usize, const N: usize, const M: u32>;

impl<const K: usize, const N: usize, const M: u32> ProductShape for Short<K, N, M> {
    const FIRST: usize = K;
    const SECOND: usize = LanePrecision::<N, M>::LEN + 1;
    const COLUMNS: usize = Self::SECOND;
}

/// Factors of `K` digits, and the first `COLUMNS` columns.
pub(super) struct FixedShape<const K: usize, const COLUMNS: usize>;

impl<const K: usize, const COLUMNS: usize> ProductShape for FixedShape<K, COLUMNS> {
    const FIRST: usize = K;
    const SECOND: usize = K;
    const COLUMNS: usize = COLUMNS;
}

/// The error of a truncated product whose shorter factor has this many digits. The low halves of the
/// last column are each under an ulp, as are the products in the next; all later ones add under 1.
pub(super) const fn product_error(length: usize) -> u64 {
    2 * length as u64 + 1
}

/// `Σ digits[j]·B^−(j + 1)`. Digits that are not in use are zero.
#[derive(Clone, Copy)]
pub(super) struct Fraction<L, const N: usize, const M: u32>(Extended<L, N, 2>);

impl<L, const N: usize, const M: u32> Deref for Fraction<L, N, M> {
    type Target = [L];

    #[inline(always)]
    fn deref(&self) -> &[L] {
        &self.0
    }
}

impl<L, const N: usize, const M: u32> DerefMut for Fraction<L, N, M> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [L] {
        &mut self.0
    }
}

/// What a product is multiplied by as it is added: `±2^k`.
#[derive(Clone, Copy)]
pub(super) enum Weight {
    Plus(u32),
    Minus(u32),
}

/// Uncarried signed digits, each below `2^62` in magnitude.
pub(super) struct ColumnSums<L, const N: usize, const M: u32> {
    digits: Fraction<L, N, M>,
    length: usize,
}

#[inline_closures]
impl<L: Lanes, const N: usize, const M: u32> ColumnSums<L, N, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(length: usize, digit: impl Fn(usize) -> L) -> Self {
        Self { digits: Fraction::from_fn(length, digit), length }
    }

    #[inline(always)]
    pub(super) fn zeros(length: usize) -> Self {
        Self { digits: Fraction::zero(), length }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(digits: &[L]) -> Self {
        Self::new(digits.len(), |j| digits[j])
    }

    /// `weight·a·b`, for two fractions of the working precision.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn product(weight: Weight, a: &[L], b: &[L]) -> Self {
        let length = LanePrecision::<N, M>::LEN;
        let mut sums = Self::zeros(length);
        sums.add_product::<LanePrecision<N, M>>(weight, &a[..length], &b[..length], 0);
        sums
    }

    #[inline(always)]
    pub(super) fn add_at(&mut self, position: usize, weight: Weight, word: L) {
        L::as_one_step(move || {
            self.digits[position] = match weight {
                Weight::Plus(bits) => self.digits[position] + (word << bits),
                Weight::Minus(bits) => self.digits[position] - (word << bits),
            };
        });
    }

    #[inline(always)]
    pub(super) fn add_ulps(&mut self, ulps: i64) {
        self.add_at(self.length - 1, Weight::Plus(0), L::splat(ulps as u64));
    }

    /// Adds `weight·a·b·B^places`, modulo 1. Its error is the weight's magnitude times [`product_error`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_product<S: ProductShape>(
        &mut self,
        weight: Weight,
        a: &[L],
        b: &[L],
        places: isize,
    ) {
        // Column `k` has its high half in digit `k` of the product, and its low half in the next.
        let first = (places - 1).max(0) as usize;
        let end = self.length.saturating_add_signed(places).min(a.len() + b.len() - 1);
        columns::<L, S, N, BITS>(
            Factor::new(a.len(), |j| a[j]),
            Factor::new(b.len(), |j| b[j]),
            first..end,
            |k, column| {
                let position = k.wrapping_add_signed(-places);
                if position < self.length {
                    self.add_at(position, weight, column.high);
                }
                if position.wrapping_add(1) < self.length {
                    self.add_at(position.wrapping_add(1), weight, column.low);
                }
            },
        );
    }

    /// The same digits behind an integer part of zero, negated where `flip` is all ones.
    #[inline(always)]
    pub(super) fn after_whole(&self, flip: L) -> Self {
        Self::new(self.length + 1, |j| match j {
            0 => L::splat(0),
            _ => (self.digits[j - 1] ^ flip) - flip,
        })
    }

    /// The value modulo 1.
    #[inline(always)]
    pub(super) fn carried(self) -> Fraction<L, N, M> {
        self.carried_with_floor().0
    }

    /// The value modulo 1, and its signed integer part.
    #[unroll(LanePrecision::<N, M>::TRIPS)]
    fn carried_with_floor(self) -> (Fraction<L, N, M>, L) {
        // Each digit gains `LOAN·B`, and the one before loses `LOAN`. No sum is then negative, so no shift is signed.
        const LOAN: u64 = 1 << (63 - BITS);
        let (mut digits, mut carry) = (Fraction::zero(), L::splat(LOAN));
        for j in (0..self.length).rev() {
            L::as_one_step(|| {
                let sum = self.digits[j] + L::splat((LOAN << BITS) - LOAN) + carry;
                (digits[j], carry) = (sum & L::splat(MASK), sum >> BITS);
            });
        }
        (digits, carry - L::splat(LOAN))
    }

    /// The magnitude of a value between −1 and 1, and where it is negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn magnitude(self) -> (Fraction<L, N, M>, L::Mask) {
        let length = self.length;
        let (wrapped, floor) = self.carried_with_floor();
        let is_negative = L::splat(0).exceeds(floor);
        // The complement is too small by an ulp, and needs no carries.
        let flip = L::splat(MASK).keep(is_negative);
        (Fraction::from_fn(length, |j| wrapped[j] ^ flip), is_negative)
    }
}

#[inline_closures]
impl<L: Lanes, const N: usize, const M: u32> Fraction<L, N, M> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self(Extended::filled(L::splat(0)))
    }

    #[unroll(LanePrecision::<N, M>::TRIPS)]
    pub(super) fn from_fn(length: usize, digit: impl Fn(usize) -> L) -> Self {
        let mut fraction = Self::zero();
        for j in 0..length {
            fraction[j] = digit(j);
        }
        fraction
    }

    /// Too small by under `2^-52`.
    #[inline(always)]
    pub(super) fn near(&self) -> L::Floats {
        self[0].to_float() * (1.0 / (1u64 << BITS) as f64).into()
    }

    /// The first `length` digits times `2^bits`, modulo 1, for up to 52 bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shl(&self, bits: L, length: usize) -> Self {
        let rest = L::splat(BITS.into()) - bits;
        Self::from_fn(length, |j| {
            (self[j].shl_each(bits) & L::splat(MASK)) | self[j + 1].shr_each(rest)
        })
    }

    /// The first `length` digits over `2^bits`, for up to 52 bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shr(&self, bits: L, length: usize) -> Self {
        let rest = L::splat(BITS.into()) - bits;
        Self::from_fn(length, |j| match j {
            0 => self[0].shr_each(bits),
            _ => self[j].shr_each(bits) | (self[j - 1].shl_each(rest) & L::splat(MASK)),
        })
    }

    /// [`shr`](Self::shr), for any number of bits that is not negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shr_far(&self, mut bits: L, length: usize) -> Self {
        let (mut moved, digit_bits) = (*self, L::splat(BITS.into()));
        for _ in 0..length {
            let is_far = bits.exceeds(digit_bits);
            if !is_far.any() {
                break;
            }
            moved = Self::from_fn(length, |j| match j {
                0 => moved[0].keep(!is_far),
                _ => L::select(is_far, moved[j - 1], moved[j]),
            });
            bits = bits - digit_bits.keep(is_far);
        }
        // A lane that is still too far has only zeros left.
        moved.shr(bits.keep(!bits.exceeds(digit_bits)), length)
    }
}

/// The `width` bits from bit `start` of a string of `from`-bit digits.
#[inline(always)]
pub(super) fn field<L: Lanes>(
    digit: impl Fn(usize) -> L,
    from: u32,
    start: usize,
    width: u32,
) -> L {
    let (mut position, skipped) = (start / from as usize, (start % from as usize) as u32);
    if skipped == 0 && from == width {
        return digit(position);
    }
    let (mut bits, mut held) = (L::splat(0), 0);
    while held < skipped + width {
        held += from;
        let placed = match (skipped + width).checked_sub(held) {
            Some(up) => digit(position) << up,
            None => digit(position) >> (held - skipped - width),
        };
        (bits, position) = (bits | placed, position + 1);
    }
    bits & L::splat(mask(width))
}

/// Adding this leaves the nearest integer in the low bits, for magnitudes below `2^51`.
const SHIFTER: f64 = (3u64 << 51) as f64;

/// The nearest integer, as a signed word.
#[inline(always)]
pub(super) fn nearest<F: FloatLanes>(value: F) -> F::Words {
    (value + SHIFTER.into()).words() - F::Words::splat(SHIFTER.to_bits())
}

/// `2^exponent`. Far below 1 it is only an upper bound, and far above it is infinite.
#[inline(always)]
pub(super) fn pow2<L: Lanes>(exponent: L) -> L::Floats {
    let (least, most) = (L::splat(-500i64 as u64), L::splat(1024));
    let raised = L::select(least.exceeds(exponent), least, exponent);
    ((L::select(raised.exceeds(most), most, raised) + L::splat(1023)) << 52).floats()
}
