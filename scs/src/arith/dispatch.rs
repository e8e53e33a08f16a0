//! The operators' work, which need not be `const`: which code each format runs.

use super::in_lanes::{RoundedProduct, RoundedQuotient, UnroundedProduct};
use super::long::LongValue;
use super::long_sum::{RoundedSum, WholeSum};
use super::mul::MOST_SHORT_DIGITS;
use super::ordered_sum::Sign;
use crate::Scs;
use crate::digits::MOST_UNROLLED_DIGITS;
use crate::round::guard::{Goal, Guarded};
use crate::simd::{Backend, Choice::Fastest, Work, run_on_assumed_avx2, with_avx2};

/// An operator, in two parts. Both are inlined into the one function that a program calls.
pub(super) trait Operation {
    /// The inlined kernel, which stores its result straight into place. It may decline.
    #[inline(always)]
    fn attempt<const N: usize, const M: u32>(_: &Scs<N, M>, _: &Scs<N, M>) -> Option<Scs<N, M>> {
        None
    }

    /// A further call, which always gives the result.
    fn finish<const N: usize, const M: u32>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M>;
}

pub(super) struct Sum<const SUBTRACTS: bool>;
pub(super) struct Product;
pub(super) struct Quotient;
pub(super) struct Remainder;

impl<const SUBTRACTS: bool> Sum<SUBTRACTS> {
    const SIGN: Sign = Sign::minus_if(SUBTRACTS);
}

impl<const SUBTRACTS: bool> Operation for Sum<SUBTRACTS> {
    #[inline(always)]
    fn attempt<const N: usize, const M: u32>(a: &Scs<N, M>, b: &Scs<N, M>) -> Option<Scs<N, M>> {
        if const { Work::LongSum.suits(N, M) } {
            run_on_assumed_avx2(RoundedSum(a, Self::SIGN, b))
        } else if const { Work::DispatchedSum.suits(N, M) } {
            None
        } else if const { N <= MOST_UNROLLED_DIGITS || cfg!(target_feature = "avx2") } {
            a.usual_sum(Self::SIGN, b, Goal::NearestValue)
        } else {
            with_avx2(
                #[inline(always)]
                || a.usual_sum(Self::SIGN, b, Goal::NearestValue),
                |_| None,
            )
        }
    }

    #[inline(always)]
    fn finish<const N: usize, const M: u32>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        if const { !Work::LongSum.suits(N, M) && Work::DispatchedSum.suits(N, M) } {
            Backend::avx2_or_portable().run_directly::<M, _>(
                WholeSum::<N, M, SUBTRACTS>,
                a,
                b,
                &mut (),
            )
        } else {
            a.any_sum(Self::SIGN, *b)
        }
    }
}

impl Operation for Product {
    #[inline(always)]
    fn attempt<const N: usize, const M: u32>(a: &Scs<N, M>, b: &Scs<N, M>) -> Option<Scs<N, M>> {
        if const { Work::LongProduct.suits(N, M) } {
            let is_zero = (a.is_zero() || b.is_zero()) && a.is_finite() && b.is_finite();
            is_zero.then(|| Scs::zero(a.head.times(b.head).is_negative()))
        } else if const { N <= MOST_SHORT_DIGITS } {
            a.usual_product(b, Goal::NearestValue)
        } else {
            None
        }
    }

    #[inline(always)]
    fn finish<const N: usize, const M: u32>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        if const { Work::LongProduct.suits(N, M) } {
            let (a, b) = (&Staged::new(a).0, &Staged::new(b).0);
            Fastest.backend::<M>(Work::LongProduct, N).run::<M, _>(RoundedProduct(a, b))
        } else if const { N <= MOST_SHORT_DIGITS } {
            a.any_product(*b)
        } else {
            LongValue::dispatched_product(a, b)
        }
    }
}

impl Operation for Quotient {
    #[inline(always)]
    fn finish<const N: usize, const M: u32>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        if const { Work::LongQuotient.suits(N, M) } {
            let (a, b) = (&Staged::new(a).0, &Staged::new(b).0);
            Fastest.backend::<M>(Work::LongQuotient, N).run::<M, _>(RoundedQuotient(a, b))
        } else {
            a.div(*b)
        }
    }
}

impl Operation for Remainder {
    #[inline(always)]
    fn finish<const N: usize, const M: u32>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        a.rem(*b)
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
    #[inline(always)]
    pub(crate) fn quick_square(self) -> Self {
        if const { Work::LongSquare.suits(N, M) } { self * self } else { self.square() }
    }

    /// The product with a guard digit, and that digit's error. For formats whose products go through lanes.
    #[inline(never)]
    pub(super) fn product_in_lanes(&self, factor: &Self) -> (Guarded<N, M>, u64) {
        let backend = Fastest.backend::<M>(Work::LongProduct, N);
        (
            backend.run::<M, _>(UnroundedProduct(&Staged::new(self).0, &Staged::new(factor).0)),
            crate::across::product::product_error(N),
        )
    }

    /// [`mul_add`](Self::mul_add). Not being `const`, it may use lanes.
    #[cfg(feature = "num-traits")]
    #[inline(always)]
    pub(crate) fn quick_mul_add(self, factor: Self, addend: Self) -> Self {
        if const { Work::LongProduct.suits(N, M) } {
            self.mul_add_in_lanes(factor, addend, Goal::NearestValue)
        } else {
            self.mul_add(factor, addend)
        }
    }

    #[scs_macros::called]
    pub(super) fn mul_add_in_lanes(self, factor: Self, addend: Self, goal: Goal) -> Self {
        let (product, error) = self.product_in_lanes(&factor);
        self.plus_addend(&factor, &product, error, &addend, goal)
    }
}

/// An operand, copied so that the kernel's loads need not wait. They would for a store that straddles two cache
/// lines, and for the overlapping stores of a plain copy.
#[repr(align(64))]
struct Staged<const N: usize, const M: u32>(Scs<N, M>);

impl<const N: usize, const M: u32> Staged<N, M> {
    #[inline(always)]
    fn new(value: &Scs<N, M>) -> Self {
        Self(if const { N <= MOST_UNROLLED_DIGITS } { value.copied_by_words() } else { *value })
    }
}
