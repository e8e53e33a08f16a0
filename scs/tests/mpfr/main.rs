//! Every operation against MPFR: equal bits and equal `Ordering`, in six modes.

#[macro_use]
#[path = "../support/mod.rs"]
mod support;

mod arithmetic;
mod constants;
mod conversions;
mod exhaustive;
mod functions;
mod grid;
mod reductions;
mod text;
