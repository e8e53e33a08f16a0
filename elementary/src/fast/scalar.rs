//! One `f64` as a [`Real`], with or without a fused multiply-add.

use super::arithmetic::{Number, Real, wrapped_operators};
use super::pair::Pair;
use core::ops::{Add, BitAnd, BitOr, BitXor, Shl, Shr, Sub};

/// A [`Real`] of one lane, on which code may branch.
pub trait Scalar: Real<Mask = bool, Bits = Word> {
    /// The same multiplications, with no low parts.
    type Rough: Scalar;

    /// The value.
    fn get(self) -> f64;
}

/// An `f64`, and how it multiplies.
#[derive(Clone, Copy, Debug)]
pub struct Single<const FUSED: bool, const ROUGH: bool = false>(f64);

/// For processors with no fused multiply-add.
pub type Dekker = Single<false>;
/// The fused multiply-add, which Rust offers only with `std`.
#[cfg(feature = "std")]
pub type Fused = Single<true>;

/// The bits of a [`Single`].
#[derive(Clone, Copy, Debug)]
pub struct Word(pub u64);

wrapped_operators!([const FUSED: bool, const ROUGH: bool] Single<FUSED, ROUGH>);

macro_rules! word_operators {
    ($($Trait:ident<$Other:ty> $method:ident($a:ident, $b:pat) = $value:expr;)*) => {$(
        impl $Trait<$Other> for Word {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $Other) -> Self {
                let Self($a) = self;
                Self($value)
            }
        }
    )*};
}

word_operators! {
    Add<Word> add(a, Word(b)) = a.wrapping_add(b);
    Sub<Word> sub(a, Word(b)) = a.wrapping_sub(b);
    BitAnd<Word> bitand(a, Word(b)) = a & b;
    BitOr<Word> bitor(a, Word(b)) = a | b;
    BitXor<Word> bitxor(a, Word(b)) = a ^ b;
    Shl<u32> shl(a, count) = a << count;
    Shr<u32> shr(a, count) = a >> count;
}

impl<const FUSED: bool, const ROUGH: bool> From<f64> for Single<FUSED, ROUGH> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(value)
    }
}

impl<const FUSED: bool, const ROUGH: bool> Scalar for Single<FUSED, ROUGH> {
    type Rough = Single<FUSED, true>;

    #[inline(always)]
    fn get(self) -> f64 {
        self.0
    }
}

impl<const FUSED: bool, const ROUGH: bool> Number for Single<FUSED, ROUGH> {
    const IS_FUSED: bool = FUSED;
    const IS_ROUGH: bool = ROUGH;

    #[inline(always)]
    fn mul_add(self, b: impl Into<Self>, c: impl Into<Self>) -> Self {
        #[cfg(feature = "std")]
        if FUSED {
            return Self(self.0.mul_add(b.into().0, c.into().0));
        }
        self * b + c
    }
}

impl<const FUSED: bool, const ROUGH: bool> Real for Single<FUSED, ROUGH> {
    type Bits = Word;
    type Mask = bool;

    #[inline(always)]
    fn look_up<const K: usize>(index: Word, row: impl Fn(usize) -> [Pair; K]) -> [Pair<Self>; K] {
        row(index.0 as u8 as usize).map(Pair::from)
    }

    inlined! {
        fn word(word: u64) -> Word = Word(word);
        fn bits(self) -> Word = Word(self.0.to_bits());
        fn from_bits(bits: Word) -> Self = Self(f64::from_bits(bits.0));
        fn from_top_bits(bits: Word) -> Self = Self((bits.0 as i64 >> 52) as f64);
        fn abs(self) -> Self = Self(self.0.abs());
        fn copysign(self, sign: Self) -> Self = Self(self.0.copysign(sign.0));
        fn sqrt(self) -> Self = Self(sqrt(self.0));
        fn nearest_f32(self) -> Self = Self((self.0 as f32).into());
        fn is_below(self, other: impl Into<Self>) -> bool = self.0 < other.into().0;
        fn is_at_most(self, other: Self) -> bool = self.0 <= other.0;
        fn exceeds(a: Word, b: Word) -> bool = a.0 as i64 > b.0 as i64;
        fn any(mask: bool) -> bool = mask;
        fn select(mask: bool, if_set: impl Into<Self>, if_clear: impl Into<Self>) -> Self =
            Self(core::hint::select_unpredictable(mask, if_set.into().0, if_clear.into().0));
    }
}

#[inline(always)]
fn sqrt(x: f64) -> f64 {
    #[cfg(feature = "std")]
    return x.sqrt();
    // Halving the bits is within 7%, and Heron's step squares the error.
    #[cfg(not(feature = "std"))]
    (0..4)
        .fold(f64::from_bits((x.to_bits() + 1f64.to_bits()) / 2), |root, _| 0.5 * (root + x / root))
}

/// Runs a body with the type `T` set to the best [`Scalar`] that the processor has. It may name one
/// generic type of the function around it.
macro_rules! dispatch {
    (<$T:ident $(, $F:ident: $Bound:path)?>($($x:ident: $Type:ty),*) -> $Output:ty $body:block) => {{
        #[inline(always)]
        fn run<$T: $crate::fast::scalar::Scalar $(, $F: $Bound)?>($($x: $Type),*) -> $Output $body

        #[cfg(feature = "std")]
        {
            // Cold on x86-64, where nearly every processor has FMA.
            #[cfg_attr(target_arch = "x86_64", cold)]
            #[inline]
            fn split<$($F: $Bound)?>($($x: $Type),*) -> $Output {
                run::<$crate::fast::scalar::Dekker $(, $F)?>($($x),*)
            }
            scs::__private::with_fma(
                #[inline(always)]
                move || run::<$crate::fast::scalar::Fused $(, $F)?>($($x),*),
                #[inline(always)]
                move || split::<$($F)?>($($x),*),
            )
        }
        #[cfg(not(feature = "std"))]
        run::<$crate::fast::scalar::Dekker $(, $F)?>($($x),*)
    }};
}

pub(crate) use dispatch;
