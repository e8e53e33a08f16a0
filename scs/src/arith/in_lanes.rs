//! Long products and quotients across vector lanes, with their rounding. What the lanes decline goes to
//! the `const` code.

use crate::Scs;
use crate::across::product::{product, product_error};
use crate::across::quotient::{quotient, quotient_error};
use crate::across::row::Row;
use crate::digits::columns::short_product;
use crate::number::Head;
#[cfg(feature = "num-traits")]
use crate::round::guard::Guarded;
use crate::round::guard::{Goal, round_last};
use crate::simd::{Choice, LaneMask, Lanes, Task, Work};
use core::marker::PhantomData;
use scs_macros::inline_closures;

#[cfg(test)]
std::thread_local! {
    /// Operations that left the lanes.
    pub(super) static SCALAR_CALLS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// An operation on two long values, in both its forms.
pub(super) trait LongOperation<const N: usize, const M: u32> {
    const WORK: Work;
    type Output;

    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Self::Output;
    fn in_lanes<L: Lanes>(a: &Scs<N, M>, b: &Scs<N, M>) -> Self::Output;
}

#[inline(always)]
pub(super) fn run<const N: usize, const M: u32, O: LongOperation<N, M>>(
    choice: Choice,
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
    choice.backend::<M>(O::WORK, N).run::<M, _>(Operands::<N, M, O>(a, b, PhantomData))
}

pub(super) struct RoundedProduct;

impl<const N: usize, const M: u32> LongOperation<N, M> for RoundedProduct {
    const WORK: Work = Work::LongProduct;
    type Output = Scs<N, M>;

    #[inline(never)]
    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        #[cfg(test)]
        SCALAR_CALLS.with(|calls| calls.update(|count| count + 1));
        a.mul(*b)
    }

    #[inline(always)]
    #[inline_closures]
    fn in_lanes<L: Lanes>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        if a.digits[2] == 0 || b.digits[2] == 0 {
            return L::called(|| by_short_factor::<L, N, M>(a, b));
        }
        rounded_product::<L, N, M>(a, N, b)
    }
}

/// The product, if `a` has no more than `length` digits.
#[inline(always)]
fn rounded_product<L: Lanes, const N: usize, const M: u32>(
    a: &Scs<N, M>,
    length: usize,
    b: &Scs<N, M>,
) -> Scs<N, M> {
    let places = product::<L, N, M>(&a.digits[..length], &b.digits, N + 2).carried::<M>(N + 2);
    rounded(&places, a.head.times(b.head), product_error(N))
        .unwrap_or_else(|| RoundedProduct::scalar(a, b))
}

/// Integers and `f64`s are short, and generic code often multiplies by one.
#[inline(always)]
fn by_short_factor<L: Lanes, const N: usize, const M: u32>(
    a: &Scs<N, M>,
    b: &Scs<N, M>,
) -> Scs<N, M> {
    match (is_short::<L, N>(&a.digits), is_short::<L, N>(&b.digits)) {
        (false, false) => RoundedProduct::scalar(a, b),
        (true, true) => {
            let mut long = [0; 4];
            short_product::<2, M>(
                &[a.digits[0], a.digits[1]],
                [b.digits[0], b.digits[1]],
                &mut long,
            );
            let head = a.head.times(b.head).moved((long[0] != 0) as i64);
            if !Scs::<N, M>::index_is_in_range(head.index()) {
                return RoundedProduct::scalar(a, b);
            }
            let mut places = Row::<L, N>::zeros();
            places.places_mut()[..4].copy_from_slice(&long);
            Scs::from_parts(head, normalised(&places, head).1.to_digits())
        }
        (a_is_short, _) => {
            let (a, b) = if a_is_short { (a, b) } else { (b, a) };
            let head = a.head.times(b.head);
            if a.digits[..2] == [1, 0] && Scs::<N, M>::index_is_in_range(head.index()) {
                return Scs::from_parts(head, b.digits);
            }
            rounded_product::<L, N, M>(a, 2, b)
        }
    }
}

