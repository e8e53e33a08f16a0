//! Fixed-point numbers in `[0, 16)`.

use super::long_product::{room_for, try_product};
use super::precision::{BITS, MEDIUM_CAPACITY, MOST_WORKING_DIGITS, Precision};
use crate::digits::{digit_or_zero, mask, wide_product};
use core::ops::{Deref, DerefMut};
use scs_macros::{inline_closures, unroll};

/// The first digit of 1.
pub(crate) const UNIT: u64 = 1 << BITS;
pub(crate) const MASK: u64 = mask(BITS);

/// `Σ digits[j]·2^(−60(j + 1))`. The first digit's spare bits hold the integer part.
///
/// Every operation truncates. An ulp is one unit of the last digit.
#[derive(Clone, Copy)]
pub(crate) struct Fixed<P: Precision>(P::Store);

impl<P: Precision> Deref for Fixed<P> {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.0.as_ref()[..P::LEN]
    }
}

impl<P: Precision> DerefMut for Fixed<P> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.0.as_mut()[..P::LEN]
    }
}

#[inline_closures]
impl<P: Precision> Fixed<P> {
    pub(crate) const ZERO: Self = Self(P::EMPTY);
    /// A product drops `L − 1` partial products and one low half, each under an ulp, and far less besides.
    pub(crate) const MUL_ERROR: f64 = P::L + 1.0;

    #[inline(always)]
    pub(crate) fn from_first(digit: u64) -> Self {
        let mut value = Self::ZERO;
        value[0] = digit;
        value
    }

    #[unroll(P::TRIPS)]
    pub(crate) fn from_fn(digit: impl Fn(usize) -> u64) -> Self {
        let mut value = Self::ZERO;
        for j in 0..P::LEN {
            value[j] = digit(j);
        }
        value
    }

    /// Carries sums of digits. A negative total wraps, which [`is_negative`](Self::is_negative) sees.
    #[unroll(P::TRIPS)]
    pub(crate) fn from_sums(sum: impl Fn(usize) -> i64) -> Self {
        let (mut value, mut total) = (Self::ZERO, 0);
        for j in (0..P::LEN).rev() {
            total = sum(j).wrapping_add(total >> BITS);
            value[j] = if j == 0 { total as u64 } else { total as u64 & MASK };
        }
        value
    }

    /// Carries products of two digits, given by the place of their high half. Too small by under 1.
    #[unroll(P::TRIPS)]
    pub(crate) fn from_products(column: impl Fn(usize) -> i128) -> Self {
        let (mut value, mut total) = (Self::ZERO, column(P::LEN - 1) >> BITS);
        for j in (1..P::LEN).rev() {
            total += column(j - 1);
            value[j] = total as u64 & MASK;
            total >>= BITS;
        }
        value[0] = total as u64;
        value
    }

    #[inline(always)]
    pub(crate) fn resized<Q: Precision>(&self) -> Fixed<Q> {
        Fixed::from_fn(|j| digit_or_zero(self, j))
    }

    #[inline(always)]
    pub(crate) fn is_negative(&self) -> bool {
        (self[0] as i64) < 0
    }

    #[inline(always)]
    pub(crate) fn add(&self, other: &Self) -> Self {
        Self::from_sums(|j| self[j].wrapping_add(other[j]) as i64)
    }

    #[inline(always)]
    pub(crate) fn sub(&self, other: &Self) -> Self {
        Self::from_sums(|j| self[j].wrapping_sub(other[j]) as i64)
    }

    /// For a difference that only rounding errors could make negative.
    #[inline(always)]
    pub(crate) fn saturating_sub(&self, other: &Self) -> Self {
        let difference = self.sub(other);
        if difference.is_negative() { Self::ZERO } else { difference }
    }

    #[inline(always)]
    pub(crate) fn negated_if(&self, negate: bool) -> Self {
        let flip = -(negate as i64);
        Self::from_sums(|j| (self[j] as i64 ^ flip).wrapping_sub(flip))
    }

    /// `1 − self`.
    #[inline(always)]
    pub(crate) fn complement(&self) -> Self {
        Self::from_first(UNIT).sub(self)
    }

