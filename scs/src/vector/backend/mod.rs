//! The choice of vector unit, made once for each whole operation.
//!
//! A lane type for real hardware is private to its module, which enters it only after checking the
//! processor. That is what makes its safe methods sound.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(any(target_arch = "x86_64", feature = "ifma-model"))]
mod ifma;
#[cfg(feature = "ifma-model")]
mod ifma_model;

use super::lanes::Lanes;
use core::fmt;

/// IFMA multiplies 52-bit words, and an `f64` holds one.
const WIDEST_LANE_DIGIT: u32 = 52;

/// The code that runs a vector operation. All give the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// The scalar kernels, on any processor and format.
    Portable,
    /// Four lanes of AVX2 with FMA, for `M ≤ 52`.
    Avx2,
    /// Eight lanes of AVX-512 IFMA, for `M ≤ 52`.
    Ifma,
    /// The IFMA back end on a slow portable model of its instructions, for testing. It needs the
    /// feature `ifma-model`, and is never chosen unasked.
    IfmaModel,
}

/// A back end that cannot run here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnavailableBackend {
    backend: Backend,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    DigitsTooWide,
    Processor,
    ModelNotBuilt,
}

/// A whole operation, which can run on lanes or without.
pub(super) trait Task {
    type Output;
    fn run_portable(self) -> Self::Output;
    /// Must be `inline(always)`, so that it is compiled with the back end's instructions.
    fn run_lanes<L: Lanes>(self) -> Self::Output;
}

/// Whether the processor has all these features. Without `std`, whether the build assumes them.
#[cfg(target_arch = "x86_64")]
macro_rules! has_features {
    ($($name:tt),*) => {{
        #[cfg(feature = "std")]
        let present = $(std::arch::is_x86_feature_detected!($name))&&*;
        #[cfg(not(feature = "std"))]
        let present = cfg!(all($(target_feature = $name),*));
        present
    }};
}
#[cfg(target_arch = "x86_64")]
use has_features;

impl Backend {
    /// Every back end, available or not.
    pub const ALL: &[Self] = &[Self::Portable, Self::Avx2, Self::Ifma, Self::IfmaModel];

    pub(super) fn fastest<const M: u32>() -> Self {
        [Self::Ifma, Self::Avx2]
            .into_iter()
            .find(|backend| backend.check::<M>().is_ok())
            .unwrap_or(Self::Portable)
    }

    pub(super) fn check<const M: u32>(self) -> Result<(), UnavailableBackend> {
        let cause = match self {
            Self::Portable => return Ok(()),
            _ if M > WIDEST_LANE_DIGIT => Cause::DigitsTooWide,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 if avx2::is_present() => return Ok(()),
            #[cfg(target_arch = "x86_64")]
            Self::Ifma if ifma::hardware::is_present() => return Ok(()),
            Self::Avx2 | Self::Ifma => Cause::Processor,
            Self::IfmaModel if cfg!(feature = "ifma-model") => return Ok(()),
            Self::IfmaModel => Cause::ModelNotBuilt,
        };
        Err(UnavailableBackend { backend: self, cause })
    }

    pub(super) fn run<const M: u32, T: Task>(self, task: T) -> T::Output {
        if const { M > WIDEST_LANE_DIGIT } {
            return task.run_portable();
        }
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::run(task),
            #[cfg(target_arch = "x86_64")]
            Self::Ifma => ifma::hardware::run(task),
            #[cfg(feature = "ifma-model")]
            Self::IfmaModel => ifma::modelled::run(task),
            _ => task.run_portable(),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "AVX2",
            Self::Ifma => "AVX-512 IFMA",
            Self::IfmaModel => "IFMA model",
        })
    }
}

impl fmt::Display for UnavailableBackend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.cause {
            Cause::DigitsTooWide => "it takes digits of at most 52 bits",
            Cause::Processor if cfg!(feature = "std") => "this processor lacks its instructions",
            Cause::Processor => "without the feature `std`, the build must enable its instructions",
            Cause::ModelNotBuilt => "the feature `ifma-model` is off",
        };
        write!(f, "the {} back end is unavailable: {cause}", self.backend)
    }
}

impl core::error::Error for UnavailableBackend {}
