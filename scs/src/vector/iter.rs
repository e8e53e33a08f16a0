//! Getting values into and out of a vector.

use super::ScsVec;
use crate::Scs;
use crate::lanes::block::BLOCK;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::ops::Range;

/// Declares an iterator over a vector that it holds in the given way.
macro_rules! iterator {
    ($(#[$doc:meta])* $Name:ident<$($lifetime:lifetime)?>($Holder:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct $Name<$($lifetime,)? const N: usize, const M: u32> {
            vector: $Holder,
            positions: Range<usize>,
        }

        impl<$($lifetime,)? const N: usize, const M: u32> IntoIterator for $Holder {
            type Item = Scs<N, M>;
            type IntoIter = $Name<$($lifetime,)? N, M>;

            fn into_iter(self) -> Self::IntoIter {
                $Name { positions: 0..self.len, vector: self }
            }
        }

        impl<$($lifetime,)? const N: usize, const M: u32> Iterator for $Name<$($lifetime,)? N, M> {
            type Item = Scs<N, M>;

            #[inline]
            fn next(&mut self) -> Option<Scs<N, M>> {
                self.vector.get(self.positions.next()?)
            }

            fn nth(&mut self, skipped: usize) -> Option<Scs<N, M>> {
                self.vector.get(self.positions.nth(skipped)?)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.positions.size_hint()
            }
        }

        impl<$($lifetime,)? const N: usize, const M: u32> DoubleEndedIterator for $Name<$($lifetime,)? N, M> {
            #[inline]
            fn next_back(&mut self) -> Option<Scs<N, M>> {
                self.vector.get(self.positions.next_back()?)
            }
        }

        impl<$($lifetime,)? const N: usize, const M: u32> ExactSizeIterator for $Name<$($lifetime,)? N, M> {}
        impl<$($lifetime,)? const N: usize, const M: u32> FusedIterator for $Name<$($lifetime,)? N, M> {}
    };
}

iterator! {
    /// The values of a borrowed [`ScsVec`], by value.
    Iter<'a>(&'a ScsVec<N, M>)
}

iterator! {
    /// The values of an owned [`ScsVec`].
    IntoIter<>(ScsVec<N, M>)
}

impl<const N: usize, const M: u32> Extend<Scs<N, M>> for ScsVec<N, M> {
    fn extend<I: IntoIterator<Item = Scs<N, M>>>(&mut self, values: I) {
        let values = values.into_iter();
        self.blocks.reserve(values.size_hint().0.div_ceil(BLOCK));
        values.for_each(|value| self.push(value));
    }
}

impl<const N: usize, const M: u32> FromIterator<Scs<N, M>> for ScsVec<N, M> {
    fn from_iter<I: IntoIterator<Item = Scs<N, M>>>(values: I) -> Self {
        let mut vector = Self::new();
        vector.extend(values);
        vector
    }
}

impl<const N: usize, const M: u32> From<&[Scs<N, M>]> for ScsVec<N, M> {
    fn from(values: &[Scs<N, M>]) -> Self {
        Self::from_slice(values)
    }
}

/// From `Scs` values, `f64`s or integers.
impl<const N: usize, const M: u32, T: Into<Scs<N, M>>, const LEN: usize> From<[T; LEN]>
    for ScsVec<N, M>
{
    #[cfg_attr(feature = "audit", track_caller)]
    fn from(values: [T; LEN]) -> Self {
        // A closure would hide the caller from the audit.
        let mut vector = Self::new();
        for value in values {
            vector.push(value.into());
        }
        vector
    }
}

impl<const N: usize, const M: u32> From<Vec<Scs<N, M>>> for ScsVec<N, M> {
    fn from(values: Vec<Scs<N, M>>) -> Self {
        Self::from_slice(&values)
    }
}

impl<const N: usize, const M: u32> From<ScsVec<N, M>> for Vec<Scs<N, M>> {
    fn from(vector: ScsVec<N, M>) -> Self {
        vector.to_vec()
    }
}

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// A copy of the values.
    pub fn from_slice(values: &[Scs<N, M>]) -> Self {
        Self::from_fn(values.len(), |k| values[k])
    }

    /// The same values, exactly.
    pub fn from_f64_slice(values: &[f64]) -> Self {
        Self::from_fn(values.len(), |k| Scs::from_f64(values[k]))
    }

    /// A copy of the values.
    pub fn to_vec(&self) -> Vec<Scs<N, M>> {
        self.iter().collect()
    }

    /// The nearest `f64`s.
    pub fn to_f64_vec(&self) -> Vec<f64> {
        self.iter().map(Scs::to_f64).collect()
    }
}
