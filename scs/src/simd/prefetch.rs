//! A hint to the cache, which changes no result.

/// Asks for a value to be brought into the second-level cache. Only x86-64 has a stable way to.
#[inline(always)]
#[allow(unsafe_code, unused_variables, reason = "one target has an instruction for it")]
pub(crate) fn prefetch<T>(value: &T) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    for offset in (0..size_of::<T>()).step_by(64) {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        // SAFETY: the target has SSE, and the address lies within the value.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(core::ptr::from_ref(value).cast::<i8>().add(offset)) }
    }
}
