//! Special functions, each written once on run-time balls, in a file for its family.
//!
//! A function here takes exact arguments and the bits that are wanted, and gives a stand-in, as the loop does. It lists its
//! poles and limits, and guesses how many bits its formula loses. The formula is generic over the loop's balls, so that sparse
//! ones find its exact results and those just beside one. Most of its work is on plain balls in either case.

#![allow(missing_docs, reason = "the catalogue documents the functions")]

mod airy;
mod bessel;
mod beta;
mod catalogue;
#[cfg(feature = "complex")]
mod complex;
mod elliptic;
pub mod enclosures;
mod error_function;
mod gamma;
mod incomplete_beta;
mod incomplete_gamma;
mod inexact;
mod integrals;
mod lambert;
mod methods;
mod roots;
mod steps;
mod zeta;

/// Each function of the catalogue, under its name.
pub mod stand_ins {
    pub use super::airy::{airy_ai, airy_bi};
    pub use super::bessel::{bessel_i, bessel_j, bessel_k, bessel_y};
    pub use super::beta::{beta, binomial, ln_beta};
    pub use super::elliptic::{agm, elliptic_e, elliptic_k};
    pub use super::error_function::{erf_inv, erfc_inv, erfcx};
    pub use super::gamma::{digamma, factorial, trigamma};
    pub use super::incomplete_beta::beta_inc;
    pub use super::incomplete_gamma::{gamma_p, gamma_q, gamma_upper};
    pub use super::integrals::{ei, li2};
    pub use super::lambert::{lambert_w0, lambert_wm1};
    pub use super::zeta::zeta;
}

/// Bessel functions give NaN for orders of a greater magnitude.
pub const MAX_BESSEL_ORDER: f64 = 16_384.0;

/// Incomplete gamma and beta functions give NaN for a greater parameter. Above 1,024 bits, the limit is `2^20`.
pub const MAX_SHAPE_PARAMETER: f64 = (1u64 << 34) as f64;
