//! The lists of slices that a function may take, and how their values reach the lanes.

use crate::fast::wide::Register;

/// `K` slices of arguments.
pub(super) trait Arguments<const K: usize>: Copy {
    /// One value of each.
    type Values;

    fn lengths(self) -> [usize; K];
    fn part(self, start: usize, count: usize) -> Self;
    fn at(self, position: usize) -> Self::Values;
    /// A register of each, from there on.
    fn registers<T: Register>(self, position: usize) -> [T; K];
}

macro_rules! arguments {
    ($K:literal: $($Type:ident $place:tt),*) => {
        impl<$($Type: Copy + Into<f64>),*> Arguments<$K> for ($(&[$Type],)*) {
            type Values = ($($Type,)*);

            inlined! {
                fn lengths(self) -> [usize; $K] = [$(self.$place.len()),*];
                fn part(self, start: usize, count: usize) -> Self = ($(&self.$place[start..][..count],)*);
                fn at(self, position: usize) -> Self::Values = ($(self.$place[position],)*);
            }

            #[inline(always)]
            fn registers<T: Register>(self, position: usize) -> [T; $K] {
                [$(T::load(&self.$place[position..])),*]
            }
        }
    };
}

arguments!(1: A 0);
arguments!(2: A 0, B 1);
