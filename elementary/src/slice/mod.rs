//! The functions on whole slices of `f64`s or `f32`s, in vector lanes.
//!
//! Every result has the bits of the scalar function's, on every processor. Nothing allocates. AVX2,
//! AVX-512 or NEON is found at run time; without `std`, the build must enable it.
//!
//! ```
//! use scs_elementary::{Function, Round, slice};
//!
//! let xs = [0.5, 1.0, f64::INFINITY];
//! let (mut nearest, mut lower, mut upper) = ([0.0; 3], [0.0; 3], [0.0; 3]);
//! slice::exp(&xs, &mut nearest);
//! assert_eq!(nearest, xs.map(scs_elementary::exp));
//!
//! slice::bounds(Function::Exp, &xs, &mut lower, &mut upper);
//! let mut values = xs;
//! slice::in_place::exp_round(&mut values, Round::Up);
//! assert_eq!(values, upper);
//! ```
//!
//! # Panics
//! Every function panics if its slices' lengths differ, before it writes anything.

mod arguments;
pub mod in_place;
mod jobs;
mod run;

use crate::fast::approximation::{Directed, Nearest};
use crate::{BinaryFunction, Function, IntegerFunction, Round, fast};
use jobs::{One, SineAndCosine};
use run::{assert_same_length, run};

macro_rules! function {
    ($F:ident $V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
        #[doc = concat!("[`", stringify!($name), "`](crate::", stringify!($name), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $name($($x: &[$Type],)* results: &mut [$F]) {
            run(($($x,)*), [results], One(fast::$family::$V, Nearest), |($($x,)*)| [crate::$name($($x),*)]);
        }

        #[doc = concat!("[`", stringify!($twin), "`](crate::", stringify!($twin), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $twin($($x: &[$Type],)* results: &mut [$F], mode: Round) {
            let scalar = |($($x,)*)| [crate::$twin($($x,)* mode)];
            match Directed::new(mode) {
                Some(directed) => run(($($x,)*), [results], One(fast::$family::$V, directed), scalar),
                None => run(($($x,)*), [results], One(fast::$family::$V, Nearest), scalar),
            }
        }
    };
}

for_both_types!(function);

macro_rules! with_two_results {
    ($F:ident $sincos:ident $sincos_round:ident $lgamma:ident $lgamma_round:ident $lgamma_r:ident $lgamma_r_round:ident) => {
        #[doc = concat!("[`", stringify!($sincos), "`](crate::", stringify!($sincos), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $sincos(x: &[$F], sines: &mut [$F], cosines: &mut [$F]) {
            run((x,), [sines, cosines], SineAndCosine(Nearest), |(x,)| crate::$sincos(x).into());
        }

        #[doc = concat!("[`", stringify!($sincos_round), "`](crate::", stringify!($sincos_round), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $sincos_round(x: &[$F], sines: &mut [$F], cosines: &mut [$F], mode: Round) {
            // Neither is ever a tie, so the two modes to nearest agree.
            let Some(directed) = Directed::new(mode) else { return $sincos(x, sines, cosines) };
            run((x,), [sines, cosines], SineAndCosine(directed), |(x,)| crate::$sincos_round(x, mode).into());
        }

        #[doc = concat!("[`", stringify!($lgamma_r), "`](crate::", stringify!($lgamma_r), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $lgamma_r(x: &[$F], results: &mut [$F], signs: &mut [i32]) {
            $lgamma_r_round(x, results, signs, Round::NearestEven);
        }

        #[doc = concat!("[`", stringify!($lgamma_r_round), "`](crate::", stringify!($lgamma_r_round), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $lgamma_r_round(x: &[$F], results: &mut [$F], signs: &mut [i32], mode: Round) {
            assert_same_length(x.len(), signs.len());
            $lgamma_round(x, results, mode);
            signs.iter_mut().zip(x).for_each(|(sign, &x)| *sign = fast::gamma::sign(x.into()));
        }
    };
}

with_names_of_two_results!(with_two_results);

macro_rules! enclosures {
    (Function $arguments:tt: $($entries:tt)*) => { enclosures!(bounds Function $arguments: $($entries)*); };
    (BinaryFunction $arguments:tt: $($entries:tt)*) => { enclosures!(bounds2 BinaryFunction $arguments: $($entries)*); };
    (IntegerFunction $arguments:tt: $($entries:tt)*) => { enclosures!(bounds_n IntegerFunction $arguments: $($entries)*); };
    ($bounds:ident $Enum:ident ($($x:ident: $Type:ident),*): $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => {
        #[doc = concat!("[`", stringify!($bounds), "`](crate::", stringify!($bounds), ") of each value: the results in `Down` and `Up`.")]
        #[inline]
        #[track_caller]
        pub fn $bounds(function: $Enum, $($x: &[$Type],)* lower: &mut [f64], upper: &mut [f64]) {
            let (arguments, scalar) = (($($x,)*), |($($x,)*)| crate::$bounds(function, $($x),*).into());
            // One copy of the scalar code serves all the functions.
            let scalar: &dyn Fn(_) -> _ = &scalar;
            match function {
                $($Enum::$V => run(arguments, [lower, upper], jobs::DownAndUp(fast::$family::$V), scalar),)*
                #[allow(unreachable_patterns, reason = "one enum has no basic operations")]
                _ => run(arguments, [lower, upper], jobs::Declined, scalar),
            }
        }
    };
}

__catalogue!(enclosures);
