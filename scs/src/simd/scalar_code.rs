//! Runs ordinary code with more instructions than the build assumes.
//!
//! The closures must be `inline(always)`, so that they are compiled with those instructions.

use super::Task;
use super::choice::{takes_avx2, takes_fma};

/// Runs `with` where a fused multiply-add is one instruction, and `without` elsewhere.
#[inline(always)]
pub fn with_fma<R>(with: impl FnOnce() -> R, without: impl FnOnce() -> R) -> R {
    #[cfg_attr(
        all(target_arch = "x86_64", target_feature = "sse2"),
        target_feature(enable = "fma")
    )]
    #[inline]
    fn enter<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    if takes_fma() { intrinsic!(enter(with)) } else { without() }
}

/// Runs `work` where the compiler can turn its loops into AVX2. Elsewhere it hands `work` to `otherwise`.
#[inline(always)]
pub(crate) fn with_avx2<R, W: FnOnce() -> R>(work: W, otherwise: impl FnOnce(W) -> R) -> R {
    #[cfg_attr(
        all(target_arch = "x86_64", target_feature = "sse2"),
        target_feature(enable = "avx2")
    )]
    #[inline]
    fn enter<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    if takes_avx2() { intrinsic!(enter(work)) } else { otherwise(work) }
}

/// Runs a task inline: on AVX2's registers if the build assumes them, and otherwise with none.
#[inline(always)]
pub(crate) fn run_on_assumed_avx2<T: Task>(task: T) -> T::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "avx2", target_feature = "fma"))]
    let output = super::avx2::run_inline(task);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "avx2", target_feature = "fma")))]
    let output = task.run_portable();
    output
}
