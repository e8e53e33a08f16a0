//! `Default`, `From<bool>`, `Sum` and `Product`.

use crate::Scs;
use core::iter::{Product, Sum};

impl<const N: usize, const M: u32> Default for Scs<N, M> {
    fn default() -> Self {
        Self::ZERO
    }
}

/// Rounds after each term, and starts from −0, as `f64` does.
impl<const N: usize, const M: u32> Sum for Scs<N, M> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::NEG_ZERO, Self::quick_add)
    }
}

impl<'a, const N: usize, const M: u32> Sum<&'a Self> for Scs<N, M> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.copied().sum()
    }
}

/// Rounds after each factor.
impl<const N: usize, const M: u32> Product for Scs<N, M> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor)
    }
}

impl<'a, const N: usize, const M: u32> Product<&'a Self> for Scs<N, M> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.copied().product()
    }
}

/// One for `true`, and +0 for `false`.
impl<const N: usize, const M: u32> From<bool> for Scs<N, M> {
    fn from(value: bool) -> Self {
        if value { Self::ONE } else { Self::ZERO }
    }
}

macro_rules! of_doubles {
    ($($Trait:ident $method:ident),*) => {$(
        /// Converts each `f64` exactly, and rounds in this format.
        impl<const N: usize, const M: u32> $Trait<f64> for Scs<N, M> {
            fn $method<I: Iterator<Item = f64>>(values: I) -> Self {
                values.map(Self::from_f64).$method()
            }
        }

        // Without this, `values.iter().sum::<Scs209>()` tells the compiler what the values are.
        #[cfg(feature = "port")]
        impl<'a, const N: usize, const M: u32> $Trait<&'a f64> for Scs<N, M> {
            fn $method<I: Iterator<Item = &'a f64>>(values: I) -> Self {
                values.copied().$method()
            }
        }
    )*};
}

of_doubles!(Sum sum, Product product);
