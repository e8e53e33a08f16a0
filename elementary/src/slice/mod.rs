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

mod arguments;
pub mod in_place;
mod jobs;
mod run;

use crate::fast::approximation::{Directed, Nearest};
use crate::{BinaryFunction, Function, IntegerFunction, Round, fast};
use arguments::Arguments;
use jobs::{One, SineAndCosine};

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($($x:ident: $Type:ident),*)) => {
        #[doc = concat!("[`", stringify!($name), "`](crate::", stringify!($name), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $name($($x: &[$Type],)* results: &mut [f64]) {
            ($($x,)*).run([results], One(fast::$family::$V, Nearest), |[$($x),*]| [crate::$name($($x as $Type),*)]);
        }

        #[doc = concat!("[`", stringify!($twin), "`](crate::", stringify!($twin), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $twin($($x: &[$Type],)* results: &mut [f64], mode: Round) {
            let scalar = |[$($x),*]: [f64; _]| [crate::$twin($($x as $Type,)* mode)];
            match Directed::new(mode) {
                Some(directed) => ($($x,)*).run([results], One(fast::$family::$V, directed), scalar),
                None => ($($x,)*).run([results], One(fast::$family::$V, Nearest), scalar),
            }
        }
    };
}

for_each_function!(function);

/// [`sincos`](crate::sincos) of each value.
#[inline]
#[track_caller]
pub fn sincos(x: &[f64], sines: &mut [f64], cosines: &mut [f64]) {
    (x,).run([sines, cosines], SineAndCosine(Nearest), |[x]| crate::sincos(x).into());
}

/// [`sincos_round`](crate::sincos_round) of each value.
#[inline]
#[track_caller]
pub fn sincos_round(x: &[f64], sines: &mut [f64], cosines: &mut [f64], mode: Round) {
    // Neither is ever a tie, so the two modes to nearest agree.
    let Some(directed) = Directed::new(mode) else { return sincos(x, sines, cosines) };
    (x,).run([sines, cosines], SineAndCosine(directed), |[x]| crate::sincos_round(x, mode).into());
}

/// [`lgamma_r`](crate::lgamma_r) of each value.
#[inline]
#[track_caller]
pub fn lgamma_r(x: &[f64], results: &mut [f64], signs: &mut [i32]) {
    lgamma_r_round(x, results, signs, Round::NearestEven);
}

/// [`lgamma_r_round`](crate::lgamma_r_round) of each value.
#[inline]
#[track_caller]
pub fn lgamma_r_round(x: &[f64], results: &mut [f64], signs: &mut [i32], mode: Round) {
    run::assert_same_length(x.len(), signs.len());
    lgamma_round(x, results, mode);
    signs.iter_mut().zip(x).for_each(|(sign, &x)| *sign = fast::gamma::sign(x));
}

macro_rules! enclosures {
    (Function $arguments:tt: $($entries:tt)*) => { enclosures!(bounds Function $arguments: $($entries)*); };
    (BinaryFunction $arguments:tt: $($entries:tt)*) => { enclosures!(bounds2 BinaryFunction $arguments: $($entries)*); };
    (IntegerFunction $arguments:tt: $($entries:tt)*) => { enclosures!(bounds_n IntegerFunction $arguments: $($entries)*); };
    ($bounds:ident $Enum:ident ($($x:ident: $Type:ident),*): $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => {
        #[doc = concat!("[`", stringify!($bounds), "`](crate::", stringify!($bounds), ") of each value: the results in `Down` and `Up`.")]
        #[inline]
        #[track_caller]
        pub fn $bounds(function: $Enum, $($x: &[$Type],)* lower: &mut [f64], upper: &mut [f64]) {
            let (arguments, scalar) = (($($x,)*), |[$($x),*]: [f64; _]| crate::$bounds(function, $($x as $Type),*).into());
            // One copy of the scalar code serves all the functions.
            let scalar: &dyn Fn(_) -> _ = &scalar;
            match function {
                $($Enum::$V => arguments.run([lower, upper], jobs::DownAndUp(fast::$family::$V), scalar),)*
            }
        }
    };
}

__catalogue!(enclosures);
