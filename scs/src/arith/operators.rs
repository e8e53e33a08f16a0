//! The operator traits, on values and references, and with an `f64` on either side.

use super::operator;
use crate::Scs;

// Without `&f64`, `x * &y` tells the compiler that `y` is an `Scs`, and programs rely on that.
macro_rules! operators {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident = $operation:ident;)*) => {$(
        operator! {
            #[inline(always)] $Trait::$method(|a, b| -> Scs<N, M> { Scs::$operation(a.operand(), b.operand()) })
            for (Scs<N, M>, Scs<N, M>), (Scs<N, M>, &Scs<N, M>), (&Scs<N, M>, Scs<N, M>), (&Scs<N, M>, &Scs<N, M>),
                (Scs<N, M>, f64), (&Scs<N, M>, f64), (f64, Scs<N, M>), (f64, &Scs<N, M>),
                #[cfg(feature = "port")] (Scs<N, M>, &f64), #[cfg(feature = "port")] (&Scs<N, M>, &f64),
                #[cfg(feature = "port")] (&f64, Scs<N, M>), #[cfg(feature = "port")] (&f64, &Scs<N, M>)
        }
        operator! {
            #[inline(always)] $Assign::$assign(|a: &mut Scs<N, M>, b| *a = Scs::$operation(*a, b.operand()))
            for (f64), (Scs<N, M>), (&Scs<N, M>), #[cfg(feature = "port")] (&f64)
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign = quick_add;
    Sub sub, SubAssign sub_assign = quick_sub;
    Mul mul, MulAssign mul_assign = quick_mul;
    Div div, DivAssign div_assign = quick_div;
    Rem rem, RemAssign rem_assign = rem;
}

operator!(#[inline(always)] Neg::neg(|a| -> Scs<N, M> { Scs::neg(a.operand()) }) for Scs<N, M>, &Scs<N, M>);

trait AsScs<const N: usize, const M: u32> {
    fn operand(&self) -> Scs<N, M>;
}

impl<const N: usize, const M: u32> AsScs<N, M> for Scs<N, M> {
    #[inline(always)]
    fn operand(&self) -> Self {
        *self
    }
}

impl<const N: usize, const M: u32> AsScs<N, M> for f64 {
    #[inline(always)]
    #[cfg_attr(feature = "audit", track_caller)]
    fn operand(&self) -> Scs<N, M> {
        Scs::from(*self)
    }
}
