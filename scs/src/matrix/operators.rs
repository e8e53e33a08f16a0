//! Sums and scaling. A matrix that is passed by value on the left lends its memory to the result.

use super::ScsMatrix;
use super::engine::Engine;
use crate::arith::operator;
use crate::{Scs, ScsVec};
use core::mem::take;

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Each entry times `factor`, rounded to nearest.
    pub fn scale(&self, factor: Scs<N, M>) -> Self {
        self * factor
    }

    #[track_caller]
    fn update_rows(
        &mut self,
        other: &Self,
        update: fn(&mut ScsVec<N, M>, &ScsVec<N, M>),
    ) -> &mut Self {
        let (left, right) = (self.shape(), other.shape());
        assert!(left == right, "the matrices' shapes differ: {left:?} and {right:?}");
        self.rows.iter_mut().zip(&other.rows).for_each(|(row, other)| update(row, other));
        self
    }
}

operator! {
    #[track_caller] Add::add(|a, b| -> ScsMatrix<N, M> { take((*a).clone().update_rows(b, |x, y| *x += y)) }) for
    /// Entry by entry, rounded to nearest. It panics if the shapes differ.
    (&ScsMatrix<N, M>, Self)
}
operator! {
    #[track_caller] Sub::sub(|a, b| -> ScsMatrix<N, M> { take((*a).clone().update_rows(b, |x, y| *x -= y)) }) for
    /// Entry by entry, rounded to nearest. It panics if the shapes differ.
    (&ScsMatrix<N, M>, Self)
}
operator!(#[track_caller] AddAssign::add_assign(|a: &mut ScsMatrix<N, M>, b| a.update_rows(b, |x, y| *x += y)) for (&Self));
operator!(#[track_caller] SubAssign::sub_assign(|a: &mut ScsMatrix<N, M>, b| a.update_rows(b, |x, y| *x -= y)) for (&Self));
operator!(#[inline] Neg::neg(|a| -> ScsMatrix<N, M> { Engine::alone(a.choice).copy(a.view().negated()) }) for &ScsMatrix<N, M>);

operator!(#[inline] Neg::neg(|a| -> ScsMatrix<N, M> { -a }) for ScsMatrix<N, M>);

macro_rules! by_value {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident;)*) => {$(
        operator!(#[track_caller] $Assign::$assign(|a: &mut ScsMatrix<N, M>, b| a.$assign(&b)) for (Self));
        operator!($Trait::$method by $Assign::$assign for ScsMatrix: ScsMatrix<N, M>, &ScsMatrix<N, M>);
        operator! {
            #[track_caller] $Trait::$method(|a, b| -> ScsMatrix<N, M> { core::ops::$Trait::$method(*a, &b) })
            for (&ScsMatrix<N, M>, ScsMatrix<N, M>)
        }
    )*};
}

by_value! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
}

macro_rules! by_a_scalar {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident;)*) => {$(
        operator! {
            #[inline] $Assign::$assign(|a: &mut ScsMatrix<N, M>, b| for row in &mut a.rows { row.$assign(b) })
            for (Scs<N, M>), (f64), (I) where I
        }
        operator!($Trait::$method by $Assign::$assign for ScsMatrix: Scs<N, M>, f64, I where I);
        operator! {
            #[inline] $Trait::$method(|a, b| -> ScsMatrix<N, M> { core::ops::$Trait::$method((*a).clone(), b) })
            for (&ScsMatrix<N, M>, Scs<N, M>), (&ScsMatrix<N, M>, f64), (&ScsMatrix<N, M>, I) where I
        }
    )*};
}

by_a_scalar! {
    Mul mul, MulAssign mul_assign;
    Div div, DivAssign div_assign;
}

operator! {
    #[inline] Mul::mul(|a, b| -> ScsMatrix<N, M> { b * *a })
    for (Scs<N, M>, ScsMatrix<N, M>), (Scs<N, M>, &ScsMatrix<N, M>), (f64, ScsMatrix<N, M>), (f64, &ScsMatrix<N, M>)
}
