//! Correctly rounded `f64` and `f32` functions and formulas in every rounding mode, intervals, and hypergeometric series.
//!
//! Results are the same on every platform, and the floating-point environment is never touched.
//!
//! ```
//! use scs_elementary::{Function, Round, bounds, exp, exp_round};
//!
//! assert_eq!(exp(1.0), std::f64::consts::E);
//! let (lower, upper) = bounds(Function::Exp, 1.0);
//! assert_eq!((lower, upper), (exp_round(1.0, Round::Down), exp_round(1.0, Round::Up)));
//! assert_eq!(lower.next_up(), upper);
//! ```
//!
//! | To | Use | Feature |
//! |---|---|---|
//! | Round one function correctly | [`exp`], [`expf`] and their kin, or [`evaluate`] for the exception flags | |
//! | Do so in `f16`, `f128` or any other binary format | [`evaluate_in`] | |
//! | Do so on whole arrays | [`mod@slice`] | |
//! | Write your own fast phase | [`Estimate`] | |
//! | Round your own formula correctly | `#[correctly_rounded]` | `formula` |
//! | See how many digits are certain | `Interval` | `interval` |
//! | Sum a series to any precision | `series` | `series` |
//!
//! Each function tries its [`fast`] phase, and in doubt its [`accurate`] one.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "dynamic")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod catalogue;

pub mod accurate;
mod estimate;
mod evaluate;
#[macro_use]
pub mod fast;
mod flags;
#[cfg(feature = "formula")]
mod formula;
mod function;
#[cfg(feature = "interval")]
mod interval;
mod phases;
#[cfg(feature = "series")]
pub mod series;
pub mod slice;
#[cfg(feature = "special")]
mod special;

pub use estimate::Estimate;
pub use evaluate::{
    bounds, bounds_n, bounds2, evaluate, evaluate_in, evaluate_n, evaluate_n_in, evaluate2,
    evaluate2_in, fma_in,
};
pub use flags::Flags;
#[cfg(feature = "formula")]
pub use formula::{correctly_rounded, error::FormulaError};
pub use function::{BinaryFunction, Function, IntegerFunction, UnknownFunction};
#[cfg(feature = "interval")]
pub use interval::{Decoration, Endpoint, Interval, IntervalError, IntervalOperand};
pub use phases::*;
pub use scs::{BinaryFormat, Round};
#[cfg(feature = "special")]
pub use special::*;

/// What formulas, the tests and the workbench need. Not for users: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::fast::approximation::Approximation;
    pub use crate::fast::arithmetic::{Number, Real, unfused_product_sum};
    pub use crate::fast::finding::Finding;
    pub use crate::fast::pair::Pair;
    #[cfg(feature = "std")]
    pub use crate::fast::scalar::Fused;
    pub use crate::fast::scalar::{Dekker, Scalar, Single, Word};

    #[cfg(feature = "formula")]
    pub use crate::formula::support as formula;

    pub mod kernels {
        pub use crate::fast::kernels::*;
    }
}
