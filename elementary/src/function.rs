//! The functions as values, which print, parse and choose a phase.

use crate::fast::finding::Finding;
use crate::fast::formula::FastPhase;
use crate::fast::scalar::{Scalar, dispatch};
use crate::{Estimate, Round, fast};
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

/// Gives each enum the basic operations, as `Variant name method description`, and the names in Rust's `f64` that are
/// not the catalogue's methods.
macro_rules! enumeration {
    (Function $($catalogue:tt)*) => {
        enumeration! { @all [Sqrt sqrt sqrt "`√x`";] ["ln_gamma" Lgamma] Function $($catalogue)* }
    };
    (BinaryFunction $($catalogue:tt)*) => {
        enumeration! { @all [
            Add add add "`x + y`";
            Sub sub sub "`x − y`";
            Mul mul mul "`x·y`";
            Div div div "`x/y`";
            Fmod fmod rem "`x % y`, with the sign of `x`";
            Remainder remainder remainder "`x` less the nearest multiple of `y`, or the even one of two";
        ] [] BinaryFunction $($catalogue)* }
    };
    (IntegerFunction $($catalogue:tt)*) => {
        enumeration! { @all [] ["powi" Pown] IntegerFunction $($catalogue)* }
    };
    (@all [$($Basic:ident $basic_name:ident $basic_method:ident $basic_about:literal;)*] [$($alias:literal $Aliased:ident)*]
        $Enum:ident $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*
    ) => {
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
            $(#[doc = concat!($basic_about, ".")] $Basic,)*
        }

        impl $Enum {
            /// Every function that the crate's root has too.
            pub const ALL: &[Self] = &[$(Self::$V),*];
            /// The others, which are IEEE 754's basic operations.
            pub const OPERATIONS: &[Self] = &[$(Self::$Basic),*];
            const NAMES: &[&str] = &[$(stringify!($name),)* $(stringify!($basic_name)),*];
            const METHODS: &[&str] = &[$(stringify!($method),)* $(stringify!($basic_method)),*];

            /// The name of the free function, which is C's. `FromStr` reads it, and also the name of the method on `f64` or
            /// `Scs`, such as `ln`.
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
                let is_named = |function: &Self| {
                    name == function.name() || name == Self::METHODS[*function as usize]
                        $(|| name == $alias && *function == Self::$Aliased)*
                };
                Self::ALL.iter().chain(Self::OPERATIONS).copied().find(is_named).ok_or(UnknownFunction { known: Self::NAMES })
            }
        }

        enumeration!(@phases $Enum $arguments [$($Basic $basic_method)*] $($V $family $method)*);
    };
    (@phases $Enum:ident ($($x:ident: $Type:ident),*) [$($Basic:ident $basic_method:ident)*] $($V:ident $family:ident $method:ident)*) => {
        impl $Enum {
            /// The value before it is rounded, to about 64 bits, with a proved bound.
            ///
            /// It is unknown where the value is not finite. It may be at an infinite argument too, and at an end of the domain.
            #[inline]
            pub fn estimate(self, $($x: $Type),*) -> Estimate {
                let basic_methods: &[fn($(exact!($Type in scs::Scs105),)* Round) -> _] =
                    &[$(with_names!(scs::Scs105::[<$basic_method _round>])),*];
                match (self as usize).checked_sub(Self::ALL.len()) {
                    Some(place) => Estimate::from_rounded(basic_methods[place]($(exact!($x: $Type),)* Round::Zero)),
                    None => self.dispatched($($x),*).estimate(),
                }
            }

            /// The fast phase, before rounding.
            #[doc(hidden)]
            #[inline(always)]
            pub fn finding<T: Scalar>(self, $($x: $Type),*) -> Finding {
                let arguments = [$($x.into()),*];
                match self {
                    $(Self::$V => fast::$family::$V::finding::<T>(arguments),)*
                    $(Self::$Basic => Finding::Unknown,)*
                }
            }

            #[inline]
            pub(crate) fn dispatched(self, $($x: $Type),*) -> Finding {
                let function = self;
                dispatch!(<T>(function: $Enum, $($x: $Type),*) -> Finding { function.finding::<T>($($x),*) })
            }

            /// The function of the same name on any `Scs`.
            #[inline]
            pub fn of_scs<const N: usize, const M: u32>(self, $($x: exact!($Type in Scs<N, M>),)* mode: Round) -> (Scs<N, M>, Ordering) {
                let method = match self {
                    $(Self::$V => with_names!(Scs::[<$method _round>]),)*
                    $(Self::$Basic => with_names!(Scs::[<$basic_method _round>]),)*
                };
                method($($x,)* mode)
            }
        }
    };
}

__catalogue!(enumeration);
