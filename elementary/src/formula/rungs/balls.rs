//! The rungs on balls of any precision, which need a heap.
//!
//! Plain balls are the quickest way through cancellation. Sparse ones come last. They keep fractions exactly, and a
//! [`Ledger`] that limits their work, and knows that `a.exp() − b.exp()` is zero where `a` and `b` are equal.

use super::ledger::{Expense, Identity, Ledger, Origin};
use crate::Round;
use crate::formula::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
use crate::formula::literal::{Definition, Literal, WIDEST};
#[cfg(feature = "special")]
use crate::formula::rung::SpecialFunction;
use crate::formula::rung::{Elementary, Integer, RealValue, Rung};
use crate::formula::rung_interval::{StepFunction, Width};
use crate::interval::Whole;
use core::cell::{Cell, RefCell};
use core::cmp::Ordering;
use scs::__private::catalogue::Domain;
use scs::__private::{DynBall, ExactFraction, LoopBall, SparseBall};
use scs::{DynOperand, MAX_ANGLE_EXP, ScsDyn};

/// A ball with this many good bits has not suffered from cancellation.
const SHARP_BITS: i64 = 72;
/// The bits that a literal's ends have at least, and the most that plain balls run at.
pub const MOST_PLAIN_BITS: u32 = 52 * (WIDEST as u32 - 1);

/// What the ledger asks of a ball.
pub trait RungBall: LoopBall + 'static {
    fn exact_terms(&self) -> Option<&[ExactFraction]> {
        None
    }

    fn fraction_bits(&self) -> i64 {
        0
    }
}

impl RungBall for DynBall {}

impl RungBall for SparseBall {
    fn exact_terms(&self) -> Option<&[ExactFraction]> {
        self.exact_terms()
    }

    fn fraction_bits(&self) -> i64 {
        self.fraction_bits()
    }
}

/// A ball, and its origin if it is sparse. Arithmetic may leave it unbounded, which no later test passes.
#[derive(Clone)]
pub struct TracedBall<B> {
    ball: B,
    origin: Origin,
}

impl<B: RungBall> RealValue for TracedBall<B> {}

impl<B: RungBall> Default for TracedBall<B> {
    #[inline(always)]
    fn default() -> Self {
        Self { ball: B::integer(0), origin: Origin::default() }
    }
}

impl<B: RungBall> TracedBall<B> {
    /// Whether it is certainly the value of that origin.
    #[inline(always)]
    fn comes_from(&self, origin: Origin) -> bool {
        B::IS_SPARSE && self.origin == origin && origin.is_a_step()
    }

    fn identity(&self) -> Identity {
        self.ball
            .exact_terms()
            .map_or(Identity::Computed(self.origin), |terms| Identity::Exact(terms.into()))
    }
}

pub struct BallRung<B> {
    bits: u32,
    ledger: RefCell<Ledger>,
    met_a_hard_case: Cell<bool>,
    kind: core::marker::PhantomData<B>,
}

impl<B: RungBall> BallRung<B> {
    pub fn new(bits: u32, ledger: Ledger) -> Self {
        Self {
            bits,
            ledger: ledger.into(),
            met_a_hard_case: false.into(),
            kind: Default::default(),
        }
    }

    /// Whether the run failed for another reason than cancellation, so that an interval may do better than more bits.
    pub fn met_a_hard_case(&self) -> bool {
        self.met_a_hard_case.get()
    }

    pub fn into_ledger(self) -> Ledger {
        self.ledger.into_inner()
    }

    /// The failure of a step on these operands.
    #[cold]
    fn doubt<T>(&self, operands: &[&TracedBall<B>]) -> Step<T> {
        self.met_a_hard_case.set(operands.iter().all(|x| x.ball.plain().accuracy() > SHARP_BITS));
        Err(Undecided)
    }

    #[inline(always)]
    fn exactly(&self, value: &ScsDyn) -> TracedBall<B> {
        TracedBall { ball: B::exact(value, self.bits), origin: Origin::default() }
    }

    #[inline(always)]
    fn step(
        &self,
        name: &'static str,
        expense: Expense,
        operands: &[&TracedBall<B>],
        work: impl FnOnce() -> B,
    ) -> Step<TracedBall<B>> {
        Ok(TracedBall { origin: self.record(name, expense, operands)?, ball: work() })
    }

    /// A function is unbounded unless its arguments are certainly in its domain.
    #[inline(always)]
    fn if_bounded(&self, value: TracedBall<B>, operands: &[&TracedBall<B>]) -> Step<TracedBall<B>> {
        if value.ball.is_bounded() { Ok(value) } else { self.doubt(operands) }
    }

