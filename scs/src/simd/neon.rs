//! Two lanes of NEON.

use super::lanes::{FloatLanes, LaneMask, Lanes};
use super::product::ByFma;
use core::arch::aarch64::*;
use core::arch::asm;

// This module is built only for targets that assume NEON, so there is nothing to check.
entries!();

#[derive(Clone, Copy)]
struct Words(uint64x2_t);
#[derive(Clone, Copy)]
struct Floats(float64x2_t);
/// All ones, or zero.
#[derive(Clone, Copy)]
struct Mask(uint64x2_t);

uniform_shifts!(Words);

operators!(Words {
    Add add(a, b) = vaddq_u64(a, b);
    Sub sub(a, b) = vsubq_u64(a, b);
    BitAnd bitand(a, b) = vandq_u64(a, b);
    BitOr bitor(a, b) = vorrq_u64(a, b);
    BitXor bitxor(a, b) = veorq_u64(a, b);
});

operators!(Floats {
    Add add(a, b) = vaddq_f64(a, b);
    Sub sub(a, b) = vsubq_f64(a, b);
    Mul mul(a, b) = vmulq_f64(a, b);
    Div div(a, b) = vdivq_f64(a, b);
    Neg neg(a) = vnegq_f64(a);
});

operators!(Mask {
    BitAnd bitand(a, b) = vandq_u64(a, b);
    BitOr bitor(a, b) = vorrq_u64(a, b);
    BitXor bitxor(a, b) = veorq_u64(a, b);
    Not not(a) = veorq_u64(a, vdupq_n_u64(u64::MAX));
});

impl LaneMask for Mask {
    methods! {
        fn from_bits(bits: u8) -> Self = Self(vtstq_u64(vdupq_n_u64(bits.into()), Words::load(&[1, 2]).0));
        fn bits(self) -> u8 = vaddvq_u64(Words::load(&[1, 2]).keep(self).0) as u8;
    }
}

impl Words {
    #[inline(always)]
    fn signed(self) -> int64x2_t {
        intrinsic!(vreinterpretq_s64_u64(self.0))
    }
}

impl Lanes for Words {
    const WIDTH: usize = 2;
    type Mask = Mask;
    type Floats = Floats;
    type Multiplier = ByFma;

    // A shift reads its count as a signed byte, and goes right if that is negative.
    methods! {
        fn splat(word: u64) -> Self = Self(vdupq_n_u64(word));
        fn load(words: &[u64]) -> Self = Self(vld1q_u64(words[..2].as_ptr()));
        fn store(self, words: &mut [u64]) = vst1q_u64(words[..2].as_mut_ptr(), self.0);
        fn from_pairs(pair: impl Fn(usize) -> [u64; 2]) -> [Self; 2] = {
            let (even, odd) = (Self::load(&pair(0)).0, Self::load(&pair(1)).0);
            [Self(vzip1q_u64(even, odd)), Self(vzip2q_u64(even, odd))]
        };
        fn window(self, next: Self, start: usize) -> Self = {
            let end = Self::select(Self::splat(start as u64).equals(Self::splat(0)), self, next);
            Self::select(Self::splat(start as u64).equals(Self::splat(1)), Self(vextq_u64::<1>(self.0, next.0)), end)
        };
        fn called<R>(work: impl FnOnce() -> R) -> R = called(work);
        fn as_one_step<R>(work: impl FnOnce() -> R) -> R = as_one_step(work);
        fn floats(self) -> Floats = Floats(vreinterpretq_f64_u64(self.0));
        fn opaque(self) -> Self = {
            let mut words = self.0;
            asm!("/* {:v} */", inout(vreg) words, options(pure, nomem, nostack, preserves_flags));
            Self(words)
        };
        fn shl_each(self, counts: Self) -> Self = Self(vshlq_u64(self.0, counts.signed()));
        fn shr_each(self, counts: Self) -> Self = Self(vshlq_u64(self.0, vnegq_s64(counts.signed())));
        fn signed_shr(self, bits: u32) -> Self =
            Self(vreinterpretq_u64_s64(vshlq_s64(self.signed(), vdupq_n_s64(-i64::from(bits)))));
        fn mul_halves(self, other: Self) -> Self = Self(vmull_u32(vmovn_u64(self.0), vmovn_u64(other.0)));
        fn equals(self, other: Self) -> Mask = Mask(vceqq_u64(self.0, other.0));
        fn exceeds(self, other: Self) -> Mask = Mask(vcgtq_s64(self.signed(), other.signed()));
        fn select(mask: Mask, if_set: Self, if_clear: Self) -> Self = Self(vbslq_u64(mask.0, if_set.0, if_clear.0));
        fn keep(self, mask: Mask) -> Self = self & Self(mask.0);
    }
}

impl From<f64> for Floats {
    methods! {
        fn from(value: f64) -> Self = Self(vdupq_n_f64(value));
    }
}

impl FloatLanes for Floats {
    type Words = Words;

    methods! {
        fn words(self) -> Words = Words(vreinterpretq_u64_f64(self.0));
        fn mul_add(self, factor: Self, addend: Self) -> Self = Self(vfmaq_f64(addend.0, self.0, factor.0));
        fn neg_mul_add(self, factor: Self, minuend: Self) -> Self = Self(vfmsq_f64(minuend.0, self.0, factor.0));
        fn sqrt(self) -> Self = Self(vsqrtq_f64(self.0));
        fn is_below(self, other: Self) -> Mask = Mask(vcltq_f64(self.0, other.0));
        fn is_at_most(self, other: Self) -> Mask = Mask(vcleq_f64(self.0, other.0));
    }
}
