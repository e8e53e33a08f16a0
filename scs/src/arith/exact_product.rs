//! Products of special values, and products with every digit.

use super::exactly;
use crate::digits::{Scratch, natural};
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    #[cold]
    #[called]
    pub(super) const fn exact_product(self, other: Self, mode: Round) -> (Self, Ordering) {
        if let Some(special) = self.special_product(&other) {
            return exactly(special);
        }
        let mut room = Scratch::<N, 2>::new();
        Self::round_digits(self.full_product(&other, &mut room), Beyond::Nothing, mode)
    }

    /// The product, if a factor is zero, infinite or NaN.
    pub(crate) const fn special_product(&self, other: &Self) -> Option<Self> {
        let negative = self.is_sign_negative() != other.is_sign_negative();
        let has_zero = self.is_zero() || other.is_zero();
        let has_infinity = self.is_infinite() || other.is_infinite();
        if self.is_nan() || other.is_nan() || has_zero && has_infinity {
            Some(Self::NAN)
        } else if has_infinity {
            Some(Self::infinity(negative))
        } else if has_zero {
            Some(Self::zero(negative))
        } else {
            None
        }
    }

    pub(super) const fn full_product<'a>(
        &self,
        other: &Self,
        room: &'a mut Scratch<N, 2>,
    ) -> Exact<'a, M> {
        let product = room.take(2 * N);
        natural::multiply::<M>(product, &self.digits, &other.digits);
        let head = self.head.times(other.head);
        Exact::new(head.is_negative(), head.index() as i64 + 1, product)
    }
}
