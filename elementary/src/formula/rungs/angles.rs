//! The circular functions at multiples of 30° and 45°, both ways. Their values there are roots, so ties can be proved.

use super::symbolic_value::{Symbol, Symbolic, SymbolicValue};
use crate::formula::error::{FormulaError::Undefined, Step};
use crate::formula::literal::Literal;
use crate::formula::rung::{Integer, Rung};
use crate::formula::rung_interval::StepFunction;
use crate::interval::Whole;
use core::cmp::Ordering::Equal;

/// Angles here are counted in steps of 15°.
const HALF_TURN: Integer = 12;

#[derive(Clone, Copy)]
pub(super) enum AngleRatio {
    Sine,
    Cosine,
    Tangent,
}

impl AngleRatio {
    pub(super) const fn named(name: &[u8]) -> Option<Self> {
        match name {
            b"sin" => Some(Self::Sine),
            b"cos" => Some(Self::Cosine),
            b"tan" => Some(Self::Tangent),
            _ => None,
        }
    }

    /// The one that this function inverts.
    pub(super) const fn inverted_by(name: &[u8]) -> Option<Self> {
        if let [b'a', rest @ ..] = name { Self::named(rest) } else { None }
    }
}

impl<R: Rung> Symbolic<R> {
    /// `None` at the odd multiples of 15° that are not those of 45°.
    fn sine_at(&self, steps: Integer) -> Option<R::Value> {
        let (rung, place) = (&self.0, steps.rem_euclid(HALF_TURN));
        let square = match place.min(HALF_TURN - place) {
            0 => 0.0,
            2 => 0.25,
            3 => 0.5,
            4 => 0.75,
            6 => 1.0,
            _ => return None,
        };
        let sine = rung.sqrt(&rung.double(square).ok()?).ok()?;
        if steps.div_euclid(HALF_TURN) % 2 == 0 { Some(sine) } else { rung.neg(&sine).ok() }
    }

    /// The ratio, as a dividend and a divisor.
    fn ratio_at(&self, steps: Integer, ratio: AngleRatio) -> Option<[R::Value; 2]> {
        let cosine = || self.sine_at(steps + HALF_TURN / 2);
        Some(match ratio {
            AngleRatio::Sine => [self.sine_at(steps)?, self.0.double(1.0).ok()?],
            AngleRatio::Cosine => [cosine()?, self.0.double(1.0).ok()?],
            AngleRatio::Tangent => [self.sine_at(steps)?, cosine()?],
        })
    }

    /// Half turns as steps, and the nearest whole number of those.
    fn in_steps(&self, half_turns: &R::Value) -> Step<[R::Value; 2]> {
        let steps = self.0.mul(half_turns, &self.0.integer(HALF_TURN)?)?;
        Ok([self.0.stepped(&steps, StepFunction::Whole(Whole::TiesEven))?, steps])
    }

    /// The steps that are certainly left after whole turns.
    fn whole_steps(&self, half_turns: &R::Value) -> Option<Integer> {
        let (rung, [nearest, steps]) = (&self.0, self.in_steps(half_turns).ok()?);
        rung.compare(&nearest, &steps).ok().filter(|order| order.is_eq())?;
        let turn = rung.integer(2 * HALF_TURN).ok()?;
        let turns =
            rung.stepped(&rung.div(&nearest, &turn).ok()?, StepFunction::Whole(Whole::Floor));
        rung.as_integer(&rung.sub(&nearest, &rung.mul(&turns.ok()?, &turn).ok()?).ok()?)
    }

    /// The ratio at this angle, if that is one of them.
    #[inline(never)]
    pub(super) fn of_known_angle(
        &self,
        angle: &SymbolicValue<R::Value>,
        ratio: AngleRatio,
    ) -> Option<Step<SymbolicValue<R::Value>>> {
        let steps = (angle.symbol == Symbol::Pi(1)).then(|| self.whole_steps(&angle.factor))??;
        let [dividend, divisor] = self.ratio_at(steps, ratio)?;
        Some(match self.0.sign(&divisor) {
            Ok(Equal) => Err(Undefined),
            _ => SymbolicValue::new(self.0.div(&dividend, &divisor), Symbol::NONE),
        })
    }

    /// An angle as a multiple of π, if it is one of them. Its ratio is `y/x`.
    ///
    /// It is within half a step of the candidate. No other angle that near has the same ratio and lies in the inverse's range.
    #[inline(never)]
    pub(super) fn as_known_angle(
        &self,
        angle: &SymbolicValue<R::Value>,
        ratio: AngleRatio,
        [y, x]: [&SymbolicValue<R::Value>; 2],
    ) -> Option<SymbolicValue<R::Value>> {
        let rung = &self.0;
        let angle = Some(&angle.factor).filter(|_| angle.symbol == Symbol::NONE)?;
        let [nearest, steps] =
            self.in_steps(&rung.div(angle, &rung.literal(Literal::PI).ok()?).ok()?).ok()?;
        let count = rung.as_integer(&nearest).filter(|&count| count != 0)?;
        // This spares the roots, unless the candidate is a member.
        rung.compare(&nearest, &steps).err()?;
        let [dividend, divisor] = self.ratio_at(count, ratio)?;
        let cross = |a, b| rung.mul(a, &self.multiplied_out(b).ok()?).ok();
        rung.compare(&cross(&dividend, x)?, &cross(&divisor, y)?)
            .ok()
            .filter(|order| order.is_eq())?;
        SymbolicValue::new(rung.div(&nearest, &rung.integer(HALF_TURN).ok()?), Symbol::Pi(1)).ok()
    }
}
