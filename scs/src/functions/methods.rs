//! A type for each entry of the catalogue, its rule for any kind of float, and the methods of `Scs` that follow from it.

#![allow(missing_docs)]

use super::evaluate::{BallFormula, Rounded};
use super::facts::{Domain::*, Facts, Function, Tiny::*, Trend::*, decided};
use super::rules;
use super::value::FloatValue;
#[cfg(doc)]
use crate::MAX_ANGLE_EXP;
use crate::Scs;
use crate::arith::reread_rounded;
use crate::ball::ScalarBall;
use crate::ball::kernels::precision::TIGHT;
use crate::round::Side::{Above, Below};
use crate::round::guard::Goal;
use core::cmp::Ordering;
use core::f64::consts::{FRAC_PI_2, PI};
use scs_macros::{called, with_names};

const INF: f64 = f64::INFINITY;

macro_rules! declare {
    // The type, which holds the integer argument if there is one.
    ($name:ident ($($other:ident),* $(; $n:ident: $Int:ty)?) $lanes:ident $scalar:tt $($doc:tt)*) => { with_names! {
        #[derive(Clone, Copy, Debug)]
        pub struct [<type $name>] $((pub(crate) $Int))?;

        declare! { @scalar [<type $name>] $name [$($other)*] [$($n: $Int)?] [$($doc)*] $scalar }
    }};
    (@scalar $Name:ident $name:ident $others:tt $integer:tt $docs:tt {}) => {
        impl Function for $Name {}
    };
    (@scalar $Name:ident $name:ident [$($other:ident)*] [$($n:ident: $Int:ty)?] $docs:tt { by $rule:ident() }) => {
        impl Function for $Name {}

        declare! { @methods $Name $name [$($other)*] [$($n: $Int)?] $docs,
            |x, goal| rules::$rule(x, $($other,)* $($n,)? goal)
        }
    };
    (@scalar $Name:ident $name:ident [] [] $docs:tt {
        $domain:ident, $trend:ident, $($odd:ident)? [$($x:expr => $y:expr),*], $tiny:expr $(, by $rule:ident $constants:tt)?
    }) => {
        impl Function for $Name {
            const FACTS: Facts = Facts {
                domain: $domain,
                trend: $trend,
                is_odd: !stringify!($($odd)?).is_empty(),
                points: &[$([$x as f64, $y as f64]),*],
                tiny: $tiny,
            };
        }

        declare! { @methods $Name $name [] [] $docs,
            |x, goal| decided::<$Name, T>(x, goal).unwrap_or_else(|| declare!(@rest $Name x goal $($rule $constants)?))
        }
    };
    (@rest $Name:ident $x:ident $goal:ident) => {
        $Name.at([$x]).evaluate::<TIGHT>(&const { $Name::FACTS.doubt() }, $goal)
    };
    (@rest $Name:ident $x:ident $goal:ident $rule:ident($($constant:expr),*)) => {
        rules::$rule($x, $($constant,)* $goal)
    };
    (@methods $Name:ident $name:ident [$($other:ident)*] [$($n:ident: $Int:ty)?] [$($doc:tt)*], |$x:ident, $goal:ident| $result:expr) => { with_names! {
        impl BallFormula for $Name {
            #[inline(always)]
            fn approximate<B: ScalarBall>(self, argument: impl Fn(usize) -> B) -> B {
                let Self $(($n))? = self;
                $(let $other = argument(1);)*
                argument(0).$name($(&$other,)* $($n)?)
            }
        }

        impl $Name {
            #[inline(always)]
            pub(crate) fn of<T: FloatValue>($x: &T $(, $other: &T)* $(, $n: $Int)?, $goal: Goal) -> Rounded<T> {
                $result
            }
        }

        impl<const N: usize, const M: u32> Scs<N, M> {
            $($doc)*
            #[called]
            pub fn $name(self $(, $other: Self)* $(, $n: $Int)?) -> Self {
                reread_rounded(&self.[<$name _to>]($($other,)* $($n,)? Goal::NearestValue)).0
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") in the given mode.")]
            #[inline]
            pub fn [<$name _round>](self $(, $other: Self)* $(, $n: $Int)?, mode: crate::Round) -> (Self, Ordering) {
                self.[<$name _to>]($($other,)* $($n,)? Goal::Ordered(mode))
            }

            #[called]
            fn [<$name _to>](self $(, $other: Self)* $(, $n: $Int)?, goal: Goal) -> Rounded<Self> {
                $Name::of(&self $(, &$other)* $(, $n)?, goal)
            }
        }
    }};
}

crate::__catalogue!(declare);
