//! The vector units for work on `f64`s alone, which has no use for IFMA.

use super::Backend;
use super::detection::has_avx512;
use super::lanes::Task;

/// The code that runs a task on `f64` lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatBackend {
    /// No lanes.
    Portable,
    /// Four lanes, with FMA.
    Avx2,
    /// Eight lanes, with the foundation's instructions alone.
    Avx512,
    /// Two lanes.
    Neon,
}

impl FloatBackend {
    /// Every back end, available or not.
    pub const ALL: &[Self] = &[Self::Portable, Self::Avx2, Self::Avx512, Self::Neon];

    /// Whether it can run here.
    #[inline]
    pub fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Avx2 => Backend::Avx2.check::<52>().is_ok(),
            Self::Avx512 => has_avx512(),
            Self::Neon => Backend::Neon.check::<52>().is_ok(),
        }
    }

    /// Runs a task. This back end must be available.
    #[inline(always)]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => super::avx2::run(task),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512 => super::avx512::foundation::run(task),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Self::Neon => super::neon::run(task),
            _ => task.run_portable(),
        }
    }
}
