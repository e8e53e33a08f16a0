//! The kernels, in carry-save fixed point. Errors are in ulps, and `L` is the number of digits.
//!
//! Up to 19 digits, an argument is reduced below `2^-24` by four table look-ups. Each entry belongs
//! to a factor so short that all four multiply into one word, so undoing the reduction costs one
//! multiplication by a word. `exp` and `ln` then [split](split) what is left. Longer precisions have other [reductions](precision::Reduction).

pub(super) mod algebraic;
mod blocks;
pub(crate) mod circular;
pub(crate) mod constants;
pub(super) mod exponential;
pub(super) mod fixed;
mod indices;
pub(crate) mod long_product;
pub(crate) mod precision;
pub(crate) mod ratio;
pub(crate) mod series;
pub(crate) mod shapes;
mod split;
#[rustfmt::skip]
mod step_tables;
mod steps;
#[rustfmt::skip]
pub(crate) mod stirling;
#[rustfmt::skip]
pub(crate) mod tables;
