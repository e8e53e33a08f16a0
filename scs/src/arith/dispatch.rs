//! Products and quotients to nearest, for code that need not be `const`: which code each format runs.

#[cfg(feature = "num-traits")]
use super::in_lanes::UnroundedProduct;
use super::in_lanes::{RoundedProduct, RoundedQuotient};
use super::long::LongValue;
use super::mul::MOST_INLINED_DIGITS;
use super::reread_by_words;
use crate::Scs;
use crate::digits::MOST_UNROLLED_DIGITS;
use crate::simd::{Choice, Lanes, Task, Work};
use core::marker::PhantomData;

impl<const N: usize, const M: u32> Scs<N, M> {
    #[inline(always)]
    pub(crate) fn quick_mul(self, other: Self) -> Self {
        if const { !Work::LongProduct.suits(N, M) } {
            return if const { N <= MOST_INLINED_DIGITS } {
                self.mul(other)
            } else {
                LongValue::dispatched_product(&self, &other)
            };
        }
        if (self.is_zero() || other.is_zero()) && self.is_finite() && other.is_finite() {
            return Self::zero(self.head.times(other.head).is_negative());
        }
        reread_if_short(&run::<N, M, RoundedProduct>(&Staged::new(self).0, &Staged::new(other).0))
    }

    #[inline(always)]
    pub(crate) fn quick_square(self) -> Self {
        if const { Work::LongSquare.suits(N, M) } { self.quick_mul(self) } else { self.square() }
    }

    #[inline(always)]
    pub(crate) fn quick_div(self, divisor: Self) -> Self {
        if const { !Work::LongQuotient.suits(N, M) } {
            return self.div(divisor);
        }
        reread_if_short(&run::<N, M, RoundedQuotient>(
            &Staged::new(self).0,
            &Staged::new(divisor).0,
        ))
    }

    #[cfg(feature = "num-traits")]
    #[inline]
    pub(crate) fn quick_mul_add(self, factor: Self, addend: Self) -> Self {
        if const { !Work::LongProduct.suits(N, M) } {
            return self.mul_add(factor, addend);
        }
        use crate::{across::product::product_error, round::guard::Goal};
        let product = run::<N, M, UnroundedProduct>(&self, &factor);
        self.plus_addend(&factor, &product, product_error(N), &addend, Goal::NearestValue).0
    }
}

/// An operand, copied so that the kernel's loads need not wait. They would for a store that straddles two cache
/// lines, and for the overlapping stores of a plain copy.
#[repr(align(64))]
struct Staged<const N: usize, const M: u32>(Scs<N, M>);

impl<const N: usize, const M: u32> Staged<N, M> {
    #[inline(always)]
    fn new(value: Scs<N, M>) -> Self {
        Self(if const { N <= MOST_UNROLLED_DIGITS } { value.copied_by_words() } else { value })
    }
}

/// A kernel's result, read so that no load waits for the stores under it. A plain copy's loads overlap.
#[inline(always)]
fn reread_if_short<const N: usize, const M: u32>(result: &Scs<N, M>) -> Scs<N, M> {
    if const { N <= MOST_INLINED_DIGITS } {
        reread_by_words(result)
    } else if const { N <= MOST_UNROLLED_DIGITS } {
        result.copied_by_words()
    } else {
        *result
    }
}

/// An operation on two long values, in both its forms.
pub(super) trait LongOperation<const N: usize, const M: u32> {
    const WORK: Work;
    type Output;

    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Self::Output;
    fn in_lanes<L: Lanes>(a: &Scs<N, M>, b: &Scs<N, M>) -> Self::Output;
}

#[inline(never)]
fn run<const N: usize, const M: u32, O: LongOperation<N, M>>(
    a: &Scs<N, M>,
    b: &Scs<N, M>,
) -> O::Output {
    struct Operands<'a, const N: usize, const M: u32, O>(
        &'a Scs<N, M>,
        &'a Scs<N, M>,
        PhantomData<O>,
    );

    impl<const N: usize, const M: u32, O: LongOperation<N, M>> Task for Operands<'_, N, M, O> {
        type Output = O::Output;

        fn run_portable(self) -> O::Output {
            O::scalar(self.0, self.1)
        }

        #[inline(always)]
        fn run_lanes<L: Lanes>(self) -> O::Output {
            O::in_lanes::<L>(self.0, self.1)
        }
    }
    Choice::Fastest.backend::<M>(O::WORK, N).run::<M, _>(Operands::<N, M, O>(a, b, PhantomData))
}
