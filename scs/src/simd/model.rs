//! The AVX-512 instructions that the IFMA back end uses, in plain Rust under Intel's names.
#![allow(unsafe_code, reason = "the loads and stores take raw pointers, as the real ones do")]

use crate::digits::mask;
use core::array::from_fn;

#[allow(non_camel_case_types)]
pub(super) type __m512i = [u64; 8];
#[allow(non_camel_case_types)]
pub(super) type __m512d = [f64; 8];

/// Defines instructions that work lane by lane.
macro_rules! lanewise {
    ($Register:ident: $($name:ident($($operand:ident),*) = $lane:expr;)*) => {$(
        pub(super) fn $name($($operand: $Register),*) -> $Register {
            let mut result = $Register::default();
            for i in 0..8 {
                $(let $operand = $operand[i];)*
                result[i] = $lane;
            }
            result
        }
    )*};
}

lanewise! { __m512i:
    _mm512_add_epi64(a, b) = a.wrapping_add(b);
    _mm512_sub_epi64(a, b) = a.wrapping_sub(b);
    _mm512_and_si512(a, b) = a & b;
    _mm512_or_si512(a, b) = a | b;
    _mm512_xor_si512(a, b) = a ^ b;
    _mm512_srlv_epi64(a, count) = if count < 64 { a >> count } else { 0 };
    _mm512_sllv_epi64(a, count) = if count < 64 { a << count } else { 0 };
    _mm512_srav_epi64(a, count) = (a as i64 >> count.min(63)) as u64;
    _mm512_mul_epu32(a, b) = (a & mask(32)) * (b & mask(32));
    _mm512_madd52lo_epu64(sum, a, b) = sum.wrapping_add(product_52(a, b) as u64 & mask(52));
    _mm512_madd52hi_epu64(sum, a, b) = sum.wrapping_add((product_52(a, b) >> 52) as u64);
}

lanewise! { __m512d:
    _mm512_add_pd(a, b) = a + b;
    _mm512_sub_pd(a, b) = a - b;
    _mm512_mul_pd(a, b) = a * b;
    _mm512_div_pd(a, b) = a / b;
    _mm512_sqrt_pd(a) = libm::sqrt(a);
    _mm512_fmadd_pd(a, b, c) = libm::fma(a, b, c);
    _mm512_fnmadd_pd(a, b, c) = libm::fma(-a, b, c);
}

fn product_52(a: u64, b: u64) -> u128 {
    (a & mask(52)) as u128 * (b & mask(52)) as u128
}

fn lane_mask(is_set: impl Fn(usize) -> bool) -> u8 {
    (0..8).map(|i| (is_set(i) as u8) << i).sum()
}

pub(super) fn _mm512_set1_epi64(word: i64) -> __m512i {
    [word as u64; 8]
}

pub(super) unsafe fn _mm512_loadu_epi64(words: *const i64) -> __m512i {
    // SAFETY: the caller passes eight readable words.
    unsafe { words.cast::<__m512i>().read_unaligned() }
}

pub(super) unsafe fn _mm512_storeu_epi64(words: *mut i64, value: __m512i) {
    // SAFETY: the caller passes eight writable words.
    unsafe { words.cast::<__m512i>().write_unaligned(value) }
}

pub(super) fn _mm512_cmpeq_epi64_mask(a: __m512i, b: __m512i) -> u8 {
    lane_mask(|i| a[i] == b[i])
}

pub(super) fn _mm512_cmpgt_epi64_mask(a: __m512i, b: __m512i) -> u8 {
    lane_mask(|i| a[i] as i64 > b[i] as i64)
}

pub(super) fn _mm512_mask_blend_epi64(mask: u8, a: __m512i, b: __m512i) -> __m512i {
    from_fn(|i| if mask >> i & 1 == 1 { b[i] } else { a[i] })
}

pub(super) fn _mm512_maskz_mov_epi64(mask: u8, a: __m512i) -> __m512i {
    _mm512_mask_blend_epi64(mask, [0; 8], a)
}

pub(super) fn _mm512_cmplt_pd_mask(a: __m512d, b: __m512d) -> u8 {
    lane_mask(|i| a[i] < b[i])
}

pub(super) fn _mm512_cmple_pd_mask(a: __m512d, b: __m512d) -> u8 {
    lane_mask(|i| a[i] <= b[i])
}

pub(super) fn _mm512_castsi512_pd(a: __m512i) -> __m512d {
    a.map(f64::from_bits)
}

pub(super) fn _mm512_castpd_si512(a: __m512d) -> __m512i {
    a.map(f64::to_bits)
}

pub(super) fn _mm512_permutex2var_epi64(a: __m512i, lanes: __m512i, b: __m512i) -> __m512i {
    lanes.map(|lane| [a, b].as_flattened()[lane as usize % 16])
}

pub(super) fn _mm512_unpacklo_epi64(a: __m512i, b: __m512i) -> __m512i {
    from_fn(|i| [a, b][i % 2][i & !1])
}

pub(super) fn _mm512_unpackhi_epi64(a: __m512i, b: __m512i) -> __m512i {
    from_fn(|i| [a, b][i % 2][i | 1])
}

pub(super) unsafe fn _mm256_loadu2_m128i(high: *const [u64; 2], low: *const [u64; 2]) -> [u64; 4] {
    // SAFETY: the caller passes two readable words at each.
    let ([a, b], [c, d]) = unsafe { (low.read_unaligned(), high.read_unaligned()) };
    [a, b, c, d]
}

pub(super) fn _mm512_castsi256_si512(a: [u64; 4]) -> __m512i {
    _mm512_inserti64x4::<0>([0; 8], a)
}

pub(super) fn _mm512_inserti64x4<const HALF: usize>(mut a: __m512i, b: [u64; 4]) -> __m512i {
    a[4 * HALF..][..4].copy_from_slice(&b);
    a
}