/// The product, with a guard digit.
#[cfg(feature = "num-traits")]
pub(super) struct UnroundedProduct;

#[cfg(feature = "num-traits")]
impl<const N: usize, const M: u32> LongOperation<N, M> for UnroundedProduct {
    const WORK: Work = Work::LongProduct;
    type Output = Guarded<N, M>;

    #[inline(never)]
    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Guarded<N, M> {
        a.guarded_product(b)
    }

    #[inline(always)]
    fn in_lanes<L: Lanes>(a: &Scs<N, M>, b: &Scs<N, M>) -> Guarded<N, M> {
        let places = product::<L, N, M>(&a.digits, &b.digits, N + 2).carried::<M>(N + 2);
        let (head, digits) = normalised(&places, a.head.times(b.head));
        Guarded { head, digits: digits.to_digits(), guard: digits.places()[N] }
    }
}

pub(super) struct RoundedQuotient;

impl<const N: usize, const M: u32> LongOperation<N, M> for RoundedQuotient {
    const WORK: Work = Work::LongQuotient;
    type Output = Scs<N, M>;

    #[inline(never)]
    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        #[cfg(test)]
        SCALAR_CALLS.with(|calls| calls.update(|count| count + 1));
        a.div(*b)
    }

    #[inline(always)]
    fn in_lanes<L: Lanes>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        // A short divisor often gives an exact quotient, whose zeros the lanes would decline.
        if a.digits[0] != 0
            && (b.digits[2] != 0 || !is_short::<L, N>(&b.digits))
            && let Some(places) = quotient::<L, N, M>(&a.digits, &b.digits)
            && let Some(quotient) =
                rounded(&places, a.head.over(b.head).moved(-1), quotient_error(N))
        {
            return quotient;
        }
        Self::scalar(a, b)
    }
}

/// Whether only the first two digits are set.
#[inline(always)]
fn is_short<L: Lanes, const N: usize>(digits: &[u64; N]) -> bool {
    let mut row = Row::<L, N>::load(digits, core::convert::identity);
    row.set(0, row.get(0).keep(!L::Mask::from_bits(0b11)));
    row.all_fit::<0>(N)
}

/// Of `N + 2` places, `N + 1` from the first that is not zero. `head` belongs to the second.
#[inline(always)]
#[inline_closures]
fn normalised<L: Lanes, const N: usize>(places: &Row<L, N>, head: Head) -> (Head, Row<L, N>) {
    let has_top = places.places()[0] != 0;
    let stays = L::Mask::from_bits((has_top as u8).wrapping_neg());
    let digits = Row::from_fn(N + 1, |v| L::select(stays, places.get(v), places.advanced(v, 1)));
    (head.moved(has_top as i64), digits)
}

/// Rounds to nearest, from carried places whose guard digit is within `error` units.
#[inline(always)]
fn rounded<L: Lanes, const N: usize, const M: u32>(
    places: &Row<L, N>,
    head: Head,
    error: u64,
) -> Option<Scs<N, M>> {
    let (head, digits) = normalised(places, head);
    rounded_at_guard(digits, head, error)
}

/// The same, for places that start at the first digit.
#[inline(always)]
pub(super) fn rounded_at_guard<L: Lanes, const N: usize, const M: u32>(
    mut digits: Row<L, N>,
    head: Head,
    error: u64,
) -> Option<Scs<N, M>> {
    let (mut last, guard) = (digits.places()[N - 1], digits.places()[N]);
    round_last::<N, M>(head, &mut last, guard, error, Goal::NearestValue)?;
    // The same carry again, so that the digits need not wait for a trip to a scalar register.
    let (register, lane) = ((N - 1) / L::WIDTH, (N - 1) % L::WIDTH);
    let carry = (digits.advanced(register, 1) >> (M - 1)).keep(L::Mask::from_bits(1 << lane));
    digits.set(register, digits.get(register) + carry);
    Some(Scs::from_parts(head, digits.to_digits()))
}