    /// With no call, for a ball whose radius is under half its midpoint.
    #[inline(always)]
    fn quick_sign(&self, x: &TracedBall<B>) -> Step<Ordering> {
        match x.ball.plain() {
            ball if ball.accuracy() > 0 && ball.middle().is_normal() => {
                Ok(if ball.middle().is_sign_negative() {
                    Ordering::Less
                } else {
                    Ordering::Greater
                })
            }
            _ => self.sign(x),
        }
    }

    /// Pays for a step, and gives the origin of its result.
    #[inline(always)]
    fn record(
        &self,
        name: &'static str,
        expense: Expense,
        operands: &[&TracedBall<B>],
    ) -> Step<Origin> {
        if B::IS_SPARSE {
            self.in_the_ledger(name, expense, operands)
        } else {
            Ok(Origin::default())
        }
    }

    #[inline(never)]
    fn in_the_ledger(
        &self,
        name: &'static str,
        expense: Expense,
        operands: &[&TracedBall<B>],
    ) -> Step<Origin> {
        let fraction_bits = operands.iter().map(|x| x.ball.fraction_bits()).sum();
        let mut ledger = self.ledger.borrow_mut();
        ledger.spend(expense, self.bits, fraction_bits)?;
        Ok(ledger.origin(name, operands.iter().map(|x| x.identity()).collect()))
    }

    /// Series are long on a wide ball, and a huge angle needs as many bits of π.
    #[inline(never)]
    fn check_argument(&self, x: &TracedBall<B>, domain: Domain) -> Step<()> {
        let ball = x.ball.plain();
        let is_narrow = ball.accuracy() > 16 || ball.radius().exponent() < -8;
        let is_huge_angle =
            matches!(domain, Domain::Angles) && ball.size().exponent() > i64::from(MAX_ANGLE_EXP);
        if is_narrow && !is_huge_angle { Ok(()) } else { self.doubt(&[x]) }
    }
}

impl<B: RungBall> Rung for BallRung<B> {
    type Value = TracedBall<B>;

    #[inline(always)]
    fn double(&self, x: f64) -> Step<Self::Value> {
        if !x.is_finite() {
            return self.doubt(&[]);
        }
        Ok(TracedBall {
            ball: B::from_plain(DynBall::of_double(x, self.bits)),
            origin: Origin::default(),
        })
    }

    #[inline(never)]
    fn integer(&self, n: Integer) -> Step<Self::Value> {
        let value = self.exactly(&n.exact());
        if value.ball.is_point() { Ok(value) } else { Err(Undecided) }
    }

    #[inline(never)]
    fn literal(&self, literal: &Literal) -> Step<Self::Value> {
        let within_an_ulp = |ball: DynBall, bits: u32| {
            let ulp = ball.size().scaled(1.0, -i64::from(bits));
            B::from_plain(ball.widened(ulp))
        };
        match (literal.definition, literal.widest.ends()) {
            (Definition::Decimal { digits, exponent }, _) if B::IS_SPARSE => {
                let whole = ScsDyn::parse(self.bits, digits)
                    .ok()
                    .filter(|_| 4 * digits.len() < self.bits as usize);
                let power = self.powi(&self.double(10.0)?, exponent.into())?;
                self.mul(&self.exactly(&whole.ok_or(Undecided)?), &power)
            }
            (Definition::Constant { name, nearest }, _) if B::IS_SPARSE => {
                // Beyond its stored bits, Euler's constant has a slow series.
                let is_slow = name == "EULER_GAMMA" && self.bits > 8192;
                let expense = if is_slow { Expense::Special } else { Expense::Function };
                self.step(name, expense, &[], || {
                    within_an_ulp(DynBall::new(nearest(self.bits), self.bits), self.bits)
                })
            }
            (_, [lower, upper]) if lower.is_normal() && upper.is_normal() => {
                self.step("", Expense::Sum, &[], || {
                    within_an_ulp(DynBall::new(lower, self.bits), MOST_PLAIN_BITS)
                })
            }
            _ => self.doubt(&[]),
        }
    }

    #[inline(never)]
    fn rounded(&self, x: &Self::Value, width: Width, mode: Round) -> Step<f64> {
        let round = |value: &ScsDyn| match width {
            _ if value.is_zero() => 0.0,
            Width::F32 => value.to_f32_round(mode).into(),
            Width::F64 => value.to_f64_round(mode),
        };
        let ball = x.ball.stand_in();
        if !ball.is_bounded() {
            return self.doubt(&[]);
        }
        if ball.decides(f64::MANTISSA_DIGITS + 2) {
            return Ok(round(ball.middle()));
        }
        // It is beside a boundary, which may be one of another mode.
        let [lower, upper] = ball.rough_ends().each_ref().map(round);
        if lower.to_bits() == upper.to_bits() || B::IS_SPARSE && lower == upper {
            Ok(upper)
        } else {
            self.doubt(&[x])
        }
    }

