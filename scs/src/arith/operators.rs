//! The operator traits, on values and references, and with an `f64` on either side.

use crate::Scs;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

/// One trait for one pair of operand types, each of which lends itself as an `Scs`.
macro_rules! binary {
    ($Trait:ident $method:ident, $operation:ident, $Left:ty, $Right:ty) => {
        impl<const N: usize, const M: u32> $Trait<$Right> for $Left {
            type Output = Scs<N, M>;

            #[inline(always)]
            fn $method(self, other: $Right) -> Scs<N, M> {
                Scs::$operation(self.operand(), other.operand())
            }
        }
    };
}

macro_rules! assigning {
    ($Trait:ident $method:ident, $operation:ident, $Right:ty) => {
        impl<const N: usize, const M: u32> $Trait<$Right> for Scs<N, M> {
            #[inline(always)]
            fn $method(&mut self, other: $Right) {
                *self = Scs::$operation(*self, other.operand());
            }
        }
    };
}

macro_rules! operators {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident = $operation:ident;)*) => {$(
        binary!($Trait $method, $operation, Scs<N, M>, Scs<N, M>);
        binary!($Trait $method, $operation, Scs<N, M>, &Scs<N, M>);
        binary!($Trait $method, $operation, &Scs<N, M>, Scs<N, M>);
        binary!($Trait $method, $operation, &Scs<N, M>, &Scs<N, M>);
        binary!($Trait $method, $operation, Scs<N, M>, f64);
        binary!($Trait $method, $operation, &Scs<N, M>, f64);
        binary!($Trait $method, $operation, f64, Scs<N, M>);
        binary!($Trait $method, $operation, f64, &Scs<N, M>);
        assigning!($Assign $assign, $operation, f64);
        assigning!($Assign $assign, $operation, Scs<N, M>);
        assigning!($Assign $assign, $operation, &Scs<N, M>);
        // Without these, `x * &y` tells the compiler that `y` is an `Scs`, and programs rely on that.
        #[cfg(feature = "port")]
        const _: () = {
            binary!($Trait $method, $operation, Scs<N, M>, &f64);
            binary!($Trait $method, $operation, &Scs<N, M>, &f64);
            binary!($Trait $method, $operation, &f64, Scs<N, M>);
            binary!($Trait $method, $operation, &f64, &Scs<N, M>);
            assigning!($Assign $assign, $operation, &f64);
        };
    )*};
}

operators! {
    Add add, AddAssign add_assign = quick_add;
    Sub sub, SubAssign sub_assign = quick_sub;
    Mul mul, MulAssign mul_assign = quick_mul;
    Div div, DivAssign div_assign = quick_div;
    Rem rem, RemAssign rem_assign = rem;
}

trait Operand<const N: usize, const M: u32> {
    fn operand(&self) -> Scs<N, M>;
}

impl<const N: usize, const M: u32> Operand<N, M> for Scs<N, M> {
    #[inline(always)]
    fn operand(&self) -> Self {
        *self
    }
}

impl<const N: usize, const M: u32> Operand<N, M> for f64 {
    #[inline(always)]
    fn operand(&self) -> Scs<N, M> {
        Scs::from_f64(*self)
    }
}

impl<const N: usize, const M: u32> Neg for Scs<N, M> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Scs::neg(self)
    }
}

impl<const N: usize, const M: u32> Neg for &Scs<N, M> {
    type Output = Scs<N, M>;

    #[inline(always)]
    fn neg(self) -> Scs<N, M> {
        Scs::neg(*self)
    }
}
