//! Working memory: on the stack for the usual sizes, and on the heap beyond.

/// Runs `work` on `length` words. `None` if that takes the heap and there is none.
pub(super) fn with_words<R>(length: usize, work: impl FnOnce(&mut [u64]) -> R) -> Option<R> {
    with_room::<u64, 128, 4096, R>(length, work)
}

/// [`with_words`], for bytes.
pub(super) fn with_bytes<R>(length: usize, work: impl FnOnce(&mut [u8]) -> R) -> Option<R> {
    with_room::<u8, 384, 12288, R>(length, work)
}

fn with_room<T: Copy + Default, const SMALL: usize, const LARGE: usize, R>(
    length: usize,
    work: impl FnOnce(&mut [T]) -> R,
) -> Option<R> {
    if length <= SMALL {
        return Some(work(&mut [T::default(); SMALL][..length]));
    }
    #[cfg(feature = "alloc")]
    return Some(work(&mut alloc::vec![T::default(); length]));
    #[cfg(not(feature = "alloc"))]
    (length <= LARGE).then(|| work(&mut [T::default(); LARGE][..length]))
}
