//! Each special function of balls, for the steps of a correctly rounded formula.
//!
//! A result is unbounded where the arguments may be outside the domain, or are beyond a limit.

pub use super::inexact::OutsideDomain;
use super::inexact::{self, around, is_in_range};
use super::{MAX_BESSEL_ORDER, stand_ins};
use crate::ScsDyn;
use crate::dynamic::ball::DynBall;

/// No function meets a limit at such arguments, so a NaN there is outside its domain.
fn is_moderate(x: &ScsDyn) -> bool {
    x.is_zero() || x.exponent > -2000 && x.abs() <= MAX_BESSEL_ORDER
}

/// `None` unless the arguments are exact, and the function's own value tells.
fn at_a_point(
    arguments: &[&DynBall],
    stand_in: impl FnOnce(u32) -> ScsDyn,
) -> Option<Result<DynBall, OutsideDomain>> {
    let are_all = |test: fn(&ScsDyn) -> bool| arguments.iter().all(|x| test(x.middle()));
    if !arguments.iter().all(|x| x.is_exact()) || !are_all(is_in_range) {
        return None;
    }
    let bits = arguments.iter().map(|x| x.precision()).max()?;
    match stand_in(bits + 2) {
        value if value.is_finite() => Some(Ok(around(&value, bits))),
        value => (value.is_infinite() || are_all(is_moderate)).then_some(Err(OutsideDomain)),
    }
}

macro_rules! declare {
    ($name:ident ($($argument:ident),*) $($doc:tt)*) => {
        $($doc)*
        /// # Errors
        /// If no member has a finite value.
        pub fn $name($($argument: &DynBall),*) -> Result<DynBall, OutsideDomain> {
            at_a_point(&[$($argument),*], |bits| stand_ins::$name($($argument.middle(),)* bits))
                .unwrap_or_else(|| inexact::$name($($argument),*))
        }
    };
}

crate::__special_catalogue!(declare);
