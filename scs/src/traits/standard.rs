//! `Default`, `From<bool>`, `Sum` and `Product`.

use crate::{Scs, ScsLanes};
use core::iter::{Product, Sum};
use core::ops::Mul;

impl<const N: usize, const M: u32> Default for Scs<N, M> {
    fn default() -> Self {
        Self::ZERO
    }
}

/// One for `true`, and +0 for `false`.
impl<const N: usize, const M: u32> From<bool> for Scs<N, M> {
    fn from(value: bool) -> Self {
        if value { Self::ONE } else { Self::ZERO }
    }
}

macro_rules! folds {
    ($($(#[$doc:meta])* $Trait:ident $method:ident from $START:ident by $operator:tt or $step:expr;)*) => {$(
        folds!(@one $(#[$doc])* $Trait $method $START |total, item| $step(total, &item), Scs<N, M>: Self);
        folds!(@one $Trait $method $START |total, item| $step(total, item), Scs<N, M>: &'a Self, 'a);
        folds!(@one
            /// Converts each `f64` exactly, and rounds in this format.
            $Trait $method $START |total, item| total $operator item, Scs<N, M>: f64
        );
        // Without this, `values.iter().sum::<Scs209>()` tells the compiler what the values are.
        #[cfg(feature = "port")]
        folds!(@one $Trait $method $START |total, item| total $operator item, Scs<N, M>: &'a f64, 'a);
        folds!(@one $(#[$doc])* $Trait $method $START |total, item| total $operator item, ScsLanes<N, M>: Self);
    )*};
    (@one $(#[$doc:meta])* $Trait:ident $method:ident $START:ident |$total:ident, $item:ident| $next:expr,
        $Type:ty: $Item:ty $(, $lifetime:lifetime)?
    ) => {
        $(#[$doc])*
        impl<$($lifetime,)? const N: usize, const M: u32> $Trait<$Item> for $Type {
            #[cfg_attr(feature = "audit", track_caller)]
            fn $method<I: Iterator<Item = $Item>>(items: I) -> Self {
                // A closure would hide the caller from the audit.
                let mut $total: Self = Scs::$START.into();
                for $item in items {
                    $total = $next;
                }
                $total
            }
        }
    };
}

folds! {
    /// Rounds after each term, and starts from −0, as `f64` does.
    Sum sum from NEG_ZERO by + or Scs::plus_term;
    /// Rounds after each factor.
    Product product from ONE by * or Mul::mul;
}
