//! The `f64` functions against MPFR: equal bits in six modes, through every entry point.

#[path = "../../../scs/tests/support/mod.rs"]
mod support;

mod entry_points;
mod fast_phase;
mod flags;
mod generated;
mod public_cases;
