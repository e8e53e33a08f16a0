//! Comparison with `f64`s and integers, which is exact.

use super::operand::{IntegerOperand, SignedWord};
use crate::Scs;
use core::cmp::Ordering;

#[inline(never)]
fn compared<const N: usize, const M: u32>(a: &Scs<N, M>, b: f64) -> Option<Ordering> {
    a.order(&Scs::from_f64_inline(b))
}

impl<const N: usize, const M: u32> PartialEq<f64> for Scs<N, M> {
    #[inline]
    fn eq(&self, other: &f64) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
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
        compared(self, *other)
    }
}

impl<const N: usize, const M: u32> PartialOrd<Scs<N, M>> for f64 {
    #[inline]
    fn partial_cmp(&self, other: &Scs<N, M>) -> Option<Ordering> {
        compared(other, *self).map(Ordering::reverse)
    }
}

#[inline(never)]
fn compared_with_word<const N: usize, const M: u32>(
    a: &Scs<N, M>,
    b: SignedWord,
) -> Option<Ordering> {
    a.order(&b.to_scs())
}

impl<const N: usize, const M: u32, I: IntegerOperand> PartialEq<I> for Scs<N, M> {
    #[inline]
    fn eq(&self, other: &I) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<const N: usize, const M: u32, I: IntegerOperand> PartialOrd<I> for Scs<N, M> {
    #[inline]
    fn partial_cmp(&self, other: &I) -> Option<Ordering> {
        compared_with_word(self, other.as_word())
    }
}
