//! Arithmetic on [`ScsLanes`], with lanes, an [`Scs`] or an `f64` on either side.

use super::{ScsLanes, functions, operations};
use crate::Scs;
use crate::number::Head;
use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

macro_rules! methods {
    ($($name:ident($($operand:ident),*) = $Kernel:ident;)*) => {$(
        #[doc = concat!("[`Scs::", stringify!($name), "`] in each lane.")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(self $(, $operand: Self)*) -> Self {
            Self::apply(operations::$Kernel, [&self $(, &$operand)*])
        }
    )*};
}

impl<const N: usize, const M: u32> ScsLanes<N, M> {
    methods! {
        square() = Square;
        sqrt() = Sqrt;
        inv() = Inv;
        recip() = Inv;
        mul_add(factor, addend) = MulAdd;
        min(other) = Min;
        max(other) = Max;
    }
}

/// Lends an operand as lanes.
macro_rules! lent {
    (lanes $operand:expr) => {
        &$operand
    };
    (reference $operand:expr) => {
        $operand
    };
    (scalar $operand:expr) => {
        &ScsLanes::from($operand)
    };
}

macro_rules! operator {
    ($Trait:ident $method:ident, $Assign:ident $assign:ident = $kernel:expr) => {
        operator!(@pair $Trait $method $kernel, lanes ScsLanes<N, M>, lanes ScsLanes<N, M>);
        operator!(@pair $Trait $method $kernel, lanes ScsLanes<N, M>, reference &ScsLanes<N, M>);
        operator!(@pair $Trait $method $kernel, reference &ScsLanes<N, M>, lanes ScsLanes<N, M>);
        operator!(@pair $Trait $method $kernel, reference &ScsLanes<N, M>, reference &ScsLanes<N, M>);
        operator!(@pair $Trait $method $kernel, lanes ScsLanes<N, M>, scalar Scs<N, M>);
        operator!(@pair $Trait $method $kernel, lanes ScsLanes<N, M>, scalar f64);
        operator!(@pair $Trait $method $kernel, scalar Scs<N, M>, lanes ScsLanes<N, M>);
        operator!(@pair $Trait $method $kernel, scalar f64, lanes ScsLanes<N, M>);
        operator!(@assign $Assign $assign $kernel, lanes ScsLanes<N, M>, reference &ScsLanes<N, M>, scalar Scs<N, M>, scalar f64);
    };
    (@pair $Trait:ident $method:ident $kernel:expr, $left:ident $Left:ty, $right:ident $Right:ty) => {
        impl<const N: usize, const M: u32> $Trait<$Right> for $Left {
            type Output = ScsLanes<N, M>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: $Right) -> ScsLanes<N, M> {
                ScsLanes::apply($kernel, [lent!($left self), lent!($right other)])
            }
        }
    };
    (@assign $Assign:ident $assign:ident $kernel:expr, $($right:ident $Right:ty),*) => {$(
        impl<const N: usize, const M: u32> $Assign<$Right> for ScsLanes<N, M> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $assign(&mut self, other: $Right) {
                *self = Self::apply($kernel, [self, lent!($right other)]);
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign = operations::Add);
operator!(Sub sub, SubAssign sub_assign = operations::Sub);
operator!(Mul mul, MulAssign mul_assign = operations::Mul);
operator!(Div div, DivAssign div_assign = operations::Div);
operator!(Rem rem, RemAssign rem_assign = functions::Rem);

impl<const N: usize, const M: u32> Neg for ScsLanes<N, M> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> Self {
        self.with_heads(|head, _| head ^ Head::SIGN)
    }
}

impl<const N: usize, const M: u32> Neg for &ScsLanes<N, M> {
    type Output = ScsLanes<N, M>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> ScsLanes<N, M> {
        -*self
    }
}

/// Lane by lane. It rounds after each term, and starts from −0, as `f64` does.
impl<const N: usize, const M: u32> Sum for ScsLanes<N, M> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::splat(Scs::NEG_ZERO), |sum, term| sum + term)
    }
}

/// Lane by lane. It rounds after each factor.
impl<const N: usize, const M: u32> Product for ScsLanes<N, M> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor)
    }
}
