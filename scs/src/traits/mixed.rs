//! Comparison with `f64`, which is exact.

use crate::Scs;
use core::cmp::Ordering;

impl<const N: usize, const M: u32> PartialEq<f64> for Scs<N, M> {
    #[inline]
    fn eq(&self, other: &f64) -> bool {
        *self == Self::from_f64(*other)
    }
}

impl<const N: usize, const M: u32> PartialEq<Scs<N, M>> for f64 {
    #[inline]
    fn eq(&self, other: &Scs<N, M>) -> bool {
        other == self
    }
}

impl<const N: usize, const M: u32> PartialOrd<f64> for Scs<N, M> {
    #[inline]
    fn partial_cmp(&self, other: &f64) -> Option<Ordering> {
        self.compare(Self::from_f64(*other))
    }
}

impl<const N: usize, const M: u32> PartialOrd<Scs<N, M>> for f64 {
    #[inline]
    fn partial_cmp(&self, other: &Scs<N, M>) -> Option<Ordering> {
        Scs::from_f64(*self).compare(*other)
    }
}
