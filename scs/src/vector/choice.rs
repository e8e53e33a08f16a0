//! Which back end runs each operation.

use crate::digits::MOST_UNROLLED_DIGITS;
use crate::simd::Backend;

#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Fastest,
    Forced(Backend),
}

/// The kernels, whose speeds differ.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add,
    Mul,
    MulAdd,
    Sum,
    Dot,
}

impl Choice {
    pub(crate) fn backend<const M: u32>(self) -> Backend {
        match self {
            Self::Fastest => Backend::widest::<M>(),
            Self::Forced(backend) => backend,
        }
    }

    pub(crate) fn backend_for<const N: usize, const M: u32>(self, operation: Operation) -> Backend {
        match (self, self.backend::<M>()) {
            (Self::Fastest, Backend::Neon) if !neon_wins(operation, N) => Backend::Portable,
            (_, backend) => backend,
        }
    }
}

/// Estimated by `scripts/estimate-neon.sh`, not timed. `docs/performance.md` has its table.
const fn neon_wins(operation: Operation, digit_count: usize) -> bool {
    // Lane products are straight-line code up to 12 digits, and scalar ones up to 22.
    let scalar_code_loops = digit_count > MOST_UNROLLED_DIGITS;
    match operation {
        Operation::Add | Operation::Sum => !scalar_code_loops,
        Operation::Mul | Operation::MulAdd | Operation::Dot => {
            digit_count <= 12 || scalar_code_loops
        }
    }
}
