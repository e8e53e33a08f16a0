//! Correctly rounded `f64` functions in every rounding mode, and hypergeometric series.

#![no_std]

#[cfg(feature = "series")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "series")]
pub mod series;

pub use scs::Round;
