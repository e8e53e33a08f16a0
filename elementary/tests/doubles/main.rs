//! The `f64` functions against MPFR: equal bits in six modes, through every entry point.

mod arguments;
#[cfg(feature = "rug")]
mod fast_phase;
#[cfg(feature = "rug")]
mod flags;
#[cfg(feature = "rug")]
mod generated;
#[cfg(feature = "rug")]
mod public_cases;
// Slices need no MPFR, so they run on emulated processors too.
mod slices;
