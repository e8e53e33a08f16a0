//! Every operation against MPFR: equal bits and equal `Ordering`, in six modes.

mod arithmetic;
mod constants;
mod conversions;
mod everyday;
mod exhaustive;
mod functions;
mod grid;
mod reductions;
mod special;
mod text;
