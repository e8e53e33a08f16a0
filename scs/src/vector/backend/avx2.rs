//! Four lanes of AVX2.
//!
//! Where a column fits a word, products are the integer unit's 32 × 32 → 64 bits. Wider digits
//! are multiplied as `f64`s: one FMA rounds the product to a multiple of `β`, and a second gives
//! what that left out, exactly.
#![allow(unsafe_code, reason = "intrinsics")]

use super::{Task, has_features};
use crate::digits::{column_bits, mask};
use crate::vector::lanes::{Halves, Lanes};
use core::arch::asm;
use core::arch::x86_64::*;

pub(super) fn is_present() -> bool {
    has_features!("avx2", "fma")
}

pub(super) fn run<T: Task>(task: T) -> T::Output {
    #[target_feature(enable = "avx2,fma")]
    fn enter<T: Task>(task: T) -> T::Output {
        task.run_lanes::<Avx2>()
    }
    assert!(is_present());
    // SAFETY: the processor has the features, as just checked.
    unsafe { enter(task) }
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: `Avx2` is used only inside `run`, which has checked the processor.
        unsafe { $call }
    };
}

/// The bits of `2^exponent`.
const fn power_of_two(exponent: u32) -> u64 {
    (1023 + exponent as u64) << 52
}

/// Adding `1.5·2^52` puts an integer of either sign into the low bits of an `f64`.
const LOW_OFFSET: u64 = power_of_two(52) | 1 << 51;

impl Avx2 {
    /// Hides a long running sum from LLVM, which would form all its terms first, and spill them.
    #[inline(always)]
    fn pinned<const N: usize>(self) -> Self {
        #[target_feature(enable = "avx")]
        #[inline]
        fn hide(mut sum: __m256i) -> __m256i {
            // SAFETY: there is no instruction.
            unsafe {
                asm!("/* {} */", inout(ymm_reg) sum, options(nomem, nostack, preserves_flags))
            };
            sum
        }
        if const { N >= 8 } { Self(intrinsic!(hide(self.0))) } else { self }
    }

    #[inline(always)]
    fn floats(self) -> __m256d {
        intrinsic!(_mm256_castsi256_pd(self.0))
    }

    #[inline(always)]
    fn from_floats(floats: __m256d) -> Self {
        Self(intrinsic!(_mm256_castpd_si256(floats)))
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Mask = Self;

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self(intrinsic!(_mm256_set1_epi64x(word as i64)))
    }

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        let words = words[..Self::WIDTH].as_ptr();
        Self(intrinsic!(_mm256_loadu_si256(words.cast())))
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        let words = words[..Self::WIDTH].as_mut_ptr();
        intrinsic!(_mm256_storeu_si256(words.cast(), self.0));
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(intrinsic!(_mm256_add_epi64(self.0, other.0)))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(intrinsic!(_mm256_sub_epi64(self.0, other.0)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(intrinsic!(_mm256_and_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(intrinsic!(_mm256_or_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(intrinsic!(_mm256_xor_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn shr(self, bits: u32) -> Self {
        Self(intrinsic!(_mm256_srlv_epi64(self.0, Self::splat(bits as u64).0)))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(intrinsic!(_mm256_cmpeq_epi64(self.0, other.0)))
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> Self {
        Self(intrinsic!(_mm256_cmpgt_epi64(self.0, other.0)))
    }

    #[inline(always)]
    fn select(mask: Self, if_set: Self, if_clear: Self) -> Self {
        Self::from_floats(intrinsic!(_mm256_blendv_pd(
            if_clear.floats(),
            if_set.floats(),
            mask.floats()
        )))
    }

    #[inline(always)]
    fn keep(self, mask: Self) -> Self {
        self.and(mask)
    }

    #[inline(always)]
    fn either(a: Self, b: Self) -> Self {
        a.or(b)
    }

    #[inline(always)]
    fn both(a: Self, b: Self) -> Self {
        a.and(b)
    }

    #[inline(always)]
    fn bits(mask: Self) -> u8 {
        intrinsic!(_mm256_movemask_pd(mask.floats())) as u8
    }

    #[inline(always)]
    fn left_factor<const N: usize, const M: u32>(self) -> Self {
        if const { column_bits(N, M) <= 64 } {
            return self;
        }
        let offset = Self::splat(power_of_two(52));
        Self::from_floats(intrinsic!(_mm256_sub_pd(self.or(offset).floats(), offset.floats())))
    }

    #[inline(always)]
    fn right_factor<const N: usize, const M: u32>(self) -> Self {
        self.left_factor::<N, M>()
    }

    #[inline(always)]
    fn multiply_add<const N: usize, const M: u32>(
        sum: Halves<Self>,
        left: Self,
        right: Self,
    ) -> Halves<Self> {
        if const { column_bits(N, M) <= 64 } {
            return Halves {
                low: sum.low.add(Self(intrinsic!(_mm256_mul_epu32(left.0, right.0)))),
                ..sum
            };
        }
        let (left, right) = (left.floats(), right.floats());
        let high =
            intrinsic!(_mm256_fmadd_pd(left, right, Self::splat(power_of_two(52 + M)).floats()));
        // This leaves the rounded product plus the low offset. That is exact, being a multiple of
        // 2^min(M, 51) below 2^(53 + min(M, 51)), as is the constant.
        let offsets = f64::from_bits(power_of_two(52 + M)) - f64::from_bits(LOW_OFFSET);
        let rounded = intrinsic!(_mm256_sub_pd(high, Self::splat(offsets.to_bits()).floats()));
        let low = intrinsic!(_mm256_fnmadd_pd(left, right, rounded));
        Halves {
            high: sum.high.add(Self::from_floats(high)).pinned::<N>(),
            low: sum.low.sub(Self::from_floats(low)).pinned::<N>(),
        }
    }

    #[inline(always)]
    fn finish<const N: usize, const M: u32>(sum: Halves<Self>, count: usize) -> Halves<Self> {
        if const { column_bits(N, M) <= 64 } {
            return Halves { high: sum.low.shr(M), low: sum.low.and(Self::splat(mask(M))) };
        }
        Halves {
            high: sum.high.sub(Self::splat(power_of_two(52 + M).wrapping_mul(count as u64))),
            low: sum.low.add(Self::splat(LOW_OFFSET.wrapping_mul(count as u64))),
        }
    }
}
