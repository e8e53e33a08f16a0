//! Runs ordinary code with more instructions than the build assumes.
//!
//! The closures must be `inline(always)`, so that they are compiled with those instructions.

use super::detection::{has_avx2, has_fma};

/// Defines a function that runs its first closure with these features if it can, and else its second.
macro_rules! with_features {
    ($(#[$doc:meta])* $visibility:vis $function:ident, $features:literal, $is_present:expr) => {
        $(#[$doc])*
        #[inline(always)]
        $visibility fn $function<R>(with: impl FnOnce() -> R, without: impl FnOnce() -> R) -> R {
            #[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), target_feature(enable = $features))]
            #[inline]
            fn enter<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            if $is_present { intrinsic!(enter(with)) } else { without() }
        }
    };
}

with_features! {
    /// Runs `with` where a fused multiply-add is one instruction, and `without` elsewhere.
    pub with_fma, "fma", cfg!(target_arch = "aarch64") || has_fma()
}

with_features! {
    /// Runs `with` where the compiler can turn its loops into AVX2, and `without` elsewhere.
    pub(crate) with_avx2, "avx2", has_avx2()
}

/// Runs `work` with the widest integer instructions into which the compiler can turn its loops.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    if has_avx2() { with_avx2(work, || unreachable!()) } else { work() }
}
