//! A rung that knows infinities and multiples of π, and leaves real numbers to another.
//!
//! Its steps are not inlined, so a program can share those that this crate has compiled.

use super::angles::AngleRatio;
use super::limits::LimitRule;
pub use super::symbolic_value::Symbolic;
use super::symbolic_value::{Symbol, SymbolicValue};
use crate::Round;
use crate::formula::error::{FormulaError::Undefined, Step};
use crate::formula::literal::{Literal, PiMultiple};
#[cfg(feature = "special")]
use crate::formula::rung::SpecialFunction;
use crate::formula::rung::{Elementary, Integer, Rung};
use crate::formula::rung_interval::{StepFunction, Width};
use Symbol::{Limit, Pi};
use core::cmp::Ordering::{self, Equal};

type Value<R> = SymbolicValue<<R as Rung>::Value>;

/// A higher power of π is multiplied out.
const MOST_PI_POWER: i8 = 2;

impl<R: Rung> Symbolic<R> {
    /// Hands the inner rung the operands, with no symbols. A limit counts as zero.
    #[inline(always)]
    fn on_reals<T, const K: usize>(
        &self,
        operands: [&Value<R>; K],
        work: impl FnOnce([&R::Value; K]) -> Step<T>,
    ) -> Step<T> {
        let (mut reals, mut room) = (operands.map(|x| &x.factor), [const { None }; K]);
        for ((real, room), operand) in reals.iter_mut().zip(&mut room).zip(operands) {
            if operand.symbol != Symbol::NONE {
                *real = room.insert(self.multiplied_out(operand)?);
            }
        }
        work(reals)
    }

    /// A step that keeps no multiple of π, and takes no limit.
    #[inline(always)]
    fn real_step<const K: usize>(
        &self,
        operands: [&Value<R>; K],
        work: impl FnOnce([&R::Value; K]) -> Step<R::Value>,
    ) -> Step<Value<R>> {
        SymbolicValue::new(self.on_reals(operands, work), Symbol::NONE)
    }

    /// Likewise, with a rule for limits.
    #[inline(always)]
    fn step<const K: usize>(
        &self,
        operands: [&Value<R>; K],
        rule: LimitRule<'_>,
        work: impl FnOnce([&R::Value; K]) -> Step<R::Value>,
    ) -> Step<Value<R>> {
        if operands.iter().any(|x| x.as_limit().is_some())
            && let Some(value) = self.at_a_limit(&operands, rule)?
        {
            return Ok(value);
        }
        self.real_step(operands, work)
    }

    /// A product or a quotient, whose second operand's power of π counts with this sign.
    #[inline(always)]
    fn scaling(
        &self,
        [a, b]: [&Value<R>; 2],
        sign: i8,
        rule: LimitRule<'_>,
        work: impl Fn(&R, &R::Value, &R::Value) -> Step<R::Value>,
    ) -> Step<Value<R>> {
        match (a.symbol, b.symbol) {
            (Pi(p), Pi(q)) if (p + sign * q).abs() <= MOST_PI_POWER => {
                SymbolicValue::new(work(&self.0, &a.factor, &b.factor), Pi(p + sign * q))
            }
            _ => self.step([a, b], rule, |[a, b]| work(&self.0, a, b)),
        }
    }

    #[inline(always)]
    fn comparison<T>(
        &self,
        [a, b]: [&Value<R>; 2],
        of_order: fn(Ordering) -> T,
        work: fn(&R, &R::Value, &R::Value) -> Step<T>,
    ) -> Step<T> {
        match [a, b].map(|x| x.as_limit().unwrap_or(0.0)) {
            [0.0, 0.0] if a.symbol == b.symbol => work(&self.0, &a.factor, &b.factor),
            [0.0, 0.0] => self.on_reals([a, b], |[a, b]| work(&self.0, a, b)),
            [x, y] => x.partial_cmp(&y).map(of_order).ok_or(Undefined),
        }
    }