    /// Times a number that has only a first digit. Too small by under 1. Each digit's product is below `2^124`.
    #[unroll(P::TRIPS)]
    pub(crate) fn mul_short(&self, first: u64) -> Self {
        let mut product = Self::ZERO;
        let mut carry = (wide_product(self[P::LEN - 1], first) >> BITS) as u64;
        for j in (1..P::LEN).rev() {
            let total = wide_product(self[j - 1], first) + carry as u128;
            (product[j], carry) = (total as u64 & MASK, (total >> BITS) as u64);
        }
        product[0] = carry;
        product
    }

    /// `self·a + other·b`, for two such numbers of either sign.
    #[inline(always)]
    pub(crate) fn combine(&self, a: i64, other: &Self, b: i64) -> Self {
        Self::from_products(|j| {
            self[j] as i64 as i128 * a as i128 + other[j] as i64 as i128 * b as i128
        })
    }

    /// Times `2^bits`, for under 60 bits, modulo 16.
    #[inline(always)]
    pub(crate) fn shl(&self, bits: u32) -> Self {
        Self::from_fn(|j| {
            let own = if j == 0 { self[j] << bits } else { self[j] << bits & MASK };
            own | digit_or_zero(self, j + 1) >> (BITS - bits)
        })
    }

    /// Over `2^bits`. Too small by under 1.
    #[inline(always)]
    pub(crate) fn shr(&self, bits: u64) -> Self {
        if bits < BITS as u64 { self.shr_within_digit(bits as u32) } else { self.shr_far(bits) }
    }

    #[inline(always)]
    pub(crate) fn shr_within_digit(&self, bits: u32) -> Self {
        Self::from_fn(|j| {
            self[j] >> bits | digit_or_zero(self, j.wrapping_sub(1)) << (BITS - bits) & MASK
        })
    }

    /// For a value below 1.
    #[inline(never)]
    fn shr_far(self, bits: u64) -> Self {
        let places = (bits / BITS as u64).min(P::LEN as u64) as usize;
        Self::from_fn(|j| digit_or_zero(&self, j.wrapping_sub(places)))
            .shr_within_digit((bits % BITS as u64) as u32)
    }

    /// The zero bits after the point, for a value below 1.
    pub(crate) fn leading_zeros(&self) -> usize {
        let places = self.iter().take_while(|&&digit| digit == 0).count();
        places * BITS as usize
            + self.get(places).map_or(0, |digit| digit.leading_zeros() as usize - 4)
    }

    /// For factors below 4.
    #[inline(always)]
    pub(crate) fn mul(&self, other: &Self) -> Self {
        if const { P::INLINES } { self.mul_to(other, P::LEN) } else { self.mul_called(other) }
    }

    #[inline(never)]
    fn mul_called(&self, other: &Self) -> Self {
        self.mul_to(other, P::LEN)
    }

    /// [`mul`](Self::mul), with half the digit products.
    #[inline(always)]
    pub(crate) fn square(&self) -> Self {
        if const { P::INLINES } {
            self.square_by_columns()
        } else if const { P::MULTIPLIES_IN_LANES }
            && let Some(square) = self.mul_in_lanes(self, P::LEN)
        {
            square
        } else if const { P::LEN <= MOST_PRODUCTS } {
            self.square_called()
        } else {
            self.mul(self)
        }
    }

    #[inline(never)]
    fn square_called(&self) -> Self {
        self.square_by_columns()
    }

    #[inline(always)]
    fn square_by_columns(&self) -> Self {
        Self::from_columns(P::LEN, |k| WideColumn {
            sum: square_column::<P>(self, k),
            overflows: 0,
        })
    }

    /// The product's first `length` digits.
    #[inline(always)]
    pub(crate) fn mul_to(&self, other: &Self, length: usize) -> Self {
        if const { P::MULTIPLIES_IN_LANES }
            && let Some(product) = self.mul_in_lanes(other, length)
        {
            return product;
        }
        Self::from_columns(length, |k| wide_column::<P, MOST_PRODUCTS>(self, other, k))
    }

