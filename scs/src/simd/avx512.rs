//! Eight lanes of AVX-512. The same text is compiled with IFMA, without it, and for a model of the hardware.

macro_rules! avx512_lanes {
    ($Multiplier:ty) => {
        use crate::simd::lanes::{FloatLanes, LaneMask, Lanes};

        #[derive(Clone, Copy)]
        struct Words(__m512i);
        #[derive(Clone, Copy)]
        struct Floats(__m512d);
        /// A bit a lane.
        #[derive(Clone, Copy)]
        struct Mask(u8);

        uniform_shifts!(Words);

        operators!(Words {
            Add add(a, b) = _mm512_add_epi64(a, b);
            Sub sub(a, b) = _mm512_sub_epi64(a, b);
            BitAnd bitand(a, b) = _mm512_and_si512(a, b);
            BitOr bitor(a, b) = _mm512_or_si512(a, b);
            BitXor bitxor(a, b) = _mm512_xor_si512(a, b);
        });

        operators!(Floats {
            Add add(a, b) = _mm512_add_pd(a, b);
            Sub sub(a, b) = _mm512_sub_pd(a, b);
            Mul mul(a, b) = _mm512_mul_pd(a, b);
            Div div(a, b) = _mm512_div_pd(a, b);
            Neg neg(a) = (Self(a).words() ^ Words::splat(1 << 63)).floats().0;
        });

        operators!(Mask {
            BitAnd bitand(a, b) = a & b;
            BitOr bitor(a, b) = a | b;
            BitXor bitxor(a, b) = a ^ b;
            Not not(a) = !a;
        });

        impl LaneMask for Mask {
            methods! {
                fn from_bits(bits: u8) -> Self = Self(bits);
                fn bits(self) -> u8 = self.0;
            }
        }

        impl Lanes for Words {
            const WIDTH: usize = 8;
            type Mask = Mask;
            type Floats = Floats;
            type Multiplier = $Multiplier;

            methods! {
                fn splat(word: u64) -> Self = Self(_mm512_set1_epi64(word as i64));
                fn load(words: &[u64]) -> Self = Self(_mm512_loadu_epi64(words[..8].as_ptr().cast()));
                fn store(self, words: &mut [u64]) = _mm512_storeu_epi64(words[..8].as_mut_ptr().cast(), self.0);
                fn from_pairs(pair: impl Fn(usize) -> [u64; 2]) -> [Self; 2] = {
                    let even = joined([pair(0), pair(2), pair(4), pair(6)]);
                    let odd = joined([pair(1), pair(3), pair(5), pair(7)]);
                    [Self(_mm512_unpacklo_epi64(even, odd)), Self(_mm512_unpackhi_epi64(even, odd))]
                };
                fn window(self, next: Self, start: usize) -> Self = {
                    let lanes = Self::load(&[0, 1, 2, 3, 4, 5, 6, 7]) + Self::splat(start as u64);
                    Self(_mm512_permutex2var_epi64(self.0, lanes.0, next.0))
                };
                fn called<R>(work: impl FnOnce() -> R) -> R = called(work);
                fn as_one_step<R>(work: impl FnOnce() -> R) -> R = as_one_step(work);
                fn floats(self) -> Floats = Floats(_mm512_castsi512_pd(self.0));
                fn opaque(self) -> Self = Self(hidden(self.0));
                fn shl_each(self, counts: Self) -> Self = Self(_mm512_sllv_epi64(self.0, counts.0));
                fn shr_each(self, counts: Self) -> Self = Self(_mm512_srlv_epi64(self.0, counts.0));
                fn signed_shr(self, bits: u32) -> Self = Self(_mm512_srav_epi64(self.0, Self::splat(bits.into()).0));
                fn mul_halves(self, other: Self) -> Self = Self(_mm512_mul_epu32(self.0, other.0));
                fn equals(self, other: Self) -> Mask = Mask(_mm512_cmpeq_epi64_mask(self.0, other.0));
                fn exceeds(self, other: Self) -> Mask = Mask(_mm512_cmpgt_epi64_mask(self.0, other.0));
                fn select(mask: Mask, if_set: Self, if_clear: Self) -> Self =
                    Self(_mm512_mask_blend_epi64(mask.0, if_clear.0, if_set.0));
                fn keep(self, mask: Mask) -> Self = Self(_mm512_maskz_mov_epi64(mask.0, self.0));
            }
        }

        /// Four pairs of words in one register.
        #[inline(always)]
        fn joined(pairs: [[u64; 2]; 4]) -> __m512i {
            let [a, b, c, d] = [&pairs[0], &pairs[1], &pairs[2], &pairs[3]].map(|pair| pair.as_ptr().cast());
            intrinsic!(_mm512_inserti64x4::<1>(
                _mm512_castsi256_si512(_mm256_loadu2_m128i(b, a)),
                _mm256_loadu2_m128i(d, c)
            ))
        }

        impl From<f64> for Floats {
            methods! {
                fn from(value: f64) -> Self = Words::splat(value.to_bits()).floats();
            }
        }

        impl FloatLanes for Floats {
            type Words = Words;

            methods! {
                fn words(self) -> Words = Words(_mm512_castpd_si512(self.0));
                fn mul_add(self, factor: Self, addend: Self) -> Self = Self(_mm512_fmadd_pd(self.0, factor.0, addend.0));
                fn neg_mul_add(self, factor: Self, minuend: Self) -> Self =
                    Self(_mm512_fnmadd_pd(self.0, factor.0, minuend.0));
                fn sqrt(self) -> Self = Self(_mm512_sqrt_pd(self.0));
                fn is_below(self, other: Self) -> Mask = Mask(_mm512_cmplt_pd_mask(self.0, other.0));
                fn is_at_most(self, other: Self) -> Mask = Mask(_mm512_cmple_pd_mask(self.0, other.0));
            }
        }
    };
}

