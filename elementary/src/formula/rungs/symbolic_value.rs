//! A rung's numbers, with infinities and multiples of π.

use crate::formula::error::Step;
use crate::formula::literal::Literal;
use crate::formula::rung::{RealValue, Rung};

/// Adds those to a rung that has only real numbers.
#[derive(Default)]
pub struct Symbolic<R>(pub R);

#[derive(Clone, Default)]
pub struct SymbolicValue<V> {
    /// Zero, in a limit.
    pub(super) factor: V,
    pub(super) symbol: Symbol,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symbol {
    /// The value is the factor, times π to this power.
    Pi(i8),
    /// The value is an infinity, or a zero or a NaN that came from one. Such a zero keeps its sign.
    Limit(f64),
}

impl Symbol {
    pub(super) const NONE: Self = Self::Pi(0);
}

impl Default for Symbol {
    fn default() -> Self {
        Self::NONE
    }
}

impl<V: RealValue> RealValue for SymbolicValue<V> {}

impl<V: RealValue> SymbolicValue<V> {
    #[inline(always)]
    pub(super) fn new(factor: Step<V>, symbol: Symbol) -> Step<Self> {
        factor.map(|factor| Self { factor, symbol })
    }

    pub(super) fn limit(value: f64) -> Self {
        Self { factor: V::default(), symbol: Symbol::Limit(value) }
    }

    pub(super) fn as_limit(&self) -> Option<f64> {
        match self.symbol {
            Symbol::Limit(value) => Some(value),
            Symbol::Pi(_) => None,
        }
    }
}

impl<R: Rung> Symbolic<R> {
    /// A finite value, with no symbol.
    #[inline(never)]
    pub(super) fn multiplied_out(&self, x: &SymbolicValue<R::Value>) -> Step<R::Value> {
        let power = match x.symbol {
            Symbol::NONE | Symbol::Limit(_) => return Ok(x.factor.clone()),
            Symbol::Pi(power) => power,
        };
        let (pi, step) = (self.0.literal(Literal::PI)?, if power < 0 { R::div } else { R::mul });
        (0..power.unsigned_abs()).try_fold(x.factor.clone(), |value, _| step(&self.0, &value, &pi))
    }
}
