//! IEEE 754's exception flags, which Rust cannot read from the hardware.

use crate::Round;
use crate::accurate::{Sticky, is_signalling};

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
    /// Rounded with no limit on the exponent, the result would exceed `f64::MAX`.
    pub overflow: bool,
    /// The result is inexact, and rounded with no limit on the exponent it would be below
    /// `f64::MIN_POSITIVE`. This is tininess after rounding, as on x86.
    pub underflow: bool,
    /// The result is not the exact value.
    pub inexact: bool,
}

impl Flags {
    pub(crate) fn of(arguments: &[f64], Sticky(exact): Sticky, mode: Round) -> (f64, Self) {
        // Whole digits, so that scaling is exact.
        const SCALE: i32 = 104;
        const FACTOR: f64 = (1u128 << SCALE) as f64;
        let (value, side) = exact.to_f64_ordered(mode);
        let scaled = |exponent| exact.mul_pow2(exponent).to_f64_round(mode).abs();
        let flags = Self {
            invalid: value.is_nan() && !arguments.iter().any(|x| x.is_nan())
                || arguments.iter().any(|&x| is_signalling(x)),
            divide_by_zero: exact.is_infinite() && arguments.iter().all(|x| x.is_finite()),
            overflow: side.is_ne() && scaled(-SCALE) > f64::MAX / FACTOR,
            underflow: side.is_ne() && scaled(SCALE) < f64::MIN_POSITIVE * FACTOR,
            inexact: side.is_ne(),
        };
        (value, flags)
    }
}
