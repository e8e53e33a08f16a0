//! Operators on vectors, value by value. A vector that is passed by value on the left lends its memory to the result.

use super::ScsVec;
use super::assignment::Input::{Constant, Own, Vector};
use crate::Scs;
use crate::arith::operator;
use crate::lanes::block::Block;
use crate::lanes::operations;
use crate::number::Head;

macro_rules! operators {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident;)*) => {$(
        operator! {
            #[track_caller] $Trait::$method(|a, b| -> ScsVec<N, M> {
                let inputs = [Vector(&a.blocks), a.input(b)];
                a.computed(|result| result.assign(operations::$Trait, inputs))
            }) for
            /// Value by value. It panics if the lengths differ.
            (&ScsVec<N, M>, &ScsVec<N, M>)
        }
        operator! {
            #[inline] $Trait::$method(|a, b| -> ScsVec<N, M> {
                let b = Block::splat(b.into());
                a.computed(|result| result.assign(operations::$Trait, [Vector(&a.blocks), Constant(&b)]))
            }) for (&ScsVec<N, M>, Scs<N, M>), (&ScsVec<N, M>, f64)
        }
        operator! {
            #[inline] $Trait::$method(|a, b| -> ScsVec<N, M> {
                let a = Block::splat((*a).into());
                b.computed(|result| result.assign(operations::$Trait, [Constant(&a), Vector(&b.blocks)]))
            }) for (Scs<N, M>, &ScsVec<N, M>), (f64, &ScsVec<N, M>)
        }
        operator! {
            #[track_caller] $Assign::$assign(|a: &mut ScsVec<N, M>, b| a.assign(operations::$Trait, [Own, a.input(b)]))
            for (&Self)
        }
        operator! {
            #[inline] $Assign::$assign(|a: &mut ScsVec<N, M>, b| {
                a.assign(operations::$Trait, [Own, Constant(&Block::splat(b.into()))])
            }) for (Scs<N, M>), (f64)
        }
        operator! {
            #[inline] $Trait::$method(|a, b| -> ScsVec<N, M> { core::ops::$Trait::$method(*a, b.as_word().to_scs::<N, M>()) })
            for (&ScsVec<N, M>, I) where I
        }
        operator!(#[inline] $Assign::$assign(|a: &mut ScsVec<N, M>, b| a.$assign(b.as_word().to_scs::<N, M>())) for (I) where I);
        operator!(#[track_caller] $Assign::$assign(|a: &mut ScsVec<N, M>, b| a.$assign(&b)) for (Self));
        operator! {
            #[track_caller] $Trait::$method(|a, b| -> ScsVec<N, M> { core::ops::$Trait::$method(*a, &b) })
            for (&ScsVec<N, M>, ScsVec<N, M>), (Scs<N, M>, ScsVec<N, M>), (f64, ScsVec<N, M>)
        }
        operator!($Trait::$method by $Assign::$assign for ScsVec: ScsVec<N, M>, &ScsVec<N, M>, Scs<N, M>, f64, I where I);
    )*};
}

operators! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
    Mul mul, MulAssign mul_assign;
    Div div, DivAssign div_assign;
}

operator!(#[inline] Neg::neg(|a| -> ScsVec<N, M> { (*a).clone().with_heads(|head| head ^ Head::SIGN) }) for &ScsVec<N, M>);
operator!(#[inline] Neg::neg(|a| -> ScsVec<N, M> { -a }) for ScsVec<N, M>);
