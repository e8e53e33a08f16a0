//! Functions chosen by value, for flags and for intervals.

use crate::accurate::Sticky;
use crate::fast::estimate::Estimate;
use crate::fast::formula::FastPhase;
use crate::fast::scalar::{Scalar, dispatch};
use crate::{Flags, Round, fast};
use core::cmp::Ordering;
use core::fmt;
use core::str::FromStr;
use scs::__private::with_names;
use scs::Scs;

/// A name that is not one of the enum's functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownFunction {
    known: &'static [&'static str],
}

impl fmt::Display for UnknownFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown function; the names are")?;
        self.known.iter().try_for_each(|name| write!(f, " {name}"))
    }
}

impl core::error::Error for UnknownFunction {}

macro_rules! enumeration {
    ($Enum:ident $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => {
        #[doc = concat!("A function of `", stringify!($arguments), "`, as a value that prints and parses.")]
        ///
        /// ```
        #[doc = concat!("for function in scs_elementary::", stringify!($Enum), "::ALL {")]
        ///     assert_eq!(function.name().parse(), Ok(*function));
        /// }
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $Enum {
            $(#[doc = concat!($about, ".")] $V,)*
        }

        impl $Enum {
            /// Every function.
            pub const ALL: &[Self] = &[$(Self::$V),*];
            const NAMES: &[&str] = &[$(stringify!($name)),*];

            /// The name of the free function, which is also what `FromStr` reads.
            pub const fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }

        impl fmt::Display for $Enum {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $Enum {
            type Err = UnknownFunction;

            fn from_str(name: &str) -> Result<Self, UnknownFunction> {
                Self::ALL.iter().copied().find(|function| function.name() == name).ok_or(UnknownFunction { known: Self::NAMES })
            }
        }

        enumeration!(@phases $Enum $arguments $($V $family $method)*);
    };
    (@phases $Enum:ident ($($x:ident: $Type:ident),*) $($V:ident $family:ident $method:ident)*) => {
        impl $Enum {
            /// The fast phase, before rounding.
            #[doc(hidden)]
            #[inline(always)]
            pub fn estimate<T: Scalar>(self, $($x: $Type),*) -> Estimate {
                let arguments = [$($x.into()),*];
                match self {
                    $(Self::$V => fast::$family::$V::estimate::<T>(arguments),)*
                }
            }

            #[inline]
            pub(crate) fn dispatched(self, $($x: $Type),*) -> Estimate {
                let function = self;
                dispatch!(<T>(function: $Enum, $($x: $Type),*) -> Estimate { function.estimate::<T>($($x),*) })
            }

            /// The function of the same name on any `Scs`.
            #[inline]
            pub fn of_scs<const N: usize, const M: u32>(self, $($x: exact!($Type in Scs<N, M>),)* mode: Round) -> (Scs<N, M>, Ordering) {
                let method = match self {
                    $(Self::$V => with_names!(Scs::[<$method _round>]),)*
                };
                method($($x,)* mode)
            }

            #[cold]
            #[inline]
            fn accurate(self, $($x: $Type),*) -> Sticky {
                Sticky::new(&[$($x.into()),*], self.of_scs($(exact!($x: $Type),)* Round::Zero))
            }
        }
    };
}

__catalogue!(enumeration);

/// The correctly rounded value, with the exceptions that IEEE 754 would signal.
///
/// ```
/// use scs_elementary::{Function, Round, evaluate};
///
/// let (value, flags) = evaluate(Function::Exp, 710.0, Round::Zero);
/// assert!(value == f64::MAX && flags.overflow && flags.inexact);
/// ```
#[must_use]
#[inline]
pub fn evaluate(function: Function, x: f64, mode: Round) -> (f64, Flags) {
    merely_inexact(function.dispatched(x), mode)
        .unwrap_or_else(|| Flags::of(&[x], function.accurate(x), mode))
}

/// [`evaluate`], for a function of two arguments.
#[must_use]
#[inline]
pub fn evaluate2(function: BinaryFunction, x: f64, y: f64, mode: Round) -> (f64, Flags) {
    merely_inexact(function.dispatched(x, y), mode).unwrap_or_else(|| {
        let (value, flags) = Flags::of(&[x, y], function.accurate(x, y), mode);
        // These take logarithms, so a quiet NaN does not excuse a negative argument beside it.
        let invalid = flags.invalid
            || function == BinaryFunction::Powr && x < 0.0
            || function == BinaryFunction::LogBase && (x < 0.0 || y < 0.0);
        (value, Flags { invalid, ..flags })
    })
}

/// [`evaluate`], for a function of a value and an integer.
#[must_use]
#[inline]
pub fn evaluate_n(function: IntegerFunction, x: f64, n: i32, mode: Round) -> (f64, Flags) {
    merely_inexact(function.dispatched(x, n), mode).unwrap_or_else(|| {
        let (value, flags) = Flags::of(&[x], function.accurate(x, n), mode);
        // No value has a root of degree zero, so a quiet NaN does not excuse it.
        let invalid = flags.invalid || function == IntegerFunction::Rootn && n == 0;
        (value, Flags { invalid, ..flags })
    })
}

/// The results in `Down` and `Up`, from one evaluation. They are equal if the value is exact.
#[must_use]
#[inline]
pub fn bounds(function: Function, x: f64) -> (f64, f64) {
    function.dispatched(x).bounds().unwrap_or_else(|| accurate_bounds(function.accurate(x)))
}

/// [`bounds`], for a function of two arguments.
#[must_use]
#[inline]
pub fn bounds2(function: BinaryFunction, x: f64, y: f64) -> (f64, f64) {
    function.dispatched(x, y).bounds().unwrap_or_else(|| accurate_bounds(function.accurate(x, y)))
}

/// [`bounds`], for a function of a value and an integer.
#[must_use]
#[inline]
pub fn bounds_n(function: IntegerFunction, x: f64, n: i32) -> (f64, f64) {
    function.dispatched(x, n).bounds().unwrap_or_else(|| accurate_bounds(function.accurate(x, n)))
}

#[inline]
fn accurate_bounds(Sticky(exact): Sticky) -> (f64, f64) {
    (exact.to_f64_round(Round::Down), exact.to_f64_round(Round::Up))
}

#[inline]
fn merely_inexact(estimate: Estimate, mode: Round) -> Option<(f64, Flags)> {
    let (lower, upper) = estimate.bounds()?;
    let is_ordinary = lower < upper && lower.is_normal() && upper.is_normal();
    is_ordinary.then_some((estimate.round(mode)?, Flags { inexact: true, ..Flags::default() }))
}
