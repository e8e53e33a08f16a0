//! The `f64` functions against MPFR: equal bits in six modes, through every entry point.

mod fast_phase;
mod flags;
mod generated;
mod public_cases;
mod slices;
