//! Kernels that lay one long string of digits across the lanes of vector registers.
//!
//! They know no signs and never round. Not being `const`, they serve only code that need not be.

#[cfg(test)]
mod bounds;
pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod row;

use crate::simd::BUILT_LANES;

/// The uses of these kernels, which pay from different lengths.
#[derive(Clone, Copy)]
pub(crate) enum Kernel {
    Product,
    /// A product, against scalar code that forms only half the digit products.
    Square,
    Quotient,
    Dot,
    /// A product of digits that are too wide for a lane, and must be cut anew.
    Recut,
}

impl Kernel {
    /// Whether this beats the scalar code on registers of `width` lanes. Measured for four and
    /// eight. For NEON's two, it is estimated by `scripts/estimate-neon.sh`.
    pub(crate) const fn wins(self, digit_count: usize, width: usize) -> bool {
        let [on_two, on_four, on_eight] = match self {
            Self::Product => [21, 9, 9],
            Self::Square => [32, 16, 16],
            Self::Quotient => [48, 20, 17],
            Self::Dot => [8, 6, 6],
            Self::Recut => [64, 48, 18],
        };
        match width {
            2 => digit_count >= on_two,
            4 => digit_count >= on_four,
            8 => digit_count >= on_eight,
            _ => false,
        }
    }

    /// Whether any back end of this build wins on the format.
    pub(crate) const fn suits(self, digit_count: usize, digit_bits: u32) -> bool {
        match digit_bits {
            // Scalar products are cheaper here, and errors would fill too much of a guard digit.
            ..32 => matches!(self, Self::Product) && self.wins(digit_count / 2, BUILT_LANES),
            32..=52 => self.wins(digit_count, BUILT_LANES),
            _ => false,
        }
    }
}
