//! An array of `N + K` items, which stable Rust cannot spell.

use core::ops::{Deref, DerefMut};

/// Registers are large, so kernels cannot afford to round their scratch space up to `2N`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Extended<T, const N: usize, const K: usize>([T; N], [T; K]);

impl<T: Copy, const N: usize, const K: usize> Extended<T, N, K> {
    #[inline(always)]
    pub(crate) fn filled(item: T) -> Self {
        Self([item; N], [item; K])
    }
}

#[allow(unsafe_code, reason = "two arrays are read as one")]
impl<T, const N: usize, const K: usize> Deref for Extended<T, N, K> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: `repr(C)` puts arrays of one type end to end, and the pointer covers both.
        unsafe { core::slice::from_raw_parts(core::ptr::from_ref(self).cast(), N + K) }
    }
}

#[allow(unsafe_code, reason = "two arrays are read as one")]
impl<T, const N: usize, const K: usize> DerefMut for Extended<T, N, K> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`.
        unsafe { core::slice::from_raw_parts_mut(core::ptr::from_mut(self).cast(), N + K) }
    }
}
