//! `ScsDyn` against MPFR: equal bits and equal `Ordering`, in six modes. And the ball behind it.

mod arithmetic;
mod balls;
mod conversions;
mod functions;
mod interface;
mod text;
