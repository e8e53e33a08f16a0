//! A formula's literals and constants, enclosed at compile time for every rung.

#![allow(missing_docs)]

use super::separation::Separation;
use crate::fast::pair::Pair;
use crate::fast::pow2;
use crate::interval::{ConstInterval, Interval};
use scs::{Scs, Scs105};

/// The digits of the last rung. A true zero among terms as large as `f64::MAX` underflows at 2,100 bits.
pub const WIDEST: usize = 44;

/// An interval whose ends have `N` digits.
pub type Range<const N: usize> = Interval<Scs<N, 52>>;
/// What makes one from a literal's digits.
pub type Literals = ConstInterval<Scs<WIDEST, 52>>;

pub struct Literal {
    /// For the first rung: the value is within `radius` of this.
    pub(super) pair: Pair,
    pub(super) radius: f64,
    /// Shorter rungs round this outward.
    pub(super) widest: Range<WIDEST>,
    /// If it is algebraic.
    pub(super) separation: Option<Separation>,
}

impl Literal {
    pub const fn new(widest: Range<WIDEST>, separation: Option<Separation>) -> Self {
        let [lower, upper] = widest.ends();
        let hi = lower.to_f64();
        let is_a_double = lower.sub(Scs::from_f64(hi)).is_zero() && upper.sub(lower).is_zero();
        // The cast errs by 2^-105, and the low part by 2^-106.
        let lo = lower.cast::<3, 52>().sub(Scs105::from_f64(hi)).to_f64();
        let radius = if is_a_double { 0.0 } else { hi.abs() * pow2(-104) + f64::MIN_POSITIVE };
        Self { pair: Pair { hi, lo }, radius, widest, separation }
    }
}
