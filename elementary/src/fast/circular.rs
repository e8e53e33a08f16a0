//! Circular functions.

use super::arithmetic::Hardware;
use super::estimate::Estimate;
use super::kernels::angle::Angle;
use super::shortcuts::{NEGLIGIBLE_SQUARE, TINY, near_zero, reciprocal, special};
use crate::Round;
use scs::__private::Side;

/// Declares a function from its formula on a reduced angle, and what it does below a threshold.
macro_rules! circular {
    ($($name:ident($x:ident, $angle:ident) = $formula:expr, below $least:ident: $otherwise:expr;)*) => {$(
        #[inline(always)]
        pub(crate) fn $name<A: Hardware>($x: f64) -> Estimate {
            match Angle::new::<A>($x, $least) {
                Some($angle) => Estimate::Near($formula),
                None => $otherwise,
            }
        }
    )*};
}

circular! {
    sin(x, angle) = angle.sin::<A>(), below NEGLIGIBLE_SQUARE: near_zero(x, x, Side::Below);
    cos(x, angle) = angle.cos::<A>(), below NEGLIGIBLE_SQUARE: near_zero(x, 1.0, Side::Below);
    tan(x, angle) = angle.sin::<A>().div::<A>(angle.cos::<A>()), below NEGLIGIBLE_SQUARE: near_zero(x, x, Side::Above);
    sec(x, angle) = angle.cos::<A>().inv::<A>(), below NEGLIGIBLE_SQUARE: near_zero(x, 1.0, Side::Above);
    cot(x, angle) = angle.cos::<A>().div::<A>(angle.sin::<A>()), below TINY: near_pole::<A>(x);
    csc(x, angle) = angle.sin::<A>().inv::<A>(), below TINY: near_pole::<A>(x);
}

#[inline(always)]
fn near_pole<A: Hardware>(x: f64) -> Estimate {
    if x.is_finite() { reciprocal::<A>(x) } else { special(x) }
}

#[inline(always)]
pub(crate) fn sincos<A: Hardware>(x: f64, mode: Round) -> Option<(f64, f64)> {
    let Some(angle) = Angle::new::<A>(x, NEGLIGIBLE_SQUARE) else {
        return near_zero(x, x, Side::Below)
            .round(mode)
            .zip(near_zero(x, 1.0, Side::Below).round(mode));
    };
    Estimate::Near(angle.sin::<A>()).round(mode).zip(Estimate::Near(angle.cos::<A>()).round(mode))
}
