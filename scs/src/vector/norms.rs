//! A vector's norms, each exact and rounded once.

use super::ScsVec;
use crate::Scs;
use crate::reduce::norm::{euclidean_norm, greatest};

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// The Euclidean length, rounded once. No square overflows or underflows on the way. As for `hypot`, an infinity outweighs a NaN.
    ///
    /// ```
    /// let v = scs::VecOf::<scs::Scs209>::from([3, -4, 12]);
    /// assert_eq!([v.norm(), v.norm_1(), v.norm_inf()], [13, 19, 12]);
    /// ```
    pub fn norm(&self) -> Scs<N, M> {
        euclidean_norm(&self.to_vec())
    }

    /// The sum of the magnitudes, rounded once.
    pub fn norm_1(&self) -> Scs<N, M> {
        self.abs().sum()
    }

    /// The greatest magnitude. It is NaN if any value is, and 0 if there are none.
    pub fn norm_inf(&self) -> Scs<N, M> {
        greatest(self.iter().map(Scs::abs))
    }
}
