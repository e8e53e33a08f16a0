//! The vector units, and which of them can run.

use super::detection::{HAS_NEON, has_avx2, has_ifma};
use super::lanes::{DirectTask, Task};
use core::fmt;

/// IFMA multiplies 52-bit words, and an `f64` holds one.
pub(super) const WIDEST_LANE_DIGIT: u32 = 52;

/// The code that runs a vector operation. All give the same bits.
///
/// ```
/// use scs::{Backend, Scs209, ScsVec};
///
/// let mut values = ScsVec::filled(Scs209::E, 20);
/// let logarithms = values.ln();
/// values.set_backend(Backend::Portable).unwrap();
/// assert_eq!(values.ln(), logarithms);
/// ```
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
    /// Two lanes of NEON, on AArch64, for `M ≤ 52`.
    Neon,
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

/// Calls the function of this name in a back end's module, if digits of `M` bits fit its lanes.
macro_rules! on_backend {
    ($backend:ident, $function:ident $arguments:tt, $portable:expr) => {
        match $backend {
            _ if const { M > WIDEST_LANE_DIGIT } => $portable,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => super::avx2::$function $arguments,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Ifma => super::avx512::hardware::$function $arguments,
            #[cfg(feature = "ifma-model")]
            Self::IfmaModel => super::avx512::modelled::$function $arguments,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Self::Neon => super::neon::$function $arguments,
            _ => $portable,
        }
    };
}

impl Backend {
    /// Every back end, available or not.
    pub const ALL: &[Self] = &[Self::Portable, Self::Avx2, Self::Ifma, Self::IfmaModel, Self::Neon];

    /// The lanes in a register.
    #[inline(always)]
    pub(crate) const fn width(self) -> usize {
        match self {
            Self::Portable => 1,
            Self::Neon => 2,
            Self::Avx2 => 4,
            Self::Ifma | Self::IfmaModel => 8,
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn check<const M: u32>(self) -> Result<(), UnavailableBackend> {
        let cause = match self {
            Self::Portable => return Ok(()),
            _ if M > WIDEST_LANE_DIGIT => Cause::DigitsTooWide,
            Self::Avx2 if has_avx2() => return Ok(()),
            Self::Ifma if has_ifma() => return Ok(()),
            Self::Neon if HAS_NEON => return Ok(()),
            Self::Avx2 | Self::Ifma | Self::Neon => Cause::Processor,
            Self::IfmaModel if cfg!(feature = "ifma-model") => return Ok(()),
            Self::IfmaModel => Cause::ModelNotBuilt,
        };
        Err(UnavailableBackend { backend: self, cause })
    }

    /// Runs a task on digits of `M` bits. This back end must be available.
    #[doc(hidden)]
    #[inline(always)]
    pub fn run<const M: u32, T: Task>(self, task: T) -> T::Output {
        on_backend!(self, run(task), task.run_portable())
    }

    /// Runs plain loops, compiled with this back end's instructions. The closure must be `inline(always)`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn vectorise<R>(self, work: impl FnOnce() -> R) -> R {
        struct Loops<F>(F);

        impl<R, F: FnOnce() -> R> Task for Loops<F> {
            type Output = R;

            fn run_portable(self) -> R {
                self.0()
            }

            #[inline(always)]
            fn run_lanes<L: super::Lanes>(self) -> R {
                self.0()
            }
        }
        self.run::<WIDEST_LANE_DIGIT, _>(Loops(work))
    }

    /// [`run`](Self::run), with the operands as each call's own parameters.
    ///
    /// rustc copies a `Copy` value before it passes it. LLVM drops that copy only if it can see that no
    /// callee keeps the address, and it cannot follow one through a struct, or into another code unit.
    #[inline(always)]
    pub(crate) fn run_directly<const M: u32, T: DirectTask>(
        self,
        task: T,
        a: &T::Operand,
        b: &T::Operand,
        result: &mut T::Result,
    ) -> T::Output {
        on_backend!(self, run_directly(task, a, b, result), task.run_portable(a, b, result))
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "AVX2",
            Self::Ifma => "AVX-512 IFMA",
            Self::IfmaModel => "IFMA model",
            Self::Neon => "NEON",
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
