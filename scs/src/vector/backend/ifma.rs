//! Eight lanes of AVX-512 IFMA. The same text is compiled for the hardware and for a model of it.
#![allow(unsafe_code, reason = "intrinsics")]

macro_rules! intrinsic {
    ($call:expr) => {
        // SAFETY: `Ifma` is used only inside `run`, which has checked the processor or needs no
        // feature. Pointers come from slices of `WIDTH` words.
        unsafe { $call }
    };
}

macro_rules! ifma_lanes {
    () => {
        use crate::vector::backend::Task;
        use crate::vector::lanes::{Halves, Lanes};

        #[derive(Clone, Copy)]
        struct Ifma(__m512i);

        impl Lanes for Ifma {
            const WIDTH: usize = 8;
            type Mask = u8;

            #[inline(always)]
            fn splat(word: u64) -> Self {
                Self(intrinsic!(_mm512_set1_epi64(word as i64)))
            }

            #[inline(always)]
            fn load(words: &[u64]) -> Self {
                let words = words[..Self::WIDTH].as_ptr();
                Self(intrinsic!(_mm512_loadu_epi64(words.cast())))
            }

            #[inline(always)]
            fn store(self, words: &mut [u64]) {
                let words = words[..Self::WIDTH].as_mut_ptr();
                intrinsic!(_mm512_storeu_epi64(words.cast(), self.0));
            }

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                Self(intrinsic!(_mm512_add_epi64(self.0, other.0)))
            }

            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                Self(intrinsic!(_mm512_sub_epi64(self.0, other.0)))
            }

            #[inline(always)]
            fn and(self, other: Self) -> Self {
                Self(intrinsic!(_mm512_and_si512(self.0, other.0)))
            }

            #[inline(always)]
            fn or(self, other: Self) -> Self {
                Self(intrinsic!(_mm512_or_si512(self.0, other.0)))
            }

            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                Self(intrinsic!(_mm512_xor_si512(self.0, other.0)))
            }

            #[inline(always)]
            fn shr(self, bits: u32) -> Self {
                Self(intrinsic!(_mm512_srlv_epi64(self.0, Self::splat(bits as u64).0)))
            }

            #[inline(always)]
            fn equals(self, other: Self) -> u8 {
                intrinsic!(_mm512_cmpeq_epi64_mask(self.0, other.0))
            }

            #[inline(always)]
            fn exceeds(self, other: Self) -> u8 {
                intrinsic!(_mm512_cmpgt_epi64_mask(self.0, other.0))
            }

            #[inline(always)]
            fn select(mask: u8, if_set: Self, if_clear: Self) -> Self {
                Self(intrinsic!(_mm512_mask_blend_epi64(mask, if_clear.0, if_set.0)))
            }

            #[inline(always)]
            fn keep(self, mask: u8) -> Self {
                Self(intrinsic!(_mm512_maskz_mov_epi64(mask, self.0)))
            }

            #[inline(always)]
            fn either(a: u8, b: u8) -> u8 {
                a | b
            }

            #[inline(always)]
            fn both(a: u8, b: u8) -> u8 {
                a & b
            }

            #[inline(always)]
            fn bits(mask: u8) -> u8 {
                mask
            }

            #[inline(always)]
            fn left_factor<const N: usize, const M: u32>(self) -> Self {
                self
            }

            /// Filling all 52 bits makes the instructions split each product at `β`.
            #[inline(always)]
            fn right_factor<const N: usize, const M: u32>(self) -> Self {
                Self(intrinsic!(_mm512_sllv_epi64(self.0, Self::splat(52 - M as u64).0)))
            }

            #[inline(always)]
            fn multiply_add<const N: usize, const M: u32>(
                sum: Halves<Self>,
                left: Self,
                right: Self,
            ) -> Halves<Self> {
                Halves {
                    high: Self(intrinsic!(_mm512_madd52hi_epu64(sum.high.0, left.0, right.0))),
                    low: Self(intrinsic!(_mm512_madd52lo_epu64(sum.low.0, left.0, right.0))),
                }
            }

            #[inline(always)]
            fn finish<const N: usize, const M: u32>(sum: Halves<Self>, _: usize) -> Halves<Self> {
                Halves { low: sum.low.shr(52 - M), ..sum }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
pub(super) mod hardware {
    use core::arch::x86_64::*;

    ifma_lanes!();

    pub(in super::super) fn is_present() -> bool {
        crate::vector::backend::has_features!("avx512f", "avx512ifma")
    }

    pub(in super::super) fn run<T: Task>(task: T) -> T::Output {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enter<T: Task>(task: T) -> T::Output {
            task.run_lanes::<Ifma>()
        }
        assert!(is_present());
        // SAFETY: the processor has the features, as just checked.
        unsafe { enter(task) }
    }
}

#[cfg(feature = "ifma-model")]
#[allow(unused_unsafe, reason = "most of the model's instructions are safe")]
pub(super) mod modelled {
    use crate::vector::backend::ifma_model::*;

    ifma_lanes!();

    pub(in super::super) fn run<T: Task>(task: T) -> T::Output {
        task.run_lanes::<Ifma>()
    }
}
