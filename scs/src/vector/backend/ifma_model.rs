//! The AVX-512 instructions that the IFMA back end uses, in plain Rust under Intel's names.
#![allow(unsafe_code, reason = "the loads and stores take raw pointers, as the real ones do")]

use crate::digits::mask;
use core::array::from_fn;

#[allow(non_camel_case_types)]
pub(super) type __m512i = [u64; 8];

/// Defines instructions that work lane by lane.
macro_rules! lanewise {
    ($($name:ident($($operand:ident),*) = $lane:expr;)*) => {$(
        pub(super) fn $name($($operand: __m512i),*) -> __m512i {
            from_fn(|i| {
                $(let $operand = $operand[i];)*
                $lane
            })
        }
    )*};
}

lanewise! {
    _mm512_add_epi64(a, b) = a.wrapping_add(b);
    _mm512_sub_epi64(a, b) = a.wrapping_sub(b);
    _mm512_and_si512(a, b) = a & b;
    _mm512_or_si512(a, b) = a | b;
    _mm512_xor_si512(a, b) = a ^ b;
    _mm512_srlv_epi64(a, count) = if count < 64 { a >> count } else { 0 };
    _mm512_sllv_epi64(a, count) = if count < 64 { a << count } else { 0 };
    _mm512_madd52lo_epu64(sum, a, b) = sum.wrapping_add(product_52(a, b) as u64 & mask(52));
    _mm512_madd52hi_epu64(sum, a, b) = sum.wrapping_add((product_52(a, b) >> 52) as u64);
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
