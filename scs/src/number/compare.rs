//! Order and equality.

use crate::Scs;
use crate::digits::compare;
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Orders zero, then finite magnitudes, then infinity, then NaN.
    #[inline]
    pub(crate) const fn cmp_magnitude(&self, other: &Self) -> Ordering {
        let (index, other_index) = (self.head.biased_index(), other.head.biased_index());
        if index == other_index {
            compare(&self.digits, &other.digits)
        } else if index < other_index {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }

    /// IEEE 754's total order: −NaN, −∞, …, −0, +0, …, +∞, +NaN.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let mut values = [Scs209::NAN, Scs209::PI, Scs209::E];
    /// values.sort_by(Scs209::total_cmp);
    /// assert_eq!(values[..2], [Scs209::E, Scs209::PI]);
    /// ```
    #[inline(never)]
    pub const fn total_cmp(&self, other: &Self) -> Ordering {
        self.total_order(other)
    }

    #[inline(always)]
    const fn total_order(&self, other: &Self) -> Ordering {
        match (self.is_sign_negative(), other.is_sign_negative()) {
            (false, false) => self.cmp_magnitude(other),
            (true, true) => other.cmp_magnitude(self),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }

    /// `partial_cmp`, for `const` contexts: zeros are equal, and NaN is unordered.
    #[called]
    pub const fn compare(self, other: Self) -> Option<Ordering> {
        self.order(&other)
    }

    #[inline(always)]
    pub(crate) const fn order(&self, other: &Self) -> Option<Ordering> {
        if self.is_nan() || other.is_nan() {
            None
        } else if self.is_zero() && other.is_zero() {
            Some(Ordering::Equal)
        } else {
            Some(self.total_order(other))
        }
    }

    /// The smaller value, ignoring a NaN. −0 counts as below +0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::PI.min(Scs209::E).min(Scs209::NAN), Scs209::E);
    /// ```
    #[called]
    pub const fn min(self, other: Self) -> Self {
        let stays = other.is_nan() || !self.is_nan() && self.total_order(&other).is_le();
        let least = if stays { &self } else { &other };
        Self::reread(least.head, &least.digits)
    }

    /// The larger value, ignoring a NaN. +0 counts as above −0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::PI.max(Scs209::E).max(Scs209::NAN), Scs209::PI);
    /// ```
    #[called]
    pub const fn max(self, other: Self) -> Self {
        let stays = other.is_nan() || !self.is_nan() && self.total_order(&other).is_ge();
        let greatest = if stays { &self } else { &other };
        Self::reread(greatest.head, &greatest.digits)
    }

    /// The value moved into `[min, max]`. NaN stays NaN.
    ///
    /// If `min > max` or either is NaN there is no such interval, and the result is NaN, where
    /// `f64::clamp` panics.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::PI.clamp(Scs209::ZERO, Scs209::ONE), 1.0);
    /// ```
    #[called]
    pub const fn clamp(self, min: Self, max: Self) -> Self {
        if matches!(min.compare(max), None | Some(Ordering::Greater)) {
            Self::NAN
        } else if matches!(self.compare(min), Some(Ordering::Less)) {
            min
        } else if matches!(self.compare(max), Some(Ordering::Greater)) {
            max
        } else {
            self
        }
    }
}

impl<const N: usize, const M: u32> PartialEq for Scs<N, M> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<const N: usize, const M: u32> PartialOrd for Scs<N, M> {
    #[inline(never)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.order(other)
    }
}
