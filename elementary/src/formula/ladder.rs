//! The order in which a formula tries the rungs.

use super::attempt::Attempt;
use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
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
#[cfg(feature = "dynamic")]
use {
    super::rungs::balls::{BallRung, MOST_PLAIN_BITS},
    scs::__private::{DynBall, SparseBall},
};

/// A formula, on any rung. Its arguments are a tuple, as the user passes them.
pub trait Formula<Arguments, Output: FormulaResult> {
    /// The most steps that its loops with no stated end may take in all.
    const MAX_STEPS: u64;
    /// Whether it is so long that inlining its steps would slow its build.
    const IS_LONG: bool;
    /// Whether it has only operators.
    const IS_ARITHMETIC: bool;

    /// It must be `inline(always)`.
    fn body<R: Rung>(arguments: &Arguments, attempt: &Attempt<R>) -> Output::On<R>;
    /// How far from 1 its arguments reach.
    fn binades<R: Rung>(arguments: &Arguments) -> u32;
}

/// What another formula may call.
#[diagnostic::on_unimplemented(
    message = "this is not allowed here: a formula may call only methods and other `#[correctly_rounded]` functions",
    label = "this would round its result: put `#[correctly_rounded]` on it too",
    note = "the library's own functions are methods here, as in `x.exp()` and `order.bessel_j(x)`"
)]
pub trait Callable {
    /// The type that has the body.
    type Body;
}

type Intervals<const N: usize> = Symbolic<IntervalRung<N>>;
type Run<A, O, R> = fn(&A, Round, &Attempt<R>) -> Step<O>;

#[inline(always)]
pub fn run<F: Formula<A, O>, A, O: FormulaResult, R: Rung>(
    arguments: &A,
    mode: Round,
    attempt: &Attempt<R>,
) -> Step<O> {
    let result = O::leave(&F::body(arguments, attempt), mode, attempt);
    attempt
        .outcome(result)
        .and_then(|result| if result.is_nan() { Err(Undefined) } else { Ok(result) })
}

#[inline(always)]
fn decided<O>(outcome: Step<O>) -> Option<Step<O>> {
    (!matches!(outcome, Err(Undecided))).then_some(outcome)
}

/// Runs the formula at rising precisions, until one decides.
#[inline(always)]
pub fn climb<F: Formula<A, O>, A, O: FormulaResult>(arguments: &A, mode: Round) -> Step<O> {
    if const { O::HAS_FLOATS || F::IS_LONG || !ROUNDS_ONCE } {
        return from_pairs::<F, A, O>(arguments, mode);
    }
    #[cold]
    #[inline(never)]
    fn in_doubt<F: Formula<A, O>, A, O: FormulaResult>(arguments: &A, mode: Round) -> Step<O> {
        from_pairs::<F, A, O>(arguments, mode)
    }
    let outcome = run::<F, A, O, _>(arguments, mode, &Attempt::new(DoubleRung, F::MAX_STEPS));
    decided(outcome).unwrap_or_else(|| in_doubt::<F, A, O>(arguments, mode))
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
    intervals: IntervalRuns<A, O>,
    #[cfg(feature = "dynamic")]
    is_arithmetic: bool,
    #[cfg(feature = "dynamic")]
    binades: fn(&A) -> u32,
    #[cfg(feature = "dynamic")]
    plain_balls: Run<A, O, BallRung<DynBall>>,
    #[cfg(feature = "dynamic")]
    sparse_balls: Run<A, O, Symbolic<BallRung<SparseBall>>>,
}

type IntervalRuns<A, O> = (
    Run<A, O, Intervals<5>>,
    Run<A, O, Intervals<10>>,
    Run<A, O, Intervals<22>>,
    Run<A, O, Intervals<WIDEST>>,
);