macro_rules! ifma_lanes {
    () => {
        use crate::simd::lanes::{Halves, Multiplier};

        avx512_lanes!(ByIfma);

        struct ByIfma;

        impl Multiplier<Words> for ByIfma {
            const IS_INTEGER: bool = true;

            #[inline(always)]
            fn left<const N: usize, const M: u32>(digit: Words) -> Words {
                digit
            }

            /// Filling all 52 bits makes the instructions split each product at `β`.
            #[inline(always)]
            fn right<const N: usize, const M: u32>(digit: Words) -> Words {
                digit << (52 - M)
            }

            #[inline(always)]
            fn multiply_add<const N: usize, const M: u32>(
                sum: Halves<Words>,
                left: Words,
                right: Words,
            ) -> Halves<Words> {
                Halves {
                    high: Words(intrinsic!(_mm512_madd52hi_epu64(sum.high.0, left.0, right.0))),
                    low: Words(intrinsic!(_mm512_madd52lo_epu64(sum.low.0, left.0, right.0))),
                }
            }

            #[inline(always)]
            fn finish<const N: usize, const M: u32>(sum: Halves<Words>, _: usize) -> Halves<Words> {
                Halves { low: sum.low >> (52 - M), ..sum }
            }
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod hardware {
    use super::foundation::hidden;
    use core::arch::x86_64::*;

    ifma_lanes!();
    entries!("avx512f,avx512ifma" if has_ifma);
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod foundation {
    use core::arch::asm;
    use core::arch::x86_64::*;

    avx512_lanes!(crate::simd::product::ByFma);
    entries!("avx512f" if has_avx512);

    #[target_feature(enable = "avx512f")]
    #[inline]
    pub(super) fn hidden(mut words: __m512i) -> __m512i {
        intrinsic!(
            asm!("/* {} */", inout(zmm_reg) words, options(pure, nomem, nostack, preserves_flags))
        );
        words
    }
}

#[cfg(feature = "ifma-model")]
pub(super) mod modelled {
    use crate::simd::model::*;
    use core::convert::identity as hidden;

    ifma_lanes!();
    entries!();
}
