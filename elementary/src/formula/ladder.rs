//! The order in which a formula tries the rungs.

use super::attempt::Attempt;
#[cfg(feature = "dynamic")]
use super::ball_runs::BallRuns;
use super::body::{Formula, Run, decided, run};
use super::error::{FormulaError::Undecided, Step};
use super::literal::WIDEST;
use super::rung::Rung;
use super::rungs::doubles::DoubleRung;
use super::rungs::intervals::IntervalRung;
use super::rungs::pairs::PairRung;
use super::rungs::symbolic::Symbolic;
use super::types::FormulaResult;
use crate::Round;
use crate::fast::scalar::Dekker;
use scs::__private::ROUNDS_ONCE;

pub(super) type Intervals<const N: usize> = Symbolic<IntervalRung<N>>;

/// Runs the formula at rising precisions, until one decides.
#[inline(always)]
pub fn climb<F: Formula<A, O>, A: Copy, O: FormulaResult>(arguments: &A, mode: Round) -> Step<O> {
    if const { O::HAS_FLOATS || F::IS_LONG || !ROUNDS_ONCE } {
        return from_pairs::<F, A, O>(arguments, mode);
    }
    #[cold]
    #[inline(never)]
    fn in_doubt<F: Formula<A, O>, A, O: FormulaResult>(arguments: &A, mode: Round) -> Step<O> {
        from_pairs::<F, A, O>(arguments, mode)
    }
    let outcome = run::<F, A, O, _>(arguments, mode, &Attempt::new(DoubleRung, F::MAX_STEPS));
    // Only a copy has its address taken, so the arguments stay in registers until there is doubt.
    match decided(outcome) {
        Some(outcome) => outcome,
        None => in_doubt::<F, A, O>(&{ *arguments }, mode),
    }
}

#[inline(always)]
fn from_pairs<F: Formula<A, O>, A, O: FormulaResult>(arguments: &A, mode: Round) -> Step<O> {
    let later = const { &LaterRuns::of::<F>() };
    #[cfg(feature = "std")]
    if const { !F::IS_LONG } {
        return scs::__private::with_fma(
            #[inline(always)]
            move || {
                let attempt =
                    Attempt::new(PairRung::<crate::fast::scalar::Fused>::default(), F::MAX_STEPS);
                decided(run::<F, A, O, _>(arguments, mode, &attempt))
                    .unwrap_or_else(|| later.past_pairs(arguments, mode))
            },
            move || later.with_pairs(arguments, mode),
        );
    }
    later.with_pairs(arguments, mode)
}

/// The formula on each rung that is not inlined. Formulas of one signature share the code that climbs these.
struct LaterRuns<A, O> {
    max_steps: u64,
    pairs: Run<A, O, PairRung<Dekker>>,
    short: Run<A, O, Intervals<5>>,
    medium: Run<A, O, Intervals<10>>,
    /// Where balls take the cancellation, this would seldom repay its build time.
    #[cfg(not(feature = "dynamic"))]
    long: Run<A, O, Intervals<22>>,
    widest: Run<A, O, Intervals<WIDEST>>,
    #[cfg(feature = "dynamic")]
    balls: BallRuns<A, O>,
}

impl<A, O: FormulaResult> LaterRuns<A, O> {
    const fn of<F: Formula<A, O>>() -> Self {
        Self {
            max_steps: F::MAX_STEPS,
            pairs: run::<F, A, O, _>,
            short: run::<F, A, O, _>,
            medium: run::<F, A, O, _>,
            #[cfg(not(feature = "dynamic"))]
            long: run::<F, A, O, _>,
            widest: run::<F, A, O, _>,
            #[cfg(feature = "dynamic")]
            balls: BallRuns::of::<F>(),
        }
    }

    fn once<R: Rung + Default>(
        &self,
        run: Run<A, O, R>,
        arguments: &A,
        mode: Round,
    ) -> Option<Step<O>> {
        decided(run(arguments, mode, &Attempt::new(R::default(), self.max_steps)))
    }

    #[inline(never)]
    fn with_pairs(&self, arguments: &A, mode: Round) -> Step<O> {
        let outcome = ROUNDS_ONCE.then(|| self.once(self.pairs, arguments, mode)).flatten();
        outcome.unwrap_or_else(|| self.past_pairs(arguments, mode))
    }

    #[inline(never)]
    fn past_pairs(&self, arguments: &A, mode: Round) -> Step<O> {
        #[cfg(feature = "dynamic")]
        if let Some(outcome) = self.balls.plainly(arguments, mode) {
            return outcome;
        }
        let outcome = self
            .once(self.short, arguments, mode)
            .or_else(|| self.once(self.medium, arguments, mode));
        #[cfg(not(feature = "dynamic"))]
        let outcome = outcome.or_else(|| self.once(self.long, arguments, mode));
        let outcome = outcome.or_else(|| self.once(self.widest, arguments, mode));
        #[cfg(feature = "dynamic")]
        let outcome = outcome
            .or_else(|| self.balls.sparsely(&BallRuns::<A, O>::SPARSE_BITS, arguments, mode));
        outcome.unwrap_or(Err(Undecided))
    }
}

/// For the tests: the outcome on each kind of rung, whatever the earlier ones say.
#[cfg(feature = "dynamic")]
pub fn on_every_rung<F: Formula<A, O>, A, O: FormulaResult>(
    arguments: &A,
    mode: Round,
) -> [Step<O>; 5] {
    let later = LaterRuns::of::<F>();
    let outcomes = [
        later.once(run::<F, A, O, DoubleRung>, arguments, mode),
        later.once(later.pairs, arguments, mode),
        later.balls.plainly(arguments, mode),
        later.once(later.short, arguments, mode),
        later.balls.sparsely(&[512], arguments, mode),
    ];
    outcomes.map(|outcome| outcome.unwrap_or(Err(Undecided)))
}
