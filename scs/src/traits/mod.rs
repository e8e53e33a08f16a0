//! The trait of all formats, and adapters for traits of `core` and of other crates.

#[cfg(feature = "approx")]
mod approx;
#[cfg(feature = "complex")]
mod complex;
#[cfg(feature = "faer")]
mod faer;
#[cfg(feature = "num-traits")]
mod float;
pub(crate) mod format;
#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "ndarray")]
mod ndarray;
#[cfg(feature = "num-complex")]
mod num_complex;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "quickcheck")]
mod quickcheck;
#[cfg(feature = "rand")]
pub(crate) mod rand;
#[cfg(feature = "rug")]
mod rug;
#[cfg(feature = "serde")]
pub mod serde;
mod standard;

/// One source serves both versions of simba, which it knows as `version`.
macro_rules! simba_versions {
    ($($feature:literal $module:ident $krate:ident),*) => {$(
        #[cfg(feature = $feature)]
        #[path = "."]
        mod $module {
            use ::$krate as version;

            #[path = "simba.rs"]
            #[allow(clippy::duplicate_mod)]
            mod adapter;
        }
    )*};
}

simba_versions!("simba" simba simba, "simba-09" simba_09 simba_09);

/// Trait methods that call the inherent method of the same name.
#[cfg(feature = "num-traits")]
macro_rules! forward {
    ($($Output:ty: $($method:ident($($argument:ident: $Type:ty),*))*;)*) => {$($(
        #[inline]
        fn $method(self $(, $argument: $Type)*) -> $Output {
            Self::$method(self $(, $argument)*)
        }
    )*)*};
}

/// `recip` and `mul_add`, whose inherent forms are `const` and so cannot use vector lanes.
#[cfg(feature = "num-traits")]
macro_rules! in_lanes {
    (recip) => {
        #[inline]
        fn recip(self) -> Self {
            Self::ONE / self
        }
    };
    (mul_add) => {
        #[inline]
        fn mul_add(self, factor: Self, addend: Self) -> Self {
            self.quick_mul_add(factor, addend)
        }
    };
}

/// Trait functions that return a constant.
#[cfg(feature = "num-traits")]
macro_rules! constants {
    ($($function:ident $NAME:ident),*) => {$(
        #[inline]
        fn $function() -> Self {
            Self::$NAME
        }
    )*};
}

#[cfg(feature = "num-traits")]
use {constants, forward, in_lanes};
