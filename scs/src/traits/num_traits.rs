//! `num-traits`. No method passes through `f32`, `f64` or `i64`, as the crate's defaults do.

use super::{constants, in_lanes};
use crate::{ParseError, Scs, ScsLanes};
use core::num::Wrapping;
use num_traits::{
    AsPrimitive, Bounded, ConstOne, ConstZero, Euclid, FromPrimitive, Inv, MulAdd, MulAddAssign,
    Num, NumCast, One, Signed, ToPrimitive, Zero,
};

impl<const N: usize, const M: u32> Zero for Scs<N, M> {
    constants!(zero ZERO);

    fn is_zero(&self) -> bool {
        Self::is_zero(*self)
    }
}

impl<const N: usize, const M: u32> ConstZero for Scs<N, M> {
    const ZERO: Self = Self::ZERO;
}

impl<const N: usize, const M: u32> One for Scs<N, M> {
    constants!(one ONE);
}

impl<const N: usize, const M: u32> ConstOne for Scs<N, M> {
    const ONE: Self = Self::ONE;
}

impl<const N: usize, const M: u32> Num for Scs<N, M> {
    type FromStrRadixErr = ParseError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        Self::from_str_radix(text, radix)
    }
}

/// As for `f64`, the signs of zeros count.
impl<const N: usize, const M: u32> Signed for Scs<N, M> {
    fn abs(&self) -> Self {
        Self::abs(*self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self <= other { Self::ZERO } else { self - other }
    }

    fn signum(&self) -> Self {
        Self::signum(*self)
    }

    fn is_positive(&self) -> bool {
        self.is_sign_positive()
    }

    fn is_negative(&self) -> bool {
        self.is_sign_negative()
    }
}

impl<const N: usize, const M: u32> Bounded for Scs<N, M> {
    constants!(min_value MIN, max_value MAX);
}

impl<const N: usize, const M: u32> Inv for Scs<N, M> {
    type Output = Self;

    fn inv(self) -> Self {
        Scs::ONE / self
    }
}

impl<const N: usize, const M: u32> Inv for &Scs<N, M> {
    type Output = Scs<N, M>;

    fn inv(self) -> Scs<N, M> {
        Scs::ONE / self
    }
}

impl<const N: usize, const M: u32> MulAdd for Scs<N, M> {
    type Output = Self;

