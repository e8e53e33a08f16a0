//! Makes a short operation one call, in the way that suits its ends.

use super::{Decoration, Endpoint, Interval};
use scs::__private::called;

/// `operation` must be `inline(always)`.
#[inline(always)]
pub(super) fn call<T: Endpoint>(
    operation: impl Fn(&Interval<T>, &Interval<T>) -> Interval<T>,
    a: Interval<T>,
    b: Interval<T>,
) -> Interval<T> {
    if const { size_of::<T>() > size_of::<f64>() } {
        return in_memory(operation, a, b);
    }
    let mut decoration = a.decoration;
    let (lower, upper) = in_registers(
        operation,
        (a.lower, a.upper),
        &mut decoration,
        (b.lower, b.upper),
        b.decoration,
    );
    Interval { lower, upper, decoration }
}

#[called]
fn in_memory<T: Endpoint>(
    operation: impl Fn(&Interval<T>, &Interval<T>) -> Interval<T>,
    a: Interval<T>,
    b: Interval<T>,
) -> Interval<T> {
    operation(&a, &b)
}

/// Only two values come back in registers, so the result's decoration replaces the first operand's. A whole interval
/// would go through memory, which takes longer than the operation.
#[inline(never)]
fn in_registers<T: Endpoint>(
    operation: impl Fn(&Interval<T>, &Interval<T>) -> Interval<T>,
    a: (T, T),
    decoration: &mut Decoration,
    b: (T, T),
    other_decoration: Decoration,
) -> (T, T) {
    let whole = |(lower, upper), decoration| Interval { lower, upper, decoration };
    let result = operation(&whole(a, *decoration), &whole(b, other_decoration));
    *decoration = result.decoration;
    (result.lower, result.upper)
}
