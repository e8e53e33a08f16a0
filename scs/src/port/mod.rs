//! One source for `f64`, `f32` and any `Scs`: the attribute, and what its expansion calls.

pub(crate) mod angles;
pub(crate) mod casts;
pub(crate) mod limits;
pub(crate) mod operations;

use crate::{Scs, Scs105};

/// Makes a function, an impl, a constant or an inline module compute in the given type, which may be
/// `f64`, `f32` or any [`Scs`]. Needs the feature `port`.
///
/// | Inside it | Becomes |
/// |---|---|
/// | `0.3`, `1e-40` | The nearest `Real` to those digits, in constants and macros' arguments too |
/// | `n as Real`, `x as usize`, `x as f64` | The conversion that `as` makes for a primitive float |
/// | `Real::PI` | One of the [`Constants`] |
/// | `const H: Real = 1.0 / 6.0` | `const` arithmetic, which an `Scs` has as methods only |
/// | `std::f64::MAX`, `f64::EPSILON` | `Real`'s own, where a `Real` is wanted |
/// | `0.3f64`, `0.3 as f32`, `t.0.1`, patterns | The same as before |
/// | `std::f64::consts::PI` | An error, since it has only 53 bits |
///
/// ```
/// type Real = scs::Scs209; // or f64
///
/// #[scs::real(Real)]
/// fn simpson(f: impl Fn(Real) -> Real, steps: usize) -> Real {
///     const SIXTH: Real = 1.0 / 6.0;
///     let h = 0.3 / steps as Real;
///     let panel = |x: Real| (f(x) + 4.0 * f(x + 0.5 * h) + f(x + h)) * SIXTH * h;
///     (0..steps).map(|k| panel(k as Real * h)).sum()
/// }
///
/// assert_eq!(format!("{:.50}", simpson(|x| x * x, 7)), format!("0.009{:047}", 0));
/// ```
///
/// ```compile_fail
/// # type Real = scs::Scs209;
/// #[scs::real(Real)]
/// fn area(radius: Real) -> Real {
///     std::f64::consts::PI * radius * radius // Write `Real::PI`.
/// }
/// ```
///
/// Such a constant from outside is an error too, if the type is wider than `f64`:
///
/// ```compile_fail,E0277
/// # type Real = scs::Scs209;
/// use std::f64::consts::PI;
///
/// #[scs::real(Real)]
/// fn area(radius: Real) -> Real {
///     PI * radius * radius
/// }
/// ```
///
/// [Porting](crate::manual::porting) has the details.
pub use scs_macros::real;

macro_rules! constants {
    ($($NAME:ident)*) => {
        /// The constants of [`Scs`], on `f64` and `f32` too. Inside [`macro@real`], it needs no import.
        /// Needs the feature `port`.
        ///
        /// ```
        /// use scs::{Constants, Scs209};
        ///
        /// assert_eq!(f64::TAU, Scs209::TAU.to_f64());
        /// ```
        pub trait Constants {
            $(#[doc = concat!("[`Scs::", stringify!($NAME), "`], in this type.")] const $NAME: Self;)*
        }

        impl Constants for f64 {
            $(const $NAME: Self = Scs105::$NAME.to_f64();)*
        }

        impl Constants for f32 {
            $(const $NAME: Self = Scs105::$NAME.to_f32();)*
        }

        impl<const N: usize, const M: u32> Constants for Scs<N, M> {
            $(const $NAME: Self = Self::$NAME;)*
        }
    };
}

/// Hands a macro any other names, and then those of the irrational constants. Not for users.
#[doc(hidden)]
#[macro_export]
macro_rules! __constants {
    ($declare:ident $($other:ident)*) => {
        $declare! {
            $($other)* PI TAU FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8 FRAC_1_PI FRAC_2_PI FRAC_1_SQRT_PI
            FRAC_2_SQRT_PI FRAC_1_SQRT_2PI SQRT_2 FRAC_1_SQRT_2 SQRT_3 FRAC_1_SQRT_3 SQRT_5 FRAC_1_SQRT_5 GOLDEN_RATIO
            EULER_GAMMA E LN_2 LN_10 LOG2_E LOG2_10 LOG10_E LOG10_2
        }
    };
}

__constants!(constants ZERO ONE);