    in_lanes!(mul_add);
}

impl<const N: usize, const M: u32> MulAddAssign for Scs<N, M> {
    fn mul_add_assign(&mut self, factor: Self, addend: Self) {
        *self = self.quick_mul_add(factor, addend);
    }
}

impl<const N: usize, const M: u32> Euclid for Scs<N, M> {
    fn div_euclid(&self, divisor: &Self) -> Self {
        Self::div_euclid(*self, *divisor)
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        Self::rem_euclid(*self, *divisor)
    }
}

macro_rules! primitives {
    (integers: $($int:ident $from_int:ident $to_int:ident $as_int:ident),*; floats: $($float:ident $from_float:ident $to_float:ident),*) => {
        impl<const N: usize, const M: u32> FromPrimitive for Scs<N, M> {
            $(fn $from_int(value: $int) -> Option<Self> {
                Some(value.into())
            })*
            $(#[cfg_attr(feature = "audit", track_caller)]
            fn $from_float(value: $float) -> Option<Self> {
                Some(value.into())
            })*
        }

        impl<const N: usize, const M: u32> ToPrimitive for Scs<N, M> {
            $(fn $to_int(&self) -> Option<$int> {
                Self::$to_int(*self)
            })*
            $(fn $to_float(&self) -> Option<$float> {
                Some(Self::$to_float(*self))
            })*
        }

        $(
            /// As `as` does, this truncates, saturates, and gives 0 for NaN.
            impl<const N: usize, const M: u32> AsPrimitive<$int> for Scs<N, M> {
                fn as_(self) -> $int {
                    self.$as_int()
                }
            }
        )*
        $(
            impl<const N: usize, const M: u32> AsPrimitive<$float> for Scs<N, M> {
                fn as_(self) -> $float {
                    self.$to_float()
                }
            }
        )*
        primitives!(sources: $($int)* $($float)*);
    };
    (sources: $($primitive:ident)*) => {$(
        impl<const N: usize, const M: u32> AsPrimitive<Scs<N, M>> for $primitive {
            #[cfg_attr(feature = "audit", track_caller)]
            fn as_(self) -> Scs<N, M> {
                self.into()
            }
        }
    )*};
}

primitives! {
    integers: u8 from_u8 to_u8 as_u8, u16 from_u16 to_u16 as_u16, u32 from_u32 to_u32 as_u32, u64 from_u64 to_u64 as_u64,
        u128 from_u128 to_u128 as_u128, usize from_usize to_usize as_usize, i8 from_i8 to_i8 as_i8, i16 from_i16 to_i16 as_i16,
        i32 from_i32 to_i32 as_i32, i64 from_i64 to_i64 as_i64, i128 from_i128 to_i128 as_i128, isize from_isize to_isize as_isize;
    floats: f32 from_f32 to_f32, f64 from_f64 to_f64
}

impl<const N: usize, const M: u32, const N2: usize, const M2: u32> AsPrimitive<Scs<N2, M2>>
    for Scs<N, M>
{
    fn as_(self) -> Scs<N2, M2> {
        self.cast()
    }
}

/// Whether `T` is one of these types.
macro_rules! is_among {
    ($T:ident: $($Type:ty),*) => { [$(typeid::of::<$Type>()),*].contains(&typeid::of::<$T>()) };
    ($T:ident, wrapped or not: $($Type:ty),*) => { is_among!($T: $($Type, Wrapping<$Type>),*) };
}

/// Takes every primitive, and an `Scs` of the same format.
///
/// Any other type gives `None`, since `ToPrimitive` shows only 53 bits of it, and not whether it has more.
/// Between formats, use [`Scs::cast`] or `AsPrimitive`.
impl<const N: usize, const M: u32> NumCast for Scs<N, M> {
    #[allow(unsafe_code, reason = "the trait's `T` need not be `'static`, so `Any` cannot serve")]
    #[cfg_attr(feature = "audit", track_caller)]
    fn from<T: ToPrimitive>(source: T) -> Option<Self> {
        if is_among!(T: Self) {
            // SAFETY: the types are equal but for lifetimes, and `Self` has none. It is `Copy`.
            Some(unsafe { core::mem::transmute_copy(&source) })
        } else if is_among!(T, wrapped or not: f32, f64) {
            Some(source.to_f64()?.into())
        } else if is_among!(T, wrapped or not: i8, i16, i32, i64, isize) {
            source.to_i64().map(Self::from_i64)
        } else if is_among!(T, wrapped or not: u8, u16, u32, u64, usize) {
            source.to_u64().map(Self::from_u64)
        } else if is_among!(T, wrapped or not: i128, u128) {
            source.to_i128().map(Self::from_i128).or_else(|| source.to_u128().map(Self::from_u128))
        } else {
            None
        }
    }
}

impl<const N: usize, const M: u32> Zero for ScsLanes<N, M> {
    constants!(zero ZERO);

    /// Whether every lane is.
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}

impl<const N: usize, const M: u32> One for ScsLanes<N, M> {
    constants!(one ONE);
}

impl<const N: usize, const M: u32> MulAdd for ScsLanes<N, M> {
    type Output = Self;

    fn mul_add(self, factor: Self, addend: Self) -> Self {
        Self::mul_add(self, factor, addend)
    }
}

impl<const N: usize, const M: u32> MulAddAssign for ScsLanes<N, M> {
    fn mul_add_assign(&mut self, factor: Self, addend: Self) {
        *self = Self::mul_add(*self, factor, addend);
    }
}
