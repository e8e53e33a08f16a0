//! The functions on whole slices, in vector lanes.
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

pub mod in_place;
mod jobs;
mod run;

use crate::fast::approximation::{Directed, Nearest};
use crate::{BinaryFunction, Function, Round, fast};
use jobs::{One, SinCos};
use run::run;

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident),*)) => {
        #[doc = concat!("[`", stringify!($name), "`](crate::", stringify!($name), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $name($($x: &[f64],)* results: &mut [f64]) {
            run([$($x),*], [results], One(fast::$family::$V, Nearest), |[$($x),*]| [crate::$name($($x),*)]);
        }

        #[doc = concat!("[`", stringify!($twin), "`](crate::", stringify!($twin), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $twin($($x: &[f64],)* results: &mut [f64], mode: Round) {
            let scalar = |[$($x),*]: [f64; _]| [crate::$twin($($x,)* mode)];
            match Directed::new(mode) {
                Some(directed) => run([$($x),*], [results], One(fast::$family::$V, directed), scalar),
                None => run([$($x),*], [results], One(fast::$family::$V, Nearest), scalar),
            }
        }
    };
}

for_each_function!(function);

/// [`sincos`](crate::sincos) of each value.
#[inline]
#[track_caller]
pub fn sincos(x: &[f64], sines: &mut [f64], cosines: &mut [f64]) {
    run([x], [sines, cosines], SinCos(Nearest), |[x]| crate::sincos(x).into());
}

/// [`sincos_round`](crate::sincos_round) of each value.
#[inline]
#[track_caller]
pub fn sincos_round(x: &[f64], sines: &mut [f64], cosines: &mut [f64], mode: Round) {
    // Neither is ever a tie, so the two modes to nearest agree.
    let Some(directed) = Directed::new(mode) else { return sincos(x, sines, cosines) };
    run([x], [sines, cosines], SinCos(directed), |[x]| crate::sincos_round(x, mode).into());
}

macro_rules! enclosures {
    (Function $arguments:tt: $($entries:tt)*) => { enclosures!(bounds Function $arguments: $($entries)*); };
    (BinaryFunction $arguments:tt: $($entries:tt)*) => { enclosures!(bounds2 BinaryFunction $arguments: $($entries)*); };
    ($bounds:ident $Enum:ident ($($x:ident),*): $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal;)*) => {
        #[doc = concat!("[`", stringify!($bounds), "`](crate::", stringify!($bounds), ") of each value: the results in `Down` and `Up`.")]
        #[inline]
        #[track_caller]
        pub fn $bounds(function: $Enum, $($x: &[f64],)* lower: &mut [f64], upper: &mut [f64]) {
            let (arguments, scalar) = ([$($x),*], |[$($x),*]: [f64; _]| crate::$bounds(function, $($x),*).into());
            // One copy of the scalar code serves all the functions.
            let scalar: &dyn Fn(_) -> _ = &scalar;
            match function {
                $($Enum::$V => run(arguments, [lower, upper], jobs::Bounds(fast::$family::$V), scalar),)*
            }
        }
    };
}

catalogue!(enclosures);
