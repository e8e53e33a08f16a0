//! Joins each function's forms, for the rungs to choose from.

use super::error::Step;
use super::rung::Elementary;
use super::rung_interval::RungInterval;
use super::slopes::of_estimate;
use crate::{Estimate, fast};
use scs::__private::catalogue::{self, Facts, Function};
use scs::__private::with_names;

macro_rules! elementary {
    ($($shape:ident $V:ident $family:ident $name:ident;)*) => { with_names! {$(
        impl Elementary for catalogue::[<type $name>] {
            const NAME: &str = stringify!($name);
            const FACTS: &Facts = &<Self as Function>::FACTS;

            #[inline(always)]
            fn of_estimate(x: Estimate) -> Estimate {
                of_estimate::<fast::$family::$V>(x)
            }

            #[inline(always)]
            fn of_interval<const N: usize>(x: &RungInterval<N>) -> Step<RungInterval<N>> {
                x.$name()
            }

            #[cfg(feature = "dynamic")]
            #[inline(always)]
            fn of_ball<B: scs::__private::ScalarBall>(x: &B) -> B {
                x.$name()
            }
        }
    )*}};
}

with_shapes!(elementary);
elementary! {
    irregular Tgamma gamma gamma;
    irregular Lgamma gamma ln_abs_gamma;
}
