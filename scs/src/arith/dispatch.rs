//! Products and quotients to nearest, for code that need not be `const`. Long formats run across
//! vector lanes, and leave to the `const` code whatever those decline.

use super::by_lone_words;
use super::long::Long;
use super::mul::MOST_INLINED_DIGITS;
use crate::Scs;
use crate::across::Kernel;
use crate::across::product::{product, product_error};
use crate::across::quotient::{quotient, quotient_error};
use crate::across::row::Row;
use crate::digits::MOST_UNROLLED_DIGITS;
use crate::digits::columns::short_product;
use crate::number::Head;
#[cfg(feature = "num-traits")]
use crate::round::guard::Guarded;
use crate::round::guard::{Goal, round_last};
use crate::simd::{Backend, LaneMask, Lanes, Task};
use core::marker::PhantomData;

impl<const N: usize, const M: u32> Scs<N, M> {
    #[inline(always)]
    pub(crate) fn quick_mul(self, other: Self) -> Self {
        if const { !Kernel::Product.suits(N, M) } {
            return if const { N <= MOST_INLINED_DIGITS } {
                self.mul(other)
            } else {
                Long::dispatched_product(&self, &other)
            };
        }
        if (self.is_zero() || other.is_zero()) && self.is_finite() && other.is_finite() {
            return Self::zero(self.head.times(other.head).is_negative());
        }
        taken(&run::<N, M, Product>(&self, &other))
    }

    #[inline(always)]
    pub(crate) fn quick_square(self) -> Self {
        if const { Kernel::Square.suits(N, M) } { self.quick_mul(self) } else { self.square() }
    }

    #[inline(always)]
    pub(crate) fn quick_div(self, divisor: Self) -> Self {
        if const { !Kernel::Quotient.suits(N, M) } {
            return self.div(divisor);
        }
        taken(&run::<N, M, Quotient>(&self, &divisor))
    }

    #[cfg(feature = "num-traits")]
    #[inline]
    pub(crate) fn quick_mul_add(self, factor: Self, addend: Self) -> Self {
        if const { !Kernel::Product.suits(N, M) } {
            return self.mul_add(factor, addend);
        }
        let product = run::<N, M, Unrounded>(&self, &factor);
        self.plus_addend(&factor, &product, product_error(N), &addend, Goal::NearestValue).0
    }
}

/// A kernel's result, read so that no load waits for the stores under it. A plain copy's loads overlap.
#[inline(always)]
fn taken<const N: usize, const M: u32>(result: &Scs<N, M>) -> Scs<N, M> {
    if const { N <= MOST_INLINED_DIGITS } {
        by_lone_words(result)
    } else if const { N <= MOST_UNROLLED_DIGITS } {
        result.by_words()
    } else {
        *result
    }
}

trait Operation<const N: usize, const M: u32> {
    const KERNEL: Kernel;
    type Output;

    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Self::Output;
    fn in_lanes<L: Lanes>(a: &Scs<N, M>, b: &Scs<N, M>) -> Self::Output;
}

#[inline(never)]
fn run<const N: usize, const M: u32, O: Operation<N, M>>(
    a: &Scs<N, M>,
    b: &Scs<N, M>,
) -> O::Output {
    struct Call<'a, const N: usize, const M: u32, O>(&'a Scs<N, M>, &'a Scs<N, M>, PhantomData<O>);

    impl<const N: usize, const M: u32, O: Operation<N, M>> Task for Call<'_, N, M, O> {
        type Output = O::Output;

        fn run_portable(self) -> O::Output {
            O::scalar(self.0, self.1)
        }

        #[inline(always)]
        fn run_lanes<L: Lanes>(self) -> O::Output {
            if const { O::KERNEL.wins(N, L::WIDTH) } {
                O::in_lanes::<L>(self.0, self.1)
            } else {
                O::scalar(self.0, self.1)
            }
        }
    }
    Backend::widest::<M>().run::<M, _>(Call::<N, M, O>(a, b, PhantomData))
}