impl<A, O: FormulaResult> LaterRuns<A, O> {
    const fn of<F: Formula<A, O>>() -> Self {
        Self {
            max_steps: F::MAX_STEPS,
            pairs: run::<F, A, O, _>,
            intervals: (run::<F, A, O, _>, run::<F, A, O, _>, run::<F, A, O, _>, run::<F, A, O, _>),
            #[cfg(feature = "dynamic")]
            is_arithmetic: F::IS_ARITHMETIC,
            #[cfg(feature = "dynamic")]
            binades: F::binades::<BallRung<DynBall>>,
            #[cfg(feature = "dynamic")]
            plain_balls: run::<F, A, O, _>,
            #[cfg(feature = "dynamic")]
            sparse_balls: run::<F, A, O, _>,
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
        if let Some(outcome) = self.on_plain_balls(arguments, mode) {
            return outcome;
        }
        let outcome = self
            .once(self.intervals.0, arguments, mode)
            .or_else(|| self.once(self.intervals.1, arguments, mode))
            .or_else(|| self.once(self.intervals.2, arguments, mode))
            .or_else(|| self.once(self.intervals.3, arguments, mode));
        #[cfg(feature = "dynamic")]
        let outcome = outcome.or_else(|| self.on_sparse_balls(arguments, mode));
        outcome.unwrap_or(Err(Undecided))
    }

    /// A formula often loses as many bits as its arguments are binades from 1, or twice as many. It tries the greater at once
    /// while that costs little more.
    #[cfg(feature = "dynamic")]
    fn on_plain_balls(&self, arguments: &A, mode: Round) -> Option<Step<O>> {
        const RESULT_BITS: u32 = 84;
        let binades = (self.binades)(arguments);
        let mut lost_bits =
            if binades < 200 || self.is_arithmetic { 2 * binades.max(14) } else { binades };
        for _ in 0..3 {
            let rung =
                BallRung::new((RESULT_BITS + lost_bits).min(MOST_PLAIN_BITS), Default::default());
            let attempt = Attempt::new(rung, self.max_steps);
            let outcome = decided((self.plain_balls)(arguments, mode, &attempt));
            if outcome.is_some()
                || attempt.rung.met_a_hard_case()
                || RESULT_BITS + lost_bits >= MOST_PLAIN_BITS
            {
                return outcome;
            }
            lost_bits += lost_bits.max(128);
        }
        None
    }

    #[cfg(feature = "dynamic")]
    fn on_sparse_balls(&self, arguments: &A, mode: Round) -> Option<Step<O>> {
        let mut ledger = Default::default();
        for bits in [2304, 4096, 8192, 16_384, 32_768] {
            let attempt = Attempt::new(Symbolic(BallRung::new(bits, ledger)), self.max_steps);
            if let Some(outcome) = decided((self.sparse_balls)(arguments, mode, &attempt)) {
                return Some(outcome);
            }
            ledger = attempt.rung.0.into_ledger()?;
        }
        None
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
        later.on_plain_balls(arguments, mode),
        later.once(later.intervals.0, arguments, mode),
        decided((later.sparse_balls)(
            arguments,
            mode,
            &Attempt::new(Symbolic(BallRung::new(512, Default::default())), F::MAX_STEPS),
        )),
    ];
    outcomes.map(|outcome| outcome.unwrap_or(Err(Undecided)))
}

/// Naming the commonest steps here compiles them once, with this crate. A user's crate then shares them, as it does
/// any generic function that is never inlined, and rebuilds in half the time.
pub static COMPILED_STEPS: &[fn(f64) -> Step<f64>] = &[
    |x| common_steps(&Intervals::<5>::default(), x),
    |x| common_steps(&Intervals::<10>::default(), x),
    |x| common_steps(&Intervals::<22>::default(), x),
    |x| common_steps(&Intervals::<WIDEST>::default(), x),
    #[cfg(feature = "dynamic")]
    |x| common_steps(&BallRung::<DynBall>::new(0, Default::default()), x),
    #[cfg(feature = "dynamic")]
    |x| common_steps(&Symbolic(BallRung::<SparseBall>::new(0, Default::default())), x),
];

fn common_steps<R: Rung>(rung: &R, x: f64) -> Step<f64> {
    use scs::__private::catalogue::{Cos, Exp, Ln, Sin};
    let (x, pi) = (rung.double(x)?, rung.literal(super::literal::Literal::PI)?);
    let x = rung.div(&rung.sqrt(&rung.sub(&x, &pi)?)?, &rung.mul(&x, &rung.add(&x, &pi)?)?)?;
    let x = rung.apply::<Exp>(&rung.apply::<Ln>(&rung.apply::<Sin>(&rung.apply::<Cos>(&x)?)?)?)?;
    rung.rounded(
        &x,
        super::rung_interval::Width::F64,
        if rung.is_below(&x, &pi)? { Round::Up } else { Round::Down },
    )
}
