//! Arithmetic with a value a lane, written once for every back end.
//!
//! A kernel never fails. It returns the lanes that it cannot vouch for, and the scalar code redoes them.

pub(super) mod columns;
pub(super) mod heads;
pub(super) mod order;
pub(super) mod product;
#[cfg(feature = "alloc")]
pub(crate) mod short_dot;
pub(super) mod sum;
#[cfg(feature = "alloc")]
pub(crate) mod tally;