    #[inline(never)]
    fn as_integer(&self, x: &Self::Value) -> Option<Integer> {
        let ball = x.ball.plain();
        (ball.is_exact() && ball.middle().is_integer()).then(|| ball.middle().to_i128())?
    }

    #[inline(never)]
    fn sign(&self, x: &Self::Value) -> Step<Ordering> {
        x.ball.plain().sign().ok_or(Undecided)
    }

    #[inline(never)]
    fn compare(&self, a: &Self::Value, b: &Self::Value) -> Step<Ordering> {
        self.sign(&self.sub(a, b)?)
    }

    #[inline(never)]
    fn neg(&self, x: &Self::Value) -> Step<Self::Value> {
        Ok(TracedBall { ball: x.ball.neg(), origin: x.origin.negated() })
    }

    #[inline(never)]
    fn abs(&self, x: &Self::Value) -> Step<Self::Value> {
        self.step("abs", Expense::Sum, &[x], || x.ball.abs())
    }

    #[inline(always)]
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> {
        match a.comes_from(b.origin.negated()) {
            true => self.double(0.0),
            false => self.step("add", Expense::Sum, &[a, b], || a.ball.add(&b.ball)),
        }
    }

    #[inline(always)]
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> {
        match B::IS_SPARSE {
            true => self.add(a, &self.neg(b)?),
            false => self.step("", Expense::Sum, &[a, b], || a.ball.sub(&b.ball)),
        }
    }

    #[inline(always)]
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> {
        self.step("mul", Expense::Product, &[a, b], || a.ball.mul(&b.ball))
    }

    #[inline(always)]
    fn div(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> {
        match self.quick_sign(b)? {
            Ordering::Equal => Err(Undefined),
            _ if a.comes_from(b.origin) => self.double(1.0),
            _ => self.step("div", Expense::Quotient, &[a, b], || a.ball.div(&b.ball)),
        }
    }

    #[inline(always)]
    fn sqrt(&self, x: &Self::Value) -> Step<Self::Value> {
        match self.quick_sign(x)? {
            Ordering::Less => Err(Undefined),
            _ => self.step("sqrt", Expense::Quotient, &[x], || x.ball.sqrt()),
        }
    }

    /// A stand-in is good for this only while the precision reaches below the halves.
    #[inline(never)]
    fn stepped(&self, x: &Self::Value, function: StepFunction) -> Step<Self::Value> {
        let whole = match function {
            StepFunction::Signum => return self.integer(self.sign(x)? as Integer),
            StepFunction::Whole(Whole::Floor) => ScsDyn::floor,
            StepFunction::Whole(Whole::Ceil) => ScsDyn::ceil,
            StepFunction::Whole(Whole::Trunc) => ScsDyn::trunc,
            StepFunction::Whole(Whole::TiesAway) => ScsDyn::round,
            StepFunction::Whole(Whole::TiesEven) => ScsDyn::round_ties_even,
        };
        let ball = x.ball.stand_in();
        if ball.size().exponent() > i64::from(self.bits) - 4 {
            return Err(Undecided);
        }
        let [lower, upper] = ball.ends().each_ref().map(whole);
        if lower == upper { Ok(self.exactly(&upper)) } else { self.doubt(&[x]) }
    }

    #[inline(never)]
    fn either(&self, a: &Self::Value, b: &Self::Value, wanted: Ordering) -> Step<Self::Value> {
        let name = if wanted.is_lt() { "min" } else { "max" };
        self.step(name, Expense::Sum, &[a, b], || {
            B::from_plain(a.ball.plain().hull(&b.ball.plain()))
        })
    }

    #[inline(never)]
    fn apply<F: Elementary>(&self, x: &Self::Value) -> Step<Self::Value> {
        self.check_argument(x, F::FACTS.domain)?;
        let expense = match F::NAME.as_bytes() {
            _ if !B::IS_SPARSE => Expense::Function,
            b"erf" => Expense::Erf(x.ball.plain().tail_bits().min(1e9) as u64),
            b"erfc" => Expense::Erfc(x.ball.plain().tail_bits().min(1e9) as u64),
            b"gamma" | b"ln_abs_gamma" => Expense::Special,
            _ => Expense::Function,
        };
        self.if_bounded(self.step(F::NAME, expense, &[x], || F::of_ball(&x.ball))?, &[x])
    }

    #[cfg(feature = "special")]
    fn special<const K: usize>(
        &self,
        function: &SpecialFunction,
        arguments: [&Self::Value; K],
    ) -> Step<Self::Value> {
        arguments.iter().try_for_each(|x| self.check_argument(x, Domain::Reals))?;
        let origin = self.record(function.name, Expense::Special, &arguments)?;
        let ball = (function.of_balls)(&arguments.map(|x| x.ball.plain().into_owned()))?;
        self.if_bounded(TracedBall { ball: B::from_plain(ball), origin }, &arguments)
    }
}
