//! `From<bool>`, `Sum` and `Product`.

use crate::{Scs, ScsLanes};
use core::iter::{Product, Sum};

/// One for `true`, and +0 for `false`.
impl<const N: usize, const M: u32> From<bool> for Scs<N, M> {
    fn from(value: bool) -> Self {
        if value { Self::ONE } else { Self::ZERO }
    }
}

macro_rules! folds {
    ($($(#[$doc:meta])* $Trait:ident $method:ident from $START:ident by $operator:tt;)*) => {$(
        folds!(@one $(#[$doc])* $Trait $method $START $operator, Scs<N, M>: Self);
        folds!(@one $Trait $method $START $operator, Scs<N, M>: &'a Self, 'a);
        folds!(@one
            /// Converts each `f64` exactly, and rounds in this format.
            $Trait $method $START $operator, Scs<N, M>: f64
        );
        folds!(@one $Trait $method $START $operator, Scs<N, M>: &'a f64, 'a);
        folds!(@one $(#[$doc])* $Trait $method $START $operator, ScsLanes<N, M>: Self);
    )*};
    (@one $(#[$doc:meta])* $Trait:ident $method:ident $START:ident $operator:tt,
        $Type:ty: $Item:ty $(, $lifetime:lifetime)?
    ) => {
        $(#[$doc])*
        impl<$($lifetime,)? const N: usize, const M: u32> $Trait<$Item> for $Type {
            #[cfg_attr(feature = "audit", track_caller)]
            fn $method<I: Iterator<Item = $Item>>(items: I) -> Self {
                // A closure would hide the caller from the audit.
                let mut total: Self = Scs::$START.into();
                for item in items {
                    total $operator item;
                }
                total
            }
        }
    };
}

folds! {
    /// Rounds after each term, and starts from −0, as `f64` does.
    Sum sum from NEG_ZERO by +=;
    /// Rounds after each factor.
    Product product from ONE by *=;
}
