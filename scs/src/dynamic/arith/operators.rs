//! The operator traits, on values and references, and with another type on either side.
//!
//! Each use is a call, so that a long function builds quickly.

use super::{Basic, ExponentLimits, Request, general};
use crate::dynamic::draft::WordRoom;
use crate::dynamic::{DynOperand, SHORT_WORDS, ScsDyn, words_for};
use crate::{Round, Scs};
use core::cmp::Ordering;
use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use scs_macros::with_names;

impl Basic {
    #[inline(always)]
    pub(super) fn to_nearest(self, a: &mut impl DynOperand, b: &mut impl DynOperand) -> ScsDyn {
        let precision = a.own_precision().max(b.own_precision());
        let request = Request {
            operation: self,
            precision,
            mode: Round::NearestEven,
            exponents: ExponentLimits::InRange,
        };
        if words_for(precision) <= SHORT_WORDS {
            request.run(&a.exact(), &b.exact(), &mut Ordering::Equal)
        } else {
            request.run_reusing(a, b)
        }
    }
}

impl Request {
    /// The result takes the storage of an operand that was passed by value.
    #[inline(never)]
    fn run_reusing(self, a: &mut impl DynOperand, b: &mut impl DynOperand) -> ScsDyn {
        let mut room = WordRoom::Empty;
        let draft = general::draft(&a.exact(), &b.exact(), self, &mut room);
        self.finish(draft, a.take_storage().or_else(|| b.take_storage()), &mut Ordering::Equal)
    }
}

// They borrow their operands, since passing one on by value would copy it.
macro_rules! by_kernel {
    ($($function:ident $Operation:ident),*) => { impl ScsDyn {$(
        #[inline(never)]
        fn $function(a: &mut impl DynOperand, b: &mut impl DynOperand) -> Self {
            Basic::$Operation.to_nearest(a, b)
        }
    )*}};
}

by_kernel!(sum_of Add, difference_of Sub, product_of Mul, quotient_of Div);

macro_rules! operators {
    ($($Trait:ident $method:ident $function:ident),*; $others:tt) => {$(
        operators!(@one $Trait $method $function, [T: DynOperand] ScsDyn, T);
        operators!(@one $Trait $method $function, [T: DynOperand] &ScsDyn, T);
        operators!(@left $Trait $method $function $others);

        with_names! {
            impl<T: DynOperand> [<$Trait Assign>]<T> for ScsDyn {
                #[inline(never)]
                fn [<$method _assign>](&mut self, mut other: T) {
                    *self = Self::$function(self, &mut other);
                }
            }
        }
    )*};
    (@left $Trait:ident $method:ident $function:ident {$($generics:tt $Left:ty),*}) => {$(
        operators!(@one $Trait $method $function, $generics $Left, ScsDyn);
        operators!(@one $Trait $method $function, $generics $Left, &ScsDyn);
    )*};
    (@one $Trait:ident $method:ident $function:ident, [$($generics:tt)*] $Left:ty, $Right:ty) => {
        impl<$($generics)*> $Trait<$Right> for $Left {
            type Output = ScsDyn;

            #[inline(always)]
            fn $method(mut self, mut other: $Right) -> ScsDyn {
                ScsDyn::$function(&mut self, &mut other)
            }
        }
    };
}

// With `f32` here too, `(0.5 * x).sqrt()` would not infer its type.
operators!(
    Add add sum_of, Sub sub difference_of, Mul mul product_of, Div div quotient_of, Rem rem remainder_of;
    {
        [] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] i8, [] i16, [] i32, [] i64, [] i128, [] isize,
        [] f64, [const N: usize, const M: u32] Scs<N, M>
    }
);

impl Neg for ScsDyn {
    type Output = Self;

    #[inline]
    fn neg(mut self) -> Self {
        self.negative = !self.negative;
        self
    }
}

impl Neg for &ScsDyn {
    type Output = ScsDyn;

    fn neg(self) -> ScsDyn {
        -self.clone()
    }
}

macro_rules! folds {
    ($($(#[$doc:meta])* $Trait:ident $method:ident from $start:literal by $operator:tt;)*) => {$(
        folds!(@one $(#[$doc])* $Trait $method $start $operator, Self);
        folds!(@one $Trait $method $start $operator, &'a Self, 'a);
    )*};
    (@one $(#[$doc:meta])* $Trait:ident $method:ident $start:literal $operator:tt, $Item:ty $(, $lifetime:lifetime)?) => {
        $(#[$doc])*
        impl<$($lifetime)?> $Trait<$Item> for ScsDyn {
            fn $method<I: Iterator<Item = $Item>>(items: I) -> Self {
                items.fold(Self::new(Self::MIN_PRECISION, $start), |total, item| total $operator item)
            }
        }
    };
}

folds! {
    /// Rounds after each term, and starts from −0, as `f64` does. That zero has the least precision.
    Sum sum from -0.0 by +;
    /// Rounds after each factor. It starts from a 1 of the least precision.
    Product product from 1 by *;
}
