//! Which back end runs each operation.
#![cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "only vectors force a back end, or sum")
)]

use crate::simd::Backend;

/// Longer balls could overflow a thread's stack. No format of 52-bit digits has more.
const MOST_BALL_DIGITS: usize = 160;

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
    /// Quotients and square roots.
    Div,
    Function,
    Compare,
}

impl Choice {
    #[inline(always)]
    pub(crate) fn backend<const M: u32>(self) -> Backend {
        match self {
            Self::Fastest => Backend::widest::<M>(),
            Self::Forced(backend) => backend,
        }
    }

    #[inline(always)]
    pub(crate) fn backend_for<const N: usize, const M: u32>(self, operation: Operation) -> Backend {
        match (self, self.backend::<M>()) {
            _ if N > MOST_BALL_DIGITS
                && matches!(operation, Operation::Div | Operation::Function) =>
            {
                Backend::Portable
            }
            (Self::Fastest, Backend::Neon) if !neon_wins(operation, N) => Backend::Portable,
            (_, backend) => backend,
        }
    }
}

/// Estimated by `scripts/estimate-neon.sh`, not timed. `docs/performance.md` has its table.
const fn neon_wins(operation: Operation, digit_count: usize) -> bool {
    match operation {
        Operation::Compare => true,
        Operation::Add => digit_count <= 22,
        Operation::Mul | Operation::MulAdd => matches!(digit_count, 4..=22),
        Operation::Sum | Operation::Dot => matches!(digit_count, 4..=12),
        Operation::Div | Operation::Function => false,
    }
}
