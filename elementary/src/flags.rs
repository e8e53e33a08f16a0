//! IEEE 754's exception flags, which Rust cannot read from the hardware.

use crate::Round;
use core::cmp::Ordering;
use scs::{BinaryFormat, Scs, to_odd};

/// The exceptions that one evaluation signals.
///
/// ```
/// use scs_elementary::{Flags, Function, Round, evaluate};
///
/// let (_, flags) = evaluate(Function::Log, 0.0, Round::Up);
/// assert_eq!(flags, Flags { divide_by_zero: true, ..Flags::default() });
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    /// An argument is outside the domain, or is a signalling NaN.
    pub invalid: bool,
    /// Finite arguments give an exact infinity.
    pub divide_by_zero: bool,
    /// Rounded with no limit on the exponent, the result would exceed the format's largest finite value.
    pub overflow: bool,
    /// The result is inexact, and rounded with no limit on the exponent it would be below the format's least normal value.
    /// This is tininess after rounding, as on x86.
    pub underflow: bool,
    /// The result is not the exact value.
    pub inexact: bool,
}

/// Arguments in a format, read into one that has at least 2 bits more.
pub(crate) struct Operands<const N: usize, const K: usize> {
    format: BinaryFormat,
    pub(crate) values: [Scs<N, 52>; K],
    /// An `Scs` has only quiet NaNs.
    has_signalling: bool,
}

impl<const N: usize, const K: usize> Operands<N, K> {
    #[inline]
    pub(crate) fn new(format: BinaryFormat, bits: [u128; K]) -> Self {
        Self {
            format,
            values: bits.map(|bits| Scs::from_bits_in(format, bits)),
            has_signalling: bits.iter().any(|&bits| format.is_signalling(bits)),
        }
    }

    /// The bits and flags of a function's result, from its `_round` twin in the same mode. That gives a zero sum its sign.
    pub(crate) fn conclude(&self, result: (Scs<N, 52>, Ordering), mode: Round) -> (u128, Flags) {
        let Self { format, values, has_signalling } = *self;
        let odd = if has_signalling { Scs::NAN } else { to_odd(result) };
        let (bits, side) = odd.to_bits_in_ordered(format, mode);
        let read = |bits| Scs::<N, 52>::from_bits_in(format, bits);
        let overflows = |exponent| {
            exponent > format.max_exp() || exponent == format.max_exp() && read(bits).is_infinite()
        };
        // Twice a value from just below the normal range has all the format's precision.
        let is_tiny = |exponent| {
            let doubled = || read(to_odd(odd.add_round(odd, mode)).to_bits_in(format, mode));
            exponent < format.min_exp() && doubled().exponent() <= Some(format.min_exp())
        };
        let flags = Flags {
            invalid: has_signalling || odd.is_nan() && !values.iter().any(|x| x.is_nan()),
            divide_by_zero: odd.is_infinite() && values.iter().all(|x| x.is_finite()),
            overflow: odd.exponent().is_some_and(overflows),
            underflow: side.is_ne() && odd.exponent().is_some_and(is_tiny),
            inexact: side.is_ne(),
        };
        (bits, flags)
    }
}