    /// One that keeps the symbol.
    #[inline(always)]
    fn with_sign(
        &self,
        x: &Value<R>,
        of_limit: fn(f64) -> f64,
        work: fn(&R, &R::Value) -> Step<R::Value>,
    ) -> Step<Value<R>> {
        match x.symbol {
            Limit(limit) => Ok(SymbolicValue::limit(of_limit(limit))),
            Pi(_) => SymbolicValue::new(work(&self.0, &x.factor), x.symbol),
        }
    }
}

impl<R: Rung> Rung for Symbolic<R> {
    type Value = Value<R>;

    #[inline(never)]
    fn double(&self, x: f64) -> Step<Value<R>> {
        match x.is_finite() {
            true => SymbolicValue::new(self.0.double(x), Symbol::NONE),
            false => Ok(SymbolicValue::limit(x)),
        }
    }

    #[inline(never)]
    fn integer(&self, n: Integer) -> Step<Value<R>> {
        SymbolicValue::new(self.0.integer(n), Symbol::NONE)
    }

    #[inline(never)]
    fn literal(&self, literal: &Literal) -> Step<Value<R>> {
        let Some(PiMultiple { numerator, denominator, power }) = literal.multiple_of_pi else {
            return SymbolicValue::new(self.0.literal(literal), Symbol::NONE);
        };
        let [numerator, denominator] = [numerator, denominator].map(|n| self.0.double(n.into()));
        SymbolicValue::new(self.0.div(&numerator?, &denominator?), Pi(power))
    }

    #[inline(never)]
    fn rounded(&self, x: &Value<R>, width: Width, mode: Round) -> Step<f64> {
        x.as_limit().map_or_else(|| self.on_reals([x], |[x]| self.0.rounded(x, width, mode)), Ok)
    }

    #[inline(never)]
    fn as_integer(&self, x: &Value<R>) -> Option<Integer> {
        let is_real = x.symbol == Symbol::NONE || x.symbol == Limit(0.0);
        is_real.then(|| self.0.as_integer(&x.factor))?
    }

    fn unless_finite(&self, x: &Value<R>) -> Step<Option<f64>> {
        Ok(x.as_limit().filter(|limit| !limit.is_finite()))
    }

    #[inline(never)]
    fn compare(&self, a: &Value<R>, b: &Value<R>) -> Step<Ordering> {
        self.comparison([a, b], |order| order, R::compare)
    }

    #[inline(never)]
    fn is_below(&self, a: &Value<R>, b: &Value<R>) -> Step<bool> {
        self.comparison([a, b], Ordering::is_lt, R::is_below)
    }

    #[inline(never)]
    fn neg(&self, x: &Value<R>) -> Step<Value<R>> {
        self.with_sign(x, |x| -x, R::neg)
    }

    #[inline(never)]
    fn abs(&self, x: &Value<R>) -> Step<Value<R>> {
        self.with_sign(x, f64::abs, R::abs)
    }

    #[inline(never)]
    fn add(&self, a: &Value<R>, b: &Value<R>) -> Step<Value<R>> {
        let is_zero = |x: &Value<R>| self.0.sign(&x.factor) == Ok(Equal);
        match (a.symbol, b.symbol) {
            (Pi(p), Pi(q)) if p == q => SymbolicValue::new(self.0.add(&a.factor, &b.factor), Pi(p)),
            (Limit(x), Limit(y)) => Ok(SymbolicValue::limit(x + y)),
            (Limit(0.0), _) => Ok(b.clone()),
            (_, Limit(0.0)) | (Limit(_), _) => Ok(a.clone()),
            (_, Limit(_)) => Ok(b.clone()),
            _ if is_zero(a) => Ok(b.clone()),
            _ if is_zero(b) => Ok(a.clone()),
            _ => SymbolicValue::new(self.on_reals([a, b], |[a, b]| self.0.add(a, b)), Symbol::NONE),
        }
    }

    #[inline(never)]
    fn mul(&self, a: &Value<R>, b: &Value<R>) -> Step<Value<R>> {
        self.scaling([a, b], 1, LimitRule::MUL, R::mul)
    }

    #[inline(never)]
    fn div(&self, a: &Value<R>, b: &Value<R>) -> Step<Value<R>> {
        self.scaling([a, b], -1, LimitRule::DIV, R::div)
    }

