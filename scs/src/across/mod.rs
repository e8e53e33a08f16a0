//! Kernels that lay one long string of digits across the lanes of vector registers.
//!
//! They know no signs and never round. Not being `const`, they serve only code that need not be.

pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod row;
pub(crate) mod sum;
#[cfg(test)]
mod tests;
