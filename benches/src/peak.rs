//! The processor's peak: nothing but the two multiplying instructions of each digit product.
#![allow(unsafe_code, reason = "intrinsics")]

use crate::race::Contender;
use scs::Backend;

/// `backend` must be available.
#[cfg(target_arch = "x86_64")]
pub(crate) fn bare_loop(backend: Backend, digit_products: usize) -> Option<Contender> {
    use std::arch::x86_64::*;
    use std::hint::black_box;

    /// Enough independent sums to hide the instructions' latency.
    const SUMS: usize = 12;

    #[target_feature(enable = "avx512f,avx512ifma")]
    fn ifma(digit_products: usize) {
        let (factor, mut sums) = black_box((_mm512_set1_epi64(3), [_mm512_setzero_si512(); SUMS]));
        for _ in 0..2 * digit_products / (8 * SUMS) {
            sums.iter_mut().for_each(|sum| *sum = _mm512_madd52hi_epu64(*sum, *sum, factor));
        }
        black_box(sums);
    }

    #[target_feature(enable = "avx2,fma")]
    fn fma(digit_products: usize) {
        let (factor, mut sums) = black_box((_mm256_set1_pd(3.0), [_mm256_setzero_pd(); SUMS]));
        for _ in 0..2 * digit_products / (4 * SUMS) {
            sums.iter_mut().for_each(|sum| *sum = _mm256_fmadd_pd(factor, factor, *sum));
        }
        black_box(sums);
    }

    let run: unsafe fn(usize) = match backend {
        Backend::Ifma => ifma,
        Backend::Avx2 => fma,
        _ => return None,
    };
    // SAFETY: the back end is available, so the processor has its instructions.
    Some(Contender::new("the bare loop", move |_| unsafe { run(digit_products) }))
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn bare_loop(_: Backend, _: usize) -> Option<Contender> {
    None
}
