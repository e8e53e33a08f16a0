//! What is summed: values and products.

use crate::digits::columns::add_full_product;
use crate::digits::mask;
use crate::number::Head;
use crate::{Round, Scs};
use core::borrow::Borrow;
use core::ops::RangeInclusive;
use scs_macros::unroll;

/// A zero's index lies below these, and that of an infinity or NaN above, in a product too.
pub(crate) const FINITE_INDICES: RangeInclusive<i32> = -(1 << 26)..=1 << 26;

/// `value·β^column`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub(crate) column: i32,
    pub(crate) value: i128,
}

pub(crate) trait Term<const N: usize, const M: u32> {
    /// The sign, and the index of the first column. The magnitude is below `β^(index + 2)`.
    fn head(&self) -> Head;
    /// Adds the magnitude, uncarried, to `2N − 1` columns. Each grows by under `N·β²`.
    fn add_to(&self, columns: &mut [u128]);
    /// The value, if the term is zero, infinite or NaN.
    fn special(&self) -> Option<Scs<N, M>>;

    /// The signed digits that are not zero, of a finite term.
    fn for_each_digit(&self, mut take: impl FnMut(Entry)) {
        let mut room = [[0; N]; 2];
        let (columns, head, mut carry) = (room.as_flattened_mut(), self.head(), 0);
        self.add_to(&mut columns[1..]);
        for (place, column) in columns.iter().enumerate().rev() {
            carry += column;
            let digit = (carry as u64 & mask(M)) as i128;
            if digit != 0 {
                take(Entry {
                    column: head.index() + 1 - place as i32,
                    value: if head.is_negative() { -digit } else { digit },
                });
            }
            carry >>= M;
        }
    }
}

pub(crate) struct ValueTerm<T>(pub(crate) T);
pub(crate) struct ProductTerm<T>(pub(crate) T, pub(crate) T);

impl<const N: usize, const M: u32, T: Borrow<Scs<N, M>>> Term<N, M> for ValueTerm<T> {
    #[inline(always)]
    fn head(&self) -> Head {
        self.0.borrow().head
    }

    #[unroll(N)]
    fn add_to(&self, columns: &mut [u128]) {
        for j in 0..N {
            columns[j] += self.0.borrow().digits[j] as u128;
        }
    }

    fn special(&self) -> Option<Scs<N, M>> {
        Some(*self.0.borrow()).filter(|value| !value.is_normal())
    }
}

impl<const N: usize, const M: u32, T: Borrow<Scs<N, M>>> Term<N, M> for ProductTerm<T> {
    #[inline(always)]
    fn head(&self) -> Head {
        self.0.borrow().head.times(self.1.borrow().head)
    }

    #[inline(always)]
    fn add_to(&self, columns: &mut [u128]) {
        add_full_product::<N, M>(&self.0.borrow().digits, &self.1.borrow().digits, columns);
    }

    fn special(&self) -> Option<Scs<N, M>> {
        self.0.borrow().special_product(self.1.borrow())
    }
}

/// What decides a sum that is not finite, and the sign of one that is zero.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Specials<const N: usize, const M: u32> {
    /// The sum of the infinities and NaNs, or zero.
    unbounded: Scs<N, M>,
    has_positive: bool,
    has_negative: bool,
}

impl<const N: usize, const M: u32> Specials<N, M> {
    #[inline]
    pub(crate) fn with(mut self, term: &impl Term<N, M>) -> Self {
        let head = term.head();
        self.has_negative |= head.is_negative();
        self.has_positive |= !head.is_negative();
        if head.index() > *FINITE_INDICES.end() {
            self.unbounded += term.special().unwrap_or(Scs::ZERO);
        }
        self
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn merged(self, other: Self) -> Self {
        Self {
            unbounded: self.unbounded + other.unbounded,
            has_positive: self.has_positive || other.has_positive,
            has_negative: self.has_negative || other.has_negative,
        }
    }

    /// The sum, if it is infinite or NaN, and otherwise the zero that it would be.
    pub(crate) fn result(&self, mode: Round) -> Scs<N, M> {
        let negative = self.has_negative && (!self.has_positive || mode == Round::Down);
        if self.unbounded.is_finite() { Scs::zero(negative) } else { self.unbounded }
    }
}
