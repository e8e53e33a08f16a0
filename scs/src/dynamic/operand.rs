//! The values that mix with an `ScsDyn`.

#![allow(
    unconditional_panic,
    reason = "unrolling writes steps beyond the inline words, which no format runs"
)]

use super::draft::{Draft, WordRoom, shifted_left};
use super::natural::{length_of, write_natural};
use super::{INFINITE_EXPONENT, NAN_EXPONENT, SHORT_WORDS, ScsDyn, words_for};
use crate::Scs;
use crate::digits::bits::field;
use crate::digits::{bit_length, mask};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use dashu_int::{IBig, Sign, UBig};
use scs_macros::unroll;

/// A value that mixes with an [`ScsDyn`] exactly: another one, an integer, an `f32`, an `f64`, an [`Scs`], one of
/// `dashu-int`'s integers, or a reference to any of those.
///
/// Only an `ScsDyn` brings a precision of its own to the result.
///
/// ```
/// use scs::{Scs209, ScsDyn};
///
/// let x = ScsDyn::new(10, 3);
/// assert_eq!((&x * 2 + 0.5).precision(), 10);
/// assert_eq!(&x - Scs209::PI, -0.1416015625);
/// assert_eq!(x.powf(ScsDyn::new(99, 2)).precision(), 99);
/// ```
pub trait DynOperand: Sized {
    /// The same value, with any precision that holds it.
    #[doc(hidden)]
    fn exact(&self) -> Cow<'_, ScsDyn>;

    /// The least precision of a result.
    #[doc(hidden)]
    #[inline(always)]
    fn own_precision(&self) -> u32 {
        0
    }

    /// Its memory on the heap, for a result to reuse. It must not be read again.
    #[doc(hidden)]
    #[inline(always)]
    fn take_storage(&mut self) -> Option<Box<[u64]>> {
        None
    }
}

impl ScsDyn {
    #[inline(always)]
    pub(crate) fn precision_with(&self, other: &impl DynOperand) -> u32 {
        self.precision.max(other.own_precision())
    }

    #[inline(always)]
    pub(super) fn from_finite(value: f64) -> Self {
        let field = (value.to_bits() >> 52) as i64 & 0x7ff;
        let significand = value.to_bits() & mask(52) | u64::from(field != 0) << 52;
        Self::from_word(value.is_sign_negative(), significand, field.max(1) - 1075)
    }

    /// Zero, infinity or NaN.
    fn from_special(value: f64) -> Self {
        let exponent = if value.is_nan() { NAN_EXPONENT } else { INFINITE_EXPONENT };
        let zero = Self::from_word(value.is_sign_negative(), 0, 0);
        if value == 0.0 { zero } else { Self { exponent, ..zero } }
    }

    /// For a normal value, of a format that fits the inline words.
    #[unroll(SHORT_WORDS)]
    fn from_short<const N: usize, const M: u32>(value: &Scs<N, M>) -> Self {
        let word = |j: usize| field::<M>(&value.digits, 64 * j as i64, 64);
        let mut result =
            Self::special(value.normal_exponent().into(), value.is_sign_negative(), N as u32 * M);
        for j in 0..words_for(N as u32 * M) {
            result.short[j] = shifted_left(word(j), word(j + 1), M - bit_length(value.digits[0]));
        }
        result
    }

    fn from_u128(negative: bool, magnitude: u128) -> Self {
        Draft { negative, exponent: 128, words: &[(magnitude >> 64) as u64, magnitude as u64] }
            .exactly()
    }

    pub(super) fn from_natural(negative: bool, magnitude: &UBig) -> Self {
        let (length, mut room) = (length_of(magnitude).max(1), WordRoom::Empty);
        let words = room.take(length);
        write_natural(magnitude, words);
        Draft { negative, exponent: 64 * length as i64, words }.exactly()
    }
}

impl DynOperand for ScsDyn {
    #[inline(always)]
    fn exact(&self) -> Cow<'_, ScsDyn> {
        Cow::Borrowed(self)
    }

    #[inline(always)]
    fn own_precision(&self) -> u32 {
        self.precision
    }

    #[inline(always)]
    fn take_storage(&mut self) -> Option<Box<[u64]>> {
        self.long.take()
    }
}

impl<T: DynOperand> DynOperand for &T {
    #[inline(always)]
    fn exact(&self) -> Cow<'_, ScsDyn> {
        T::exact(self)
    }

    #[inline(always)]
    fn own_precision(&self) -> u32 {
        T::own_precision(self)
    }
}

macro_rules! operands {
    ($($($Type:ty),*: |$x:ident| $exact:expr;)*) => {$($(
        impl DynOperand for $Type {
            #[inline]
            fn exact(&self) -> Cow<'_, ScsDyn> {
                let $x = self;
                Cow::Owned($exact)
            }
        }
    )*)*};
}

operands! {
    u64: |x| ScsDyn::from_word(false, *x, 0);
    i64: |x| ScsDyn::from_word(*x < 0, x.unsigned_abs(), 0);
    u8, u16, u32, usize: |x| ScsDyn::from_word(false, *x as u64, 0);
    i8, i16, i32, isize: |x| ScsDyn::from_word(*x < 0, x.unsigned_abs() as u64, 0);
    u128: |x| ScsDyn::from_u128(false, *x);
    i128: |x| ScsDyn::from_u128(*x < 0, x.unsigned_abs());
    f32: |x| f64::from(*x).exact().into_owned();
    f64: |x| if x.is_finite() { ScsDyn::from_finite(*x) } else { ScsDyn::from_special(*x) };
    UBig: |x| ScsDyn::from_natural(false, x);
    IBig: |x| {
        let (sign, words) = x.as_sign_words();
        ScsDyn::from_natural(sign == Sign::Negative, &UBig::from_words(words))
    };
}

impl<const N: usize, const M: u32> DynOperand for Scs<N, M> {
    #[inline]
    fn exact(&self) -> Cow<'_, ScsDyn> {
        if !self.is_normal() {
            return Cow::Owned(ScsDyn::from_special(self.to_f64()));
        }
        if const { N * M as usize <= 64 * SHORT_WORDS } {
            return Cow::Owned(ScsDyn::from_short(self));
        }
        let mut room = WordRoom::Empty;
        let words = room.take((N * M as usize).div_ceil(64));
        for (j, word) in words.iter_mut().enumerate() {
            *word = field::<M>(&self.digits, 64 * j as i64, 64);
        }
        let exponent = i64::from(self.index() + 1) * i64::from(M);
        Cow::Owned(Draft { negative: self.is_sign_negative(), exponent, words }.exactly())
    }
}
