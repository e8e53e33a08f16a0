//! The kernels. Each but [`pieces`] has a reduction, a table of at most 8 KiB, and a `core`.
//!
//! A core is generic over the arithmetic, so `scs-workbench prove` runs this very code to write its
//! Gappa proof. That checks each bound against the rounding errors, the polynomial's error and the
//! table's, with and without FMA, and with [`budget::MARGIN`] left over. Reductions are argued by hand.
//! So is what [rough arithmetic](budget::ROUGHNESS) adds, for `f32` results.

pub mod angle;
pub mod asin;
pub mod atan;
pub mod budget;
pub mod exp;
pub mod log;
pub mod pieces;
#[rustfmt::skip]
#[allow(missing_docs)]
pub mod polynomials;
pub mod shapes;
#[rustfmt::skip]
#[allow(missing_docs, clippy::approx_constant)]
pub mod tables;

/// Adding this leaves the nearest integer in the low bits.
pub(super) const SHIFTER: f64 = (3u64 << 51) as f64;