struct Product;

impl<const N: usize, const M: u32> Operation<N, M> for Product {
    const KERNEL: Kernel = Kernel::Product;
    type Output = Scs<N, M>;

    #[inline(never)]
    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        #[cfg(test)]
        super::hot_paths::SCALAR_CALLS.with(|calls| calls.update(|count| count + 1));
        a.mul(*b)
    }

    #[inline(always)]
    fn in_lanes<L: Lanes>(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        if a.digits[2] == 0 || b.digits[2] == 0 {
            return L::called(
                #[inline(always)]
                || by_short_factor::<L, N, M>(a, b),
            );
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
        .unwrap_or_else(|| Product::scalar(a, b))
}

/// Integers and `f64`s are short, and generic code often multiplies by one.
#[inline(always)]
fn by_short_factor<L: Lanes, const N: usize, const M: u32>(
    a: &Scs<N, M>,
    b: &Scs<N, M>,
) -> Scs<N, M> {
    match (is_short::<L, N>(&a.digits), is_short::<L, N>(&b.digits)) {
        (false, false) => Product::scalar(a, b),
        (true, true) => {
            let mut long = [0; 4];
            short_product::<2, M>(
                &[a.digits[0], a.digits[1]],
                [b.digits[0], b.digits[1]],
                &mut long,
            );
            let head = a.head.times(b.head).moved((long[0] != 0) as i64);
            if !Scs::<N, M>::index_is_in_range(head.index()) {
                return Product::scalar(a, b);
            }
            let mut places = Row::<L, N>::zeros();
            places.places_mut()[..4].copy_from_slice(&long);
            Scs::from_parts(head, normalised(&places, head).1.to_digits())
        }
        (a_is_short, _) => {
            let (a, b) = if a_is_short { (a, b) } else { (b, a) };
            rounded_product::<L, N, M>(a, 2, b)
        }
    }
}

/// The product, with a guard digit.
#[cfg(feature = "num-traits")]
struct Unrounded;

#[cfg(feature = "num-traits")]
impl<const N: usize, const M: u32> Operation<N, M> for Unrounded {
    const KERNEL: Kernel = Kernel::Product;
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

struct Quotient;

impl<const N: usize, const M: u32> Operation<N, M> for Quotient {
    const KERNEL: Kernel = Kernel::Quotient;
    type Output = Scs<N, M>;

    #[inline(never)]
    fn scalar(a: &Scs<N, M>, b: &Scs<N, M>) -> Scs<N, M> {
        #[cfg(test)]
        super::hot_paths::SCALAR_CALLS.with(|calls| calls.update(|count| count + 1));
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
fn normalised<L: Lanes, const N: usize>(places: &Row<L, N>, head: Head) -> (Head, Row<L, N>) {
    let has_top = places.places()[0] != 0;
    let stays = L::Mask::from_bits((has_top as u8).wrapping_neg());
    let digits = Row::from_fn(
        N + 1,
        #[inline(always)]
        |v| L::select(stays, places.get(v), places.advanced(v, 1)),
    );
    (head.moved(has_top as i64), digits)
}

/// Rounds to nearest, from carried places whose guard digit is within `error` units.
#[inline(always)]
fn rounded<L: Lanes, const N: usize, const M: u32>(
    places: &Row<L, N>,
    head: Head,
    error: u64,
) -> Option<Scs<N, M>> {
    let (head, mut digits) = normalised(places, head);
    let (mut last, guard) = (digits.places()[N - 1], digits.places()[N]);
    round_last::<N, M>(head, &mut last, guard, error, Goal::NearestValue)?;
    // The same carry again, so that the digits need not wait for a trip to a scalar register.
    let (register, lane) = ((N - 1) / L::WIDTH, (N - 1) % L::WIDTH);
    let carry = (digits.advanced(register, 1) >> (M - 1)).keep(L::Mask::from_bits(1 << lane));
    digits.set(register, digits.get(register) + carry);
    Some(Scs::from_parts(head, digits.to_digits()))
}
