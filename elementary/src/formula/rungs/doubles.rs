//! The rung for predicates: the formula in plain doubles, beside the same with every term made positive.
//!
//! This is the filter of Burnikel, Funke and Seel. The count of roundings is known at compile time, unless a loop or a branch
//! decides it, so a step costs about two operations.

use crate::Round;
use crate::fast::kernels::budget::U;
use crate::formula::error::{FormulaError::Undecided, Step};
use crate::formula::literal::Literal;
use crate::formula::rung::{Elementary, Integer, RealValue, Rung};
use crate::formula::rung_interval::{StepFunction, Width};
use core::cmp::Ordering;

#[derive(Default)]
pub struct DoubleRung;

/// A number within `((1 + U)^roundings − 1)·size` of `value`, whose magnitude is at most `size`.
#[derive(Clone, Copy, Default)]
pub struct SizedDouble {
    value: f64,
    size: f64,
    /// A float, so that it cannot wrap.
    roundings: f64,
}

impl RealValue for SizedDouble {}

impl Rung for DoubleRung {
    type Value = SizedDouble;
    const IS_INLINED: bool = true;

    #[inline]
    fn enter<T>(body: impl FnOnce() -> T) -> T {
        body()
    }

    /// With `k` roundings the error is under `2kU·size`, unless that is more than any value.
    #[inline(always)]
    fn compare(&self, a: &SizedDouble, b: &SizedDouble) -> Step<Ordering> {
        if a.roundings + b.roundings == 0.0 {
            return a.value.partial_cmp(&b.value).ok_or(Undecided);
        }
        let gap = self.sub(a, b)?;
        let is_certain = gap.value.abs() > 2.0 * U * gap.roundings * gap.size;
        let order = if gap.value < 0.0 { Ordering::Less } else { Ordering::Greater };
        if is_certain { Ok(order) } else { Err(Undecided) }
    }

    #[inline(always)]
    fn add(&self, a: &SizedDouble, b: &SizedDouble) -> Step<SizedDouble> {
        let (value, earlier) = (a.value + b.value, a.roundings.max(b.roundings));
        let size = if earlier == 0.0 { value.abs() } else { a.size + b.size };
        Ok(SizedDouble { value, size, roundings: earlier + 1.0 })
    }

    /// A product that underflows errs by U of the least normal double.
    #[inline(always)]
    fn mul(&self, a: &SizedDouble, b: &SizedDouble) -> Step<SizedDouble> {
        let (size, roundings) =
            (a.size * b.size + f64::MIN_POSITIVE, a.roundings + b.roundings + 1.0);
        Ok(SizedDouble { value: a.value * b.value, size, roundings })
    }

    inlined! {
        fn double(&self, x: f64) -> Step<SizedDouble> = Ok(SizedDouble { value: x, size: x.abs(), roundings: 0.0 });
        fn literal(&self, &Literal { pair, .. }: &Literal) -> Step<SizedDouble> =
            Ok(SizedDouble { value: pair.hi, size: pair.hi.abs() + f64::MIN_POSITIVE, roundings: 2.0 });
        fn neg(&self, x: &SizedDouble) -> Step<SizedDouble> = Ok(SizedDouble { value: -x.value, ..*x });
        fn abs(&self, x: &SizedDouble) -> Step<SizedDouble> = Ok(SizedDouble { value: x.value.abs(), ..*x });
        fn unless_finite(&self, x: &SizedDouble) -> Step<Option<f64>> =
            if x.size.is_finite() { Ok(None) } else { Err(Undecided) };

        fn rounded(&self, _: &SizedDouble, _: Width, _: Round) -> Step<f64> = Err(Undecided);
        fn as_integer(&self, _: &SizedDouble) -> Option<Integer> = None;
        fn div(&self, _: &SizedDouble, _: &SizedDouble) -> Step<SizedDouble> = Err(Undecided);
        fn sqrt(&self, _: &SizedDouble) -> Step<SizedDouble> = Err(Undecided);
        fn stepped(&self, _: &SizedDouble, _: StepFunction) -> Step<SizedDouble> = Err(Undecided);
    }

    #[inline(always)]
    fn apply<F: Elementary>(&self, _: &SizedDouble) -> Step<SizedDouble> {
        Err(Undecided)
    }
}
