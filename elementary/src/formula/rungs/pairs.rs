//! The first rung for a number, which computes on an [`Estimate`].
//!
//! Sums and products check nothing. One that leaves the range has a part that is not finite, which no later test passes. An
//! infinite argument is exact, and can be compared. Steps that have a domain fail unless they are certainly in it.

use crate::fast::pow2;
use crate::fast::scalar::Scalar;
use crate::formula::error::{FormulaError::Undecided, Step};
use crate::formula::literal::Literal;
use crate::formula::rung::{Elementary, Integer, RealValue, Rung};
use crate::formula::rung_interval::{StepFunction, Width};
use crate::interval::End;
use crate::{Estimate, Round};
use core::cmp::Ordering;
use core::marker::PhantomData;
use scs::__private::with_fma;

/// `T` says how it multiplies. With FMA, the whole body is compiled as one function that has that instruction.
pub struct PairRung<T>(PhantomData<T>);

impl<T> Default for PairRung<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl RealValue for Estimate {}

impl StepFunction {
    #[inline(always)]
    pub(super) fn of_double(self, x: f64) -> f64 {
        match self {
            Self::Signum if x == 0.0 => x,
            Self::Signum => x.signum(),
            Self::Whole(rounding) => End::whole(x, rounding),
        }
    }
}

impl<T: Scalar + 'static> Rung for PairRung<T> {
    type Value = Estimate;
    const IS_INLINED: bool = T::IS_FUSED;

    #[inline(always)]
    fn enter<Output>(body: impl FnOnce() -> Output) -> Output {
        if const { T::IS_FUSED } {
            with_fma(body, || unreachable!("this rung runs only with FMA"))
        } else {
            body()
        }
    }

    inlined! {
        fn double(&self, x: f64) -> Step<Estimate> = Ok(Estimate::of_double(x));
        fn literal(&self, literal: &Literal) -> Step<Estimate> = Ok(Estimate::of_pair(literal.pair, literal.radius));
        fn neg(&self, x: &Estimate) -> Step<Estimate> = Ok(-*x);
        fn abs(&self, x: &Estimate) -> Step<Estimate> = Ok(if x.hi() < 0.0 { -*x } else { *x });
        fn add(&self, a: &Estimate, b: &Estimate) -> Step<Estimate> = Ok(a.plus(*b));
        fn mul(&self, a: &Estimate, b: &Estimate) -> Step<Estimate> = Ok(a.times::<T>(*b));
        fn div(&self, a: &Estimate, b: &Estimate) -> Step<Estimate> =
            if b.is_divisor() { Ok(a.over::<T>(*b)) } else { Err(Undecided) };
    }

    #[inline(always)]
    fn sqrt(&self, x: &Estimate) -> Step<Estimate> {
        match x.has_root() {
            true => Ok(x.root::<T>()),
            false if x.is_zero() => Ok(*x),
            false => Err(Undecided),
        }
    }

    #[inline(always)]
    fn apply<F: Elementary>(&self, x: &Estimate) -> Step<Estimate> {
        let value = F::of_estimate(*x);
        if value.hi().is_nan() { Err(Undecided) } else { Ok(value) }
    }

    /// All the estimate must lie on one step. Twice its spread covers the rounding of each end, unless that gives `hi`.
    #[inline(always)]
    fn stepped(&self, x: &Estimate, function: StepFunction) -> Step<Estimate> {
        let margin = if x.is_double() { 0.0 } else { 2.0 * x.spread() + x.hi().abs() * pow2(-51) };
        let [lower, upper] = [x.hi() - margin, x.hi() + margin].map(|end| function.of_double(end));
        if lower == upper && x.hi().is_finite() { self.double(upper) } else { Err(Undecided) }
    }

    #[inline(always)]
    fn rounded(&self, x: &Estimate, width: Width, mode: Round) -> Step<f64> {
        let rounded = match width {
            // Mathematics has one zero.
            _ if x.is_zero() => Some(0.0),
            Width::F32 => x.vetted().round_f32(mode).map(f64::from),
            Width::F64 => x.round_quickly(mode),
        };
        rounded.ok_or(Undecided)
    }

    #[inline(always)]
    fn as_integer(&self, x: &Estimate) -> Option<Integer> {
        let whole = x.hi() as i64;
        (x.is_double() && x.hi().abs() < pow2(62) && whole as f64 == x.hi()).then_some(whole.into())
    }

    #[inline(always)]
    fn unless_finite(&self, x: &Estimate) -> Step<Option<f64>> {
        match (x.hi() + x.spread()).is_finite() {
            true => Ok(None),
            false if x.is_double() && !x.hi().is_nan() => Ok(Some(x.hi())),
            false => Err(Undecided),
        }
    }

    /// The high parts nearly always tell.
    #[inline(always)]
    fn compare(&self, a: &Estimate, b: &Estimate) -> Step<Ordering> {
        let gap = a.hi() - b.hi();
        if gap.abs() > 2.0 * (a.spread() + b.spread()) {
            return Ok(if gap < 0.0 { Ordering::Less } else { Ordering::Greater });
        }
        compare_closely(*a, *b)
    }
}

fn compare_closely(a: Estimate, b: Estimate) -> Step<Ordering> {
    let gap = a - b;
    let is_certain = gap.hi().abs() > 2.0 * gap.error() || gap.is_zero();
    gap.hi().partial_cmp(&0.0).filter(|_| is_certain).ok_or(Undecided)
}
