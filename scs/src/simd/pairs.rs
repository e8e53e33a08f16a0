//! Matrix products of 16-bit integers, which vector units multiply in pairs and sum in 32 bits.
//!
//! This is one small kernel, called through a pointer, since its instructions are not those of [`Lanes`](super::Lanes).

use super::Backend;
use core::ops::{Index, IndexMut};

/// The words in a [`Strip`].
pub(crate) const STRIP: usize = 16;

/// Sixteen numbers. Loops over them compile to the back end's vector instructions.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Strip<T = i32>(pub(crate) [T; STRIP]);

impl<T: Copy + Default> Strip<T> {
    /// The strip of `value(lane)`. The closure must be `inline(always)`.
    #[inline(always)]
    pub(crate) fn from_fn(mut value: impl FnMut(usize) -> T) -> Self {
        // This stops LLVM from vectorising an enclosing loop instead of this one, which would take slow gathers.
        core::hint::black_box(());
        let mut strip = Self::splat(T::default());
        for lane in 0..STRIP {
            strip[lane] = value(lane);
        }
        strip
    }

    #[inline(always)]
    pub(crate) const fn splat(value: T) -> Self {
        Self([value; STRIP])
    }
}

/// Conditions, as all ones or zero.
impl Strip<i64> {
    #[inline(always)]
    pub(crate) fn mask(holds: impl Fn(usize) -> bool) -> Self {
        Self::from_fn(
            #[inline(always)]
            |lane| -i64::from(holds(lane)),
        )
    }

    #[inline(always)]
    pub(crate) fn any(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) != 0
    }
}

impl<T> Index<usize> for Strip<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, lane: usize) -> &T {
        &self.0[lane]
    }
}

impl<T> IndexMut<usize> for Strip<T> {
    #[inline(always)]
    fn index_mut(&mut self, lane: usize) -> &mut T {
        &mut self.0[lane]
    }
}

/// Two numbers of 16 bits in one word.
#[inline(always)]
pub(crate) fn pair(low: i32, high: i32) -> i32 {
    debug_assert!(i16::try_from(low).is_ok() && i16::try_from(high).is_ok());
    low & 0xffff | high << 16
}

/// Undoes [`pair`].
#[inline(always)]
pub(crate) fn unpair(word: i32) -> [i32; 2] {
    [word << 16 >> 16, word >> 16]
}

/// Sets `sums[i][j]` to `Σ left[k][i]·right[k][j]`, for at least `rows` values of `i`. Each operand's word is a pair,
/// and adds two products. The caller sees that no sum overflows.
pub(crate) type PairKernel =
    fn(left: &[Strip], right: &[Strip], rows: usize, sums: &mut [Strip; STRIP]);

/// A strip of sums, in registers.
trait Sums: Copy {
    /// A strip of pairs, in registers.
    type Pairs: Copy;

    fn zeros() -> Self;
    fn store(self, strip: &mut Strip);
    fn load(strip: &Strip) -> Self::Pairs;
    fn plus_products(self, word: &i32, pairs: Self::Pairs) -> Self;
}

/// Keeps `ROWS` strips in registers at a time.
#[inline(always)]
fn products<S: Sums, const ROWS: usize>(
    left: &[Strip],
    right: &[Strip],
    rows: usize,
    sums: &mut [Strip; STRIP],
) {
    for first in (0..rows.min(STRIP)).step_by(ROWS) {
        let (first, mut totals) = (first.min(STRIP - ROWS), [S::zeros(); ROWS]);
        for (words, pairs) in left.iter().zip(right) {
            let pairs = S::load(pairs);
            for i in 0..ROWS {
                totals[i] = totals[i].plus_products(&words.0[first + i], pairs);
            }
        }
        for i in 0..ROWS {
            totals[i].store(&mut sums[first + i]);
        }
    }
}

impl Sums for Strip {
    type Pairs = Self;

    methods! {
        fn zeros() -> Self = Self([0; STRIP]);
        fn store(self, strip: &mut Strip) = *strip = self;
        fn load(strip: &Strip) -> Self = *strip;
    }

