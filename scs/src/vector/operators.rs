//! Operators on references to vectors, value by value, and their assigning forms.

use super::ScsVec;
use super::assignment::Input::{Constant, Own, Vector};
use crate::Scs;
use crate::lanes::block::Block;
use crate::lanes::operations;
use crate::number::Head;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

macro_rules! operator {
    ($Trait:ident $method:ident, $Assign:ident $assign:ident) => {
        /// Value by value. It panics if the lengths differ.
        impl<const N: usize, const M: u32> $Trait for &ScsVec<N, M> {
            type Output = ScsVec<N, M>;

            #[track_caller]
            fn $method(self, other: Self) -> ScsVec<N, M> {
                let inputs = [Vector(&self.blocks), self.input(other)];
                self.computed(|result| result.assign(operations::$Trait, inputs))
            }
        }

        impl<const N: usize, const M: u32> $Assign<&Self> for ScsVec<N, M> {
            #[track_caller]
            fn $assign(&mut self, other: &Self) {
                self.assign(operations::$Trait, [Own, self.input(other)]);
            }
        }

        // By default `&Scs` is the only reference after an `Scs`, so that `x * &y` infers `y`.
        operator!(@scalar $Trait $method $Assign $assign: #[cfg(feature = "port")] Scs<N, M>, f64);
    };
    (@scalar $Trait:ident $method:ident $Assign:ident $assign:ident: $($(#[$on_the_left:meta])? $Scalar:ty),*) => {$(
        impl<const N: usize, const M: u32> $Trait<$Scalar> for &ScsVec<N, M> {
            type Output = ScsVec<N, M>;

            fn $method(self, other: $Scalar) -> ScsVec<N, M> {
                let other = Block::splat(other.into());
                self.computed(|result| result.assign(operations::$Trait, [Vector(&self.blocks), Constant(&other)]))
            }
        }

        $(#[$on_the_left])?
        impl<const N: usize, const M: u32> $Trait<&ScsVec<N, M>> for $Scalar {
            type Output = ScsVec<N, M>;

            fn $method(self, other: &ScsVec<N, M>) -> ScsVec<N, M> {
                let own = Block::splat(self.into());
                other.computed(|result| result.assign(operations::$Trait, [Constant(&own), Vector(&other.blocks)]))
            }
        }

        impl<const N: usize, const M: u32> $Assign<$Scalar> for ScsVec<N, M> {
            fn $assign(&mut self, other: $Scalar) {
                self.assign(operations::$Trait, [Own, Constant(&Block::splat(other.into()))]);
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);
operator!(Div div, DivAssign div_assign);

impl<const N: usize, const M: u32> Neg for &ScsVec<N, M> {
    type Output = ScsVec<N, M>;

    fn neg(self) -> ScsVec<N, M> {
        self.clone().with_heads(|head| head ^ Head::SIGN)
    }
}
