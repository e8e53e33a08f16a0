//! The functions of `f64`s, `f32`s and other formats against MPFR: equal bits in six modes, through every entry point.

mod arguments;
#[cfg(feature = "rug")]
mod estimates;
#[cfg(feature = "rug")]
mod fast_phase;
#[cfg(feature = "rug")]
mod flags;
// Every function is compiled again for these.
#[cfg(feature = "rug")]
scs_testing::if_full! { mod formats; }
#[cfg(feature = "rug")]
mod generated;
#[cfg(feature = "rug")]
mod public_cases;
#[cfg(feature = "rug")]
mod singles;
// Slices need no MPFR, so they run on emulated processors too.
mod slices;
