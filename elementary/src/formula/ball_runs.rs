//! The precisions at which a formula runs on balls.

use super::attempt::Attempt;
use super::body::{Formula, Run, decided, run};
use super::error::Step;
use super::rungs::balls::{BallRung, MOST_PLAIN_BITS};
use super::rungs::ledger::Ledger;
use super::rungs::symbolic::Symbolic;
use super::types::FormulaResult;
use crate::Round;
use scs::__private::{DynBall, SparseBall};

pub(super) struct BallRuns<A, O> {
    max_steps: u64,
    is_arithmetic: bool,
    binades: fn(&A) -> u32,
    plain: Run<A, O, BallRung<DynBall>>,
    sparse: Run<A, O, Symbolic<BallRung<SparseBall>>>,
}

impl<A, O: FormulaResult> BallRuns<A, O> {
    /// At the first, a true zero among terms near 1 underflows. At the last, a polynomial of degree 15 in any doubles is exact.
    pub(super) const SPARSE_BITS: [u32; 6] = [1152, 2304, 4096, 8192, 16_384, 32_768];

    pub(super) const fn of<F: Formula<A, O>>() -> Self {
        Self {
            max_steps: F::MAX_STEPS,
            is_arithmetic: F::IS_ARITHMETIC,
            binades: F::binades::<BallRung<DynBall>>,
            plain: run::<F, A, O, _>,
            sparse: run::<F, A, O, _>,
        }
    }

    /// A formula often loses as many bits as its arguments are binades from 1, or twice as many. It tries the greater at once
    /// where that costs little more.
    pub(super) fn plainly(&self, arguments: &A, mode: Round) -> Option<Step<O>> {
        const RESULT_BITS: u32 = 84;
        let binades = (self.binades)(arguments);
        let mut lost_bits =
            if binades < 200 || self.is_arithmetic { 2 * binades.max(14) } else { binades };
        for _ in 0..3 {
            let bits = MOST_PLAIN_BITS.min(RESULT_BITS + lost_bits);
            let attempt = Attempt::new(BallRung::new(bits, Default::default()), self.max_steps);
            let outcome = decided((self.plain)(arguments, mode, &attempt));
            if outcome.is_some() || attempt.rung.met_a_hard_case() || bits == MOST_PLAIN_BITS {
                return outcome;
            }
            lost_bits += lost_bits.max(128);
        }
        None
    }

    /// All the precisions share one allowance of work.
    pub(super) fn sparsely(
        &self,
        precisions: &[u32],
        arguments: &A,
        mode: Round,
    ) -> Option<Step<O>> {
        let mut ledger = Ledger::default();
        for &bits in precisions {
            let rung = BallRung::new(bits, ledger.carried_to(bits)?);
            let attempt = Attempt::new(Symbolic(rung), self.max_steps);
            if let Some(outcome) = decided((self.sparse)(arguments, mode, &attempt)) {
                return Some(outcome);
            }
            ledger = attempt.rung.0.into_ledger();
        }
        None
    }
}
