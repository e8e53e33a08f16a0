//! Arithmetic on [`ScsLanes`], with lanes, an [`Scs`] or an `f64` on either side, or an integer on the right.

use super::{ScsLanes, operations};
use crate::Scs;
use crate::arith::operator;
use crate::functions::methods;
use crate::number::Head;
use scs_macros::called;

macro_rules! operators {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident = $kernel:expr;)*) => {$(
        operator! {
            #[called] $Trait::$method(|a, b| -> ScsLanes<N, M> { ScsLanes::apply($kernel, [a, &b]) })
            for (ScsLanes<N, M>, ScsLanes<N, M>), (ScsLanes<N, M>, &ScsLanes<N, M>),
                (&ScsLanes<N, M>, ScsLanes<N, M>), (&ScsLanes<N, M>, &ScsLanes<N, M>)
        }
        operator! {
            #[called] $Trait::$method(|a, b| -> ScsLanes<N, M> { ScsLanes::apply($kernel, [a, &b.into()]) })
            for (ScsLanes<N, M>, Scs<N, M>), (ScsLanes<N, M>, f64)
        }
        operator! {
            #[called] $Trait::$method(|a, b| -> ScsLanes<N, M> { ScsLanes::apply($kernel, [&(*a).into(), &b]) })
            for (Scs<N, M>, ScsLanes<N, M>), (f64, ScsLanes<N, M>)
        }
        operator! {
            #[called] $Assign::$assign(|a: &mut ScsLanes<N, M>, b| *a = Self::apply($kernel, [a, &b]))
            for (ScsLanes<N, M>), (&ScsLanes<N, M>)
        }
        operator! {
            #[called] $Assign::$assign(|a: &mut ScsLanes<N, M>, b| *a = Self::apply($kernel, [a, &b.into()]))
            for (Scs<N, M>), (f64)
        }
        operator! {
            #[inline] $Trait::$method(|a, b| -> ScsLanes<N, M> { core::ops::$Trait::$method(*a, b.as_word().to_scs::<N, M>()) })
            for (ScsLanes<N, M>, I) where I
        }
        operator! {
            #[inline] $Assign::$assign(|a: &mut ScsLanes<N, M>, b| a.$assign(b.as_word().to_scs::<N, M>())) for (I) where I
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign = operations::Add;
    Sub sub, SubAssign sub_assign = operations::Sub;
    Mul mul, MulAssign mul_assign = operations::Mul;
    Div div, DivAssign div_assign = operations::Div;
    Rem rem, RemAssign rem_assign = methods::Rem;
}

operator! {
    #[called]
    Neg::neg(|a| -> ScsLanes<N, M> { a.with_heads(|head, _| head ^ Head::SIGN) }) for ScsLanes<N, M>, &ScsLanes<N, M>
}
