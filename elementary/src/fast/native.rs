//! The two types that results come in. An `f32` function is the `f64` one, in rough arithmetic and with another rounding test.

use super::approximation::{Rounded, Rounding};
use super::arithmetic::Real;
use super::finding::Finding;
use super::formula::Guess;
use super::scalar::Scalar;
use super::wide::{Register, Wide};
use crate::Round;
use scs::__private::Lanes;
use scs::Scs105;

/// `f64` or `f32`.
pub(crate) trait Native: Copy + Default + Into<f64> {
    /// The arithmetic that it tries first, on one value and in lanes.
    type Working<T: Scalar>: Scalar;
    type InLanes<L: Lanes>: Register<Mask = L::Mask>;

    /// As `as` does.
    fn narrowed(value: f64) -> Self;
    /// Gives doubles that are the results once they are [`narrowed`](Self::narrowed).
    fn round_guess<T: Real>(guess: Guess<T>, mode: impl Rounding) -> Rounded<T>;
    fn round_finding(finding: Finding, mode: Round) -> Option<Self>;
    /// From a result that was rounded to odd.
    fn round_odd(odd: Scs105, mode: Round) -> Self;
}

impl Native for f64 {
    type Working<T: Scalar> = T;
    type InLanes<L: Lanes> = Wide<L, false>;

    inlined! {
        fn narrowed(value: f64) -> Self = value;
        fn round_finding(finding: Finding, mode: Round) -> Option<Self> = finding.round(mode);
        fn round_odd(odd: Scs105, mode: Round) -> Self = odd.to_f64_round(mode);
    }

    #[inline(always)]
    fn round_guess<T: Real>(guess: Guess<T>, mode: impl Rounding) -> Rounded<T> {
        guess.round(mode)
    }
}

impl Native for f32 {
    type Working<T: Scalar> = T::Rough;
    type InLanes<L: Lanes> = Wide<L, true>;

    inlined! {
        fn narrowed(value: f64) -> Self = value as f32;
        fn round_finding(finding: Finding, mode: Round) -> Option<Self> = finding.round_f32(mode);
        fn round_odd(odd: Scs105, mode: Round) -> Self = odd.to_f32_round(mode);
    }

    #[inline(always)]
    fn round_guess<T: Real>(guess: Guess<T>, mode: impl Rounding) -> Rounded<T> {
        guess.round_f32(mode)
    }
}
