//! Long products and quotients across vector lanes, with their rounding. What the lanes decline goes to
//! the `const` code.

use crate::Scs;
use crate::across::product::{product, product_error};
use crate::across::quotient::{quotient, quotient_error};
use crate::across::row::Row;
use crate::digits::columns::short_product;
use crate::number::Head;
use crate::round::guard::Guarded;
use crate::round::guard::{Goal, round_last};
use crate::simd::{LaneMask, Lanes, Task};
use scs_macros::inline_closures;

#[cfg(test)]
std::thread_local! {
    /// Operations that left the lanes.
    pub(super) static SCALAR_CALLS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// `a·b`, to nearest.
pub(super) struct RoundedProduct<'a, const N: usize, const M: u32>(
    pub(super) &'a Scs<N, M>,
    pub(super) &'a Scs<N, M>,
);

impl<const N: usize, const M: u32> Task for RoundedProduct<'_, N, M> {
    type Output = Scs<N, M>;

    #[inline(never)]
    fn run_portable(self) -> Scs<N, M> {
        #[cfg(test)]
        SCALAR_CALLS.with(|calls| calls.update(|count| count + 1));
        self.0.mul(*self.1)
    }

    #[inline(always)]
    #[inline_closures]
    fn run_lanes<L: Lanes>(self) -> Scs<N, M> {
        let Self(a, b) = self;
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
        .unwrap_or_else(|| RoundedProduct(a, b).run_portable())
}

/// Integers and `f64`s are short, and generic code often multiplies by one.
#[inline(always)]
fn by_short_factor<L: Lanes, const N: usize, const M: u32>(
    a: &Scs<N, M>,
    b: &Scs<N, M>,
) -> Scs<N, M> {
    match (is_short::<L, N>(&a.digits), is_short::<L, N>(&b.digits)) {
        (false, false) => RoundedProduct(a, b).run_portable(),
        (true, true) => {
            let mut long = [0; 4];
            short_product::<2, M>(
                &[a.digits[0], a.digits[1]],
                [b.digits[0], b.digits[1]],
                &mut long,
            );
            let head = a.head.times(b.head).moved((long[0] != 0) as i64);
            if !Scs::<N, M>::index_is_in_range(head.index()) {
                return RoundedProduct(a, b).run_portable();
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
pub(super) struct UnroundedProduct<'a, const N: usize, const M: u32>(
    pub(super) &'a Scs<N, M>,
    pub(super) &'a Scs<N, M>,
);

impl<const N: usize, const M: u32> Task for UnroundedProduct<'_, N, M> {
    type Output = Guarded<N, M>;

    #[inline(never)]
    fn run_portable(self) -> Guarded<N, M> {
        self.0.guarded_product(self.1)
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Guarded<N, M> {
        let Self(a, b) = self;
        let places = product::<L, N, M>(&a.digits, &b.digits, N + 2).carried::<M>(N + 2);
        let (head, digits) = normalised(&places, a.head.times(b.head));
        Guarded { head, digits: digits.to_digits(), guard: digits.places()[N] }
    }
}

/// `a/b`, to nearest.
pub(super) struct RoundedQuotient<'a, const N: usize, const M: u32>(
    pub(super) &'a Scs<N, M>,
    pub(super) &'a Scs<N, M>,
);

impl<const N: usize, const M: u32> Task for RoundedQuotient<'_, N, M> {
    type Output = Scs<N, M>;

    #[inline(never)]
    fn run_portable(self) -> Scs<N, M> {
        #[cfg(test)]
        SCALAR_CALLS.with(|calls| calls.update(|count| count + 1));
        self.0.div(*self.1)
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Scs<N, M> {
        let Self(a, b) = self;
        // A short divisor often gives an exact quotient, whose zeros the lanes would decline.
        if a.digits[0] != 0
            && (b.digits[2] != 0 || !is_short::<L, N>(&b.digits))
            && let Some(places) = quotient::<L, N, M>(&a.digits, &b.digits)
            && let Some(quotient) =
                rounded(&places, a.head.over(b.head).moved(-1), quotient_error(N))
        {
            return quotient;
        }
        self.run_portable()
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
