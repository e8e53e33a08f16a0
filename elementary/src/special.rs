//! Special functions of an `f64`. Each is the one that `scs` has for any precision, rounded once.

use crate::Round;
use scs::__private::{stand_ins, with_names};
use scs::ScsDyn;

/// The least that a stand-in may be asked for.
const BITS: u32 = 64;

/// Catalan's constant. Needs the feature `special`.
pub const CATALAN: f64 = scs::Scs105::CATALAN.to_f64();

macro_rules! declare {
    ($name:ident ($($argument:ident),*) $($doc:tt)*) => {
        declare! { @twins $name [$($argument: f64 = &ScsDyn::new(BITS, $argument)),*] $($doc)* }
    };
    (@twins $name:ident [$($argument:ident: $Type:ty = $exact:expr),*] $($doc:tt)*) => { with_names! {
        $($doc)*
        #[doc = "\n\nIt is correctly rounded, subnormal results included. Needs the feature `special`."]
        #[must_use]
        pub fn $name($($argument: $Type),*) -> f64 {
            [<$name _round>]($($argument,)* Round::NearestEven)
        }

        #[doc = concat!("[`", stringify!($name), "`] in the given mode.")]
        #[must_use]
        pub fn [<$name _round>]($($argument: $Type,)* mode: Round) -> f64 {
            stand_ins::$name($($exact,)* BITS).to_f64_round(mode)
        }
    }};
}

scs::__special_catalogue!(declare);
declare! { @twins factorial [n: u64 = n]
    /// `n!`.
}
declare! { @twins binomial [n: u64 = n, k: u64 = k]
    /// The number of ways to choose `k` of `n`.
}