    #[inline(always)]
    fn mul_in_lanes(&self, other: &Self, length: usize) -> Option<Self> {
        const SHORT: usize = 38;
        let mut product = Self::ZERO;
        let (a, b, result) = (&self[..length], &other[..length], &mut product[..length]);
        // Clearing a longer room would cost as much as a short product.
        if const { P::LEN <= SHORT } {
            try_product::<BITS, { room_for(BITS, SHORT) }>(a, b, result)?;
        } else if const { P::LEN <= MEDIUM_CAPACITY } {
            try_product::<BITS, { room_for(BITS, MEDIUM_CAPACITY) }>(a, b, result)?;
        } else {
            try_product::<BITS, { room_for(BITS, MOST_WORKING_DIGITS) }>(a, b, result)?;
        }
        Some(product)
    }

    #[unroll(P::TRIPS)]
    fn from_columns(length: usize, column: impl Fn(usize) -> WideColumn) -> Self {
        let (mut product, mut carry) = (Self::ZERO, 0);
        for k in (0..length).rev() {
            let sum = column(k).plus::<P, MOST_PRODUCTS>(carry);
            if k + 1 < length {
                product[k + 1] = sum.digit();
            }
            carry = narrowed::<P>(sum.carry());
        }
        product[0] = carry as u64;
        product
    }
}

/// A column's carry. In a short precision it fits one word, for factors below 4, which saves a slow shift.
#[inline(always)]
pub(super) fn narrowed<P: Precision>(carry: u128) -> u128 {
    if const { P::LEN <= 9 } { carry as u64 as u128 } else { carry }
}

/// So many products of two digits, and a carry, fit two words.
const MOST_PRODUCTS: usize = 200;

/// A sum of products, and how often it wrapped.
#[derive(Clone, Copy)]
pub(super) struct WideColumn {
    sum: u128,
    overflows: u64,
}

impl WideColumn {
    /// It cannot wrap in precisions of up to `SAFE_DIGITS`.
    #[inline(always)]
    fn plus<P: Precision, const SAFE_DIGITS: usize>(self, term: u128) -> Self {
        if const { P::LEN <= SAFE_DIGITS } {
            return Self { sum: self.sum + term, overflows: 0 };
        }
        let (sum, wrapped) = self.sum.overflowing_add(term);
        Self { sum, overflows: self.overflows + wrapped as u64 }
    }

    #[inline(always)]
    pub(super) fn digit(self) -> u64 {
        self.sum as u64 & MASK
    }

    #[inline(always)]
    pub(super) fn carry(self) -> u128 {
        self.sum >> BITS | (self.overflows as u128) << (128 - BITS)
    }
}

/// `Σ a[i]·b[k − i]`.
#[unroll(P::TRIPS)]
pub(super) fn wide_column<P: Precision, const SAFE_DIGITS: usize>(
    a: &[u64],
    b: &[u64],
    k: usize,
) -> WideColumn {
    assert!(k < a.len() && k < b.len());
    let mut column = WideColumn { sum: 0, overflows: 0 };
    for i in 0..k + 1 {
        column = column.plus::<P, SAFE_DIGITS>(wide_product(a[i], b[k - i]));
    }
    column
}

/// The same, in a tabled precision, where it cannot wrap.
#[inline(always)]
pub(super) fn column<P: Precision>(a: &[u64], b: &[u64], k: usize) -> u128 {
    wide_column::<P, { usize::MAX }>(a, b, k).sum
}

/// `Σ a[i]·a[k − i]`.
#[unroll(P::TRIPS)]
fn square_column<P: Precision>(a: &[u64], k: usize) -> u128 {
    let (early, late, mut pairs) = (&a[..k.div_ceil(2)], &a[k / 2 + 1..=k], 0);
    for i in 0..late.len() {
        pairs += wide_product(early[i], late[late.len() - 1 - i]);
    }
    2 * pairs + if k.is_multiple_of(2) { a[k / 2] as u128 * a[k / 2] as u128 } else { 0 }
}
