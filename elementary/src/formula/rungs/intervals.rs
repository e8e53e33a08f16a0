//! The rungs that need no heap, on [`RungInterval`]s.

use crate::Round;
use crate::formula::error::{FormulaError::Undecided, Step};
use crate::formula::literal::Literal;
use crate::formula::rung::{Elementary, Integer, RealValue, Rung};
use crate::formula::rung_interval::{RungInterval, StepFunction, Width};
use core::cell::Cell;
use core::cmp::Ordering;
use scs::Scs;
#[cfg(feature = "special")]
use {
    crate::formula::rung::SpecialFunction, crate::interval::Interval, scs::__private::DynBall,
    scs::ScsDyn,
};

/// Its ends have `N` digits. It meets only finite doubles.
#[derive(Default)]
pub struct IntervalRung<const N: usize> {
    roots_named: Cell<u32>,
}

impl<const N: usize> RealValue for RungInterval<N> {}

impl<const N: usize> IntervalRung<N> {
    /// Gives each new root a bit that no other root of this run has, while there are any.
    #[inline(always)]
    fn with_named_roots(&self, mut step: Step<RungInterval<N>>) -> Step<RungInterval<N>> {
        if let Ok(RungInterval { separation: Some(separation), .. }) = &mut step {
            separation.name_roots(|| {
                let bit = 1u64.checked_shl(self.roots_named.get())?;
                self.roots_named.update(|count| count + 1);
                Some(bit)
            });
        }
        step
    }
}

impl<const N: usize> Rung for IntervalRung<N> {
    type Value = RungInterval<N>;

    inlined! {
        fn double(&self, x: f64) -> Step<Self::Value> = Ok(RungInterval::point(Scs::from_f64(x)));
        fn integer(&self, n: Integer) -> Step<Self::Value> = Ok(RungInterval::new(n.into(), false));
        fn literal(&self, literal: &Literal) -> Step<Self::Value> = self.with_named_roots(RungInterval::literal(literal));
        fn rounded(&self, x: &Self::Value, width: Width, mode: Round) -> Step<f64> = x.rounded(width, mode);
        fn as_integer(&self, x: &Self::Value) -> Option<Integer> = x.as_point()?.try_into().ok();
        fn sign(&self, x: &Self::Value) -> Step<Ordering> = x.sign().ok_or(Undecided);
        fn compare(&self, a: &Self::Value, b: &Self::Value) -> Step<Ordering> = RungInterval::compare(*a, *b);
        fn is_below(&self, a: &Self::Value, b: &Self::Value) -> Step<bool> = RungInterval::is_below(*a, *b);

        fn neg(&self, x: &Self::Value) -> Step<Self::Value> = RungInterval::neg(*x);
        fn abs(&self, x: &Self::Value) -> Step<Self::Value> = x.abs();
        fn add(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> = RungInterval::add(*a, *b);
        fn mul(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> = RungInterval::mul(*a, *b);
        fn div(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> = RungInterval::div(*a, *b);
        fn square(&self, x: &Self::Value) -> Step<Self::Value> = x.square();
        fn sqrt(&self, x: &Self::Value) -> Step<Self::Value> = self.with_named_roots(x.sqrt());
        fn stepped(&self, x: &Self::Value, function: StepFunction) -> Step<Self::Value> = Ok(x.stepped(function));
        fn either(&self, a: &Self::Value, b: &Self::Value, wanted: Ordering) -> Step<Self::Value> = a.either(*b, wanted);
        fn hypot(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> = self.with_named_roots(a.hypot(*b));
        fn log(&self, x: &Self::Value, base: &Self::Value) -> Step<Self::Value> = x.log(*base);
        fn powi(&self, base: &Self::Value, exponent: Integer) -> Step<Self::Value> =
            base.powi(exponent.try_into().map_err(|_| Undecided)?);
        fn powf(&self, base: &Self::Value, exponent: &Self::Value) -> Step<Self::Value> =
            self.with_named_roots(base.powf(*exponent));
        fn atan2(&self, y: &Self::Value, x: &Self::Value) -> Step<Self::Value> = y.atan2(*x);
    }

    #[inline(always)]
    fn apply<F: Elementary>(&self, x: &Self::Value) -> Step<Self::Value> {
        self.with_named_roots(F::of_interval(x))
    }

    /// Exact arguments give an open interval. Others go through balls, which the last rung has at greater lengths.
    #[cfg(feature = "special")]
    fn special<const K: usize>(
        &self,
        function: &SpecialFunction,
        arguments: [&Self::Value; K],
    ) -> Step<Self::Value> {
        const MOST_DIGITS: usize = 10;
        let bits = 52 * N as u32;
        if N > MOST_DIGITS {
            return Err(Undecided);
        }
        if arguments.iter().all(|x| x.as_point().is_some()) {
            let value = (function.of_points)(
                &arguments.map(|x| ScsDyn::new(bits, x.range.lower())),
                bits + 2,
            );
            if value.is_finite() {
                return RungInterval::above(value.to_scs_round(Round::Down)).ok_or(Undecided);
            }
        }
        let balls = arguments.map(|x| {
            let [lower, upper] = x.range.ends().map(|end| DynBall::new(end, bits));
            if x.as_point().is_some() { lower } else { lower.hull(&upper) }
        });
        let ball = (function.of_balls)(&balls)?;
        let [lower, upper] = ball.radius().is_finite().then(|| ball.ends()).ok_or(Undecided)?;
        let ends = [lower.to_scs_round(Round::Down).0, upper.to_scs_round(Round::Up).0];
        Ok(RungInterval::new(Interval::known_to_hold(ends), false))
    }
}