    #[inline(always)]
    fn plus_products(mut self, word: &i32, pairs: Self) -> Self {
        for j in 0..STRIP {
            let ([a, b], [c, d]) = (unpair(*word), unpair(pairs.0[j]));
            self.0[j] += a * c + b * d;
        }
        self
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use super::{STRIP, Strip, Sums, products};
    use core::arch::x86_64::*;

    /// Every x86-64 processor has these, and LLVM does not find them in the plain code.
    impl Sums for [__m128i; 4] {
        type Pairs = Self;

        methods! {
            fn zeros() -> Self = [_mm_setzero_si128(); 4];
            fn store(self, strip: &mut Strip) = *strip = core::mem::transmute::<Self, Strip>(self);
            fn load(strip: &Strip) -> Self = core::mem::transmute::<Strip, Self>(*strip);
            fn plus_products(self, word: &i32, pairs: Self) -> Self =
                core::array::from_fn(|j| _mm_add_epi32(self[j], _mm_madd_epi16(_mm_set1_epi32(*word), pairs[j])));
        }
    }

    impl Sums for [__m256i; 2] {
        type Pairs = Self;

        methods! {
            fn zeros() -> Self = [_mm256_setzero_si256(); 2];
            fn store(self, strip: &mut Strip) = *strip = core::mem::transmute::<Self, Strip>(self);
            fn load(strip: &Strip) -> Self = core::mem::transmute::<Strip, Self>(*strip);
            fn plus_products(self, word: &i32, pairs: Self) -> Self = [
                _mm256_add_epi32(self[0], _mm256_madd_epi16(_mm256_set1_epi32(*word), pairs[0])),
                _mm256_add_epi32(self[1], _mm256_madd_epi16(_mm256_set1_epi32(*word), pairs[1])),
            ];
        }
    }

    impl Sums for __m512i {
        type Pairs = Self;

        methods! {
            fn zeros() -> Self = _mm512_setzero_si512();
            fn store(self, strip: &mut Strip) = *strip = core::mem::transmute::<Self, Strip>(self);
            fn load(strip: &Strip) -> Self = core::mem::transmute::<Strip, Self>(*strip);
            fn plus_products(self, word: &i32, pairs: Self) -> Self = _mm512_dpwssd_epi32(self, pairs, _mm512_set1_epi32(*word));
        }
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn by_avx2(left: &[Strip], right: &[Strip], rows: usize, sums: &mut [Strip; STRIP]) {
        products::<[__m256i; 2], 4>(left, right, rows, sums);
    }

    #[target_feature(enable = "avx512f,avx512vnni")]
    pub(super) fn by_vnni(left: &[Strip], right: &[Strip], rows: usize, sums: &mut [Strip; STRIP]) {
        if rows <= 8 {
            products::<__m512i, 8>(left, right, rows, sums);
        } else {
            products::<__m512i, STRIP>(left, right, rows, sums);
        }
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon {
    use super::{Strip, Sums};
    use core::arch::aarch64::*;
    use core::array::from_fn;

    /// NEON has no instruction that multiplies and sums pairs. So the loads separate each word's two 16-bit halves, and
    /// each half takes a widening multiply-add.
    impl Sums for [int32x4_t; 4] {
        type Pairs = [int16x8x2_t; 2];

        methods! {
            fn zeros() -> Self = [vdupq_n_s32(0); 4];
            fn store(self, strip: &mut Strip) = (0..4).for_each(|j| vst1q_s32(strip.0[4 * j..].as_mut_ptr(), self[j]));
            fn load(strip: &Strip) -> Self::Pairs = from_fn(|j| vld2q_s16(strip.0[8 * j..].as_ptr().cast()));
            fn plus_products(self, word: &i32, pairs: Self::Pairs) -> Self = {
                let int16x8x2_t(a, b) = vld2q_dup_s16(core::ptr::from_ref(word).cast());
                let early = |sum, int16x8x2_t(c, d)| {
                    vmlal_s16(vmlal_s16(sum, vget_low_s16(a), vget_low_s16(c)), vget_low_s16(b), vget_low_s16(d))
                };
                let late = |sum, int16x8x2_t(c, d)| vmlal_high_s16(vmlal_high_s16(sum, a, c), b, d);
                [early(self[0], pairs[0]), late(self[1], pairs[0]), early(self[2], pairs[1]), late(self[3], pairs[1])]
            };
        }
    }
}

impl Backend {
    /// The widest kernel that this back end and the processor allow.
    pub(crate) fn pair_kernel(self) -> PairKernel {
        match self {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Ifma if super::detection::has_vnni() => {
                |a, b, rows, sums| intrinsic!(x86::by_vnni(a, b, rows, sums))
            }
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Ifma | Self::Avx2 if super::detection::has_avx2() => {
                |a, b, rows, sums| intrinsic!(x86::by_avx2(a, b, rows, sums))
            }
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Portable => products::<[core::arch::x86_64::__m128i; 4], 2>,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Self::Neon => products::<[core::arch::aarch64::int32x4_t; 4], 4>,
            _ => products::<Strip, 2>,
        }
    }
}
