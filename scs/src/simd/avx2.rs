//! Four lanes of AVX2, with FMA.

use super::lanes::{FloatLanes, LaneMask, Lanes};
use super::product::ByFma;
use core::arch::asm;
use core::arch::x86_64::*;

entries!("avx2,fma" if has_avx2);

/// Runs a task inline. This build assumes AVX2 and FMA, so it needs no `target_feature` function around it.
#[cfg(all(target_feature = "avx2", target_feature = "fma"))]
#[inline(always)]
pub(super) fn run_inline<T: super::Task>(task: T) -> T::Output {
    task.run_lanes::<Words>()
}

#[derive(Clone, Copy)]
struct Words(__m256i);
#[derive(Clone, Copy)]
struct Floats(__m256d);
/// All ones, or zero.
#[derive(Clone, Copy)]
struct Mask(__m256i);

uniform_shifts!(Words);

operators!(Words {
    Add add(a, b) = _mm256_add_epi64(a, b);
    Sub sub(a, b) = _mm256_sub_epi64(a, b);
    BitAnd bitand(a, b) = _mm256_and_si256(a, b);
    BitOr bitor(a, b) = _mm256_or_si256(a, b);
    BitXor bitxor(a, b) = _mm256_xor_si256(a, b);
});

operators!(Floats {
    Add add(a, b) = _mm256_add_pd(a, b);
    Sub sub(a, b) = _mm256_sub_pd(a, b);
    Mul mul(a, b) = _mm256_mul_pd(a, b);
    Div div(a, b) = _mm256_div_pd(a, b);
    Neg neg(a) = _mm256_xor_pd(a, _mm256_set1_pd(-0.0));
});

operators!(Mask {
    BitAnd bitand(a, b) = _mm256_and_si256(a, b);
    BitOr bitor(a, b) = _mm256_or_si256(a, b);
    BitXor bitxor(a, b) = _mm256_xor_si256(a, b);
    Not not(a) = _mm256_xor_si256(a, _mm256_set1_epi64x(-1));
});

impl LaneMask for Mask {
    methods! {
        fn from_bits(bits: u8) -> Self = {
            let places = Words::load(&[1, 2, 4, 8]);
            (Words::splat(bits.into()) & places).equals(places)
        };
        fn bits(self) -> u8 = _mm256_movemask_pd(_mm256_castsi256_pd(self.0)) as u8;
    }
}

impl Lanes for Words {
    const WIDTH: usize = 4;
    type Mask = Mask;
    type Floats = Floats;
    type Multiplier = ByFma;

    methods! {
        fn splat(word: u64) -> Self = Self(_mm256_set1_epi64x(word as i64));
        fn load(words: &[u64]) -> Self = Self(_mm256_loadu_si256(words[..4].as_ptr().cast()));
        fn store(self, words: &mut [u64]) = _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), self.0);
        fn from_pairs(pair: impl Fn(usize) -> [u64; 2]) -> [Self; 2] = {
            let even = _mm256_loadu2_m128i(pair(2).as_ptr().cast(), pair(0).as_ptr().cast());
            let odd = _mm256_loadu2_m128i(pair(3).as_ptr().cast(), pair(1).as_ptr().cast());
            [Self(_mm256_unpacklo_epi64(even, odd)), Self(_mm256_unpackhi_epi64(even, odd))]
        };
        fn window(self, next: Self, start: usize) -> Self = {
            let passed = Self::splat(start as u64).exceeds(Self(_mm256_setr_epi64x(0, 1, 2, 3)));
            let halves = _mm256_add_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), _mm256_set1_epi32(2 * start as i32));
            Self(_mm256_permutevar8x32_epi32(Self::select(passed, next, self).0, halves))
        };
        fn called<R>(work: impl FnOnce() -> R) -> R = called(work);
        fn as_one_step<R>(work: impl FnOnce() -> R) -> R = as_one_step(work);
        fn floats(self) -> Floats = Floats(_mm256_castsi256_pd(self.0));
        fn opaque(self) -> Self = Self(hidden(self.0));
        fn shl_each(self, counts: Self) -> Self = Self(_mm256_sllv_epi64(self.0, counts.0));
        fn shr_each(self, counts: Self) -> Self = Self(_mm256_srlv_epi64(self.0, counts.0));
        fn mul_halves(self, other: Self) -> Self = Self(_mm256_mul_epu32(self.0, other.0));
        fn equals(self, other: Self) -> Mask = Mask(_mm256_cmpeq_epi64(self.0, other.0));
        fn exceeds(self, other: Self) -> Mask = Mask(_mm256_cmpgt_epi64(self.0, other.0));
        fn select(mask: Mask, if_set: Self, if_clear: Self) -> Self =
            Floats(_mm256_blendv_pd(if_clear.floats().0, if_set.floats().0, Self(mask.0).floats().0)).words();
        fn keep(self, mask: Mask) -> Self = self & Self(mask.0);
    }
}

impl From<f64> for Floats {
    methods! {
        fn from(value: f64) -> Self = Self(_mm256_set1_pd(value));
    }
}

impl FloatLanes for Floats {
    type Words = Words;

    methods! {
        fn words(self) -> Words = Words(_mm256_castpd_si256(self.0));
        fn mul_add(self, factor: Self, addend: Self) -> Self = Self(_mm256_fmadd_pd(self.0, factor.0, addend.0));
        fn neg_mul_add(self, factor: Self, minuend: Self) -> Self = Self(_mm256_fnmadd_pd(self.0, factor.0, minuend.0));
        fn sqrt(self) -> Self = Self(_mm256_sqrt_pd(self.0));
        fn is_below(self, other: Self) -> Mask = Mask(_mm256_castpd_si256(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0)));
        fn is_at_most(self, other: Self) -> Mask = Mask(_mm256_castpd_si256(_mm256_cmp_pd::<_CMP_LE_OQ>(self.0, other.0)));
    }
}

#[target_feature(enable = "avx")]
#[inline]
fn hidden(mut words: __m256i) -> __m256i {
    intrinsic!(
        asm!("/* {} */", inout(ymm_reg) words, options(pure, nomem, nostack, preserves_flags))
    );
    words
}
