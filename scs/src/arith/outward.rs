//! Sums and products for an interval's ends. Each kernel knows its mode, and gives the value alone.

use super::long::short;
use super::ordered_sum::Sign;
use crate::round::guard::Goal;
use crate::simd::Work;
use crate::{Round, Scs};
use scs_macros::called;

const fn mode(is_up: bool) -> Round {
    if is_up { Round::Up } else { Round::Down }
}

/// [`Scs::add_round`]'s value, rounded up or down.
#[called]
pub fn directed_sum<const IS_UP: bool, const N: usize, const M: u32>(
    a: Scs<N, M>,
    b: Scs<N, M>,
) -> Scs<N, M> {
    match a.usual_sum(Sign::Plus, &b, Goal::Ordered(mode(IS_UP))) {
        Some(sum) => sum,
        None => a.add_round(b, mode(IS_UP)).0,
    }
}

/// [`Scs::mul_round`]'s value, likewise.
#[called]
pub fn directed_product<const IS_UP: bool, const N: usize, const M: u32>(
    a: Scs<N, M>,
    b: Scs<N, M>,
) -> Scs<N, M> {
    if const { Work::LongProduct.suits(N, M) } {
        // A short factor's product is often exact, which a guard digit cannot tell.
        if short(&a).or(short(&b)).is_none() {
            let (product, error) = a.product_in_lanes(&b);
            if let Some((product, _)) = product.round(error, Goal::Ordered(mode(IS_UP))) {
                return product;
            }
        }
    } else if const { N <= super::mul::MOST_SHORT_DIGITS }
        && let Some(product) = a.usual_product(&b, Goal::Ordered(mode(IS_UP)))
    {
        return product;
    }
    a.mul_round(b, mode(IS_UP)).0
}

/// [`Scs::mul_add_round`]'s value.
#[inline]
pub fn directed_mul_add<const N: usize, const M: u32>(
    [a, b, c]: [Scs<N, M>; 3],
    mode: Round,
) -> Scs<N, M> {
    if const { Work::LongProduct.suits(N, M) } {
        a.mul_add_in_lanes(b, c, Goal::Ordered(mode))
    } else {
        a.mul_add_round(b, c, mode).0
    }
}
