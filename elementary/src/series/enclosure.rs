//! Intervals with dyadic ends, held as a midpoint and a radius.

use super::{IBig, UBig};
use alloc::vec::Vec;
use core::cmp::Ordering;
use dashu_int::ops::{BitTest, UnsignedAbs};
use scs::{Round, Scs};

/// A real number that is proved to lie in `[lower, upper]·2^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    pub(super) midpoint: IBig,
    pub(super) radius: UBig,
    pub(super) exponent: i64,
}

/// The bits in the magnitude.
pub(super) fn length(integer: &IBig) -> usize {
    let words = integer.as_sign_words().1;
    words.last().map_or(0, |top| (words.len() - 1) * dashu_int::Word::BITS as usize + top.bit_len())
}

impl<T: Into<IBig>> From<T> for Enclosure {
    fn from(integer: T) -> Self {
        Self { midpoint: integer.into(), radius: UBig::ZERO, exponent: 0 }
    }
}

impl Enclosure {
    /// The lower end, in units of `2^exponent`.
    pub fn lower(&self) -> IBig {
        &self.midpoint - &self.radius
    }

    /// The upper end, in units of `2^exponent`.
    pub fn upper(&self) -> IBig {
        &self.midpoint + &self.radius
    }

    /// The ends' unit is two to this power.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// How many leading bits are certain: `None` if the value is exact, 0 if it may be zero.
    pub fn accuracy(&self) -> Option<usize> {
        (!self.radius.is_zero())
            .then(|| length(&self.midpoint).saturating_sub(self.radius.bit_len() + 1))
    }

    /// The correctly rounded value and its `Ordering`, if the interval decides them.
    pub fn round<const N: usize, const M: u32>(
        &self,
        mode: Round,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let [lower, upper] = [self.lower(), self.upper()].map(|end| {
            let negative = end < IBig::ZERO;
            let bytes = end.unsigned_abs().to_le_bytes();
            let word =
                |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            let words: Vec<u64> = bytes.chunks(8).rev().map(word).collect();
            scs::__private::round_words::<N, M>(negative, &words, self.exponent, mode)
        });
        (lower.0.total_cmp(&upper.0).is_eq() && lower.1 == upper.1).then_some(lower)
    }

    /// The value, if the interval is a point.
    pub(super) fn point(&self) -> Option<&IBig> {
        self.radius.is_zero().then_some(&self.midpoint)
    }
}
