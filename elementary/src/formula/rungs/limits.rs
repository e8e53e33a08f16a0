//! Steps that meet an infinity, by IEEE 754's rules.
//!
//! Those rules look only at a finite operand's sign, its side of 1, and whether it is whole or odd. So a double that is like
//! it in those ways stands for it, and the function of `f64`s gives the result.

use super::symbolic_value::{Symbol, Symbolic, SymbolicValue};
use crate::formula::error::{FormulaError::Undecided, Step};
use crate::formula::rung::Rung;
use crate::formula::rung_interval::StepFunction;
use crate::interval::{End, Whole};
use core::f64::consts::FRAC_PI_4;

/// A function of `f64`s, and how much it needs to know of a finite operand.
#[derive(Clone, Copy)]
pub(super) enum LimitRule<'a> {
    BySigns(&'a dyn Fn(&[f64]) -> f64),
    ByShapes(&'a dyn Fn(&[f64]) -> f64),
}

/// These are compiled once, with this crate.
impl LimitRule<'static> {
    pub(super) const MUL: Self = Self::BySigns(&|x| x[0] * x[1]);
    pub(super) const DIV: Self = Self::BySigns(&|x| x[0] / x[1]);
    pub(super) const SQRT: Self = Self::BySigns(&|x| if x[0] < 0.0 { f64::NAN } else { x[0] });
    pub(super) const HYPOT: Self = Self::BySigns(&hypot);
    pub(super) const ATAN2: Self = Self::BySigns(&atan2);
    pub(super) const LOG: Self = Self::ByShapes(&log);
    pub(super) const POW: Self = Self::ByShapes(&pow);
}

fn hypot(x: &[f64]) -> f64 {
    crate::hypot(x[0], x[1])
}

fn atan2(x: &[f64]) -> f64 {
    crate::atan2(x[0], x[1])
}

fn log(x: &[f64]) -> f64 {
    crate::log_base(x[0], x[1])
}

fn pow(x: &[f64]) -> f64 {
    crate::pow(x[0], x[1])
}

impl<R: Rung> Symbolic<R> {
    /// A magnitude of the same shape: its whole part is 0, 1, or else 2 or 3 by parity, and it has a half for any fraction.
    fn shape(&self, x: &R::Value) -> Step<f64> {
        let (rung, floor) = (&self.0, StepFunction::Whole(Whole::Floor));
        let magnitude = rung.abs(x)?;
        let whole = rung.stepped(&magnitude, floor)?;
        let fraction = if rung.compare(&whole, &magnitude)?.is_eq() { 0.0 } else { 0.5 };
        let half = rung.mul(&whole, &rung.double(0.5)?)?;
        let pairs = rung.stepped(&half, floor)?;
        let parity = if rung.compare(&pairs, &half)?.is_eq() { 0.0 } else { 1.0 };
        Ok(if rung.sign(&pairs)?.is_eq() { 0.0 } else { 2.0 } + parity + fraction)
    }

    fn likeness(&self, x: &SymbolicValue<R::Value>, rule: LimitRule<'_>) -> Step<f64> {
        if let Some(limit) = x.as_limit() {
            return Ok(limit);
        }
        let sign = f64::from(self.0.sign(&x.factor)? as i8);
        match rule {
            LimitRule::BySigns(_) => Ok(sign),
            LimitRule::ByShapes(_) => Ok(sign * self.shape(&self.multiplied_out(x)?)?),
        }
    }

    /// The result of a step that has a limit among its operands. `None` if those are only zeros, which act as any other here.
    #[inline(never)]
    pub(super) fn at_a_limit(
        &self,
        operands: &[&SymbolicValue<R::Value>],
        rule: LimitRule<'_>,
    ) -> Step<Option<SymbolicValue<R::Value>>> {
        let (LimitRule::BySigns(function) | LimitRule::ByShapes(function)) = rule;
        let are_zeros = operands.iter().filter_map(|x| x.as_limit()).all(|limit| limit == 0.0);
        let mut doubles = [0.0; 3];
        for (double, operand) in doubles.iter_mut().zip(operands) {
            match self.likeness(operand, rule) {
                Err(Undecided) if are_zeros && matches!(rule, LimitRule::ByShapes(_)) => {
                    return Ok(None);
                }
                likeness => *double = likeness?,
            }
        }
        let result = function(&doubles[..operands.len()]);
        if result == 0.0 || !result.is_finite() {
            return Ok(Some(SymbolicValue::limit(result)));
        }
        // Any other limit is a multiple of a half, or else of π/4.
        let quarters = End::whole(result / FRAC_PI_4, Whole::TiesEven);
        let value = match 2.0 * result % 1.0 == 0.0 {
            _ if are_zeros => return Ok(None),
            true => SymbolicValue::new(self.0.double(result), Symbol::NONE),
            false => SymbolicValue::new(self.0.double(quarters / 4.0), Symbol::Pi(1)),
        };
        value.map(Some)
    }
}
