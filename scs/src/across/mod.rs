//! Kernels that lay one long string of digits across the lanes of vector registers.
//!
//! They know no signs and never round. Not being `const`, they serve only code that need not be.

#[cfg(test)]
mod bounds;
pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod row;

use crate::simd::MOST_LANES;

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
        let fewest = match (self, width) {
            (Self::Product, 2) => 16,
            (Self::Product, _) => 9,
            (Self::Square, _) => 16,
            (Self::Dot, 2) => 8,
            (Self::Dot, _) => 6,
            (Self::Quotient, 8) => 17,
            (Self::Quotient, _) => 20,
            (Self::Recut, 8) => 18,
            (Self::Recut, _) => 48,
        };
        digit_count >= fewest
    }

    /// Whether any back end wins on this format.
    pub(crate) const fn suits(self, digit_count: usize, digit_bits: u32) -> bool {
        match digit_bits {
            // Scalar products are cheaper here, and errors would fill too much of a guard digit.
            ..32 => {
                matches!(self, Self::Product | Self::Square)
                    && self.wins(digit_count / 2, MOST_LANES)
            }
            32..=52 => self.wins(digit_count, MOST_LANES),
            _ => false,
        }
    }
}
