//! The operator traits, on values and references, and with an `f64` or an integer on either side.
//!
//! Each use is a call, so that a long function builds quickly.

use super::dispatch::{Operation, Product, Quotient, Remainder, Sum};
use super::operator;
use crate::Scs;
use crate::convert::operand::{AsWord, SignedWord, with_integers};
use scs_macros::called;

/// An `f64` is converted here, where the kernel can see that most of its digits are zero.
#[called]
fn evaluate<O: Operation, const N: usize, const M: u32>(
    a: impl Argument<N, M>,
    b: impl Argument<N, M>,
) -> Scs<N, M> {
    let (a, b) = (&a.widened(), &b.widened());
    match O::attempt(a, b) {
        Some(result) => result,
        None => O::finish(a, b),
    }
}

/// If the caller copied the result into place, its wide loads would wait for the kernel's narrow stores.
#[called]
fn assign<O: Operation, const N: usize, const M: u32>(a: &mut Scs<N, M>, b: impl Argument<N, M>) {
    let b = &b.widened();
    match O::attempt(a, b) {
        Some(result) => *a = result,
        None => {
            let result = O::finish(a, b);
            *a = Scs::reread(result.head, &result.digits);
        }
    }
}

macro_rules! integer_first {
    ($Trait:ident $method:ident $Operation:ty, [$($int:ty)*]) => {
        operator! {
            #[inline(always)] $Trait::$method(|a, b| -> Scs<N, M> { evaluate::<$Operation, N, M>(a.as_word(), b.passed()) })
            for $(($int, Scs<N, M>), ($int, &Scs<N, M>)),*
        }
    };
}

macro_rules! operators {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident = $Operation:ty;)*) => {$(
        operator! {
            #[inline(always)] $Trait::$method(|a, b| -> Scs<N, M> { evaluate::<$Operation, N, M>(a.passed(), b.passed()) })
            for (Scs<N, M>, Scs<N, M>), (Scs<N, M>, &Scs<N, M>), (&Scs<N, M>, Scs<N, M>), (&Scs<N, M>, &Scs<N, M>),
                (Scs<N, M>, f64), (&Scs<N, M>, f64), (f64, Scs<N, M>), (f64, &Scs<N, M>),
                (Scs<N, M>, &f64), (&Scs<N, M>, &f64), (&f64, Scs<N, M>), (&f64, &Scs<N, M>)
        }
        operator! {
            #[inline(always)] $Assign::$assign(|a: &mut Scs<N, M>, b| assign::<$Operation, N, M>(a, b.passed()))
            for (f64), (Scs<N, M>), (&Scs<N, M>), (&f64)
        }
        // One impl for all integers lets `(x * 2).sqrt()` infer its type.
        operator! {
            #[inline(always)] $Trait::$method(|a, b| -> Scs<N, M> { evaluate::<$Operation, N, M>(a.passed(), b.as_word()) })
            for (Scs<N, M>, I) where I, (&Scs<N, M>, I) where I
        }
        operator! {
            #[inline(always)] $Assign::$assign(|a: &mut Scs<N, M>, b| assign::<$Operation, N, M>(a, b.as_word()))
            for (I) where I
        }
        with_integers!(integer_first $Trait $method $Operation,);
    )*};
}

operators! {
    Add add, AddAssign add_assign = Sum<false>;
    Sub sub, SubAssign sub_assign = Sum<true>;
    Mul mul, MulAssign mul_assign = Product;
    Div div, DivAssign div_assign = Quotient;
    Rem rem, RemAssign rem_assign = Remainder;
}

operator!(#[inline(always)] Neg::neg(|a| -> Scs<N, M> { Scs::neg(a.passed()) }) for Scs<N, M>, &Scs<N, M>);

/// Copies an operand at the call site. With the feature `audit`, an `f64` is also recorded there.
trait Passed: Copy {
    #[inline(always)]
    #[cfg_attr(feature = "audit", track_caller)]
    fn passed(self) -> Self {
        self
    }
}

impl<const N: usize, const M: u32> Passed for Scs<N, M> {}

impl Passed for f64 {
    #[cfg(feature = "audit")]
    #[inline(always)]
    fn passed(self) -> f64 {
        crate::audit::meet(self);
        self
    }
}

/// Converts an operand to the format, inside the called function.
trait Argument<const N: usize, const M: u32>: Copy {
    fn widened(&self) -> Scs<N, M>;
}

impl<const N: usize, const M: u32> Argument<N, M> for Scs<N, M> {
    #[inline(always)]
    fn widened(&self) -> Self {
        *self
    }
}

impl<const N: usize, const M: u32> Argument<N, M> for f64 {
    #[inline(always)]
    fn widened(&self) -> Scs<N, M> {
        Scs::from_f64_inline(*self)
    }
}

impl<const N: usize, const M: u32> Argument<N, M> for SignedWord {
    #[inline(always)]
    fn widened(&self) -> Scs<N, M> {
        self.to_scs()
    }
}
