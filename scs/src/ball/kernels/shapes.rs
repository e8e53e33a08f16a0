//! The shapes of the generated tables.

use super::precision::TABLE_DIGITS;

/// For each level, the entries by their index.
pub(crate) type Levels = [&'static [[u64; TABLE_DIGITS]]; 4];

/// The bits that a reduction by steps removes.
pub(super) const STEPS: usize = 32;

/// An entry a step, each too small by under 1.
pub(super) type Entries<const DIGITS: usize> = [[u64; DIGITS]; STEPS];

/// The scaled terms of Stirling's series serve arguments from two to this power on.
pub const SCALED_START: i64 = 6;
/// And precisions of up to this many digits.
pub const SCALED_DIGITS: usize = 8;

/// A term's magnitude at the least argument. It is below `2^exponent`.
pub(crate) struct ScaledTerm {
    pub(crate) exponent: i64,
    pub(crate) digits: [u64; SCALED_DIGITS],
}

/// A coefficient's magnitude, for any precision. It is below `2^exponent`.
pub(crate) struct ExactTerm {
    pub(crate) exponent: i64,
    pub(crate) numerator: &'static [u64],
    pub(crate) denominator: u64,
}
