//! A formula's literals and constants, enclosed at compile time for every rung.

use super::separation::Separation;
use crate::fast::pair::Pair;
use crate::fast::pow2;
use crate::interval::{ConstInterval, Interval};
use scs::{Scs, Scs105};

/// The digits of the last interval rung. A true zero among terms as large as `f64::MAX` underflows at 2,100 bits.
pub const WIDEST: usize = 44;

/// An interval whose ends have `N` digits.
pub type Range<const N: usize> = Interval<Scs<N, 52>>;
/// What makes one from a literal's digits.
pub type Literals = ConstInterval<Scs<WIDEST, 52>>;

/// A number that is no double.
pub struct Literal {
    /// For the first rungs: the value is within `radius` of this.
    pub(super) pair: Pair,
    pub(super) radius: f64,
    /// Shorter rungs round this outward.
    pub(super) widest: Range<WIDEST>,
    /// If it is algebraic.
    pub(super) separation: Option<Separation>,
    pub(super) multiple_of_pi: Option<PiMultiple>,
    #[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
    pub(super) definition: Definition,
}

/// `numerator/denominator·π^power`.
#[derive(Clone, Copy)]
pub(super) struct PiMultiple {
    pub(super) numerator: u8,
    pub(super) denominator: u8,
    pub(super) power: i8,
}

/// What gives a literal at any precision.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
pub(super) enum Definition {
    /// A whole number, times ten to a power.
    Decimal { digits: &'static str, exponent: i64 },
    Constant {
        name: &'static str,
        /// The nearest value of this many bits.
        #[cfg(feature = "dynamic")]
        nearest: fn(u32) -> scs::ScsDyn,
    },
}

impl Literal {
    pub(super) const fn new(widest: Range<WIDEST>, definition: Definition) -> Self {
        let lower = widest.ends()[0].cast::<3, 52>();
        let hi = lower.to_f64();
        // The cast errs by 2^-105, and the low part by 2^-106.
        let pair = Pair { hi, lo: lower.sub(Scs105::from_f64(hi)).to_f64() };
        let radius = hi.abs() * pow2(-104) + f64::MIN_POSITIVE;
        Self { pair, radius, widest, separation: None, multiple_of_pi: None, definition }
    }

    /// `digits` has no zero at either end.
    pub const fn decimal(widest: Range<WIDEST>, digits: &'static str, exponent: i64) -> Self {
        let separation = Some(Separation::decimal(digits.len() as i64, exponent));
        Self { separation, ..Self::new(widest, Definition::Decimal { digits, exponent }) }
    }
}

macro_rules! standard_constants {
    ($($NAME:ident $(= $numerator:literal / $denominator:literal * PI ^ $power:literal)? $(is $algebraic:ident)?;)*) => {
        scs::__private::with_names! { impl Literal {$(
            #[allow(clippy::needless_update)]
            pub const $NAME: &Self = &{
                let definition = Definition::Constant {
                    name: stringify!($NAME),
                    #[cfg(feature = "dynamic")]
                    nearest: scs::ScsDyn::[<lower $NAME>],
                };
                Self {
                    $(multiple_of_pi: Some(PiMultiple { numerator: $numerator, denominator: $denominator, power: $power }),)?
                    $(separation: Some(Separation::$algebraic),)?
                    ..Self::new(Range::$NAME, definition)
                }
            };
        )*}}

        /// Hands a macro the names of `f64::consts`.
        macro_rules! with_standard_constants {
            ($declare:ident) => { $declare!($($NAME)*); };
        }
        pub(super) use with_standard_constants;
    };
}

standard_constants! {
    PI = 1 / 1 * PI ^ 1;
    TAU = 2 / 1 * PI ^ 1;
    FRAC_PI_2 = 1 / 2 * PI ^ 1;
    FRAC_PI_3 = 1 / 3 * PI ^ 1;
    FRAC_PI_4 = 1 / 4 * PI ^ 1;
    FRAC_PI_6 = 1 / 6 * PI ^ 1;
    FRAC_PI_8 = 1 / 8 * PI ^ 1;
    FRAC_1_PI = 1 / 1 * PI ^ -1;
    FRAC_2_PI = 2 / 1 * PI ^ -1;
    SQRT_2 is SQRT_2;
    FRAC_1_SQRT_2 is FRAC_1_SQRT_2;
    GOLDEN_RATIO is GOLDEN_RATIO;
    E; EULER_GAMMA; FRAC_2_SQRT_PI; LN_2; LN_10; LOG2_10; LOG2_E; LOG10_2; LOG10_E;
}
