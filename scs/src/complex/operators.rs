//! The operator traits, on values and references, and with a real number on either side.

use super::{ComplexPart, ScsComplex};
use crate::dynamic::arith::Basic;
use crate::round::guard::Goal;
use crate::{Round, Scs, ScsDyn};
use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use scs_macros::with_names;

/// What mixes with an [`ScsComplex<T>`] exactly: another one, a `T`, a reference to either, an `f64`, or an integer of up to
/// 64 bits.
#[allow(private_bounds, reason = "that seals it")]
pub trait ComplexOperand<T: ComplexPart>: AsOperand<T> {}

impl<T: ComplexPart, O: AsOperand<T>> ComplexOperand<T> for O {}

pub(crate) enum MixedOperand<'a, T: Clone> {
    Real(Cow<'a, T>),
    Complex(&'a ScsComplex<T>),
}

pub(crate) trait AsOperand<T: ComplexPart> {
    fn operand(&self) -> MixedOperand<'_, T>;

    /// The least precision of a result.
    #[inline(always)]
    fn brought_bits(&self) -> u32 {
        0
    }
}

macro_rules! operands {
    ($($($Type:ty),*: |$x:ident| $operand:expr $(, bringing $bits:expr)?;)*) => {$(
        operands!(@each [$($Type),*] |$x| $operand, [$($bits)?]);
    )*};
    (@each [$($Type:ty),*] |$x:ident| $operand:expr, $bits:tt) => {$(
        operands!(@one $Type, |$x| $operand, $bits);
    )*};
    (@one $Type:ty, |$x:ident| $operand:expr, [$($bits:expr)?]) => {
        impl<T: ComplexPart> AsOperand<T> for $Type {
            #[inline(always)]
            fn operand(&self) -> MixedOperand<'_, T> {
                let $x = self;
                $operand
            }
            $(
                #[inline(always)]
                fn brought_bits(&self) -> u32 {
                    let $x = self;
                    $bits
                }
            )?
        }
    };
}

operands! {
    ScsComplex<T>, &ScsComplex<T>: |z| MixedOperand::Complex(z), bringing z.bits();
    T, &T: |x| MixedOperand::Real(Cow::Borrowed(x)), bringing T::most_bits(x) as u32;
    f64: |x| MixedOperand::Real(Cow::Owned(T::from_double(*x)));
    u8, u16, u32, u64, usize, i8, i16, i32, i64, isize: |x| MixedOperand::Real(Cow::Owned(T::from_integer(*x as i128)));
}

macro_rules! operators {
    ($($Trait:ident $method:ident $symbol:literal),*; $reals:tt) => { with_names! {$(
        impl<T: ComplexPart> ScsComplex<T> {
            #[doc = concat!("`self ", $symbol, " other` in the given mode, and how each part compares with the exact one.")]
            pub fn [<$method _round>](&self, other: impl ComplexOperand<T>, mode: Round) -> (Self, [Ordering; 2]) {
                self.combined(Basic::$Trait, &other, Goal::Ordered(mode))
            }

            /// Each use is a call, so that a long function builds quickly.
            #[inline(never)]
            fn [<nearest_ $method>](&self, other: &impl ComplexOperand<T>) -> Self {
                self.combined(Basic::$Trait, other, Goal::NearestValue).0
            }
        }

        impl<T: ComplexPart, O: ComplexOperand<T>> [<$Trait Assign>]<O> for ScsComplex<T> {
            #[inline]
            fn [<$method _assign>](&mut self, other: O) {
                *self = self.[<nearest_ $method>](&other);
            }
        }

        operators!(@one $Trait $method [T: ComplexPart, O: ComplexOperand<T>] ScsComplex<T>, O => T, |a, b| a.[<nearest_ $method>](&b));
        operators!(@one $Trait $method [T: ComplexPart, O: ComplexOperand<T>] &ScsComplex<T>, O => T, |a, b| a.[<nearest_ $method>](&b));
        operators!(@left $Trait $method $reals);
    )*}};
    (@left $Trait:ident $method:ident {$($generics:tt $Left:ty => $Part:ty),*}) => {$(
        operators!(@one $Trait $method $generics $Left, ScsComplex<$Part> => $Part, |a, b| b.after(Basic::$Trait, &a));
        operators!(@one $Trait $method $generics $Left, &ScsComplex<$Part> => $Part, |a, b| b.after(Basic::$Trait, &a));
    )*};
    (@one $Trait:ident $method:ident [$($generics:tt)*] $Left:ty, $Right:ty => $Part:ty, |$a:ident, $b:ident| $value:expr) => {
        impl<$($generics)*> $Trait<$Right> for $Left {
            type Output = ScsComplex<$Part>;

            #[inline]
            fn $method(self, $b: $Right) -> Self::Output {
                let $a = self;
                $value
            }
        }
    };
}

operators!(
    Add add "+", Sub sub "-", Mul mul "*", Div div "/";
    {
        [T: ComplexPart] u8 => T, [T: ComplexPart] u16 => T, [T: ComplexPart] u32 => T, [T: ComplexPart] u64 => T,
        [T: ComplexPart] usize => T, [T: ComplexPart] i8 => T, [T: ComplexPart] i16 => T, [T: ComplexPart] i32 => T,
        [T: ComplexPart] i64 => T, [T: ComplexPart] isize => T, [T: ComplexPart] f64 => T,
        [const N: usize, const M: u32] Scs<N, M> => Scs<N, M>, [const N: usize, const M: u32] &Scs<N, M> => Scs<N, M>,
        [] ScsDyn => ScsDyn, [] &ScsDyn => ScsDyn
    }
);

impl<T: ComplexPart> Neg for ScsComplex<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

impl<T: ComplexPart> Neg for &ScsComplex<T> {
    type Output = ScsComplex<T>;

    #[inline]
    fn neg(self) -> ScsComplex<T> {
        -self.clone()
    }
}
