//! The shapes of the generated tables.

use super::precision::TABLE_DIGITS;

/// For each level, the entries by their index.
pub(crate) type Levels = [&'static [[u64; TABLE_DIGITS]]; 4];

/// The bits that a reduction by steps removes.
pub(super) const STEPS: usize = 32;

/// An entry a step, each too small by under 1.
pub(super) type Entries<const DIGITS: usize> = [[u64; DIGITS]; STEPS];
