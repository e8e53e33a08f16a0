//! One input against MPFR, in every mode. The tests and the fuzz targets share these.

pub mod arithmetic;
#[cfg(feature = "complex")]
pub mod complex;
pub mod dynamic;
#[cfg(feature = "formulas")]
pub mod formulas;
pub mod functions;
pub mod reductions;
pub mod special;
pub mod systems;
