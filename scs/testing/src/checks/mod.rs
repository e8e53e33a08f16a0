//! One input against MPFR, in every mode. The tests and the fuzz targets share these.

pub mod arithmetic;
pub mod functions;
pub mod reductions;
