//! Digit products on a vector unit that has no wide integer multiplier.
//!
//! Where a column fits a word, products are the integer unit's 32 × 32 → 64 bits. Wider digits
//! are multiplied as `f64`s: one FMA rounds the product to a multiple of `β`, and a second gives
//! what that left out, exactly.
#![allow(dead_code, reason = "some targets have no back end")]

use super::lanes::{FloatLanes, Halves, Lanes, Multiplier};
use crate::digits::{column_bits, mask};

pub(super) struct ByFma;

/// The bits of `2^exponent`.
const fn power_of_two(exponent: u32) -> u64 {
    (1023 + exponent as u64) << 52
}

/// Adding `1.5·2^52` puts an integer of either sign into the low bits of an `f64`.
const LOW_OFFSET: u64 = power_of_two(52) | 1 << 51;

impl<L: Lanes> Multiplier<L> for ByFma {
    const IS_INTEGER: bool = false;

    #[inline(always)]
    fn left<const N: usize, const M: u32>(digit: L) -> L {
        if const { column_bits(N, M) <= 64 } { digit } else { digit.to_float().words() }
    }

    #[inline(always)]
    fn right<const N: usize, const M: u32>(digit: L) -> L {
        Self::left::<N, M>(digit)
    }

    #[inline(always)]
    fn multiply_add<const N: usize, const M: u32>(sum: Halves<L>, left: L, right: L) -> Halves<L> {
        if const { column_bits(N, M) <= 64 } {
            return Halves { low: sum.low + left.mul_halves(right), ..sum };
        }
        let (left, right, high_offset) =
            (left.floats(), right.floats(), f64::from_bits(power_of_two(52 + M)));
        let high = left.mul_add(right, high_offset.into());
        // This leaves the rounded product plus the low offset. That is exact, being a multiple of
        // 2^min(M, 51) below 2^(53 + min(M, 51)), as is the constant.
        let rounded = high - (high_offset - f64::from_bits(LOW_OFFSET)).into();
        let low = left.neg_mul_add(right, rounded);
        // LLVM would reorder the sums into a tree after the last product, and spill every product until then.
        Halves { high: (sum.high + high.words()).opaque(), low: (sum.low - low.words()).opaque() }
    }

    #[inline(always)]
    fn finish<const N: usize, const M: u32>(sum: Halves<L>, count: usize) -> Halves<L> {
        if const { column_bits(N, M) <= 64 } {
            return Halves { high: sum.low >> M, low: sum.low & L::splat(mask(M)) };
        }
        Halves {
            high: sum.high - L::splat(power_of_two(52 + M).wrapping_mul(count as u64)),
            low: sum.low + L::splat(LOW_OFFSET.wrapping_mul(count as u64)),
        }
    }
}
