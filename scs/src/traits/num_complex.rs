//! `num-complex`: an `Scs` before a complex number. Each operator takes the steps that it does for `f64`.

use crate::Scs;
use crate::arith::operator;
use num_complex::Complex;

macro_rules! operators {
    ($($Trait:ident::$method:ident(|$x:ident, $z:ident| $value:expr);)*) => {$(
        operator! {
            #[inline] $Trait::$method(|real, $z| -> Complex<Scs<N, M>> {
                let $x = *real;
                $value
            }) for (Scs<N, M>, Complex<Scs<N, M>>), (Scs<N, M>, &Complex<Scs<N, M>>)
        }
    )*};
}

operators! {
    Add::add(|x, z| Complex::new(x + z.re, z.im));
    Sub::sub(|x, z| Complex::new(x - z.re, Scs::ZERO - z.im));
    Mul::mul(|x, z| Complex::new(x * z.re, x * z.im));
    Div::div(|x, z| {
        let norm = z.norm_sqr();
        Complex::new(x * z.re / norm, Scs::ZERO - x * z.im / norm)
    });
}
