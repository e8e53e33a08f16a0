//! What the processor has. Without `std`, what the build assumes.

macro_rules! features {
    ($($function:ident: $($name:tt),*;)*) => {$(
        #[inline(always)]
        #[allow(dead_code, reason = "only matrices on x86-64 ask for VNNI")]
        pub(super) fn $function() -> bool {
            #[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
            let is_present = $(std::arch::is_x86_feature_detected!($name))&&*;
            #[cfg(not(all(feature = "std", target_arch = "x86_64", target_feature = "sse2")))]
            let is_present = cfg!(all(target_arch = "x86_64", $(target_feature = $name),*));
            is_present
        }
    )*};
}

features! {
    has_fma: "fma";
    has_avx2: "avx2", "fma";
    has_avx512: "avx512f";
    has_ifma: "avx512f", "avx512ifma";
    has_vnni: "avx512f", "avx512vnni";
}

/// Only bare-metal targets that use no floating-point registers lack it.
pub(super) const HAS_NEON: bool = cfg!(all(target_arch = "aarch64", target_feature = "neon"));

/// Whether all of this build's code may use the AVX2 back end's instructions.
pub(super) const ASSUMES_AVX2: bool =
    cfg!(all(target_arch = "x86_64", target_feature = "avx2", target_feature = "fma"));

/// The most lanes that this build could use at run time. Work that needs more to pay compiles no processor check.
pub(super) const BUILT_LANES: usize = match () {
    () if cfg!(any(feature = "ifma-model", target_feature = "avx512ifma")) => 8,
    () if cfg!(all(feature = "std", target_arch = "x86_64", target_feature = "sse2")) => 8,
    () if cfg!(target_feature = "avx2") => 4,
    () if HAS_NEON => 2,
    () => 0,
};

/// Whether each `f64` operation rounds once. The x87 keeps 64 bits between steps, and rounds again as
/// it stores them.
pub const ROUNDS_ONCE: bool = !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));
