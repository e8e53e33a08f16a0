//! The same functions, with each result in place of its first argument.

use super::run::assert_same_length;
use crate::Round;
use core::ops::Range;

const CHUNK: usize = 256;

/// Hands `apply` a copy of each chunk, the chunk itself, and where it lies. Doubtful lanes need their
/// arguments again, hence the copy.
#[inline]
fn by_chunks<F: Copy + Default>(
    values: &mut [F],
    mut apply: impl FnMut(&[F], &mut [F], Range<usize>),
) {
    let mut room = [F::default(); CHUNK];
    for (number, chunk) in values.chunks_mut(CHUNK).enumerate() {
        let (copy, start) = (&mut room[..chunk.len()], number * CHUNK);
        copy.copy_from_slice(chunk);
        apply(copy, chunk, start..start + copy.len());
    }
}

macro_rules! function {
    ($F:ident $V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal ($x:ident: $First:ident $(, $y:ident: $Type:ident)?)) => {
        #[doc = concat!("[`", stringify!($name), "`](crate::", stringify!($name), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $name($x: &mut [$F] $(, $y: &[$Type])?) {
            $(assert_same_length($x.len(), $y.len());)?
            by_chunks($x, |copy, chunk, _range| super::$name(copy, $(&$y[_range],)? chunk));
        }

        #[doc = concat!("[`", stringify!($twin), "`](crate::", stringify!($twin), ") of each value.")]
        #[inline]
        #[track_caller]
        pub fn $twin($x: &mut [$F], $($y: &[$Type],)? mode: Round) {
            $(assert_same_length($x.len(), $y.len());)?
            by_chunks($x, |copy, chunk, _range| super::$twin(copy, $(&$y[_range],)? chunk, mode));
        }
    };
}

for_both_types!(function);

macro_rules! with_two_results {
    ($F:ident $sincos:ident $sincos_round:ident $($of_gamma:ident)*) => {
        #[doc = concat!("[`", stringify!($sincos), "`](crate::", stringify!($sincos), ") of each value, which its sine replaces.")]
        #[inline]
        #[track_caller]
        pub fn $sincos(x: &mut [$F], cosines: &mut [$F]) {
            $sincos_round(x, cosines, Round::NearestEven);
        }

        #[doc = concat!("[`", stringify!($sincos), "`] in the given mode.")]
        #[inline]
        #[track_caller]
        pub fn $sincos_round(x: &mut [$F], cosines: &mut [$F], mode: Round) {
            assert_same_length(x.len(), cosines.len());
            by_chunks(x, |copy, chunk, range| super::$sincos_round(copy, chunk, &mut cosines[range], mode));
        }
    };
}

with_names_of_two_results!(with_two_results);
