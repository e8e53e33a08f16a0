//! Comparisons in lanes.

use super::heads::{biased, biased_index, is_negative};
use crate::lanes::block::LaneOperand;
use crate::number::Head;
use crate::simd::Lanes;
use scs_macros::unroll;

/// How two operands compare in IEEE 754's total order, and the flags on NaN and zero that the usual order needs too.
pub(crate) struct Order<L: Lanes> {
    pub(crate) is_less: L::Mask,
    pub(crate) is_greater: L::Mask,
    pub(crate) first_is_nan: L::Mask,
    pub(crate) second_is_nan: L::Mask,
    pub(crate) both_are_zero: L::Mask,
}

impl<L: Lanes> Order<L> {
    #[unroll(N)]
    pub(crate) fn new<const N: usize>(a: &impl LaneOperand<L>, b: &impl LaneOperand<L>) -> Self {
        // The borrow out of each difference of magnitudes.
        let (zero, index_a, index_b) =
            (L::splat(0), biased_index(a.head()), biased_index(b.head()));
        let (mut borrow, mut differences) = (zero, index_a ^ index_b);
        for j in (0..N).rev() {
            borrow = (a.digit(j) - b.digit(j) - borrow) >> 63;
            differences = differences | (a.digit(j) ^ b.digit(j));
        }
        let (is_smaller, differs) =
            (is_negative(index_a - index_b - borrow), differences.exceeds(zero));
        let (a_is_negative, signs_differ) =
            (is_negative(a.head()), is_negative(a.head() ^ b.head()));
        let is_less = (signs_differ & a_is_negative)
            | (!signs_differ & differs & (is_smaller ^ a_is_negative));
        Self {
            is_less,
            is_greater: (signs_differ | differs) & !is_less,
            first_is_nan: index_a.equals(biased(Head::NAN_INDEX)),
            second_is_nan: index_b.equals(biased(Head::NAN_INDEX)),
            both_are_zero: index_a.equals(biased(Head::ZERO_INDEX)) & !differs,
        }
    }
}
