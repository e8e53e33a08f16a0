//! The same functions, with each result in place of its first argument.

use super::arguments::CHUNK;
use super::run::assert_same_length;
use crate::Round;
use core::ops::Range;

/// Hands `apply` a copy of each chunk, the chunk itself, and where it lies. Doubtful lanes need their
/// arguments again, hence the copy.
#[inline]
fn by_chunks(values: &mut [f64], mut apply: impl FnMut(&[f64], &mut [f64], Range<usize>)) {
    let mut room = [0.0; CHUNK];
    for (number, chunk) in values.chunks_mut(CHUNK).enumerate() {
        let (copy, start) = (&mut room[..chunk.len()], number * CHUNK);
        copy.copy_from_slice(chunk);
        apply(copy, chunk, start..start + copy.len());
    }
}

macro_rules! function {
    ($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($x:ident: f64 $(, $y:ident: $Type:ident)?)) => {
        #[doc = concat!("[`", stringify!($name), "`](crate::", stringify!($name), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $name($x: &mut [f64] $(, $y: &[$Type])?) {
            $(assert_same_length($x.len(), $y.len());)?
            by_chunks($x, |copy, chunk, _range| super::$name(copy, $(&$y[_range],)? chunk));
        }

        #[doc = concat!("[`", stringify!($twin), "`](crate::", stringify!($twin), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $twin($x: &mut [f64], $($y: &[$Type],)? mode: Round) {
            $(assert_same_length($x.len(), $y.len());)?
            by_chunks($x, |copy, chunk, _range| super::$twin(copy, $(&$y[_range],)? chunk, mode));
        }
    };
}

for_each_function!(function);

/// [`sincos`](crate::sincos) of each value, which its sine replaces.
#[inline]
#[track_caller]
pub fn sincos(x: &mut [f64], cosines: &mut [f64]) {
    sincos_round(x, cosines, Round::NearestEven);
}

/// [`sincos_round`](crate::sincos_round) of each value, which its sine replaces.
#[inline]
#[track_caller]
pub fn sincos_round(x: &mut [f64], cosines: &mut [f64], mode: Round) {
    assert_same_length(x.len(), cosines.len());
    by_chunks(x, |copy, chunk, range| super::sincos_round(copy, chunk, &mut cosines[range], mode));
}
