//! Vector registers behind one trait, and the library's only checks of the processor.
//!
//! A kernel is written once over [`Lanes`], inside a [`Task`]. [`Backend::run`] checks the processor
//! and hands the task a register type. No other code can name such a type, which is what makes its
//! safe methods sound.
//!
//! Everything that a task calls on lanes must be `inline(always)`, closures too. Only inlined code is
//! compiled with the back end's instructions; any other is right, but many times slower.
//!
//! A target without SSE2 or NEON, such as a kernel's, may not touch vector registers whatever the
//! processor has. No back end is compiled for it.

#[macro_use]
mod operators;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(any(all(target_arch = "x86_64", target_feature = "sse2"), feature = "ifma-model"))]
mod avx512;
mod backend;
mod choice;
mod detection;
mod extended;
mod float_backend;
mod lanes;
#[cfg(feature = "ifma-model")]
mod model;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
#[cfg(feature = "alloc")]
pub(crate) mod pairs;
#[cfg(feature = "alloc")]
mod prefetch;
mod product;
mod scalar_code;
#[cfg(test)]
mod tests;

pub use backend::{Backend, UnavailableBackend};
pub(crate) use choice::{Choice, Work};
pub use detection::ROUNDS_ONCE;
pub(crate) use extended::Extended;
pub use float_backend::FloatBackend;
pub(crate) use lanes::DirectTask;
pub use lanes::{FloatLanes, Halves, LaneMask, Lanes, MOST_LANES, Multiplier, Task};
#[cfg(feature = "alloc")]
pub(crate) use prefetch::prefetch;
pub use scalar_code::with_fma;
pub(crate) use scalar_code::{run_on_assumed_avx2, with_avx2};