    #[inline(never)]
    fn square(&self, x: &Value<R>) -> Step<Value<R>> {
        self.scaling([x, x], 1, LimitRule::MUL, |rung, x, _| rung.square(x))
    }

    #[inline(never)]
    fn sqrt(&self, x: &Value<R>) -> Step<Value<R>> {
        self.step([x], LimitRule::SQRT, |[x]| self.0.sqrt(x))
    }

    #[inline(never)]
    fn stepped(&self, x: &Value<R>, function: StepFunction) -> Step<Value<R>> {
        let rule = LimitRule::BySigns(&|x| function.of_double(x[0]));
        self.step([x], rule, |[x]| self.0.stepped(x, function))
    }

    /// Limits can always be told apart.
    #[inline(never)]
    fn either(&self, a: &Value<R>, b: &Value<R>, wanted: Ordering) -> Step<Value<R>> {
        self.real_step([a, b], |[a, b]| self.0.either(a, b, wanted))
    }

    #[inline(never)]
    fn hypot(&self, a: &Value<R>, b: &Value<R>) -> Step<Value<R>> {
        self.step([a, b], LimitRule::HYPOT, |[a, b]| self.0.hypot(a, b))
    }

    #[inline(never)]
    fn log(&self, x: &Value<R>, base: &Value<R>) -> Step<Value<R>> {
        self.step([x, base], LimitRule::LOG, |[x, base]| self.0.log(x, base))
    }

    #[inline(never)]
    fn powi(&self, base: &Value<R>, exponent: Integer) -> Step<Value<R>> {
        match (base.symbol, exponent) {
            (Limit(_), _) => self.powf(base, &self.integer(exponent)?),
            _ => self.real_step([base], |[x]| self.0.powi(x, exponent)),
        }
    }

    #[inline(never)]
    fn powf(&self, base: &Value<R>, exponent: &Value<R>) -> Step<Value<R>> {
        self.step([base, exponent], LimitRule::POW, |[x, y]| self.0.powf(x, y))
    }

    #[inline(never)]
    fn atan2(&self, y: &Value<R>, x: &Value<R>) -> Step<Value<R>> {
        let angle = self.step([y, x], LimitRule::ATAN2, |[y, x]| self.0.atan2(y, x))?;
        Ok(self.as_known_angle(&angle, AngleRatio::Tangent, [y, x]).unwrap_or(angle))
    }

    #[inline(never)]
    fn apply<F: Elementary>(&self, x: &Value<R>) -> Step<Value<R>> {
        if let Some(ratio) = const { AngleRatio::named(F::NAME.as_bytes()) }
            && let Some(value) = self.of_known_angle(x, ratio)
        {
            return value;
        }
        let value =
            self.step([x], LimitRule::BySigns(&|x| F::FACTS.at(x[0])), |[x]| self.0.apply::<F>(x));
        match (const { AngleRatio::inverted_by(F::NAME.as_bytes()) }, &value) {
            (Some(ratio), Ok(angle)) => {
                self.as_known_angle(angle, ratio, [x, &self.double(1.0)?]).map_or(value, Ok)
            }
            _ => value,
        }
    }

    #[cfg(feature = "special")]
    fn special<const K: usize>(
        &self,
        function: &SpecialFunction,
        arguments: [&Value<R>; K],
    ) -> Step<Value<R>> {
        let of_doubles = |x: &[f64]| {
            let points: [_; K] = core::array::from_fn(|j| scs::ScsDyn::new(64, x[j]));
            (function.of_points)(&points, 64).to_f64()
        };
        let work = |x: [&R::Value; K]| self.0.special(function, x);
        // At zero, some depend on more than an order's shape. So a zero is any other here.
        match arguments.iter().filter_map(|x| x.as_limit()).all(|limit| limit == 0.0) {
            true => SymbolicValue::new(self.on_reals(arguments, work), Symbol::NONE),
            false => self.step(arguments, LimitRule::ByShapes(&of_doubles), work),
        }
    }
}
